using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Protect;

/// <summary>The protection step: finds the pack's symptoms, and has each slot's and the charger's found. It switches nothing; it says what is forbidden.</summary>
internal sealed class Protection
{
    private const Fault Slow = Fault.SensorOffset | Fault.SensorReset | Fault.SensorFrozen | Fault.BusHigh | Fault.Empty;

    private const int LateMs = 160;

    // One long tick, such as a flash write, must not use up a debounce by itself.
    private const int LongestStepMs = 80;

    private const float BusHighVolts = 0.5f;

    // After bus.max_v is lowered, the bus gets this long per volt to follow.
    private const float FollowMsPerVolt = 2000f;

    private readonly Pack _pack;
    private readonly FaultTimers _timers;
    private readonly LatchGuard _latch;
    private readonly KirchhoffCheck _kirchhoff;
    private readonly LoadWatch _load;
    private readonly ReserveWatch _reserve;
    private readonly ChargerGuard _charger;
    private Fault _seenThisRound;
    private bool _isExamining = true;
    private bool _hadIdleStage;
    private float _allowedVolts;
    private int _clears;
    private int _arrivals;

    public readonly SlotGuard[] Slots;

    public Protection(Pack pack, IPowerOutputs outputs)
    {
        _pack = pack;
        _timers = new FaultTimers(pack, pack.Safety, 0);
        _charger = new ChargerGuard(pack);
        Slots = new SlotGuard[pack.Slots.Length];
        foreach (Slot slot in pack.Slots)
        {
            Slots[slot.Index] = new SlotGuard(pack, slot, _timers, _charger.Timers);
        }

        _latch = new LatchGuard(pack, outputs);
        _kirchhoff = new KirchhoffCheck(pack, _timers, Slots, _charger.Timers);
        _load = new LoadWatch(pack, _timers);
        _reserve = new ReserveWatch(pack);
    }

    public void TakeUpChanges()
    {
        bool isClearAsked = _clears != _pack.Orders.Clears;
        _clears = _pack.Orders.Clears;
        _isExamining = true;
        foreach (SlotGuard slot in Slots)
        {
            slot.TakeUpChanges(isClearAsked);
        }

        if (isClearAsked)
        {
            _timers.Clear(Fault.All);
            _charger.Timers.Clear(Fault.All);
        }
    }

    /// <summary>Call on every tick. Returns whether it had to look closer.</summary>
    public bool Check(int elapsedMs)
    {
        Pack pack = _pack;
        BusReading bus = pack.Bus;
        Fault symptoms = _latch.Check(elapsedMs) | _kirchhoff.Check() | (elapsedMs > LateMs ? Fault.Late : Fault.None);
        if (pack.Plan.IsNearLimits || bus.Volts < pack.Config.MinBusVolts || !pack.Outputs.IsLoadOn || bus.HasLoadTripped)
        {
            symptoms |= _load.Check();
        }

        if (symptoms == Fault.None && bus.IsUsual && !_isExamining)
        {
            return false;
        }

        Examine(symptoms, elapsedMs < LongestStepMs ? elapsedMs : LongestStepMs);
        return true;
    }

    /// <summary>Call on every tick, after <see cref="Check"/>. Returns whether there was an idle stage to look at.</summary>
    public bool CheckStalls()
    {
        if (!_pack.Bus.HasIdleStage && !_hadIdleStage)
        {
            return false;
        }

        _hadIdleStage = _pack.Bus.HasIdleStage;
        _pack.Safety.Doubted = null;
        foreach (SlotGuard slot in Slots)
        {
            slot.CheckStall();
        }

        return true;
    }

    /// <summary>Call once a round, after the source and the switches have been read.</summary>
    public void Watch(int elapsedMs)
    {
        Pack pack = _pack;
        if (_arrivals != pack.Status.Arrivals)
        {
            _arrivals = pack.Status.Arrivals;
            _timers.Clear(Fault.Shortage);
        }

        float followedVolts = _allowedVolts - (elapsedMs / FollowMsPerVolt);
        _allowedVolts = followedVolts > pack.Config.MaxBusVolts ? followedVolts : pack.Config.MaxBusVolts;

        Fault symptoms = SensorSymptoms.OfAudit(pack.Bus.Current, pack.Config.Board) | _reserve.Check(elapsedMs)
            | (pack.Bus.Current.DisagreesOnVolts ? Fault.SensorFrozen : Fault.None)
            | (pack.Bus.Volts > _allowedVolts + BusHighVolts && pack.Outputs.IsLive ? Fault.BusHigh : Fault.None);
        _timers.Detect(Slow, symptoms, elapsedMs);

        Fault standing = StandingSymptoms();
        _isExamining |= standing != Fault.None;
        _timers.Recover(symptoms | standing | _seenThisRound, elapsedMs);
        _seenThisRound = Fault.None;
        _charger.Watch(elapsedMs);
    }

    private void Examine(Fault symptoms, int stepMs)
    {
        Pack pack = _pack;
        BoardProfile board = pack.Config.Board;
        symptoms |= StandingSymptoms();
        if (pack.Bus.IsJammed || pack.Outputs.SwitchResult == Transfer.TimedOut)
        {
            // A jam also outlasts the watchdog, and leaves every reading stale.
            symptoms = (symptoms & ~(Fault.Latch | Fault.Late | Fault.Switches)) | Fault.I2cJam;
        }
        else
        {
            // The bench's three stages together can fill its bus sensor's range without any fault.
            symptoms |= SensorSymptoms.OfReading(pack.Bus.Current, board.IsReference ? board.BusClipCounts : int.MaxValue);
        }

        bool isTiming = _charger.Examine(stepMs);
        foreach (SlotGuard slot in Slots)
        {
            isTiming |= slot.Examine(stepMs);
        }

        if ((symptoms | _timers.Rising) != Fault.None)
        {
            _seenThisRound |= symptoms;
            _timers.Detect(~Slow, symptoms, stepMs);
        }

        _isExamining = isTiming || (_timers.Rising & ~Slow) != Fault.None;
    }

    private Fault StandingSymptoms()
    {
        Pack pack = _pack;
        return (pack.Stored.AreSettingsDamaged ? Fault.Storage : Fault.None)
            | (pack.History.FailedRuns > RunHistory.FailedRunsAllowed ? Fault.Restarts : Fault.None)
            | (pack.Bus.AreSwitchesInDoubt || pack.Outputs.SwitchResult != Transfer.Done ? Fault.Switches : Fault.None);
    }
}
