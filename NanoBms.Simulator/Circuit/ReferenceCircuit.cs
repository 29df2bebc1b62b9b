namespace NanoBms.Simulator.Circuit;

/// <summary>
/// The reference board's circuit: the source has a stage of its own, and the load a switch. What that switch does takes
/// milliseconds and depends on the capacitors, so its ramp and any deep fall of the bus are followed in steps.
/// </summary>
internal sealed class ReferenceCircuit : PowerCircuit
{
    public const double TvsVolts = 20;

    private const double StepSeconds = 250e-6;

    // A static solution that is this far from the capacitors' voltages starts the steps, and one this near ends them.
    private const double FarVolts = 1;
    private const double NearVolts = 0.05;

    // A bus that nothing holds is followed in steps while its capacitors give more than this.
    private const double FloatingAmps = 0.05;

    // The part of the undamped swing that is left when the load is cut from stages at their limit.
    private const double OvershootPart = 0.85;

    private const double DrainSeconds = 0.2;

    private readonly Outlet _outlet = new();
    private double _stepFromVolts;
    private double _stepEndsAtSeconds = double.PositiveInfinity;
    private double _drainDueSeconds;

    public ReferenceCircuit()
        : base(Three<SynchronousStage>()) => ClampVolts = TvsVolts;

    public ChargerStage Input { get; } = new();

    public LoadSwitch LoadSwitch { get; } = new();

    public bool IsLogicPowered { get; set; } = true;

    /// <summary>How far the bus swings past the last solution, where the load switch has just opened under load.</summary>
    public double OvershootVolts { get; private set; }

    public override Source? Source
    {
        get => Input.Source;
        set => (Input.Source, _drainDueSeconds) = (value, 0);
    }

    public override bool IsChargerConnected
    {
        get => Input.IsConnected;
        set => Input.IsConnected = value;
    }

    public override double LoadVolts => _outlet.Volts.Mean;

    public override double BusFarads => 4 * 340e-6;

    public override double ChangesAtSeconds => Math.Min(
        Math.Min(base.ChangesAtSeconds, _stepEndsAtSeconds),
        Math.Min(LoadSwitch.ChangesAtSeconds, Source?.ChangesAtSeconds ?? double.PositiveInfinity));

    protected override bool IsFed => Input.IsDriving;

    private bool IsStepping => _stepEndsAtSeconds < double.PositiveInfinity;

    protected override void Solve(double elapsed)
    {
        if (Seconds >= _drainDueSeconds)
        {
            _drainDueSeconds = Seconds + (LogicDrain.Share(Stages, Input, IsLogicPowered) ? 0 : DrainSeconds);
        }

        bool isMidStep = IsStepping && !Moment.HasCome(_stepEndsAtSeconds, Seconds);
        double fromVolts = isMidStep ? _stepFromVolts : BusVolts;
        if (IsStepping && !isMidStep)
        {
            PassStep(1);
        }

        Input.HoldCharge(elapsed);
        _outlet.Attach(Load, IsLoadShorted);
        double coastedSeconds = LoadSwitch.Conducts ? 0 : elapsed;
        LoadSwitch.MoveTo(Seconds, fromVolts);
        OvershootVolts = 0;
        if (LoadSwitch.Conducts)
        {
            SolveClosed(fromVolts, elapsed, isMidStep);
        }
        else
        {
            SolveOpen(fromVolts, elapsed, coastedSeconds);
        }

        if (LoadSwitch.Watch(Seconds, BusVolts))
        {
            Cut(fromVolts);
        }

        Source?.Note(Seconds, Input.IsOverloading);
    }

    protected override double LoadAmpsAt(double busVolts) => LoadSwitch.Conducts ? _outlet.AmpsAt(busVolts) : 0;

    protected override double SourceAmpsAt(double busVolts) => Input.AmpsAt(busVolts);

    protected override void SettleOthers(double busVolts, double stageAmps, Phase phase)
    {
        double loadAmps = LoadSwitch.Conducts ? _outlet.Settle(busVolts, phase) : 0;
        LoadCurrent = LoadCurrent.With(loadAmps, phase);
        ShuntCurrent = ShuntCurrent.With(loadAmps + LostAmpsAt(busVolts), phase);
        Input.Settle(busVolts, phase);
    }

    private void SolveOpen(double fromVolts, double elapsed, double coastedSeconds)
    {
        _stepEndsAtSeconds = double.PositiveInfinity;
        _outlet.Coast(coastedSeconds);
        SolveSteady(fromVolts, elapsed, BusFarads);
    }

    private void SolveClosed(double fromVolts, double elapsed, bool isMidStep)
    {
        bool isRamping = LoadSwitch.State == LoadSwitch.Position.Ramping;
        if (!isRamping && !isMidStep)
        {
            _outlet.PrepareSteady();
            SolveSteady(fromVolts, elapsed, BusFarads + Load.Spec.Farads);
            if (IsReachedAtOnce(fromVolts))
            {
                _stepEndsAtSeconds = double.PositiveInfinity;
                _outlet.FillCapacitor();
                return;
            }
        }

        _stepEndsAtSeconds = isMidStep ? _stepEndsAtSeconds : Seconds + StepSeconds;
        _stepFromVolts = fromVolts;
        _outlet.PrepareStep(StepSeconds, isRamping ? LoadSwitch.RampVolts(_stepEndsAtSeconds) : double.PositiveInfinity);
        Load.SwayOver(_stepEndsAtSeconds - StepSeconds, StepSeconds);
        SolveStep(fromVolts, StepSeconds);
    }

    /// <summary>Whether the static solution that was just found may stand, with no steps towards it.</summary>
    private bool IsReachedAtOnce(double fromVolts)
    {
        double withinVolts = (IsStepping ? NearVolts : FarVolts) + Math.Abs(Bus.Swing);
        return fromVolts - BusVolts < withinVolts
            && (Load.Spec.Farads == 0 || LoadVolts - _outlet.CapacitorVolts < withinVolts)
            && (Bus.Swing == 0 || (Bus.AtPeak > LoadSwitch.OpeningVolts && _outlet.Volts.AtPeak >= Load.HoldVolts))
            && (IsHeld || ShuntCurrent.AtPeak - BusAmps - Stages.Sum(stage => stage.Current.Swing) - Input.Current.AtPeak < FloatingAmps);
    }

    /// <summary>The switch has opened within the last solution, where the bus left its window.</summary>
    private void Cut(double fromVolts)
    {
        bool hasFallen = BusVolts < LoadSwitch.OpeningVolts;
        if (IsStepping)
        {
            PassStep(hasFallen ? Math.Clamp((fromVolts - LoadSwitch.OpeningVolts) / (fromVolts - BusVolts), 0, 1) : 0);
        }

        int driving = Stages.Count(stage => stage.IsDriving) + (Input.IsDriving ? 1 : 0);
        double amps = Math.Max(0, BusAmps + Input.Current.Mean);
        SolveOpen(hasFallen ? Math.Min(fromVolts, LoadSwitch.OpeningVolts) : fromVolts, 0, 0);
        OvershootVolts = driving > 0 ? OvershootPart * amps * Math.Sqrt(HalfBridge.Henries / (driving * BusFarads)) : 0;
        LoadSwitch.Watch(Seconds, BusVolts);
    }

    private void PassStep(double part)
    {
        _outlet.Pass(part);
        LoadSwitch.Heat(part * StepSeconds * _outlet.FetWatts);
    }
}
