using System.Device.I2c;
using System.IO.Ports;
using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Scenarios;
using NanoBms.StandIns;

namespace NanoBms.Simulator.Board;

/// <summary>Unwinds the firmware when its processor is reset or the run ends.</summary>
internal sealed class ProcessorStoppedException : Exception;

/// <summary>The processor from one boot to the next. Its times are estimates: docs/model.md lists them.</summary>
internal sealed class Esp32(VirtualBoard board, ITimeline timeline, double slowdown, long uptime) : Chip
{
    public const string InjectedFailure = "The I2C driver failed.";
    public const long I2cTime = 800;
    public const long AdcTime = 250;

    private const long ClockStep = 10 * Board.Microseconds.PerMs;
    private const long ComputeTime = 10 * Board.Microseconds.PerMs;
    private const long I2cTimeOut = Board.Microseconds.PerSecond;
    private const long CollectionTime = 8 * Board.Microseconds.PerMs;
    private const long FileReadTime = 2 * Board.Microseconds.PerMs;
    private const long FileWriteTime = 60 * Board.Microseconds.PerMs;
    private const long FileWriteTimePerByte = 15;
    private const int PwmHertz = 62_500;
    private const string DriveRoot = "I:\\";

    // The desktop's heap says nothing of the board's.
    private const int NominalFreeBytes = 65_536;

    private readonly int _resets = board.Resets;
    private readonly long _bootedAt = board.Now - (uptime / ClockStep * ClockStep);
    private bool _owesComputeTime;
    private bool _isRebootAsked;
    private bool _isI2cWired;
    private bool _hasTimedOut;

    /// <summary>Raised whenever the firmware goes to sleep.</summary>
    public event Action? Sleeping;

    public override long Microseconds() => board.Now - _bootedAt;

    /// <summary>The runtime counts its 10 ms ticks in 32 bits.</summary>
    public override long ClockMs() => (uint)(Microseconds() / ClockStep) * 10L;

    public override void Sleep(int milliseconds)
    {
        Wait(0);
        if (_isRebootAsked)
        {
            board.RestartProcessor();
            throw new ProcessorStoppedException();
        }

        Sleeping?.Invoke();
        long steps = (milliseconds + 9) / 10;
        board.IsHung |= (ClockMs() / 10) + steps > uint.MaxValue;
        Wait(Math.Max(0, (steps * ClockStep) - (Microseconds() % ClockStep)));
        while (board.IsHung)
        {
            Wait(ClockStep);
        }

        _owesComputeTime = true;
    }

    public override void DrivePin(int pin, bool high) => SetPin(pin, true, high);

    public override void ReleasePin(int pin) => SetPin(pin, false, false);

    public override bool ReadPin(int pin)
    {
        Wait(0);
        return pin == Wiring.Tripped ? board.Latch?.IsTripped == true : pin == Wiring.Panel && board.Now >= board.ButtonReleasedAt;
    }

    public override void DrivePwm(int pin, int hertz, int counts)
    {
        Compute();
        board.Pins.Duty[pin] = hertz == PwmHertz ? counts / 1024.0 : throw new NotSupportedException("The stages are modelled at 62.5 kHz only.");
        board.Disturb();
    }

    public override int ReadAdc(int pin)
    {
        Work(AdcTime);
        int slot = Array.IndexOf(Wiring.ModuleVolts, pin);
        if (slot >= 0)
        {
            return board.Analog.ModuleCounts(slot, board.Circuit.Stages[slot].InputVolts(board.Circuit.BusVolts));
        }

        slot = Array.IndexOf(Wiring.Thermistor, pin);
        return slot < 0 || board.ThermistorFaults[slot] == FaultKind.ThermistorShort ? board.Analog.GroundCounts()
            : board.ThermistorFaults[slot] is null && board.Circuit.Stages[slot].Module is BatteryModule module ? board.Analog.ThermistorCounts(slot, module.Celsius)
            : board.Analog.OpenThermistorCounts();
    }

    public override void OpenI2c(int dataPin, int clockPin) => _isI2cWired = dataPin == Wiring.I2cData && clockPin == Wiring.I2cClock;

