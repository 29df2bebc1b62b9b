using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Sources;

/// <summary>Any pack on any source, with no setting changed, until it is full and has rested.</summary>
/// <param name="scale">Shrinks the lithium modules and leaves lead-acid out, for a quick run.</param>
internal sealed class ChargingSweep(double scale = 1) : Sweep
{
    private const double TimedFill = 0.95;
    private const double FullFill = 0.98;
    private const double LoadOnSeconds = 10;

    // A module whose SOC rises by less than this in a stretch has come to rest.
    private const double RestSeconds = 300;
    private const double RestFill = 0.001;

    // What is left of a source of under 2 A would not charge anything beside the load.
    private const double LeastLoadedAmps = 2;

    private static readonly Figure s_fill = new("Usable charge in the least full module", "%", 100 * FullFill, IsFloor: true);
    private static readonly Figure s_time = new("Time to 95 %, over an ideal charger's", "%", 10);
    private static readonly Figure s_brickTime = new("The same, on a source that hiccups", "%", 10);
    private static readonly Figure s_hiccups = new("Hiccups", "an hour", null);
    private static readonly Figure s_incidents = new("Faults, latch trips and stages stopped", "", 0);
    private static readonly Figure s_sag = new("The load under both the source and the lowest module", "V", 1.2);
    private static readonly Figure s_over = new("Over a module's voltage limit", "%", 0.5);

    public override int DefaultRuns => 200;

    public override IReadOnlyList<Figure> Figures => [s_fill, s_time, .. Card[s_brickTime] is null ? (Figure[])[] : [s_brickTime, s_hiccups], s_incidents, s_sag, s_over];

    public override void Run(int seed)
    {
        Draw draw = new(seed);
        SourceSpec source = draw.Source(1);
        (double bestVolts, double bestAmps) = IdealCharger.BestPoint(source);
        double loadAmps = bestAmps < LeastLoadedAmps ? 0 : 1;
        ModuleSpec[] modules = Pack(draw, Math.Min(1, ((bestVolts * bestAmps) - (13 * loadAmps)) / 100));
        double plugSeconds = draw.Chance(0.3) ? 0 : draw.Between(12, 20);
        double idealSeconds = IdealCharger.SecondsTo(TimedFill, modules, source, loadAmps);
        Scenario scenario = new()
        {
            DurationSeconds = (1.5 * IdealCharger.SecondsTo(FullFill, modules, source, loadAmps)) + (scale * 3 * 3600),
            Seed = seed,
            Modules = modules,
            Events = [new LoadEvent(0, new CurrentLoad(loadAmps)), new ChargerEvent(plugSeconds, source)],
        };

        Simulation simulation = Prepare(scenario);
        Incidents incidents = new(simulation);
        ChargeWatch watch = new(simulation, modules, bestVolts);
        simulation.Run();

        string where = Where(scenario);
        bool hiccups = source is ChargerSpec { Hiccup: true };
        Card.Note(s_fill, 100 * watch.LeastFill, where);
        Card.Note(s_incidents, incidents.All, where);
        Card.Note(s_sag, watch.Sag, where);
        Card.Note(s_over, watch.OverPercent, where);

        // A pack that starts nearly full is there to be plugged in, and too soon done to be timed.
        if (modules.Min(module => module.Soc) < 0.9)
        {
            Card.Note(hiccups ? s_brickTime : s_time, 100 * (((watch.TimedSeconds - plugSeconds) / idealSeconds) - 1), $"{where}, ideal {idealSeconds} s");
        }

        if (hiccups && simulation.Board.Circuit.Source is Charger brick)
        {
            Card.Note(s_hiccups, 3600 * brick.Hiccups / watch.Seconds, where);
        }
    }

    /// <param name="draw">The seed's choices.</param>
    /// <param name="size">A weak source gets a small pack, so that every charge takes hours and not days.</param>
    private ModuleSpec[] Pack(Draw draw, double size) => draw.Pack(() =>
    {
        ModuleSpec module = scale < 1 ? draw.Lithium(0, 1, 0.15) : draw.Battery(0, 1, 0.15);
        module = module with { CapacityAh = Math.Round(scale * Math.Max(0.25, size) * module.CapacityAh, 1) };
        return new UsableCharge(module).FilledTo(draw.Chance(0.15) ? draw.Between(0.97, 1) : draw.Between(0.05, 0.7));
    });

    private sealed class ChargeWatch
    {
        private readonly Simulation _simulation;
        private readonly ModuleSpec[] _modules;
        private readonly UsableCharge[] _usable;
        private readonly double[] _maxVolts;
        private readonly double[] _earlierFills;
        private readonly double _sourceVolts;
        private double _restCheckSeconds = RestSeconds;

        public ChargeWatch(Simulation simulation, ModuleSpec[] modules, double sourceVolts)
        {
            (_simulation, _modules, _sourceVolts) = (simulation, modules, sourceVolts);
            _usable = [.. modules.Select(module => new UsableCharge(module))];
            _maxVolts = [.. modules.Select(module => Rating.Of(module).MaxVolts)];
            _earlierFills = new double[modules.Length];
            simulation.Sampled += Watch;
        }

        public Peak Sag { get; } = new();

        public Peak OverPercent { get; } = new();

        public double LeastFill { get; private set; }

        public double TimedSeconds { get; private set; } = double.PositiveInfinity;

        public double Seconds { get; private set; }

        private void Watch(Sample row)
        {
            double lowestVolts = _sourceVolts;
            (Seconds, LeastFill) = (row.Seconds, double.PositiveInfinity);
            for (int k = 0; k < _modules.Length; k++)
            {
                double volts = row.Slots[k].Volts ?? 0;
                lowestVolts = Math.Min(lowestVolts, volts);
                LeastFill = Math.Min(LeastFill, _usable[k].Fill(row.Slots[k].Soc));
                OverPercent.See(100 * ((volts / _maxVolts[k]) - 1), row.Seconds);
            }

            if (row.Seconds >= LoadOnSeconds)
            {
                Sag.See(lowestVolts - row.LoadVolts, row.Seconds);
            }

            TimedSeconds = LeastFill >= TimedFill ? Math.Min(TimedSeconds, row.Seconds) : TimedSeconds;
            if (row.Seconds >= _restCheckSeconds)
            {
                EndOnceRested(row);
            }
        }

        private void EndOnceRested(Sample row)
        {
            bool isRested = LeastFill >= FullFill;
            for (int k = 0; k < _modules.Length; k++)
            {
                double fill = _usable[k].Fill(row.Slots[k].Soc);
                isRested &= fill - _earlierFills[k] < RestFill;
                _earlierFills[k] = fill;
            }

            _restCheckSeconds += RestSeconds;
            if (isRested)
            {
                _simulation.End();
            }
        }
    }
}
