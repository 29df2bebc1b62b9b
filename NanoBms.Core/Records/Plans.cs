namespace NanoBms.Core.Records;

/// <summary>What keeps the bus from rising.</summary>
internal enum BusLimit
{
    Off,
    Ramp,

    /// <summary>The optimum: <see cref="PackPlan.BindingSlot"/> is at its duty ceiling.</summary>
    Duty,

    MaxVolts,
    Join,

    /// <summary>The charger stage is at its duty ceiling.</summary>
    Source,

    /// <summary>No module runs, and the source holds the bus.</summary>
    SourceAlone,

    FoldBack,
}

/// <summary>What keeps a module under its share.</summary>
internal enum CurrentLimit
{
    None,
    DischargeSetting,
    ChargeSetting,
    Stage,
    Admission,
    Voltage,
    BusFloor,
    Fault,
    LabelCheck,
}

/// <summary>Why the running charger stage gives no more.</summary>
internal enum ChargerLimit
{
    Ramp,

    /// <summary>The source is at its best point, or on the way there.</summary>
    Source,

    /// <summary>The load and the modules take no more.</summary>
    Pack,

    Rating,
    MaxAmps,
    MinVolts,

    /// <summary>The source switched itself off at a higher current.</summary>
    Hiccup,
}

/// <summary>Written by Schedule.</summary>
internal sealed class SlotPlan
{
    // Limits, in battery amps but for the stage's
    public float DischargeAmps;
    public float ChargeAmps;
    public float StageAmps;
    public CurrentLimit DischargeCause;
    public CurrentLimit ChargeCause;

    /// <summary>What it gives while it may not be charged at all, so that no sensor's offset can charge it.</summary>
    public float IdleAmps;

    /// <summary>What it could take from the bus.</summary>
    public float RoomAmps;

    /// <summary>A full lithium module rests, and lead-acid floats.</summary>
    public bool IsFull;

    public bool IsEmpty;

    /// <summary>Whether it is held at a limit, and so carries <see cref="FixedAmps"/> rather than a share.</summary>
    public bool IsLimited;

    // On the bus side it is to carry a fixed current, and this part of what all the fixed currents leave over
    public float FixedAmps;
    public float Share;
}

/// <summary>Written by Schedule.</summary>
internal sealed class ChargerPlan
{
    public ChargerLimit Limit;

    /// <summary>The voltage to which the duty pulls the stage's input.</summary>
    public float InputVolts;

    public float Duty;
}

/// <summary>Written by Schedule.</summary>
internal sealed class PackPlan
{
    public BusLimit Limit;
    public Slot? BindingSlot;

    /// <summary>The sum of the running modules' limits, in the direction that their current flows.</summary>
    public float CapacityAmps;

    /// <summary>How far the current's size is beyond <see cref="CapacityAmps"/>; 0 within it.</summary>
    public float SurplusAmps;

    /// <summary>What the running modules could take from the bus.</summary>
    public float ChargeRoomAmps;

    /// <summary>The sum of the slots' <see cref="SlotPlan.FixedAmps"/>.</summary>
    public float FixedAmps;

    public bool IsCharging;
    public bool IsNearLimits;
}
