using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Circuit;

/// <summary>
/// The stages, the load and the source on one bus. The filters settle in milliseconds, so each state is solved as a
/// static circuit; only the batteries, and a bus that nothing holds, have a memory.
/// </summary>
internal class PowerCircuit(Stage[] stages) : ICurrentBalance
{
    private const double BleedOhms = 4700;
    private const double ShortOhms = 0.005;
    private const double ClampOhms = 0.05;
    private const double FollowingSeconds = 0.01;

    // A load is followed from this long before it changes.
    private const double LeadSeconds = 0.1;

    // Where a stage conducts one way only, a fall of the bus is given this long, so that it does not wait for the next solution.
    private const double OneWaySeconds = 0.01;

    private readonly FallingRoot _root = new();
    private double _capacitorSiemens;
    private double _capacitorVolts;
    private bool _risesAtOnce;

    public Stage[] Stages { get; } = stages;

    public Load Load { get; set; } = new(new NoLoad(), 0);

    public virtual Source? Source { get; set; }

    /// <summary>In W/m².</summary>
    public Course Sun { get; set; } = new([0], [SolarPanel.LabelWattsPerSquareMetre], 0);

    /// <summary>Whether the source is joined to the bus, or to its stage where it has one.</summary>
    public virtual bool IsChargerConnected { get; set; }

    public bool IsShorted { get; set; }

    public bool IsLoadShorted { get; set; }

    /// <summary>Between the stages and the bus.</summary>
    public double ShuntOhms { get; init; }

    /// <summary>Where the TVS starts to conduct.</summary>
    public double ClampVolts { get; init; } = double.MaxValue;

    public Wave Bus { get; protected set; }

    public double BusVolts => Bus.Mean;

    /// <summary>What the modules' stages give together.</summary>
    public double BusAmps { get; private set; }

    /// <summary>Through the bus shunt.</summary>
    public Wave ShuntCurrent { get; protected set; }

    /// <summary>Into the load's terminals.</summary>
    public Wave LoadCurrent { get; protected set; }

    public virtual double LoadVolts => BusVolts;

    public virtual double BusFarads => 1e-3;

    /// <summary>When it must be solved again, though nothing is done to it.</summary>
    public virtual double ChangesAtSeconds => Math.Max(Seconds + FollowingSeconds, Load.WouldSwitchAt(LoadVolts) ? 0 : Load.HoldsUntilSeconds - LeadSeconds);

    /// <summary>The time of the last solution.</summary>
    protected double Seconds { get; private set; }

    /// <summary>Whether a stage set the bus from both sides in the last solution.</summary>
    protected bool IsHeld { get; private set; }

    /// <summary>Whether something besides the modules' stages can lift the bus.</summary>
    protected virtual bool IsFed => IsChargerConnected && Source is not null;

    public static PowerCircuit Of(StageKind kind) => kind switch
    {
        StageKind.Synchronous => new(Three<SynchronousStage>()) { ClampVolts = ReferenceCircuit.TvsVolts },
        StageKind.Diode => new(Three<DiodeStage>()) { ShuntOhms = 0.1, ClampVolts = 26 },
        _ => new(Three<IdealStage>()) { ClampVolts = 26 },
    };

    public static PowerCircuit WiredStraight() => new(Three<StraightWire>()) { IsChargerConnected = true };

    /// <summary>Lets the last solution's currents flow until then, and solves the circuit as it now stands.</summary>
    public void SolveAt(double seconds)
    {
        double elapsed = seconds - Seconds;
        Seconds = seconds;
        IsHeld = false;
        _risesAtOnce = IsFed;
        foreach (Stage stage in Stages)
        {
            stage.Module?.Pass(stage.ModuleAmps, elapsed);
            IsHeld |= stage.HoldsBus;
            _risesAtOnce |= stage.IsDriving;
        }

        Load.MoveTo(seconds, LoadVolts);
        Source?.MoveTo(seconds, Sun.At(seconds));
        Solve(elapsed);
    }

