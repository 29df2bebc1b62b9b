using System;

namespace NanoBms.Core.Records;

/// <summary>One bit per row of the fault table, in its order. Modbus reports these bits: add new ones at the end.</summary>
[Flags]
internal enum Fault
{
    None = 0,
    SensorSilent = 1 << 0,
    SensorClipped = 1 << 1,
    OverCurrent = 1 << 2,
    Kirchhoff = 1 << 3,
    Overload = 1 << 4,
    BackFeed = 1 << 5,
    BusLow = 1 << 6,
    Empty = 1 << 7,
    Late = 1 << 8,
    Latch = 1 << 9,
    I2cJam = 1 << 10,
    SensorFrozen = 1 << 11,
    SensorOffset = 1 << 12,
    SensorReset = 1 << 13,
    StageDead = 1 << 14,
    ModuleOpen = 1 << 15,
    WrongVoltage = 1 << 16,
    OverVoltage = 1 << 17,
    UnderVoltage = 1 << 18,
    Thermistor = 1 << 19,
    Hot = 1 << 20,
    Warm = 1 << 21,
    HotCharge = 1 << 22,
    ColdCharge = 1 << 23,
    Cold = 1 << 24,
    BusHigh = 1 << 25,
    Restarts = 1 << 26,
    Storage = 1 << 27,
    LoadShort = 1 << 28,
    Switches = 1 << 29,
    NoCharge = 1 << 30,
    WrongLabel = 1 << 31,
    All = -1,

    /// <summary>Until one of these was found, it may have falsified the voltage measured through a stage.</summary>
    Deceptive = Kirchhoff | SensorFrozen | SensorOffset | StageDead | ModuleOpen,

    /// <summary>The load asked for more than there was. A module that becomes able to join clears these.</summary>
    Shortage = Overload | BusLow | Empty,
}

[Flags]
internal enum Reaction
{
    /// <summary>Only reported.</summary>
    None = 0,

    /// <summary>Half the current limits.</summary>
    Derate = 1,
    BlockCharge = 2,
    BlockDischarge = 4,

    /// <summary>A slot's fault stops that slot, the charger's the charger, and the pack's all.</summary>
    Stop = 8,

    /// <summary>Opens the load switch, and leaves the pack running.</summary>
    ShedLoad = 16,
}
