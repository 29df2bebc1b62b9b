using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Gauges;

/// <summary>Rightly labelled modules, worn, cold or with a capacity three times off, through the part of their charge where a label is tried.</summary>
/// <param name="mostAh">The largest battery, which takes the longest.</param>
internal sealed class RightLabelSweep(double mostAh = 20) : Sweep
{
    private const double TriedUpToSoc = 0.55;

    // A stage only boosts into its module, so none under the lowest bus is charged, whatever its label.
    private const double LeastChargedVolts = 9.4;

    private static readonly Figure s_stopped = new("Rightly labelled modules stopped for their label", "", 0);
    private static readonly Figure s_stuck = new("Charged from 9.4 V or more, and never passed 55 %", "", 0);

    public override int DefaultRuns => 1000;

    public override IReadOnlyList<Figure> Figures => [s_stopped, s_stuck];

    public override void Run(int seed)
    {
        Draw draw = new(seed);
        Kind kind = draw.OneOf(Kind.Lfp, Kind.Lfp, Kind.FourNmc, Kind.FourNmc, Kind.FourNmc, Kind.ThreeNmc, Kind.ThreeNmc, Kind.LeadAcid);
        bool isCharged = draw.Chance(kind == Kind.ThreeNmc ? 0.3 : 0.85);
        ModuleSpec module = kind.Module(draw, draw.Spread(2, mostAh), isCharged ? draw.Spread(0.01, 0.4) : draw.Between(0.1, TriedUpToSoc));
        double amps = draw.Between(Math.Clamp(module.CapacityAh / 5, 0.5, 4), 4.5);
        Scenario scenario = new()
        {
            Seed = seed,
            DurationSeconds = 3600 * (2 + (2 * module.CapacityAh / amps)),
            Modules = [module],
            Setup = [.. Labeller.Label(1, module with { CapacityAh = Math.Round(module.CapacityAh * draw.OneOf(1, 1, 3, 1 / 3.0), 2) })],
            Events =
            [
                new TemperatureEvent(0, 0, draw.OneOf(25, draw.Between(isCharged ? 6 : -10, 25))),
                new ChargerEvent(0, isCharged ? new ChargerSpec(amps, draw.OneOf(14.4, 19)) : null),
                new LoadEvent(15, isCharged ? new NoLoad() : new CurrentLoad(amps)),
            ],
        };
        Simulation simulation = Prepare(scenario);
        Incidents incidents = new(simulation);
        double soc = 0;
        simulation.Sampled += row =>
        {
            soc = row.Slots[0].Soc ?? 0;
            if (isCharged ? soc > TriedUpToSoc : row.Seconds > 60 && !row.Slots[0].On)
            {
                simulation.End();
            }
        };
        simulation.Run();

        string where = $"{Where(scenario)}, {kind}";
        Card.Note(s_stopped, incidents.Faults.Where(fault => fault.What.Contains(": wrong-", StringComparison.Ordinal)), where);
        Card.Note(s_stuck, isCharged && new BatteryModule(module).SourceVolts >= LeastChargedVolts && soc <= TriedUpToSoc ? 1 : 0, where);
    }
}
