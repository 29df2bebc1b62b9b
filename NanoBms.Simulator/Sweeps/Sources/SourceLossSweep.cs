using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Sources;

/// <summary>A source that goes, or goes wrong, under a load that the modules can carry. They are half charged, full or cold.</summary>
internal sealed class SourceLossSweep : Sweep
{
    private const double At = 25;
    private const double EndSeconds = At + 15;

    private static readonly Figure s_gap = new("Time with the load off", "s", 0);
    private static readonly Figure s_lowest = new("Lowest voltage at the load", "V", null, IsFloor: true);
    private static readonly Figure s_incidents = new("Pulled or flickering: faults, latch trips and stages stopped", "", 0);
    private static readonly Figure s_bystanders = new("A bad source, stage or sensor: latch trips and modules' stages stopped", "", 0);
    private static readonly Figure s_excess = new("Longest that a module is outside a limit", "s", 2);

    public override int DefaultRuns => 200;

    public override IReadOnlyList<Figure> Figures => [s_gap, s_lowest, s_incidents, s_bystanders, s_excess];

    public override void Run(int seed)
    {
        Draw draw = new(seed);
        ModuleSpec[] modules = draw.Pack(() => new UsableCharge(draw.Battery(0, 1, seed % 3 == 0 ? 0.05 : 0.15)).FilledTo(seed % 3 == 2 ? 0.999 : draw.Between(0.4, 0.9)));
        SourceSpec source = draw.Source(1);

        // Three NMC cells stand too low to give a stage's whole rating.
        double amps = draw.Between(0.1, 0.8) * modules.Sum(module => module.Cells == 3 ? 3 : Rating.Amps);
        ScenarioEvent[] before =
        [
            new TemperatureEvent(0, 0, seed % 3 == 0 ? -14 : 25),
            new LoadEvent(0, draw.Load(amps, Optimum.BusVolts(modules, amps))),
            new ChargerEvent(draw.Between(0, 12), source),
        ];
        Scenario With(string name, params ScenarioEvent[] events) => new() { Name = name, DurationSeconds = EndSeconds, Seed = seed, Modules = modules, Events = [.. before, .. events] };

        Judge(With("pulled", new ChargerEvent(At + draw.Between(0, 0.04), null)), isRoutine: true);
        Judge(With("flickering", [.. Flicker(draw, source)]), isRoutine: true);
        Judge(With("too high", new ChargerEvent(At, new ChargerSpec(20, draw.Between(28.5, 31)))), isRoutine: false);
        Judge(With("reversed", new ChargerEvent(At, null), new ChargerEvent(At + 1, source with { Reversed = true })), isRoutine: false);
        Judge(With("dead stage", new FaultEvent(At, FaultKind.StageDead, FaultEvent.ChargerStage)), isRoutine: false);
        FaultKind lie = draw.OneOf(FaultKind.SensorSilent, FaultKind.SensorFrozen, FaultKind.SensorZero, FaultKind.SensorClipped, FaultKind.SensorReset);
        Judge(With("lying sensor", new FaultEvent(At, lie, draw.OneOf(FaultEvent.ChargerStage, FaultEvent.ChargerStage, FaultEvent.SourceSensor))), isRoutine: false);
    }

    private static IEnumerable<ScenarioEvent> Flicker(Draw draw, SourceSpec source)
    {
        bool isOn = true;
        for (double seconds = At; seconds < EndSeconds; seconds += draw.Spread(0.01, 3))
        {
            isOn = !isOn;
            yield return new ChargerEvent(seconds, isOn ? source : null);
        }
    }

    private void Judge(Scenario scenario, bool isRoutine)
    {
        Simulation simulation = Prepare(scenario);
        Incidents incidents = new(simulation);
        LoadWatch load = new(simulation, At - 1);
        LimitWatch limits = new(simulation);
        Recording run = Recording.Take(simulation);

        string where = Where(scenario);
        Card.Note(s_gap, load.OffSeconds, where);
        Card.Note(s_lowest, run.Between(At - 1, EndSeconds).Min(row => row.LoadVolts), where);
        Card.Note(s_excess, limits.LongestOfAll.Seconds, $"{where}, {limits.LongestOfAll.Where}");
        IEnumerable<Incident> faults = incidents.Faults.Where(fault => isRoutine && !fault.What.Contains("cold", StringComparison.Ordinal));
        Card.Note(isRoutine ? s_incidents : s_bystanders, [.. incidents.Trips, .. faults, .. incidents.Stops], where);
    }
}
