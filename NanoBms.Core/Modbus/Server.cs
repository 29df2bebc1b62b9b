using NanoBms.Core.Ports;

namespace NanoBms.Core.Modbus;

/// <summary>A read-only Modbus RTU server whose steps fit the room that a tick has left. The reply's CRC is nearly all its work.</summary>
internal sealed class Server(IModbusLine line, byte[] registers)
{
    // In hundreds of IL instructions
    private const int ReceiveEffort = 6;
    private const int StepEffort = 2;
    private const int CrcBytesPerEffort = 5;

    private readonly IModbusLine _line = line;
    private readonly Inbox _inbox = new(line);
    private readonly Reply _reply = new(registers);

    /// <summary>Whether it holds bytes, and so wants a step even with none waiting.</summary>
    public bool HasHeard;

    /// <summary>Whether the last step left work undone for want of room.</summary>
    public bool IsBehind;

    /// <summary>Call at most once a tick, with the effort that it has room for. Returns the effort taken.</summary>
    public int Step(int waiting, int address, int room)
    {
        int effort = waiting > 0 ? ReceiveEffort : StepEffort;
        HasHeard = true;
        IsBehind = effort > room;
        if (IsBehind)
        {
            return 0;
        }

        if (waiting > 0)
        {
            // If a reply was under way, the master has moved on.
            _reply.Length = 0;
            _inbox.Receive(waiting, address);
        }

        if (_inbox.Request != Inbox.None)
        {
            effort += Prepare((room - effort) * CrcBytesPerEffort) / CrcBytesPerEffort;
            IsBehind = _inbox.Request != Inbox.None && !_reply.IsSealed;
        }

        // A step without new bytes shows that the request has ended, and that the master has left the bus.
        if (waiting == 0 && !IsBehind)
        {
            Finish();
        }

        return effort;
    }

    /// <summary>Checks the request, and then seals the reply. Returns for how many bytes it ran the CRC.</summary>
    private int Prepare(int mostBytes)
    {
        Inbox inbox = _inbox;
        Reply reply = _reply;
        if (!inbox.IsSound)
        {
            return inbox.Check(mostBytes);
        }

        if (reply.Length == 0)
        {
            reply.Begin(inbox.Bytes, inbox.Request);
        }

        return reply.Seal(mostBytes);
    }

    private void Finish()
    {
        Reply reply = _reply;
        if (reply.IsSealed)
        {
            _line.Write(reply.Frame, reply.Length);
        }

        reply.Length = 0;
        _inbox.Clear();
        HasHeard = false;
    }
}
