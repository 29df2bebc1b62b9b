using NanoBms.Core.Text;

namespace NanoBms.Core.Terminal;

/// <summary>Every command. `help` and the reference in docs/console.md come from here.</summary>
internal sealed class CommandTable
{
    public const string Product = "NanoBms 0.1.0";

    private const int UsageColumns = 30;

    private readonly SettingCommands _settings;

    public readonly Command[] Rows;

    public CommandTable(SettingCommands settings, PackCommands pack, StatusReport status, HealthReport health, LogReport log, Telemetry telemetry, CalibrateCommand calibrate)
    {
        _settings = settings;

        // name, arguments, least and most of them, handler, meaning
        Rows = new Command[]
        {
            new("help", "[NAME]", 0, 1, Help, "list the commands, or explain a name"),
            new("version", "", 0, 0, Version, "show the firmware's version"),
            new("status", "", 0, 0, status.Status, "show the bus, each slot, limits and faults"),
            new("health", "", 0, 0, health.Health, "show capacity, resistance and lifetime totals"),
            new("get", "[NAME|mN]", 0, 1, settings.Get, "show settings with unit, range and meaning"),
            new("set", "NAME VALUE", 2, 3, settings.Set, "change a setting until the next restart"),
            new("save", "", 0, 0, settings.Save, "keep the settings"),
            new("defaults", "", 0, 0, settings.Defaults, "put every setting back to its default"),
            new("dump", "", 0, 0, settings.Dump, "print the settings as lines to paste back"),
            new("start", "", 0, 0, pack.Start, "run again after stop or eject"),
            new("stop", "", 0, 0, pack.Stop, "switch everything off until start or a restart"),
            new("eject", "N", 1, 1, pack.Eject, "unload slot N and say when it can be pulled"),
            new("soc", "N PERCENT", 2, 3, pack.GiveSoc, "tell the gauge how full slot N is"),
            new("load", "on|off", 1, 1, pack.Load, "work the load switch"),
            new("off", "", 0, 0, pack.Off, "cut the board's own supply, for storage"),
            new("reboot", "", 0, 0, pack.Reboot, "switch off and restart the firmware"),
            new("faults", "", 0, 0, status.Faults, "list the faults and their causes"),
            new("clear", "", 0, 0, pack.Clear, "clear the faults, as the button does"),
            new("log", "", 0, 0, log.Log, "show boots, swaps and faults, oldest first"),
            new("stream", "HZ|off", 1, 2, telemetry.Stream, "send readings as CSV, 0.01 to 25 rows a second"),
            new("calibrate", "[volts|amps VALUE]", 0, 3, calibrate.Calibrate, "match the sensors to each other, or to a meter"),
        };
    }

    public Handler HandlerFor(Request request)
    {
        if (Named.Find(Rows, request.Word(0)) is not Command command)
        {
            return Unknown;
        }

        return request.ArgumentCount < command.LeastArguments || request.ArgumentCount > command.MostArguments ? Misused : command.Handler;
    }

    private static string Version(Request request) => request.Step == 0 ? Product : request.Ok();

    private static string Explain(Command command) => command.Usage.PadRight(UsageColumns) + command.Meaning;

    private string? Help(Request request)
    {
        int step = request.Step;
        if (request.ArgumentCount == 0)
        {
            return step < Rows.Length ? Explain(Rows[step]) : request.Ok();
        }

        return Named.Find(Rows, request.Word(1)) is not Command command ? _settings.Get(request) : step == 0 ? Explain(command) : request.Ok();
    }

    private string Misused(Request request) => request.Fail("usage: " + (Named.Find(Rows, request.Word(0)) as Command)?.Usage);

    private string Unknown(Request request)
    {
        string word = request.Word(0);
        if (word == "")
        {
            return request.Ok();
        }

        if (request.Step == 1 && _settings.IsName(word))
        {
            return request.Fail(Request.Quote(word) + " is a setting; put 'get' or 'set' before it");
        }

        return request.Step > 1 && request.Nearest(Rows, word) is Named nearest
            ? request.Fail("no command " + Request.Quote(word) + "; did you mean '" + nearest.Name + "'? Type 'help' for all")
            : "";
    }
}
