namespace NanoBms.Simulator.Board;

/// <summary>The reference board's latch and its two watchdog timers.</summary>
internal sealed class Latch
{
    private const long TripAfter = 750 * Microseconds.PerMs;
    private const long FirstResetAfter = 8000 * Microseconds.PerMs;
    private const long NextResetAfter = 14_000 * Microseconds.PerMs;

    public bool IsTripped { get; private set; } = true;

    /// <summary>How often it went from armed to tripped.</summary>
    public int Trips { get; private set; }

    /// <summary>What tripped it last.</summary>
    public string Cause { get; private set; } = "power-up";

    public long StarvesAt { get; private set; } = Microseconds.Never;

    public long ResetsAt { get; private set; } = FirstResetAfter;

    public void PowerUp(long now)
    {
        IsTripped = true;
        StarvesAt = Microseconds.Never;
        ResetsAt = now + FirstResetAfter;
    }

    public void Beat(long now, bool rising)
    {
        if (!rising)
        {
            StarvesAt = now + TripAfter;
            ResetsAt = now + FirstResetAfter;
        }
    }

    /// <summary>It takes only while the heartbeat's timer runs.</summary>
    public void Arm() => IsTripped &= StarvesAt == Microseconds.Never;

    public void Trip(string cause)
    {
        if (!IsTripped)
        {
            IsTripped = true;
            Trips++;
            Cause = cause;
        }
    }

    public void Starve()
    {
        Trip("no heartbeat");
        StarvesAt = Microseconds.Never;
    }

    public void NoteReset(long now) => ResetsAt = now + NextResetAfter;
}
