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

    // After this, a half-typed line no longer holds up other output.
    private const int TypingMs = 3000;

    private readonly ISerialLine _serial = serial;
    private readonly SettingValues _settings = settings;
    private readonly Clock _clock = clock;
    private readonly CommandTable _commands = commands;
    private readonly LogReport _log = log;
    private readonly Telemetry _telemetry = telemetry;
    private readonly LineEditor _editor = new(serial);
    private string? _unsent;
    private Request? _request;
    private Handler? _handler;
    private long _typingUntilMs;

    /// <summary>Whether a row of telemetry will soon be due.</summary>
    public bool IsExpecting;

    /// <summary>Whether a line has been taken and its reply is not all sent.</summary>
    public bool IsReplying => _request != null || _unsent != null;

    /// <summary>Returns whether it used the tick.</summary>
    public bool Run()
    {
        if (_unsent != null)
        {
            Send(_unsent);
            return true;
        }

        if (_request != null || _editor.HasLine)
        {
            return Reply();
        }

        int waiting = _editor.ChunkBytes > 0 ? _editor.ChunkBytes : _serial.Waiting();
        if (waiting > 0)
        {
            Listen(waiting);
            return true;
        }

        IsExpecting = _telemetry.DueMs != Telemetry.Never;
        return (_log.HasNews || (IsExpecting && _clock.Ms >= _telemetry.DueMs)) && Volunteer();
    }

    /// <summary>For a tick with room for no more than a row of telemetry.</summary>
    public void Stream()
    {
        if (_unsent == null && _request == null && !_editor.HasLine && _editor.ChunkBytes == 0 && !_log.HasNews && _clock.Ms >= _telemetry.DueMs)
        {
            Volunteer();
        }
    }

    /// <summary>Queues lines that answer no command. Only while nothing else is being sent.</summary>
    public void Greet(string lines) => _unsent = lines + "\r\n";

    private void Listen(int waiting)
    {
        LineEditor editor = _editor;
        editor.Read(waiting);
        if (editor.IsInterrupted)
        {
            editor.IsInterrupted = false;
            _telemetry.Stop();
        }

        if (_settings.IsEchoOn && editor.TakeEcho() is string echo && echo != "")
        {
            _typingUntilMs = _clock.Ms + TypingMs;
            Send(echo);
        }
    }

    private bool Reply()
    {
        bool isNew = _request == null;
        Request request = _request ??= TakeRequest();
        string? line = null;
        for (int step = 0; line == null && _handler != null && step < StepsPerTick; step++)
        {
            line = _handler(request);
            request.Step++;
        }

        _request = request.IsDone ? null : request;
        if (line == null || line == "")
        {
            return isNew || !request.IsWaiting;
        }

        Send(line + "\r\n");
        return true;
    }

    private Request TakeRequest()
    {
        Handler? refusal = _editor.HasLostBytes ? RefuseDamaged : _editor.IsTooLong ? RefuseTooLong : null;
        Request request = new(_editor.TakeLine());
        _handler = refusal ?? _commands.HandlerFor(request);
        return request;
    }

    private static string RefuseDamaged(Request request) => request.Fail("input came too fast and part of this line was lost; send it again");

    private static string RefuseTooLong(Request request) => request.Fail("the line is longer than 160 characters");

    private bool Volunteer()
    {
        bool breaksIn = _editor.IsShowing;
        if (breaksIn && _clock.Ms < _typingUntilMs)
        {
            return false;
        }

        string line = _log.HasNews ? _log.TakeNews() : _telemetry.TakeRow();
        if (breaksIn)
        {
            _editor.ForgetEcho();
            line = "\r\n" + line;
        }

        Send(line + "\r\n");
        return true;
    }

    private void Send(string text)
    {
        const int Most = SerialLimits.SendBytesPerTick;
        _unsent = text.Length > Most ? text.Substring(Most) : null;
        _serial.Write(_unsent == null ? text : text.Substring(0, Most));
    }
}
