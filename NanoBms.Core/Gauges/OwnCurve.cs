using System;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Gauges;

/// <summary>One module's rest voltage against its SOC, as a band. It starts as wide as its chemistry's, and narrows where rests have been seen.</summary>
internal sealed class OwnCurve
{
    // The ends are what the SOC is measured from, so they are never learned.
    private const float LowestLearnedSoc = 0.07f;
    private const float HighestLearnedSoc = 0.95f;

    // Over a distance in SOC, a module's offset from the table changes by at most this many spreads.
    private const float Roughness = 2.5f;

    private const int MostOffsetMillivolts = 300;
    private const int SpreadMask = OcvCurve.SpreadMask;

    /// <summary>Its chemistry's. A slot without a battery keeps the last, which nothing then reads.</summary>
    public OcvCurve Table = Chemistry.Lfp.Curve!;

    /// <summary>Packed as the table's are, and at its SOCs. The flash stores them so.</summary>
    public readonly int[] Knots = new int[OcvCurve.MostKnots];

    /// <summary>The part of the knots that can be learned and have been.</summary>
    public float LearnedPart
    {
        get
        {
            float[] socs = Table.Socs;
            int learnable = 0;
            int learned = 0;
            for (int k = 0; k < socs.Length; k++)
            {
                if (socs[k] > LowestLearnedSoc && socs[k] < HighestLearnedSoc)
                {
                    learnable++;
                    learned += (Knots[k] & SpreadMask) < (Table.Knots[k] & SpreadMask) ? 1 : 0;
                }
            }

            return (float)learned / learnable;
        }
    }

    public void Forget(OcvCurve? table)
    {
        Table = table ?? Table;
        Array.Copy(Table.Knots, Knots, OcvCurve.MostKnots);
    }

    /// <summary>Takes up stored knots, if they can be a curve of this chemistry.</summary>
    public void Restore(int[] values, int first)
    {
        OcvCurve table = Table;
        for (int k = 0; k < table.Socs.Length; k++)
        {
            int knot = values[first + k];
            int offset = (knot >> 16) - (table.Knots[k] >> 16);
            if (offset > MostOffsetMillivolts || offset < -MostOffsetMillivolts || (knot & SpreadMask) > (table.Knots[k] & SpreadMask)
                || (k > 0 && knot >> 16 <= values[first + k - 1] >> 16))
            {
                return;
            }
        }

        Array.Copy(values, first, Knots, 0, table.Socs.Length);
    }

    /// <summary>By the middle of the band.</summary>
    public float SocAt(float cellVolts) => Table.SocAt(cellVolts, Knots, OcvCurve.Middle);

    /// <summary>Shows a rest at a known SOC to one of the two knots around it, which keeps whichever rest places it best.</summary>
    /// <param name="soc">Of the rest.</param>
    /// <param name="socDoubt">How far that may be out.</param>
    /// <param name="cellVolts">Of the rest.</param>
    /// <param name="side">0 for the knot under it, and 1 for the knot over it.</param>
    public void Learn(float soc, float socDoubt, float cellVolts, int side)
    {
        if (soc <= LowestLearnedSoc || soc >= HighestLearnedSoc)
        {
            return;
        }

        // In millivolts from here on
        float[] socs = Table.Socs;
        int[] table = Table.Knots;
        int under = Table.KnotUnder(soc);
        int k = under + side;
        float slope = ((table[under + 1] >> 16) - (table[under] >> 16)) / (socs[under + 1] - socs[under]);
        float distance = soc - socs[k];
        float likely = (1000f * cellVolts) - (slope * distance);
        float offset = likely - (table[k] >> 16);

        // Where the table is flat, this module need not be.
        float tableSpread = table[k] & SpreadMask;
        float spread = (socDoubt * (slope > 3f * tableSpread ? slope : 3f * tableSpread)) + (Roughness * tableSpread * (side == 0 ? distance : -distance));
        if (spread < tableSpread && offset * offset < 2.25f * tableSpread * tableSpread && socs[k] > LowestLearnedSoc && socs[k] < HighestLearnedSoc)
        {
            Place(k, (int)(likely + 0.5f), (int)(spread + 0.5f));
        }
    }

    private void Place(int k, int millivolts, int spread)
    {
        // A rest that the band cannot hold shows that the module has changed, or that the band was wrong.
        int[] knots = Knots;
        int oldSpread = knots[k] & SpreadMask;
        int moved = millivolts - (knots[k] >> 16);
        if (spread >= oldSpread && moved <= spread + oldSpread && -moved <= spread + oldSpread)
        {
            return;
        }

        // The curve must keep rising, so the knots that it moves towards give way.
        knots[k] = (millivolts << 16) | spread;
        int step = moved > 0 ? 1 : -1;
        for (k += step; k >= 0 && k < OcvCurve.MostKnots && step * ((knots[k] >> 16) - millivolts) <= 0; k += step)
        {
            millivolts += step;
            knots[k] = (millivolts << 16) | (knots[k] & SpreadMask);
        }
    }
}
