namespace NanoBms.Simulator.Tests.Hardware;

/// <summary>What the reference board's decks are held to. hardware/spice/README.md says which part sets each.</summary>
internal static class Ratings
{
    public const double PulseLimitAmps = 9.9;
    public const double ReverseTripAmps = 13.6;

    // The inductor has then lost a quarter.
    public const double InductorPeakAmps = 15;

    // The limit may overshoot by what the current gains while the amplifier and the gates act.
    public const double LimitedPeakAmps = PulseLimitAmps + 0.6;

    public const double InputCapacitorVolts = 35;
    public const double BusTripVolts = 18;
    public const double SenseChipVolts = 26;
    public const double DisconnectFetPulseAmps = 200;
    public const double DisconnectFetJoules = 0.25;
    public const double LoadFetVolts = 30;
    public const double LoadFetPulseAmps = 300;

    // From a case at 25 °C to the junction's 175 °C, and the heat of a try into a hard short that stays under that.
    public const double LoadFetKelvin = 150;
    public const double LoadFetJoules = 1.5;

    /// <summary>The pulse limit held the stage, no voltage ran away, and the latch still stands.</summary>
    public static void AssertRodeThrough(Measurements result)
    {
        result.AssertBetween(0.99, "armed_after", 1);
        result.AssertBetween(0, "input_peak_v", InputCapacitorVolts);
        result.AssertBetween(0, "bus_peak_v", BusTripVolts);
    }
}
