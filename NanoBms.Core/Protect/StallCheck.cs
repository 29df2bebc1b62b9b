using NanoBms.Core.Records;

namespace NanoBms.Core.Protect;

internal enum Stall
{
    None,

    /// <summary>Nothing was asked of it, but its duty has drifted so far that its module would come back with a surge.</summary>
    Adrift,

    /// <summary>Its input stayed at the module's voltage, so the stage does not switch.</summary>
    Dead,

    // Its input followed the duty, so the stage switches and the module does not conduct
    ChargeBlocked,
    DischargeBlocked,
}

/// <summary>
/// Notices a running stage whose current stays at zero however its duty is pushed.
/// Left alone, it would pull the bus down or boost its own input into the trip.
/// </summary>
internal sealed class StallCheck(Pack pack, Slot slot)
{
    // Three times the dead-time band, which a healthy stage must cross before its current answers.
    private const float RefusedVolts = 0.6f;
    private const float AdriftVolts = 0.15f;
    private const float HalfBandVolts = 0.1f;
    private const float ChargingAmps = 0.3f;
    private const float AskedNoises = 3f;

    // A lone stage is asked for nothing once the load has lost its bus.
    private const float CollapsedPart = 0.8f;
    private const float LeastCollapsedDuty = 0.3f;
    private const float LetGoPart = 0.95f;

    // A diode stage rightly gives nothing until the bus has come down to it.
    private const int DiodeTicks = 50;

    private readonly Pack _pack = pack;
    private readonly Slot _slot = slot;
    private int _ticks;
    private bool _wasAskedToCharge;

    // When its current stopped: what the module was known to have, and what the duty then made of the bus
    private float _moduleVolts;
    private float _matchedVolts;

    private bool IsMuted => (_slot.Faults.Muted & Fault.StageDead) != 0;

    private bool IsAlone => _pack.Outputs.RunningCount == 1 && !_pack.Charger.Output.IsRunning;

    public void Reset()
    {
        _ticks = 0;
        _slot.Faults.IsStalling = false;
    }

    /// <summary>Whether a joining module's voltage has fallen though it gives nothing. On a dead bus the other stages then lift its input, and hide that.</summary>
    public bool HasLetGo() =>
        _pack.Config.Board.IsReference && !IsMuted && _ticks > 0 && _slot.Module.RawVolts < LetGoPart * _slot.Module.OpenRawVolts;

    /// <summary>Call on each trusted tick in which the running stage shows no current.</summary>
    public Stall Check()
    {
        // Not against the ADC: with the module gone, that reads what the stage itself puts there.
        float busVolts = _pack.Bus.Volts;
        float duty = _slot.Output.Duty;
        if (!_pack.Config.Board.IsReference)
        {
            _ticks = IsAsked() ? _ticks + 1 : 0;
            return _ticks > DiodeTicks && !IsMuted ? Stall.Dead : Stall.None;
        }

        if (_ticks == 0)
        {
            // A charge that is cut off has lifted the bus already.
            ModuleEstimate estimate = _slot.Estimate;
            float chargedVolts = estimate.IsVoltsPrecise && estimate.BatteryAmps < -ChargingAmps ? estimate.Volts + HalfBandVolts : float.MaxValue;
            _moduleVolts = estimate.SourceVolts;
            _matchedVolts = busVolts / duty < chargedVolts ? busVolts / duty : chargedVolts;
        }

        float pushVolts = (duty * _matchedVolts) - busVolts;
        bool hasCollapsed = busVolts < CollapsedPart * duty * _moduleVolts && duty > LeastCollapsedDuty;
        if (hasCollapsed || pushVolts >= AdriftVolts || pushVolts <= -AdriftVolts)
        {
            return CheckPushed(pushVolts < 0f ? -pushVolts : pushVolts, hasCollapsed);
        }

        // What the ramp left of an error must not count against it once another stage has started.
        _matchedVolts = IsAlone ? busVolts / duty : _matchedVolts;
        _ticks = 1;
        _wasAskedToCharge = false;
        _slot.Faults.IsStalling = false;
        return Stall.None;
    }

    private bool IsAsked()
    {
        Pack pack = _pack;
        float amps = _slot.Plan.FixedAmps + (_slot.Plan.Share * (pack.Bus.ModuleAmps - pack.Plan.FixedAmps));
        return (amps < 0f ? -amps : amps) > AskedNoises * pack.Config.Board.NoiseAmps;
    }

    private Stall CheckPushed(float pushVolts, bool hasCollapsed)
    {
        Pack pack = _pack;
        float inputVolts = pack.Bus.Volts / _slot.Output.Duty;

        // A lone module's share is whatever flows, so it is the source that asks.
        bool isOffered = pack.Outputs.RunningCount == 1 && pack.Charger.Output.IsRunning && _slot.Plan.ChargeAmps > ChargingAmps && inputVolts > _matchedVolts;
        bool isAsked = hasCollapsed || isOffered || IsAsked();

        // Near its voltage limit the capacitor looks full, and the asking ends before the push has gone far.
        _wasAskedToCharge = inputVolts > _matchedVolts && (isAsked || (_wasAskedToCharge && _ticks > 0));
        bool isExcused = IsMuted || (!isAsked && !_wasAskedToCharge && (IsAlone || pack.Plan.Limit == BusLimit.Ramp || !pack.Bus.IsSteady));
        _matchedVolts = isExcused ? inputVolts : _matchedVolts;

        // A load step between the currents' conversion and the voltage's looks the same, but only for one tick.
        bool isStalling = _slot.Faults.IsStalling = !isExcused && (hasCollapsed || !isAsked || pushVolts >= RefusedVolts);
        _ticks = !isStalling ? 1 : _ticks < 1 ? 2 : _ticks + 1;
        if (_ticks is 2 or 3 && !isAsked)
        {
            // So does a resting module whose voltage recovers, but that one answers a nudge. A full tick may put the first off.
            pack.Safety.Doubted = _slot;
        }

        return _ticks <= (isAsked || _wasAskedToCharge ? 2 : 3) ? Stall.None : isAsked || _wasAskedToCharge ? Blame(hasCollapsed ? _moduleVolts : _matchedVolts, inputVolts) : Stall.Adrift;
    }

    private Stall Blame(float fromVolts, float toVolts)
    {
        Slot slot = _slot;
        float adcVolts = slot.Module.RawVolts * (slot.Estimate.IsAdcCalibrated ? slot.Estimate.AdcGain : _pack.Estimate.AdcGain);
        bool hasRisen = toVolts > fromVolts;
        bool hasFollowed = hasRisen == (adcVolts > 0.5f * (fromVolts + toVolts));

        // A module that lets nothing out takes no charge either, until its input has come up to its own voltage.
        bool isUnderModule = slot.Status.State == SlotState.Joining && slot.Module.RawVolts < slot.Module.OpenRawVolts;
        return !hasFollowed ? Stall.Dead : !hasRisen ? Stall.DischargeBlocked : isUnderModule ? Stall.Adrift : Stall.ChargeBlocked;
    }
}
