using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Gauges;

/// <summary>One of the four batteries that are sold as "12 V".</summary>
internal sealed record Kind(ModuleChemistry Chemistry, int Cells)
{
    public static readonly Kind Lfp = new(ModuleChemistry.Lfp, 4);
    public static readonly Kind FourNmc = new(ModuleChemistry.Nmc, 4);
    public static readonly Kind ThreeNmc = new(ModuleChemistry.Nmc, 3);
    public static readonly Kind LeadAcid = new(ModuleChemistry.LeadAcid, 6);
    public static readonly Kind[] All = [Lfp, FourNmc, ThreeNmc, LeadAcid];

    /// <summary>A curve that leaves NMC's table by up to 150 mV, as a bulge or as an S, and meets it at both ends. LFP's differ far less.</summary>
    public static double[] Shape(Draw draw, ModuleChemistry chemistry)
    {
        const int Pieces = 10;
        double[] shape = [.. Enumerable.Range(0, Pieces + 1).Select(k => (double)k / Pieces)];
        (double volts, double twist) = (draw.OneOf(-1, 1) * draw.Between(0.5, 1) * (chemistry == ModuleChemistry.Nmc ? 0.15 : 0.01), draw.Between(-0.3, 0.3));
        return Array.ConvertAll(shape, soc => volts * (Math.Sin(Math.PI * soc) + (twist * Math.Sin(2 * Math.PI * soc))) / (1 + (0.5 * Math.Abs(twist))));
    }

    /// <summary>From new to badly worn.</summary>
    public ModuleSpec Module(Draw draw, double capacityAh, double soc) => new()
    {
        Chemistry = Chemistry,
        Cells = Cells,
        CapacityAh = Math.Round(capacityAh, 1),
        Soc = soc,
        Ohms = Math.Clamp(draw.Spread(0.2, 3) / capacityAh, 0.01, 0.35),
        OcvShapeVolts = Shape(draw, Chemistry),
    };

    public override string ToString() => $"{Cells} x {new ModuleSpec { Chemistry = Chemistry, Ohms = 0 }.ChemistryName}";
}
