namespace NanoBms.Core.Specs;

/// <summary>
/// A cell's rest voltage against its state of charge, as a band of straight pieces. A knot has its millivolts in its high half, and in its low
/// half its spread: how far another make or age of this chemistry may lie from that.
/// </summary>
internal sealed class OcvCurve
{
    public const int MostKnots = 16;
    public const int SpreadMask = 0xFFFF;

    // A knot times one of these has its spread added to its millivolts, or left out, or taken from them.
    public const int UpperEdge = 1 + (1 << 16);
    public const int Middle = 1;
    public const int LowerEdge = 1 - (1 << 16);

    private const float KnotsPerVolt = 1000f * (1 << 16);

    public readonly float[] Socs;

    /// <summary>Filled up with knots that no voltage reaches.</summary>
    public readonly int[] Knots = new int[MostKnots];

    public OcvCurve(float[] socs, float[] cellVolts, float[] spreadVolts)
    {
        Socs = socs;
        for (int k = 0; k < MostKnots; k++)
        {
            Knots[k] = k < socs.Length ? (Millivolts(cellVolts[k]) << 16) | Millivolts(spreadVolts[k]) : int.MaxValue & ~SpreadMask;
        }
    }

    /// <summary>The rest voltage of a cell with no charge left at all.</summary>
    public float FlatCellVolts => (Knots[0] >> 16) / 1000f;

    public static int Millivolts(float volts) => (int)((volts * 1000f) + 0.5f);

    /// <summary>
    /// Where an edge of the band has this voltage, by these knots or by a module's own. An edge may dip and so cross it twice,
    /// but the true curve cannot, so either crossing bounds it.
    /// </summary>
    public float SocAt(float cellVolts, int[] knots, int edge)
    {
        // A binary search, written out because a loop costs the interpreter twice as much.
        int wanted = (int)(cellVolts * KnotsPerVolt);
        int k = knots[8] * edge <= wanted ? 8 : 0;
        k += knots[k + 4] * edge <= wanted ? 4 : 0;
        k += knots[k + 2] * edge <= wanted ? 2 : 0;
        k += knots[k + 1] * edge <= wanted ? 1 : 0;

        float[] socs = Socs;
        int under = knots[k] * edge;
        return wanted < under ? 0f
            : k + 1 >= socs.Length ? 1f
            : socs[k] + ((socs[k + 1] - socs[k]) * (wanted - under) / ((knots[k + 1] * edge) - under));
    }

    public float SocAt(float cellVolts) => SocAt(cellVolts, Knots, Middle);

    /// <summary>The knot at which the piece that holds this SOC begins.</summary>
    public int KnotUnder(float soc)
    {
        float[] socs = Socs;
        int knot = soc < socs[socs.Length >> 1] ? socs.Length >> 1 : socs.Length - 2;
        while (knot > 0 && soc < socs[knot])
        {
            knot--;
        }

        return knot;
    }
}
