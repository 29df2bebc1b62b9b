using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoBms.Simulator.Tests.Hardware;

/// <summary>A committed KiCad netlist, with what it takes to follow a signal from part to part.</summary>
internal sealed partial class Netlist
{
    public const string Ground = "GND";
    public const string LogicSupply = "+3V3";

    private readonly Dictionary<string, Part> _parts = [];

    public Netlist(string board)
    {
        string[] sections = File.ReadAllText(Repository.PathOf($"hardware/{board}/{board}.net")).Split(["(libparts", "(nets"], default);
        foreach (string text in sections[0].Split("(comp ").Skip(1))
        {
            Part part = new(Quoted(text, "(ref"), Quoted(text, "(value"), text);
            _parts.Add(part.Reference, part);
        }

        foreach (string net in sections[2].Split("(net ").Skip(1))
        {
            foreach (string node in net.Split("(node ").Skip(1))
            {
                _parts[Quoted(node, "(ref")].Pins.Add(new Pin(Quoted(node, "(pin"), Quoted(node, "(pinfunction"), Quoted(net, "(name")));
            }
        }
    }

    public Part this[string reference] => _parts[reference];

    /// <param name="kind">The start of a value, such as "INA219", or a reference's letter, such as "R".</param>
    public IEnumerable<Part> All(string kind) =>
        _parts.Values.Where(part => (kind.Length == 1 ? part.Reference : part.Value).StartsWith(kind, StringComparison.Ordinal));

    /// <summary>The only part of a kind that touches all these nets.</summary>
    public Part One(string kind, params string[] nets)
    {
        Part[] found = [.. All(kind).Where(part => nets.All(part.Touches))];
        Assert.HasCount(1, found, $"parts of kind {kind} on {string.Join(" and ", nets)}");
        return found[0];
    }

    /// <summary>The net beyond the only two-pin part of a kind on this net, leaving out those to ground and the logic supply.</summary>
    public string Through(string kind, string net)
    {
        Part[] found = [.. All(kind).Where(part => part.Touches(net) && !part.Touches(Ground) && !part.Touches(LogicSupply))];
        Assert.HasCount(1, found, $"parts of kind {kind} in series with {net}");
        return found[0].Beyond(net);
    }

    /// <summary>The net on an ESP32 pin.</summary>
    public string Gpio(int number) => One("ESP32")[number switch { 36 => "SENSOR_VP", 39 => "SENSOR_VN", _ => $"IO{number}" }];

    public bool Joins(string kind, string first, string second) => first != second && All(kind).Any(part => part.Touches(first) && part.Touches(second));

    /// <summary>The resistance from a net to ground. In an array of four, pin n lies opposite pin 9 - n.</summary>
    public double OhmsToGround(string net)
    {
        Part resistor = One("R", net, Ground);
        if (resistor.Pins.Count == 8)
        {
            Assert.AreEqual(Ground, resistor.Pins.Single(pin => pin.Index == 9 - resistor.PinOn(net).Index).Net);
        }

        return resistor.Magnitude;
    }

    /// <summary>The nets that must all be high for a 74HCS21 to drive this one high.</summary>
    public string[] InputsOfAnd(string output)
    {
        Part chip = All("74HCS21").Single(each => each["6"] == output || each["8"] == output);
        string[] pins = chip["6"] == output ? ["1", "2", "4", "5"] : ["9", "10", "12", "13"];
        return [.. pins.Select(pin => chip[pin]).Where(net => net != LogicSupply).Distinct()];
    }

    /// <summary>The output of the 74HCS14's inverter on this net.</summary>
    public string InverseOf(string input)
    {
        Part chip = One("74HCS14", input);
        int pin = chip.PinOn(input).Index;
        return chip[$"{(pin < 7 ? pin + 1 : pin - 1)}"];
    }

    public static string Quoted(string text, string key) => Regex.Match(text, Regex.Escape(key) + " \"([^\"]*)\"").Groups[1].Value;

    /// <summary>Reads values such as "8m", "4.7k" and "470u 35V".</summary>
    public static double ParseValue(string text)
    {
        Match match = Magnitude().Match(text);
        double scale = match.Groups[2].Value switch { "p" => 1e-12, "n" => 1e-9, "u" => 1e-6, "m" => 1e-3, "k" => 1e3, "M" => 1e6, _ => 1 };
        return double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) * scale;
    }

    [GeneratedRegex(@"^([\d.]+)([pnumkM]?)")]
    private static partial Regex Magnitude();
}
