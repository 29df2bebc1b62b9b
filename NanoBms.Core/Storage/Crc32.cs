namespace NanoBms.Core.Storage;

/// <summary>The CRC-32 of zlib and Ethernet, in signed arithmetic: the interpreter mishandles casts from uint.</summary>
internal static class Crc32
{
    private const int Polynomial = -306674912; // 0xEDB88320

    // A CRC is linear, so a table for each half of a byte does the work of one that would take a kilobyte.
    private static readonly int[] s_lowHalves = MakeTable(8);
    private static readonly int[] s_highHalves = MakeTable(4);

    /// <summary>Goes on from the CRC of the bytes before <paramref name="from"/>, which is 0 for none.</summary>
    public static int Extend(int crc, byte[] bytes, int from, int to)
    {
        int[] low = s_lowHalves;
        int[] high = s_highHalves;
        crc = ~crc;
        for (; from < to; from++)
        {
            crc = low[(crc ^= bytes[from]) & 0xF] ^ high[(crc >> 4) & 0xF] ^ ((crc >> 8) & 0xFFFFFF);
        }

        return ~crc;
    }

    private static int[] MakeTable(int shifts)
    {
        int[] table = new int[16];
        for (int half = 0; half < table.Length; half++)
        {
            int crc = half;
            for (int shift = 0; shift < shifts; shift++)
            {
                crc = ((crc >> 1) & int.MaxValue) ^ ((crc & 1) * Polynomial);
            }

            table[half] = crc;
        }

        return table;
    }
}
