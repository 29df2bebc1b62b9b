namespace NanoBms.Core.Records;

/// <summary>Written by Sequence.</summary>
internal sealed class SlotStatus
{
    public SlotState State;
    public WaitReason Wait;
    public long SinceMs;

    /// <summary>From 0 to 1: how much of the stage's rating it may use while it joins or leaves.</summary>
    public float Admission;
}

/// <summary>Modbus reports these numbers: add new states at the end.</summary>
internal enum ChargerState
{
    NoSource,

    /// <summary>Under charger.min_v, or under what the bus needs.</summary>
    TooLow,

    TooHigh,

    /// <summary>The pack is off, starting or matching its sensors.</summary>
    Held,

    Fault,

    /// <summary>The source gave nothing, and is left alone for a while.</summary>
    Resting,

    /// <summary>The source must stand for a second, in which the current sensor is zeroed.</summary>
    Checking,

    Connecting,
    Running,
}

/// <summary>Written by Sequence.</summary>
internal sealed class ChargerStatus
{
    public ChargerState State;
    public long SinceMs;

    /// <summary>Whether a source is charging the pack, or is about to.</summary>
    public bool IsOffered;
}

/// <summary>Written by Sequence.</summary>
internal sealed class PackStatus
{
    /// <summary>Counts every change that moves a switch.</summary>
    public int Revision;

    /// <summary>How often the pack has gained something to run on.</summary>
    public int Arrivals;

    /// <summary>Whether the start-up ramp has ended.</summary>
    public bool IsBusUp;

    public long BusUpSinceMs;
    public bool IsLoadOn;

    /// <summary>The lower of bus.max_v and what a joining module needs.</summary>
    public float CeilingVolts;
}
