using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Sequence;

/// <summary>Decides whether a healthy module may be on the bus now.</summary>
internal static class Admittance
{
    // What a calibrated ADC channel may be wrong by.
    private const float CeilingMargin = 0.99f;
    private const float CeilingSlackVolts = 0.05f;
    private const float TooLowHysteresisVolts = 0.3f;

    // A battery that is only just too low may join to be charged, or it could never come back.
    // Under a load it must keep the bus over where the load switch opens.
    private const float RechargePart = 0.94f;
    private const float LoadedRechargePart = 0.975f;

    /// <summary>The highest bus that the module can join without being charged through its body diode.</summary>
    public static float CeilingVolts(Slot slot, Pack pack)
    {
        float volts = pack.Config.Board.MaxDuty * slot.Estimate.SourceVolts * (pack.Estimate.IsAdcCalibrated ? CeilingMargin : 1f - ModuleReading.UncalibratedError);
        return pack.Estimate.IsAdcCalibrated || volts > pack.Config.MinBusVolts ? volts : pack.Config.MinBusVolts;
    }

    /// <summary>The bench board's stages start from duty 0 behind their diodes, on any bus.</summary>
    public static bool IsBusLowEnoughFor(Slot slot, Pack pack) => !pack.Config.Board.IsReference || pack.Bus.Volts < CeilingVolts(slot, pack) + CeilingSlackVolts;

    public static WaitReason ReasonToWait(Slot slot, Pack pack)
    {
        BoardProfile board = pack.Config.Board;
        if (slot.Config.ContradictsSavedLabel)
        {
            return WaitReason.UnsavedLabel;
        }

        if (pack.IsStoppedByFault)
        {
            return WaitReason.PackFault;
        }

        if (!board.IsReference)
        {
            return slot.Gauge.IsBattery ? WaitReason.NotASupply : IsTooLow(slot, pack, ModuleReading.UncalibratedError, 0f) ? WaitReason.TooLow : WaitReason.None;
        }

        if (!pack.Safety.IsArmed)
        {
            return board.HasChargerAndLoad && !pack.Charger.Source.IsFitted ? WaitReason.NotRevisionB : WaitReason.Latch;
        }

        if (slot.Faults.DischargeRefusals > 0 && !slot.MayDischarge && !pack.Charger.Output.IsRunning && board.HasChargerAndLoad)
        {
            return WaitReason.Drained;
        }

        bool isCalibrated = pack.Estimate.IsAdcCalibrated;
        float doubt = isCalibrated ? 0f : ModuleReading.UncalibratedError;
        if (IsTooLow(slot, pack, doubt, slot.Status.Wait == WaitReason.TooLow ? TooLowHysteresisVolts : 0f))
        {
            return WaitReason.TooLow;
        }

        if (!isCalibrated && IsTooLow(slot, pack, -doubt, 0f) && IsAnyOtherSureToHold(slot, pack))
        {
            return WaitReason.Uncalibrated;
        }

        // Behind a load switch and a diode, only a module can sink a current. With none there, a duty that errs upwards is safe.
        bool canMatchBus = pack.Bus.Volts < BusReading.DeadVolts || (pack.Outputs.RunningCount > 0 ? isCalibrated : board.HasChargerAndLoad);
        return canMatchBus ? WaitReason.None : WaitReason.BusLive;
    }

    /// <summary>Whether a running module has sunk so far that it should hand over its share and disconnect.</summary>
    public static bool HasSunk(Slot slot, Pack pack) =>
        slot.Plan.DischargeAmps < 0.1f && pack.Estimate.IsAdcCalibrated && IsTooLow(slot, pack, 0f, 0.05f);

    private static bool IsTooLow(Slot slot, Pack pack, float doubt, float marginVolts)
    {
        float topVolts = pack.Config.Board.MaxDuty * slot.Estimate.SourceVolts * (1f + doubt);
        float minVolts = pack.Config.MinBusVolts;
        float rechargeVolts = minVolts * (pack.Outputs.IsLoadOn && pack.Config.Board.HasChargerAndLoad ? LoadedRechargePart : RechargePart);
        return pack.Charger.Status.IsOffered && slot.Gauge.IsBattery ? topVolts < rechargeVolts : topVolts < minVolts + StageModel.DeadTimeVolts + marginVolts;
    }

    private static bool IsAnyOtherSureToHold(Slot doubtful, Pack pack)
    {
        foreach (Slot slot in pack.Slots)
        {
            if (slot != doubtful && slot.Status.State >= SlotState.Checking && !IsTooLow(slot, pack, -ModuleReading.UncalibratedError, 0f))
            {
                return true;
            }
        }

        return false;
    }
}
