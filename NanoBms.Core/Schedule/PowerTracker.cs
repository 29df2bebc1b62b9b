using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Schedule;

/// <summary>
/// Finds the input voltage at which a weak source gives the most power, by trying a little above and below it in turn. Each try is compared
/// with the line through its two neighbours, so a sun that is rising or fading does not mislead it. A charger at its current limit
/// has no summit but a cliff, at its own voltage: there the search stands still, just short of the edge.
/// </summary>
internal sealed class PowerTracker(Pack pack)
{
    private const float DitherVolts = 0.12f;
    private const float LargestStepVolts = 0.3f;

    // A panel's power falls by about 1 % across the dither for each volt that it is off its best point.
    private const float StepVoltsPerSlope = 30f;

    // No panel loses this part of its power so near its best point.
    private const float CliffSlope = -0.03f;

    // A cliff that was met in a long step is approached again in short ones, which grow until it is met once more.
    private const float ShortStepVolts = 0.03f;
    private const float StepGrowth = 1.25f;
    private const float NearEnoughVolts = 0.1f;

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
    private float _lastStepVolts;
    private float _mostStepVolts;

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

    // While it stands, the power that it stands at
    private float _standWatts;
    private long _standUntilMs;

    /// <summary>The stage's input is not to be pulled under this.</summary>
    public float FloorVolts;

    /// <summary>The lower of the two voltages being tried.</summary>
    public float LowVolts;

    /// <summary>Whether it is charger.min_v that sets the floor.</summary>
    public bool IsAtLeastVolts;

    /// <summary>Whether the source's current hardly answers the search, so that the input may jump from one try to the next.</summary>
    public bool IsSoft;

    public void Start()
    {
        _centreVolts = float.MaxValue;
        FallBack();
        SetFloor();
        Leave();
    }

    /// <summary>Call whenever the duty is chosen and something else holds the current back.</summary>
    public void Leave()
    {
        _fromTick = _pack.Clock.Ticks;
        _samples = -1;
        _sumWatts = 0f;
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
            _samples = 0;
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
        if (watts < ChargerSpecs.IdleAmps * pack.Bus.Volts && (!_isHigh || _tries < 1))
        {
            // The sun has gone in so far that the panel no longer reaches this voltage.
            FallBack();
        }
        else if (_standWatts > 0f)
        {
            bool isSame = watts < (1f + StandPart) * _standWatts && watts > (1f - StandPart) * _standWatts;
            _standWatts = isSame && pack.Clock.Ms < _standUntilMs ? _standWatts : 0f;
        }
        else
        {
            _tries = now - _lastAtTick > LongestGapTicks ? 1 : _tries + 1;
            _isHigh = !_isHigh;
            if (_tries >= 3)
            {
                float betweenWatts = _earlierWatts + ((watts - _earlierWatts) * (_lastAtTick - _earlierAtTick) / (now - _earlierAtTick));
                float mostWatts = betweenWatts > _lastWatts ? betweenWatts : _lastWatts;
                Climb((_isHigh ? _lastWatts - betweenWatts : betweenWatts - _lastWatts) / (mostWatts > 0.1f ? mostWatts : 0.1f), mostWatts);
            }
        }

        _earlierWatts = _lastWatts;
        _earlierAtTick = _lastAtTick;
        _lastWatts = watts;
        _lastAtTick = now;
    }

    /// <param name="slope">By what part the higher voltage gives more power than the lower.</param>
    /// <param name="watts">What the better of the two gives.</param>
    private void Climb(float slope, float watts)
    {
        IsSoft = slope > CliffSlope;
        if (!IsSoft && _lastStepVolts > 0f)
        {
            _centreVolts -= _lastStepVolts;
            _standWatts = _lastStepVolts < NearEnoughVolts ? watts : 0f;
            _standUntilMs = _pack.Clock.Ms + StandMs;
            _mostStepVolts = ShortStepVolts;
            _lastStepVolts = 0f;
            _tries = 0;
            _isHigh = false;
            return;
        }

        float stepVolts = StepVoltsPerSlope * slope;
        _centreVolts += _lastStepVolts = stepVolts > _mostStepVolts ? _mostStepVolts : stepVolts < -_mostStepVolts ? -_mostStepVolts : stepVolts;
        _mostStepVolts = StepGrowth * _mostStepVolts < LargestStepVolts ? StepGrowth * _mostStepVolts : LargestStepVolts;
    }

    /// <summary>Starts afresh, a step under both the source's open voltage and the last try.</summary>
    private void FallBack()
    {
        float sourceVolts = _pack.Charger.Source.Volts;
        _centreVolts = (sourceVolts < _centreVolts ? sourceVolts : _centreVolts) - LargestStepVolts;
        _mostStepVolts = LargestStepVolts;
        _standWatts = _lastStepVolts = 0f;
        _tries = 0;
        _isHigh = false;
    }

    private void SetFloor()
    {
        Pack pack = _pack;
        float busVolts = pack.Outputs.RunningCount > 0 && pack.Bus.Volts < ChargerSpecs.LowestBusVolts ? pack.Bus.Volts : ChargerSpecs.LowestBusVolts;

        // The setting is for the source's terminals, which stand over the input by the stage's drop.
        float settingVolts = pack.Config.MinSourceVolts + MarginVolts - (ChargerSpecs.Ohms * pack.Bus.ChargerAmps);
        float leastVolts = settingVolts > busVolts + HeadroomVolts ? settingVolts : busVolts + HeadroomVolts;
        float ditherVolts = _standWatts > 0f ? 0f : DitherVolts;
        IsAtLeastVolts = _centreVolts - DitherVolts <= settingVolts;
        _centreVolts = _centreVolts - ditherVolts > leastVolts ? _centreVolts : leastVolts + ditherVolts;
        LowVolts = _centreVolts - ditherVolts;
        FloorVolts = _isHigh ? _centreVolts + ditherVolts : LowVolts;
    }
}
