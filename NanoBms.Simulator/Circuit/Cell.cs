using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Circuit;

/// <summary>A voltage that builds up behind a current.</summary>
/// <param name="OhmsPerOhm">Its resistance, as a multiple of the module's instantaneous one.</param>
internal readonly record struct Polarisation(double OhmsPerOhm, double Seconds);

/// <summary>A kind of cell: its rest voltage against SOC, and its polarisation. docs/model.md credits the figures.</summary>
internal sealed record Cell((double Soc, double Volts)[] Curve, Polarisation Fast, Polarisation Slow)
{
    private static readonly Cell s_lfp = new(
        [
            (0, 2.286), (0.005, 2.683), (0.01, 2.783), (0.015, 2.847), (0.02, 2.895), (0.025, 2.934), (0.035, 2.996),
            (0.05, 3.065), (0.06, 3.101), (0.075, 3.146), (0.09, 3.181), (0.1, 3.197), (0.115, 3.204), (0.165, 3.216),
            (0.21, 3.239), (0.275, 3.263), (0.345, 3.282), (0.405, 3.293), (0.69, 3.310), (0.75, 3.319), (0.815, 3.338),
            (0.98, 3.349), (0.985, 3.352), (0.99, 3.362), (0.995, 3.396), (1, 3.530),
        ],
        new(0.6, 40),
        new(0.3, 400));

    private static readonly Cell s_nmc = new(
        [
            (0, 2.560), (0.06, 3.185), (0.07, 3.263), (0.08, 3.325), (0.09, 3.376), (0.1, 3.418), (0.11, 3.449), (0.12, 3.467),
            (0.21, 3.573), (0.26, 3.643), (0.31, 3.699), (0.36, 3.736), (0.41, 3.767), (0.51, 3.782), (0.56, 3.794), (0.61, 3.815),
            (0.66, 3.841), (0.71, 3.872), (0.76, 3.914), (0.81, 3.972), (0.86, 4.021), (0.95, 4.115), (0.98, 4.151), (1, 4.185),

            // Assumed. Overcharged, it goes on taking charge with no knee to warn of it.
            (1.1, 4.3), (1.2, 4.42), (1.3, 4.56), (1.4, 4.8),
        ],
        new(0.25, 50),
        new(0.4, 400));

    // The published table ends at 0 and 1. The knee under it stands for acid running out.
    private static readonly Cell s_leadAcid = new(
        [
            (-0.02, 1.75), (0, 1.920), (0.1, 1.953), (0.2, 1.980), (0.3, 2.003), (0.4, 2.020), (0.5, 2.033), (0.6, 2.047),
            (0.7, 2.060), (0.8, 2.077), (0.9, 2.097), (1, 2.117),
        ],
        new(0.5, 30),
        new(0.5, 400));

    /// <summary>Null for a supply.</summary>
    public static Cell? Of(ModuleChemistry chemistry) => chemistry switch
    {
        ModuleChemistry.Lfp => s_lfp,
        ModuleChemistry.Nmc => s_nmc,
        ModuleChemistry.LeadAcid => s_leadAcid,
        _ => null,
    };

    /// <summary>This cell with a curve of another shape.</summary>
    /// <param name="offsetVolts">At evenly spaced SOCs from 0 to 1: none, or at least two.</param>
    public Cell Shifted(IReadOnlyList<double> offsetVolts)
    {
        int last = offsetVolts.Count - 1;
        if (last < 1)
        {
            return this;
        }

        double OffsetAt(double soc)
        {
            double place = Math.Clamp(soc, 0, 1) * last;
            int below = Math.Min((int)place, last - 1);
            return double.Lerp(offsetVolts[below], offsetVolts[below + 1], place - below);
        }

        int piece = 0;
        IEnumerable<double> socs = Curve.Select(point => point.Soc).Concat(Enumerable.Range(0, last + 1).Select(k => Math.Round((double)k / last, 6))).Distinct().Order();
        return this with { Curve = [.. socs.Select(soc => (soc, RestVolts(soc, ref piece) + OffsetAt(soc)))] };
    }

    /// <summary>Beyond its ends the curve runs straight on, so that abuse shows as a voltage.</summary>
    /// <param name="soc">On the curve's scale.</param>
    /// <param name="piece">Where the search starts, and where it ended.</param>
    public double RestVolts(double soc, ref int piece)
    {
        while (piece > 0 && soc < Curve[piece].Soc)
        {
            piece--;
        }

        while (piece < Curve.Length - 2 && soc > Curve[piece + 1].Soc)
        {
            piece++;
        }

        (double lowSoc, double lowVolts) = Curve[piece];
        (double highSoc, double highVolts) = Curve[piece + 1];
        return Math.Max(0, lowVolts + ((highVolts - lowVolts) * (soc - lowSoc) / (highSoc - lowSoc)));
    }
}
