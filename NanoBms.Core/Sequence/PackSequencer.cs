using NanoBms.Core.Records;

namespace NanoBms.Core.Sequence;

/// <summary>
/// The sequencing step: the state of each slot, of the charger and of the load switch. It also does what the slots must do together:
/// lowering the bus for those that join, and starting them at once.
/// </summary>
internal sealed class PackSequencer
{
    // The disconnect's start delay and soft start.
    private const int ConnectMs = 160;

    // The load waits this long for modules that are about to join.
    private const int StragglerMs = 3000;

    // The bus overshoots by 2 V when the load switch gives up on a short. From this, that stays under the hardware's trip.
    private const float ClosingVolts = 15f;

    // From this, a try into a short that all four stages feed stays within the load FET's safe area.
    private const float RetryingVolts = 13f;
    private const int ClosingTicks = 10;

    private readonly Pack _pack;
    private readonly ChargerSequencer? _charger;
    private readonly PlainCharger? _plainCharger;
    private int _safetyRevision;
    private long _loadWantedSinceMs;

    public readonly SlotSequencer[] Slots;

    public PackSequencer(Pack pack, bool hasChargerStage)
    {
        _pack = pack;
        _charger = hasChargerStage ? new ChargerSequencer(pack) : null;
        _plainCharger = hasChargerStage ? null : new PlainCharger(pack);
        Slots = new SlotSequencer[pack.Slots.Length];
        foreach (Slot slot in pack.Slots)
        {
            Slots[slot.Index] = new SlotSequencer(pack, slot);
        }
    }

    /// <summary>Stops at once whatever a fault or an order forbids.</summary>
    public void TakeUpChanges()
    {
        Pack pack = _pack;
        _safetyRevision = pack.Safety.Revision;
        bool isAllOff = pack.Orders.IsHeldOff || pack.IsStoppedByFault;
        foreach (SlotSequencer slot in Slots)
        {
            slot.StopIfForbidden(isAllOff);
        }

        _charger?.StopIfForbidden(isAllOff);
        _plainCharger?.StopIfForbidden();
        SetLoad(pack.Status.IsLoadOn && MayCarryLoad());
    }

    /// <summary>Call on every tick, for what cannot wait for a turn.</summary>
    public void React()
    {
        Pack pack = _pack;
        if (_safetyRevision != pack.Safety.Revision)
        {
            TakeUpChanges();
        }

        if (pack.Charger.Status.State >= ChargerState.Checking)
        {
            _charger?.Follow();
            _plainCharger?.Follow();
        }
    }

    /// <summary>Call once a round.</summary>
    public void Step()
    {
        Pack pack = _pack;
        PackStatus status = pack.Status;
        status.Revision += pack.Bus.AreSwitchesInDoubt ? 1 : 0;
        bool isAnyComing = false;
        bool isAnyConnecting = false;
        bool isClosingOnLoad = pack.Config.Board.HasChargerAndLoad && (!pack.Outputs.IsLoadOn || pack.Clock.Ticks - pack.Outputs.LoadSwitchedAtTick < ClosingTicks);
        float closingVolts = (pack.Safety.Recent & Fault.LoadShort) != 0 ? RetryingVolts : ClosingVolts;
        status.CeilingVolts = isClosingOnLoad && closingVolts < pack.Config.MaxBusVolts ? closingVolts : pack.Config.MaxBusVolts;
        foreach (Slot slot in pack.Slots)
        {
            SlotState state = slot.Status.State;
            if (state is >= SlotState.Checking and <= SlotState.Connecting and not SlotState.Waiting)
            {
                isAnyComing = true;
                isAnyConnecting |= state == SlotState.Connecting && pack.Clock.Ms - slot.Status.SinceMs < ConnectMs;
            }
        }

        if (isAnyComing)
        {
            StartOrMakeRoom(pack.Outputs.IsLive || !isAnyConnecting);
        }

        if (!status.IsBusUp || !pack.Outputs.IsLive)
        {
            BusLimit limit = pack.Plan.Limit;
            status.IsBusUp = pack.Outputs.IsLive && limit > BusLimit.Ramp && (limit != BusLimit.FoldBack || pack.Bus.Volts >= pack.Config.MinBusVolts);
            status.BusUpSinceMs = pack.Clock.Ms;
        }

        if (!status.IsLoadOn)
        {
            bool isWanted = MayCarryLoad() && status.IsBusUp;
            _loadWantedSinceMs = isWanted ? _loadWantedSinceMs : pack.Clock.Ms;
            SetLoad(isWanted && !(isClosingOnLoad && pack.Bus.Volts > 1.02f * closingVolts) && (!isAnyComing || pack.Clock.Ms - _loadWantedSinceMs >= StragglerMs));
        }

        _charger?.Step(isAnyComing);
        _plainCharger?.Step(isAnyComing);
    }

    private void StartOrMakeRoom(bool mayStart)
    {
        Pack pack = _pack;
        mayStart &= pack.Safety.IsTrusted && pack.Bus.IsSteady && (pack.Outputs.IsLive || pack.Bus.Current.IsZeroed);
        foreach (Slot slot in pack.Slots)
        {
            SlotStatus status = slot.Status;
            bool isReady = mayStart && status.State == SlotState.Connecting && pack.Clock.Ms - status.SinceMs >= ConnectMs;
            if ((!isReady || !Slots[slot.Index].TryToStart()) && status.State is SlotState.Approaching or SlotState.Connecting && pack.Config.Board.IsReference)
            {
                float ceilingVolts = Admittance.CeilingVolts(slot, pack);
                pack.Status.CeilingVolts = ceilingVolts < pack.Status.CeilingVolts ? ceilingVolts : pack.Status.CeilingVolts;
            }
        }
    }

    private bool MayCarryLoad()
    {
        Pack pack = _pack;
        return !pack.Orders.IsLoadOffAsked && !pack.Orders.IsHeldOff && (pack.Safety.Reactions & (Reaction.Stop | Reaction.ShedLoad)) == 0;
    }

    private void SetLoad(bool isOn)
    {
        PackStatus status = _pack.Status;
        if (status.IsLoadOn != isOn)
        {
            status.IsLoadOn = isOn;
            _loadWantedSinceMs = _pack.Clock.Ms;
            status.Revision++;
        }
    }
}
