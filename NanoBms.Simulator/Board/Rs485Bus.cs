using System.IO.Ports;

namespace NanoBms.Simulator.Board;

/// <summary>A frame that the board put on the bus, with the times of its first and last bits in microseconds.</summary>
internal sealed record Rs485Reply(byte[] Bytes, long StartsAt, long EndsAt);

/// <summary>The RS-485 pair, the transceiver and the UART behind it. The other devices use whatever baud rate and parity the board has.</summary>
internal sealed class Rs485Bus
{
    private const int FifoBytes = 128;

    // The chip's driver empties the receive FIFO when it holds this much, or has been quiet for that long.
    private const int FifoFullBytes = 120;
    private const int FifoQuietBytes = 10;

    private readonly Queue<(long At, byte Value)> _wire = new();
    private readonly List<byte> _fifo = [];
    private readonly Queue<byte> _received = new();
    private int _bufferBytes;
    private bool _canDrive;
    private long _heardAt;
    private long _othersEndAt;
    private long _replyEndsAt;

    public event Action<Rs485Reply>? Replied;

    /// <summary>False where bytes take no time, as on a pseudo-terminal.</summary>
    public bool IsTimed { get; set; } = true;

    public int Baud { get; private set; } = 9600;

    public Parity Parity { get; private set; }

    /// <summary>Replies that began while another device was sending, or that had to wait for the FIFO.</summary>
    public int BadReplies { get; private set; }

    private long MicrosecondsPerByte => IsTimed ? (Parity == Parity.None ? 10 : 11) * Microseconds.PerSecond / Baud : 0;

    /// <param name="canDrive">Whether the UART works the transceiver's driver enable.</param>
    public void Configure(long now, int baud, Parity parity, int bufferBytes, bool canDrive)
    {
        Waiting(now);
        (Baud, Parity, _bufferBytes, _canDrive) = (baud, parity, bufferBytes, canDrive);
    }

    public void Close(long now)
    {
        Configure(now, Baud, Parity, bufferBytes: 0, canDrive: false);
        _fifo.Clear();
        _received.Clear();
    }

    /// <summary>Another device sends, as soon as the bus is free.</summary>
    /// <returns>When its last byte ends.</returns>
    public long Send(long at, ReadOnlySpan<byte> bytes)
    {
        foreach (byte each in bytes)
        {
            _othersEndAt = Math.Max(at, Math.Max(_othersEndAt, _replyEndsAt)) + MicrosecondsPerByte;
            _wire.Enqueue((_othersEndAt, each));
        }

        return _othersEndAt;
    }

    public int Waiting(long now)
    {
        while (_wire.TryPeek(out (long At, byte Value) next) && next.At <= now)
        {
            EmptyFifoBy(next.At);
            _wire.Dequeue();
            _heardAt = next.At;

            // The transceiver is deaf while it drives.
            if (_bufferBytes > 0 && next.At > _replyEndsAt)
            {
                _fifo.Add(next.Value);
            }
        }

        EmptyFifoBy(now);
        return _received.Count;
    }

    public byte Read() => _received.Dequeue();

    /// <summary>The board sends. Returns how long the writer has to wait.</summary>
    public long Reply(long now, byte[] bytes)
    {
        if (!_canDrive)
        {
            return 0;
        }

        Waiting(now);
        long startsAt = Math.Max(_replyEndsAt, now);
        _replyEndsAt = startsAt + (bytes.Length * MicrosecondsPerByte);
        long wait = Math.Max(0, _replyEndsAt - now - (FifoBytes * MicrosecondsPerByte));
        bool collides = _wire.TryPeek(out (long At, byte Value) next) && next.At - MicrosecondsPerByte < now;
        BadReplies += wait > 0 || collides ? 1 : 0;
        Replied?.Invoke(new Rs485Reply(bytes, startsAt, _replyEndsAt));
        return wait;
    }

    private void EmptyFifoBy(long time)
    {
        if (_fifo.Count >= FifoFullBytes || (_fifo.Count > 0 && time - _heardAt >= FifoQuietBytes * MicrosecondsPerByte))
        {
            foreach (byte each in _fifo.Take(_bufferBytes - _received.Count))
            {
                _received.Enqueue(each);
            }

            _fifo.Clear();
        }
    }
}
