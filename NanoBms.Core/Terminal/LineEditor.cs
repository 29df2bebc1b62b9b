using NanoBms.Core.Ports;

namespace NanoBms.Core.Terminal;

/// <summary>Turns received bytes into lines, a few bytes a tick. The rest wait in the UART's buffer.</summary>
internal sealed class LineEditor(ISerialLine serial)
{
    public const int LongestLine = 160;

    private const int BytesPerTick = 28;
    private const int BytesPerChunk = 128;
    private const int Escape = 0x1B;
    private const int Delete = 0x7F;
    private const int ControlC = 0x03;
    private const int ControlU = 0x15;

    // What a document makes of a space and a minus sign, in UTF-8. To drop them as noise would change the line's meaning.
    private const int NoBreakSpace = 0xC2A0;
    private const int MinusSign = 0xE28892;
    private const int EnDash = 0xE28093;

    private readonly ISerialLine _serial = serial;
    private readonly byte[] _chunk = new byte[BytesPerChunk];
    private readonly char[] _line = new char[LongestLine];
    private int _at;
    private int _length;
    private int _shown;
    private int _erased;
    private Mode _mode;
    private int _lineEnd;
    private int _highBytes;

    // Places in the stream of bytes. Some were lost before each from the first gap to the last.
    private long _chunkStart;
    private long _firstGap;
    private long _lastGap = -1;

    /// <summary>How many bytes were last read from the UART; 0 once all of them are taken.</summary>
    public int ChunkBytes;

    /// <summary>Whether a line has ended and waits for <see cref="Clear"/>.</summary>
    public bool HasLine;

    public bool IsTooLong;
    public bool HasLostBytes;

    /// <summary>Set by Ctrl-C, for the reader to reset.</summary>
    public bool IsInterrupted;

    private enum Mode
    {
        Text,
        AfterLineEnd,
        AfterEscape,
        InSequence,
    }

    /// <summary>Whether a half-typed line stands on the user's screen.</summary>
    public bool IsShowing => _shown > 0;

    /// <summary>Whether bytes were lost after the last one read.</summary>
    public bool IsAtGap => _chunkStart == _lastGap;

    public string Text => _length == 0 ? "" : new string(_line, 0, _length);

    /// <summary>Takes bytes up to the end of a line. There must be some: in the chunk, or <paramref name="waiting"/> in the UART.</summary>
    public void Read(int waiting)
    {
        if (ChunkBytes == 0)
        {
            Fetch(waiting);
        }

        int from = _at;
        Scan();
        HasLostBytes |= _chunkStart + _at > _firstGap && _chunkStart + from <= _lastGap;

        // The second half of a CR LF is not worth a tick of its own.
        if (HasLine && _at < ChunkBytes && _chunk[_at] == '\r' + '\n' - _lineEnd && _chunkStart + _at > _lastGap)
        {
            _at++;
            _mode = Mode.Text;
        }

        if (_at == ChunkBytes)
        {
            _chunkStart += ChunkBytes;
            ChunkBytes = 0;
        }
    }

    /// <summary>What brings the user's screen up to date.</summary>
    public string TakeEcho()
    {
        string back = _erased == 0 ? "" : new string('\b', _erased);
        string echo = (_erased == 0 ? "" : back + new string(' ', _erased) + back) + (_shown == _length ? "" : new string(_line, _shown, _length - _shown));
        _erased = 0;
        _shown = _length;
        return HasLine ? echo + "\r\n" : echo;
    }

    /// <summary>Other output has broken into the line, so the next key shows all of it again.</summary>
    public void ForgetEcho() => _shown = 0;

    public void Clear()
    {
        _length = 0;
        _shown = 0;
        _erased = 0;
        HasLine = false;
        IsTooLong = false;
        HasLostBytes = false;
    }

    private void Fetch(int waiting)
    {
        if (waiting >= SerialLimits.ReceiveBytes)
        {
            _firstGap = _lastGap < _chunkStart ? _chunkStart + waiting : _firstGap;
            _lastGap = _chunkStart + waiting;
        }

        ChunkBytes = waiting < BytesPerChunk ? waiting : BytesPerChunk;
        _at = 0;
        _serial.Read(_chunk, ChunkBytes);
    }

    private void Scan()
    {
        byte[] chunk = _chunk;
        int at = _at;
        int end = at + BytesPerTick < ChunkBytes ? at + BytesPerTick : ChunkBytes;
        while (at < end)
        {
            int code = chunk[at++];
            if (code >= ' ' && code < Delete && _mode == Mode.Text && _length < LongestLine)
            {
                _line[_length++] = (char)code;
            }
            else
            {
                // This costs as much as five plain letters.
                TakeOther(code);
                end = HasLine ? at : end - 4;
            }
        }

        _at = at;
    }

    private void TakeOther(int code)
    {
        Mode mode = _mode;
        _mode = Mode.Text;
        if (code is '\r' or '\n')
        {
            HasLine = mode != Mode.AfterLineEnd || code == _lineEnd;
            _mode = HasLine ? Mode.AfterLineEnd : Mode.Text;
            _lineEnd = code;
        }
        else if (code == Escape)
        {
            _mode = Mode.AfterEscape;
        }
        else if (code is '\b' or Delete or ControlC or ControlU)
        {
            Erase(code);
        }
        else if (code > Delete)
        {
            _highBytes = ((_highBytes << 8) | code) & 0xFFFFFF;
            Append((_highBytes & 0xFFFF) == NoBreakSpace ? ' ' : _highBytes is MinusSign or EnDash ? '-' : 0);
        }
        else if ((mode == Mode.AfterEscape && code is '[' or 'O') || (mode == Mode.InSequence && code is >= ' ' and < '@'))
        {
            _mode = Mode.InSequence;
        }
        else if (mode != Mode.InSequence)
        {
            Append(code == '\t' ? ' ' : code);
        }
    }

    private void Append(int code)
    {
        if (code >= ' ' && _length < LongestLine)
        {
            _line[_length++] = (char)code;
        }
        else
        {
            IsTooLong |= code >= ' ';
        }
    }

    private void Erase(int code)
    {
        bool isWholeLine = code is ControlC or ControlU;
        _length = isWholeLine || _length == 0 ? 0 : _length - 1;
        IsTooLong &= !isWholeLine;
        IsInterrupted |= code == ControlC;
        if (_shown > _length)
        {
            _erased += _shown - _length;
            _shown = _length;
        }
    }
}
