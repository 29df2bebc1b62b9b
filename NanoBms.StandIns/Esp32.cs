using NanoBms.StandIns;

namespace nanoFramework.Hardware.Esp32;

public enum DeviceFunction
{
    I2C1_DATA = 0x20100,
    I2C1_CLOCK = 0x20101,
    COM2_TX = 0x30200,
    COM2_RX = 0x30201,
    COM3_TX = 0x30300,
    COM3_RX = 0x30301,
    COM3_RTS = 0x30302,
    PWM1 = 0x40100,
    PWM3 = 0x40300,
    PWM5 = 0x40500,
    PWM7 = 0x40700,
}

public static class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction value) => Chip.Current.PinFunctions[pin] = value;
}

public class HighResTimer
{
    public static ulong GetCurrent() => (ulong)Chip.Current.Microseconds();
}
