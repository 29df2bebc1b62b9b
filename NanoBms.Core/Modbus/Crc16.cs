namespace NanoBms.Core.Modbus;

/// <summary>The CRC of Modbus RTU. It is sent low byte first, and a sound frame with its CRC gives 0.</summary>
internal static class Crc16
{
    public const int Start = 0xFFFF;
    public const int Bytes = 2;

    private const int Polynomial = 0xA001;

    // Two bytes a step, and four steps a round, take two fifths fewer instructions, which gets the longest reply out a tick sooner.
    private static readonly ushort[] s_afterOneByte = MakeTable(8);
    private static readonly ushort[] s_afterTwoBytes = MakeTable(16);

    /// <summary>Goes on from the CRC of the bytes before <paramref name="from"/>, which is <see cref="Start"/> for none.</summary>
    public static int Extend(int crc, byte[] bytes, int from, int to)
    {
        ushort[] one = s_afterOneByte;
        ushort[] two = s_afterTwoBytes;
        for (int last = to - 7; from < last; from += 8)
        {
            crc = two[(crc ^ bytes[from]) & 0xFF] ^ one[(crc >> 8) ^ bytes[from + 1]];
            crc = two[(crc ^ bytes[from + 2]) & 0xFF] ^ one[(crc >> 8) ^ bytes[from + 3]];
            crc = two[(crc ^ bytes[from + 4]) & 0xFF] ^ one[(crc >> 8) ^ bytes[from + 5]];
            crc = two[(crc ^ bytes[from + 6]) & 0xFF] ^ one[(crc >> 8) ^ bytes[from + 7]];
        }

        for (; from < to; from++)
        {
            crc = one[(crc ^ bytes[from]) & 0xFF] ^ (crc >> 8);
        }

        return crc;
    }

    private static ushort[] MakeTable(int shifts)
    {
        ushort[] table = new ushort[256];
        for (int bit = 1; bit < table.Length; bit <<= 1)
        {
            int crc = bit;
            for (int shift = 0; shift < shifts; shift++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * Polynomial);
            }

            // A CRC is linear, so the entries of the single bits give all the others.
            for (int lower = 0; lower < bit; lower++)
            {
                table[bit + lower] = (ushort)(crc ^ table[lower]);
            }
        }

        return table;
    }
}
