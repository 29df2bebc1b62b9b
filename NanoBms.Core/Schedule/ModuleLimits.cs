using NanoBms.Core.Gauges;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Schedule;

/// <summary>Works out how much current one module may give and take.</summary>
internal sealed class ModuleLimits(Pack pack, Slot slot)
{
    // A little under each limit. The shunts may read 1 % either way.
    private const float Aim = 0.998f;

    // The INA219s may read 0.3 % low together, and a module may be 0.5 % over its limit.
    private const float FullAim = 0.9995f;

    // Keeps the taper's loop gain under 1 where the resistance is underestimated.
    private const float TaperMarginOhms = 0.01f;
    private const float TaperCapAmps = 30f;
    private const float TaperRecovery = 0.3f;

    // Under a ripple a module's voltage is known only this well.
    private const float RipplingFloorPart = 1.01f;
    private const float RipplingRiseAmps = 2f;
    private const float LookAheadRounds = 3f;
    private const float RiseNoiseVolts = 0.015f;

    // What an ampere lifts a lead-acid battery of 1 Ah by, in six rounds
    private const float PlateOhmAmpHours = 1.2f;
    private const float DitherAmps = 0.2f;

    // It overshoots more than lithium, so it is aimed lower and pulled back harder.
    private const float LeadAim = 0.999f;
    private const float OvershootGain = 2f;

    private const float UnprovenRiseAmps = 0.75f;
    private const float PausingFallAmps = 1.5f;

    // From a module's terminals to the bus, at full duty and full current.
    private const float LargestStageDropVolts = 1f;

    // Several times what a zeroed sensor is out by.
    private const float IdleAmps = 0.005f;

    // Far from both its ends, a module's limits stand for this long, unless its voltage moves by this much.
    private const int CalmMs = 4000;
    private const float CalmVolts = 0.05f;

    private readonly Pack _pack = pack;
    private readonly Slot _slot = slot;
    private readonly ChargeEnds _ends = new(pack, slot);

    // The currents that would put the module's terminals at its voltage limits, and the bus at bus.min_v
    private float _dischargeTaperAmps;
    private float _chargeTaperAmps;
    private float _busFloorAmps;

    private float _lastSourceVolts;
    private float _unprovenAmps;

    // Since the limits were worked out, and what they stand on. The revision is -1 where they do not stand.
    private int _ageMs;
    private int _calmRevision = -1;
    private float _calmVolts;

    public void TakeAdmission() => _slot.Plan.StageAmps = Aim * _pack.Config.Board.StageLimitAmps * _slot.Status.Admission;

    /// <summary>Returns whether the limits were worked out anew.</summary>
    public bool Update(int elapsedMs)
    {
        Slot slot = _slot;
        float movedVolts = slot.Estimate.Volts - _calmVolts;
        bool isUsual = slot.Faults.Reactions == Reaction.None && slot.Status.State == SlotState.Sharing
            && slot.LabelCheck.CeilingCellVolts >= LabelCheck.NoCeiling && slot.Orders.DisputedUntilMs <= _pack.Clock.Ms;
        if ((_ageMs += elapsedMs) < CalmMs && isUsual && _calmRevision == _pack.Config.Revision && movedVolts < CalmVolts && movedVolts > -CalmVolts)
        {
            return false;
        }

        Choose();
        _ageMs = 0;
        _calmVolts = slot.Estimate.Volts;
        _calmRevision = isUsual && IsFarFromEnds() ? _pack.Config.Revision : -1;
        return true;
    }

    private bool IsFarFromEnds()
    {
        SlotPlan plan = _slot.Plan;
        float amps = plan.StageAmps + (CalmVolts / (_slot.Estimate.Ohms + TaperMarginOhms));
        return _chargeTaperAmps > amps && _dischargeTaperAmps > amps && _busFloorAmps > amps && !plan.IsFull && !plan.IsEmpty;
    }

