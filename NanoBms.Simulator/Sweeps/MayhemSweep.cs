using NanoBms.Simulator.Running;

namespace NanoBms.Simulator.Sweeps;

/// <summary>Whether the modules stay within their limits through <see cref="Mayhem"/>, and the pack comes back from it.</summary>
internal sealed class MayhemSweep : Sweep
{
    private static readonly Dictionary<Excess, Figure> s_excesses = new()
    {
        [Excess.Current] = new("Longest over a current limit", "s", 2),
        [Excess.Voltage] = new("Longest outside a voltage limit", "s", 2),
        [Excess.Temperature] = new("Longest outside a temperature limit", "s", 2),
    };

    private static readonly Figure s_crashes = new("Exceptions that were not injected", "", 0);
    private static readonly Figure s_jams = new("Transactions on a jammed bus with a gate on", "", 0);
    private static readonly Figure s_stuck = new("Slots not running once healed and cleared", "", 0);

    public override int DefaultRuns => 10_000;

    public override IReadOnlyList<Figure> Figures => [.. s_excesses.Values, s_crashes, s_jams, s_stuck];

    public override void Run(int seed)
    {
        Simulation simulation = Prepare(new Mayhem(seed).Scenario);
        LimitWatch watch = new(simulation);
        Sample last = Recording.Take(simulation).Rows[^1];
        foreach ((Excess kind, Figure figure) in s_excesses)
        {
            Card.Note(figure, watch.Longest(kind).Seconds, $"seed {seed}, {watch.Longest(kind).Where}");
        }

        Card.Note(s_crashes, simulation.Processor.Crashes.Count(crash => crash.Message != Board.Esp32.InjectedFailure), $"seed {seed}");
        Card.Note(s_jams, simulation.Board.TransfersAfterJamWithGatesOn, $"seed {seed}");
        Card.Note(s_stuck, last.Slots.Count(slot => !slot.On || last.LoadVolts < 9), $"seed {seed}");
    }
}
