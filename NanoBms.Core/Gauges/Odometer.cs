namespace NanoBms.Core.Gauges;

/// <summary>The charge that a module has given, and how much error the counting may have gathered. Only differences mean anything.</summary>
internal sealed class Odometer
{
    private const float AhPerMicrocoulomb = 1f / 3.6e9f;

    // In integers: a float would stop taking in small currents.
    private long _givenMicrocoulombs;
    private long _driftMicrocoulombs;

    public float GivenAh;

    /// <summary>Never falls.</summary>
    public float DriftAh;

    public void Add(float coulombs, float driftCoulombs)
    {
        GivenAh = (_givenMicrocoulombs += (long)(coulombs * 1e6f)) * AhPerMicrocoulomb;
        DriftAh = (_driftMicrocoulombs += (long)(driftCoulombs * 1e6f)) * AhPerMicrocoulomb;
    }
}
