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
    public readonly string Name = name;

    /// <summary>How long the condition must stand.</summary>
    public readonly int DebounceMs = debounceMs;

    public readonly Reaction Reaction = reaction;

    /// <summary>How long the condition must be gone before the fault clears.</summary>
    public readonly int HoldMs = holdMs;

    public readonly int Retries = retries;
    public readonly Repeats Repeats = repeats;
}

/// <summary>Every fault that the firmware knows, in the order of <see cref="Fault"/>. The reference in docs/safety.md is made from this table.</summary>
internal static class FaultTable
{
    public const int Rows = 32;

    private const Reaction Stop = Reaction.Stop;
    private const Reaction ShedLoad = Reaction.ShedLoad;
    private const Reaction BlockCharge = Reaction.BlockCharge;
    private const Repeats Pause = Repeats.Pause;
    private const Repeats BackOff = Repeats.BackOff;
    private const Repeats Latch = Repeats.Latch;

    /// <summary>Made when asked for: kept, the rows would take 2 kB of the heap.</summary>
    public static FaultRule Row(int row) => row switch
    {
        // name, debounce ms, reaction, hold ms, retries, and then
        0 => new("sensor-silent", 120, Stop, 2000, 5, Pause),
        1 => new("sensor-clipped", 280, Stop, 2000, 3, Pause),
        2 => new("over-current", 320, Stop, 5000, 3, Pause),
        3 => new("kirchhoff", 800, Stop, 5000, 3, Pause),
        4 => new("overload", 1200, ShedLoad, 5000, 7, BackOff),
        5 => new("back-feed", 600, ShedLoad, 5000, 7, BackOff),
        6 => new("bus-low", 1000, ShedLoad, 5000, 7, BackOff),
        7 => new("empty", 1000, ShedLoad, 0, 0, BackOff),
        8 => new("late", 400, Stop, 5000, 3, Pause),
        9 => new("latch", 0, Stop, 1000, 5, Pause),
        10 => new("i2c-jam", 0, Stop, 1000, 5, Pause),
        11 => new("sensor-frozen", 800, Stop, 3000, 3, Pause),
        12 => new("sensor-offset", 400, Stop, 2000, 5, Pause),
        13 => new("sensor-reset", 0, Reaction.None, 10000, 3, Pause),
        14 => new("stage-dead", 600, Stop, 5000, 3, Pause),
        15 => new("module-open", 0, Stop, 1000, 7, BackOff),
        16 => new("wrong-voltage", 400, Stop, 2000, 3, Pause),
        17 => new("over-voltage", 600, BlockCharge, 5000, 10, Latch),
        18 => new("under-voltage", 600, Reaction.BlockDischarge, 5000, 7, BackOff),
        19 => new("thermistor", 400, Stop, 2000, 5, Pause),
        20 => new("hot", 400, Stop, 5000, 5, Latch),
        21 => new("warm", 1000, Reaction.Derate, 5000, 20, Pause),
        22 => new("hot-charge", 400, BlockCharge, 5000, 20, Pause),
        23 => new("cold-charge", 400, BlockCharge, 5000, 20, Pause),
        24 => new("cold", 400, Stop, 5000, 20, Pause),
        25 => new("bus-high", 600, Stop, 5000, 3, Pause),
        26 => new("restarts", 0, Stop, 0, 0, BackOff),
        27 => new("storage", 0, Stop, 0, 0, BackOff),
        28 => new("load-short", 0, ShedLoad, 5000, 3, BackOff),
        29 => new("switches", 120, Stop, 2000, 5, Pause),
        30 => new("no-charge", 0, BlockCharge, 15000, 7, BackOff),
        _ => new("wrong-label", 0, Stop, 0, 0, Latch),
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
