using NanoBms.Core.Records;

namespace NanoBms.Core.Schedule;

/// <summary>
/// Divides the modules' current by weight. A module whose share would pass its limit is fixed there, and the others share the rest.
/// The result stands for as long as the current stays between <see cref="HoldFromAmps"/> and <see cref="HoldToAmps"/>.
/// </summary>
internal sealed class Shares(Pack pack, Lane[] lanes)
{
    // Added to each limit, so that nothing is divided by zero.
    private const float Tiny = 1e-4f;

    private const float NearLimitPart = 0.97f;

    // Around zero, the direction changes with the noise and does not matter.
    private const float ZeroBandNoises = 2f;

    // More than the dither, and less than a load step.
    private const float ThrottledBandAmps = 0.6f;

    private const float SparedPart = 0.01f;

    private readonly Pack _pack = pack;
    private readonly Lane[] _lanes = lanes;

    // While no limit is near, the current at which the first would be
    private float _clearAmps;

    public float HoldFromAmps;
    public float HoldToAmps;

    /// <summary>Whether the charger is holding back, so that the modules get just what they may take.</summary>
    public bool IsThrottled;

    public void Expire() => HoldToAmps = float.MinValue;

    public void SetThrottled(bool isThrottled)
    {
        IsThrottled = isThrottled;
        Expire();
    }

    public void TakeRunning()
    {
        SumRoom();
        SetThrottled(false);
    }

    public void TakeLimitsOf(Slot slot)
    {
        Pack pack = _pack;
        SlotPlan plan = slot.Plan;
        if (pack.Charger.Status.State >= ChargerState.Held && RoomOf(slot) != plan.RoomAmps)
        {
            SumRoom();
        }

        float clearAmps = plan.Share * _clearAmps;
        if (pack.Plan.IsNearLimits || IsThrottled || plan.StageAmps < clearAmps || (pack.Plan.IsCharging ? plan.ChargeAmps : plan.DischargeAmps) < clearAmps)
        {
            HoldToAmps = slot.Output.IsRunning ? float.MinValue : HoldToAmps;
        }
    }

    public void Divide()
    {
        Pack pack = _pack;
        PackPlan plan = pack.Plan;
        float amps = pack.Bus.ModuleAmps;
        float beyondRoomAmps = amps + plan.ChargeRoomAmps;
        plan.SurplusAmps = 0f;
        if (IsThrottled && beyondRoomAmps < ThrottledBandAmps && beyondRoomAmps > -ThrottledBandAmps)
        {
            FixAllAtChargeLimits();
            return;
        }

        bool charging = plan.IsCharging = amps < 0f;
        float sizeAmps = charging ? -amps : amps;
        float zeroBandAmps = ZeroBandNoises * pack.Config.Board.NoiseAmps;
        ShareByWeight(charging);
        plan.IsNearLimits = sizeAmps >= _clearAmps || _clearAmps < zeroBandAmps;
        if (!plan.IsNearLimits)
        {
            Hold(-zeroBandAmps, _clearAmps);
        }
        else if (sizeAmps < plan.CapacityAmps)
        {
            FixThoseOverTheirLimits(sizeAmps);
        }
        else
        {
            plan.SurplusAmps = sizeAmps - plan.CapacityAmps;
            Overload(charging && pack.Charger.Output.IsRunning);
        }

        if (IsThrottled)
        {
            Expire();
        }
    }

    private static float RoomOf(Slot slot) => slot.Output.IsRunning ? slot.BusSideAmps(slot.Plan.ChargeAmps) - slot.Plan.IdleAmps : slot.Plan.RoomAmps;

    private void SumRoom()
    {
        PackOutputs outputs = _pack.Outputs;
        float amps = 0f;
        for (int k = outputs.RunningCount; --k >= 0;)
        {
            Slot slot = outputs.Running[k];
            amps += slot.Plan.RoomAmps = RoomOf(slot);
        }

        _pack.Plan.ChargeRoomAmps = amps;
    }

    /// <summary>The range is of the current's size, in the direction that it flows now.</summary>
    private void Hold(float fromAmps, float toAmps)
    {
        HoldFromAmps = _pack.Plan.IsCharging ? -toAmps : fromAmps;
        HoldToAmps = _pack.Plan.IsCharging ? -fromAmps : toAmps;
    }

    /// <summary>The charger takes back whatever is left over. Sharing that alike in both directions keeps its dither from adding up in any module.</summary>
    private void FixAllAtChargeLimits()
    {
        PackPlan plan = _pack.Plan;
        int count = _pack.Outputs.RunningCount;
        plan.FixedAmps = -plan.ChargeRoomAmps;
        for (int k = 0; k < count; k++)
        {
            Lane lane = _lanes[k];
            lane.Assign(-lane.Slot.Plan.RoomAmps, 1f / count, true);
        }

        plan.IsCharging = true;
        plan.IsNearLimits = false;
        plan.CapacityAmps = plan.ChargeRoomAmps;
        Hold(plan.ChargeRoomAmps - ThrottledBandAmps, plan.ChargeRoomAmps + ThrottledBandAmps);
    }

