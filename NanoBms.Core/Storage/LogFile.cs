using System;
using NanoBms.Core.Ports;
using NanoBms.Core.Records;

namespace NanoBms.Core.Storage;

/// <summary>The newest events that fit in a kilobyte, held in memory as they are stored.</summary>
internal sealed class LogFile(IDrive drive) : StoredFile(drive, "log")
{
    public const int CapacityBytes = 1000;
    public const int LongestDetail = 32;

    // An entry: its size, these fields, and the detail's letters.
    private const int KindAt = 1;
    private const int SlotAt = 2;
    private const int BootAt = 3;
    private const int SecondsAt = 5;
    private const int CentivoltsAt = 9;
    private const int CentiampsAt = 11;
    private const int CelsiusAt = 13;
    private const int DetailAt = 14;

    private const int CelsiusOffset = 100;
    private const int LargestBoot = 30_000;

    private readonly byte[] _bytes = new byte[CapacityBytes];
    private int _length;
    private int _boot = 1;

    // Entries are addressed by their place in all the bytes since boot, which stays true while old ones are dropped.
    public long Start;
    public long End;

    protected override int BodyBytes => _length;

    public void Load()
    {
        if (ReadNewest() is not byte[] bytes)
        {
            return;
        }

        int end = Record.BodyEnd(bytes);
        for (int at = Record.HeaderBytes; at < end && bytes[at] >= DetailAt && bytes[at] <= DetailAt + LongestDetail && at + bytes[at] <= end; at += bytes[at])
        {
            Array.Copy(bytes, at, _bytes, Reserve(bytes[at]), bytes[at]);
            _boot = ((Record.GetShort(bytes, at + BootAt) & 0x7FFF) % LargestBoot) + 1;
        }
    }

    public void Append(PackEvent entry)
    {
        char[] detail = entry.Detail.ToCharArray();
        int letters = detail.Length < LongestDetail ? detail.Length : LongestDetail;
        int at = Reserve(DetailAt + letters);
        byte[] bytes = _bytes;
        bytes[at] = (byte)(DetailAt + letters);
        bytes[at + KindAt] = (byte)entry.Kind;
        bytes[at + SlotAt] = (byte)entry.Place;
        Record.PutShort(bytes, at + BootAt, _boot);
        Record.PutInt(bytes, at + SecondsAt, entry.Seconds);
        Record.PutShort(bytes, at + CentivoltsAt, Round(100f * entry.Volts, short.MaxValue));
        Record.PutShort(bytes, at + CentiampsAt, Round(100f * entry.Amps, short.MaxValue));
        bytes[at + CelsiusAt] = (byte)(entry.HasCelsius ? CelsiusOffset + Round(entry.Celsius, CelsiusOffset - 1) : 0);
        at += DetailAt;
        for (int i = 0; i < letters; i++)
        {
            bytes[at + i] = (byte)(detail[i] < '~' ? detail[i] : '?');
        }

        IsDue = true;
    }

    /// <summary>Reads the entry at a place from <see cref="Start"/> to before <see cref="End"/>, and moves the place on to the next.</summary>
    public PackEvent Read(ref long place, out int boot)
    {
        byte[] bytes = _bytes;
        int at = (int)(place - Start);
        char[] detail = new char[bytes[at] - DetailAt];
        for (int i = 0, from = at + DetailAt; i < detail.Length; i++)
        {
            int letter = bytes[from + i];
            detail[i] = letter is >= ' ' and <= '~' ? (char)letter : '?';
        }

        boot = Record.GetShort(bytes, at + BootAt);
        place += bytes[at];
        return new PackEvent(
            (EventKind)bytes[at + KindAt],
            bytes[at + SlotAt],
            new string(detail),
            Record.GetInt(bytes, at + SecondsAt) & int.MaxValue,
            0.01f * Record.GetShort(bytes, at + CentivoltsAt),
            0.01f * Record.GetShort(bytes, at + CentiampsAt),
            bytes[at + CelsiusAt] != 0,
            bytes[at + CelsiusAt] - CelsiusOffset);
    }

    public override bool Encode(Record record, int part)
    {
        record.Add(_bytes, _length);
        return true;
    }

    private static int Round(float value, int largest) =>
        value >= -largest && value <= largest ? (int)(value + (value < 0f ? -0.5f : 0.5f)) : value < 0f ? -largest : largest;

    /// <summary>Drops the oldest entries until another fits, and returns where it goes.</summary>
    private int Reserve(int size)
    {
        int dropped = 0;
        while (_length - dropped + size > CapacityBytes)
        {
            dropped += _bytes[dropped];
        }

        if (dropped > 0)
        {
            Array.Copy(_bytes, dropped, _bytes, 0, _length - dropped);
        }

        Start += dropped;
        End += size;
        _length += size - dropped;
        return _length - size;
    }
}
