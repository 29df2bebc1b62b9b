namespace NanoBms.Simulator.Scenarios;

internal enum ModuleChemistry
{
    Supply,
    Lfp,
    Nmc,
    LeadAcid,
}

/// <summary>A module as it truly is. The firmware is told only its chemistry, cells and capacity.</summary>
internal sealed record ModuleSpec
{
    public required ModuleChemistry Chemistry { get; init; }

    /// <summary>The whole module's instantaneous resistance.</summary>
    public required double Ohms { get; init; }

    public int Cells { get; init; }

    public double CapacityAh { get; init; }

    public double Soc { get; init; }

    /// <summary>A supply's voltage.</summary>
    public double Volts { get; init; }

    /// <summary>How far each cell's rest voltage lies above the published curve.</summary>
    public double OcvOffsetVolts { get; init; }

    /// <summary>Further offsets for each cell, at evenly spaced SOCs from 0 to 1, with straight lines between.</summary>
    public IReadOnlyList<double> OcvShapeVolts { get; init; } = [];

    /// <summary>The terminal voltage over which its own BMS blocks charging.</summary>
    public double? BmsHighVolts { get; init; }

    /// <summary>The terminal voltage under which its own BMS blocks discharging.</summary>
    public double? BmsLowVolts { get; init; }

    /// <summary>A drain inside the module, which no sensor sees.</summary>
    public double DrainAmps { get; init; }

    /// <summary>Plugged in the wrong way round.</summary>
    public bool Reversed { get; init; }

    /// <summary>The word for <see cref="Chemistry"/> in scenarios and on the console.</summary>
    public string ChemistryName => Chemistry == ModuleChemistry.LeadAcid ? "lead-acid" : Chemistry.ToString().ToLowerInvariant();
}
