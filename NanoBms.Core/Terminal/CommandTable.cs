namespace NanoBms.Core.Terminal;

/// <summary>Every command. `help` and the reference in docs/console.md come from here. A row is made when it is needed, to spare the heap.</summary>
internal sealed class CommandTable(
    SettingCommands settings, PackCommands pack, StatusReport status, HealthReport health, LogReport log, Telemetry telemetry, CalibrateCommand calibrate)
{
    public const string Product = "NanoBms 0.1.0";

    /// <summary>In the order of `help`.</summary>
    public const string Names = "help version status health get set save defaults dump start stop eject soc load off reboot faults clear log stream calibrate";

    // usage, least and most arguments, handler, meaning
    public Command? Find(string name) => name switch
    {
        "help" => new("help [WORD]", 0, 4, Explain, "list the commands, or explain a word or a fault"),
        "version" => new("version", 0, 0, Version, "show the firmware's version"),
        "status" => new("status", 0, 0, status.Status, "show the bus, each slot, limits and faults"),
        "health" => new("health", 0, 0, health.Health, "show capacity, resistance and lifetime totals"),
        "get" => new("get [NAME|mN]", 0, 1, settings.Get, "show settings with unit, range and meaning"),
        "set" => new("set NAME VALUE", 2, 4, settings.Set, "change a setting until the next restart"),
        "save" => new("save", 0, 0, settings.Save, "keep the settings"),
        "defaults" => new("defaults", 0, 0, settings.Defaults, "put every setting back to its default"),
        "dump" => new("dump", 0, 0, settings.Dump, "print the settings as lines to paste back"),
        "start" => new("start", 0, 0, pack.Start, "run again after stop or eject"),
        "stop" => new("stop", 0, 0, pack.Stop, "switch everything off until start or a restart"),
        "eject" => new("eject N", 1, 1, pack.Eject, "unload slot N and say when it can be pulled"),
        "soc" => new("soc N PERCENT", 2, 3, pack.GiveSoc, "tell the gauge how full slot N is"),
        "load" => new("load on|off", 1, 1, pack.Load, "work the load switch"),
        "off" => new("off", 0, 0, pack.Off, "cut the board's own supply, for storage"),
        "reboot" => new("reboot", 0, 0, pack.Reboot, "switch off and restart the firmware"),
        "faults" => new("faults", 0, 0, status.Faults, "list the faults and their causes"),
        "clear" => new("clear", 0, 0, pack.Clear, "clear the faults, as the button does"),
        "log" => new("log", 0, 0, log.Log, "show boots, swaps and faults, oldest first"),
        "stream" => new("stream HZ|off", 1, 2, telemetry.Stream, "send readings as CSV, 0.01 to 25 rows a second"),
        "calibrate" => new("calibrate [volts|amps VALUE]", 0, 3, calibrate.Calibrate, "match the sensors to each other, or to a meter"),
        _ => null,
    };

    public Handler HandlerFor(Request request)
    {
        if (Find(request.Word(0)) is not Command command)
        {
            return Unknown;
        }

        return request.ArgumentCount < command.LeastArguments || request.ArgumentCount > command.MostArguments ? Misused : command.Handler;
    }

    public static string? NameAt(int index)
    {
        string[] names = Names.Split(' ');
        return index < names.Length ? names[index] : null;
    }

    private static string Version(Request request) => request.Step == 0 ? Product : request.Ok();

    private string Explain(Request request)
    {
        request.Restart(new Help(this, settings, request.WordsFrom(1)).Next);
        return "";
    }

    private string Misused(Request request) => request.Fail("usage: " + Find(request.Word(0))?.Usage);

    private string Unknown(Request request)
    {
        string word = request.Word(0);
        if (word == "")
        {
            return request.Ok();
        }

        if (request.Step == 1 && settings.IsName(word))
        {
            return request.Fail(Request.Quote(word) + " is a setting; put 'get' or 'set' before it");
        }

        return request.Step > 1 && request.Nearest(NameAt, word) is string nearest
            ? request.Fail("no command " + Request.Quote(word) + Request.Suggestion(nearest, "'help' lists them"))
            : "";
    }
}
