namespace NanoBms.Simulator.Input.Profiles;

/// <summary>What was read from a logger's file: at least one row, in seconds, amps, volts, °C and W/m².</summary>
/// <param name="Seconds">Never falling. Numbers are as logged; dates and clock times count from the first row.</param>
/// <param name="Account">One line that tells the user which columns, units and span were read.</param>
internal sealed record Log(double[] Seconds, IReadOnlyDictionary<Quantity, double[]> Values, string Account)
{
    public double[] this[Quantity quantity] => Values[quantity];

    public bool Has(Quantity quantity) => Values.ContainsKey(quantity);
}
