namespace NanoBms.Core.Modbus;

/// <summary>The registers, ready to send. Each method takes a row of <see cref="Map"/>.</summary>
internal sealed class RegisterImage
{
    // Each lies one step under its range. As a word, -1 is 0xFFFF.
    private const int UnknownUnsigned = -1;
    private const int UnknownSigned = -0x8000;
    private const int MostSteps = 0xFFFF;

    public readonly byte[] Bytes = new byte[2 * Map.Registers];

    /// <summary>All is unknown at first, and reserved registers stay so.</summary>
    public RegisterImage()
    {
        for (int i = 0; i < Bytes.Length; i++)
        {
            Bytes[i] = 0xFF;
        }

        Put(Map.PackAmps, 0, false);
        Put(Map.PackWatts, 0, false);
        for (int offset = 0; offset < Map.Slots * Map.RegistersPerSlot; offset += Map.RegistersPerSlot)
        {
            Put(Map.SlotAmps + offset, 0, false);
            Put(Map.ModuleCelsius + offset, 0, false);
        }
    }

    /// <summary>A measure of one register. Past the register's range it reads as the nearest value that does not mean unknown.</summary>
    public void Put(int row, float value, bool isKnown)
    {
        int word = (row & Map.Signed) != 0 ? UnknownSigned : UnknownUnsigned;
        if (isKnown)
        {
            float steps = (value * (row / Map.Times)) - word + 0.5f;
            word += steps < 1f ? 1 : steps < MostSteps ? (int)steps : MostSteps;
        }

        int at = 2 * (row & Map.AddressMask);
        Bytes[at] = (byte)(word >> 8);
        Bytes[at + 1] = (byte)word;
    }

    /// <summary>A count, a state or a set of bits, of one register or two.</summary>
    public void PutWhole(int row, int value)
    {
        byte[] bytes = Bytes;
        int at = 2 * (row & Map.AddressMask);
        if ((row & Map.Wide) != 0)
        {
            bytes[at++] = (byte)(value >> 24);
            bytes[at++] = (byte)(value >> 16);
        }

        bytes[at] = (byte)(value >> 8);
        bytes[at + 1] = (byte)value;
    }
}
