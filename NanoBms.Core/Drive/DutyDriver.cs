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

    // Under a ripple a reading may still hold some of the duty before last, so a whole correction would overshoot.
    private const float RipplingGain = 0.6f;

    private const float DitherCounts = 2.5f;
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
        int before = output.DutyCounts;
        int counts = before + (change >= -DitherCounts && change <= DitherCounts ? (int)(change < 0f ? change - 0.5f : change + 0.5f) : LimitedStep(output, change, inputVolts));
        counts = counts > board.MaxDutyCounts ? board.MaxDutyCounts : counts < board.MinDutyCounts ? board.MinDutyCounts : counts;

        float carry = change - (counts - before);
        output.CarryCounts = carry > LargestCarryCounts ? LargestCarryCounts : carry < -LargestCarryCounts ? -LargestCarryCounts : carry;
        output.DutyCounts = counts;
        output.Duty = counts * (1f / BoardProfile.FullDutyCounts);
        return counts != before;
    }

    private int LimitedStep(StageOutput output, float change, float inputVolts)
    {
        if (!(change >= -SaneCounts && change <= SaneCounts))
        {
            throw new InvalidOperationException("A duty is not a number.");
        }

        Pack pack = _pack;
        BoardProfile board = pack.Config.Board;
        bool isCharger = output == pack.Charger.Output;
        bool isFalling = change < 0f;
        bool isFree = isFalling ? isCharger : !pack.Status.IsBusUp && board.HasChargerAndLoad;
        float mostCounts = board.IsReference ? (isFree ? FreeStepVolts * BoardProfile.FullDutyCounts : StepVolts * BoardProfile.FullDutyCounts) / inputVolts
            : isFalling ? BoardProfile.FullDutyCounts
            : BoardProfile.RampCounts;
        float counts = isFalling ? 0.5f - change : 0.5f + change;

        // The search for a source's best point moves the charger's duty all the time, and hardly its current.
        bool isSearch = isCharger && counts < mostCounts && pack.Charger.Plan.Limit is ChargerLimit.Source or ChargerLimit.MinVolts;
        if (!isSearch && (isFalling || output.DutyCounts < board.MaxDutyCounts))
        {
            pack.Outputs.MovedAtTick = pack.Clock.Ticks;
        }

        int step = (int)(counts < mostCounts ? counts : mostCounts);
        return isFalling ? -step : step;
    }
}
