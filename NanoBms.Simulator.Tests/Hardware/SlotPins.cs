using NanoBms.Firmware;

namespace NanoBms.Simulator.Tests.Hardware;

/// <summary>What the firmware's pin map says of one slot.</summary>
internal sealed record SlotPins(int Pwm, int Enable, int ConnectBit, int ModuleVolts, int Thermistor, int SensorAddress)
{
    public static SlotPins Of(int slot) => slot switch
    {
        1 => new(PinMap.Pwm1, PinMap.Enable1, PinMap.Connect1Bit, PinMap.ModuleVolts1, PinMap.Thermistor1, PinMap.SensorAddress1),
        2 => new(PinMap.Pwm2, PinMap.Enable2, PinMap.Connect1Bit << 1, PinMap.ModuleVolts2, PinMap.Thermistor2, PinMap.SensorAddress2),
        3 => new(PinMap.Pwm3, PinMap.Enable3, PinMap.Connect1Bit << 2, PinMap.ModuleVolts3, PinMap.Thermistor3, PinMap.SensorAddress3),
        _ => throw new ArgumentOutOfRangeException(nameof(slot)),
    };
}
