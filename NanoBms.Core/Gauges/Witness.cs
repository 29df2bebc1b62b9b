using NanoBms.Core.Specs;

namespace NanoBms.Core.Gauges;

/// <summary>What a module's voltage says of its SOC: a likely figure, and the range that must hold it.</summary>
internal sealed class Witness
{
    // In the cold, the plates' surface empties ahead of their bulk.
    private const float DoubtPerChill = 0.025f;

    // Lead-acid's tail. Currents are in capacities an hour, and what is missing is about that current for some hours.
    private const float AbsorptionCellVolts = 2.33f;
    private const float AbsorptionRate = 0.05f;
    private const float FloatCellVolts = 2.22f;
    private const float FloatRate = 0.01f;
    private const float CellVoltsPerKelvin = -0.003f;
    private const float FastRate = 0.2f;
    private const float LeastTailHours = 0.4f;
    private const float UsualTailHours = 1f;
    private const float MostTailHours = 2.5f;

    // This much charge leaves a surface charge on lead-acid, which lifts its voltage until as much is taken out, or for a day.
    private const float SurfacePart = 0.02f;
    private const float SurfaceMs = 24 * 3_600_000f;

    // A real charge lifts the voltage within seconds, long before that much has gone in.
    private const float LiftingRate = 0.03f;
    private const float FirstSurface = 0.2f;

    private float _surface;

    public float Least;
    public float Soc;
    public float Most = 1f;

    /// <summary>To the farther end of the range.</summary>
    public float Doubt = 1f;

    public bool HasSurfaceCharge => _surface > 0.1f;

    public void Begin(bool mayHaveSurfaceCharge) => _surface = mayHaveSurfaceCharge ? 1f : 0f;

    /// <summary>For lead-acid only.</summary>
    public void Pass(float givenPart, int elapsedMs)
    {
        float surface = _surface - (givenPart / SurfacePart) - (elapsedMs / SurfaceMs);
        float least = -3_600_000f * givenPart > LiftingRate * elapsedMs ? FirstSurface : 0f;
        _surface = surface < least ? least : surface > 1f ? 1f : surface;
    }

    /// <summary>Finds the range. <see cref="Place"/> must follow.</summary>
    public void Bound(RestVoltage rest, OwnCurve curve, Chemistry chemistry)
    {
        float errorVolts = chemistry.CurveErrorVolts;
        float slack = chemistry.EndDoubt + (DoubtPerChill * (rest.Chill - 1f));
        Least = _surface > 0.1f ? 0f : curve.Table.SocAt(rest.LowVolts - errorVolts, curve.Knots, OcvCurve.UpperEdge) - slack;
        Most = curve.Table.SocAt(rest.HighVolts + errorVolts, curve.Knots, OcvCurve.LowerEdge) + slack;
    }

    /// <param name="rest">The module's.</param>
    /// <param name="curve">The module's.</param>
    /// <param name="tailRate">What lead-acid takes, in capacities an hour; 0 for another chemistry.</param>
    public void Place(RestVoltage rest, OwnCurve curve, float tailRate)
    {
        Say(Least, curve.SocAt(rest.Volts), Most);
        if (tailRate > 0f)
        {
            ReadTail(rest.TerminalVolts, tailRate, rest.Celsius);
        }
    }

    /// <summary>Lead-acid that is being charged is full when its current has tailed off at a charging voltage, and not before.</summary>
    private void ReadTail(float cellVolts, float chargeRate, float celsius)
    {
        float mildVolts = cellVolts - (CellVoltsPerKelvin * (celsius - 25f));
        bool isAbsorbing = mildVolts > AbsorptionCellVolts;
        if (mildVolts > FloatCellVolts && chargeRate < (isAbsorbing ? AbsorptionRate : FloatRate))
        {
            // The lower voltage pushes in less.
            float rate = isAbsorbing ? chargeRate : 3f * chargeRate;
            Say(0.97f - (MostTailHours * rate), 1f - (UsualTailHours * rate), 1f);
        }
        else if (chargeRate > AbsorptionRate && _surface > 0.99f)
        {
            float most = 1f - (LeastTailHours * (chargeRate < FastRate ? chargeRate : FastRate));
            Say(0f, Soc, most < Most ? most : Most);
        }
    }

    private void Say(float least, float soc, float most)
    {
        Least = least = least < 0f ? 0f : least;
        Most = most = most > 1f ? 1f : most;
        Soc = soc = soc < least ? least : soc > most ? most : soc;
        Doubt = soc - least > most - soc ? soc - least : most - soc;
    }
}
