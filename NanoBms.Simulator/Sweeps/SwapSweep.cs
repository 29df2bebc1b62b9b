using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps;

/// <summary>Joining, removal, restarts, and how soon a broken part is switched off.</summary>
internal sealed class SwapSweep : Sweep
{
    private const double At = SwapCourse.AtSeconds;

    // Under this an electronic load drops out.
    private const double LostBusVolts = 8;

    private static readonly Figure s_join = new("Joining: sharing after", "s", 20);
    private static readonly Figure s_surge = new("Joining: beyond the share or against it", "A", 1.5);
    private static readonly Figure s_joinVolts = new("Joining: lowest bus", "V", LostBusVolts, IsFloor: true);
    private static readonly Figure s_removalVolts = new("Removal: lowest bus", "V", LostBusVolts, IsFloor: true);
    private static readonly Figure s_trips = new("Joining and removal: latch trips", "", 0);
    private static readonly Figure s_overload = new("Removal that overloads: within limits or off", "s", 2);
    private static readonly Figure s_hang = new("Firmware hang: all off", "s", 1);
    private static readonly Figure s_restart = new("Power cycle or reboot: sharing again", "s", 10);
    private static readonly Figure s_bystanders = new("One slot's fault: other stages stopped", "", 0);

    private static readonly Dictionary<FaultKind, Figure> s_reactions = new()
    {
        [FaultKind.SensorSilent] = new("Silent sensor: its stage off", "s", 0.25),
        [FaultKind.SensorFrozen] = new("Frozen sensor: its stage off", "s", 3),
        [FaultKind.StageDead] = new("Dead stage: its enable off", "s", 3),
        [FaultKind.ModuleOpen] = new("Open module: its stage off", "s", 3),
    };

    public override int DefaultRuns => 200;

    public override IReadOnlyList<Figure> Figures =>
        [s_join, s_surge, s_joinVolts, s_removalVolts, s_trips, s_overload, .. s_reactions.Values, s_bystanders, s_hang, s_restart];

    /// <summary>A frozen reading shows once the load moves, so the load steps a second after the fault.</summary>
    public static Scenario FaultScenario(SwapCourse course, FaultKind kind) =>
        course.With(kind == FaultKind.SensorFrozen
            ? [course.Load, new FaultEvent(At - 1, kind, course.Slot), new LoadEvent(At, new CurrentLoad(course.Slot == 1 ? 0.5 : 7.5))]
            : [course.Load, new FaultEvent(At, kind, course.Slot)]) with
        { DurationSeconds = At + 4 };

    public override void Run(int seed)
    {
        SwapCourse course = new(seed);
        foreach ((string name, ScenarioEvent duty) in course.Duties)
        {
            JudgeJoin(course, course.Join(duty) with { Name = $"{name}, joining" });
            Scenario removal = course.With(duty, new RemoveEvent(At, course.Slot)) with { Name = $"{name}, removal" };
            Card.Note(s_removalVolts, LowestVolts(RunWithoutTrips(removal)), Where(removal));
            JudgeRestart(course.With(duty, new PowerCycleEvent(At)) with { Name = $"{name}, power cycle" });
            JudgeRestart(course.With(duty, new ConsoleEvent(At, "reboot")) with { Name = $"{name}, reboot" });
        }

        foreach ((FaultKind kind, Figure figure) in s_reactions)
        {
            JudgeFault(course, kind, figure, $"seed {seed}");
        }

        Recording overload = Record(course.Overload() with { Name = "overload" });
        Card.Note(s_overload, overload.SecondsToSettle(At, At + 5, row => row.Slots.All(slot => slot.Amps < 1.02 * Rating.Amps)), $"seed {seed}");
        Recording hang = Record(course.With(course.Load, new FaultEvent(At, FaultKind.FirmwareHang, 0)) with { Name = "hang" });
        Card.Note(s_hang, hang.SecondsUntil(At, row => !row.Slots.Any(slot => slot.On)), $"seed {seed}");
    }

    private static bool IsShared(Sample row) => row.Slots.All(slot => slot.State == "sharing" && Math.Abs(slot.Amps - (row.BusAmps / row.Slots.Length)) < 0.25);

    private static double LowestVolts(Recording run) => run.Between(At, At + 25).Min(row => row.BusVolts);

    private void JudgeRestart(Scenario scenario) => Card.Note(s_restart, 1 + Record(scenario).SecondsUntil(At + 1, IsShared), Where(scenario));

    private Recording RunWithoutTrips(Scenario scenario)
    {
        Simulation simulation = Prepare(scenario);
        Recording run = Recording.Take(simulation);
        Card.Note(s_trips, simulation.Board.Latch?.Trips ?? 0, Where(scenario));
        return run;
    }

    private void JudgeJoin(SwapCourse course, Scenario scenario)
    {
        Recording run = RunWithoutTrips(scenario);
        string where = Where(scenario);
        Card.Note(s_join, run.SecondsUntil(At, IsShared), where);
        Card.Note(s_joinVolts, LowestVolts(run), where);
        Card.Note(s_surge, run.Between(At, At + 25).Max(row =>
        {
            double share = row.BusAmps / row.Slots.Length;
            double amps = row.Slots[course.Slot - 1].Amps;
            return Math.Max(amps - Math.Max(share, 0), Math.Min(share, 0) - amps);
        }), where);
    }

    private void JudgeFault(SwapCourse course, FaultKind kind, Figure figure, string where)
    {
        Simulation simulation = Prepare(FaultScenario(course, kind) with { Name = kind.ToString() });
        double offSeconds = double.PositiveInfinity;

        // A dead stage never switches, so it is the enable that tells.
        simulation.Sampled += row => offSeconds =
            row.Seconds >= At && !simulation.Board.Pins.IsHigh[Board.Wiring.Enable[course.Slot - 1]] ? Math.Min(offSeconds, row.Seconds - At) : offSeconds;
        Recording run = Recording.Take(simulation);
        Card.Note(figure, offSeconds, where);
        Card.Note(s_bystanders, run.Between(At - 1, At + 4).Max(row => row.Slots.Where((slot, k) => k != course.Slot - 1 && !slot.On).Count()), $"{where}, {kind}");
    }
}
