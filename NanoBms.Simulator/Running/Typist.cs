using System.Text;
using NanoBms.Simulator.Board;

namespace NanoBms.Simulator.Running;

/// <summary>Types one line at a time and waits for its reply, as a person at the console would.</summary>
internal sealed class Typist
{
    public const string Ok = "ok";
    public const string NoReply = "no reply";

    private const long Patience = 15 * Microseconds.PerSecond;

    private readonly Uart _uart;
    private readonly StringBuilder _heard = new();
    private string? _reply;
    private long? _typedAt;
    private int _othersReplies;

    public Typist(Uart uart)
    {
        _uart = uart;
        uart.Sent += Hear;
    }

    /// <summary>Someone else has typed this many lines, whose replies come first.</summary>
    public void LetPass(int lines) => _othersReplies += lines;

    /// <summary>Call with the same line until the reply comes; until then, returns null.</summary>
    public string? Ask(long now, string line)
    {
        if (_typedAt is null && _uart.IsOpen)
        {
            _reply = null;
            _typedAt = now;
            _uart.Type(now, Encoding.UTF8.GetBytes(line + "\r\n"));
        }

        string? reply = _typedAt is null ? null : _reply ?? (!_uart.IsOpen || now - _typedAt > Patience ? NoReply : null);
        _typedAt = reply is null ? _typedAt : null;
        return reply;
    }

    private void Hear(byte[] bytes)
    {
        foreach (char each in bytes.Select(code => (char)code))
        {
            if (each is not ('\r' or '\n'))
            {
                _heard.Append(each);
                continue;
            }

            string line = _heard.ToString();
            _heard.Clear();
            if (line.StartsWith("# NanoBms", StringComparison.Ordinal))
            {
                _othersReplies = 0;
            }
            else if (line == Ok || line.StartsWith("error:", StringComparison.Ordinal))
            {
                _reply ??= _othersReplies == 0 ? line : null;
                _othersReplies = Math.Max(0, _othersReplies - 1);
            }
        }
    }
}
