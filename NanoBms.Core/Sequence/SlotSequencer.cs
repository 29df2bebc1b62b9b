using NanoBms.Core.Records;

namespace NanoBms.Core.Sequence;

/// <summary>The state machine of one slot, stepped once in each of its turns.</summary>
internal sealed class SlotSequencer(Pack pack, Slot slot)
{
    private const int CheckMs = 600;
    private const int PasteMs = 2000;
    private const int JoinMs = 1600;

    // At no current, for the rest voltage, before a joining module takes up its share.
    private const int JoinRestMs = 700;
    private const float HandOverMs = 1000f;
    private const int BusSettleMs = 400;
    private const int SunkMs = 2000;

    private readonly Pack _pack = pack;
    private readonly Slot _slot = slot;
    private bool _wasAbsent;
    private bool _wasAble;
    private int _labels;
    private int _sunkMs;

    private long StateMs => _pack.Clock.Ms - _slot.Status.SinceMs;

    public void StopIfForbidden(bool isAllOff)
    {
        Slot slot = _slot;
        SlotState state = slot.Status.State;
        bool isRelabelled = _labels != slot.Config.Labels;
        _labels = slot.Config.Labels;
        bool cannotWait = slot.IsEjectAsked && slot.IsLabelDisputed(_pack.Clock);
        if (state > SlotState.Fault && (slot.Faults.Reactions & Reaction.Stop) != 0)
        {
            Enter(SlotState.Fault);
        }
        else if ((state > SlotState.Waiting && (isAllOff || slot.Faults.HasStalled || cannotWait)) || (state >= SlotState.Waiting && isRelabelled))
        {
            Enter(SlotState.Checking);
        }
    }

    public void Step(int elapsedMs)
    {
        Slot slot = _slot;
        if (slot.Status.State == SlotState.Sharing && !slot.Module.IsAbsent)
        {
            if (slot.Faults.WantsRecheck || slot.Estimate.WantsRecheck || slot.Current.WantsZeroing || MustLeave(elapsedMs))
            {
                Enter(SlotState.Leaving);
            }

            return;
        }

        SlotState barred = Bar();
        NoteAbility(barred is SlotState.Checking or SlotState.Stopped && !slot.Config.ContradictsSavedLabel);
        if (barred != SlotState.Checking)
        {
            Enter(barred);
        }
        else
        {
            Advance(elapsedMs);
        }
    }

    /// <summary>For a slot whose disconnect has closed. Returns whether its stage starts.</summary>
    public bool TryToStart()
    {
        if (!Admittance.IsBusLowEnoughFor(_slot, _pack) || Admittance.ReasonToWait(_slot, _pack) != WaitReason.None)
        {
            return false;
        }

        // With no other module there, it has nobody to take its share from.
        _slot.Status.Admission = _pack.Bus.Volts < BusReading.DeadVolts || _pack.Outputs.RunningCount == 0 ? 1f : 0f;
        Enter(SlotState.Joining);
        return true;
    }

    private void Enter(SlotState state)
    {
        SlotStatus status = _slot.Status;
        if (status.State == state)
        {
            return;
        }

        if (state == SlotState.Ejected)
        {
            _pack.Events.Post(EventKind.Ejected, _slot.Index + 1, "");
        }

        _pack.Status.Revision += state is SlotState.Connecting or SlotState.Joining || (state < SlotState.Connecting && status.State >= SlotState.Connecting) ? 1 : 0;
        status.State = state;
        status.SinceMs = _pack.Clock.Ms;
    }

