using System.Globalization;

namespace NanoBms.Simulator.Tests.Hardware;

internal sealed record Pin(string Number, string Name, string Net)
{
    public int Index => int.Parse(Number, CultureInfo.InvariantCulture);
}

internal sealed class Part(string reference, string value, string text)
{
    public string Reference => reference;

    public string Value => value;

    public double Magnitude => Netlist.ParseValue(value);

    public List<Pin> Pins { get; } = [];

    /// <summary>The net on the pin of this name or number.</summary>
    public string this[string pin] =>
        Pins.Find(each => each.Name == pin || each.Number == pin)?.Net ?? throw new AssertFailedException($"{reference} has no pin {pin}.");

    public string Field(string name) => Netlist.Quoted(text, $"(field (name \"{name}\")");

    public Pin PinOn(string net) => Pins.Single(pin => pin.Net == net);

    public bool Touches(string net) => Pins.Exists(pin => pin.Net == net);

    /// <summary>The net at the other end of a two-pin part.</summary>
    public string Beyond(string net) => Pins.Single(pin => pin.Net != net).Net;
}
