using NanoBms.Core.Records;

namespace NanoBms.Core;

/// <summary>
/// Keeps the loop on absolute deadlines of a clock that moves in 10 ms steps, and measures it with a finer one.
/// A period that was missed is dropped, never caught up.
/// </summary>
public sealed class TickTimer
{
    public const int PeriodMs = Clock.TickMs;

    // The INA219s need two conversions after the duties change, and the UART's FIFO as long to drain.
    private const int SettleMs = 12;
    private const int ClockStepMs = 10;
    private const int LongestElapsedMs = 10_000;

    private long _deadlineMs;
    private long _startMicroseconds;
    private long _countedMicroseconds;
    private bool _wroteFlash;

    /// <summary>Since the tick before, and at least 1. What is rounded off is carried to the next.</summary>
    public int ElapsedMs;

    /// <summary>The runtime's clock, which wraps after 497 days.</summary>
    public long UptimeMs = long.MaxValue;

    /// <summary>How long the last tick's work took.</summary>
    public int WorkMicroseconds;

    /// <summary>Of the ticks that wrote no flash, as with <see cref="Overruns"/>.</summary>
    public int WorstWorkMicroseconds;

    /// <summary>How many ticks ran so long that a period was dropped.</summary>
    public int Overruns;

    public int FlashWrites;
    public int WorstFlashMicroseconds;

    /// <summary>The garbage collector's longest pause between two ticks.</summary>
    public int WorstCollectionMicroseconds;

    public void Start(long uptimeMs, long microseconds)
    {
        // The first tick, or the clock has wrapped.
        if (uptimeMs < UptimeMs)
        {
            _deadlineMs = uptimeMs;
            _countedMicroseconds = microseconds - (PeriodMs * 1000);
        }

        long elapsedMs = (microseconds - _countedMicroseconds) / 1000;
        _countedMicroseconds += elapsedMs * 1000;
        ElapsedMs = elapsedMs < 1 ? 1 : elapsedMs > LongestElapsedMs ? LongestElapsedMs : (int)elapsedMs;
        UptimeMs = uptimeMs;
        _startMicroseconds = microseconds;
    }

    /// <summary>A write stalls the processor however quick the loop is, so its tick is counted apart.</summary>
    public void NoteFlashWrite()
    {
        _wroteFlash = true;
        FlashWrites++;
    }

    public void Finish(long microseconds)
    {
        long work = microseconds - _startMicroseconds;
        WorkMicroseconds = work < int.MaxValue ? (int)work : int.MaxValue;
        bool wroteFlash = _wroteFlash;
        if (wroteFlash)
        {
            _wroteFlash = false;
            WorstFlashMicroseconds = work > WorstFlashMicroseconds ? WorkMicroseconds : WorstFlashMicroseconds;
        }
        else if (work > WorstWorkMicroseconds)
        {
            WorstWorkMicroseconds = WorkMicroseconds;
        }

        // A tick starts on a step of the coarse clock, so the fine one says how far into a step it ends.
        long earliestMs = UptimeMs + (work / 1000) + SettleMs;
        _deadlineMs += PeriodMs;
        if (_deadlineMs < earliestMs)
        {
            Overruns += wroteFlash ? 0 : 1;
            _deadlineMs += (earliestMs - _deadlineMs + PeriodMs - 1) / PeriodMs * PeriodMs;
        }
    }

    /// <summary>Call it after a collection that followed <see cref="Finish"/> at once.</summary>
    public void NoteCollection(long microseconds)
    {
        long pause = microseconds - _startMicroseconds - WorkMicroseconds;
        if (pause > WorstCollectionMicroseconds)
        {
            WorstCollectionMicroseconds = pause < int.MaxValue ? (int)pause : int.MaxValue;
        }
    }

    /// <summary>How long to sleep until the next tick.</summary>
    public int SleepMs(long uptimeMs)
    {
        long sleepMs = _deadlineMs - uptimeMs;
        return sleepMs < ClockStepMs ? ClockStepMs : sleepMs > 2 * PeriodMs ? PeriodMs : (int)sleepMs;
    }
}
