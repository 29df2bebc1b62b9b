using NanoBms.Core.Records;

namespace NanoBms.Core.Schedule;

/// <summary>One slot as the solver sees it. The running slots' lanes come first in the <see cref="Scheduler"/>'s array.</summary>
internal sealed class Lane(Slot slot) : Stage
{
    public readonly Slot Slot = slot;

    // At hand, because every tick needs them
    public readonly CurrentReading Current = slot.Current;
    public readonly StageOutput Output = slot.Output;
    public float FixedAmps;

    /// <summary>How far its module rises in a tick.</summary>
    public float DriftVolts;

    // Only their ratios matter
    public float DischargeWeight = 1f;
    public float ChargeWeight = 1f;

    /// <summary>On the bus side, in the direction that the modules' current flows.</summary>
    public float LimitAmps;

    /// <summary>Under this, a module that may take next to nothing is being charged.</summary>
    public float LeastAmps = float.MinValue;

    public void Assign(float fixedAmps, float share, bool isLimited)
    {
        SlotPlan plan = Slot.Plan;
        plan.FixedAmps = FixedAmps = fixedAmps;
        plan.Share = Share = share;
        plan.IsLimited = isLimited;
    }
}
