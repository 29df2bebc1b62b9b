using System;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Gauges;

/// <summary>One module's rest voltage against its SOC, as a band. It starts as wide as its chemistry's, and narrows where rests have been seen.</summary>
internal sealed class OwnCurve
{
    public const int UpperEdge = 1;
    public const int Middle = 0;
    public const int LowerEdge = -1;

    // The ends are what the SOC is measured from, so they are never learned.
    private const float LowestLearnedSoc = 0.07f;
    private const float HighestLearnedSoc = 0.95f;

    // Over a distance in SOC, a module's offset from the table changes by at most this many spreads.
    private const float Roughness = 2.5f;

    private const int SpreadMask = 0xFFFF;

    private OcvCurve? _table;

    /// <summary>At the table's SOCs: millivolts in the high half, and their spread in the low half. The flash stores them so.</summary>
    public readonly int[] Knots = new int[OcvCurve.MostKnots];

    /// <summary>The part of the knots that can be learned and have been.</summary>
    public float LearnedPart
    {
        get
        {
            int learnable = 0;
            int learned = 0;
            for (int k = 0; _table != null && k < _table.Socs.Length; k++)
            {
                if (IsLearnable(_table.Socs[k]))
                {
                    learnable++;
                    learned += (Knots[k] & SpreadMask) < Millivolts(_table.SpreadVolts[k]) ? 1 : 0;
                }
            }

            return learnable > 0 ? (float)learned / learnable : 0f;
        }
    }

    public void Forget(OcvCurve? table)
    {
        _table = table;
        for (int k = 0; table != null && k < table.Socs.Length; k++)
        {
            Knots[k] = (Millivolts(table.CellVolts[k]) << 16) | Millivolts(table.SpreadVolts[k]);
        }
    }

    /// <summary>Takes up stored knots, if they can be a curve of this chemistry.</summary>
    public void Restore(int[] values, int first)
    {
        for (int k = 0; _table != null && k < _table.Socs.Length; k++)
        {
            int knot = values[first + k];
            int offset = (knot >> 16) - Millivolts(_table.CellVolts[k]);
            int spread = Millivolts(_table.SpreadVolts[k]);
            if (offset > 300 || offset < -300 || (knot & SpreadMask) > spread || (k > 0 && knot >> 16 <= values[first + k - 1] >> 16))
            {
                return;
            }
        }

        Array.Copy(values, first, Knots, 0, OcvCurve.MostKnots);
    }

    /// <summary>Where an edge of the band has this voltage. An edge may dip and so cross it twice, but the true curve cannot, so either crossing bounds it.</summary>
    public float SocAt(float cellVolts, int edge)
    {
        if (_table == null)
        {
            return 0f;
        }

        float[] socs = _table.Socs;
        int[] knots = Knots;
        int wanted = (int)(cellVolts * 1000f);
        int low = -1;
        int high = socs.Length;
        int lowMillivolts = 0;
        int highMillivolts = 0;
        while (high - low > 1)
        {
            int middle = (low + high) >> 1;
            int knot = knots[middle];
            int millivolts = (knot >> 16) + (edge * (knot & SpreadMask));
            if (wanted < millivolts)
            {
                high = middle;
                highMillivolts = millivolts;
            }
            else
            {
                low = middle;
                lowMillivolts = millivolts;
            }
        }

        return low < 0 ? 0f
            : high == socs.Length ? 1f
            : socs[low] + ((socs[high] - socs[low]) * ((cellVolts * 1000f) - lowMillivolts) / (highMillivolts - lowMillivolts));
    }

    /// <summary>Takes in a rest at a known SOC. Each of the two knots around it keeps whichever rest places it best.</summary>
    public void Learn(float soc, float socDoubt, float cellVolts)
    {
        if (_table is not OcvCurve table || !IsLearnable(soc))
        {
            return;
        }

        int under = table.KnotUnder(soc);
        float offsetVolts = cellVolts - table.CellVoltsAt(soc, under);

        // Where the table is flat, this module need not be.
        float slope = (table.CellVolts[under + 1] - table.CellVolts[under]) / (table.Socs[under + 1] - table.Socs[under]);
        float leastSlope = 3f * table.SpreadVolts[under];
        float doubtVolts = socDoubt * (slope > leastSlope ? slope : leastSlope);
        LearnKnot(table, under, offsetVolts, doubtVolts, soc - table.Socs[under]);
        LearnKnot(table, under + 1, offsetVolts, doubtVolts, table.Socs[under + 1] - soc);
    }

    private static bool IsLearnable(float soc) => soc > LowestLearnedSoc && soc < HighestLearnedSoc;

    private static int Millivolts(float volts) => (int)((volts * 1000f) + 0.5f);

    private void LearnKnot(OcvCurve table, int k, float offsetVolts, float doubtVolts, float distance)
    {
        float tableSpread = table.SpreadVolts[k];
        float spreadVolts = doubtVolts + (Roughness * tableSpread * distance);
        if (spreadVolts >= tableSpread || !IsLearnable(table.Socs[k]) || offsetVolts > 1.5f * tableSpread || offsetVolts < -1.5f * tableSpread)
        {
            return;
        }

        // A rest that the band cannot hold shows that the module has changed, or that the band was wrong.
        int millivolts = Millivolts(table.CellVolts[k] + offsetVolts);
        int spread = Millivolts(spreadVolts);
        int oldSpread = Knots[k] & SpreadMask;
        int moved = millivolts - (Knots[k] >> 16);
        if (spread < oldSpread || moved > spread + oldSpread || -moved > spread + oldSpread)
        {
            Knots[k] = (millivolts << 16) | spread;
            KeepRising(k, moved > 0 ? 1 : -1, table.Socs.Length);
        }
    }

    /// <summary>Pushes the knots on one side out of the way of one that has moved towards them.</summary>
    private void KeepRising(int moved, int step, int count)
    {
        int[] knots = Knots;
        for (int k = moved + step; k >= 0 && k < count; k += step)
        {
            int limit = (knots[k - step] >> 16) + step;
            if (step * ((knots[k] >> 16) - limit) >= 0)
            {
                return;
            }

            knots[k] = (limit << 16) | (knots[k] & SpreadMask);
        }
    }
}
