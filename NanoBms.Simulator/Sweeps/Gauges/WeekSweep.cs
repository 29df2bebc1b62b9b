using System.Diagnostics;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Gauges;

/// <summary>Seven idle days, with a sensor that drifts and a drain that no sensor sees.</summary>
/// <param name="scale">Shrinks the days and the capacities alike, for a quick run.</param>
internal sealed class WeekSweep(double scale = 1) : Sweep
{
    private const double WeekSeconds = 7 * 24 * 3600;

    private static readonly Figure s_drift = new("A sensor 0.122 A off: drift of any gauge", "points", 2);
    private static readonly Figure s_speed = new("Simulator: times real time", "", null, IsFloor: true);
    private static readonly Figure s_growth = new("Simulator: heap growth after the first day", "kB", null);

    public static Figure HiddenDrain { get; } = new("A hidden 30 mA drain: SOC error, of 63 uncorrected", "points", 15);

    public override int DefaultRuns => 1;

    public override IReadOnlyList<Figure> Figures => [s_drift, HiddenDrain, s_speed, s_growth];

    /// <summary>The offset comes after the sensors were zeroed, on the flat of the LFP curve where no voltage corrects it.</summary>
    public Scenario Drifting(int seed) => Idle(seed, ModuleChemistry.Lfp, 0.5) with { Events = [new FaultEvent(30, FaultKind.SensorOffset, (seed % Scenario.SlotCount) + 1)] };

    public Scenario Draining(int seed)
    {
        Scenario idle = Idle(seed, ModuleChemistry.Nmc, 0.9);
        return idle with { Modules = [.. idle.Modules.Select(module => module with { DrainAmps = 0.03 })] };
    }

    public override void Run(int seed)
    {
        Scenario scenario = Drifting(seed);
        Simulation simulation = new(scenario);
        double[]? firstErrors = null;
        double[] stageAh = new double[scenario.Modules.Count];
        double drift = 0;
        double lastSeconds = 0;
        long firstDayBytes = 0;
        simulation.Sampled += row =>
        {
            firstErrors ??= row.Seconds >= 20 ? [.. row.Slots.Select(SocError)] : null;
            for (int k = 0; k < firstErrors?.Length; k++)
            {
                // The offset may mislead a gauge, or pump charge between the modules. What the logic takes is neither.
                stageAh[k] += row.Slots[k].Duty * row.Slots[k].Amps * (row.Seconds - lastSeconds) / 3600;
                drift = Math.Max(drift, Math.Max(Math.Abs(SocError(row.Slots[k]) - firstErrors[k]), Math.Abs(stageAh[k]) / scenario.Modules[k].CapacityAh));
            }

            lastSeconds = row.Seconds;
            firstDayBytes = firstDayBytes == 0 && row.Seconds >= scenario.DurationSeconds / 7 ? GC.GetTotalMemory(true) : firstDayBytes;
        };
        Stopwatch clock = Stopwatch.StartNew();
        simulation.Run();
        Card.Note(s_speed, scenario.DurationSeconds / clock.Elapsed.TotalSeconds, $"seed {seed}");
        Card.Note(s_growth, (GC.GetTotalMemory(true) - firstDayBytes) / 1000.0, $"seed {seed}");
        GC.KeepAlive(simulation);
        Card.Note(s_drift, 100 * drift, $"seed {seed}");
        Card.Note(HiddenDrain, 100 * CycleWatch.Run(Draining(seed)).WorstSocError, $"seed {seed}");
    }

    private static double SocError(SlotSample slot) => slot.SocEstimate - slot.Soc ?? double.NaN;

    private Scenario Idle(int seed, ModuleChemistry chemistry, double soc) => new()
    {
        DurationSeconds = scale * WeekSeconds,
        Seed = seed,
        Modules = [.. ((int[])[20, 14, 8]).Select(ah => new ModuleSpec { Chemistry = chemistry, Cells = 4, CapacityAh = Math.Round(scale * ah, 2), Soc = soc, Ohms = 0.8 / ah })],
    };
}
