using System.Device.I2c;
using System.IO.Ports;
using NanoBms.StandIns;

namespace NanoBms.Simulator.Cost;

/// <summary>Passes everything on to another chip. A subclass overrides what it wants to see.</summary>
internal abstract class ChipTap(Chip chip) : Chip
{
    /// <summary>Read once for each call that is passed on.</summary>
    protected virtual Chip Inner => chip;

    public override long Microseconds() => Inner.Microseconds();

    public override long ClockMs() => Inner.ClockMs();

    public override void Sleep(int milliseconds) => Inner.Sleep(milliseconds);

    public override void DrivePin(int pin, bool high) => Inner.DrivePin(pin, high);

    public override void ReleasePin(int pin) => Inner.ReleasePin(pin);

    public override bool ReadPin(int pin) => Inner.ReadPin(pin);

    public override void DrivePwm(int pin, int hertz, int counts) => Inner.DrivePwm(pin, hertz, counts);

    public override int ReadAdc(int pin) => Inner.ReadAdc(pin);

    public override void OpenI2c(int dataPin, int clockPin) => Inner.OpenI2c(dataPin, clockPin);

    public override I2cTransferStatus Transfer(int address, SpanByte written, SpanByte read) => Inner.Transfer(address, written, read);

    public override void OpenUart(int transmitPin, int receivePin, int baud, int bufferBytes) => Inner.OpenUart(transmitPin, receivePin, baud, bufferBytes);

    public override int UartWaiting() => Inner.UartWaiting();

    public override byte ReadUart() => Inner.ReadUart();

    public override void WriteUart(byte[] buffer, int offset, int count) => Inner.WriteUart(buffer, offset, count);

    public override void ConfigureRs485(int transmitPin, int receivePin, int driverEnablePin, int baud, Parity parity, int bufferBytes) =>
        Inner.ConfigureRs485(transmitPin, receivePin, driverEnablePin, baud, parity, bufferBytes);

    public override int Rs485Waiting() => Inner.Rs485Waiting();

    public override byte ReadRs485() => Inner.ReadRs485();

    public override void WriteRs485(byte[] buffer, int offset, int count) => Inner.WriteRs485(buffer, offset, count);

    public override byte[]? ReadFile(string path) => Inner.ReadFile(path);

    public override void WriteFile(string path, byte[] content) => Inner.WriteFile(path, content);

    public override int CollectGarbage() => Inner.CollectGarbage();

    public override void RequestReboot() => Inner.RequestReboot();
}
