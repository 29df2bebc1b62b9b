using NanoBms.Core.Drive;
using NanoBms.Core.Estimate;
using NanoBms.Core.Ports;
using NanoBms.Core.Protect;
using NanoBms.Core.Records;
using NanoBms.Core.Schedule;
using NanoBms.Core.Sense;
using NanoBms.Core.Sequence;

namespace NanoBms.Core;

/// <summary>The whole pack controller. Make one with the gates off, then call <see cref="Tick"/> every 40 ms.</summary>
public sealed class Controller
{
    // Duties that took a large step this lately are likely to take another.
    private const int RampTicks = 2;

    private readonly IPowerOutputs _outputs;
    private readonly SensorReader _sensors;
    private readonly Protection _protection;
    private readonly PackEstimator _estimator;
    private readonly PackSequencer _sequencer;
    private readonly Scheduler _scheduler;
    private readonly Switchgear _switchgear;
    private readonly DutyDriver _driver;
    private readonly Turns _turns;
    private readonly BackgroundJobs _jobs;
    private int _takenRevision = -1;

    // The last tick left the duties for this one.
    private bool _areDutiesOwed;

    internal readonly Pack Pack;

    public Controller(BoardPorts ports)
    {
        Pack = new Pack(ports.SlotCount);
        _outputs = ports.Outputs;
        AnalogReader analog = new(Pack, ports.Analog);
        _sensors = new SensorReader(Pack, ports, analog);
        _protection = new Protection(Pack, _outputs);
        _estimator = new PackEstimator(Pack);
        _sequencer = new PackSequencer(Pack, ports.ChargerAndLoad != null);
        _scheduler = new Scheduler(Pack);
        _switchgear = new Switchgear(Pack, _outputs, ports.ChargerAndLoad);
        _driver = new DutyDriver(Pack, _scheduler.Lanes, _outputs, ports.ChargerAndLoad);
        _turns = new Turns(Pack, _sensors, analog, _protection, _estimator, _sequencer, _scheduler);
        _jobs = new BackgroundJobs(Pack, ports, _estimator);
    }

    /// <param name="timer">The loop's timing, started for this tick.</param>
    public void Tick(TickTimer timer)
    {
        Pack pack = Pack;
        int elapsedMs = timer.ElapsedMs;
        pack.Clock.Ms += elapsedMs;
        pack.Clock.Ticks++;

        int effort = pack.Config.Revision + pack.Orders.Revision != _takenRevision ? TakeUpChanges() : 0;
        _sensors.Read();
        effort += _protection.Check(elapsedMs) ? Effort.Examination : 0;
        effort += _protection.CheckStalls() ? Effort.Stalls : 0;
        _sequencer.React();

        int owedEffort = _areDutiesOwed ? DutiesEffort() : 0;
        effort += _turns.TakeNext(elapsedMs, _jobs.IsStarved ? 0 : Effort.Most - effort - owedEffort, _areDutiesOwed);

        bool mustSwitch = pack.Status.Revision != pack.Outputs.SwitchedRevision;
        effort += mustSwitch ? Effort.Switches : 0;
        if (mustSwitch && _switchgear.Apply())
        {
            _scheduler.TakeUpSwitching();
            effort += Effort.Switching;
        }
        else if (_areDutiesOwed || _scheduler.IsDue())
        {
            effort += Control(effort, _areDutiesOwed ? owedEffort : DutiesEffort());
        }

        _jobs.Run(timer, effort);

        // Last, so that only a tick that completed feeds the watchdog.
        _outputs.Heartbeat();
    }

    /// <summary>Puts an exception that ended the loop into the log. The gates must be off already.</summary>
    public void RecordCrash(string message) => _jobs.RecordCrash(message);

    /// <summary>Chooses and sets the duties, and returns the effort of that. In a tick that is too full, they hold until the next.</summary>
    private int Control(int effortSoFar, int effort)
    {
        Pack pack = Pack;
        _areDutiesOwed = !_areDutiesOwed && (effortSoFar + effort > Effort.Most || _jobs.NeedsTick(effortSoFar, effort));
        if (_areDutiesOwed || !pack.Safety.IsTrusted || !pack.Outputs.IsLive)
        {
            return 0;
        }

        _estimator.CountCharge();
        _scheduler.Schedule();
        _driver.Drive();
        return effort;
    }

    private int DutiesEffort()
    {
        Pack pack = Pack;
        return Effort.Control + (_scheduler.MustDivide ? Effort.Shares : 0) + (pack.Charger.Output.IsRunning ? Effort.Charger : 0)
            + (pack.Bus.IsSteady && pack.Status.IsBusUp && pack.Clock.Ticks - pack.Outputs.MovedAtTick > RampTicks ? 0 : Effort.Ramp);
    }

    /// <summary>Lets each owner act on the settings and orders that have changed since the last tick.</summary>
    private int TakeUpChanges()
    {
        _takenRevision = Pack.Config.Revision + Pack.Orders.Revision;
        _areDutiesOwed = false;
        _sensors.TakeUpChanges();
        _protection.TakeUpChanges();
        _estimator.TakeUpChanges();
        _sequencer.TakeUpChanges();
        return Effort.Changes;
    }
}
