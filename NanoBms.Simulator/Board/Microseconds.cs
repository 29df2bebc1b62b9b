namespace NanoBms.Simulator.Board;

/// <summary>The board's time is whole microseconds, so that a week of ticks adds up exactly.</summary>
internal static class Microseconds
{
    public const long Never = long.MaxValue;
    public const long PerMs = 1000;
    public const long PerSecond = 1_000_000;

    /// <summary>Infinity gives <see cref="Never"/>.</summary>
    public static long Of(double seconds) => (long)Math.Round(seconds * PerSecond);

    public static double ToSeconds(long microseconds) => microseconds / (double)PerSecond;
}
