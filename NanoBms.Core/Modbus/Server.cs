using NanoBms.Core.Ports;

namespace NanoBms.Core.Modbus;

/// <summary>A read-only Modbus RTU server whose steps fit the room that a tick has left. The reply's CRC is nearly all its work.</summary>
internal sealed class Server(IModbusLine line, byte[] registers)
{
    // In hundreds of IL instructions
    private const int ReceiveEffort = 7;
    private const int StepEffort = 3;
    private const int CrcBytesPerTwoEfforts = 15;

    // The registers are refreshed once a second, so a master that asks more often gets the last reply again; for longer, where this tick could not finish a new one.
    private const int KeptTicks = 25;
    private const int KeptTicksWhenBusy = 50;

    private readonly IModbusLine _line = line;
    private readonly Inbox _inbox = new(line);
    private readonly Reply _reply = new(registers);
    private bool _isReplying;
    private int _unread;

    /// <summary>Whether it holds bytes, and so wants a step even with none waiting.</summary>
    public bool HasHeard;

    /// <summary>Whether the last step left work undone for want of room.</summary>
    public bool IsBehind;

    /// <summary>Call at most once a tick, with the effort that it has room for. Returns the effort taken.</summary>
    public int Step(int waiting, int address, int room, int tick)
    {
        // A tick without new bytes shows that the request has ended, and that the master has left the bus.
        bool isQuiet = waiting == _unread;
        int effort = waiting > 0 ? ReceiveEffort : StepEffort;
        HasHeard = true;

        // To send a finished reply costs hardly more than to put it off.
        IsBehind = effort > room && (waiting > 0 || IsBehind);
        _unread = IsBehind ? waiting : 0;
        if (IsBehind)
        {
            return 0;
        }

        if (waiting > 0)
        {
            // If a reply was under way, the master has moved on.
            _isReplying = false;
            _inbox.Receive(waiting, address);
        }

        if (_inbox.Request != Inbox.None && !(_isReplying && _reply.IsSealed))
        {
            effort += ((2 * Prepare((room - effort) * CrcBytesPerTwoEfforts / 2, tick)) + CrcBytesPerTwoEfforts - 1) / CrcBytesPerTwoEfforts;
            IsBehind = _inbox.Request != Inbox.None && !(_isReplying && _reply.IsSealed);
        }

        if (isQuiet && !IsBehind)
        {
            Finish();
        }

        return effort;
    }

    /// <summary>Checks the request, and then seals the reply. Returns for how many bytes it ran the CRC.</summary>
    private int Prepare(int mostBytes, int tick)
    {
        Inbox inbox = _inbox;
        Reply reply = _reply;
        if (!inbox.IsSound)
        {
            return inbox.Check(mostBytes);
        }

        if (!_isReplying)
        {
            _isReplying = true;
            reply.Begin(inbox.Bytes, inbox.Request, tick, mostBytes < reply.Length - Crc16.Bytes ? KeptTicksWhenBusy : KeptTicks);
        }

        return reply.IsSealed ? 0 : reply.Seal(mostBytes);
    }

    private void Finish()
    {
        if (_isReplying)
        {
            _line.Write(_reply.Frame, _reply.Length);
        }

        _isReplying = false;
        _inbox.Clear();
        HasHeard = false;
    }
}
