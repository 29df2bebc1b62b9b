using System;
using NanoBms.Core.Ports;

namespace NanoBms.Core.Modbus;

/// <summary>
/// Finds the request in what the bus has carried since it was last quiet. A 40 ms loop cannot see the silences that part
/// frames, but a master waits after asking, so a request that is still wanted is the last thing received.
/// </summary>
internal sealed class Inbox(IModbusLine line)
{
    public const int None = -1;

    private const int ShortestFrame = 4;
    private const int LongestFrame = 256;

    // Functions 1 to 6, which are all the reads and the single writes, have requests of one length.
    private const int UsualLength = 8;
    private const int LastUsualFunction = 6;
    private const int LastFunction = 0x7F;

    // A transceiver that takes or leaves the bus may add a byte at either end of a frame.
    private const int StrayBytes = 1;

    public readonly byte[] Bytes = new byte[LongestFrame + (2 * StrayBytes)];

    private readonly IModbusLine _line = line;
    private int _length;
    private int _checked;
    private int _crc;

    /// <summary>Where in <see cref="Bytes"/> the request begins, or <see cref="None"/>.</summary>
    public int Request = None;

    /// <summary>Whether the request has passed its check.</summary>
    public bool IsSound;

    public void Clear()
    {
        _length = 0;
        Request = None;
    }

    /// <summary>Takes in what is waiting, which puts an end to any earlier request.</summary>
    public void Receive(int waiting, int address)
    {
        byte[] bytes = Bytes;
        int left = waiting;
        while (left > bytes.Length)
        {
            int skipped = left < 2 * bytes.Length ? left - bytes.Length : bytes.Length;
            _line.Read(bytes, 0, skipped);
            left -= skipped;
        }

        int kept = _length;
        if (kept + left > bytes.Length)
        {
            kept = bytes.Length - left;
            Array.Copy(bytes, _length - kept, bytes, 0, kept);
        }

        _line.Read(bytes, kept, left);
        _length = kept + left;
        if (waiting < ModbusLimits.ReceiveBytes)
        {
            Request = Find(address);
        }
        else
        {
            // The newest bytes were lost, so whatever ends these is stale.
            Clear();
        }
    }

    /// <summary>Runs the request's CRC on, and drops a request that fails. Returns for how many bytes.</summary>
    public int Check(int mostBytes)
    {
        int last = _length - StrayBytes;
        int bytes = last - _checked < mostBytes ? last - _checked : mostBytes;
        _crc = Crc16.Extend(_crc, Bytes, _checked, _checked + bytes);
        _checked += bytes;
        if (_checked == last)
        {
            IsSound = (_crc == 0 && last - Request >= ShortestFrame) || Crc16.Extend(_crc, Bytes, last, _length) == 0;
            Request = IsSound ? Request : None;
        }

        return bytes;
    }

    private int Find(int address)
    {
        byte[] bytes = Bytes;
        int length = _length;
        IsSound = false;
        for (int start = length - UsualLength; start >= 0 && start >= length - UsualLength - StrayBytes; start--)
        {
            if (bytes[start] == address && bytes[start + 1] is > 0 and <= LastUsualFunction
                && Crc16.Extend(Crc16.Start, bytes, start, start + UsualLength) == 0)
            {
                IsSound = true;
                return start;
            }
        }

        // Other requests have any length, so they can be found only where they broke a silence.
        for (int start = 0; start <= StrayBytes && start + ShortestFrame <= length; start++)
        {
            if (bytes[start] == address && bytes[start + 1] is > LastUsualFunction and <= LastFunction)
            {
                _checked = start;
                _crc = Crc16.Start;
                return start;
            }
        }

        return None;
    }
}
