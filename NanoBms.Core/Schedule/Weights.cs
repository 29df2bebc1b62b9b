using NanoBms.Core.Gauges;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Schedule;

/// <summary>Turns the policy into a weight per running module and direction.</summary>
internal sealed class Weights(Pack pack, Lane[] lanes)
{
    // No weight is zero, so a module always takes what the others cannot, and no sum is zero.
    private const float LeastWeight = 1e-4f;

    private const float SlightTrialWeight = 0.02f;

    // A gauge that has run out says little; the voltage limits decide from there.
    private const float LeastSoc = 0.002f;

    // Lead-acid takes hours over its last part whatever the source has, so it is sent ahead.
    private const float AbsorptionSoc = 0.15f;

    private const int RefreshMs = 1800;

    private readonly Pack _pack = pack;
    private readonly Lane[] _lanes = lanes;
    private int _ageMs;

    // Whether a module was joining or a trial was under way, when the weights were last set
    private bool _isUnsettled;

    /// <summary>Charge moves slowly, so the weights need to follow only every two seconds, unless something is changing them.</summary>
    public bool IsDue(int elapsedMs) =>
        (_ageMs += elapsedMs) >= RefreshMs || _isUnsettled || _pack.Trial.OddOne != null || _pack.Clock.Ms - _pack.Config.ChangedAtMs < RefreshMs;

    public void Update()
    {
        Pack pack = _pack;
        SharingTrial trial = pack.Trial;
        Policy policy = pack.Config.Policy;
        int count = pack.Outputs.RunningCount;
        float dischargeSum = 0f;
        float chargeSum = 0f;
        int weighed = 0;
        _ageMs = 0;
        _isUnsettled = trial.OddOne != null;
        for (int k = 0; k < count; k++)
        {
            Lane lane = _lanes[k];
            Slot slot = lane.Slot;
            _isUnsettled |= slot.Status.State == SlotState.Joining;
            if (trial.OddOne != null || policy is Policy.Equal or Policy.Manual)
            {
                float weight = trial.OddOne != null ? (slot == trial.OddOne) == trial.IsSpared ? SlightTrialWeight : 1f : policy == Policy.Manual ? slot.Config.Weight : 1f;
                lane.DischargeWeight = lane.ChargeWeight = weight > LeastWeight ? weight : LeastWeight;
            }
            else if (HasCharge(slot))
            {
                WeighByCharge(lane, policy);
            }
            else
            {
                continue;
            }

            dischargeSum += lane.DischargeWeight;
            chargeSum += lane.ChargeWeight;
            weighed++;
        }

        if (weighed < count)
        {
            WeighTheRest(weighed > 0 ? dischargeSum / weighed : 1f, weighed > 0 ? chargeSum / weighed : 1f);
        }
    }

    private static void WeighByCharge(Lane lane, Policy policy)
    {
        Slot slot = lane.Slot;
        Gauge gauge = slot.Gauge;
        if (policy == Policy.Soc)
        {
            lane.ChargeWeight = 1f / (lane.DischargeWeight = gauge.Soc > LeastSoc ? gauge.Soc : LeastSoc);
            return;
        }

        // The battery carries duty x the stage's current, and it is the batteries that must end together.
        float scale = gauge.CapacityAh / lane.Output.Duty;
        float left = gauge.Soc - slot.EmptySoc;
        float room = slot.FullSoc - gauge.Soc + (slot.Config.FloatVolts > 0f ? AbsorptionSoc : 0f);
        lane.DischargeWeight = scale * (left > LeastSoc ? left : LeastSoc);
        lane.ChargeWeight = scale * (room > LeastSoc ? room : LeastSoc);
    }

    /// <summary>A battery that joins a live bus has a supposed SOC before it takes any current.</summary>
    private bool HasCharge(Slot slot) => slot.Gauge.HasSoc || (slot.Gauge.IsBattery && _pack.Status.IsBusUp);

    /// <summary>A supply takes an equal share, and so does a battery with no SOC during the start-up ramp.</summary>
    private void WeighTheRest(float dischargeWeight, float chargeWeight)
    {
        for (int k = 0; k < _pack.Outputs.RunningCount; k++)
        {
            Lane lane = _lanes[k];
            if (!HasCharge(lane.Slot))
            {
                lane.DischargeWeight = dischargeWeight;
                lane.ChargeWeight = chargeWeight;
            }
        }
    }
}
