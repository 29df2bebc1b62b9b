using System.Device.I2c;
using System.Text;
using NanoBms.Simulator.Cost;
using NanoBms.StandIns;

namespace NanoBms.Proof;

/// <summary>Keeps every answer that the board gives in one boot, as <see cref="Player.TapeChip"/> reads them.</summary>
internal sealed class Recorder(Chip chip, List<int> inputs) : ChipTap(chip)
{
    private long _microseconds;
    private long _clockMs;

    public override long Microseconds() => _microseconds += Keep(checked((int)(base.Microseconds() - _microseconds)));

    public override long ClockMs() => _clockMs += Keep(checked((int)(base.ClockMs() - _clockMs)));

    public override void Sleep(int milliseconds)
    {
        // That a sleep ended is an input too: the power may go first.
        base.Sleep(milliseconds);
        Keep(0);
    }

    public override bool ReadPin(int pin) => Keep(base.ReadPin(pin) ? 1 : 0) != 0;

    public override int ReadAdc(int pin) => Keep(base.ReadAdc(pin));

    public override I2cTransferStatus Transfer(int address, SpanByte written, SpanByte read)
    {
        I2cTransferStatus status;
        try
        {
            status = base.Transfer(address, written, read);
        }
        catch (InvalidOperationException failure)
        {
            Keep(Encoding.ASCII.GetBytes(failure.Message));
            throw;
        }

        Keep(null);
        for (int i = 0; i < read.Length; i++)
        {
            Keep(read[i]);
        }

        return (I2cTransferStatus)Keep((int)status);
    }

    public override int UartWaiting() => Keep(base.UartWaiting());

    public override byte ReadUart() => (byte)Keep(base.ReadUart());

    public override int Rs485Waiting() => Keep(base.Rs485Waiting());

    public override byte ReadRs485() => (byte)Keep(base.ReadRs485());

    public override byte[]? ReadFile(string path) => Keep(base.ReadFile(path));

    public override int CollectGarbage() => Keep(base.CollectGarbage());

    private byte[]? Keep(byte[]? bytes)
    {
        inputs.AddRange(bytes is null ? [0] : [1, bytes.Length, .. bytes]);
        return bytes;
    }

    private int Keep(int input)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(input);
        inputs.Add(input);
        return input;
    }
}
