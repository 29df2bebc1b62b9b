using NanoBms.Core.Estimate;
using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Settings;

namespace NanoBms.Core.Storage;

/// <summary>All that is on the drive. It prepares one file at a time, a little each tick, and picks the moment for the write, which stalls the loop.</summary>
internal sealed class Store(Pack pack, IDrive drive, SettingValues values, PackEstimator estimator)
{
    public const int StateIntervalMs = 120_000;
    public const int LogIntervalMs = 900_000;
    public const int StateBurst = 6;
    public const int LogBurst = 16;

    // Each boot has a fresh budget, so a board that keeps failing keeps its log in memory for this long.
    private const int FailingLogDelayMs = 600_000;

    private const int LeastGapMs = 1000;
    private const int LookAgainMs = 300;
    private const int LongestWaitMs = 10_000;

    private readonly Pack _pack = pack;
    private readonly Clock _clock = pack.Clock;
    private readonly WriteBudget _stateBudget = new(StateIntervalMs, StateBurst);
    private readonly WriteBudget _logBudget = new(LogIntervalMs, LogBurst);
    private StoredFile? _file;
    private Record? _record;
    private byte[]? _sealed;
    private bool _isEncoded;
    private int _part;
    private long _writeFromMs;
    private long _begunMs;

    // The files that someone is waiting for
    private bool _isStateUrgent;
    private bool _isLogUrgent;
    private bool _isUrgent;

    public readonly SettingsFile Settings = new(drive, values, pack.Stored, pack.Slots.Length);
    public readonly StateFile State = new(drive, pack, values, estimator);
    public readonly LogFile Log = new(drive);

    /// <summary>Each stalls the loop.</summary>
    public int Writes;

    /// <summary>Whether <see cref="Step"/> has work.</summary>
    public bool IsBusy;

    /// <summary>Whether something that was asked for with <see cref="Hurry"/> is still to be written.</summary>
    public bool IsHurrying => _isUrgent && IsBusy;

    /// <summary>Writes these files next, whatever the budgets and the slots' states.</summary>
    public void Hurry(bool settings, bool state, bool log)
    {
        if (_file != null && _file != Settings)
        {
            // What it has so far may be out of date.
            _file.IsDue = true;
            _isStateUrgent |= _isUrgent && _file == State;
            _isLogUrgent |= _isUrgent && _file == Log;
        }

        Settings.IsDue |= settings || (_file == Settings && _isUrgent);
        _isStateUrgent |= state;
        _isLogUrgent |= log && Log.IsDue;
        BeginUrgent();
    }

    /// <summary>The user's `save`: whatever the drive lacks of the settings and the gauges is written next.</summary>
    public void Save()
    {
        Settings.HasFailed = false;
        State.Watch(false);
        Hurry(Settings.IsUnsaved || Settings.IsDamaged, State.IsDue, false);
    }

    /// <summary>Writes the gauges and the log within this call. Only for when the gates are off.</summary>
    public void WriteNow()
    {
        Hurry(false, true, true);
        while (IsBusy)
        {
            Step();
        }
    }

    /// <summary>Looks for something to write. Call it about twice a second.</summary>
    public void Poll()
    {
        if (IsBusy)
        {
            return;
        }

        long nowMs = _clock.Ms;
        State.Watch(_stateBudget.IsWhole(nowMs));
        if (Log.IsDue && (nowMs >= FailingLogDelayMs || !_pack.History.HasFailedTooOften) && _logBudget.TrySpend(nowMs))
        {
            Begin(Log);
        }
        else if (State.IsDue && _stateBudget.TrySpend(nowMs))
        {
            Begin(State);
        }
        else if (Settings.Unmirrored != null)
        {
            Begin(Settings);
            _sealed = Settings.Unmirrored;
        }
    }

    /// <summary>Does a tick's worth. Returns false where it only waited.</summary>
    public bool Step()
    {
        if (_file is not StoredFile file)
        {
            return false;
        }

        if (_sealed == null)
        {
            Prepare(file);
            return true;
        }

        if (!_isUrgent && _clock.Ms < _writeFromMs)
        {
            return false;
        }

        if (!_isUrgent && !IsGoodMoment())
        {
            _writeFromMs = _clock.Ms + LookAgainMs;
            return true;
        }

        file.Write(_sealed);
        Writes++;
        _writeFromMs = _clock.Ms + LeastGapMs;
        BeginUrgent();
        return true;
    }

    private void BeginUrgent()
    {
        Begin(Settings.IsDue ? Settings : _isStateUrgent ? State : _isLogUrgent ? Log : null);
        _isUrgent = IsBusy;
        _isStateUrgent &= _file != State;
        _isLogUrgent &= _file != Log;
    }

    private void Begin(StoredFile? file)
    {
        _file = file;
        _record = null;
        _sealed = null;
        _isEncoded = false;
        _isUrgent = false;
        _part = 0;
        _begunMs = _clock.Ms;
        IsBusy = file != null;
    }

    private void Prepare(StoredFile file)
    {
        Record record = _record ??= file.Begin();
        if (!_isEncoded)
        {
            _isEncoded = file.Encode(record, _part++);
        }
        else if (record.Seal())
        {
            _sealed = record.Bytes;
        }
    }

    /// <summary>The duties stand still during a write, so it keeps clear of joins and load steps where it can.</summary>
    private bool IsGoodMoment()
    {
        bool isCalm = !_pack.Outputs.IsLive || (_pack.Bus.IsSteady && _pack.Safety.IsTrusted);
        foreach (Slot slot in _pack.Slots)
        {
            isCalm &= slot.Status.State < SlotState.Approaching || slot.Status.State == SlotState.Sharing;
        }

        return isCalm || _clock.Ms - _begunMs > LongestWaitMs;
    }
}
