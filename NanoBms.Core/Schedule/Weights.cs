using NanoBms.Core.Estimate;
using NanoBms.Core.Specs;
using NanoBms.Core.State;

namespace NanoBms.Core.Schedule;

/// <summary>Turns the policy into a weight per running module and direction. Only their ratios matter.</summary>
internal static class Weights
{
    // No weight is zero, so a module always takes what the others cannot, and no sum is zero.
    private const float LeastWeight = 1e-4f;

    // A gauge that has run out says little; the voltage limits decide from there.
    private const float LeastSoc = 0.002f;

    private const int RefreshMs = 1800;

    /// <summary>Charge moves slowly, so the weights need to follow only every two seconds, unless somebody is changing them.</summary>
    public static void Refresh(Pack pack, int elapsedMs)
    {
        pack.WeightsAgeMs += elapsedMs;
        if (pack.WeightsAgeMs >= RefreshMs || pack.SettledMs < RefreshMs || pack.UsesTrialWeights)
        {
            Update(pack);
        }
    }

    public static void Expire(Pack pack) => pack.WeightsAgeMs = RefreshMs;

    /// <summary>The shares are wrong from when a stage starts or stops until this has run.</summary>
    public static void Update(Pack pack)
    {
        Policy policy = pack.Config.Policy;
        Slot[] running = pack.Running;
        int count = pack.RunningCount;
        bool isByCharge = !pack.UsesTrialWeights && (policy == Policy.Energy || policy == Policy.Soc);
        float dischargeSum = 0f;
        float chargeSum = 0f;
        int weighed = 0;
        for (int k = 0; k < count; k++)
        {
            Slot slot = running[k];
            if (!isByCharge)
            {
                float weight = pack.UsesTrialWeights ? slot.TrialWeight : policy == Policy.Manual ? slot.Config.Weight : 1f;
                slot.DischargeWeight = slot.ChargeWeight = weight > LeastWeight ? weight : LeastWeight;
            }
            else if (slot.Gauge.HasSoc || HasSupposedSoc(slot, pack))
            {
                WeighByCharge(slot, policy);
            }
            else
            {
                continue;
            }

            dischargeSum += slot.DischargeWeight;
            chargeSum += slot.ChargeWeight;
            weighed++;
        }

        pack.DischargeWeights = dischargeSum;
        pack.ChargeWeights = chargeSum;
        pack.WeightsAgeMs = 0;
        pack.Effort += Effort.Weights;
        pack.ExpireShares();
        if (weighed < count)
        {
            WeighTheRest(pack, weighed > 0 ? dischargeSum / weighed : 1f, weighed > 0 ? chargeSum / weighed : 1f);
        }
    }

    /// <summary>A battery that joins a live bus has a supposed SOC before it takes any current.</summary>
    private static bool HasSupposedSoc(Slot slot, Pack pack) => slot.Gauge.IsBattery && pack.BusUpMs > 0;

    /// <summary>A supply takes an equal share, and so does a battery with no SOC during the start-up ramp.</summary>
    private static void WeighTheRest(Pack pack, float dischargeWeight, float chargeWeight)
    {
        for (int k = 0; k < pack.RunningCount; k++)
        {
            Slot slot = pack.Running[k];
            if (!slot.Gauge.HasSoc && !HasSupposedSoc(slot, pack))
            {
                pack.DischargeWeights += slot.DischargeWeight = dischargeWeight;
                pack.ChargeWeights += slot.ChargeWeight = chargeWeight;
            }
        }
    }

    private static void WeighByCharge(Slot slot, Policy policy)
    {
        Gauge gauge = slot.Gauge;
        if (policy == Policy.Soc)
        {
            slot.ChargeWeight = 1f / (slot.DischargeWeight = gauge.Soc > LeastSoc ? gauge.Soc : LeastSoc);
            return;
        }

        // The battery carries duty x the stage's current, and it is the batteries that must end together.
        float scale = gauge.CapacityAh / slot.AppliedDuty;
        float left = gauge.Soc - gauge.EmptySoc;
        float room = gauge.FullSoc - gauge.Soc;
        slot.DischargeWeight = scale * (left > LeastSoc ? left : LeastSoc);
        slot.ChargeWeight = scale * (room > LeastSoc ? room : LeastSoc);
    }
}
