namespace NanoBms.Simulator.Board;

/// <summary>What the ESP32 drives. It outlasts a reboot; only a full reset leaves the lines to their pull-downs.</summary>
internal sealed class Pins
{
    public bool[] IsHigh { get; } = new bool[Wiring.PinCount];

    public bool[] IsDriven { get; } = new bool[Wiring.PinCount];

    public double[] Duty { get; } = new double[Wiring.PinCount];

    /// <summary>Of those on pins; the expander has the rest.</summary>
    public bool IsAnyGateAsked => Wiring.Enable.Append(Wiring.ChargerEnable).Any(pin => IsHigh[pin]);

    public bool IsLedLit => IsDriven[Wiring.Panel] && !IsHigh[Wiring.Panel];

    public void Reset()
    {
        Array.Clear(IsHigh);
        Array.Clear(IsDriven);
        Array.Clear(Duty);
    }
}
