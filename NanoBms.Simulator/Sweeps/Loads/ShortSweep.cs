using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Loads;

/// <summary>A short at the load, from a few milliseconds to half an hour. On odd seeds the pack is charging.</summary>
internal sealed class ShortSweep : Sweep
{
    private const double At = 30;
    private const double AfterSeconds = 75;

    // The charge is compared over stretches this long, of which the short's first is left out.
    private const double StretchSeconds = 10;

    private static readonly Figure s_excess = new("Longest that a module is outside a limit", "s", 0.2);
    private static readonly Figure s_charging = new("Charge during the short, of that before it", "%", 90, IsFloor: true);
    private static readonly Figure s_back = new("The load is back after its end", "s", 60);
    private static readonly Figure s_heat = new("Heat in the load switch, as a mean over the short and at least a minute", "W", 1);
    private static readonly Figure s_try = new("Heat in the load switch, in any one try", "J", 1.5);
    private static readonly Figure s_trips = new("Latch trips", "", null);

    public override int DefaultRuns => 200;

    public override IReadOnlyList<Figure> Figures => [s_excess, s_charging, s_back, s_heat, s_try, s_trips];

    public override void Run(int seed)
    {
        Draw draw = new(seed);
        bool isCharging = seed % 2 == 1;
        double end = At + (seed % 4 == 1 ? draw.Spread(3 * StretchSeconds, 1800) : draw.Spread(0.005, 1800));

        // Room for half an hour's charge, so that no taper is taken for a stop.
        ModuleSpec[] modules = draw.Pack(() => isCharging ? draw.FourCells() with { CapacityAh = 40, Soc = draw.Between(0.2, 0.5) } : draw.FourCells());
        Scenario scenario = new()
        {
            DurationSeconds = end + AfterSeconds,
            Seed = seed,
            Modules = [.. modules.Select(module => isCharging ? module with { Ohms = Math.Min(module.Ohms, 0.08) } : module)],
            Events =
            [
                new LoadEvent(0, draw.Load(draw.Between(0.5, isCharging ? 1 : 4), 13) with { Farads = draw.OneOf(0, 0.001, 0.01) }),
                new ChargerEvent(0, isCharging ? draw.Source(3) : null),
                new FaultEvent(At + draw.Between(-0.04, 0), FaultKind.LoadShort, 0),
                new FaultEvent(end, FaultKind.LoadShort, 0, Heal: true),
            ],
        };

        Simulation simulation = Prepare(scenario);
        LimitWatch limits = new(simulation);
        Recording run = Recording.Take(simulation);

        string where = $"{Where(scenario)}, {end - At:G3} s long";
        double ChargeAmps(double from, double to) => -run.Between(from, to).Average(row => row.BusAmps);
        Card.Note(s_excess, limits.LongestOfAll.Seconds, $"{where}, {limits.LongestOfAll.Where}");
        Card.Note(s_back, LoadWatch.IsOn(run.Rows[^1]) ? run.SecondsToSettle(end, scenario.DurationSeconds, LoadWatch.IsOn) : double.PositiveInfinity, where);
        Card.Note(s_heat, simulation.Board.Reference?.LoadSwitch.Joules / Math.Max(60, end - At) ?? double.NaN, where);
        Card.Note(s_try, simulation.Board.Reference?.LoadSwitch.WorstTryJoules ?? double.NaN, where);
        Card.Note(s_trips, simulation.Board.Latch?.Trips ?? 0, where);
        if (isCharging && end > At + (2 * StretchSeconds))
        {
            double beforeAmps = ChargeAmps(At - StretchSeconds - 1, At - 1);
            Card.Note(s_charging, beforeAmps > 0 ? 100 * ChargeAmps(At + StretchSeconds, end) / beforeAmps : double.NaN, where);
        }
    }
}
