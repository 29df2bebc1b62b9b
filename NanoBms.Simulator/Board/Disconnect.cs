namespace NanoBms.Simulator.Board;

/// <summary>Back-to-back FETs whose controller closes them after a delay, and only inside its voltage window.</summary>
internal sealed class Disconnect(double lowestVolts, double highestVolts, double hysteresis, long closingTime)
{
    private bool _isTooHigh;

    public bool IsClosed { get; private set; }

    /// <summary>Never, unless it is closing now.</summary>
    public long ClosesAt { get; private set; } = Microseconds.Never;

    /// <summary>An LTC4365: 36 ms of start delay, and then the soft start.</summary>
    public static Disconnect OfModule() => new(8.5, 18.5, 0.95, 55 * Microseconds.PerMs);

    /// <summary>The LM74800's cut-off.</summary>
    public static Disconnect OfSource() => new(4, 29, 0.92, 25 * Microseconds.PerMs);

    public bool Update(long now, bool isAsked, double inputVolts)
    {
        _isTooHigh = inputVolts > highestVolts * (_isTooHigh ? hysteresis : 1);
        bool isAllowed = isAsked && !_isTooHigh && inputVolts >= lowestVolts * (IsClosed ? hysteresis : 1);
        IsClosed = isAllowed && (IsClosed || now >= ClosesAt);
        ClosesAt = !isAllowed || IsClosed ? Microseconds.Never : Math.Min(ClosesAt, now + closingTime);
        return IsClosed;
    }
}
