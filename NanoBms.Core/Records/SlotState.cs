namespace NanoBms.Core.Records;

/// <summary>A slot's life, in order. Modbus reports these numbers. The stage switches from <see cref="Joining"/> on.</summary>
internal enum SlotState
{
    /// <summary>The board or the module's label is not configured.</summary>
    Unset,
    Absent,
    Stopped,

    /// <summary>Safe to pull.</summary>
    Ejected,
    Fault,

    /// <summary>Its readings settle and its current sensor is zeroed.</summary>
    Checking,

    /// <summary>Healthy, but held off for a <see cref="WaitReason"/>.</summary>
    Waiting,

    /// <summary>The bus comes down to where this module can hold it.</summary>
    Approaching,

    /// <summary>The disconnect soft-starts.</summary>
    Connecting,

    /// <summary>It takes up its share while its rest voltage is measured.</summary>
    Joining,
    Sharing,

    /// <summary>It hands its share to the others.</summary>
    Leaving,
}

internal enum WaitReason
{
    None,
    PackFault,
    Latch,
    UnsavedLabel,
    NotASupply,
    TooLow,
    Uncalibrated,
    BusLive,

    /// <summary>Its own BMS lets nothing out, so it joins only to be charged.</summary>
    Drained,

    NotRevisionB,
}
