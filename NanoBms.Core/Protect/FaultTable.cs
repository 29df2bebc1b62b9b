using NanoBms.Core.Records;

namespace NanoBms.Core.Protect;

/// <summary>What becomes of a fault that keeps coming back.</summary>
internal enum Repeats
{
    /// <summary>After its retries it waits until its cause has been gone for an hour.</summary>
    Pause,

    /// <summary>It is tried again for ever. Its hold doubles each time, as often as it has retries.</summary>
    BackOff,

    /// <summary>After its retries it waits for `clear`, because trying again could do harm.</summary>
    Latch,
}

internal sealed class FaultRule(string name, int debounceMs, Reaction reaction, int holdMs, int retries, Repeats repeats)
{
    // Every field takes 12 bytes on the board, so the numbers share one.
    private readonly long _packed = ((long)holdMs << 40) + ((long)debounceMs << 24) + (retries << 16) + ((int)reaction << 8) + (int)repeats;

    public readonly string Name = name;

    /// <summary>How long the condition must stand.</summary>
    public int DebounceMs => (int)(_packed >> 24) & 0xFFFF;

    public Reaction Reaction => (Reaction)((int)(_packed >> 8) & 0xFF);

    /// <summary>How long the condition must be gone before the fault clears.</summary>
    public int HoldMs => (int)(_packed >> 40);

    public int Retries => (int)(_packed >> 16) & 0xFF;

    public Repeats Repeats => (Repeats)((int)_packed & 0xFF);
}

/// <summary>Every fault that the firmware knows, in the order of <see cref="Fault"/>. The reference in docs/safety.md is made from this table.</summary>
internal static class FaultTable
{
    private const Reaction Stop = Reaction.Stop;
    private const Reaction ShedLoad = Reaction.ShedLoad;
    private const Reaction BlockCharge = Reaction.BlockCharge;
    private const Repeats Pause = Repeats.Pause;
    private const Repeats BackOff = Repeats.BackOff;
    private const Repeats Latch = Repeats.Latch;

    // name, debounce ms, reaction, hold ms, retries, and then
    public static readonly FaultRule[] Rules =
    {
        new("sensor-silent", 120, Stop, 2000, 5, Pause),
        new("sensor-clipped", 280, Stop, 2000, 3, Pause),
        new("over-current", 320, Stop, 5000, 3, Pause),
        new("kirchhoff", 800, Stop, 5000, 3, Pause),
        new("overload", 1200, ShedLoad, 5000, 7, BackOff),
        new("back-feed", 600, ShedLoad, 5000, 7, BackOff),
        new("bus-low", 1000, ShedLoad, 5000, 7, BackOff),
        new("empty", 1000, ShedLoad, 0, 0, BackOff),
        new("late", 400, Stop, 5000, 3, Pause),
        new("latch", 0, Stop, 1000, 5, Pause),
        new("i2c-jam", 0, Stop, 1000, 5, Pause),
        new("sensor-frozen", 800, Stop, 3000, 3, Pause),
        new("sensor-offset", 400, Stop, 2000, 5, Pause),
        new("sensor-reset", 0, Reaction.None, 10000, 3, Pause),
        new("stage-dead", 600, Stop, 5000, 3, Pause),
        new("module-open", 0, Stop, 1000, 7, BackOff),
        new("wrong-voltage", 400, Stop, 2000, 3, Pause),
        new("over-voltage", 600, BlockCharge, 5000, 10, Latch),
        new("under-voltage", 600, Reaction.BlockDischarge, 5000, 7, BackOff),
        new("thermistor", 400, Stop, 2000, 5, Pause),
        new("hot", 400, Stop, 5000, 5, Latch),
        new("warm", 1000, Reaction.Derate, 5000, 20, Pause),
        new("hot-charge", 400, BlockCharge, 5000, 20, Pause),
        new("cold-charge", 400, BlockCharge, 5000, 20, Pause),
        new("cold", 400, Stop, 5000, 20, Pause),
        new("bus-high", 600, Stop, 5000, 3, Pause),
        new("restarts", 0, Stop, 0, 0, BackOff),
        new("storage", 0, Stop, 0, 0, BackOff),
        new("load-short", 0, ShedLoad, 5000, 3, BackOff),
        new("switches", 120, Stop, 2000, 5, Pause),
        new("no-charge", 0, BlockCharge, 15000, 7, BackOff),
        new("wrong-label", 0, Stop, 0, 0, Latch),
    };

    /// <summary>The first row whose bit is set. There must be one.</summary>
    public static int FirstRowOf(Fault faults)
    {
        int bits = (int)faults;
        int row = 0;
        for (; (bits & 0xF) == 0; bits >>= 4)
        {
            row += 4;
        }

        return row + ((bits & 1) != 0 ? 0 : (bits & 2) != 0 ? 1 : (bits & 4) != 0 ? 2 : 3);
    }
}
