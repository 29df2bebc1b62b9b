using System;
using NanoBms.Core.Ports;

namespace NanoBms.Core.Modbus;

/// <summary>The frame that answers a request: registers or an exception. Its CRC is worked out a piece at a time.</summary>
/// <param name="registers">Two bytes each, as they are sent.</param>
internal sealed class Reply(byte[] registers)
{
    private const int ReadHoldingRegisters = 3;
    private const int ReadInputRegisters = 4;
    private const int ExceptionFlag = 0x80;
    private const int MostRegisters = 125;
    private const int HeaderBytes = 3;

    private const int IllegalFunction = 1;
    private const int IllegalAddress = 2;
    private const int IllegalValue = 3;

    public readonly byte[] Frame = new byte[ModbusLimits.SendBytes];

    private readonly byte[] _registers = registers;
    private int _range;
    private int _begunTick;
    private int _sealed;
    private int _crc;

    /// <summary>With the CRC.</summary>
    public int Length;

    /// <summary>Whether the CRC is complete.</summary>
    public bool IsSealed;

    /// <summary>Copies the registers at once, so that no value of two registers can tear. A young reply to the same read is kept as it is.</summary>
    public void Begin(byte[] request, int at, int tick, int keptTicks)
    {
        byte[] frame = Frame;
        int function = request[at + 1];
        int exception = IllegalFunction;
        int dataBytes = 0;
        if (function is ReadHoldingRegisters or ReadInputRegisters)
        {
            int first = (request[at + 2] << 8) | request[at + 3];
            int count = (request[at + 4] << 8) | request[at + 5];
            int range = (first << 16) | count;
            if (range == _range && frame[1] == function && frame[0] == request[at] && tick - _begunTick < keptTicks)
            {
                return;
            }

            exception = count is < 1 or > MostRegisters ? IllegalValue : 2 * (first + count) > _registers.Length ? IllegalAddress : 0;
            if (exception == 0)
            {
                _range = range;
                _begunTick = tick;
                dataBytes = 2 * count;
                Array.Copy(_registers, 2 * first, frame, HeaderBytes, dataBytes);
            }
        }

        frame[0] = request[at];
        frame[1] = (byte)(exception == 0 ? function : function | ExceptionFlag);
        frame[2] = (byte)(exception == 0 ? dataBytes : exception);
        Length = HeaderBytes + dataBytes + Crc16.Bytes;
        IsSealed = false;
        _sealed = 0;
        _crc = Crc16.Start;
    }

    /// <summary>Runs the CRC on. Returns for how many bytes.</summary>
    public int Seal(int mostBytes)
    {
        int end = Length - Crc16.Bytes;
        int bytes = end - _sealed < mostBytes ? end - _sealed : mostBytes;
        int crc = _crc = Crc16.Extend(_crc, Frame, _sealed, _sealed + bytes);
        _sealed += bytes;
        IsSealed = _sealed == end;
        Frame[end] = (byte)crc;
        Frame[end + 1] = (byte)(crc >> 8);
        return bytes;
    }
}
