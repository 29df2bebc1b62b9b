namespace NanoBms.Core.Gauges;

/// <summary>
/// Measures a module's capacity as the charge between two fixes by voltage, over the SOC between them. A span runs from its start
/// to the best end seen so far, and is weighed against the spans before it, each by its doubt.
/// </summary>
internal sealed class CapacityMeter
{
    /// <summary>A used module seldom holds what its label says.</summary>
    public const float LabelDoubt = 0.3f;

    public const float MostTimesLabel = 20f;

    private const float UsefulDoubt = 0.22f;
    private const float RoughDoubt = 0.15f;
    private const float LeastSpan = 0.2f;

    // A measured capacity may have fallen by this factor since.
    private const float MostLoss = 4f;
    private const float MissedSoc = 0.05f;

    // What a capacity may change by from one span to the next.
    private const float Ageing = 0.01f;

    // Before this span
    private float _earlierAh;
    private float _earlierDoubt;

    private float _spanDoubt;

    public readonly Fix Start = new();

    /// <summary>The end of the span, or its start while it has none.</summary>
    public readonly Fix Latest = new();

    public float LabelAh;
    public float Ah;

    /// <summary>As a part of <see cref="Ah"/>.</summary>
    public float Doubt;

    /// <summary>The first capacity that was measured, or the first firm one once there is one; 0 until there is one.</summary>
    public float FirstAh;

    public bool IsMeasured => FirstAh > 0f;

    public void Forget() => Restore(LabelAh, LabelDoubt, 0f);

    public void Restore(float ampHours, float doubt, float firstAh)
    {
        Ah = ampHours;
        Doubt = doubt;
        FirstAh = firstAh;
        DropFixes();
    }

    /// <summary>Charge has passed that was not counted, so no span may reach back over this moment.</summary>
    public void DropFixes()
    {
        CloseSpan();
        Latest.Doubt = Fix.Unknown;
    }

    /// <summary>A measurement outranks a label.</summary>
    public void Relabel(float labelAh)
    {
        LabelAh = labelAh;
        Ah = IsMeasured ? Ah : labelAh;
    }

    /// <summary>Whether the SOC has moved from the latest fix by far more than the counted charge could move it, whatever the capacity.</summary>
    public bool HasMissedCharge(Witness witness, Odometer odometer)
    {
        Fix latest = Latest;
        float mostGiven = (odometer.GivenAh - latest.GivenAh) * (IsMeasured ? MostLoss : MostTimesLabel) / Ah;
        float slack = latest.Doubt + MissedSoc;
        return witness.Least > latest.Soc + slack - (mostGiven < 0f ? mostGiven : 0f) || witness.Most < latest.Soc - slack - (mostGiven > 0f ? mostGiven : 0f);
    }

    public void Hear(Witness witness, Odometer odometer)
    {
        if (Measure(witness, odometer))
        {
            Latest.Set(witness.Soc, witness.Doubt, odometer.GivenAh, odometer.DriftAh);
            return;
        }

        Fix latest = Latest;
        float doubt = DoubtOfSpan(latest, witness, odometer);
        if (doubt < UsefulDoubt)
        {
            CloseSpan();
            Start.Set(latest.Soc, latest.Doubt, latest.GivenAh, latest.DriftAh);
        }
        else if (witness.Doubt < latest.Doubt + ((odometer.DriftAh - latest.DriftAh) / Ah))
        {
            latest.Set(witness.Soc, witness.Doubt, odometer.GivenAh, odometer.DriftAh);
        }
    }

    private static float DoubtOfSpan(Fix start, Witness end, Odometer odometer)
    {
        float fallen = start.Soc - end.Soc;
        float givenAh = odometer.GivenAh - start.GivenAh;
        if (fallen < 0f)
        {
            fallen = -fallen;
            givenAh = -givenAh;
        }

        if (fallen < LeastSpan || givenAh <= 0f)
        {
            return Fix.Unknown;
        }

        return (Fix.Together(start.Doubt, end.Doubt) / fallen) + ((odometer.DriftAh - start.DriftAh) / givenAh);
    }

    private void CloseSpan()
    {
        _earlierAh = IsMeasured ? Ah : 0f;
        _earlierDoubt = Doubt + Ageing;
        _spanDoubt = UsefulDoubt;
        Start.Doubt = Fix.Unknown;
    }

    private bool Measure(Witness end, Odometer odometer)
    {
        Fix start = Start;
        float doubt = DoubtOfSpan(start, end, odometer);
        if (doubt >= _spanDoubt)
        {
            return false;
        }

        float ampHours = (odometer.GivenAh - start.GivenAh) / (start.Soc - end.Soc);
        if (ampHours > MostTimesLabel * LabelAh || MostTimesLabel * ampHours < LabelAh)
        {
            return false;
        }

        _spanDoubt = doubt;
        if (_earlierAh == 0f)
        {
            Ah = FirstAh = ampHours;
            Doubt = doubt;
            return true;
        }

        // The same errors come back in every span, so agreement does not shrink the doubt. Disagreement widens it.
        float change = (ampHours - _earlierAh) / _earlierAh;
        float unexplained = (change < 0f ? -change : change) - doubt;
        float earlierDoubt = unexplained > _earlierDoubt ? unexplained : _earlierDoubt;
        float weight = earlierDoubt * earlierDoubt / ((earlierDoubt * earlierDoubt) + (doubt * doubt));
        bool isFirstRough = FirstAh == Ah && _earlierDoubt > RoughDoubt;
        Ah = _earlierAh * (1f + (weight * change));
        FirstAh = isFirstRough ? Ah : FirstAh;
        Doubt = earlierDoubt + (weight * (doubt - earlierDoubt));
        return true;
    }
}