    public double SurplusAmps(double busVolts)
    {
        double drawnAmps = DrawnAmps(busVolts);
        double stageVolts = busVolts + (ShuntOhms * drawnAmps);
        double amps = -drawnAmps;
        foreach (Stage stage in Stages)
        {
            amps += stage.AmpsAt(stageVolts);
        }

        return amps;
    }

    protected static Stage[] Three<T>()
        where T : Stage, new() => [new T(), new T(), new T()];

    protected virtual void Solve(double elapsed) => SolveSteady(BusVolts, elapsed, BusFarads);

    /// <summary>A fast ripple is solved at its trough, its peak and its middle.</summary>
    protected void SolveSteady(double fromVolts, double elapsed, double farads)
    {
        _capacitorVolts = fromVolts;
        _capacitorSiemens = IsHeld ? 0 : farads / Math.Max(elapsed, _risesAtOnce ? OneWaySeconds : Moment.RoundingSeconds);
        if (Load is { RippleRadiansPerSecond: > 0, IsOn: true })
        {
            double swingVolts = Bus.Swing;
            SolveSwayed(fromVolts - swingVolts, Phase.Trough);
            SolveSwayed(fromVolts + swingVolts, Phase.Peak);
            SolveSwayed(fromVolts, Phase.Middle);
        }
        else
        {
            Settle(_root.Find(this, fromVolts), Phase.Steady);
        }
    }

    /// <summary>The state that stands for the step from now, with the bus's capacitors counted in full.</summary>
    protected void SolveStep(double fromVolts, double seconds)
    {
        _capacitorVolts = fromVolts;
        _capacitorSiemens = BusFarads / seconds;
        bool risesAtOnce = _risesAtOnce;
        _risesAtOnce = false;
        Settle(_root.Find(this, fromVolts), Phase.Steady);
        _risesAtOnce = risesAtOnce;
    }

    protected virtual double LoadAmpsAt(double busVolts) => Load.AmpsAt(busVolts) + (IsLoadShorted ? busVolts / ShortOhms : 0);

    protected virtual double SourceAmpsAt(double busVolts) => IsChargerConnected && Source is { } source ? source.AmpsAt(busVolts) : 0;

    /// <summary>Into a short of the bus, and its TVS.</summary>
    protected double LostAmpsAt(double busVolts) => (IsShorted ? busVolts / ShortOhms : 0) + (busVolts > ClampVolts ? (busVolts - ClampVolts) / ClampOhms : 0);

    /// <summary>Records what lies on the bus besides the modules' stages, which are already settled.</summary>
    protected virtual void SettleOthers(double busVolts, double stageAmps, Phase phase)
    {
        ShuntCurrent = ShuntCurrent.With(stageAmps, phase);
        LoadCurrent = LoadCurrent.With(LoadAmpsAt(busVolts), phase);
    }

    private void SolveSwayed(double fromVolts, Phase phase)
    {
        Load.Sway(phase.Sine);
        Settle(_root.Find(this, Math.Max(0, fromVolts)), phase);
    }

    private void Settle(double busVolts, Phase phase)
    {
        double stageVolts = ShuntOhms > 0 ? busVolts + (ShuntOhms * DrawnAmps(busVolts)) : busVolts;
        double amps = 0;
        BusAmps = 0;
        foreach (Stage stage in Stages)
        {
            amps += stage.Settle(stageVolts, phase);
            BusAmps += stage.Amps;
        }

        Bus = Bus.With(busVolts, phase);
        SettleOthers(busVolts, amps, phase);
    }

    private double DrawnAmps(double volts)
    {
        double amps = LoadAmpsAt(volts) + LostAmpsAt(volts) - SourceAmpsAt(volts);
        if (_capacitorSiemens > 0)
        {
            amps += (IsHeld ? 0 : volts / BleedOhms) + (_risesAtOnce && volts > _capacitorVolts ? 0 : _capacitorSiemens * (volts - _capacitorVolts));
        }

        return amps;
    }
}
