using System.Device.I2c;

namespace NanoBms.Simulator.Board;

/// <summary>The reference board's TCA9534, down to the registers. Only a cut of the logic's supply resets it.</summary>
/// <param name="isLoadFaultHigh">The level that the load switch leaves on P7. The other pins are pulled down.</param>
internal sealed class Expander(Func<bool> isLoadFaultHigh)
{
    private const int Input = 0;
    private const int Output = 1;
    private const int Polarity = 2;

    // A set bit makes its pin an input.
    private const int Direction = 3;

    private readonly byte[] _registers = [0, 0xFF, 0, 0xFF];
    private int _pointer;

    /// <summary>Raised when a write changes what it drives, with a bit for each pin that rose.</summary>
    public event Action<int>? Changed;

    public bool Answers { get; set; } = true;

    private int Driven => _registers[Output] & ~_registers[Direction];

    public bool IsHigh(int pin) => (Driven & (1 << pin)) != 0;

    public void PowerUp()
    {
        _registers[Output] = _registers[Direction] = 0xFF;
        _registers[Polarity] = 0;
        _pointer = Input;
    }

    /// <summary>The first byte written sets the pointer, which then stays: more bytes go to, or come from, the same register.</summary>
    public I2cTransferStatus Transfer(SpanByte written, SpanByte read)
    {
        if (!Answers)
        {
            return I2cTransferStatus.SlaveAddressNotAcknowledged;
        }

        _pointer = written.Length > 0 ? written[0] & 3 : _pointer;
        for (int i = 1; i < written.Length; i++)
        {
            int before = Driven;
            _registers[_pointer] = written[i];
            if (Driven != before)
            {
                Changed?.Invoke(Driven & ~before);
            }
        }

        for (int i = 0; i < read.Length; i++)
        {
            read[i] = _pointer == Input ? Levels() : _registers[_pointer];
        }

        return I2cTransferStatus.FullTransfer;
    }

    /// <summary>The polarity register inverts inputs only.</summary>
    private byte Levels()
    {
        int pulledUp = isLoadFaultHigh() ? 1 << Wiring.LoadFault : 0;
        return (byte)(Driven | ((pulledUp ^ _registers[Polarity]) & _registers[Direction]));
    }
}
