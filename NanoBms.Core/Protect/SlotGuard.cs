using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Protect;

/// <summary>Finds one slot's faults: those of its current in any tick that looks unusual, and the rest in its turn.</summary>
internal sealed class SlotGuard(Pack pack, Slot slot, FaultTimers packTimers, FaultTimers chargerTimers)
{
    private const Fault Fast = SensorSymptoms.Fast | Fault.OverCurrent;
    private const Fault OfTheLabel = Fault.WrongVoltage | Fault.WrongLabel | Fault.OverVoltage | Fault.UnderVoltage;

    private const float OverCurrentRatio = 1.3f;
    private const int MostOverworkMs = 1600;

    // What the long window leaves of a ripple must not count.
    private const float OverworkSmoothing = 0.3f;

    // A stopped stage needs a moment before it no longer back-drives its input.
    private const int BackDriveMs = 300;

    private readonly Pack _pack = pack;
    private readonly Slot _slot = slot;
    private readonly FaultTimers _packTimers = packTimers;
    private readonly FaultTimers _chargerTimers = chargerTimers;
    private readonly StallCheck _stall = new(pack, slot);
    private Stall _verdict;
    private int _removals;
    private int _labels;
    private int _overworkMs;
    private float _smoothAmps;

    public readonly FaultTimers Timers = new(pack, slot.Faults, slot.Index + 1);

    public void TakeUpChanges(bool isClearAsked)
    {
        if (isClearAsked || _labels != _slot.Config.Labels)
        {
            _labels = _slot.Config.Labels;
            Timers.Clear(isClearAsked ? Fault.All : OfTheLabel);
        }
    }

    /// <summary>Returns whether the next tick must look again.</summary>
    public bool Examine(int stepMs)
    {
        CurrentReading current = _slot.Current;
        float amps = current.Amps < 0f ? -current.Amps : current.Amps;
        if (amps <= _pack.Config.Board.UsualAmps && current.Word >= 0 && Timers.Rising == Fault.None && _overworkMs == 0)
        {
            return false;
        }

        TimeOverwork(amps, stepMs);
        Fault symptoms = FastSymptoms(amps);
        if ((symptoms | Timers.Rising) != Fault.None)
        {
            Timers.Detect(Fast, symptoms, stepMs);
        }

        return (Timers.Rising & Fast) != Fault.None || _overworkMs > 0;
    }

    public void CheckStall()
    {
        Slot slot = _slot;
        float noiseAmps = _pack.Config.Board.NoiseAmps;
        if (slot.Current.Amps >= noiseAmps || slot.Current.Amps <= -noiseAmps || !slot.Output.IsRunning)
        {
            _stall.Reset();
        }
        else if (_pack.Safety.IsTrusted && _stall.Check() is Stall verdict and not Stall.None)
        {
            Stop(verdict);
        }
    }

    /// <summary>Call in each of the slot's turns to act.</summary>
    public void Watch(int elapsedMs)
    {
        Slot slot = _slot;
        SlotSafety faults = slot.Faults;
        if (slot.Status.State == SlotState.Joining && _stall.HasLetGo())
        {
            Stop(Stall.DischargeBlocked);
            return;
        }

        Fault symptoms = slot.Config.Chemistry == null ? Fault.None : ModuleSymptoms.Of(slot, _pack);
        if (!slot.Output.IsRunning)
        {
            WatchStopped();
        }

        if ((symptoms | Timers.Rising) != Fault.None)
        {
            Fault before = faults.Active;
            Timers.Detect(~Fast, symptoms, elapsedMs);

            // Under a tiny load the others may only seem to carry it. This one's leaving shows whether they do.
            faults.WantsRecheck |= (faults.Active & ~before & Fault.UnderVoltage) != 0 && slot.Status.State == SlotState.Sharing && !_pack.Charger.Status.IsOffered;
        }

        Timers.Recover(faults.Active == Fault.None ? symptoms : symptoms | FastSymptoms(0f), elapsedMs);
    }

