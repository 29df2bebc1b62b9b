namespace NanoBms.Core.Gauges;

/// <summary>What the SOC was known to be at one reading of the <see cref="Odometer"/>.</summary>
internal sealed class Fix
{
    /// <summary>The doubt of a fix that says nothing.</summary>
    public const float Unknown = 9f;

    public float Soc;
    public float Doubt = Unknown;
    public float GivenAh;
    public float DriftAh;

    /// <summary>Two independent doubts: close to the root of their squares.</summary>
    public static float Together(float one, float other) => one > other ? one + (0.4f * other) : other + (0.4f * one);

    public void Set(float soc, float doubt, float givenAh, float driftAh)
    {
        Soc = soc;
        Doubt = doubt;
        GivenAh = givenAh;
        DriftAh = driftAh;
    }
}