    private void Choose()
    {
        Slot slot = _slot;
        SlotPlan plan = slot.Plan;
        float lastSourceVolts = _lastSourceVolts;
        Taper();
        _ends.Track(_dischargeTaperAmps, _chargeTaperAmps, _ageMs);
        TakeAdmission();

        plan.DischargeAmps = Aim * slot.Config.DischargeAmps;
        plan.ChargeAmps = Aim * slot.Config.ChargeAmps;
        plan.DischargeCause = CurrentLimit.DischargeSetting;
        plan.ChargeCause = CurrentLimit.ChargeSetting;
        plan.IdleAmps = 0f;
        if (slot.Faults.Reactions != Reaction.None)
        {
            React(plan, slot.Faults.Reactions);
        }

        if (plan.IsEmpty || _dischargeTaperAmps < plan.DischargeAmps)
        {
            plan.DischargeAmps = plan.IsEmpty ? 0f : _dischargeTaperAmps;
            plan.DischargeCause = CurrentLimit.Voltage;
        }

        if (_busFloorAmps < plan.DischargeAmps)
        {
            plan.DischargeAmps = _busFloorAmps;
            plan.DischargeCause = CurrentLimit.BusFloor;
        }

        bool isResting = plan.IsFull && slot.Config.FloatVolts == 0f;
        if (isResting || _chargeTaperAmps < plan.ChargeAmps)
        {
            plan.ChargeAmps = isResting ? 0f : _chargeTaperAmps;
            plan.ChargeCause = CurrentLimit.Voltage;
        }

        if (slot.LabelCheck.CeilingCellVolts < LabelCheck.NoCeiling)
        {
            GoGently(_lastSourceVolts - lastSourceVolts - RiseNoiseVolts);
        }

        if (slot.Orders.DisputedUntilMs > 0 && slot.IsLabelDisputed(_pack.Clock))
        {
            plan.ChargeAmps = 0f;
            plan.ChargeCause = CurrentLimit.LabelCheck;
        }

        if (plan.ChargeAmps == 0f && plan.DischargeAmps > 0f && (_chargeTaperAmps == 0f || !isResting))
        {
            plan.IdleAmps = IdleAmps;
        }
    }

    private static void React(SlotPlan plan, Reaction reactions)
    {
        if ((reactions & (Reaction.Derate | Reaction.BlockDischarge)) != 0)
        {
            plan.DischargeAmps *= (reactions & Reaction.BlockDischarge) != 0 ? 0f : 0.5f;
            plan.DischargeCause = CurrentLimit.Fault;
        }

        if ((reactions & (Reaction.Derate | Reaction.BlockCharge)) != 0)
        {
            plan.ChargeAmps *= (reactions & Reaction.BlockCharge) != 0 ? 0f : 0.5f;
            plan.ChargeCause = CurrentLimit.Fault;
        }
    }

    /// <summary>Falls at once and recovers gently, so that noise errs on the safe side.</summary>
    private static float Follow(float amps, float wantedAmps) =>
        wantedAmps < amps ? wantedAmps > 0f ? wantedAmps : 0f : amps + (TaperRecovery * ((wantedAmps < TaperCapAmps ? wantedAmps : TaperCapAmps) - amps));

    /// <summary>Until a module has shown that it is what its label says, it has a lower ceiling, at which it is not full.</summary>
    private void GoGently(float riseVolts)
    {
        Slot slot = _slot;
        ModuleEstimate estimate = slot.Estimate;
        float headroomVolts = (slot.Config.Cells * slot.LabelCheck.CeilingCellVolts) - estimate.Volts - (riseVolts > 0f ? LookAheadRounds * riseVolts : 0f);
        float amps = (headroomVolts / (estimate.Ohms + TaperMarginOhms)) - estimate.BatteryAmps;

        // It rises slowly, since a battery that is full already has next to no headroom once a current flows. A pause begins as slowly, for the bus's sake.
        float mostAmps = !slot.LabelCheck.IsPausing ? _unprovenAmps + UnprovenRiseAmps
            : (_unprovenAmps < -estimate.BatteryAmps ? _unprovenAmps : -estimate.BatteryAmps) - PausingFallAmps;
        _unprovenAmps = Follow(_unprovenAmps, amps < mostAmps ? amps : mostAmps);
        if (_unprovenAmps < slot.Plan.ChargeAmps)
        {
            slot.Plan.ChargeAmps = _unprovenAmps;
            slot.Plan.ChargeCause = CurrentLimit.LabelCheck;
        }
    }

