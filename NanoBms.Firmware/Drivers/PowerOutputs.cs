using System;
using System.Device.Gpio;
using System.Device.Pwm;
using NanoBms.Core.Ports;
using nanoFramework.Hardware.Esp32;

namespace NanoBms.Firmware.Drivers;

/// <summary>
/// The PWM channels, the gates, the switches and the latch. A channel is never stopped: the runtime has one started flag for all of
/// them, and after any Stop no duty reaches the hardware.
/// </summary>
internal sealed class PowerOutputs : IPowerOutputs, IChargerAndLoad
{
    private const int PwmHertz = 62_500;
    private const int FullCounts = 1024;
    private const int ChargerStage = PinMap.SlotCount;

    private readonly Gates _gates;
    private readonly Expander _expander;
    private readonly PwmChannel[] _channels;
    private readonly GpioPin _heartbeat;
    private readonly GpioPin _tripped;

    public PowerOutputs(GpioController gpio, Gates gates, Expander expander)
    {
        _gates = gates;
        _expander = expander;

        // Odd channels, so that each has a timer of its own. All are made before any starts, or making one could hang.
        _channels = new[]
        {
            Create(PinMap.Pwm1, DeviceFunction.PWM1),
            Create(PinMap.Pwm2, DeviceFunction.PWM3),
            Create(PinMap.Pwm3, DeviceFunction.PWM5),
            Create(PinMap.ChargerPwm, DeviceFunction.PWM7),
        };
        foreach (PwmChannel channel in _channels)
        {
            channel.Start();
        }

        _heartbeat = Gates.OpenLow(gpio, PinMap.Heartbeat);
        _tripped = gpio.OpenPin(PinMap.Tripped, PinMode.Input);
    }

    /// <summary>The runtime truncates twice; half a count more lands on the count that was meant.</summary>
    public void SetDuty(int slot, int counts) => _channels[slot].DutyCycle = counts < FullCounts ? (counts + 0.5f) / FullCounts : 1f;

    public void SetEnable(int slot, bool enabled) => _gates.Enables[slot].Write(enabled ? PinValue.High : PinValue.Low);

    public void SetChargerDuty(int counts) => SetDuty(ChargerStage, counts);

    public void SetChargerEnable(bool enabled) => SetEnable(ChargerStage, enabled);

    public void SetConnect(int slot, bool connected) => _expander.Set(PinMap.Connect1Bit << slot, connected);

    public void SetCharger(bool connected) => _expander.Set(PinMap.SourceConnectBit, connected);

    public void SetLoad(bool closed) => _expander.Set(PinMap.LoadBit, closed);

    public int Commit() => _expander.Commit();

    public int ReadSwitches() => _expander.Read();

    /// <summary>Makes no I2C transaction, since a jammed bus may be the reason.</summary>
    public void AllOff()
    {
        _gates.AllOff();
        _expander.Set(~PinMap.PowerOffBit, false);
    }

    public bool IsLatchTripped() => (int)_tripped.Read() != 0;

    /// <summary>A write that fails leaves the latch tripped, and shows when the switches are next read.</summary>
    public void ArmLatch()
    {
        _expander.Set(PinMap.ArmBit, true);
        int result = _expander.Commit();
        _expander.Set(PinMap.ArmBit, false);
        if (result == Transfer.Done)
        {
            _expander.Commit();
        }
    }

    public void Heartbeat() => _heartbeat.Toggle();

    private static PwmChannel Create(int pin, DeviceFunction function)
    {
        Configuration.SetPinFunction(pin, function);
        return PwmChannel.CreateFromPin(pin, PwmHertz, 0) ?? throw new InvalidOperationException("A PWM channel could not be made.");
    }
}
