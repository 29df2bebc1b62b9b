namespace NanoBms.Simulator.Scenarios;

internal enum FaultKind
{
    SensorSilent,
    SensorFrozen,

    /// <summary>Happens once; there is nothing to heal.</summary>
    SensorReset,

    /// <summary>The sensor reads 0.122 A too much.</summary>
    SensorOffset,

    /// <summary>The sensor answers with zeros.</summary>
    SensorZero,

    /// <summary>The sensor's shunt input stands at the end of its range.</summary>
    SensorClipped,

    I2cJam,
    ModuleOpen,
    ThermistorOpen,
    ThermistorShort,
    StageDead,
    BusShort,

    /// <summary>Lasts until the board is reset.</summary>
    FirmwareHang,

    /// <summary>One call into a device library throws.</summary>
    FirmwareException,

    /// <summary>At the load's terminals, behind the load switch.</summary>
    LoadShort,

    /// <summary>The module's own BMS blocks charging only.</summary>
    ModuleNoCharge,

    /// <summary>The port expander does not answer, and keeps its outputs.</summary>
    ExpanderSilent,
}

/// <summary>Something that happens to the pack. Slots count from 1; 0 is the bus or the whole board.</summary>
internal abstract record ScenarioEvent(double AtSeconds);

internal sealed record LoadEvent(double AtSeconds, LoadSpec Load) : ScenarioEvent(AtSeconds);

internal sealed record ChargerEvent(double AtSeconds, SourceSpec? Charger) : ScenarioEvent(AtSeconds);

/// <summary>The light on a panel. Its time 0 is the event's, it holds its first and last values outside, and negative values count as 0.</summary>
/// <param name="Seconds">Never falling; two equal times make a step.</param>
internal sealed record SunEvent(double AtSeconds, double[] Seconds, double[] WattsPerSquareMetre) : ScenarioEvent(AtSeconds)
{
    public SunEvent(double atSeconds, double wattsPerSquareMetre)
        : this(atSeconds, [0], [wattsPerSquareMetre])
    {
    }
}

internal sealed record RemoveEvent(double AtSeconds, int Slot) : ScenarioEvent(AtSeconds);

/// <summary>A module that is still in the slot is pulled first.</summary>
internal sealed record InsertEvent(double AtSeconds, int Slot, ModuleSpec Module) : ScenarioEvent(AtSeconds)
{
    /// <summary>Whether its label is typed and saved as it goes in.</summary>
    public bool IsLabelled { get; init; } = true;
}

/// <summary>Types and saves the label of the module that is in the slot by then.</summary>
internal sealed record LabelEvent(double AtSeconds, int Slot) : ScenarioEvent(AtSeconds);

/// <summary>Slot 0 is every module.</summary>
internal sealed record TemperatureEvent(double AtSeconds, int Slot, double Celsius) : ScenarioEvent(AtSeconds);

internal sealed record ConsoleEvent(double AtSeconds, string Line) : ScenarioEvent(AtSeconds);

/// <summary>Another device sends on the RS-485 bus.</summary>
internal sealed record Rs485Event(double AtSeconds, byte[] Bytes) : ScenarioEvent(AtSeconds);

internal sealed record PowerCycleEvent(double AtSeconds) : ScenarioEvent(AtSeconds);

internal sealed record ButtonEvent(double AtSeconds, double HeldSeconds = 1) : ScenarioEvent(AtSeconds);

internal sealed record FaultEvent(double AtSeconds, FaultKind Kind, int Slot, bool Heal = false) : ScenarioEvent(AtSeconds)
{
    /// <summary>As a slot: the charger stage, or its current sensor.</summary>
    public const int ChargerStage = Scenario.SlotCount + 1;

    /// <summary>As a slot: the sensor of the source's voltage.</summary>
    public const int SourceSensor = Scenario.SlotCount + 2;
}
