namespace NanoBms.Simulator.Circuit;

/// <summary>
/// The controller of the reference board's load switch, an LTC4365. Once it is asked and the bus has been in its window
/// for its delay, its FETs follow a ramp of their gate. Outside the window it opens at once, and so it retries by itself.
/// </summary>
internal sealed class LoadSwitch
{
    public const double OpeningVolts = 8.5;

    private const double HighestVolts = 18;
    private const double Hysteresis = 0.95;
    private const double SupplyVolts = 2.2;
    private const double DelaySeconds = 0.036;
    private const double RampVoltsPerSecond = 430;

    // Until the gate has risen to the FETs' threshold.
    private const double ThresholdSeconds = 0.006;

    private double _gateRisesAtSeconds = double.PositiveInfinity;
    private bool _isTooHigh;
    private double _tryJoules;

    public enum Position
    {
        Off,
        Waiting,

        /// <summary>The gate rises, but the FETs do not conduct yet.</summary>
        Starting,
        Ramping,
        On,
    }

    public Position State { get; private set; }

    public bool IsAsked { get; set; }

    public bool Conducts => State >= Position.Ramping;

    public double ChangesAtSeconds => State switch
    {
        Position.Waiting => _gateRisesAtSeconds,
        Position.Starting => _gateRisesAtSeconds + ThresholdSeconds,
        _ => double.PositiveInfinity,
    };

    /// <summary>How often its FETs have begun to conduct.</summary>
    public int Tries { get; private set; }

    /// <summary>The heat of all their ramps.</summary>
    public double Joules { get; private set; }

    public double WorstTryJoules { get; private set; }

    /// <summary>Its FAULT pin is low whenever it holds the gate down, but a dead bus leaves it no supply to pull with.</summary>
    public bool ShowsFault(double busVolts) => State <= Position.Waiting && busVolts > SupplyVolts;

    /// <summary>What the FETs let through at most, during the ramp.</summary>
    public double RampVolts(double seconds) => RampVoltsPerSecond * (seconds - _gateRisesAtSeconds - ThresholdSeconds);

    public void MoveTo(double seconds, double busVolts)
    {
        if (!IsAsked)
        {
            State = Position.Off;
        }
        else if (Moment.HasCome(ChangesAtSeconds, seconds) && ++State == Position.Ramping)
        {
            Tries++;
            _tryJoules = 0;
        }
        else if (State == Position.Ramping && RampVolts(seconds) >= busVolts)
        {
            State = Position.On;
        }
    }

    /// <summary>Returns true where this voltage has opened it while it conducted.</summary>
    public bool Watch(double seconds, double busVolts)
    {
        bool conducted = Conducts;
        _isTooHigh = busVolts > HighestVolts * (_isTooHigh ? Hysteresis : 1);
        if (!IsAsked || _isTooHigh || busVolts < (State == Position.Off ? OpeningVolts / Hysteresis : OpeningVolts))
        {
            State = Position.Off;
        }
        else if (State == Position.Off)
        {
            State = Position.Waiting;
            _gateRisesAtSeconds = seconds + DelaySeconds;
        }

        return conducted && !Conducts;
    }

    public void Heat(double joules)
    {
        Joules += joules;
        WorstTryJoules = Math.Max(WorstTryJoules, _tryJoules += joules);
    }
}