    public override I2cTransferStatus Transfer(int address, SpanByte written, SpanByte read)
    {
        if (address == Wiring.ExpanderAddress && written.Length > 1)
        {
            Compute();
        }

        Work(I2cTime);
        if (board.IsExceptionDue)
        {
            board.IsExceptionDue = false;
            throw new InvalidOperationException(InjectedFailure);
        }

        board.TransfersAfterJamWithGatesOn += _hasTimedOut && board.Pins.IsAnyGateAsked ? 1 : 0;
        _hasTimedOut = board.Sensors.IsJammed || !_isI2cWired;
        if (_hasTimedOut)
        {
            Wait(I2cTimeOut);
            return I2cTransferStatus.ClockStretchTimeout;
        }

        return board.Sensors.Transfer(board.Now, address, written, read);
    }

    public override void OpenUart(int transmitPin, int receivePin, int baud, int bufferBytes)
    {
        Wait(0);
        if (transmitPin == Wiring.ConsoleTransmit && receivePin == Wiring.ConsoleReceive && baud == Uart.Baud)
        {
            board.Uart.Open(board.Now, bufferBytes);
        }
    }

    public override int UartWaiting()
    {
        Wait(0);
        return board.Uart.Waiting(board.Now);
    }

    public override byte ReadUart() => board.Uart.Read();

    public override void WriteUart(byte[] buffer, int offset, int count)
    {
        Compute();
        Wait(board.Uart.IsOpen ? board.Uart.Send(board.Now, buffer[offset..(offset + count)]) : 0);
    }

    public override void ConfigureRs485(int transmitPin, int receivePin, int driverEnablePin, int baud, Parity parity, int bufferBytes)
    {
        Wait(0);
        if (board.IsRevisionA)
        {
            throw new NotSupportedException("On revision A a UART on these pins would close a disconnect.");
        }

        if (board.Reference is not null && transmitPin == Wiring.Rs485Transmit && receivePin == Wiring.Rs485Receive)
        {
            board.Rs485.Configure(board.Now, baud, parity, bufferBytes, canDrive: driverEnablePin == Wiring.Rs485DriverEnable);
        }
    }

    public override int Rs485Waiting()
    {
        Wait(0);
        return board.Rs485.Waiting(board.Now);
    }

    public override byte ReadRs485() => board.Rs485.Read();

    public override void WriteRs485(byte[] buffer, int offset, int count)
    {
        Compute();
        Wait(board.Rs485.Reply(board.Now, buffer[offset..(offset + count)]));
    }

    public override byte[]? ReadFile(string path)
    {
        Wait(FileReadTime);
        return board.Drive.Files.TryGetValue(FileName(path), out byte[]? content) ? [.. content] : null;
    }

    /// <summary>littlefs commits on close: a cut leaves the old content, or an empty file where there was none.</summary>
    public override void WriteFile(string path, byte[] content)
    {
        Compute();
        string name = FileName(path);
        if (!board.Drive.Files.ContainsKey(name))
        {
            board.Drive.Write(name, []);
        }

        Wait(FileWriteTime + (FileWriteTimePerByte * content.Length));
        board.Drive.Write(name, [.. content]);
    }

    public override int CollectGarbage()
    {
        Work(CollectionTime);
        return NominalFreeBytes;
    }

    public override void RequestReboot() => _isRebootAsked = true;

    private static string FileName(string path) =>
        path.StartsWith(DriveRoot, StringComparison.Ordinal) ? path[DriveRoot.Length..] : throw new IOException($"No drive holds {path}.");

    private void SetPin(int pin, bool isDriven, bool high)
    {
        Compute();
        bool changes = board.Pins.IsHigh[pin] != high;
        board.Pins.IsDriven[pin] = isDriven;
        board.Pins.IsHigh[pin] = high;
        if (changes && pin == Wiring.Heartbeat)
        {
            board.Latch?.Beat(board.Now, high);
        }
        else if (changes)
        {
            if (pin == Wiring.RevisionAArm && high && board.IsRevisionA)
            {
                board.Latch?.Arm();
            }

            board.Disturb();
        }
    }

    /// <summary>A tick's arithmetic is charged before its first output, so its outputs all land together.</summary>
    private void Compute()
    {
        Work(_owesComputeTime ? ComputeTime : 0);
        _owesComputeTime = false;
    }

    private void Work(long microseconds) => Wait((long)(microseconds * slowdown));

    private void Wait(long microseconds)
    {
        if (microseconds > 0 && board.Resets == _resets)
        {
            board.Wait(microseconds, timeline);
        }

        if (board.IsOver || board.Resets != _resets)
        {
            throw new ProcessorStoppedException();
        }
    }
}
