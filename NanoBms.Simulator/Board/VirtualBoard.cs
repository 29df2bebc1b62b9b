using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Board;

/// <summary>What happens around the board, on the board's time.</summary>
internal interface ITimeline
{
    long NextAt { get; }

    /// <summary>Does all that is due now. Returns false where the run is over.</summary>
    bool Reach(long now);
}

/// <summary>
/// Everything but the processor, and the time that they share. Time passes only when the firmware waits for
/// something, so a run needs no threads and is the same every time.
/// </summary>
internal sealed class VirtualBoard
{
    private const long SupplyHoldUp = 100 * Microseconds.PerMs;

    // At the source's terminals.
    private const double WakeVolts = 9.3;
    private const double HoldVolts = 8.5;

    private bool _isStale = true;
    private bool? _isFed;
    private long _supplyFailsAt = Microseconds.Never;

    public VirtualBoard(Scenario scenario, FlashDrive drive)
    {
        Tolerances tolerances = new(scenario.Seed, scenario.Sensors == SensorQuality.Ideal);
        if (scenario.Stage == StageKind.Synchronous)
        {
            Circuit = Reference = new ReferenceCircuit();
            Latch = new Latch();
            Expander = new Expander(() => !Reference.LoadSwitch.ShowsFault(Reference.BusVolts));
            Expander.Changed += OnExpanderChanged;
            Path = new GuardedPowerPath(Reference, Pins, Expander, Latch);
        }
        else
        {
            Circuit = PowerCircuit.Of(scenario.Stage);
            Path = new PowerPath(Circuit, Pins);
        }

        IsRevisionA = scenario.IsRevisionA;
        Sensors = new SensorBus(Expander, IsRevisionA, tolerances);
        Analog = new AnalogFrontEnd(tolerances);
        Drive = drive;
    }

    public long Now { get; private set; }

    public PowerCircuit Circuit { get; }

    public PowerPath Path { get; }

    /// <summary>The same circuit. Null on the bench board, like the latch and the expander.</summary>
    public ReferenceCircuit? Reference { get; }

    public Latch? Latch { get; }

    public Expander? Expander { get; }

    /// <summary>Of revision A it has the sensors and the arming pin. The rest is revision B's, so that firmware which took it for that would be seen to arm.</summary>
    public bool IsRevisionA { get; }

    public SensorBus Sensors { get; }

    public AnalogFrontEnd Analog { get; }

    public FlashDrive Drive { get; }

    public Pins Pins { get; } = new();

    public Uart Uart { get; } = new();

    public Rs485Bus Rs485 { get; } = new();

    /// <summary>The fault that stands on each slot's thermistor.</summary>
    public FaultKind?[] ThermistorFaults { get; } = new FaultKind?[Scenario.SlotCount];

    public long ButtonReleasedAt { get; set; }

    public bool IsPowered { get; private set; } = true;

    public bool IsHung { get; set; }

    /// <summary>Makes the next call into a device library throw.</summary>
    public bool IsExceptionDue { get; set; }

    /// <summary>Counts the processor's resets, so that firmware from before one can tell that it is dead.</summary>
    public int Resets { get; private set; }

    /// <summary>I2C transactions that followed a time-out while a gate was still asked for.</summary>
    public int TransfersAfterJamWithGatesOn { get; set; }

    public bool IsOver { get; private set; }

    /// <summary>Call after any change to the pins or the circuit.</summary>
    public void Disturb() => _isStale = true;

    /// <summary>Solves the circuit as it stands now.</summary>
    public void Settle()
    {
        if (Reference is not null)
        {
            Reference.IsLogicPowered = IsPowered;
        }

        Path.Settle(Now);
        Sensors.Sense(Now, Circuit);
        _isStale = false;
        WatchSupply();
    }

    /// <summary>Returns early at a reset, or at the end of the run.</summary>
    public void Wait(long microseconds, ITimeline timeline)
    {
        long until = Now + microseconds;
        int resets = Resets;
        while (!IsOver && Resets == resets && Now < until)
        {
            if (_isStale)
            {
                Settle();
                continue;
            }

            long changeAt = Math.Min(Path.NextChangeAt, Latch?.StarvesAt ?? Microseconds.Never);
            long resetAt = Math.Min(_supplyFailsAt, IsPowered && Latch is not null ? Latch.ResetsAt : Microseconds.Never);
            Now = Math.Min(Math.Min(until, timeline.NextAt), Math.Min(changeAt, resetAt));
            _isStale = Now >= changeAt;
            if (Now >= resetAt)
            {
                TimeOut();
            }

            IsOver = Now >= timeline.NextAt && !timeline.Reach(Now);
        }
    }

    public void Wake()
    {
        if (!IsPowered)
        {
            CyclePower();
        }
    }

    public void CyclePower()
    {
        IsPowered = true;
        _supplyFailsAt = Microseconds.Never;
        Sensors.PowerUp(Now);
        Latch?.PowerUp(Now);
        Pins.Reset();
        RestartProcessor();
    }

    /// <summary>The pins run on.</summary>
    public void RestartProcessor()
    {
        Resets++;
        IsHung = false;
        Uart.Close(Now);
        Rs485.Close(Now);
        Disturb();
    }

    private void OnExpanderChanged(int risen)
    {
        if ((risen & (1 << Wiring.Arm)) != 0)
        {
            Latch?.Arm();
        }

        Disturb();
    }

    /// <summary>A source wakes the logic, and keeps it up whatever the expander says. Without one it dies with the last module that feeds it, and wakes when that returns.</summary>
    private void WatchSupply()
    {
        double sourceVolts = Reference?.Input.TerminalVolts.Mean ?? 0;
        bool? wasFed = _isFed;
        _isFed = Reference is null ? null : LogicDrain.IsFed(Reference.Stages);
        bool isFailing = IsPowered && (Sensors.IsSupplyReleased || _isFed == false) && sourceVolts < HoldVolts;
        _supplyFailsAt = isFailing ? Math.Min(_supplyFailsAt, Now + SupplyHoldUp) : Microseconds.Never;
        if (sourceVolts >= WakeVolts || (wasFed == false && _isFed == true))
        {
            Wake();
        }
    }

    private void TimeOut()
    {
        if (Now >= _supplyFailsAt)
        {
            CyclePower();
            IsPowered = false;
        }
        else
        {
            Latch?.NoteReset(Now);
            Pins.Reset();
            RestartProcessor();
        }
    }
}
