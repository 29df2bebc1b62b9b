using NanoBms.Core.Calibration;
using NanoBms.Core.Estimate;
using NanoBms.Core.LedAndButton;
using NanoBms.Core.Lifecycle;
using NanoBms.Core.Modbus;
using NanoBms.Core.Orders;
using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Settings;
using NanoBms.Core.Storage;
using NanoBms.Core.Terminal;

namespace NanoBms.Core;

/// <summary>What runs in the time that the control steps leave: one job a tick from Modbus, the log, the drive and the console.</summary>
internal sealed class BackgroundJobs
{
    // After this many ticks without room, the duties hold for one.
    private const int LongestWaitTicks = 3;

    // With nothing under way, or while the bus comes up
    private const int LongestDozeTicks = 9;


    private const int TicksBetweenPolls = 14;
    private const int LongestPollDelayTicks = 50;

    private readonly Pack _pack;
    private readonly ISerialLine _serial;
    private readonly LoopTiming _timing = new();
    private readonly Store _store;
    private readonly Restarts _restarts;
    private readonly PowerOff _powerOff;
    private readonly StatusLed _led;
    private readonly Button _button;
    private readonly SensorMatching _matching;
    private readonly LogReport _log;
    private readonly Session _session;
    private readonly ModbusJob? _modbus;

    // The board restarts before these can wrap.
    private int _tick;
    private int _waitedTicks;
    private int _pollTick;

    // With nothing under way, only a byte, an event or a poll can bring work.
    private bool _isDozing;

    /// <summary>Whether a turn should wait too: a master's reply is late, or no tick has had room, as while a fault stands.</summary>
    public bool IsStarved;

    /// <summary>Loads the drive, and so configures the pack.</summary>
    public BackgroundJobs(Pack pack, BoardPorts ports, PackEstimator estimator)
    {
        SettingValues settings = new(pack, ports.ChargerAndLoad != null);
        SettingRules rules = new(pack, settings);
        OrderDesk orders = new(pack);
        _pack = pack;
        _serial = ports.Serial;
        _store = new Store(pack, ports.Drive, settings, estimator);
        _restarts = new Restarts(pack, ports, _store);
        _powerOff = new PowerOff(pack, ports.System, _store, orders);
        _led = new StatusLed(pack, ports.System);
        _button = new Button(pack, ports.System, _led, orders);

        Gains gains = new(settings);
        Telemetry telemetry = new(pack);
        _matching = new SensorMatching(pack, gains);
        _log = new LogReport(_store.Log);
        CommandTable commands = new(
            new SettingCommands(pack, settings, rules, _store, orders),
            new PackCommands(pack, orders),
            new StatusReport(pack, settings, _store.Settings, _timing, ports.System),
            new HealthReport(pack),
            _log,
            telemetry,
            new CalibrateCommand(_matching, new MeterCalibration(pack, gains)));
        _session = new Session(ports.Serial, settings, pack.Clock, commands, _log, telemetry);

        _store.Settings.Load(rules);
        estimator.TakeUpChanges();
        _store.State.Load(orders);
        _store.Log.Load();
        _log.SkipNews();
        _restarts.Boot();
        _powerOff.Boot();
        orders.Boot();
        _modbus = ports.Modbus == null ? null : new ModbusJob(pack, ports.Modbus, _led);

        bool isHeld = pack.Orders.IsHeldOff || pack.History.HasFailedTooOften || pack.Stored.AreSettingsDamaged;
        _session.Greet(isHeld ? PackSummary.Of(pack) : null);
    }

    private bool HasBackgroundWork => _store.IsBusy || _matching.IsRunning || _pack.Orders.IsRebootAsked || _restarts.IsDue;

    /// <summary>Whether the duties should hold in this tick. Someone who waits for a reply gets every other one.</summary>
    public bool NeedsTick(int effortSoFar, int dutiesEffort) =>
        (_modbus != null && _modbus.NeedsMoreThan(Effort.Most - effortSoFar - dutiesEffort))
        || (_waitedTicks > 0 && effortSoFar <= Effort.LeavingAJob
            && (_session.IsReplying || _waitedTicks >= (_isDozing || !_pack.Status.IsBusUp ? LongestDozeTicks : LongestWaitTicks)));

    /// <param name="timer">The loop's timing.</param>
    /// <param name="effort">The <see cref="Effort"/> of the tick so far.</param>
    public void Run(TickTimer timer, int effort)
    {
        Pack pack = _pack;
        if (pack.Clock.Ms >= _button.DueMs)
        {
            _button.Poll();
        }

        bool hasPosted = pack.Events.PostedAtTick == pack.Clock.Ticks;

        // Modbus goes first, since only its master gives up waiting.
        ModbusJob? modbus = _modbus;
        effort += modbus == null ? 0 : modbus.Run((hasPosted ? Effort.Most - Effort.Event : Effort.Most) - effort);
        if (hasPosted || effort > Effort.LeavingAJob)
        {
            IsStarved = ++_waitedTicks > LongestDozeTicks + 2 || (modbus != null && modbus.IsBehind);
            if (effort <= Effort.LeavingARow && _session.IsExpecting && pack.Events.Count == 0)
            {
                _session.Stream();
            }

            return;
        }

        _waitedTicks = 0;
        IsStarved = false;
        int tick = ++_tick;
        if (pack.Events.Count > 0 && pack.Events.Take() is PackEvent entry)
        {
            _store.Log.Append(entry);
            _log.NoteNews();
            _isDozing = false;
        }
        else if (!_isDozing || tick >= _pollTick || _serial.Waiting() > 0)
        {
            DoJob(tick, timer);
        }
    }

    /// <summary>Puts an exception that ended the loop into the log. The gates must be off already.</summary>
    public void RecordCrash(string message) => _restarts.RecordCrash(message);

    private void DoJob(int tick, TickTimer timer)
    {
        bool isUsed = tick < _pollTick + LongestPollDelayTicks && (HasBackgroundWork ? ShareTick((tick & 1) == 0, timer) : _session.Run());
        if (!isUsed && tick >= _pollTick)
        {
            _pollTick = tick + TicksBetweenPolls;
            NoteTiming(timer);
            _restarts.Poll(timer.UptimeMs);
            _led.Poll();
            _powerOff.Poll();
            _store.Poll();
        }

        _isDozing = !isUsed && !HasBackgroundWork && _session.IsIdle;
    }

    /// <summary>The console and the rest take turns at going first, so that neither a stream nor a paste can starve the others.</summary>
    private bool ShareTick(bool isConsoleFirst, TickTimer timer)
    {
        if ((_pack.Orders.IsRebootAsked || _restarts.IsDue) && !_session.IsReplying)
        {
            _restarts.Restart();
            return true;
        }

        int writes = _store.Writes;
        bool isUsed = isConsoleFirst ? _session.Run() || _store.Step() : _matching.Step() || _store.Step() || _session.Run();
        if (_store.Writes != writes)
        {
            timer.NoteFlashWrite();
        }

        return isUsed;
    }

    private void NoteTiming(TickTimer timer)
    {
        LoopTiming timing = _timing;
        timing.WorkMicroseconds = timer.WorkMicroseconds;
        timing.WorstWorkMicroseconds = timer.WorstWorkMicroseconds;
        timing.Overruns = timer.Overruns;
        timing.FlashWrites = timer.FlashWrites;
        timing.WorstFlashMicroseconds = timer.WorstFlashMicroseconds;
        timing.WorstCollectionMicroseconds = timer.WorstCollectionMicroseconds;
    }
}
