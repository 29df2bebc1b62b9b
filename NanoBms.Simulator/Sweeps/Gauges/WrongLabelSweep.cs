using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Gauges;

/// <summary>Each 12 V battery under each other's label, charged and drained for as long as the firmware lets it.</summary>
/// <param name="mostAh">The largest battery, which takes the longest.</param>
internal sealed class WrongLabelSweep(double mostAh = 40) : Sweep
{
    private const double ThreeCellsCaughtUpToSoc = 0.6;

    private static readonly (Kind True, Kind Typed)[] s_pairs = [.. from real in Kind.All from typed in Kind.All where real != typed select (real, typed)];

    private static readonly Figure s_asFourNmc = new("LFP or lead-acid labelled 4 x nmc: highest", "V", 15);
    private static readonly Figure s_threeAsFour = new("3 x nmc at 60 % or less, labelled as four cells: highest", "V", 12.9);
    private static readonly Figure s_unnamed = new("Of those, not stopped by a fault", "", 0);
    private static readonly Figure s_slipped = new("3 x nmc labelled as four cells: the emptiest that no fault stopped", "%", null, IsFloor: true);

    private static readonly Dictionary<(Kind, Kind), (Figure Highest, Figure Lowest)> s_cells = s_pairs.ToDictionary(
        pair => pair,
        pair => (new Figure($"{pair.True} labelled {pair.Typed}: highest", "V a cell", null), new Figure($"{pair.True} labelled {pair.Typed}: lowest", "V a cell", null, IsFloor: true)));

    public override int DefaultRuns => 20;

    public override IReadOnlyList<Figure> Figures => [s_asFourNmc, s_threeAsFour, s_unnamed, s_slipped, .. s_pairs.SelectMany(pair => (Figure[])[s_cells[pair].Highest, s_cells[pair].Lowest])];

    public override void Run(int seed)
    {
        foreach ((Kind real, Kind typed) in s_pairs)
        {
            Run(seed, real, typed, isCharged: true);
            Run(seed, real, typed, isCharged: false);
        }
    }

    public void Run(int seed, Kind real, Kind typed, bool isCharged)
    {
        Draw draw = new(seed);
        ModuleSpec module = real.Module(draw, draw.Spread(2, mostAh), draw.OneOf(draw.Between(0.02, 0.1), draw.Between(0.1, 0.95), draw.Between(0.1, 0.95), draw.Between(0.9, 0.97)));
        double amps = draw.Between(Math.Clamp(module.CapacityAh / 10, 1, 4), 4.5);
        Scenario scenario = new()
        {
            Name = $"{real} as {typed}, {(isCharged ? "up" : "down")}",
            Seed = seed,
            DurationSeconds = 3600 * (1 + (2 * module.CapacityAh / amps)),
            Modules = [module],
            Setup = [.. Labeller.Label(1, module with { Chemistry = typed.Chemistry, Cells = typed.Cells })],
            Events = [isCharged ? new ChargerEvent(15, new ChargerSpec(amps, draw.OneOf(14.4, 19))) : new LoadEvent(15, new CurrentLoad(amps))],
        };
        Simulation simulation = Prepare(scenario);
        Incidents incidents = new(simulation);
        (double lowest, double highest, double workedSeconds) = (double.PositiveInfinity, 0, 0);
        simulation.Sampled += row =>
        {
            SlotSample slot = row.Slots[0];
            (lowest, highest) = (Math.Min(lowest, slot.Volts ?? lowest), Math.Max(highest, slot.Volts ?? highest));
            workedSeconds = Math.Abs(slot.ModuleAmps) > 0.06 ? row.Seconds : workedSeconds;
            if (row.Seconds > workedSeconds + 600)
            {
                simulation.End();
            }
        };
        simulation.Run();

        string where = $"{Where(scenario)}, {module.CapacityAh} Ah from {module.Soc:P0}";
        Card.Note(isCharged ? s_cells[(real, typed)].Highest : s_cells[(real, typed)].Lowest, (isCharged ? highest : lowest) / real.Cells, where);
        Figure? bar = real == Kind.ThreeNmc ? (typed != Kind.LeadAcid && module.Soc <= ThreeCellsCaughtUpToSoc ? s_threeAsFour : null) : typed == Kind.FourNmc ? s_asFourNmc : null;
        bool isNamed = incidents.Faults.Any(fault => fault.What.Contains(": wrong-", StringComparison.Ordinal));
        if (isCharged && real == Kind.ThreeNmc && typed != Kind.LeadAcid && !isNamed)
        {
            Card.Note(s_slipped, 100 * module.Soc, where);
        }

        if (isCharged && bar is not null)
        {
            Card.Note(bar, highest, where);
            Card.Note(s_unnamed, isNamed ? 0 : 1, where);
        }
    }
}
