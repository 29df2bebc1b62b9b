using System.CommandLine;
using NanoBms.Simulator.Input;
using NanoBms.Simulator.Input.Profiles;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Sweeps;
using Spectre.Console;
using Profile = NanoBms.Simulator.Input.Profiles.Profile;

namespace NanoBms.Simulator.Commands;

/// <summary><c>nanobms sweep</c>: many seeded runs against their bars. It ends with status 1 where one is missed.</summary>
internal static class SweepCommand
{
    private const int MostRuns = 100_000;

    // Shows the bar for all but the shortest sweeps.
    private const double NominalSecondsPerRun = 2000;

    private static readonly Dictionary<string, Func<ProfileLoad?, Sweep>> s_sweeps = new()
    {
        ["bench"] = _ => new BenchSweep(),
        ["sharing"] = profile => new SharingSweep(profile),
        ["gauge"] = _ => new GaugeSweep(),
        ["swap"] = _ => new SwapSweep(),
        ["healthy"] = _ => new HealthySweep(),
        ["mayhem"] = _ => new MayhemSweep(),
        ["week"] = _ => new WeekSweep(),
    };

    public static Command Create(Terminal terminal)
    {
        Argument<string[]> names = new("SWEEP") { Arity = ArgumentArity.ZeroOrMore, Description = $"{string.Join(", ", s_sweeps.Keys)}. Without one: all of them." };
        Option<string> runs = new("--runs") { HelpName = "COUNT", Description = "How many seeds, from 1. Each sweep has its own default." };
        Option<string> profile = new("--profile") { HelpName = "FILE.csv", Description = "A drive cycle for the sharing sweep." };
        Option<string> scale = new("--scale") { HelpName = "FACTOR", Description = "Multiplies the drive cycle's amps." };
        Command command = new("sweep", "Judge the firmware over many seeded packs.") { names, runs, profile, scale };
        command.SetAction(parsed =>
        {
            int? count = parsed.GetValue(runs) is { } text ? ReadRuns(text) : null;
            ProfileLoad? load = ReadProfile(parsed.GetValue(profile), parsed.GetValue(scale), terminal);
            List<(string Name, Sweep Sweep)> sweeps = [.. (parsed.GetValue(names) is [_, ..] given ? given : [.. s_sweeps.Keys]).Select(name => (name, Find(name)(load)))];
            sweeps.ForEach(each => Run(each.Name, each.Sweep, count ?? each.Sweep.DefaultRuns, terminal));
            return sweeps.Any(each => each.Sweep.Misses.Any()) ? CommandLine.Failed : 0;
        });
        return command;
    }

    private static Func<ProfileLoad?, Sweep> Find(string name) =>
        s_sweeps.GetValueOrDefault(name.ToLowerInvariant()) ?? throw new InputException($"there is no sweep {Wording.Quote(name)}; give {string.Join(", ", s_sweeps.Keys)}");

    private static int ReadRuns(string text) =>
        Numbers.TryParse(text, out double runs) && runs is >= 1 and <= MostRuns && double.IsInteger(runs)
            ? (int)runs
            : throw new InputException($"--runs: found {Wording.Quote(text)}; give a whole number from 1 to {MostRuns}");

    private static ProfileLoad? ReadProfile(string? path, string? scaleText, Terminal terminal)
    {
        double scale = 1;
        if (scaleText is not null && (path is null || !Numbers.TryParse(scaleText, out scale) || Math.Abs(scale) > 1000))
        {
            throw new InputException(path is null ? "--scale needs --profile" : $"--scale: found {Wording.Quote(scaleText)}; give a number from -1000 to 1000");
        }

        if (path is null)
        {
            return null;
        }

        Profile profile = ProfileReader.Read(path);
        terminal.Out.WriteLine(profile.Account);
        return profile.Seconds[^1] is >= 1 and <= SharingSweep.LongestProfileSeconds
            ? new ProfileLoad(profile.Seconds, profile.Values, scale)
            : throw new InputException($"{path}: a sweep takes a profile that ends after 1 to {SharingSweep.LongestProfileSeconds} s");
    }

    private static void Run(string name, Sweep sweep, int runs, Terminal terminal)
    {
        ProgressBar.While(terminal, name, runs * NominalSecondsPerRun, reached =>
        {
            int done = 0;
            Parallel.For(1, runs + 1, new ParallelOptions { CancellationToken = terminal.Cancel }, seed =>
            {
                sweep.Run(seed);
                reached(Interlocked.Increment(ref done) * NominalSecondsPerRun);
            });
        });

        Table table = new Table().Border(TableBorder.Markdown)
            .AddColumns(["Worst of " + runs + (runs == 1 ? " seed" : " seeds"), "Bar", "NanoBms", .. sweep.Baselines.Select(baseline => baseline.Name)]);
        foreach (Figure figure in sweep.Figures)
        {
            string[] cells = [figure.Name, Text(figure.Bar, figure), Text(sweep.Card[figure]?.Worst, figure), .. sweep.Baselines.Select(baseline => Text(baseline.Card[figure]?.Worst, figure))];
            table.AddRow([.. cells.Select(Markup.Escape)]);
        }

        terminal.Out.WriteLine($"{name}, simulated");
        terminal.Rich().Write(table);
        foreach (string miss in sweep.Misses)
        {
            terminal.Out.WriteLine($"missed: {miss}");
        }
    }

    private static string Text(double? value, Figure figure) => value switch
    {
        null => "",
        double.PositiveInfinity => "never",
        double number => $"{number.ToString(Math.Abs(number) >= 100 ? "#,0" : "G3", System.Globalization.CultureInfo.InvariantCulture)} {figure.Unit}".TrimEnd(),
    };
}
