using NanoBms.Core.LedAndButton;
using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;
using NanoBms.Core.Terminal;

namespace NanoBms.Core.Modbus;

/// <summary>
/// Modbus as one of the background jobs: it answers requests, and keeps the registers about a second fresh.
/// Room and work are counted as <see cref="Effort"/>.
/// </summary>
internal sealed class ModbusJob
{
    // The registers are refreshed in five parts. With no master about, a stream of telemetry keeps nearly all its ticks.
    private const int TicksPerPart = 5;
    private const int TicksPerPartUnasked = 50;
    private const int MasterGoneTicks = 15_000;

    private const int RefreshEffort = 9;
    private const int RoomBesideNoJob = Effort.Most - Effort.LeavingAJob;

    private readonly Clock _clock;
    private readonly PackConfig _config;
    private readonly Session _session;
    private readonly IModbusLine _line;
    private readonly Server _server;
    private readonly Registers _registers;
    private int _baud;
    private int _parity;
    private int _refreshTick;
    private int _masterGoneTick;

    /// <summary>Whether a request has had too little room, so that the next tick should leave more.</summary>
    public bool IsBehind;

    /// <summary>The settings and totals must have been loaded.</summary>
    public ModbusJob(Pack pack, IModbusLine line, StatusLed led, Session session)
    {
        RegisterImage image = new();
        _clock = pack.Clock;
        _config = pack.Config;
        _session = session;
        _line = line;
        _server = new Server(line, image.Bytes);
        _registers = new Registers(pack, led, image);
        Configure();
    }

    /// <summary>Call in every tick, with the effort that it has room for. Returns the effort taken.</summary>
    public int Run(int room)
    {
        int waiting = _line.Waiting();
        int effort = waiting > 0 || _server.HasHeard ? Serve(waiting, room) : 0;

        // A tick that is too busy for the console's jobs anyway is worth a short wait.
        room -= effort;
        return _clock.Ticks >= (room < RoomBesideNoJob ? _refreshTick : _refreshTick + TicksPerPart - 1) && room >= RefreshEffort ? effort + Refresh() : effort;
    }

    private int Serve(int waiting, int room)
    {
        int effort = _server.Step(waiting, _config.ModbusAddress, room, _clock.Ticks);
        IsBehind = _server.IsBehind;
        _masterGoneTick = _clock.Ticks + MasterGoneTicks;
        return effort;
    }

    private int Refresh()
    {
        int tick = _clock.Ticks;
        _refreshTick = (tick < _refreshTick + TicksPerPart ? _refreshTick : tick) + (tick >= _masterGoneTick && _session.IsExpecting ? TicksPerPartUnasked : TicksPerPart);
        Configure();
        _registers.RefreshNext();
        return RefreshEffort;
    }

    private void Configure()
    {
        PackConfig config = _config;
        if (_baud != config.ModbusBaud || _parity != config.ModbusParity)
        {
            _line.Configure(_baud = config.ModbusBaud, (LineParity)(_parity = config.ModbusParity));
        }
    }
}
