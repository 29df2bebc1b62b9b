using NanoBms.Core.Orders;
using NanoBms.Core.Ports;
using NanoBms.Core.Records;

namespace NanoBms.Core.LedAndButton;

/// <summary>
/// A short press clears the faults, and a long one switches the board off, or on again. The button shares the LED's pin,
/// so it is read at each of the LED's steps, in a moment of darkness too short to see.
/// </summary>
internal sealed class Button(Pack pack, ISystem system, StatusLed led, OrderDesk orders)
{
    public const int LongPressMs = 3000;

    // Ticks come a millisecond early as often as late.
    private const int EarlyMs = 10;

    private readonly Pack _pack = pack;
    private readonly ISystem _system = system;
    private readonly StatusLed _led = led;
    private readonly OrderDesk _orders = orders;
    private int _step;
    private long _pressedAtMs;

    // A button that is stuck, or held from power-up, does nothing.
    private bool _wasPressed = true;
    private bool _mayBeLong;

    /// <summary>From when to call <see cref="Poll"/>.</summary>
    public long DueMs;

    public void Poll()
    {
        long nowMs = _pack.Clock.Ms;
        DueMs = nowMs + StatusLed.StepMs - EarlyMs;
        _led.Step(_step);
        _step = (_step + 1) % StatusLed.Steps;

        bool isPressed = IsPressed();
        if (isPressed && !_wasPressed)
        {
            Press(nowMs);
        }
        else if (isPressed && _mayBeLong && nowMs - _pressedAtMs >= LongPressMs)
        {
            _mayBeLong = false;
            _orders.SetOff(_pack.Config.Board.IsReference);
        }

        _wasPressed = isPressed;
    }

    private bool IsPressed()
    {
        if (!_led.IsLit)
        {
            return _system.IsButtonPressed();
        }

        _system.SetLed(false);
        bool isPressed = _system.IsButtonPressed();
        _system.SetLed(true);
        return isPressed;
    }

    private void Press(long nowMs)
    {
        _pressedAtMs = nowMs;
        _mayBeLong = !_pack.Orders.IsOffAsked;
        _orders.SetOff(false);
        _orders.ClearFaults();
    }
}
