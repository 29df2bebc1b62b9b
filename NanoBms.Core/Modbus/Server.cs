using NanoBms.Core.Ports;

namespace NanoBms.Core.Modbus;

/// <summary>A read-only Modbus RTU server that does a bounded piece of work in each step.</summary>
internal sealed class Server(IModbusLine line, byte[] registers)
{
    // The CRC is nearly all the work. With this much a step, the longest reply takes two.
    private const int CrcBytesPerStep = 64;

    private readonly IModbusLine _line = line;
    private readonly Inbox _inbox = new(line);
    private readonly Reply _reply = new(registers);

    /// <summary>Call it at most once a tick.</summary>
    /// <returns>Whether there was a request to work on.</returns>
    public bool Step(int address)
    {
        Inbox inbox = _inbox;
        Reply reply = _reply;
        int waiting = _line.Waiting();
        if (waiting > 0)
        {
            // If a reply was under way, the master has moved on.
            reply.Length = 0;
            inbox.Receive(waiting, address);
        }

        if (inbox.Request == Inbox.None)
        {
            if (waiting == 0)
            {
                inbox.Clear();
            }

            return false;
        }

        if (reply.Length == 0)
        {
            if (!inbox.Check(CrcBytesPerStep))
            {
                return true;
            }

            reply.Begin(inbox.Bytes, inbox.Request);
        }

        int unsealed = reply.Unsealed();
        reply.Seal(unsealed < CrcBytesPerStep ? unsealed : CrcBytesPerStep);

        // A step without new bytes shows that the request has ended, and that the master has left the bus.
        if (waiting == 0 && unsealed <= CrcBytesPerStep)
        {
            _line.Write(reply.Frame, reply.Length);
            reply.Length = 0;
            inbox.Clear();
        }

        return true;
    }
}
