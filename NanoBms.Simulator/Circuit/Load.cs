using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Circuit;

/// <summary>A load from the moment that it was attached.</summary>
internal sealed class Load(LoadSpec spec, double startSeconds)
{
    // Under this, an electronic load can no longer regulate and acts as a resistor.
    private const double DropOutVolts = 8;

    // A ripple as slow as this is followed step by step, like a profile.
    private const double SlowHertz = 5;

    private readonly double _siemens = spec is ResistorLoad resistor ? 1 / resistor.Ohms : 0;
    private readonly double _watts = spec is PowerLoad power ? power.Watts : 0;
    private readonly double _onVolts = Math.Max(spec.OnVolts, spec.OffVolts);
    private readonly Course? _profile = spec is ProfileLoad profile ? new(profile.Seconds, profile.Amps, startSeconds) : null;
    private readonly double _scale = spec is ProfileLoad scaled ? scaled.Scale : 1;
    private readonly bool _ripplesSlowly = spec.RippleHertz is > 0 and <= SlowHertz;
    private double _amps = spec is CurrentLoad current ? current.Amps : 0;
    private double _slowSine;
    private double _part = 1;

    public LoadSpec Spec { get; } = spec;

    /// <summary>From then on it changes by itself, and must be followed in small steps.</summary>
    public double HoldsUntilSeconds => _ripplesSlowly ? startSeconds : _profile?.HoldsUntilSeconds ?? double.PositiveInfinity;

    /// <summary>The ripple that is too fast to follow; zero where there is none.</summary>
    public double RippleRadiansPerSecond { get; } = spec.RippleHertz > SlowHertz ? Math.Tau * spec.RippleHertz : 0;

    /// <summary>By its own switch.</summary>
    public bool IsOn { get; private set; } = true;

    /// <summary>The lowest voltage at which it goes on as it is.</summary>
    public double HoldVolts => IsOn ? Spec.OffVolts : 0;

    public bool WouldSwitchAt(double volts) => _onVolts > 0 && (IsOn ? volts < Spec.OffVolts : volts >= _onVolts);

    /// <summary>Switches itself as the voltage that it has had until now asks.</summary>
    public void MoveTo(double seconds, double volts)
    {
        IsOn = seconds <= startSeconds ? volts >= _onVolts || _onVolts <= 0 : IsOn ^ WouldSwitchAt(volts);
        _amps = _profile is null ? _amps : _scale * _profile.At(seconds);
        _slowSine = _ripplesSlowly ? Math.Sin(Math.Tau * Spec.RippleHertz * seconds) : 0;
        Sway(0);
    }

    /// <summary>Puts it at a point of its fast ripple, from -1 to 1.</summary>
    public void Sway(double sine) => _part = IsOn ? 1 + _slowSine + sine : 0;

    /// <summary>Puts it at the mean of its fast ripple over a step.</summary>
    public void SwayOver(double fromSeconds, double seconds)
    {
        double halfRadians = 0.5 * RippleRadiansPerSecond * seconds;
        Sway(halfRadians > 0 ? Math.Sin((RippleRadiansPerSecond * fromSeconds) + halfRadians) * Math.Sin(halfRadians) / halfRadians : 0);
    }

    public double AmpsAt(double volts) => _part *
        ((_siemens * volts) + (volts >= DropOutVolts ? _amps + (_watts / volts) : (_amps + (_watts / DropOutVolts)) * volts / DropOutVolts));

    /// <summary>The voltage that it leaves of a source behind a resistance: the highest, where there are several.</summary>
    public double VoltsBehind(double sourceVolts, double ohms)
    {
        ohms *= _part;
        double divisor = 1 + (ohms * _siemens);
        double half = 0.5 * (sourceVolts - (ohms * _amps)) / divisor;
        double volts = _watts > 0 ? half + Math.Sqrt((half * half) - (ohms * _watts / divisor)) : 2 * half;
        return volts >= DropOutVolts ? volts : sourceVolts / (divisor + (ohms * (_amps + (_watts / DropOutVolts)) / DropOutVolts));
    }
}
