using NanoBms.Core.LedAndButton;
using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Modbus;

/// <summary>
/// Modbus as one of the background jobs: it answers requests, and keeps the registers about a second fresh.
/// Room and work are counted as <see cref="Effort"/>.
/// </summary>
internal sealed class ModbusJob
{
    private const int TicksBetweenRefreshes = 4;
    private const int RefreshEffort = 8;
    private const int RoomBesideNoJob = Effort.Most - Effort.LeavingAJob;

    private readonly Pack _pack;
    private readonly IModbusLine _line;
    private readonly Server _server;
    private readonly Registers _registers;
    private int _baud;
    private LineParity _parity;
    private int _refreshTick;

    /// <summary>Whether a request has had too little room, so that the next tick should leave more.</summary>
    public bool IsBehind;

    /// <summary>The settings and totals must have been loaded.</summary>
    public ModbusJob(Pack pack, IModbusLine line, StatusLed led)
    {
        RegisterImage image = new();
        _pack = pack;
        _line = line;
        _server = new Server(line, image.Bytes);
        _registers = new Registers(pack, led, image);
        Configure();
    }

    /// <summary>Call in every tick, with the effort that it has room for. Returns the effort taken.</summary>
    public int Run(int room)
    {
        int effort = 0;
        int waiting = _line.Waiting();
        if (waiting > 0 || _server.HasHeard)
        {
            effort = _server.Step(waiting, _pack.Config.ModbusAddress, room);
            IsBehind = _server.IsBehind;
            room -= effort;
        }

        return _pack.Clock.Ticks >= _refreshTick && room >= RefreshEffort ? effort + Refresh(room) : effort;
    }

    private int Refresh(int room)
    {
        // A tick that is too busy for the console's jobs anyway is worth a short wait.
        int tick = _pack.Clock.Ticks;
        if (room > RoomBesideNoJob && tick < _refreshTick + TicksBetweenRefreshes)
        {
            return 0;
        }

        _refreshTick = tick + TicksBetweenRefreshes;
        Configure();
        _registers.RefreshNext();
        return RefreshEffort;
    }

    private void Configure()
    {
        PackConfig config = _pack.Config;
        if (_baud != config.ModbusBaud || _parity != config.ModbusParity)
        {
            _line.Configure(_baud = config.ModbusBaud, _parity = config.ModbusParity);
        }
    }
}
