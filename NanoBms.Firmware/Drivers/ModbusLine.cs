using System.IO.Ports;
using NanoBms.Core.Ports;
using nanoFramework.Hardware.Esp32;

namespace NanoBms.Firmware.Drivers;

/// <summary>The RS-485 transceiver, on COM3. The UART works its driver enable as RTS: software would cut frames short.</summary>
internal sealed class ModbusLine : IModbusLine
{
    private readonly SerialPort _port;

    public ModbusLine()
    {
        Configuration.SetPinFunction(PinMap.Rs485Transmit, DeviceFunction.COM3_TX);
        Configuration.SetPinFunction(PinMap.Rs485Receive, DeviceFunction.COM3_RX);
        Configuration.SetPinFunction(PinMap.Rs485DriverEnable, DeviceFunction.COM3_RTS);
        _port = new SerialPort("COM3") { ReadBufferSize = ModbusLimits.ReceiveBytes };
        _port.Open();

        // Set before Open, the mode would give RTS its pin while RTS is still high, and so jam the bus for a moment.
        _port.Mode = SerialMode.RS485;

        // The port is polled. A threshold that is never reached keeps the runtime from posting an event for each burst.
        _port.ReceivedBytesThreshold = ModbusLimits.ReceiveBytes + 1;
    }

    public void Configure(int baud, LineParity parity)
    {
        _port.BaudRate = baud;
        _port.Parity = parity == LineParity.Even ? Parity.Even : parity == LineParity.Odd ? Parity.Odd : Parity.None;
    }

    public int Waiting() => _port.BytesToRead;

    public void Read(byte[] buffer, int offset, int count) => _port.Read(buffer, offset, count);

    public void Write(byte[] frame, int count) => _port.Write(frame, 0, count);
}
