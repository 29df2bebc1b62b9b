using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Schedule;

/// <summary>Chooses this tick's duties: the shares, the highest bus that they and the source allow, and a safe step towards it.</summary>
internal sealed class Scheduler
{
    // Under this, amps over volts says nothing of the load.
    private const float MeasurableVolts = 0.5f;

    // Keeps the lowest module off its duty ceiling, where it could not refuse a charge.
    private const float ThrottledHeadroomVolts = 0.04f;

    // While nothing moves, the duties stand for this long. After a move, they are chosen in every tick for as long.
    private const int CalmTicks = 4;

    // Over their long window, the sensors take this long to show what the duties did.
    private const int RipplingTicks = 2;

    // At the calm pace a stiff module lags by more than this behind a charge that grows.
    private const float LagAmps = 0.2f;

    // Between the two: while a module's voltage runs, under a small limit, and after a step to a current so small that the dead time softens the stages.
    private const int SettlingTicks = 2;
    private const int SettleTicks = 100;
    private const int DriftTicks = 24;
    private const float CalmDriftVolts = 0.0009f;
    private const float SoftAmps = 0.8f;
    private const float LeastLimitAmps = 0.2f;
    private const float SmallLimitAmps = 2f;

    // The duties are aimed at where a running voltage will be, late in their stay.
    private const float AheadPart = 0.65f;
    private const float SoftAheadPart = 0.87f;

    private readonly Pack _pack;
    private readonly Lane[] _lanesBySlot;
    private readonly ModuleLimits[] _limits;
    private readonly Weights _weights;
    private readonly Shares _shares;
    private readonly Solver _solver = new();
    private readonly BusStep _step;
    private readonly ChargerControl _charger;
    private int _outputsRevision = -1;
    private int _dueAtTick;
    private int _scheduledAtTick;
    private int _driftsUntilTick;

    // A module that may take nothing lags behind a charge that grows.
    private bool _isOvercharged;

    /// <summary>The first <see cref="PackOutputs.RunningCount"/> hold this tick's duties.</summary>
    public readonly Lane[] Lanes;

    public Scheduler(Pack pack)
    {
        int count = pack.Slots.Length;
        _pack = pack;
        Lanes = new Lane[count];
        _lanesBySlot = new Lane[count];
        _limits = new ModuleLimits[count];
        foreach (Slot slot in pack.Slots)
        {
            Lanes[slot.Index] = _lanesBySlot[slot.Index] = new Lane(slot);
            _limits[slot.Index] = new ModuleLimits(pack, slot);
        }

        _weights = new Weights(pack, Lanes);
        _shares = new Shares(pack, Lanes);
        _step = new BusStep(pack);
        _charger = new ChargerControl(pack);
    }

    /// <summary>Whether the next <see cref="Schedule"/> has to work out the shares.</summary>
    public bool MustDivide => _pack.Bus.ModuleAmps <= _shares.HoldFromAmps || _pack.Bus.ModuleAmps >= _shares.HoldToAmps;

    /// <summary>Call in each of the slot's turns to measure, once its estimates are new.</summary>
    public void TakeEstimates(Slot slot, int elapsedMs)
    {
        Lane lane = _lanesBySlot[slot.Index];
        lane.SourceVolts = slot.Estimate.SourceVolts;
        lane.Ohms = slot.Estimate.LoopOhms;
        float driftVolts = lane.DriftVolts = elapsedMs > 0 ? slot.Estimate.RiseVolts * Clock.TickMs / elapsedMs : 0f;
        if (driftVolts > CalmDriftVolts || driftVolts < -CalmDriftVolts)
        {
            _driftsUntilTick = _pack.Clock.Ticks + DriftTicks;
        }
    }

    /// <summary>Call in each of the slot's turns to act.</summary>
    public void UpdateLimits(Slot slot, int elapsedMs)
    {
        // On the bus side, a limit that stands still moves with the duty.
        if (!_limits[slot.Index].Update(elapsedMs) && !_pack.Plan.IsNearLimits && !_shares.IsThrottled)
        {
            return;
        }

        _shares.TakeLimitsOf(slot);
        _lanesBySlot[slot.Index].LeastAmps = slot.Plan.ChargeAmps < LagAmps ? -LagAmps - slot.Plan.ChargeAmps : float.MinValue;
    }

    /// <summary>Call once a round. Returns whether the weights were due.</summary>
    public bool RefreshWeights(int elapsedMs)
    {
        if (!_weights.IsDue(elapsedMs))
        {
            return false;
        }

        _weights.Update();
        _shares.Expire();
        return true;
    }

