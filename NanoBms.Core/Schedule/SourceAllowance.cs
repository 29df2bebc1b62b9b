using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Schedule;

/// <summary>
/// The most that may be drawn from the source. It ramps up after each start, so that a brick which switches itself off
/// when overloaded shows where its limit is, and is then kept under it.
/// </summary>
internal sealed class SourceAllowance(Pack pack)
{
    private const float RampAmps = 0.1f;
    private const float SearchAmps = 0.002f;
    private const float Aim = 0.995f;

    // A source that returns this soon after it went at the allowance has hiccuped. One that stays away may be another.
    private const int HiccupMs = 6000;
    private const float AtAllowanceAmps = 0.6f;
    private const float FirstBackOffAmps = 0.1f;
    private const float BackOffAmps = 0.04f;
    private const float BackOffPart = 0.995f;
    private const float LeastAmps = 0.3f;

    // A loose plug can pass for a hiccup, so the limit is looked for again, ever more rarely.
    private const int FirstHoldMs = 60_000;
    private const int LongestHoldMs = 3_840_000;

    private const float NoCap = 100f;

    private readonly Pack _pack = pack;

    // At the source's terminals
    private float _allowedAmps;
    private float _capAmps = NoCap;
    private float _lastCapAmps;
    private float _lastAmps;

    private bool _wasAtAllowance;
    private long _drewAtMs;
    private long _capUntilMs;
    private int _holdMs;

    /// <summary>What decided the last <see cref="BusSideAmps"/>.</summary>
    public ChargerLimit Limit;

    /// <summary>On the bus side, by the stage's rating and charger.max_a alone.</summary>
    public float RatedAmps;

    private bool IsNearLastCap => _lastCapAmps > 0f && _allowedAmps >= _lastCapAmps && _allowedAmps < _lastCapAmps + AtAllowanceAmps;

    public void Start()
    {
        long nowMs = _pack.Clock.Ms;
        if (nowMs - _drewAtMs > HiccupMs)
        {
            _capAmps = NoCap;
            _lastCapAmps = _holdMs = 0;
        }
        else if (_wasAtAllowance)
        {
            _holdMs = _holdMs == 0 ? FirstHoldMs : _capAmps == NoCap && _holdMs < LongestHoldMs ? 4 * _holdMs : _holdMs;

            // Near the last cap the current had time to follow, and it was a peak of the dither.
            float amps = IsNearLastCap ? (BackOffPart * _allowedAmps) - BackOffAmps : _lastAmps - FirstBackOffAmps;
            _lastCapAmps = _capAmps = amps > LeastAmps ? amps : LeastAmps;
            _capUntilMs = nowMs + _holdMs;
        }

        _allowedAmps = 0f;
        _wasAtAllowance = false;
    }

    /// <summary>Call on every tick while the stage runs.</summary>
    public float BusSideAmps()
    {
        Pack pack = _pack;
        float duty = pack.Charger.Output.Duty;
        float settingAmps = Aim * pack.Config.MaxSourceAmps;
        RatedAmps = settingAmps < Aim * ChargerSpecs.RatedAmps * duty ? settingAmps / duty : Aim * ChargerSpecs.RatedAmps;
        if (_allowedAmps < ChargerSpecs.RatedAmps && Ramp(duty * pack.Bus.ChargerAmps) < RatedAmps * duty)
        {
            return _allowedAmps / duty;
        }

        _wasAtAllowance = false;
        Limit = RatedAmps < Aim * ChargerSpecs.RatedAmps ? ChargerLimit.MaxAmps : ChargerLimit.Rating;
        return RatedAmps;
    }

    private float Ramp(float amps)
    {
        long nowMs = _pack.Clock.Ms;
        if (amps > LeastAmps)
        {
            _lastAmps = amps;
            _drewAtMs = nowMs;
            _wasAtAllowance = amps > _allowedAmps - AtAllowanceAmps;
        }

        // It waits for a source that is still being pulled down to its first current.
        _capAmps = nowMs < _capUntilMs ? _capAmps : NoCap;
        _allowedAmps += IsNearLastCap ? SearchAmps : _pack.Charger.Plan.Limit != ChargerLimit.Ramp || amps > _allowedAmps - AtAllowanceAmps + (2f * RampAmps) ? RampAmps : 0.1f * RampAmps;
        _allowedAmps = _allowedAmps < _capAmps ? _allowedAmps : _capAmps;
        Limit = _allowedAmps < _capAmps ? ChargerLimit.Ramp : ChargerLimit.Hiccup;
        return _allowedAmps;
    }
}