    /// <summary>Whatever the schedule makes of it, and however often its cause changes, a stage is not left over its rating.</summary>
    private void TimeOverwork(float amps, int stepMs)
    {
        BoardProfile board = _pack.Config.Board;
        _smoothAmps = _overworkMs == 0 ? amps : _smoothAmps + (OverworkSmoothing * (amps - _smoothAmps));
        int overworkMs = _overworkMs + (_smoothAmps <= board.UsualAmps || !_slot.Output.IsRunning ? -stepMs : _smoothAmps > OverCurrentRatio * board.StageLimitAmps ? 3 * stepMs / 2 : stepMs);
        _overworkMs = overworkMs < 0 || overworkMs >= MostOverworkMs ? 0 : overworkMs;
        if (overworkMs < MostOverworkMs)
        {
            return;
        }

        // Dropping this stage would only hand its current on, unless it is another stage's.
        bool gives = _slot.Current.Amps > 0f;
        if (gives && (_pack.Bus.Current.Amps > board.UsualAmps || _pack.Outputs.RunningCount == 1))
        {
            _packTimers.Raise(Fault.Overload);
        }
        else
        {
            (!gives && _pack.Bus.ChargerAmps > board.UsualAmps ? _chargerTimers : Timers).Raise(Fault.OverCurrent);
        }
    }

    private Fault FastSymptoms(float amps)
    {
        Pack pack = _pack;
        BoardProfile board = pack.Config.Board;
        if (_slot.Status.State == SlotState.Unset || pack.Bus.IsJammed)
        {
            return Fault.None;
        }

        // Under a load that is too big for all, dropping one stage would only hand its current on.
        bool isOver = amps > OverCurrentRatio * board.StageLimitAmps && _slot.Output.IsRunning && pack.Plan.SurplusAmps == 0f && !pack.Bus.HasLoadTripped;
        return SensorSymptoms.OfReading(_slot.Current, board.SensorClipCounts) | (isOver ? Fault.OverCurrent : Fault.None);
    }

    private void Stop(Stall verdict)
    {
        _verdict = verdict;
        _slot.Faults.HasStalled = true;
        _pack.Safety.Revision++;
    }

    private void WatchStopped()
    {
        Slot slot = _slot;
        slot.Faults.WantsRecheck = false;
        if (_removals != slot.Module.Removals)
        {
            _removals = slot.Module.Removals;
            slot.Faults.HasStalled = false;
            Timers.Clear(Fault.All);
        }
        else if (slot.Faults.HasStalled && _pack.Clock.Ms - slot.Status.SinceMs >= BackDriveMs)
        {
            slot.Faults.HasStalled = false;
            if (slot.Module.HasVolts)
            {
                BlameStall();
            }
        }
    }

    /// <summary>A module that is gone or wholly open shows no voltage now, and has its own symptom.</summary>
    private void BlameStall()
    {
        SlotSafety faults = _slot.Faults;

        // A source has woken the board, and will close what opened when the module ran empty. On a dead bus that looks like a dead stage.
        bool isWaking = ModuleSymptoms.IsWokenBySource(_pack);
        if (isWaking && (_verdict == Stall.DischargeBlocked || (_verdict == Stall.Dead && _pack.Bus.Volts < BusReading.DeadVolts)))
        {
            faults.DischargeRefusals++;
        }
        else if (_verdict == Stall.Dead)
        {
            Timers.Raise(Fault.StageDead);
        }
        else if (_verdict == Stall.ChargeBlocked && !(isWaking && faults.DischargeRefusals > 0))
        {
            faults.ChargeRefusals++;
            Timers.Raise(Fault.NoCharge);
        }
        else if (_verdict == Stall.DischargeBlocked)
        {
            faults.DischargeRefusals++;
            Timers.Raise(Fault.UnderVoltage);
        }
    }
}
