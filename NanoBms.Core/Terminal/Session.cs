using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Settings;

namespace NanoBms.Core.Terminal;

/// <summary>
/// The console. It does one small job a tick: sends a piece of text, takes some bytes, or runs a step of a command.
/// So no traffic and no reply can make a tick long, and announcements and telemetry come only between replies.
/// </summary>
internal sealed class Session(ISerialLine serial, SettingValues settings, Clock clock, CommandTable commands, LogReport log, Telemetry telemetry)
{
    private const int StepsPerTick = 3;

    private readonly SettingValues _settings = settings;
    private readonly Clock _clock = clock;
    private readonly CommandTable _commands = commands;
    private readonly LogReport _log = log;
    private readonly Telemetry _telemetry = telemetry;
    private readonly Wire _wire = new(serial);
    private Request? _request;

    /// <summary>Whether a row of telemetry will soon be due.</summary>
    public bool IsExpecting;

    /// <summary>Whether a line has come and its reply is not all sent.</summary>
    public bool IsReplying => _request != null || _wire.Unsent != null || _wire.Line != null;

    /// <summary>After a <see cref="Run"/> that had nothing to do: whether only a byte or an event can change that.</summary>
    public bool IsIdle => !IsExpecting && _request == null && !_wire.Guard.IsWatching && !_log.HasNews;

    /// <summary>Returns whether it used the tick.</summary>
    public bool Run()
    {
        Wire wire = _wire;
        long nowMs = _clock.Ms;
        if (wire.Guard.IsWatching && nowMs >= wire.Guard.GiveUpMs)
        {
            wire.StopWatching(_request != null || wire.Line != null, nowMs);
        }

        if (wire.Unsent != null)
        {
            wire.SendRest();
            return true;
        }

        if (_request != null || wire.Line != null)
        {
            return Reply(nowMs);
        }

        if (wire.Listen(_settings.IsEchoOn, nowMs))
        {
            if (wire.Editor.IsInterrupted)
            {
                wire.Editor.IsInterrupted = false;
                _telemetry.Stop();
            }

            return true;
        }

        IsExpecting = _telemetry.DueMs != Telemetry.Never;
        if ((_log.HasNews || (IsExpecting && nowMs >= _telemetry.DueMs)) && wire.IsFree(nowMs))
        {
            wire.Volunteer(_log.HasNews ? _log.TakeNews() : _telemetry.TakeRow(), nowMs);
            return true;
        }

        return false;
    }

    /// <summary>For a tick with room for no more than a row of telemetry.</summary>
    public void Stream()
    {
        Wire wire = _wire;
        long nowMs = _clock.Ms;
        if (nowMs >= _telemetry.DueMs && _request == null && wire.Unsent == null && wire.Line == null && wire.Editor.ChunkBytes == 0 && !_log.HasNews && wire.IsFree(nowMs))
        {
            wire.Volunteer(_telemetry.TakeRow(), nowMs);
        }
    }

    /// <summary>Queues the first lines after a boot.</summary>
    /// <param name="whyOff">Null where nothing holds the pack off.</param>
    public void Greet(string? whyOff)
    {
        _wire.Queue("", _clock.Ms);
        _wire.Queue("# " + CommandTable.Product + "; type 'help'", _clock.Ms);
        if (whyOff != null)
        {
            _wire.Queue("# " + whyOff, _clock.Ms);
        }
    }

    private bool Reply(long nowMs)
    {
        bool isNew = _request == null;
        Request request = _request ??= TakeRequest();
        string? line = null;
        for (int step = 0; line == null && step < StepsPerTick; step++)
        {
            line = request.Handler(request);
            request.Step++;
        }

        _request = request.IsDone ? null : request;
        if (line == null || line == "")
        {
            return isNew || !request.IsWaiting;
        }

        _wire.Reply(line, nowMs);
        return true;
    }

    private Request TakeRequest()
    {
        string? damage = _wire.Damage;
        Request request = new(_wire.TakeLine());
        request.Handler = damage == null ? _commands.HandlerFor(request) : damaged => damaged.Fail(damage);
        return request;
    }
}
