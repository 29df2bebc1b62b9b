using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Input.Captures;

/// <summary>One row of the board's <c>stream</c>. A value that it lacks is NaN.</summary>
/// <param name="Values">In the order of <see cref="Names"/>.</param>
internal sealed record TelemetryRow(double[] Values)
{
    private const int BusValues = 3;
    private const int SlotValues = 4;
    private const int SourceValues = BusValues + (Scenario.SlotCount * SlotValues);

    /// <summary>The columns that every board sends, in their order.</summary>
    public static IReadOnlyList<string> CommonNames { get; } =
    [
        "time_s", "bus_v", "bus_a",
        .. Enumerable.Range(1, Scenario.SlotCount).SelectMany(slot => new[] { $"m{slot}_a", $"m{slot}_v", $"m{slot}_duty", $"m{slot}_soc" }),
    ];

    /// <summary>With those that the reference board adds.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. CommonNames, "charger_v", "charger_a", "load_on", "load_a"];

    public double Seconds => Values[0];

    public double BusVolts => Values[1];

    public double BusAmps => Values[2];

    public double SourceVolts => Values[SourceValues];

    public double SourceAmps => Values[SourceValues + 1];

    public double LoadAmps => Values[SourceValues + 3];

    public double Amps(int slotIndex) => Values[BusValues + (slotIndex * SlotValues)];

    public double Volts(int slotIndex) => Values[BusValues + (slotIndex * SlotValues) + 1];

    public double Duty(int slotIndex) => Values[BusValues + (slotIndex * SlotValues) + 2];

    public double Soc(int slotIndex) => Values[BusValues + (slotIndex * SlotValues) + 3];
}
