using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Sources;

/// <summary>How much of a panel's best is harvested, by a pack that has room and current to spare for all of it.</summary>
/// <param name="day">Measured sun, where it is given.</param>
internal sealed class PanelSweep(SunEvent? day) : Sweep
{
    public const int LongestDaySeconds = 2 * 24 * 3600;

    private const double StartSeconds = 30;
    private const double WeatherSeconds = 600;
    private const double FullSun = 1000;
    private const double LeastSun = 150;
    private const double RampPerSecond = 0.05 * FullSun;

    private static readonly Figure s_day = new("Harvested over the measured day", "%", 99, IsFloor: true);
    private static readonly Figure s_steps = new("Harvested under steps of sun", "%", 98, IsFloor: true);
    private static readonly Figure s_ramps = new("Harvested under ramps of 5 % a second", "%", 97, IsFloor: true);
    private static readonly Figure s_incidents = new("Faults, latch trips and stages stopped", "", 0);

    private readonly Scorecard _straight = new();

    public override int DefaultRuns => 200;

    public override IReadOnlyList<Figure> Figures => [.. day is null ? (Figure[])[] : [s_day], s_steps, s_ramps, s_incidents];

    public override IReadOnlyList<(string Name, Scorecard Card)> Baselines => [("Wired straight", _straight)];

    public override void Run(int seed)
    {
        Draw draw = new(seed);
        ModuleSpec[] modules = draw.Pack(() => draw.Battery(0.25, 0.4, 0.05) with { CapacityAh = 100 });
        double mostWatts = Math.Min(Rating.SourceAmps, Rating.Amps * modules.Length) * Optimum.BusVolts(modules, 0);
        PanelSpec panel = draw.Panel(draw.Between(0.4, 0.85) * mostWatts);
        LoadEvent load = new(0, new CurrentLoad(draw.OneOf(0, 0.5, 1)));
        void Judge(Figure figure, string name, SunEvent sun) => this.Judge(figure, new Scenario
        {
            Name = name,
            DurationSeconds = sun.Seconds[^1],
            Seed = seed,
            Modules = modules,
            Events = [sun, load, new ChargerEvent(0, panel)],
        });

        Judge(s_steps, "steps", Weather(draw, (_, _) => 0, () => draw.Between(10, 40)));
        Judge(s_ramps, "ramps", Weather(draw, (from, to) => Math.Abs(to - from) / RampPerSecond, () => seed % 2 == 0 ? 0 : draw.Between(0, 10)));
        if (day is not null)
        {
            Judge(s_day, "day", Daylight(day));
        }
    }

    /// <summary>Sun and cloud by turns.</summary>
    private static SunEvent Weather(Draw draw, Func<double, double, double> changeSeconds, Func<double> holdSeconds)
    {
        List<(double Seconds, double Sun)> points = [(0, FullSun), (StartSeconds, FullSun)];
        while (points[^1] is (var seconds and < StartSeconds + WeatherSeconds, var sun))
        {
            double next = sun < FullSun ? FullSun : draw.OneOf(LeastSun, draw.Between(LeastSun, 0.6 * FullSun));
            seconds += changeSeconds(sun, next);
            points.AddRange([(seconds, next), (seconds + holdSeconds(), next)]);
        }

        return new SunEvent(0, [.. points.Select(point => point.Seconds)], [.. points.Select(point => point.Sun)]);
    }

    /// <summary>Leaves out the night before and after, in which there is nothing to harvest.</summary>
    private static SunEvent Daylight(SunEvent sun)
    {
        int first = Math.Max(0, Array.FindIndex(sun.WattsPerSquareMetre, each => each > 0) - 1);
        int end = Math.Min(sun.Seconds.Length, Array.FindLastIndex(sun.WattsPerSquareMetre, each => each > 0) + 2);
        return new SunEvent(0, [.. sun.Seconds[first..end].Select(seconds => StartSeconds + seconds - sun.Seconds[first])], sun.WattsPerSquareMetre[first..end]);
    }

    private void Judge(Figure figure, Scenario scenario)
    {
        Simulation simulation = Prepare(scenario);
        Incidents incidents = new(simulation);
        Harvest harvest = new();
        simulation.Sampled += harvest.Add;
        simulation.Run();
        Card.Note(figure, harvest.Percent, Where(scenario));
        Card.Note(s_incidents, incidents.All, Where(scenario));

        Harvest straight = new();
        foreach (Sample row in DirectWiring.Run(scenario))
        {
            straight.Add(row);
        }

        _straight.Note(figure, straight.Percent, Where(scenario));
    }

    private sealed class Harvest
    {
        private double _taken;
        private double _best;

        public double Percent => 100 * _taken / _best;

        public void Add(Sample row)
        {
            if (row.Seconds >= StartSeconds)
            {
                _taken += row.Source.Volts * row.Source.Amps;
                _best += row.Source.BestWatts;
            }
        }
    }
}
