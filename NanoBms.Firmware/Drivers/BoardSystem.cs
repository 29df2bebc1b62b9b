using System.Device.Gpio;
using System.Threading;
using NanoBms.Core.Ports;
using nanoFramework.Runtime.Native;

namespace NanoBms.Firmware.Drivers;

/// <summary>The LED and button, the logic supply and the runtime.</summary>
internal sealed class BoardSystem(GpioController gpio, Expander expander) : ISystem
{
    private const int RebootWaitMs = 1000;

    private readonly GpioPin _ledAndButton = gpio.OpenPin(PinMap.LedAndButton, PinMode.InputPullUp);
    private readonly Expander _expander = expander;
    private bool _isLit;

    // The interpreter takes a cast uint for unsigned until it has been through a signed field.
    private int _freeBytes;

    /// <summary>Does not return.</summary>
    public static void Restart()
    {
        // The call only sets a flag, which the runtime sees once this thread sleeps.
        Power.RebootDevice();
        while (true)
        {
            Thread.Sleep(RebootWaitMs);
        }
    }

    /// <summary>The pin is never driven high, which the button would short.</summary>
    public void SetLed(bool lit)
    {
        if (lit != _isLit)
        {
            _isLit = lit;
            _ledAndButton.SetPinMode(lit ? PinMode.Output : PinMode.InputPullUp);
        }
    }

    public bool IsButtonPressed() => !_isLit && (int)_ledAndButton.Read() == 0;

    public void Collect() => _freeBytes = (int)nanoFramework.Runtime.Native.GC.Run(false);

    /// <summary>As of the last collection, so that asking never pauses a tick.</summary>
    public int FreeBytes() => _freeBytes;

    /// <summary>A write that fails shows when the switches are next read.</summary>
    public void ReleaseSupply(bool released)
    {
        _expander.Set(PinMap.PowerOffBit, released);
        _expander.Commit();
    }

    public void Reboot() => Restart();
}
