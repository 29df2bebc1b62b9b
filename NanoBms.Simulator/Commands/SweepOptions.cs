using System.CommandLine;
using NanoBms.Simulator.Input;
using NanoBms.Simulator.Input.Profiles;
using NanoBms.Simulator.Output;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Sweeps;
using NanoBms.Simulator.Sweeps.Loads;
using NanoBms.Simulator.Sweeps.Sources;

namespace NanoBms.Simulator.Commands;

/// <summary>What some sweeps are given, beside their seeds.</summary>
internal sealed record SweepInputs(ProfileLoad? Profile, SunEvent? Sun, int Days);

/// <summary>The options of <c>nanobms sweep</c>, and their reading.</summary>
internal sealed class SweepOptions
{
    private const int MostRuns = 100_000;
    private const int HighestSeed = 1_000_000_000;

    private readonly Option<string> _runs = new("--runs") { HelpName = "COUNT", Description = "How many seeds. Each sweep has its own default." };
    private readonly Option<string> _seed = new("--seed") { HelpName = "NUMBER", Description = "The first seed, in place of 1; without --runs, the only one." };
    private readonly Option<string> _profile = new("--profile") { HelpName = "FILE.csv", Description = "A drive cycle for the sharing sweep." };
    private readonly Option<string> _scale = new("--scale") { HelpName = "FACTOR", Description = "Multiplies the drive cycle's amps." };
    private readonly Option<string> _sun = new("--sun") { HelpName = "FILE.csv", Description = "A day of measured sun for the panel sweep." };
    private readonly Option<string> _sunColumn = new("--sun-column") { HelpName = "HEADER", Description = "Its column of W/m², where that is not plain." };
    private readonly Option<string> _days = new("--days") { HelpName = "COUNT", Description = "Lets the year sweep's seasons pass in fewer days." };
    private readonly Option<bool> _console = new("--console") { Description = "With --seed: print each run's pack, events and console." };
    private readonly Option<string[]> _status = new("--status") { HelpName = "SECONDS", Description = "With --seed: the same, and type 'status' at this time. May be repeated." };
    private readonly Option<string> _trace = new("--trace") { HelpName = "FILE.csv", Description = "With --seed: write the true values of its first run." };
    private readonly Option<string> _every = new("--trace-every") { HelpName = "SECONDS", Description = "Thin the trace to one row in this time." };
    private readonly Option<string> _case = new("--case") { HelpName = "NAME", Description = "Print or trace only the runs with this in their names." };

    public IEnumerable<Option> All => [_runs, _seed, _profile, _scale, _sun, _sunColumn, _days, _console, _status, _trace, _every, _case];

    public IEnumerable<string> InputPaths(ParseResult parsed) => new[] { parsed.GetValue(_profile), parsed.GetValue(_sun) }.OfType<string>();

    /// <summary>The count is null where each sweep's own holds.</summary>
    public (int First, int? Count) Seeds(ParseResult parsed) =>
        Whole(parsed, _seed, HighestSeed) is { } first ? (first, Whole(parsed, _runs, MostRuns) ?? 1) : (1, Whole(parsed, _runs, MostRuns));

    public SweepInputs Inputs(ParseResult parsed, TextWriter accounts) => new(ReadProfile(parsed, accounts), ReadSun(parsed, accounts), Whole(parsed, _days, Year.Days) ?? Year.Days);

    /// <summary>Null where nothing is to be shown.</summary>
    public SweepProbe? Probe(ParseResult parsed, OutputFiles outputs, TextWriter console)
    {
        double[] statusSeconds = [.. (parsed.GetValue(_status) ?? []).Select(text => Seconds(_status, text))];
        bool prints = parsed.GetValue(_console) || statusSeconds.Length > 0;
        string? trace = parsed.GetValue(_trace);
        Require(parsed, _every, trace is not null, "--trace");
        Require(parsed, _case, prints || trace is not null, "--console, --status or --trace");
        return !prints && trace is null ? null
            : Seeds(parsed).Count != 1 ? throw new InputException("--console, --status and --trace look into one seed; give --seed, and no --runs")
            : new SweepProbe
            {
                Case = parsed.GetValue(_case) ?? "",
                Console = prints ? console : null,
                StatusSeconds = statusSeconds,
                TraceEverySeconds = parsed.GetValue(_every) is { } every ? Seconds(_every, every) : 0,
                Trace = trace is null ? null : outputs.Open(_trace.Name, trace),
            };
    }

    private static void Require(ParseResult parsed, Option<string> option, bool isMet, string needed)
    {
        if (!isMet && parsed.GetValue(option) is not null)
        {
            throw new InputException($"{option.Name} needs {needed}");
        }
    }

    private static int? Whole(ParseResult parsed, Option<string> option, int most) =>
        parsed.GetValue(option) is not { } text ? null
        : Numbers.TryParse(text, out double number) && number >= 1 && number <= most && double.IsInteger(number) ? (int)number
        : throw new InputException($"{option.Name}: found {Wording.Quote(text)}; give a whole number from 1 to {most}");

    private static double Seconds(Option option, string text) =>
        Numbers.TryParse(text, out double seconds) && seconds is > 0 and <= Year.Days * Year.DaySeconds
            ? seconds
            : throw new InputException($"{option.Name}: found {Wording.Quote(text)}; give a number of seconds above 0, up to a year");

    private ProfileLoad? ReadProfile(ParseResult parsed, TextWriter accounts)
    {
        string? path = parsed.GetValue(_profile);
        Require(parsed, _scale, path is not null, "--profile");
        double scale = 1;
        if (parsed.GetValue(_scale) is { } text && (!Numbers.TryParse(text, out scale) || Math.Abs(scale) > 1000))
        {
            throw new InputException($"--scale: found {Wording.Quote(text)}; give a number from -1000 to 1000");
        }

        if (path is null)
        {
            return null;
        }

        Profile profile = ProfileReader.Read(path).BeginningWithin(SharingSweep.LongestProfileSeconds);
        accounts.WriteLine(profile.Account);
        return profile.Seconds[^1] is >= 1 and <= SharingSweep.LongestProfileSeconds
            ? new ProfileLoad(profile.Seconds, profile.Values, scale)
            : throw new InputException($"{path}: a sweep takes a profile that ends after 1 to {SharingSweep.LongestProfileSeconds} s");
    }

    private SunEvent? ReadSun(ParseResult parsed, TextWriter accounts)
    {
        string? path = parsed.GetValue(_sun);
        Require(parsed, _sunColumn, path is not null, "--sun");
        if (path is null)
        {
            return null;
        }

        Log log = LogReader.Read(path, new Wanted(Quantity.Irradiance, parsed.GetValue(_sunColumn), _sunColumn.Name));
        accounts.WriteLine(log.Account);
        return log.Seconds[^1] - log.Seconds[0] is >= 1 and <= PanelSweep.LongestDaySeconds && log[Quantity.Irradiance].Any(sun => sun > 0)
            ? new SunEvent(0, log.Seconds, log[Quantity.Irradiance])
            : throw new InputException($"{path}: a sweep takes from 1 s to two days of sun, and not only night");
    }
}
