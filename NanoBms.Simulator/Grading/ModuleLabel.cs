using NanoBms.Core.Specs;
using NanoBms.Simulator.Input;

namespace NanoBms.Simulator.Grading;

/// <summary>What the user says that a logged module is.</summary>
internal sealed record ModuleLabel(Chemistry Chemistry, int Cells, double CapacityAh)
{
    private const int MostCells = 1000;
    private const double LeastAh = 0.001;
    private const double MostAh = 100_000;

    public static IReadOnlyList<Chemistry> Chemistries { get; } = [Chemistry.Lfp, Chemistry.Nmc, Chemistry.LeadAcid];

    public static string[] Names => [.. Chemistries.Select(chemistry => chemistry.Name)];

    public static ModuleLabel Parse(string chemistry, string cells, string capacityAh) => new(
        Chemistries.FirstOrDefault(one => one.Name.Equals(chemistry.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"--chemistry: found {Wording.Quote(chemistry)}; {Wording.Suggest(chemistry, Names)}"),
        int.TryParse(cells, out int count) && count is >= 1 and <= MostCells ? count
            : throw new InputException($"--cells: found {Wording.Quote(cells)}; give the number of cells in series, from 1 to {MostCells}"),
        Numbers.TryParse(capacityAh, out double ampHours) && ampHours is >= LeastAh and <= MostAh ? ampHours
            : throw new InputException($"--capacity-ah: found {Wording.Quote(capacityAh)}; give the label's amp-hours, from {LeastAh} to {MostAh:0}"));

    /// <summary>Whether such a module could ever show this voltage.</summary>
    public bool CouldShow(double volts) => volts > 0.7 * Cells * Chemistry.MinCellVolts && volts < 1.15 * Cells * Chemistry.MaxCellVolts;

    public override string ToString() => $"{Cells} x {Chemistry.Name}, {CapacityAh:0.###} Ah";
}
