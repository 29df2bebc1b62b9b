namespace NanoBms.Core.Specs;

/// <summary>A cell's state of charge against its rest voltage, as straight pieces.</summary>
internal sealed class OcvCurve(float[] socs, float[] cellVolts, float[] spreadVolts)
{
    public const int MostKnots = 16;

    public readonly float[] Socs = socs;
    public readonly float[] CellVolts = cellVolts;

    /// <summary>How far another make or age of this chemistry may lie from each knot.</summary>
    public readonly float[] SpreadVolts = spreadVolts;

    /// <summary>The rest voltage of a cell with no charge left at all.</summary>
    public readonly float FlatCellVolts = cellVolts[0];

    public float SocAt(float cellVolts)
    {
        float[] volts = CellVolts;
        int low = 0;
        int high = volts.Length - 1;
        if (cellVolts <= volts[0])
        {
            return 0f;
        }

        if (cellVolts >= volts[high])
        {
            return 1f;
        }

        while (high - low > 1)
        {
            int middle = (low + high) >> 1;
            if (cellVolts < volts[middle])
            {
                high = middle;
            }
            else
            {
                low = middle;
            }
        }

        float lowSoc = Socs[low];
        return lowSoc + ((Socs[high] - lowSoc) * (cellVolts - volts[low]) / (volts[high] - volts[low]));
    }

    /// <summary>The knot at which the piece that holds this SOC begins.</summary>
    public int KnotUnder(float soc)
    {
        float[] socs = Socs;
        int knot = soc < socs[socs.Length >> 1] ? 0 : socs.Length >> 1;
        while (knot < socs.Length - 2 && soc >= socs[knot + 1])
        {
            knot++;
        }

        return knot;
    }

    public float CellVoltsAt(float soc, int knotUnder)
    {
        float lowSoc = Socs[knotUnder];
        float lowVolts = CellVolts[knotUnder];
        return lowVolts + ((CellVolts[knotUnder + 1] - lowVolts) * (soc - lowSoc) / (Socs[knotUnder + 1] - lowSoc));
    }
}
