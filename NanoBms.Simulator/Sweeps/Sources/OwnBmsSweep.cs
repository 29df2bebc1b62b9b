using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Sources;

/// <summary>Four cycles of a pack whose first module has a BMS that opens at 85 % and at 15 %. The last two are judged.</summary>
internal sealed class OwnBmsSweep : Sweep
{
    private const double HighSoc = 0.85;
    private const double LowSoc = 0.15;
    private const int Cycles = 4;
    private const int LearningCycles = 2;

    // In capacities an hour. Each half of a cycle is long enough at this rate for a taper too.
    private const double Rate = 1;
    private const double HalfCycleSeconds = 1.5 * 3600;

    private static readonly Figure s_used = new("From the third cycle: the range used", "%", 90, IsFloor: true);
    private static readonly Figure s_faults = new("From the third cycle: faults and latch trips", "", 0);
    private static readonly Figure s_openings = new("From the third cycle: openings of its BMS", "", null);
    private static readonly Figure s_dropOuts = new("Drop-outs of the load in any cycle, beside the one when empty", "", 2);

    public override int DefaultRuns => 200;

    public override IReadOnlyList<Figure> Figures => [s_used, s_faults, s_openings, s_dropOuts];

    public override void Run(int seed)
    {
        Scenario scenario = ScenarioOf(seed);
        Simulation simulation = Prepare(scenario);
        Incidents incidents = new(simulation);
        LoadWatch load = new(simulation, 0);
        (double Low, double High)[] socs = [.. Enumerable.Repeat((1.0, 0.0), Cycles)];
        int learningOpenings = 0;
        int Openings() => simulation.Board.Circuit.Stages[0].Module?.BmsOpenings ?? 0;
        simulation.Sampled += row =>
        {
            int cycle = CycleAt(row.Seconds);
            double soc = row.Slots[0].Soc ?? 0;
            bool isDischarging = row.Seconds % (2 * HalfCycleSeconds) > HalfCycleSeconds;
            socs[cycle] = (isDischarging ? Math.Min(socs[cycle].Low, soc) : socs[cycle].Low, Math.Max(socs[cycle].High, soc));
            learningOpenings = cycle < LearningCycles ? Openings() : learningOpenings;
        };
        simulation.Run();

        string where = Where(scenario);
        foreach ((int cycle, (double low, double high)) in socs.Index().Skip(LearningCycles))
        {
            Card.Note(s_used, 100 * (Math.Min(high, HighSoc) - Math.Max(low, LowSoc)) / (HighSoc - LowSoc), $"{where}, cycle {cycle + 1} from {high:P0} to {low:P0}");
        }

        Card.Note(s_faults, incidents.Faults.Concat(incidents.Trips).Where(each => CycleAt(each.Seconds) >= LearningCycles && !each.IsEmptyPack), where);
        Card.Note(s_openings, Openings() - learningOpenings, where);
        Card.Note(s_dropOuts, load.DropOuts.GroupBy(each => CycleAt(each.Seconds)).MaxBy(cycle => cycle.Count())?.Skip(1) ?? [], where);
    }

    private static int CycleAt(double seconds) => Math.Min(Cycles - 1, (int)(seconds / (2 * HalfCycleSeconds)));

    private static Scenario ScenarioOf(int seed)
    {
        Draw draw = new(seed);
        ModuleSpec[] modules = draw.Pack(() => draw.Lithium(0.3, 0.6, 0.15) with { CapacityAh = Math.Round(draw.Between(1.2, 2.2), 1) });
        double amps = Rate * modules[0].CapacityAh;

        // A threshold is met at a given SOC only at a given current: the charge is held to this one, and the load is about as large.
        modules[0] = modules[0] with { BmsHighVolts = VoltsOnReaching(modules[0], HighSoc, -amps), BmsLowVolts = VoltsOnReaching(modules[0], LowSoc, amps) };
        double loadAmps = 0.9 * Rate * modules.Sum(module => module.CapacityAh);
        SourceSpec source = new ChargerSpec(draw.Spread(10, 50), draw.Between(14, 24));
        return new Scenario
        {
            DurationSeconds = Cycles * 2 * HalfCycleSeconds,
            Seed = seed,
            Modules = modules,
            Setup = [FormattableString.Invariant($"set m1.charge_a {amps:0.##}")],
            Events =
            [
                .. Enumerable.Range(0, Cycles).Select(cycle => 2 * cycle * HalfCycleSeconds).SelectMany(start => (ScenarioEvent[])
                [
                    new LoadEvent(start, new CurrentLoad(0.3)),
                    new ChargerEvent(start, source),
                    new ChargerEvent(start + HalfCycleSeconds, null),
                    new LoadEvent(start + HalfCycleSeconds, new CurrentLoad(Math.Min(loadAmps, 0.9 * Rating.Amps))),
                ]),
            ],
        };
    }

    private static double VoltsOnReaching(ModuleSpec spec, double soc, double amps)
    {
        BatteryModule module = new(spec with { Soc = 0.5 });
        while (Math.Sign(module.Soc - soc ?? 0) == Math.Sign(amps))
        {
            module.Pass(amps, 1);
        }

        return module.SourceVolts - (module.Ohms * amps);
    }
}
