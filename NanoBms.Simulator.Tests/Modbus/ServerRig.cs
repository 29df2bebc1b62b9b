using NanoBms.Core.Modbus;
using NanoBms.Core.Ports;

namespace NanoBms.Simulator.Tests.Modbus;

/// <summary>Core's server alone, on a line that holds it to the port's rules.</summary>
internal sealed class ServerRig : IModbusLine
{
    private readonly Queue<byte> _waiting = new();
    private readonly Server _server;

    public ServerRig() => _server = new Server(this, Registers);

    public byte[] Registers { get; } = [.. Enumerable.Range(0, 122).Select(i => (byte)((i * 37) + 11))];

    public int Address { get; init; } = 1;

    /// <summary>The effort that each tick has room for. The usual 19 takes the longest reply two ticks.</summary>
    public Func<int> Room { get; init; } = () => 19;

    public List<byte[]> Replies { get; } = [];

    public void Tick(params byte[] arrived)
    {
        foreach (byte each in arrived.Take(ModbusLimits.ReceiveBytes - _waiting.Count))
        {
            _waiting.Enqueue(each);
        }

        _server.Step(_waiting.Count, Address, Room());
        Assert.IsEmpty(_waiting);
    }

    /// <summary>A tick for each piece and then a silence. Returns the replies in hexadecimal.</summary>
    public string Ask(params byte[][] pieces)
    {
        Replies.Clear();
        foreach (byte[] piece in pieces.Concat(Enumerable.Repeat<byte[]>([], 30)))
        {
            Tick(piece);
        }

        return string.Join(' ', Replies.Select(Convert.ToHexString));
    }

    public string AnswerTo(byte[] request) => Convert.ToHexString(Frames.Answer(request, Registers));

    void IModbusLine.Configure(int baud, LineParity parity) => Assert.Fail();

    int IModbusLine.Waiting() => _waiting.Count;

    void IModbusLine.Read(byte[] buffer, int offset, int count)
    {
        Assert.IsGreaterThan(0, count);
        for (int i = 0; i < count; i++)
        {
            buffer[offset + i] = _waiting.Dequeue();
        }
    }

    void IModbusLine.Write(byte[] frame, int count) => Replies.Add(frame[..count]);
}
