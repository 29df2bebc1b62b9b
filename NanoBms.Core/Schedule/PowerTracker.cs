using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Schedule;

/// <summary>
/// Finds the input voltage at which a weak source gives the most power. It lets the input walk down from the source's open voltage while the
/// power rises. A charger's stops rising at once, at its current limit, and the search stands still at that knee. A panel's flattens into
/// a summit, which is followed by trying a little above and below it in turn.
/// </summary>
internal sealed class PowerTracker(Pack pack)
{
    // The walk may go this far past the last mark, and sets the next where it has gained this much. The stage's dead time never takes so long.
    private const float WalkVolts = 0.3f;
    private const float MarkWatts = 1.5f;

    // Marks this close mean a stiff source, and the last of them a knee.
    private const float SteepVolts = 0.1f;
    private const float KneeMarginVolts = 0.08f;

    // A power that leaps by this factor between two marks is the sun's doing.
    private const float SunburstFactor = 1.6f;

    // Past the dead time a stiff source needs less of a walk, and a source just over the bus takes the bus down with it.
    private const float StiffWatts = 40f;
    private const float StiffWalkVolts = 0.18f;

    // A power that moves by this part comes from a source that has changed.
    private const float ChangedPart = 0.08f;

    // After standing at a knee the dither starts small, since each tenth of a volt over it takes an ampere away.
    private const float LeastDitherVolts = 0.02f;
    private const float MostDitherVolts = 0.12f;
    private const float DitherGrowth = 1.15f;

    // A panel's power falls by about 1 % across the dither for each volt that it is off its best point.
    private const float StepDithersPerSlope = 250f;
    private const float MostStepDithers = 2f;

    // No panel loses this part of its power so near its best point.
    private const float CliffSlope = -0.03f;
    private const float CliffWatts = -3f;

    private const float KneeSlope = -0.005f;
    private const float KneeWatts = -1f;
    private const int StandMs = 300_000;

    // A try settles, and is then measured, for this long each.
    private const int HalfTryTicks = 2;
    private const int RipplingHalfTryTicks = 6;
    private const int LongestGapTicks = 60;

    // A little over charger.min_v, and enough over the lowest bus for the duty to reach it.
    private const float MarginVolts = 0.1f;
    private const float HeadroomVolts = 0.4f;

    private readonly Pack _pack = pack;
    private float _centreVolts;
    private float _ditherVolts;
    private Search _search;

    // The try that is under way
    private bool _isHigh;
    private int _fromTick;
    private int _samples;
    private float _sumWatts;

    // The last two tries, and how many of them count
    private int _tries;
    private float _lastWatts;
    private float _earlierWatts;
    private int _lastAtTick;
    private int _earlierAtTick;

    // The power at the centre, while it walks or stands
    private float _markWatts;
    private bool _isSteep;
    private long _standUntilMs;

    /// <summary>The stage's input is not to be pulled under this.</summary>
    public float FloorVolts;

    /// <summary>The lower of the two voltages being tried.</summary>
    public float LowVolts;

    /// <summary>Whether it is charger.min_v that sets the floor.</summary>
    public bool IsAtLeastVolts;

    /// <summary>Whether the source's current hardly answers the search, so that the input may jump from one try to the next.</summary>
    public bool IsSoft;

    private enum Search
    {
        Walking,
        Standing,
        Climbing,
    }

    public void Start()
    {
        StartWalk(_pack.Charger.Source.Volts, 0f);
        _samples = -1;
    }

    /// <summary>Call whenever the duty is chosen, before the floor is read.</summary>
    /// <param name="inputVolts">Where the stage's input stands.</param>
    public void Mark(float inputVolts)
    {
        BusReading bus = _pack.Bus;
        if (_search == Search.Walking && bus.ChargerAmps * bus.Volts > _markWatts + MarkWatts)
        {
            float watts = bus.ChargerAmps * bus.Volts;
            StartWalk(inputVolts, watts, watts < SunburstFactor * _markWatts && (_centreVolts - inputVolts) * MarkWatts < SteepVolts * (watts - _markWatts));
        }
    }

    /// <summary>Call whenever the duty is chosen and something else holds the current back.</summary>
    public void Leave()
    {
        _samples = -1;
        IsSoft = false;
    }

    /// <summary>Call whenever the duty is chosen and the floor holds the current back. Returns the next floor.</summary>
    public float Follow()
    {
        BusReading bus = _pack.Bus;
        int halfTicks = bus.IsRippling ? RipplingHalfTryTicks : HalfTryTicks;
        int now = _pack.Clock.Ticks;
        if (_samples < 0)
        {
            _fromTick = now;
            _sumWatts = _samples = 0;
        }
        else if (now - _fromTick > halfTicks)
        {
            _sumWatts += bus.ChargerAmps * bus.Volts;
            _samples++;
            if (now - _fromTick >= 2 * halfTicks)
            {
                EndTry(_sumWatts / _samples, now);
                SetFloor();
                _fromTick = now;
                _sumWatts = _samples = 0;
            }
        }

        return FloorVolts;
    }

