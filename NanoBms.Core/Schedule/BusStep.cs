using NanoBms.Core.Specs;
using NanoBms.Core.State;

namespace NanoBms.Core.Schedule;

/// <summary>How far the bus moves in one tick: towards the optimum, unless a ramp, a ceiling or the current limits say less.</summary>
internal sealed class BusStep(Pack pack)
{
    private const float RampDutyPerTick = (float)BoardProfile.RampCounts / BoardProfile.FullDutyCounts;

    // Leaves each stage a part of its 0.25 V step for correcting its share.
    private const float FallVolts = 0.2f;

    // A charger at its voltage limit answers each volt with some ten amperes a stage.
    private const float GentleVolts = 0.04f;

    // Lets a pack whose limits are all zero hold an unloaded bus.
    private const float LeastCapacityAmps = 0.1f;

    private readonly Pack _pack = pack;
    private readonly ChargerHold _charger = new(pack);
    private float _stepVolts;

    /// <param name="stepVolts">The whole way to the optimum.</param>
    /// <param name="binding">The slot at its duty ceiling there.</param>
    public float Towards(float stepVolts, Slot binding)
    {
        Pack pack = _pack;
        pack.BindingSlot = binding;
        pack.Limit = BusLimit.Duty;

        // On a stiff bus a step changes the current, not the voltage, and the whole step would overshoot by this gain.
        float stiffGain = binding.Share * binding.Ohms * pack.StiffSiemens;
        _stepVolts = stiffGain > pack.FreeShare && !binding.IsLimited ? stepVolts * pack.FreeShare / stiffGain : stepVolts;

        float rampVolts = RampDutyPerTick * binding.SourceVolts / binding.VoltsPerBusVolt;
        if (rampVolts < _stepVolts)
        {
            Hold(rampVolts, BusLimit.Ramp);
        }

        if (pack.CeilingVolts - pack.BusVolts < _stepVolts)
        {
            HoldUnderCeiling();
        }

        if (pack.IsNearLimits)
        {
            HoldWithinLimits();
        }

        return _stepVolts < -FallVolts && pack.Board.IsReference ? -FallVolts : _stepVolts;
    }

    private void Hold(float stepVolts, BusLimit limit)
    {
        if (stepVolts < _stepVolts)
        {
            _stepVolts = stepVolts;
            _pack.Limit = limit;
        }
    }

    private void HoldUnderCeiling()
    {
        Pack pack = _pack;
        float stepVolts = pack.CeilingVolts - pack.BusVolts;
        bool isGentle = pack.CeilingLimit != BusLimit.MaxVolts || pack.TotalAmps < -LeastCapacityAmps;
        Hold(isGentle && stepVolts < -GentleVolts ? -GentleVolts : stepVolts, pack.CeilingLimit);
    }

    private void HoldWithinLimits()
    {
        Pack pack = _pack;
        float amps = pack.TotalAmps;
        float capacityAmps = pack.CapacityAmps > LeastCapacityAmps ? pack.CapacityAmps : LeastCapacityAmps;
        if (amps > 0.5f * capacityAmps)
        {
            // Half of the way, because a lower duty also raises the bus-side value of a battery's limit.
            Hold(0.5f * pack.BusVolts * ((capacityAmps / amps) - 1f), BusLimit.FoldBack);
        }
        else if (pack.Charger == ChargerState.Closed)
        {
            Hold(_charger.StepVolts(_stepVolts, capacityAmps), _charger.Limit);
        }
    }
}
