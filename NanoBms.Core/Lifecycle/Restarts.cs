using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Sense;
using NanoBms.Core.Storage;

namespace NanoBms.Core.Lifecycle;

/// <summary>
/// Counts runs that ended badly, and holds the pack off for an hour after too many. The runtime does not say why it started, but the bus
/// INA219 keeps its configuration over a reset and loses it with the power. A run that ends knowingly puts the default back,
/// so a boot that finds another was a hang or a panic.
/// </summary>
internal sealed class Restarts(Pack pack, BoardPorts ports, Store store)
{
    public const int HealthyMs = 600_000;
    public const int HeldOffMs = 3_600_000;

    // The runtime's clock wraps after 497 days, and a sleep across the wrap never ends.
    public const long RestartWhenIdleMs = 450L * DayMs;
    public const long RestartAnywayMs = 490L * DayMs;

    private const int DayMs = 24 * 3600 * 1000;
    private const float IdleNoises = 10f;

    private readonly Pack _pack = pack;
    private readonly BoardPorts _ports = ports;
    private readonly Store _store = store;
    private long _healthyAtMs = HealthyMs;
    private int _clears;

    /// <summary>Whether to <see cref="Restart"/> unasked, as soon as the console has sent its reply.</summary>
    public bool IsDue;

    /// <summary>Call before the first tick, with the drive loaded.</summary>
    public void Boot()
    {
        int config = _ports.Sensors.Read(_ports.SlotCount, Ina219.ConfigRegister);
        bool wasReset = config >= 0 && config != Ina219.PowerOnConfig;
        _pack.History.FailedRuns = _store.State.StoredFailedRuns < 0 ? 0 : _store.State.StoredFailedRuns;
        _pack.Events.Post(wasReset ? EventKind.Reset : EventKind.Boot, 0, "");
        if (wasReset)
        {
            CountFailure();
        }
    }

    /// <summary>The gates must be off already.</summary>
    public void RecordCrash(string message)
    {
        _pack.History.KeepsOrders = true;
        LogQueued();

        // The runtime's own message is "Exception was thrown: " and the type, and the log has room for only one of them.
        _pack.Events.Post(EventKind.Crash, 0, message.Length > LogFile.LongestDetail ? message.Substring(message.IndexOf(':') + 1).Trim() : message);
        CountFailure();
        MarkKnownEnd();
    }

    /// <summary>Call about twice a second.</summary>
    public void Poll(long clockMs)
    {
        Pack pack = _pack;
        RunHistory history = pack.History;
        if (history.FailedRuns > 0)
        {
            Forgive(history, pack.Clock.Ms);
        }

        _clears = pack.Orders.Clears;
        if (clockMs >= RestartWhenIdleMs && (clockMs >= RestartAnywayMs || IsIdle()))
        {
            IsDue = history.KeepsOrders = true;
        }
    }

    /// <summary>Does not return.</summary>
    public void Restart()
    {
        _ports.Outputs.AllOff();
        LogQueued();
        _pack.Events.Post(EventKind.Restart, 0, IsDue ? "before the clock wraps" : "on command");
        LogQueued();
        _store.WriteNow();
        MarkKnownEnd();
        _ports.System.Reboot();
    }

    private void Forgive(RunHistory history, long nowMs)
    {
        if (_clears != _pack.Orders.Clears || (!history.HasFailedTooOften && nowMs > _healthyAtMs))
        {
            history.FailedRuns = 0;
        }
        else if (history.HasFailedTooOften && nowMs > HeldOffMs)
        {
            // One more try.
            history.FailedRuns = RunHistory.FailedRunsAllowed;
            _healthyAtMs = nowMs + HealthyMs;
        }
    }

    private bool IsIdle()
    {
        float noises = _pack.Bus.Current.Amps / _pack.Config.Board.NoiseAmps;
        return !_pack.Outputs.IsLive || (noises < IdleNoises && noises > -IdleNoises);
    }

    private void CountFailure()
    {
        // A board that goes on failing with its pack held off must not wear out its flash by saying so.
        if (!_pack.History.HasFailedTooOften)
        {
            _pack.History.FailedRuns++;
            LogQueued();
            _store.WriteNow();
        }
    }

    private void LogQueued()
    {
        while (_pack.Events.Take() is PackEvent entry)
        {
            _store.Log.Append(entry);
        }
    }

    private void MarkKnownEnd() => _ports.Sensors.Write(_ports.SlotCount, Ina219.ConfigRegister, Ina219.PowerOnConfig);
}
