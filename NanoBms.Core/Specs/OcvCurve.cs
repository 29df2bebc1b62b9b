namespace NanoBms.Core.Specs;

/// <summary>A cell's state of charge against its rest voltage, as straight pieces.</summary>
internal sealed class OcvCurve(float[] socs, float[] cellVolts)
{
    private readonly float[] _socs = socs;
    private readonly float[] _cellVolts = cellVolts;

    /// <summary>The rest voltage of a cell with no charge left at all.</summary>
    public readonly float FlatCellVolts = cellVolts[0];

    public float SocAt(float cellVolts)
    {
        float[] volts = _cellVolts;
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

        float lowSoc = _socs[low];
        return lowSoc + ((_socs[high] - lowSoc) * (cellVolts - volts[low]) / (volts[high] - volts[low]));
    }
}
