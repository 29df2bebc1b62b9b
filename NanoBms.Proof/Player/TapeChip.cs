using System.Device.I2c;
using NanoBms.StandIns;

namespace NanoBms.Proof.Player;

internal delegate void FirmwareMain();

/// <summary>Answers one boot's questions from a tape, in the order that they were recorded, and then loses its power.</summary>
internal sealed class TapeChip(Tape tape, int inputs) : Chip
{
    private int _inputsLeft = inputs;
    private long _microseconds;
    private long _clockMs;

    /// <summary>Boots the firmware as often as it was booted in the recording.</summary>
    public static void Play(Tape tape, FirmwareMain main, LineHandler write)
    {
        for (int inputs = tape.Next(); inputs > 0; inputs = tape.Next())
        {
            TapeChip chip = new(tape, inputs);
            Current = new Witness(chip, write);
            try
            {
                main();
            }
            catch (Exception)
            {
                // The only way out of the firmware's loop is the end of the recording.
                if (chip._inputsLeft > 0)
                {
                    throw;
                }
            }
        }
    }

    public override long Microseconds() => _microseconds += Next();

    public override long ClockMs() => _clockMs += Next();

    public override void Sleep(int milliseconds) => Next();

    public override bool ReadPin(int pin) => Next() != 0;

    public override int ReadAdc(int pin) => Next();

    public override I2cTransferStatus Transfer(int address, SpanByte written, SpanByte read)
    {
        if (NextBytes() is { } failure)
        {
            string message = "";
            foreach (byte letter in failure)
            {
                message += (char)letter;
            }

            throw new InvalidOperationException(message);
        }

        for (int i = 0; i < read.Length; i++)
        {
            read[i] = (byte)Next();
        }

        return (I2cTransferStatus)Next();
    }

    public override int UartWaiting() => Next();

    public override byte ReadUart() => (byte)Next();

    public override int Rs485Waiting() => Next();

    public override byte ReadRs485() => (byte)Next();

    public override byte[]? ReadFile(string path) => NextBytes();

    public override int CollectGarbage() => Next();

    public override void DrivePin(int pin, bool high) { }

    public override void ReleasePin(int pin) { }

    public override void DrivePwm(int pin, int hertz, int counts) { }

    public override void OpenI2c(int dataPin, int clockPin) { }

    public override void OpenUart(int transmitPin, int receivePin, int baud, int bufferBytes) { }

    public override void WriteUart(byte[] buffer, int offset, int count) { }

    public override void WriteFile(string path, byte[] content) { }

    public override void RequestReboot() { }

    private byte[]? NextBytes()
    {
        if (Next() == 0)
        {
            return null;
        }

        byte[] bytes = new byte[Next()];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)Next();
        }

        return bytes;
    }

    private int Next()
    {
        if (_inputsLeft == 0)
        {
            throw new InvalidOperationException("The recording of this boot has ended.");
        }

        _inputsLeft--;
        return tape.Next();
    }
}