    private void EndTry(float watts, int now)
    {
        Pack pack = _pack;
        _tries = now - _lastAtTick > LongestGapTicks ? 1 : _tries + 1;
        if (watts < ChargerSpecs.IdleAmps * pack.Bus.Volts)
        {
            // The source no longer reaches this voltage, as when the sun has gone in.
            float sourceVolts = pack.Charger.Source.Volts;
            StartWalk(sourceVolts < FloorVolts ? sourceVolts : FloorVolts, 0f);
        }
        else if (_search == Search.Climbing)
        {
            Climb(watts, now);
        }
        else if (_search == Search.Walking)
        {
            EndWalk(watts);
        }
        else if ((HasChanged(watts) && HasChanged(_lastWatts)) || pack.Clock.Ms > _standUntilMs)
        {
            _isSteep = !HasChanged(watts);
            StartClimb(LeastDitherVolts);
        }

        _earlierWatts = _lastWatts;
        _earlierAtTick = _lastAtTick;
        _lastWatts = watts;
        _lastAtTick = now;
    }

    // A load step upsets one try, but not two.
    private bool HasChanged(float watts) => watts < (1f - ChangedPart) * _markWatts || watts > (1f + ChangedPart) * (_markWatts + MarkWatts);

    private void StartWalk(float volts, float watts, bool isSteep = false)
    {
        _search = Search.Walking;
        _centreVolts = volts;
        _markWatts = watts;
        _ditherVolts = 0f;
        _isSteep = isSteep;
        IsSoft = false;
        SetFloor();
    }

    private void EndWalk(float watts)
    {
        if (watts < (1f - ChangedPart) * _markWatts)
        {
            StartWalk(FloorVolts, watts);
        }
        else if (_isSteep)
        {
            Stand(_centreVolts - KneeMarginVolts);
        }
        else
        {
            _centreVolts = FloorVolts;
            StartClimb(MostDitherVolts);
        }
    }

    private void Stand(float volts)
    {
        _search = Search.Standing;
        _centreVolts = volts;
        _ditherVolts = 0f;
        _standUntilMs = _pack.Clock.Ms + StandMs;
        IsSoft = false;
    }

    private void StartClimb(float ditherVolts)
    {
        _search = Search.Climbing;
        _ditherVolts = ditherVolts;
        _tries = 0;
    }

    /// <summary>Compares the last try with the line through its two neighbours, so that a sun which is rising or fading does not mislead.</summary>
    private void Climb(float watts, int now)
    {
        _isHigh = !_isHigh;
        if (_tries < 3)
        {
            return;
        }

        float betweenWatts = _earlierWatts + ((watts - _earlierWatts) * (_lastAtTick - _earlierAtTick) / (now - _earlierAtTick));
        float higherGainsWatts = _isHigh ? _lastWatts - betweenWatts : betweenWatts - _lastWatts;
        float slope = higherGainsWatts / (betweenWatts > _lastWatts ? betweenWatts : _lastWatts);
        if (_isSteep && slope < KneeSlope && higherGainsWatts < KneeWatts && _ditherVolts < MostDitherVolts)
        {
            // The knee is about where it was, and the tries before these had not reached it.
            _markWatts = betweenWatts > _lastWatts ? betweenWatts : _lastWatts;
            Stand(LowVolts - _ditherVolts);
            return;
        }

        if (slope < CliffSlope && higherGainsWatts < CliffWatts)
        {
            // Either a knee, or the sun has just changed. The walk tells which.
            StartWalk(FloorVolts, watts);
            return;
        }

        float dithers = StepDithersPerSlope * slope;
        _centreVolts += _ditherVolts * (dithers > MostStepDithers ? MostStepDithers : dithers < -MostStepDithers ? -MostStepDithers : dithers);
        _ditherVolts = DitherGrowth * _ditherVolts < MostDitherVolts ? DitherGrowth * _ditherVolts : MostDitherVolts;
        IsSoft = true;
    }

    private void SetFloor()
    {
        Pack pack = _pack;
        float busVolts = pack.Outputs.RunningCount > 0 && pack.Bus.Volts < ChargerSpecs.LowestBusVolts ? pack.Bus.Volts : ChargerSpecs.LowestBusVolts;

        // The setting is for the source's terminals, which stand over the input by the stage's drop.
        float settingVolts = pack.Config.MinSourceVolts + MarginVolts - (ChargerSpecs.Ohms * pack.Bus.ChargerAmps);
        float leastVolts = settingVolts > busVolts + HeadroomVolts ? settingVolts : busVolts + HeadroomVolts;
        float lowVolts = _centreVolts - (_search != Search.Walking ? _ditherVolts : _isSteep && _markWatts > StiffWatts ? StiffWalkVolts : WalkVolts);
        IsAtLeastVolts = lowVolts - MostDitherVolts <= settingVolts;
        LowVolts = lowVolts > leastVolts ? lowVolts : leastVolts;
        _centreVolts = _centreVolts > LowVolts + _ditherVolts ? _centreVolts : LowVolts + _ditherVolts;
        FloorVolts = _isHigh ? LowVolts + (2f * _ditherVolts) : LowVolts;
    }
}
