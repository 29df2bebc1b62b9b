namespace NanoBms.Core.Records;

/// <summary>One INA219's shunt channel. Written by Sense.</summary>
internal sealed class CurrentReading
{
    /// <summary>The last that it gave.</summary>
    public float Amps;

    /// <summary>The register's 16 bits, and negative where the chip did not answer.</summary>
    public int Word;

    public int ChangedAtTick;
    public float AmpsPerCount;
    public float ZeroCounts;

    /// <summary>For how long no current could flow, so that the readings were the zero.</summary>
    public int RestTicks;

    public bool IsZeroed;

    /// <summary>It has drifted since, and its stage should stop for a moment.</summary>
    public bool WantsZeroing;

    /// <summary>By what part its bus voltage exceeds the bus sensor's, on average.</summary>
    public float VoltsError;

    public int VoltsErrorSamples;
    public bool DisagreesOnVolts;

    /// <summary>At its last audit it had lost its configuration.</summary>
    public bool WasReset;

    /// <summary>The chip's overflow flag does not cover the shunt channel, so clipping shows only in the counts.</summary>
    public bool IsClipped(int clipCounts) => Word >= clipCounts && Word <= 0x10000 - clipCounts;
}

internal enum Thermistor
{
    Good,
    Open,
    Shorted,

    /// <summary>The board has none, or the slot is set to do without.</summary>
    None,
}

/// <summary>What the ADC sees of a module. Written by Sense.</summary>
internal sealed class ModuleReading
{
    public const float UncalibratedError = 0.1f;

    /// <summary>Before <see cref="ModuleEstimate.AdcGain"/>.</summary>
    public float RawVolts;

    public float SmoothRawVolts;

    /// <summary>The same, as it last was with the disconnect open.</summary>
    public float OpenRawVolts;
    public bool HasVolts;
    public Thermistor Thermistor = Thermistor.Open;
    public float ThermistorVolts;
    public float Celsius;

    /// <summary>It shows neither a voltage nor its thermistor.</summary>
    public bool IsAbsent;

    /// <summary>How often the slot has become empty, which numbers its modules.</summary>
    public int Removals;
}

/// <summary>This tick's readings of the bus. Written by Sense.</summary>
internal sealed class BusReading
{
    /// <summary>Starting on a bus under this, the 10 % error of an uncalibrated ADC rings a stage by less than 3 A.</summary>
    public const float DeadVolts = 6.5f;

    /// <summary>Towards the load.</summary>
    public readonly CurrentReading Current = new();

    public float Volts;

    /// <summary>Before <see cref="PackEstimate.VoltsScale"/>.</summary>
    public float RawVolts;

    /// <summary>The sum of the running modules' stages. Sharing this keeps the other sensors' errors out.</summary>
    public float ModuleAmps;

    /// <summary>What the charger stage feeds in; 0 while it is off.</summary>
    public float ChargerAmps;

    /// <summary>The sum of the sizes of all the stages' currents, whatever their signs.</summary>
    public float GrossAmps;

    /// <summary>What the stages give, less what the bus sensor sees leave.</summary>
    public float GapAmps;

    /// <summary>Whether the bus sensor and every running stage's answered.</summary>
    public bool IsWhole;

    /// <summary>Whether all answered, and no stage carries so much that it needs a closer look.</summary>
    public bool IsUsual;

    /// <summary>Whether a running stage shows no current.</summary>
    public bool HasIdleStage;

    /// <summary>Whether the load stood nearly still, so that readings taken moments apart belong together.</summary>
    public bool IsSteady;

    /// <summary>The load ripples, so the sensors average over more than a tick, and their readings lag.</summary>
    public bool IsRippling;

    /// <summary>Until then the ripple may only seem to have ended, while the sensors look whether it has.</summary>
    public int SmoothFromTick;

    public bool IsJammed;

    /// <summary>The load switch has opened by itself, for a short or an empty capacitor.</summary>
    public bool HasLoadTripped;

    /// <summary>The expander does not answer, or its pins are not as they were set.</summary>
    public bool AreSwitchesInDoubt;
}

/// <summary>The source's terminals. Written by Sense.</summary>
internal sealed class SourceReading
{
    public float Volts;
    public bool IsSilent;

    /// <summary>Whether either of the charger's sensors has ever answered. Revision A has neither.</summary>
    public bool IsFitted;
}
