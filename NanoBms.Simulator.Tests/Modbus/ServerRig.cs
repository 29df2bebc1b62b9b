using NanoBms.Core.Modbus;
using NanoBms.Core.Ports;

namespace NanoBms.Simulator.Tests.Modbus;

/// <summary>Core's server alone, on a line that holds it to the port's rules.</summary>
internal sealed class ServerRig : IModbusLine
{
    private readonly Queue<byte> _waiting = new();
    private readonly Server _server;
    private int _tick;

    public ServerRig() => _server = new Server(this, Registers);

    public byte[] Registers { get; } = [.. Enumerable.Range(0, 122).Select(i => (byte)((i * 37) + 11))];

    public int Address { get; set; } = 1;

    /// <summary>The effort that each tick has room for. The usual 16 takes the longest reply two ticks.</summary>
    public Func<int> Room { get; init; } = () => 16;

    /// <summary>Gets the effort that each step said it took.</summary>
    public Action<int> Stepped { get; init; } = _ => { };

    public List<byte[]> Replies { get; } = [];

    public void Tick(params byte[] arrived)
    {
        foreach (byte each in arrived.Take(ModbusLimits.ReceiveBytes - _waiting.Count))
        {
            _waiting.Enqueue(each);
        }

        int room = Room();
        int effort = _server.Step(_waiting.Count, Address, room, ++_tick);
        Stepped(effort);
        Assert.IsLessThanOrEqualTo(Math.Max(room, 3), effort);
        Assert.IsTrue(_waiting.Count == 0 || room < 7);
    }

    /// <summary>A tick for each piece and then a silence. Returns the replies in hexadecimal.</summary>
    public string Ask(params byte[][] pieces)
    {
        Replies.Clear();
        foreach (byte[] piece in pieces.Concat(Enumerable.Repeat<byte[]>([], 45)))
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
