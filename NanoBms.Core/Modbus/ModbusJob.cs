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
    // The registers are refreshed in six parts, each in a tick that chose the duties: that one has no room for the console anyway.
    private const int TicksPerPart = 4;

    // A part that is this late asks the duties to move to a tick with room for both, and then takes any tick.
    private const int LateTicks = 4;
    private const int OverdueTicks = 7;

    private const int RefreshEffort = 8;
    private const int RoomBesideDuties = Effort.Most - Effort.Control - Effort.ShortTurn;

    private readonly Clock _clock;
    private readonly PackConfig _config;
    private readonly IModbusLine _line;
    private readonly Server _server;
    private readonly Registers _registers;
    private int _baud;
    private int _parity;
    private int _refreshTick;

    /// <summary>The settings and totals must have been loaded.</summary>
    public ModbusJob(Pack pack, IModbusLine line, StatusLed led)
    {
        RegisterImage image = new();
        _clock = pack.Clock;
        _config = pack.Config;
        _line = line;
        _server = new Server(line, image.Bytes);
        _registers = new Registers(pack, led, image);
        Configure();
    }

    /// <summary>Whether a request has had too little room.</summary>
    public bool IsBehind;

    /// <summary>Whether it should have the tick that leaves it no more than this room.</summary>
    public bool NeedsMoreThan(int room) => IsBehind || (room < RefreshEffort && _clock.Ticks >= _refreshTick + LateTicks);

    /// <summary>Call in every tick, with the effort that it has room for. Returns the effort taken.</summary>
    public int Run(int room)
    {
        int waiting = _line.Waiting();
        int effort = 0;
        if (waiting > 0 || _server.HasHeard)
        {
            // The server fills its room to the brim, and the other efforts are only estimates.
            effort = _server.Step(waiting, _config.ModbusAddress, room - 1, _clock.Ticks);
            IsBehind = _server.IsBehind;
        }

        room -= effort;
        return _clock.Ticks >= (room <= RoomBesideDuties ? _refreshTick : _refreshTick + OverdueTicks) && room >= RefreshEffort ? effort + Refresh() : effort;
    }

    private int Refresh()
    {
        _refreshTick = _clock.Ticks + TicksPerPart;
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
