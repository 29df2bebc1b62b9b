namespace NanoBms.Core.Specs;

/// <summary>Revision B's charger stage. It is a copy of the modules' stages, behind an ideal diode.</summary>
internal static class ChargerSpecs
{
    /// <summary>Into the bus.</summary>
    public const float RatedAmps = 8f;

    /// <summary>Its path at a usual duty.</summary>
    public const float Ohms = 0.06f;

    /// <summary>Source volts per volt at the sensor: two 2.37 kΩ, the lower beside the sensor's own 320 kΩ.</summary>
    public const float DividerRatio = 2f + (2.37f / 320f);

    /// <summary>26 V, and what the sensor may be out by.</summary>
    public const float MaxSourceVolts = 26.5f;

    /// <summary>Behind the diode the stage pumps its input up to bus volts over duty, which must stay under the hardware's trip.</summary>
    public const float MaxInputVolts = 27.5f;

    /// <summary>A lower voltage at the terminals is no source.</summary>
    public const float PresentVolts = 5f;

    /// <summary>For the source's sake the bus is lowered no further, so that a panel at dusk does not upset a 12 V load.</summary>
    public const float LowestBusVolts = 11.5f;

    /// <summary>A smaller current is none.</summary>
    public const float IdleAmps = 0.02f;
}
