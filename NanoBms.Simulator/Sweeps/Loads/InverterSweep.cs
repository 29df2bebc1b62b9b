using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Loads;

/// <summary>An inverter whose peaks reach 15 A, on three modules: at 100 Hz on odd seeds and 120 Hz on even ones.</summary>
/// <param name="minutes">Fewer for a quick run.</param>
internal sealed class InverterSweep(int minutes = 60) : Sweep
{
    private const double StartSeconds = 15;
    private const double MeanAmps = 7.5;
    private const int RowsPerMinute = 1500;

    private static readonly Figure s_incidents = new("Faults, latch trips and stages stopped", "", 0);
    private static readonly Figure s_dark = new("Time with the load off", "s", 0);
    private static readonly Figure s_sharing = new("A minute's mean off its share", "A", 0.2);
    private static readonly Figure s_gauge = new("Error of any gauge", "points", 1);

    public override int DefaultRuns => 200;

    public override IReadOnlyList<Figure> Figures => [s_incidents, s_dark, s_sharing, s_gauge];

    public override void Run(int seed)
    {
        Draw draw = new(seed);

        // Large enough that none runs empty within the hour.
        ModuleSpec[] modules = [.. Enumerable.Range(0, Scenario.SlotCount).Select(_ => draw.FourCells()).Select(module =>
            module with { CapacityAh = Math.Max(module.CapacityAh, Math.Ceiling(MeanAmps / Scenario.SlotCount / (module.Soc - 0.12))) })];
        Scenario scenario = new()
        {
            DurationSeconds = StartSeconds + (60 * minutes),
            Seed = seed,
            Modules = modules,
            Setup = ["set policy equal"],
            Events =
            [
                .. modules.Select((module, k) => new ConsoleEvent(StartSeconds - 4 + k, FormattableString.Invariant($"soc {k + 1} {100 * module.Soc:0.0}"))),
                new LoadEvent(StartSeconds, new CurrentLoad(MeanAmps) { RippleHertz = (seed % 2 == 0 ? 120 : 100) * draw.OneOf(1, draw.Between(0.995, 1.005)) }),
            ],
        };

        Simulation simulation = Prepare(scenario);
        Incidents incidents = new(simulation);
        LoadWatch load = new(simulation, StartSeconds);
        (Peak sharing, Peak gauge) = (new(), new());
        double[] errorAmps = new double[modules.Length];
        int rows = 0;
        simulation.Sampled += row =>
        {
            if (row.Seconds <= StartSeconds)
            {
                return;
            }

            for (int k = 0; k < modules.Length; k++)
            {
                errorAmps[k] += (row.Slots[k].Amps - (row.BusAmps / modules.Length)) / RowsPerMinute;
                gauge.See(100 * Math.Abs(row.Slots[k].SocEstimate - row.Slots[k].Soc ?? 1), row.Seconds);
            }

            if (++rows % RowsPerMinute == 0)
            {
                sharing.See(errorAmps.Max(Math.Abs), row.Seconds);
                Array.Clear(errorAmps);
            }
        };
        simulation.Run();

        string where = Where(scenario);
        Card.Note(s_incidents, incidents.All, where);
        Card.Note(s_dark, load.OffSeconds, where);
        Card.Note(s_sharing, sharing, where);
        Card.Note(s_gauge, gauge, where);
    }
}
