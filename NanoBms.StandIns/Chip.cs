using System;
using System.Device.I2c;
using System.IO.Ports;
using nanoFramework.Hardware.Esp32;

namespace NanoBms.StandIns;

/// <summary>
/// The ESP32 behind the stand-ins, from one boot to the next. The stand-ins carry the real packages' signatures and
/// quirks; a simulator supplies the peripherals by deriving from this.
/// </summary>
public abstract class Chip
{
    private const int PinCount = 40;

    // The device libraries are static, so each thread gets a chip of its own.
#if !NANOFRAMEWORK_1_0
    [ThreadStatic]
#endif
    private static Chip? s_current;

    internal readonly DeviceFunction[] PinFunctions = new DeviceFunction[PinCount];
    internal readonly bool[] OpenPins = new bool[PinCount];

    /// <summary>The runtime has one such flag for all its PWM channels.</summary>
    internal bool IsPwmStarted;

    public static Chip Current
    {
        get => s_current ?? throw new InvalidOperationException("The stand-ins run only on a virtual board.");
        set => s_current = value;
    }

    public abstract long Microseconds();

    /// <summary>Moves in steps of 10 ms.</summary>
    public abstract long ClockMs();

    public abstract void Sleep(int milliseconds);

    public abstract void DrivePin(int pin, bool high);

    public abstract void ReleasePin(int pin);

    public abstract bool ReadPin(int pin);

    public abstract void DrivePwm(int pin, int hertz, int counts);

    public abstract int ReadAdc(int pin);

    public abstract void OpenI2c(int dataPin, int clockPin);

    /// <summary>Leaves <paramref name="read"/> as it was, unless the transfer succeeds.</summary>
    public abstract I2cTransferStatus Transfer(int address, SpanByte written, SpanByte read);

    public abstract void OpenUart(int transmitPin, int receivePin, int baud, int bufferBytes);

    public abstract int UartWaiting();

    public abstract byte ReadUart();

    /// <summary>Waits for what does not fit the FIFO.</summary>
    public abstract void WriteUart(byte[] buffer, int offset, int count);

    /// <summary>Opens COM3, or changes its settings. A chip that leaves this and the next three alone has nothing wired to it.</summary>
    /// <param name="driverEnablePin">-1 unless the UART works one.</param>
    public virtual void ConfigureRs485(int transmitPin, int receivePin, int driverEnablePin, int baud, Parity parity, int bufferBytes) { }

    public virtual int Rs485Waiting() => 0;

    public virtual byte ReadRs485() => 0;

    /// <summary>Waits for what does not fit the FIFO.</summary>
    public virtual void WriteRs485(byte[] buffer, int offset, int count) { }

    public abstract byte[]? ReadFile(string path);

    public abstract void WriteFile(string path, byte[] content);

    /// <summary>Returns the free bytes.</summary>
    public abstract int CollectGarbage();

    /// <summary>Takes effect at the next <see cref="Sleep"/>.</summary>
    public abstract void RequestReboot();

    /// <summary>Returns -1 where no pin has the function.</summary>
    internal int PinOf(DeviceFunction function)
    {
        for (int pin = 0; pin < PinCount; pin++)
        {
            if (PinFunctions[pin] == function)
            {
                return pin;
            }
        }

        return -1;
    }
}
