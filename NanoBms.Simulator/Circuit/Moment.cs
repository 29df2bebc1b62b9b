namespace NanoBms.Simulator.Circuit;

/// <summary>The circuit counts in seconds and the board in whole microseconds, so the same moment may differ by a rounding.</summary>
internal static class Moment
{
    public const double RoundingSeconds = 1e-7;

    public static bool HasCome(double dueSeconds, double nowSeconds) => nowSeconds >= dueSeconds - RoundingSeconds;
}
