using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Circuit;

/// <summary>A regulated supply behind its cable.</summary>
internal sealed class Charger(ChargerSpec spec) : Source(spec)
{
    private const double OwnOhms = 0.001;

    // A brick's protection lets a short overload pass.
    private const double OverloadSeconds = 0.01;
    private const double HiccupSeconds = 1;

    private readonly double _siemens = 1 / (OwnOhms + spec.Ohms);
    private double _changesAtSeconds = double.PositiveInfinity;
    private bool _isResting;

    /// <summary>How often it has switched itself off.</summary>
    public int Hiccups { get; private set; }

    public override double OpenVolts => _isResting ? 0 : spec.Volts;

    public override double LimitAmps => spec.Amps;

    public override double ChangesAtSeconds => _changesAtSeconds;

    public override double BestWatts
    {
        get
        {
            double amps = Math.Min(spec.Amps, 0.5 * spec.Volts * _siemens);
            return amps * (spec.Volts - (amps / _siemens));
        }
    }

    public override Tangent TangentAt(double volts) => new(OpenVolts * _siemens, _siemens);

    public override void MoveTo(double seconds, double sunWattsPerSquareMetre)
    {
        if (Moment.HasCome(_changesAtSeconds, seconds))
        {
            _isResting = !_isResting;
            Hiccups += _isResting ? 1 : 0;
            _changesAtSeconds = _isResting ? seconds + HiccupSeconds : double.PositiveInfinity;
        }
    }

    public override void Note(double seconds, bool isOverloaded)
    {
        if (spec.Hiccup && !_isResting)
        {
            _changesAtSeconds = isOverloaded ? Math.Min(_changesAtSeconds, seconds + OverloadSeconds) : double.PositiveInfinity;
        }
    }
}
