namespace NanoBms.Core.Modbus;

/// <summary>The CRC of Modbus RTU. It is sent low byte first, and a sound frame with its CRC gives 0.</summary>
internal static class Crc16
{
    public const int Start = 0xFFFF;
    public const int Bytes = 2;

    private const int Polynomial = 0xA001;

    private static readonly ushort[] s_table = MakeTable();

    /// <summary>Goes on from the CRC of the bytes before <paramref name="from"/>, which is <see cref="Start"/> for none.</summary>
    public static int Extend(int crc, byte[] bytes, int from, int to)
    {
        ushort[] table = s_table;
        for (; from < to; from++)
        {
            crc = table[(crc ^ bytes[from]) & 0xFF] ^ (crc >> 8);
        }

        return crc;
    }

    private static ushort[] MakeTable()
    {
        ushort[] table = new ushort[256];
        for (int value = 0; value < table.Length; value++)
        {
            int crc = value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * Polynomial);
            }

            table[value] = (ushort)crc;
        }

        return table;
    }
}
