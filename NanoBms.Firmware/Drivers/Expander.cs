using System;
using System.Device.I2c;
using NanoBms.Core.Ports;

namespace NanoBms.Firmware.Drivers;

/// <summary>
/// The TCA9534 that works the slow switches. Its pins are set here first and then committed together, and every transfer's status is checked.
/// The bench board has none, and so no answer.
/// </summary>
internal sealed class Expander
{
    // A set bit in the direction register makes that pin an input.
    private const byte InputRegister = 0;
    private const byte OutputRegister = 1;
    private const byte DirectionRegister = 3;

    private readonly I2cDevice _device = SensorBus.Open(PinMap.ExpanderAddress);
    private readonly byte[] _pointer = { InputRegister };
    private readonly byte[] _levels = new byte[1];
    private readonly byte[] _message = new byte[2];
    private int _wanted;

    // Negative until the chip is known to be set up: its outputs start high, and outlive a reset of the processor.
    private int _committed = -1;

    public void Set(int pins, bool high) => _wanted = high ? _wanted | pins : _wanted & ~pins;

    /// <summary>Returns a <see cref="Transfer"/> result.</summary>
    public int Commit()
    {
        if (_committed == _wanted)
        {
            return Transfer.Done;
        }

        // The levels go first, so that no pin becomes an output while it is high.
        int result = Write(OutputRegister, _wanted);
        result = result == Transfer.Done && _committed < 0 ? Write(DirectionRegister, PinMap.LoadFaultBit) : result;
        _committed = result == Transfer.Done ? _wanted : -1;
        return result;
    }

    /// <summary>Returns <see cref="SwitchReport"/> bits, or a negative <see cref="Transfer"/> result.</summary>
    public int Read()
    {
        I2cTransferStatus status = _device.WriteRead(new SpanByte(_pointer), new SpanByte(_levels)).Status;
        if (status != I2cTransferStatus.FullTransfer)
        {
            return SensorBus.Failure(status);
        }

        int levels = _levels[0];
        if ((levels & ~PinMap.LoadFaultBit) != _committed)
        {
            _committed = -1;
            return SwitchReport.Astray;
        }

        return (levels & PinMap.LoadFaultBit) == 0 ? SwitchReport.LoadOpen : 0;
    }

    private int Write(byte registerNumber, int value)
    {
        _message[0] = registerNumber;
        _message[1] = (byte)value;
        I2cTransferStatus status = _device.Write(new SpanByte(_message)).Status;
        return status == I2cTransferStatus.FullTransfer ? Transfer.Done : SensorBus.Failure(status);
    }
}
