using NanoBms.Core.Ports;

namespace NanoBms.Core.Terminal;

/// <summary>The console's port as lines: it sends them in pieces that fit a tick, echoes what is typed, and hands on only what a user sent.</summary>
internal sealed class Wire(ISerialLine serial)
{
    private const string LineEnd = "\r\n";

    // After this, a half-typed line no longer holds up other output.
    private const int TypingMs = 3000;

    private readonly ISerialLine _serial = serial;
    private long _typingUntilMs;
    private bool _isToldOfEcho;

    // The port was silent during this reply, so the rest of it will not come back either.
    private bool _isReplySafe;

    public readonly LineEditor Editor = new(serial);
    public readonly EchoGuard Guard = new();

    /// <summary>What waits for <see cref="SendRest"/>.</summary>
    public string? Unsent;

    /// <summary>A user's line, which waits for <see cref="TakeLine"/>.</summary>
    public string? Line;

    /// <summary>Why that line must not be acted on, or null.</summary>
    public string? Damage;

    /// <summary>Takes some bytes, if there are any. Returns whether it used the tick.</summary>
    public bool Listen(bool isEchoOn, long nowMs)
    {
        LineEditor editor = Editor;
        EchoGuard guard = Guard;
        if (guard.IsReleasing)
        {
            string held = guard.TakeHeld();
            Accept(held, isEchoOn ? held + LineEnd : "", nowMs);
            return true;
        }

        if (!editor.HasLine)
        {
            int waiting = editor.ChunkBytes > 0 ? editor.ChunkBytes : _serial.Waiting();
            if (waiting == 0)
            {
                return false;
            }

            editor.Read(waiting);
        }

        // The start of a line that may be the board's own is not sent back either.
        bool echoes = isEchoOn && !guard.IsEchoing;
        if (editor.HasLine)
        {
            EndLine(echoes, nowMs);
        }
        else if (echoes && (!guard.IsWatching || (editor.ChunkBytes == 0 && guard.HeldCount == 0)) && editor.TakeEcho() is string echo && echo != "")
        {
            _typingUntilMs = nowMs + TypingMs;
            Send(echo);
        }

        return true;
    }

    public string TakeLine()
    {
        string line = Line!;
        Line = Damage = null;
        return line;
    }

    /// <summary>Call it once <see cref="EchoGuard.GiveUpMs"/> has come.</summary>
    public void StopWatching(bool isReplying, long nowMs)
    {
        if (Editor.HasLine || Editor.ChunkBytes > 0 || _serial.Waiting() > 0)
        {
            return;
        }

        // What is left in the editor is the stump of a line that overflowed the UART.
        if (Guard.IsEchoing && !Guard.HasAllBack && Editor.IsAtGap)
        {
            Editor.Clear();
        }

        Guard.GiveUp();
        _isReplySafe = isReplying && !Guard.IsEchoing;
        bool isNews = Guard.IsEchoing && !_isToldOfEcho && !isReplying;
        _isToldOfEcho = Guard.IsEchoing && (_isToldOfEcho || isNews);
        if (isNews)
        {
            Queue("# this port sends back all that it gets; 'stty raw -echo' ends that", nowMs);
        }
    }

    /// <summary>Whether a line that answers no command would get in nobody's way.</summary>
    public bool IsFree(long nowMs) => (Guard.IsEchoing ? Guard.HasAllBack : Guard.HeldCount == 0) && (!Editor.IsShowing || nowMs >= _typingUntilMs);

    /// <summary>Adds a line to <see cref="Unsent"/>.</summary>
    public void Queue(string line, long nowMs)
    {
        Guard.NoteSent(line, line == "", nowMs);
        Unsent += line + LineEnd;
    }

    public void Reply(string line, long nowMs)
    {
        if (!_isReplySafe)
        {
            Guard.NoteSent(line, false, nowMs);
        }

        Send(line + LineEnd);
    }

    public void Volunteer(string line, long nowMs)
    {
        bool breaksIn = Editor.IsShowing;
        if (breaksIn)
        {
            Editor.ForgetEcho();
        }

        Guard.NoteSent(line, false, nowMs);
        Send(breaksIn ? LineEnd + line + LineEnd : line + LineEnd);
    }

    public void SendRest() => Send(Unsent!);

    private void EndLine(bool echoes, long nowMs)
    {
        LineEditor editor = Editor;
        string line = editor.Text;
        string? damage = editor.HasLostBytes ? "input came too fast and part of this line was lost; send it again"
            : editor.IsTooLong ? "the line is longer than 160 characters" : null;
        if (Guard.IsWatching && !editor.IsShowing && Guard.Takes(line, damage != null, nowMs))
        {
            editor.Clear();
        }
        else if (!Guard.IsReleasing)
        {
            Damage = damage;
            Accept(line, echoes ? editor.TakeEcho() : "", nowMs);
            editor.Clear();
        }
    }

    private void Accept(string line, string echo, long nowMs)
    {
        Line = line;
        _isReplySafe = false;
        if (echo != "")
        {
            Guard.NoteSent(line, true, nowMs);
            Send(echo);
        }
    }

    private void Send(string text)
    {
        const int Most = SerialLimits.SendBytesPerTick;
        Unsent = text.Length > Most ? text.Substring(Most) : null;
        _serial.Write(Unsent == null ? text : text.Substring(0, Most));
    }
}