    /// <summary>The off state whose cause stands, or <see cref="SlotState.Checking"/> where there is none.</summary>
    private SlotState Bar()
    {
        Pack pack = _pack;
        Slot slot = _slot;
        bool isAbsent = slot.Module.IsAbsent;
        if (isAbsent != _wasAbsent)
        {
            _wasAbsent = isAbsent;
            slot.Status.Wait = WaitReason.None;

            // A slot that is empty at power-up is no news.
            if (!isAbsent || slot.Status.State != SlotState.Unset)
            {
                pack.Events.Post(isAbsent ? EventKind.Removed : EventKind.Inserted, slot.Index + 1, "");
            }
        }

        return !pack.Config.IsBoardSet || slot.Config.Chemistry == null ? SlotState.Unset
            : isAbsent ? SlotState.Absent
            : slot.IsEjectAsked && !slot.Output.IsRunning ? SlotState.Ejected
            : pack.Orders.IsHeldOff ? SlotState.Stopped
            : (slot.Faults.Reactions & Reaction.Stop) != 0 ? SlotState.Fault
            : SlotState.Checking;
    }

    /// <summary>The pack may have dropped its load for want of this module, whatever kept it away.</summary>
    private void NoteAbility(bool isAble)
    {
        _pack.Status.Arrivals += isAble && !_wasAble ? 1 : 0;
        _wasAble = isAble;
    }

    private void Advance(int elapsedMs)
    {
        Slot slot = _slot;
        switch (slot.Status.State)
        {
            case SlotState.Joining:
                Join(elapsedMs);
                break;
            case SlotState.Leaving:
                Leave(elapsedMs);
                break;
            case SlotState.Checking:
                // Nothing starts in the middle of a paste.
                if (StateMs >= CheckMs && _pack.Clock.Ms - _pack.Orders.TypedAtMs >= PasteMs && slot.Current.IsZeroed && !slot.Faults.HasStalled)
                {
                    Approach();
                }

                break;
            case SlotState.Waiting:
            case SlotState.Approaching:
                Approach();
                break;
            case SlotState.Connecting:
                // The pack's turn starts it, together with any other that is ready.
                if ((slot.Status.Wait = Admittance.ReasonToWait(slot, _pack)) != WaitReason.None)
                {
                    Enter(SlotState.Checking);
                }

                break;
            default:
                Enter(SlotState.Checking);
                break;
        }
    }

    private void Approach()
    {
        Slot slot = _slot;
        slot.Status.Wait = Admittance.ReasonToWait(slot, _pack);

        // A rising bus would pass the module before the pack's turn had set a ceiling for it.
        bool willStayLow = slot.Status.State == SlotState.Approaching || _pack.Plan.Limit != BusLimit.Ramp;
        Enter(slot.Status.Wait != WaitReason.None ? SlotState.Waiting : willStayLow && Admittance.IsBusLowEnoughFor(slot, _pack) ? SlotState.Connecting : SlotState.Approaching);
    }

    private bool MustLeave(int elapsedMs)
    {
        Slot slot = _slot;
        _sunkMs = Admittance.HasSunk(slot, _pack) ? _sunkMs + elapsedMs : 0;
        if (_sunkMs < SunkMs)
        {
            return slot.IsEjectAsked;
        }

        _sunkMs = 0;
        slot.Status.Wait = WaitReason.TooLow;
        return true;
    }

    private void Join(int elapsedMs)
    {
        Pack pack = _pack;
        SlotStatus status = _slot.Status;
        float admission = StateMs > JoinRestMs ? status.Admission + (elapsedMs / HandOverMs) : status.Admission;
        if (MustLeave(elapsedMs))
        {
            Enter(SlotState.Leaving);
        }
        else if (StateMs >= JoinMs && pack.Status.IsBusUp && pack.Clock.Ms - pack.Status.BusUpSinceMs >= BusSettleMs)
        {
            status.Admission = 1f;
            Enter(SlotState.Sharing);
        }
        else
        {
            status.Admission = admission < 1f ? admission : 1f;
        }
    }

    private void Leave(int elapsedMs)
    {
        SlotStatus status = _slot.Status;
        if (status.Admission == 0f || (_pack.Outputs.RunningCount == 1 && !_pack.Charger.Output.IsRunning))
        {
            Enter(SlotState.Checking);
            return;
        }

        float admission = status.Admission - (elapsedMs / HandOverMs);
        status.Admission = admission > 0f ? admission : 0f;
    }
}
