namespace NanoBms.Core.Specs;

/// <summary>The reference board's synchronous stage, without its module and its <see cref="BoardProfile.BusSideOhms"/>.</summary>
internal static class StageModel
{
    public const float OhmsPerDutySquared = 0.028f;

    /// <summary>The input capacitor's, which counts by duty x (1 - duty).</summary>
    public const float CapacitorOhms = 0.011f;

    // Once the inductor's current no longer reverses in a cycle, 100 ns of it lose the module's voltage and two diodes'.
    public const float DeadTimePartOfPeriod = 100e-9f * 62_500f;
    public const float TwoDiodesVolts = 1.4f;

    /// <summary>That loss for a module near the lowest bus.</summary>
    public const float DeadTimeVolts = 0.08f;

    /// <summary>From this on, the pulse limit may be overriding the duty.</summary>
    public const float PulseLimitedAmps = 8f;

    // 2 x 33 µH x 62.5 kHz
    private const float RippleOhms = 4.125f;

    // The loss sets in over this much current, and is whole at half the ripple.
    private const float KneeAmps = 0.3f;
    private const float NarrowestKneeAmps = 0.05f;

    /// <summary>From 0 to 1: how much of the dead-time drop a current of this size meets. Between the two it is uncertain.</summary>
    public static float DeadTimePart(float sizeAmps, float duty, float busVolts)
    {
        float toAmps = busVolts * (1f - duty) / RippleOhms;
        toAmps = toAmps > NarrowestKneeAmps ? toAmps : NarrowestKneeAmps;
        if (sizeAmps >= toAmps)
        {
            return 1f;
        }

        float fromAmps = toAmps > KneeAmps ? toAmps - KneeAmps : 0f;
        return sizeAmps > fromAmps ? (sizeAmps - fromAmps) / (toAmps - fromAmps) : 0f;
    }
}
