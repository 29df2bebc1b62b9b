namespace NanoBms.Simulator.Tests.Modbus;

/// <summary>Modbus RTU as a master knows it. It shares no code with the firmware or the simulator.</summary>
internal static class Frames
{
    public static byte[] Sealed(params byte[] bytes)
    {
        int crc = 0xFFFF;
        foreach (byte each in bytes)
        {
            crc ^= each;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc & 1) == 1 ? (crc >> 1) ^ 0xA001 : crc >> 1;
            }
        }

        return [.. bytes, (byte)crc, (byte)(crc >> 8)];
    }

    public static byte[] Read(int first, int count, int address = 1, int function = 3) =>
        Sealed((byte)address, (byte)function, (byte)(first >> 8), (byte)first, (byte)(count >> 8), (byte)count);

    public static byte[] WriteMany(byte[] data, int address = 1) => Sealed([(byte)address, 16, 0, 0, 0, (byte)(data.Length / 2), (byte)data.Length, .. data]);

    public static bool IsSound(byte[] frame) => frame.Length >= 4 && Sealed(frame[..^2]).SequenceEqual(frame);

    /// <summary>What the standard asks of a read-only server with these registers.</summary>
    public static byte[] Answer(byte[] request, byte[] registers)
    {
        byte[] Exception(byte code) => Sealed(request[0], (byte)(request[1] | 0x80), code);
        if (request[1] is not (3 or 4))
        {
            return Exception(1);
        }

        (int first, int count) = ((request[2] * 256) + request[3], (request[4] * 256) + request[5]);
        return count is 0 or > 125 ? Exception(3)
            : first + count > registers.Length / 2 ? Exception(2)
            : Sealed([request[0], request[1], (byte)(2 * count), .. registers.AsSpan(2 * first, 2 * count)]);
    }
}
