namespace NanoBms.Core.Ports;

/// <summary>A half-duplex UART on an RS-485 bus, with 8 data bits and one stop bit. No member waits.</summary>
public interface IModbusLine
{
    /// <summary>Called before any other member, and again when a setting changes.</summary>
    void Configure(int baud, LineParity parity);

    /// <summary>The bytes received and not yet read. At <see cref="ModbusLimits.ReceiveBytes"/>, more are being lost.</summary>
    int Waiting();

    /// <summary>Reads exactly <paramref name="count"/> bytes, which must be waiting.</summary>
    void Read(byte[] buffer, int offset, int count);

    /// <summary>Sends one frame of at most <see cref="ModbusLimits.SendBytes"/> without a pause, and drives the bus only meanwhile.</summary>
    void Write(byte[] frame, int count);
}

/// <summary>The bit that may follow a byte's data bits.</summary>
public enum LineParity
{
    None,
    Even,
    Odd,
}

/// <summary>The sizes of the UART's buffers.</summary>
public static class ModbusLimits
{
    /// <summary>More than two ticks bring at 115200 baud.</summary>
    public const int ReceiveBytes = 1024;

    /// <summary>The transmit FIFO. A longer write would block the loop.</summary>
    public const int SendBytes = 128;
}
