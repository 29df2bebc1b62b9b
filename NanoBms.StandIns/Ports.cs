using NanoBms.StandIns;
using nanoFramework.Hardware.Esp32;

namespace System.IO.Ports;

public enum Parity
{
    None,
    Odd,
    Even,
}

public enum StopBits
{
    One = 1,
}

public enum SerialMode
{
    Normal,
    RS485,
}

/// <summary>WriteLine is left out on purpose: the real one corrupts the heap when its text does not fit the FIFO.</summary>
public sealed class SerialPort(string portName, int baudRate = 9600, Parity parity = Parity.None, int dataBits = 8, StopBits stopBits = StopBits.One)
{
    private readonly Chip _chip = Chip.Current;
    private readonly bool _isCom3 = portName == "COM3";
    private readonly bool _isWired = portName is "COM2" or "COM3" && dataBits == 8 && stopBits == StopBits.One;
    private int _baudRate = baudRate;
    private Parity _parity = parity;
    private SerialMode _mode;
    private bool _isOpen;

    /// <summary>Counts only before <see cref="Open"/>.</summary>
    public int ReadBufferSize { get; set; } = 256;

    public int ReceivedBytesThreshold { get; set; } = 1;

    public int BytesToRead => _isCom3 ? _chip.Rs485Waiting() : _chip.UartWaiting();

    public int BaudRate
    {
        get => _baudRate;
        set
        {
            _baudRate = value;
            Configure();
        }
    }

    public Parity Parity
    {
        get => _parity;
        set
        {
            _parity = value;
            Configure();
        }
    }

    /// <summary>Only in <see cref="SerialMode.RS485"/> does the UART work its RTS pin.</summary>
    public SerialMode Mode
    {
        get => _mode;
        set
        {
            _mode = value;
            Configure();
        }
    }

    public void Open()
    {
        _isOpen = true;
        Configure();
    }

    /// <summary>Waits for all <paramref name="count"/> bytes, unlike the desktop's.</summary>
    public int Read(byte[] buffer, int offset, int count)
    {
        while (BytesToRead < count)
        {
            _chip.Sleep(1);
        }

        for (int i = 0; i < count; i++)
        {
            buffer[offset + i] = _isCom3 ? _chip.ReadRs485() : _chip.ReadUart();
        }

        return count;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        if (_isCom3)
        {
            _chip.WriteRs485(buffer, offset, count);
        }
        else
        {
            _chip.WriteUart(buffer, offset, count);
        }
    }

    private void Configure()
    {
        if (!_isOpen)
        {
            return;
        }

        int transmitPin = _chip.PinOf(_isCom3 ? DeviceFunction.COM3_TX : DeviceFunction.COM2_TX);
        int receivePin = _chip.PinOf(_isCom3 ? DeviceFunction.COM3_RX : DeviceFunction.COM2_RX);
        if (!_isWired || transmitPin < 0 || receivePin < 0 || (!_isCom3 && _parity != Parity.None))
        {
            throw new ArgumentException("Only COM2 at 8N1 and COM3 with 8 data bits and one stop bit are wired, once their pins are mapped.");
        }

        if (_isCom3)
        {
            int driverEnablePin = _mode == SerialMode.RS485 ? _chip.PinOf(DeviceFunction.COM3_RTS) : -1;
            _chip.ConfigureRs485(transmitPin, receivePin, driverEnablePin, _baudRate, _parity, ReadBufferSize);
        }
        else
        {
            _chip.OpenUart(transmitPin, receivePin, _baudRate, ReadBufferSize);
        }
    }
}
