using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Circuit;

/// <summary>The protection inside a module. Each of its two switches blocks one way, and closes once current has flowed the other.</summary>
internal sealed class OwnBms(ModuleSpec spec)
{
    private const double DelaySeconds = 1;
    private const double HighReleasePart = 0.005;
    private const double LowReleasePart = 0.001;

    private readonly Switch _charge = new(HighReleasePart * spec.CapacityAh);
    private readonly Switch _discharge = new(LowReleasePart * spec.CapacityAh);

    public bool BlocksCharge => _charge.IsOpen;

    public bool BlocksDischarge => _discharge.IsOpen;

    /// <summary>How often either switch has opened.</summary>
    public int Openings => _charge.Openings + _discharge.Openings;

    /// <summary>Positive amps discharge.</summary>
    public void Watch(double terminalVolts, double amps, double seconds)
    {
        _charge.Watch(terminalVolts > spec.BmsHighVolts, amps + spec.DrainAmps, seconds);
        _discharge.Watch(terminalVolts < spec.BmsLowVolts, -amps, seconds);
    }

    private sealed class Switch(double releaseAh)
    {
        private double _beyondSeconds;
        private double _owedAh;

        public bool IsOpen => _owedAh > 0;

        public int Openings { get; private set; }

        public void Watch(bool isBeyond, double relievingAmps, double seconds)
        {
            if (IsOpen)
            {
                _owedAh -= Math.Max(0, relievingAmps) * seconds / 3600;
                return;
            }

            _beyondSeconds = isBeyond ? _beyondSeconds + seconds : 0;
            if (_beyondSeconds >= DelaySeconds)
            {
                (_owedAh, _beyondSeconds) = (releaseAh, 0);
                Openings++;
            }
        }
    }
}
