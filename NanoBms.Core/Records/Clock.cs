namespace NanoBms.Core.Records;

/// <summary>The time since the firmware started, summed from the ticks, so that it does not depend on the runtime's clock.</summary>
internal sealed class Clock
{
    public const int TickMs = 40;

    public long Ms;

    /// <summary>The board restarts before this can wrap.</summary>
    public int Ticks;

    public int Seconds => (int)(Ms / 1000);
}

/// <summary>How the loop keeps its time, as its timer last reported it.</summary>
internal sealed class LoopTiming
{
    public int WorkMicroseconds;
    public int WorstWorkMicroseconds;
    public int Overruns;
    public int FlashWrites;
    public int WorstFlashMicroseconds;
    public int WorstCollectionMicroseconds;
}
