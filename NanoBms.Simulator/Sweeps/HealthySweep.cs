using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps;

/// <summary>Whether a healthy pack is left alone under steps of up to 8 A.</summary>
internal sealed class HealthySweep : Sweep
{
    private const double Seconds = 120;
    private const double LargestStepAmps = 8;
    private const double LargestLoadAmps = 9;

    private static readonly Figure s_start = new("Sharing after power-up", "s", 10);
    private static readonly Figure s_trips = new("Latch trips", "", 0);
    private static readonly Figure s_faults = new("Faults", "", 0);
    private static readonly Figure s_stops = new("Ticks with a stage off", "", 0);

    public override int DefaultRuns => 200;

    public override IReadOnlyList<Figure> Figures => [s_start, s_trips, s_faults, s_stops];

    public static Scenario ScenarioOf(int seed)
    {
        Draw draw = new(seed);
        ModuleSpec[] modules = [.. Enumerable.Range(0, Scenario.SlotCount).Select(_ => draw.Chance(0.5) ? draw.Battery(0.35, 0.7, 0.2) : draw.Supply())];
        double topVolts = Optimum.BusVolts(modules, 0);
        List<ScenarioEvent> events = [];
        double amps = 0;
        for (double seconds = 0; seconds < Seconds; seconds += seconds == 0 ? 10 : draw.Spread(0.7, 8))
        {
            // Half of the steps are as large as the rating allows.
            double wanted = draw.Chance(0.5) ? draw.Between(0.01, LargestLoadAmps) : amps < LargestLoadAmps / 2 ? LargestLoadAmps : 0.01;
            amps = Math.Clamp(wanted, amps - LargestStepAmps, amps + LargestStepAmps);
            bool isCharging = amps < 1 && draw.Chance(0.4);
            amps = isCharging ? 0 : amps;
            LoadSpec load = isCharging ? new NoLoad() : draw.Load(amps, topVolts - (0.15 * amps));
            events.Add(new LoadEvent(seconds, load is ResistorLoad ? new ResistorLoad(topVolts / amps) : load));
            events.Add(new ChargerEvent(seconds, isCharging ? draw.Source(1) : null));
            amps = isCharging ? -4 : amps;
        }

        return new Scenario { DurationSeconds = Seconds, Seed = seed, Modules = modules, Setup = [$"set policy {draw.OneOf("equal", "energy")}"], Events = events };
    }

    public override void Run(int seed)
    {
        Simulation simulation = Prepare(ScenarioOf(seed));
        Incidents incidents = new(simulation);
        Recording run = Recording.Take(simulation);
        string where = $"seed {seed}";
        Card.Note(s_start, run.SecondsUntil(0, row => row.Slots.All(slot => slot.State == "sharing")), where);
        Card.Note(s_trips, simulation.Board.Latch?.Trips ?? 0, where);
        Card.Note(s_faults, incidents.Faults, where);
        Card.Note(s_stops, run.Between(10, Seconds).Count(row => row.Slots.Any(slot => !slot.On)), where);
    }
}
