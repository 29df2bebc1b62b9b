using System.CommandLine;
using NanoBms.Simulator.Input;
using NanoBms.Simulator.Output;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Sweeps;
using NanoBms.Simulator.Sweeps.Gauges;
using NanoBms.Simulator.Sweeps.Loads;
using NanoBms.Simulator.Sweeps.Sources;
using Spectre.Console;

namespace NanoBms.Simulator.Commands;

/// <summary><c>nanobms sweep</c>: many seeded runs against their bars. It ends with status 1 where one is missed.</summary>
internal static class SweepCommand
{
    // Shows the bar for all but the shortest sweeps.
    private const double NominalSecondsPerRun = 2000;

    private const int SeedsListed = 40;

    // It takes longer than all the others together, so it runs only when it is named.
    private const string Longest = "year";

    private static readonly Dictionary<string, Func<SweepInputs, Sweep>> s_sweeps = new()
    {
        ["bench"] = _ => new BenchSweep(),
        ["sharing"] = inputs => new SharingSweep(inputs.Profile),
        ["gauge"] = _ => new GaugeSweep(),
        ["curve"] = _ => new CurveSweep(),
        ["wrong-label"] = _ => new WrongLabelSweep(),
        ["right-label"] = _ => new RightLabelSweep(),
        ["swap"] = _ => new SwapSweep(),
        ["healthy"] = _ => new HealthySweep(),
        ["mayhem"] = _ => new MayhemSweep(),
        ["week"] = _ => new WeekSweep(),
        ["charging"] = _ => new ChargingSweep(),
        ["standby"] = _ => new StandbySweep(),
        ["source-loss"] = _ => new SourceLossSweep(),
        ["own-bms"] = _ => new OwnBmsSweep(),
        ["float"] = _ => new FloatSweep(),
        ["panel"] = inputs => new PanelSweep(inputs.Sun),
        ["start"] = _ => new StartSweep(),
        ["inverter"] = _ => new InverterSweep(),
        ["short"] = _ => new ShortSweep(),
        ["weak-source"] = _ => new WeakSourceSweep(),
        [Longest] = inputs => new YearSweep(inputs.Days),
    };

    public static Command Create(Terminal terminal)
    {
        Argument<string[]> names = new("SWEEP") { Arity = ArgumentArity.ZeroOrMore, Description = $"{string.Join(", ", s_sweeps.Keys)}. Without one: all but the {Longest}." };
        SweepOptions options = new();
        Command command = new("sweep", "Judge the firmware over many seeded packs.") { names };
        options.All.ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            (int firstSeed, int? count) = options.Seeds(parsed);
            SweepInputs inputs = options.Inputs(parsed, terminal.Out);
            string[] chosen = parsed.GetValue(names) is [_, ..] given ? given : [.. s_sweeps.Keys.Where(name => name != Longest)];
            List<(string Name, Sweep Sweep)> sweeps = [.. chosen.Select(name => (name, Find(name)(inputs)))];
            using OutputFiles outputs = new([.. options.InputPaths(parsed)]);
            SweepProbe? probe = options.Probe(parsed, outputs, terminal.Out);
            foreach ((string name, Sweep sweep) in sweeps)
            {
                sweep.Starting += (scenario, simulation) => probe?.Follow(scenario, simulation);
                Run(name, sweep, firstSeed, count ?? sweep.DefaultRuns, terminal);
            }

            if (probe is { HasShown: false })
            {
                throw new InputException(probe.Names.Count == 0 ? "this sweep has no run to look into" : $"--case: the runs are named {string.Join("; ", probe.Names.Distinct())}");
            }

            outputs.Commit();
            return sweeps.Any(each => each.Sweep.Misses.Any()) ? CommandLine.Failed : 0;
        });
        return command;
    }

    private static Func<SweepInputs, Sweep> Find(string name) =>
        s_sweeps.GetValueOrDefault(name.ToLowerInvariant()) ?? throw new InputException($"there is no sweep {Wording.Quote(name)}; give {string.Join(", ", s_sweeps.Keys)}");

    private static void Run(string name, Sweep sweep, int firstSeed, int runs, Terminal terminal)
    {
        sweep.Starting += (_, simulation) => simulation.Sampled += _ => terminal.Cancel.ThrowIfCancellationRequested();
        ProgressBar.While(terminal, name, runs * NominalSecondsPerRun, reached =>
        {
            int done = 0;
            ParallelOptions parallel = new() { CancellationToken = terminal.Cancel, MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.For(firstSeed, firstSeed + runs, parallel, seed =>
            {
                RunSeed(sweep, seed);
                reached(Interlocked.Increment(ref done) * NominalSecondsPerRun);
            });
        });

        Table table = new Table().Border(TableBorder.Markdown)
            .AddColumns(["Worst of " + runs + (runs == 1 ? " seed" : " seeds"), "Bar", "NanoBms", .. sweep.Baselines.Select(baseline => baseline.Name), "Seed"]);
        foreach (Figure figure in sweep.Figures)
        {
            Score? score = sweep.Card[figure];
            string[] cells =
                [figure.Name, Text(figure.Bar, figure), Text(score?.Worst, figure), .. sweep.Baselines.Select(baseline => Text(baseline.Card[figure]?.Worst, figure)), $"{score?.Seed}"];
            table.AddRow([.. cells.Select(Markup.Escape)]);
        }

        terminal.Out.WriteLine($"{name}, simulated");
        terminal.Rich().Write(table);
        foreach (string miss in sweep.Misses)
        {
            terminal.Out.WriteLine($"missed: {miss}");
        }

        if (sweep.Card.MissedSeeds.Count > 1)
        {
            terminal.Out.WriteLine($"the first seeds that missed: {string.Join(' ', sweep.Card.MissedSeeds.Take(SeedsListed))}");
        }
    }

    private static void RunSeed(Sweep sweep, int seed)
    {
        try
        {
            sweep.Run(seed);
        }
        catch (CommissioningException refusal)
        {
            throw new InvalidOperationException($"seed {seed}: {refusal.Message}");
        }
    }

    private static string Text(double? value, Figure figure) => value switch
    {
        null => "",
        double.PositiveInfinity => "never",
        double number => $"{number.ToString(Math.Abs(number) switch { >= 100 => "#,0", < 1e-4 => "0.####", _ => "G3" }, System.Globalization.CultureInfo.InvariantCulture)} {figure.Unit}".TrimEnd(),
    };
}
