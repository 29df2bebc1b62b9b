using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Gauges;

/// <summary>Second-life packs, whose curves and capacities are not their labels', through two cycles from full. The second is judged.</summary>
/// <param name="scale">Shrinks the capacities, and so the hours, for a quick run.</param>
internal sealed class CurveSweep(double scale = 1) : Sweep
{
    private const double Amps = 4.5;

    private static readonly Figure s_error = new("Curves up to 150 mV off, second cycle: SOC error", "points", 3);
    private static readonly Figure s_used = new("The same: used", "%", 98, IsFloor: true);
    private static readonly Figure s_outside = new("Both cycles: time outside the doubt", "%", 5);

    public override int DefaultRuns => 20;

    public override IReadOnlyList<Figure> Figures => [s_error, s_used, s_outside];

    public override void Run(int seed)
    {
        Draw draw = new(seed);
        ModuleSpec[] modules = [.. ((int[])[14, 10, 6]).Select(ah => draw.OneOf(Kind.FourNmc, Kind.FourNmc, Kind.Lfp).Module(draw, scale * ah, draw.Between(0.6, 0.9)) with { Ohms = draw.Spread(0.3, 1.2) / ah })];
        UsableCharge[] usable = [.. modules.Select(module => new UsableCharge(module))];

        // A charge with its taper, and then a discharge. The source comes back as soon as the pack is spent.
        double phaseSeconds = 3600 * (1 + (1.4 * modules.Sum(module => module.CapacityAh) / Amps));
        double secondCycleSeconds = 3 * phaseSeconds;
        Scenario scenario = new()
        {
            Seed = seed,
            DurationSeconds = 5 * phaseSeconds,
            Modules = modules,
            Setup = [.. modules.Select((module, k) => FormattableString.Invariant($"set m{k + 1}.capacity_ah {module.CapacityAh * draw.Between(1, 1.4):F1}"))],
            Events = [.. Enumerable.Range(0, 5).SelectMany(phase => (ScenarioEvent[])
            [
                new ChargerEvent(15 + (phase * phaseSeconds), phase % 2 == 0 ? new ChargerSpec(Amps, 19) : null),
                new LoadEvent(15 + (phase * phaseSeconds), phase % 2 == 0 ? new NoLoad() : new CurrentLoad(Amps)),
            ])],
        };
        Simulation simulation = Prepare(scenario);
        Peak error = new();
        (double used, long rows, long outside) = (double.NaN, 0, 0);
        simulation.Sampled += row =>
        {
            foreach (SlotSample slot in row.Slots)
            {
                if (slot.SocEstimate - slot.Soc is { } off)
                {
                    rows++;
                    outside += Math.Abs(off) > slot.SocDoubt ? 1 : 0;
                    error.See(row.Seconds > secondCycleSeconds ? 100 * Math.Abs(off) : 0, row.Seconds);
                }
            }

            if (double.IsNaN(used) && row.Seconds > secondCycleSeconds + 60 && row.Slots.Any(slot => slot.State is not ("sharing" or "full")))
            {
                used = 1 - (usable.Select((charge, k) => charge.AhAt(row.Slots[k].Soc)).Sum() / usable.Sum(charge => charge.Ah));
            }
        };
        simulation.Run();

        Card.Note(s_error, error, Where(scenario));
        Card.Note(s_used, 100 * used, Where(scenario));
        Card.Note(s_outside, 100.0 * outside / rows, Where(scenario));
    }
}
