using System;
using NanoBms.Core.Ports;
using NanoBms.Core.Specs;
using NanoBms.Core.State;

namespace NanoBms.Core.Drive;

/// <summary>
/// Turns the scheduled duties into 10-bit counts, within the ramp. One count moves up to a quarter of an ampere,
/// so each rounding error is carried into the next tick and the mean comes out exact.
/// </summary>
internal sealed class DutyDriver(Pack pack, IPowerOutputs outputs)
{
    // Enough to keep the mean exact at the duty ceiling, too little to wind up.
    private const float LargestCarryCounts = 1.5f;
    private const float SaneCounts = 1e6f;

    private readonly Pack _pack = pack;
    private readonly IPowerOutputs _outputs = outputs;

    public void Drive()
    {
        Slot[] running = _pack.Running;
        for (int k = _pack.RunningCount - 1; k >= 0; k--)
        {
            Slot slot = running[k];
            float change = slot.CarryCounts += (slot.Duty - slot.AppliedDuty) * BoardProfile.FullDutyCounts;

            // Only a range refuses NaN on both runtimes.
            if (!(change >= -0.5f && change <= 0.5f))
            {
                Move(slot, change);
            }
        }
    }

    private int LimitedStep(Slot slot, float change)
    {
        if (!(change >= -SaneCounts && change <= SaneCounts))
        {
            throw new InvalidOperationException("A duty is not a number.");
        }

        _pack.Effort += Effort.DutyStep;
        int step = (int)(change < 0f ? change - 0.5f : change + 0.5f);
        return step > slot.RiseCounts ? slot.RiseCounts : step < -slot.FallCounts ? -slot.FallCounts : step;
    }

    private void Move(Slot slot, float change)
    {
        bool isDither = change >= -1.5f && change <= 1.5f;
        int counts = slot.DutyCounts + (!isDither ? LimitedStep(slot, change) : change < 0f ? -1 : 1);
        BoardProfile board = _pack.Board;
        counts = counts > board.MaxDutyCounts ? board.MaxDutyCounts : counts < board.MinDutyCounts ? board.MinDutyCounts : counts;

        float carry = change - (counts - slot.DutyCounts);
        slot.CarryCounts = isDither ? carry : carry > LargestCarryCounts ? LargestCarryCounts : carry < -LargestCarryCounts ? -LargestCarryCounts : carry;
        if (counts != slot.DutyCounts)
        {
            slot.DutyCounts = counts;
            slot.AppliedDuty = counts * (1f / BoardProfile.FullDutyCounts);
            _outputs.SetDuty(slot.Index, counts);
        }
    }
}
