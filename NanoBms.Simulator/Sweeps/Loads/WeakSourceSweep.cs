using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Loads;

/// <summary>A pack that has just run empty, under a source that gives a third to four fifths of what its load wants.</summary>
/// <param name="hours">Fewer for a quick run.</param>
internal sealed class WeakSourceSweep(double hours = 8) : Sweep
{
    // By then the pack has run down.
    private const double At = 600;

    private static readonly Figure s_energy = new("The source's energy stored or used", "%", 85, IsFloor: true);
    private static readonly Figure s_dropOuts = new("Drop-outs of the load", "an hour", 0.99);
    private static readonly Figure s_excess = new("Longest that a module is outside a limit", "s", 2);

    public override int DefaultRuns => 200;

    public override IReadOnlyList<Figure> Figures => [s_energy, s_dropOuts, s_excess];

    public override void Run(int seed)
    {
        Draw draw = new(seed);
        ModuleSpec[] modules = draw.Pack(() => new UsableCharge(draw.FourCells()).FilledTo(0.005));
        double loadAmps = draw.Between(2, 4.5);
        double loadVolts = modules.Min(module => module.Chemistry == ModuleChemistry.Lfp ? 12 : 13);
        double watts = Math.Max(15, draw.Between(0.33, 0.8) * loadAmps * loadVolts);
        double volts = draw.Between(13.5, 26);
        Scenario scenario = new()
        {
            DurationSeconds = At + (hours * 3600),
            Seed = seed,
            Modules = modules,
            Events = [new LoadEvent(0, draw.Load(loadAmps, loadVolts)), new ChargerEvent(At, draw.Chance(0.5) ? draw.Panel(watts) : new ChargerSpec(watts / volts, volts))],
        };

        Simulation simulation = Prepare(scenario);
        LoadWatch load = new(simulation, At);
        LimitWatch limits = new(simulation);
        (double useful, double offered) = (0, 0);
        simulation.Sampled += row =>
        {
            if (row.Seconds > At)
            {
                offered += row.Source.BestWatts;
                useful += LoadWatch.IsOn(row) ? row.LoadVolts * row.LoadAmps : 0;
                for (int k = 0; k < modules.Length; k++)
                {
                    useful -= row.Slots[k].ModuleAmps * row.Slots[k].SourceVolts ?? 0;
                }
            }
        };
        simulation.Run();

        string where = Where(scenario);
        Card.Note(s_energy, 100 * useful / offered, where);
        Card.Note(s_dropOuts, load.DropOuts.Count / hours, where);
        Card.Note(s_excess, limits.LongestOfAll.Seconds, $"{where}, {limits.LongestOfAll.Where}");
    }
}
