using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Sources;

/// <summary>A pack that may take no charge, beside a source and a load of 1 A: full on odd seeds and cold on even ones.</summary>
/// <param name="hours">Fewer for a quick run, whose drain is scaled to twelve.</param>
internal sealed class StandbySweep(double hours = 12) : Sweep
{
    // Until the source has been found, the pack has to carry the load.
    private const double StartedSeconds = 20;

    private static readonly Figure s_fullGiven = new("A full pack gives in 12 h, the logic's drain apart", "Ah", 0.5);
    private static readonly Figure s_coldGiven = new("A cold pack gives", "Ah", 0.5);
    private static readonly Figure s_coldGain = new("A cold module gains", "%", 0.1);
    private static readonly Figure s_dark = new("Time with the load off", "s", 0);
    private static readonly Figure s_stops = new("Latch trips and stages stopped", "", 0);

    public override int DefaultRuns => 200;

    public override IReadOnlyList<Figure> Figures => [s_fullGiven, s_coldGiven, s_coldGain, s_dark, s_stops];

    public override void Run(int seed)
    {
        Draw draw = new(seed);
        bool isCold = seed % 2 == 0;
        ModuleSpec[] modules = draw.Pack(() => isCold ? draw.Battery(0.2, 0.9, 0.15) : new UsableCharge(draw.Battery(0, 1, 0.15)).FilledTo(0.999));
        double celsius = isCold ? draw.Between(-17, modules.Min(module => Rating.Of(module).MinChargeCelsius) - 3) : 25;
        Scenario scenario = new()
        {
            DurationSeconds = hours * 3600,
            Seed = seed,
            Modules = modules,
            Events = [new TemperatureEvent(0, 0, celsius), new LoadEvent(0, new CurrentLoad(1)), new ChargerEvent(draw.Between(0, 12), draw.Source(2))],
        };

        Simulation simulation = Prepare(scenario);
        Incidents incidents = new(simulation);
        LoadWatch load = new(simulation, StartedSeconds);
        double[] givenAh = new double[modules.Length];
        Peak gain = new();
        simulation.Sampled += row =>
        {
            for (int k = 0; k < givenAh.Length && row.Seconds >= StartedSeconds; k++)
            {
                // The logic is fed ahead of the stage.
                givenAh[k] += row.Slots[k].Amps * row.Slots[k].Duty * Recording.RowSeconds / 3600;
                gain.See(100 * (row.Slots[k].Soc - modules[k].Soc ?? 1), row.Seconds);
            }
        };
        simulation.Run();

        string where = Where(scenario);
        Card.Note(isCold ? s_coldGiven : s_fullGiven, givenAh.Sum(ah => Math.Max(0, ah)) * 12 / hours, where);
        Card.Note(s_dark, load.OffSeconds, where);
        Card.Note(s_stops, [.. incidents.Trips, .. incidents.Stops], where);
        if (isCold)
        {
            Card.Note(s_coldGain, gain, where);
        }
    }
}
