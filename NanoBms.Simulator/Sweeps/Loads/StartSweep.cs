using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Loads;

/// <summary>Loads that are hard to start: constant power behind a large capacitor, and a motor.</summary>
internal sealed class StartSweep : Sweep
{
    private const double At = 12;
    private const double EndSeconds = 24;
    private const double Farads = 0.01;
    private const double MotorAmps = 20;
    private const double MotorSeconds = 0.15;

    /// <summary>Such a load draws its whole power from 8 V on, while the switch still charges its capacitor. The pulse limit bounds the sum.</summary>
    public static readonly Figure WithoutLockOut = new("The same without a low-voltage lock-out: the most that starts, in steps of 5", "% of the rating", 95, IsFloor: true);

    private static readonly Figure s_powerUp = new("Power-up to the load running", "s", 4);
    private static readonly Figure s_heavyPowerUp = new("95 % of the rating with 10 mF, on at power-up: running for good after", "s", 4);
    private static readonly Figure s_heavyLive = new("The same, plugged in live", "s", 1);
    private static readonly Figure s_motor = new("20 A for 150 ms on three modules: lowest voltage at the load", "V", 10, IsFloor: true);
    private static readonly Figure s_incidents = new("Faults, latch trips and stages stopped", "", 0);

    public override int DefaultRuns => 200;

    public override IReadOnlyList<Figure> Figures => [s_powerUp, s_heavyPowerUp, s_heavyLive, WithoutLockOut, s_motor, s_incidents];

    public override void Run(int seed)
    {
        Draw draw = new(seed);
        ModuleSpec[] modules = draw.Pack(draw.FourCells);
        double ratedAmps = Rating.Amps * modules.Length;
        double watts = 0.95 * ratedAmps * Optimum.BusVolts(modules, ratedAmps);
        PowerLoad heavy = new(watts) { Farads = Farads, OnVolts = 10, OffVolts = 9 };
        Recording Take(string name, ModuleSpec[] pack, params ScenarioEvent[] events) =>
            Judge(new Scenario { Name = name, DurationSeconds = EndSeconds, Seed = seed, Modules = pack, Events = events });

        double lightWatts = draw.Between(0.05, 0.5) * watts;
        Card.Note(s_powerUp, SecondsToRun(Take("light", modules, new LoadEvent(0, new PowerLoad(lightWatts))), 0, lightWatts), $"seed {seed}, light");
        Card.Note(s_heavyPowerUp, SecondsToRun(Take("power-up", modules, new LoadEvent(0, heavy)), 0, watts), $"seed {seed}, power-up");

        double at = At + draw.Between(0, Recording.RowSeconds);
        Card.Note(s_heavyLive, SecondsToRun(Take("live", modules, new LoadEvent(at, heavy)), at, watts), $"seed {seed}, live");
        Card.Note(WithoutLockOut, MostPercentThatStarts(seed, modules, watts / 95, at), $"seed {seed}");

        CurrentLoad running = new(draw.Between(0, 4));
        Recording motor = Take(
            "motor", [draw.FourCells(), draw.FourCells(), draw.FourCells()], new LoadEvent(0, running), new LoadEvent(at, new CurrentLoad(MotorAmps)), new LoadEvent(at + MotorSeconds, running));
        Card.Note(s_motor, motor.Between(At, EndSeconds).Min(row => row.LoadVolts), $"seed {seed}, motor");
    }

    private static double SecondsToRun(Recording run, double fromSeconds, double watts) =>
        run.SecondsToSettle(fromSeconds, EndSeconds, row => LoadWatch.IsOn(row) && row.LoadVolts * row.LoadAmps > 0.99 * watts) is var seconds && fromSeconds + seconds < EndSeconds - 1
            ? seconds
            : double.PositiveInfinity;

    private int MostPercentThatStarts(int seed, ModuleSpec[] modules, double wattsPerPercent, double liveSeconds)
    {
        bool Starts(double watts, double atSeconds)
        {
            Simulation simulation = Prepare(new Scenario
            {
                Name = "no lock-out",
                DurationSeconds = EndSeconds,
                Seed = seed,
                Modules = modules,
                Events = [new LoadEvent(atSeconds, new PowerLoad(watts) { Farads = Farads })],
            });
            Incidents incidents = new(simulation);
            return SecondsToRun(Recording.Take(simulation), atSeconds, watts) < 5 && !incidents.All.Any();
        }

        return Enumerable.Range(0, 19).Select(step => 95 - (5 * step)).FirstOrDefault(percent => Starts(percent * wattsPerPercent, 0) && Starts(percent * wattsPerPercent, liveSeconds));
    }

    private Recording Judge(Scenario scenario)
    {
        Simulation simulation = Prepare(scenario);
        Incidents incidents = new(simulation);
        Recording run = Recording.Take(simulation);
        Card.Note(s_incidents, incidents.All, Where(scenario));
        return run;
    }
}
