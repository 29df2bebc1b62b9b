using System;
using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Schedule;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Drive;

/// <summary>
/// Turns the scheduled duties into 10-bit counts, within the ramp. One count moves up to a quarter of an ampere,
/// so each rounding error is carried into the next tick and the mean comes out exact.
/// </summary>
internal sealed class DutyDriver(Pack pack, Lane[] lanes, IPowerOutputs outputs, IChargerAndLoad? chargerPort)
{
    // Enough to keep the mean exact at the duty ceiling, too little to wind up.
    private const float LargestCarryCounts = 1.5f;
    private const float SaneCounts = 1e6f;

    // A larger step rings the reference board's filter towards the trip. Without a load, or away from the source, there is more room.
    private const float StepVolts = 0.25f;
    private const float FreeStepVolts = 0.75f;

    // Under a ripple the readings are two ticks old, so a whole correction would overshoot.
    private const float RipplingGain = 0.25f;

    private const int DitherCounts = 2;
    private const float NudgeCounts = 6f;

    private readonly Pack _pack = pack;
    private readonly Lane[] _lanes = lanes;
    private readonly IPowerOutputs _outputs = outputs;
    private readonly IChargerAndLoad? _chargerPort = chargerPort;

    public void Drive()
    {
        Pack pack = _pack;
        Lane[] lanes = _lanes;
        float countsPerDuty = pack.Bus.IsRippling ? RipplingGain * BoardProfile.FullDutyCounts : BoardProfile.FullDutyCounts;
        if (pack.Safety.Doubted is Slot doubted)
        {
            doubted.Output.CarryCounts -= NudgeCounts;
        }

        for (int k = pack.Outputs.RunningCount; --k >= 0;)
        {
            Lane lane = lanes[k];
            StageOutput output = lane.Output;
            float change = output.CarryCounts += (lane.Duty - output.Duty) * countsPerDuty;

            // Only a range refuses NaN on both runtimes.
            if (!(change >= -0.5f && change <= 0.5f) && Move(output, change, lane.SourceVolts))
            {
                _outputs.SetDuty(lane.Slot.Index, output.DutyCounts);
            }
        }

        if (pack.Charger.Output.IsRunning)
        {
            DriveCharger(pack.Charger, countsPerDuty);
        }
    }

    private void DriveCharger(Charger charger, float countsPerDuty)
    {
        StageOutput output = charger.Output;
        float change = output.CarryCounts += (charger.Plan.Duty - output.Duty) * countsPerDuty;
        if (!(change >= -0.5f && change <= 0.5f) && Move(output, change, charger.Plan.InputVolts))
        {
            _chargerPort?.SetChargerDuty(output.DutyCounts);
        }
    }

    /// <summary>Returns whether the counts changed.</summary>
    private bool Move(StageOutput output, float change, float inputVolts)
    {
        BoardProfile board = _pack.Config.Board;
        int step = change < 0f ? -1 : 1;
        int counts = output.DutyCounts + step;
        if (change >= -1.5f && change <= 1.5f && counts <= board.MaxDutyCounts && counts >= board.MinDutyCounts)
        {
            output.CarryCounts = change - step;
        }
        else if ((counts = LimitedCounts(output, change, inputVolts)) == output.DutyCounts)
        {
            return false;
        }

        output.DutyCounts = counts;
        output.Duty = counts * (1f / BoardProfile.FullDutyCounts);
        return true;
    }

    private int LimitedCounts(StageOutput output, float change, float inputVolts)
    {
        if (!(change >= -SaneCounts && change <= SaneCounts))
        {
            throw new InvalidOperationException("A duty is not a number.");
        }

        Pack pack = _pack;
        BoardProfile board = pack.Config.Board;
        int step = (int)(change < 0f ? change - 0.5f : change + 0.5f);
        bool isFree = step < 0 ? output == pack.Charger.Output : board.HasChargerAndLoad && !pack.Status.IsBusUp;
        int most = board.IsReference ? (int)((isFree ? FreeStepVolts : StepVolts) * BoardProfile.FullDutyCounts / inputVolts)
            : step < 0 ? BoardProfile.FullDutyCounts
            : BoardProfile.RampCounts;
        int counts = output.DutyCounts + (step > most ? most : step < -most ? -most : step);
        counts = counts > board.MaxDutyCounts ? board.MaxDutyCounts : counts < board.MinDutyCounts ? board.MinDutyCounts : counts;

        // The search for a source's best point moves the charger's duty all the time, and hardly its current.
        bool isSearch = output == pack.Charger.Output && pack.Charger.Plan.Limit is ChargerLimit.Source or ChargerLimit.MinVolts && step <= most && step >= -most;
        if (!isSearch && (counts > output.DutyCounts + DitherCounts || counts < output.DutyCounts - DitherCounts))
        {
            pack.Outputs.MovedAtTick = pack.Clock.Ticks;
        }

        float carry = change - (counts - output.DutyCounts);
        output.CarryCounts = carry > LargestCarryCounts ? LargestCarryCounts : carry < -LargestCarryCounts ? -LargestCarryCounts : carry;
        return counts;
    }
}
