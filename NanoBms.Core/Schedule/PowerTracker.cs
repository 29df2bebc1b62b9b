using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Schedule;

/// <summary>
/// Finds the voltage at which a weak source gives the most power, by trying a little above and below it in turn. Each try is compared
/// with the line through its two neighbours, so a sun that is rising or fading does not mislead it. A charger at its current limit
/// has no summit but a cliff, at its own voltage: there the search stands still, just short of the edge.
/// </summary>
internal sealed class PowerTracker(Pack pack)
{
    private const float DitherVolts = 0.15f;
    private const float LargestStepVolts = 0.3f;

    // A panel's power falls by about 1 % across the dither for each volt that it is off its best point.
    private const float StepVoltsPerSlope = 30f;

    // No panel loses this part of its power so near its best point.
    private const float CliffSlope = -0.1f;

    // The first try is this far under the source's open voltage, and the first climb ends there.
    private const float StartVolts = 0.35f;

    private const int StandMs = 60_000;
    private const float StandPart = 0.1f;

    // A try settles, and is then measured, for this long each.
    private const int HalfTryTicks = 2;
    private const int RipplingHalfTryTicks = 6;
    private const int LongestGapTicks = 60;

    // A little over charger.min_v, and enough over the lowest bus for the duty to reach it.
    private const float MarginVolts = 0.1f;
    private const float HeadroomVolts = 0.4f;

    private readonly Pack _pack = pack;
    private float _centreVolts;
    private float _topVolts;
    private bool _isHigh;
    private int _ticks;
    private float _sumWatts;

    // The last two tries, and how many of them count
    private int _tries;
    private float _lastWatts;
    private float _earlierWatts;
    private int _lastAtTick;
    private int _earlierAtTick;

    // While it stands, the power that it stands at; and the highest voltage that a climb has found good
    private float _standWatts;
    private long _standUntilMs;
    private float _climbedVolts;

    /// <summary>The stage's input is not to be pulled under this.</summary>
    public float FloorVolts;

    /// <summary>The lower of the two voltages being tried.</summary>
    public float LowVolts;

    /// <summary>Whether it is charger.min_v that sets the floor.</summary>
    public bool IsAtLeastVolts;

    public void Start()
    {
        _topVolts = _pack.Charger.Source.Volts - StartVolts;
        _centreVolts = _topVolts - DitherVolts;
        _standWatts = _climbedVolts = _sumWatts = 0f;
        _tries = _ticks = 0;
        _isHigh = true;
        SetFloor();
    }

    /// <summary>Call on each tick in which the floor is what holds the current back. Returns the floor for the next.</summary>
    public float Follow()
    {
        BusReading bus = _pack.Bus;
        int halfTicks = bus.IsRippling ? RipplingHalfTryTicks : HalfTryTicks;
        if (++_ticks > halfTicks)
        {
            _sumWatts += bus.ChargerAmps * (bus.Volts + (ChargerSpecs.Ohms * bus.ChargerAmps));
            if (_ticks >= 2 * halfTicks)
            {
                EndTry(_sumWatts / (_ticks - halfTicks));
                _sumWatts = 0f;
                _ticks = 0;
                SetFloor();
            }
        }

        return FloorVolts;
    }

    private void EndTry(float watts)
    {
        Pack pack = _pack;
        int now = pack.Clock.Ticks;
        if (watts < ChargerSpecs.IdleAmps * pack.Bus.Volts)
        {
            // Over the cliff, or the sun has gone in so far that the panel no longer reaches this voltage.
            FallBack();
        }
        else if (_standWatts > 0f)
        {
            bool isSame = watts < (1f + StandPart) * _standWatts && watts > (1f - StandPart) * _standWatts;
            _standWatts = isSame && pack.Clock.Ms < _standUntilMs ? _standWatts : 0f;
            _tries = 0;
        }
        else
        {
            _tries = now - _lastAtTick > LongestGapTicks ? 1 : _tries + 1;
            if (_tries >= 3)
            {
                float betweenWatts = _earlierWatts + ((watts - _earlierWatts) * (_lastAtTick - _earlierAtTick) / (now - _earlierAtTick));
                Climb((_isHigh ? betweenWatts - _lastWatts : _lastWatts - betweenWatts) / (betweenWatts > _lastWatts ? betweenWatts : _lastWatts));
            }

            _isHigh = !_isHigh;
        }

        _earlierWatts = _lastWatts;
        _earlierAtTick = _lastAtTick;
        _lastWatts = watts;
        _lastAtTick = now;
    }

    /// <param name="slope">By what part the higher voltage gives more power than the lower.</param>
    private void Climb(float slope)
    {
        float stepVolts = StepVoltsPerSlope * slope;
        if (slope < CliffSlope && _climbedVolts > 0f)
        {
            Stand(_climbedVolts);
        }
        else if (slope > 0f && _centreVolts + DitherVolts >= _topVolts - 0.01f)
        {
            Stand(_topVolts);
        }
        else
        {
            _climbedVolts = slope > 0f ? _centreVolts : 0f;
            _centreVolts += stepVolts > LargestStepVolts ? LargestStepVolts : stepVolts < -LargestStepVolts ? -LargestStepVolts : stepVolts;
        }
    }

    private void FallBack()
    {
        if (_climbedVolts > 0f && _standWatts == 0f)
        {
            Stand(_climbedVolts);
            return;
        }

        float belowSourceVolts = _pack.Charger.Source.Volts - StartVolts;
        _centreVolts = (belowSourceVolts < _centreVolts ? belowSourceVolts : _centreVolts) - DitherVolts;
        _standWatts = 0f;
        _tries = 0;
    }

    private void Stand(float volts)
    {
        _centreVolts = volts;
        _topVolts = ChargerSpecs.MaxInputVolts;
        _climbedVolts = 0f;
        _standWatts = _lastWatts > _earlierWatts ? _lastWatts : _earlierWatts;
        _standUntilMs = _pack.Clock.Ms + StandMs;
    }

    private void SetFloor()
    {
        Pack pack = _pack;
        float busVolts = pack.Outputs.RunningCount > 0 && pack.Bus.Volts < ChargerSpecs.LowestBusVolts ? pack.Bus.Volts : ChargerSpecs.LowestBusVolts;
        float settingVolts = pack.Config.MinSourceVolts + MarginVolts;
        float leastVolts = settingVolts > busVolts + HeadroomVolts ? settingVolts : busVolts + HeadroomVolts;
        float ditherVolts = _standWatts > 0f ? 0f : DitherVolts;
        IsAtLeastVolts = _centreVolts - DitherVolts <= settingVolts;
        _centreVolts = _centreVolts - ditherVolts > leastVolts ? _centreVolts : leastVolts + ditherVolts;
        LowVolts = _centreVolts - ditherVolts;
        FloorVolts = _isHigh ? _centreVolts + ditherVolts : LowVolts;
    }
}