    /// <summary>Its plates are a capacitor, which would swing against a taper made for a resistor. This one goes on from its own last value, which has no dither in it.</summary>
    private void TaperLeadAcid(float headroomVolts, float riseVolts, float ohms)
    {
        ModuleEstimate estimate = _slot.Estimate;
        float amps = DitherAmps - estimate.BatteryAmps;
        amps = amps < _chargeTaperAmps ? amps : _chargeTaperAmps;
        float plateOhms = PlateOhmAmpHours / (_slot.Config.CapacityAh * (headroomVolts < 0f ? OvershootGain : 1f));
        amps += (headroomVolts - (LookAheadRounds * riseVolts)) / (ohms + plateOhms);
        _chargeTaperAmps = amps > 0f ? amps : 0f;
    }

    private void Taper()
    {
        Pack pack = _pack;
        Slot slot = _slot;
        BoardProfile board = pack.Config.Board;
        if (!board.IsReference)
        {
            _dischargeTaperAmps = _chargeTaperAmps = _busFloorAmps = TaperCapAmps;
            return;
        }

        // Early in the ramp the module carries next to nothing, and a reading 10 % low must not stall the start.
        ModuleEstimate estimate = slot.Estimate;
        float hopefulVolts = pack.Estimate.IsAdcCalibrated ? estimate.Volts : estimate.Volts * (1f + ModuleReading.UncalibratedError);
        float amps = estimate.BatteryAmps;
        float ohms = estimate.Ohms + TaperMarginOhms;
        float minVolts = slot.OwnBms.EmptyVolts > slot.Config.MinVolts ? slot.OwnBms.EmptyVolts : slot.Config.MinVolts;

        // Float moves with the temperature as absorption does.
        float maxVolts = FullAim * (slot.Plan.IsFull && slot.Config.FloatVolts > 0f ? estimate.MaxVolts - slot.Config.MaxVolts + slot.Config.FloatVolts : estimate.MaxVolts);
        maxVolts = slot.OwnBms.FullVolts < maxVolts ? slot.OwnBms.FullVolts : maxVolts;
        _dischargeTaperAmps = Follow(_dischargeTaperAmps, amps + ((hopefulVolts - (pack.Bus.IsRippling ? RipplingFloorPart * minVolts : minVolts)) / ohms));

        // A full battery runs away within a few rounds, so the taper looks ahead.
        float riseVolts = estimate.SourceVolts - _lastSourceVolts - RiseNoiseVolts;

        // The way back from a dip that the ADC caught, as under a short, is no rise.
        _lastSourceVolts = estimate.IsVoltsPrecise || riseVolts > 0f ? estimate.SourceVolts : _lastSourceVolts;
        riseVolts = riseVolts > 0f && amps < 0f ? riseVolts : 0f;
        if (slot.Config.FloatVolts > 0f)
        {
            // Across a step of the current, only the rougher rise is known.
            TaperLeadAcid((LeadAim * maxVolts) - estimate.Volts, estimate.RiseVolts != 0f ? estimate.RiseVolts : riseVolts, ohms);
        }
        else
        {
            maxVolts -= LookAheadRounds * riseVolts;

            // Under a ripple the resistance is not learned. Too low a guess would swing the taper between all and nothing.
            float wantedAmps = ((maxVolts - estimate.Volts) / ohms) - amps;
            _chargeTaperAmps = Follow(_chargeTaperAmps, pack.Bus.IsRippling && wantedAmps > _chargeTaperAmps + RipplingRiseAmps ? _chargeTaperAmps + RipplingRiseAmps : wantedAmps);
        }

        if (minVolts > pack.Config.MinBusVolts + LargestStageDropVolts)
        {
            _busFloorAmps = TaperCapAmps;
            return;
        }

        float stageOhms = board.BusSideOhms + StageModel.OhmsPerDutySquared;
        float floorVolts = (pack.Config.MinBusVolts + StageModel.DeadTimeVolts + (stageOhms * amps)) / board.MaxDuty;
        _busFloorAmps = Follow(_busFloorAmps, amps + ((hopefulVolts - floorVolts) / (ohms + stageOhms)));
    }
}
