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

        // The steps that not every tick has. A tick with several leaves the console for the next.
        int extras = pack.Config.Revision + pack.Orders.Revision != _takenRevision ? TakeUpChanges() : 0;

        _sensors.Read();
        extras += _protection.Check(elapsedMs) ? 1 : 0;
        _estimator.CountCharge(elapsedMs);
        _sequencer.React();
        extras += _turns.TakeNext(elapsedMs) ? 1 : 0;
        if (_switchgear.Apply())
        {
            _scheduler.TakeUpSwitching();
            extras += BackgroundJobs.ExtrasOfAFullTick;
        }
        else if (pack.Outputs.IsLive && pack.Safety.IsTrusted)
        {
            extras += _scheduler.Schedule() ? 1 : 0;
            _driver.Drive();
        }

        _jobs.Run(timer, extras);

        // Last, so that only a tick that completed feeds the watchdog.
        _outputs.Heartbeat();
    }

    /// <summary>Puts an exception that ended the loop into the log. The gates must be off already.</summary>
    public void RecordCrash(string message) => _jobs.RecordCrash(message);

    /// <summary>Lets each owner act on the settings and orders that have changed since the last tick.</summary>
    private int TakeUpChanges()
    {
        _takenRevision = Pack.Config.Revision + Pack.Orders.Revision;
        _sensors.TakeUpChanges();
        _protection.TakeUpChanges();
        _estimator.TakeUpChanges();
        _sequencer.TakeUpChanges();
        return BackgroundJobs.ExtrasOfAFullTick;
    }
}
