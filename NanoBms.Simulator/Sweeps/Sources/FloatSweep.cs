using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Sources;

/// <summary>A nearly full lead-acid battery at 0 to 40 °C, alone or beside others, left on a source. Once its absorption is over and it has had time to come down, half an hour is judged.</summary>
internal sealed class FloatSweep : Sweep
{
    private const double LongestSeconds = 6 * 3600;
    private const double SettlingSeconds = 1200;
    private const double JudgedSeconds = 1800;

    private static readonly Figure s_float = new("Lead-acid on float, off its target", "V", 0.1);
    private static readonly Figure s_incidents = new("Faults, latch trips and stages stopped", "", 0);

    public override int DefaultRuns => 200;

    public override IReadOnlyList<Figure> Figures => [s_float, s_incidents];

    public override void Run(int seed)
    {
        Draw draw = new(seed);
        ModuleSpec[] modules = draw.Pack(() => new UsableCharge(draw.Battery(0, 1, 0.15)).FilledTo(draw.Between(0.97, 0.995)));
        modules[0] = modules[0] with { Chemistry = ModuleChemistry.LeadAcid, Cells = 6, CapacityAh = Math.Round(draw.Spread(7, 100)), Soc = 0.99 };
        double celsius = seed % 4 == 0 ? draw.OneOf(0, 40) : draw.Between(0, 40);
        Scenario scenario = new()
        {
            DurationSeconds = LongestSeconds,
            Seed = seed,
            Modules = modules,
            Events = [new TemperatureEvent(0, 0, celsius), new LoadEvent(0, new CurrentLoad(draw.OneOf(0, 0.3, 1))), new ChargerEvent(0, draw.Source(3))],
        };

        Simulation simulation = Prepare(scenario);
        Incidents incidents = new(simulation);
        Peak error = new();
        int[] leadAcid = [.. Enumerable.Range(0, modules.Length).Where(k => modules[k].Chemistry == ModuleChemistry.LeadAcid)];

        // One that never gets full is judged all the same.
        double fromSeconds = LongestSeconds - JudgedSeconds;
        simulation.Sampled += row =>
        {
            if (row.Seconds + SettlingSeconds < fromSeconds && Array.TrueForAll(leadAcid, k => row.Slots[k].State == "full"))
            {
                fromSeconds = row.Seconds + SettlingSeconds;
            }
            else if (row.Seconds >= fromSeconds + JudgedSeconds)
            {
                simulation.End();
            }
            else if (row.Seconds >= fromSeconds)
            {
                error.See(leadAcid.Max(k => Math.Abs((row.Slots[k].Volts ?? 0) - Rating.FloatVolts(modules[k], celsius))), row.Seconds);
            }
        };
        simulation.Run();
        Card.Note(s_float, error, $"{Where(scenario)}, {celsius:0} °C");
        Card.Note(s_incidents, incidents.All.Where(each => !each.What.Contains("cold", StringComparison.Ordinal)), Where(scenario));
    }
}
