using NanoBms.Core.Drive;
using NanoBms.Core.Specs;
using NanoBms.Core.State;

namespace NanoBms.Core.Protect;

/// <summary>The protection step of every tick: gathers the symptoms, times them, and stops what must stop.</summary>
internal sealed class Protection(Pack pack, Switchgear switchgear, LatchGuard latch)
{
    private const float OverCurrentRatio = 1.3f;
    private const int LateMs = 160;

    // One long tick, such as a flash write, must not use up a debounce by itself.
    private const int LongestStepMs = 80;

    private readonly Pack _pack = pack;
    private readonly Switchgear _switchgear = switchgear;
    private readonly LatchGuard _latch = latch;
    private readonly KirchhoffCheck _kirchhoff = new(pack);

    public void Check(int elapsedMs)
    {
        Pack pack = _pack;
        Fault symptoms = pack.SlowSymptoms | pack.HeldSymptoms | _latch.Check(elapsedMs);
        if (pack.IsBusJammed)
        {
            symptoms |= Fault.I2cJam;
        }
        else
        {
            symptoms |= elapsedMs > LateMs ? Fault.Late : Fault.None;
            if (pack.RunningCount > 0)
            {
                symptoms |= _kirchhoff.Check();
                if (pack.IsNearLimits || pack.BusVolts < pack.Config.MinBusVolts)
                {
                    symptoms |= PowerSymptoms();
                }
            }

            // A bus sensor that is silent or clipped breaks Kirchhoff's law, so it needs no look while that holds.
            if (!pack.IsTrusted || pack.RunningCount == 0)
            {
                symptoms |= pack.BusSensor.SymptomsWithin(pack.Board.BusClipCounts);
            }
        }

        if (!pack.AreSlotsCalm || symptoms != pack.Faults.SettledSymptoms)
        {
            Examine(symptoms, elapsedMs < LongestStepMs ? elapsedMs : LongestStepMs);
        }
    }

    private void Examine(Fault symptoms, int stepMs)
    {
        FaultSet faults = _pack.Faults;
        _pack.Effort += Effort.Examination;
        symptoms |= CheckSlots(stepMs);
        if (symptoms != faults.SettledSymptoms)
        {
            _pack.Effort += Effort.FaultTimer;
            faults.Update(symptoms, stepMs);
            if ((faults.Reactions & Reaction.Stop) != 0)
            {
                _switchgear.StopAll();
            }
        }
    }

    /// <summary>Returns the symptoms that are the pack's rather than a slot's.</summary>
    private Fault CheckSlots(int stepMs)
    {
        Pack pack = _pack;
        BoardProfile board = pack.Board;
        float overAmps = OverCurrentRatio * board.StageLimitAmps;
        Fault packSymptoms = Fault.None;
        pack.AreSlotsCalm = true;
        foreach (Slot slot in pack.Slots)
        {
            Fault symptoms = slot.State == SlotState.Unset ? Fault.None : slot.Sensor.SymptomsWithin(board.SensorClipCounts) | slot.SlowSymptoms;
            float amps = slot.Amps < 0f ? -slot.Amps : slot.Amps;
            if (amps >= board.NoiseAmps)
            {
                slot.StallTicks = 0;
                if (amps > overAmps && slot.IsRunning)
                {
                    // Under a load that is too big for all, dropping one stage would only hand its current on.
                    packSymptoms |= pack.SurplusAmps > 0f ? Fault.OverCurrent : Fault.None;
                    symptoms |= pack.SurplusAmps > 0f ? Fault.None : Fault.OverCurrent;
                    pack.AreSlotsCalm = false;
                }
            }
            else if (slot.IsRunning && pack.IsTrusted)
            {
                CheckStall(slot);
            }

            FaultSet faults = slot.Faults;
            if (symptoms != faults.SettledSymptoms)
            {
                pack.AreSlotsCalm = false;
                pack.Effort += Effort.FaultTimer;
                Fault before = faults.Active;
                faults.Update(symptoms, stepMs);

                // Under a tiny load the others may only seem to carry it. This one's leaving shows whether they do.
                slot.IsRecheckAsked |= (faults.Active & ~before & Fault.UnderVoltage) != 0 && slot.State == SlotState.Sharing && pack.ChargeOfferedMs == 0;
                if ((faults.Reactions & Reaction.Stop) != 0 && slot.State > SlotState.Fault)
                {
                    _switchgear.Stop(slot, SlotState.Fault);
                }
            }
        }

        return packSymptoms;
    }

    private void CheckStall(Slot slot)
    {
        _pack.AreSlotsCalm = false;
        Stall stall = (slot.Faults.Muted & Fault.StageDead) == 0 ? StallCheck.Check(slot, _pack) : Stall.None;
        if (stall != Stall.None)
        {
            // Whether the stage or the module is at fault shows once the stage no longer back-drives its input.
            slot.HasStalled = stall == Stall.Refused;
            _switchgear.Stop(slot, SlotState.Checking);
        }
    }

    private Fault PowerSymptoms()
    {
        Pack pack = _pack;
        Fault symptoms = Fault.None;
        if (pack.SurplusAmps > 0.05f + (0.05f * pack.CapacityAmps))
        {
            symptoms = pack.TotalAmps > 0f ? Fault.Overload : pack.Charger < ChargerState.Closed ? Fault.BackFeed : Fault.None;
        }

        float minVolts = pack.Config.MinBusVolts;
        if (pack.BusVolts < minVolts)
        {
            bool isFolded = pack.IsNearLimits && (pack.TotalAmps > 0.94f * pack.CapacityAmps || (pack.Limit == BusLimit.FoldBack && pack.BusVolts < 0.5f * minVolts));
            if (isFolded || (pack.BusUpMs > 0 && pack.Limit != BusLimit.Ramp && pack.BusVolts < 0.93f * minVolts))
            {
                symptoms |= Fault.BusLow;
            }
        }

        return (symptoms & Fault.Shortage) != 0 && AreAllNearlyEmpty() ? Fault.Empty : symptoms;
    }

    /// <summary>Then trying again would only drain them further.</summary>
    private bool AreAllNearlyEmpty()
    {
        foreach (Slot slot in _pack.Slots)
        {
            if ((slot.IsRunning || slot.IsComingBack) && !slot.IsEmpty && !slot.Gauge.IsNearlyEmpty)
            {
                return false;
            }
        }

        return true;
    }
}
