using System.Device.Gpio;

namespace NanoBms.Firmware.Drivers;

/// <summary>The stages' enables, the charger's last. They are on the processor's own pins, so that a jammed I2C bus cannot keep a stage running.</summary>
internal sealed class Gates(GpioController gpio)
{
    public readonly GpioPin[] Enables = { OpenLow(gpio, PinMap.Enable1), OpenLow(gpio, PinMap.Enable2), OpenLow(gpio, PinMap.Enable3), OpenLow(gpio, PinMap.ChargerEnable) };

    public static GpioPin OpenLow(GpioController gpio, int pinNumber)
    {
        GpioPin pin = gpio.OpenPin(pinNumber, PinMode.Output);
        pin.Write(PinValue.Low);
        return pin;
    }

    public void AllOff()
    {
        foreach (GpioPin enable in Enables)
        {
            enable.Write(PinValue.Low);
        }
    }
}
