namespace NanoBms.Core.Records;

/// <summary>The log stores these numbers: add new kinds at the end.</summary>
internal enum EventKind
{
    Boot,
    Inserted,
    Removed,

    /// <summary>The module is unloaded and can be pulled.</summary>
    Ejected,

    Fault,

    /// <summary>The fault has used up its retries, and waits for `clear`.</summary>
    FaultLatched,

    FaultCleared,

    /// <summary>A boot that no power cycle, crash or planned restart explains: the watchdog, or the reset pin.</summary>
    Reset,

    Crash,
    Restart,
    PowerOff,

    /// <summary>The user cleared the faults.</summary>
    Cleared,

    Calibrated,
    CalibrationFailed,

    /// <summary>The fault has used up its retries, and waits for an hour without its cause.</summary>
    FaultPaused,
}

/// <summary>Something worth a line in the log, with the readings of its place at the time.</summary>
internal sealed class PackEvent(EventKind kind, int place, string detail, int seconds, float volts, float amps, bool hasCelsius, float celsius)
{
    /// <summary>The charger's <see cref="Place"/>.</summary>
    public const int Charger = 255;

    public readonly EventKind Kind = kind;

    /// <summary>A slot's number, from 1, or 0 for the pack.</summary>
    public readonly int Place = place;

    /// <summary>The fault's name, where there is one.</summary>
    public readonly string Detail = detail;

    public readonly int Seconds = seconds;
    public readonly float Volts = volts;
    public readonly float Amps = amps;
    public readonly bool HasCelsius = hasCelsius;
    public readonly float Celsius = celsius;
}
