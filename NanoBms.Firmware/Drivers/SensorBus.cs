using System;
using System.Device.I2c;
using NanoBms.Core.Ports;
using nanoFramework.Hardware.Esp32;

namespace NanoBms.Firmware.Drivers;

/// <summary>The INA219s' registers. A failed read leaves the old bytes in the buffer, so only the status counts.</summary>
internal sealed class SensorBus : ISensorBus
{
    private const byte ConfigRegister = 0;
    private const byte ShuntRegister = 1;
    private const byte BusRegister = 2;
    private const int BusSensor = PinMap.SlotCount;

    private readonly I2cDevice[] _sensors;
    private readonly byte[] _pointer = new byte[1];
    private readonly byte[] _word = new byte[2];

    public SensorBus()
    {
        // Before any device is made, or the bus would take its default pins, which are two of the enables.
        Configuration.SetPinFunction(PinMap.I2cData, DeviceFunction.I2C1_DATA);
        Configuration.SetPinFunction(PinMap.I2cClock, DeviceFunction.I2C1_CLOCK);
        _sensors = new[]
        {
            Open(PinMap.SensorAddress1),
            Open(PinMap.SensorAddress2),
            Open(PinMap.SensorAddress3),
            Open(PinMap.BusSensorAddress),
            Open(PinMap.ChargerSensorAddress),
            Open(PinMap.SourceSensorAddress),
        };
    }

    /// <summary>Needs a <see cref="SensorBus"/> to have been made.</summary>
    public static I2cDevice Open(int address) => new(new I2cConnectionSettings(1, address, I2cBusSpeed.FastMode));

    public static int Failure(I2cTransferStatus status) => status == I2cTransferStatus.ClockStretchTimeout ? Transfer.TimedOut : Transfer.NoAnswer;

    /// <summary>Whether either of the charger's sensors answers. No other board has them.</summary>
    public bool FindsRevisionB()
    {
        int result = Read(BusSensor + 1, ConfigRegister);
        return (result == Transfer.NoAnswer ? Read(BusSensor + 2, ConfigRegister) : result) >= 0;
    }

    /// <summary>Sends the pointer every time: a reset of the chip would move it unnoticed.</summary>
    public bool ReadAll(int[] words)
    {
        I2cDevice[] sensors = _sensors;
        byte[] word = _word;
        SpanByte pointerSpan = new(_pointer);
        SpanByte wordSpan = new(word);
        _pointer[0] = ShuntRegister;
        I2cTransferStatus status;
        for (int i = 0; i <= BusSensor; i++)
        {
            if ((status = sensors[i].WriteRead(pointerSpan, wordSpan).Status) == I2cTransferStatus.FullTransfer)
            {
                words[i] = (word[0] << 8) | word[1];
            }
            else if ((words[i] = Failure(status)) == Transfer.TimedOut)
            {
                return false;
            }
        }

        _pointer[0] = BusRegister;
        status = sensors[BusSensor].WriteRead(pointerSpan, wordSpan).Status;
        return (words[BusSensor + 1] = status == I2cTransferStatus.FullTransfer ? (word[0] << 8) | word[1] : Failure(status)) != Transfer.TimedOut;
    }

    public int Read(int sensor, int registerNumber)
    {
        byte[] word = _word;
        _pointer[0] = (byte)registerNumber;
        I2cTransferStatus status = _sensors[sensor].WriteRead(new SpanByte(_pointer), new SpanByte(word)).Status;
        return status == I2cTransferStatus.FullTransfer ? (word[0] << 8) | word[1] : Failure(status);
    }

    public int Write(int sensor, int registerNumber, int word)
    {
        I2cTransferStatus status = _sensors[sensor].Write(new SpanByte(new[] { (byte)registerNumber, (byte)(word >> 8), (byte)word })).Status;
        return status == I2cTransferStatus.FullTransfer ? Transfer.Done : Failure(status);
    }
}