    private void ShareByWeight(bool charging)
    {
        Lane[] lanes = _lanes;
        int count = _pack.Outputs.RunningCount;
        float weights = 0f;
        for (int k = 0; k < count; k++)
        {
            weights += charging ? lanes[k].ChargeWeight : lanes[k].DischargeWeight;
        }

        float capacityAmps = 0f;
        float clearAmps = float.MaxValue;
        for (int k = 0; k < count; k++)
        {
            Lane lane = lanes[k];
            Slot slot = lane.Slot;
            float batteryAmps = charging ? slot.Plan.ChargeAmps : slot.Plan.DischargeAmps;
            capacityAmps += lane.LimitAmps = slot.BusSideAmps(batteryAmps) + Tiny;
            lane.Assign(0f, (charging ? lane.ChargeWeight : lane.DischargeWeight) / weights, false);

            // At full duty a battery's limit is at its tightest on the bus side, so this holds at any duty.
            float fullAmps = (batteryAmps < slot.Plan.StageAmps ? batteryAmps : slot.Plan.StageAmps) / lane.Share;
            clearAmps = fullAmps < clearAmps ? fullAmps : clearAmps;
        }

        _pack.Plan.FixedAmps = 0f;
        _pack.Plan.CapacityAmps = capacityAmps;
        _clearAmps = NearLimitPart * clearAmps;
    }

    /// <summary>Fixing one module raises the others' shares, so they are fixed one at a time, the soonest first.</summary>
    private void FixThoseOverTheirLimits(float sizeAmps)
    {
        PackPlan plan = _pack.Plan;
        int count = _pack.Outputs.RunningCount;
        float fixedAmps = 0f;
        float freeShare = 1f;
        float fromAmps = 0f;
        float toAmps = 0f;
        for (int free = count; free > 0; free--)
        {
            Lane soonest = SoonestAtLimit(count, out freeShare);
            toAmps = fixedAmps + (freeShare * soonest.LimitAmps / soonest.Share);
            if (sizeAmps < toAmps || free == 1)
            {
                break;
            }

            fromAmps = toAmps;
            fixedAmps += soonest.LimitAmps;
            soonest.Assign(plan.IsCharging ? soonest.Slot.Plan.IdleAmps - soonest.LimitAmps : soonest.LimitAmps, 0f, true);
            plan.FixedAmps += soonest.FixedAmps;
        }

        for (int k = 0; k < count && fromAmps > 0f; k++)
        {
            Lane lane = _lanes[k];
            lane.Slot.Plan.Share = lane.Share /= freeShare;
        }

        // A battery's limit moves with its duty, which only these leave in peace.
        Hold(fromAmps, plan.Limit is BusLimit.Duty or BusLimit.MaxVolts or BusLimit.Source ? toAmps : fromAmps);
    }

    private Lane SoonestAtLimit(int count, out float freeShare)
    {
        Lane soonest = _lanes[0];
        float leastAmps = float.MaxValue;
        freeShare = 0f;
        for (int k = 0; k < count; k++)
        {
            Lane lane = _lanes[k];
            freeShare += lane.Share;
            if (lane.Share > 0f && lane.LimitAmps < leastAmps * lane.Share)
            {
                leastAmps = lane.LimitAmps / lane.Share;
                soonest = lane;
            }
        }

        return soonest;
    }

    /// <summary>A surplus that lasts is borne by all alike. One that the charger is about to take back stays where it is, but for the modules at their voltage limits.</summary>
    private void Overload(bool isPassing)
    {
        PackPlan plan = _pack.Plan;
        int count = _pack.Outputs.RunningCount;
        float weights = 0f;
        for (int k = 0; k < count; k++)
        {
            Lane lane = _lanes[k];
            float amps = isPassing && -lane.Current.Amps > lane.LimitAmps ? -lane.Current.Amps : lane.LimitAmps;
            weights += lane.Share = isPassing && lane.Slot.Plan.ChargeCause == CurrentLimit.Voltage ? SparedPart * amps : amps;
        }

        plan.FixedAmps = isPassing ? -plan.CapacityAmps : 0f;
        for (int k = 0; k < count; k++)
        {
            Lane lane = _lanes[k];
            lane.Assign(isPassing ? -lane.LimitAmps : 0f, lane.Share / weights, true);
        }

        Expire();
    }
}