    /// <summary>Call in any tick in which a stage started or stopped.</summary>
    public void TakeUpSwitching()
    {
        Pack pack = _pack;
        PackOutputs outputs = pack.Outputs;
        if (_outputsRevision == outputs.Revision)
        {
            return;
        }

        _outputsRevision = outputs.Revision;
        for (int k = 0; k < outputs.RunningCount; k++)
        {
            Lanes[k] = _lanesBySlot[outputs.Running[k].Index];
            Lanes[k].MaxDuty = pack.Config.Board.MaxDuty;
            _limits[outputs.Running[k].Index].TakeAdmission();
        }

        if (outputs.RunningCount == 0)
        {
            PackPlan plan = pack.Plan;
            plan.Limit = BusLimit.Off;
            plan.BindingSlot = null;
            plan.SurplusAmps = plan.CapacityAmps = 0f;
            plan.IsNearLimits = plan.IsCharging = false;
        }

        _dueAtTick = 0;
        _weights.Update();
        _shares.TakeRunning();
        _charger.TakeUpSwitching();
    }

    /// <summary>Whether to choose the duties in this tick. A pack in which nothing moves would only get the same again.</summary>
    public bool IsDue()
    {
        Pack pack = _pack;
        int tick = pack.Clock.Ticks;
        return (tick >= _dueAtTick || (!pack.Bus.IsRippling && (!pack.Bus.IsSteady || tick - pack.Outputs.MovedAtTick < CalmTicks)) || pack.Safety.Doubted != null) && pack.Outputs.IsLive;
    }

    /// <summary>Call when it is due.</summary>
    public void Schedule()
    {
        Pack pack = _pack;
        int count = pack.Outputs.RunningCount;
        if (count == 0)
        {
            _charger.HoldBusAlone();
            return;
        }

        Lane[] lanes = Lanes;
        float volts = pack.Bus.Volts;
        float amps = pack.Bus.ModuleAmps;
        bool hasSource = pack.Charger.Output.IsRunning;

        // As the tick's effort was reckoned: shares that the source has only now outdated wait for the next.
        bool mustDivide = amps <= _shares.HoldFromAmps || amps >= _shares.HoldToAmps;
        float sourceCeilingVolts = hasSource ? Pull() : float.MaxValue;
        if (mustDivide)
        {
            _shares.Divide();
        }

        _isOvercharged = false;
        int tick = pack.Clock.Ticks;
        bool isSoft = amps < SoftAmps && amps > -SoftAmps;
        float aheadTicks = (isSoft ? SoftAheadPart : AheadPart) * (tick - _scheduledAtTick < CalmTicks ? tick - _scheduledAtTick : CalmTicks);
        _scheduledAtTick = tick;

        // Each stage's model is made to fit this tick's readings exactly. That closes the loop: whatever is wrong
        // in its source voltage or impedance lands in its drop, and the next duty makes up for it.
        for (int k = count; --k >= 0;)
        {
            Lane lane = lanes[k];
            float laneAmps = lane.Current.Amps;
            lane.DropVolts = (lane.Output.Duty * lane.SourceVolts) - volts - (lane.Ohms * (laneAmps - lane.FixedAmps)) - (aheadTicks * lane.DriftVolts);
            if (laneAmps < lane.LeastAmps)
            {
                _isOvercharged = true;
            }
        }

        // A load is taken for a resistor, as in the paper, and a charger for a current source.
        float optimumVolts = amps > 0f && volts > MeasurableVolts
            ? _solver.MaxBusVolts(lanes, count, amps / volts, -pack.Plan.FixedAmps)
            : _solver.MaxBusVolts(lanes, count, 0f, amps - pack.Plan.FixedAmps);
        volts += _step.Towards(optimumVolts - volts - (_shares.IsThrottled ? ThrottledHeadroomVolts : 0f), lanes[_solver.Binding], sourceCeilingVolts);
        Solver.SetDuties(lanes, count, volts);
        if (hasSource)
        {
            _charger.SetDuty(volts);
        }

        bool isMoving = _isOvercharged || pack.Plan.Limit is BusLimit.Ramp or BusLimit.FoldBack or BusLimit.Join || pack.Plan.SurplusAmps > 0f
            || (hasSource && pack.Charger.Plan.Limit == ChargerLimit.Ramp);
        _dueAtTick = tick + (pack.Bus.IsRippling ? RipplingTicks : isMoving ? 1 : IsSettling(isSoft, tick) ? SettlingTicks : CalmTicks);
    }

    private bool IsSettling(bool isSoft, int tick)
    {
        Pack pack = _pack;
        float fixedAmps = pack.Plan.FixedAmps < 0f ? -pack.Plan.FixedAmps : pack.Plan.FixedAmps;
        return tick < _driftsUntilTick
            || (isSoft && tick - pack.Outputs.MovedAtTick < SettleTicks)
            || (fixedAmps > LeastLimitAmps && fixedAmps < SmallLimitAmps && pack.Plan.IsNearLimits);
    }

    private float Pull()
    {
        float ceilingVolts = _charger.Pull(mayGrow: !_isOvercharged || !_pack.Bus.IsRippling);
        if (_shares.IsThrottled != (_pack.Charger.Plan.Limit == ChargerLimit.Pack))
        {
            _shares.SetThrottled(!_shares.IsThrottled);
        }

        return ceilingVolts > ChargerSpecs.LowestBusVolts ? ceilingVolts : ChargerSpecs.LowestBusVolts;
    }
}
