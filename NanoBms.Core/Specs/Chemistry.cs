namespace NanoBms.Core.Specs;

/// <summary>A kind of module, with its default limits. docs/gauge.md credits the curves.</summary>
internal sealed class Chemistry
{
    /// <summary>A fixed voltage: no cells, no capacity and no state of charge.</summary>
    public static readonly Chemistry Supply = new()
    {
        Name = "supply",
        MinChargeCelsius = -20f,
        MaxChargeCelsius = 60f,
        MaxCelsius = 60f,
    };

    public static readonly Chemistry Lfp = new()
    {
        Name = "lfp",
        MinCellVolts = 2.80f,
        MaxCellVolts = 3.55f,
        MaxChargeCelsius = 45f,
        MaxCelsius = 60f,
        CurveErrorVolts = 0.025f, // LFP rests some 20 mV either side of its curve, by the way it came
        MeanCellVolts = 3.27f,
        CellVoltsPerSoc = 0.2f,
        KneeCellVolts = 3.175f,
        Curve = new OcvCurve(
            new[] { 0f, 0.005f, 0.01f, 0.02f, 0.035f, 0.06f, 0.1f, 0.15f, 0.25f, 0.4f, 0.7f, 0.8f, 0.98f, 0.99f, 0.995f, 1f },
            new[] { 2.286f, 2.683f, 2.783f, 2.895f, 2.996f, 3.101f, 3.197f, 3.212f, 3.255f, 3.292f, 3.311f, 3.335f, 3.349f, 3.362f, 3.396f, 3.530f },
            new[] { 0.1f, 0.1f, 0.1f, 0.08f, 0.06f, 0.04f, 0.015f, 0.01f, 0.005f, 0.005f, 0.005f, 0.005f, 0.005f, 0.01f, 0.02f, 0.05f }),
    };

    public static readonly Chemistry Nmc = new()
    {
        Name = "nmc",
        MinCellVolts = 3.00f,
        MaxCellVolts = 4.15f,
        MaxChargeCelsius = 45f,
        MaxCelsius = 60f,
        CurveErrorVolts = 0.012f,
        MeanCellVolts = 3.8f,
        CellVoltsPerSoc = 0.7f,
        KneeCellVolts = 3.35f,

        // "NMC" names a family, whose members agree only at the ends.
        Curve = new OcvCurve(
            new[] { 0f, 0.06f, 0.08f, 0.11f, 0.21f, 0.31f, 0.41f, 0.51f, 0.56f, 0.61f, 0.71f, 0.76f, 0.81f, 0.88f, 0.96f, 1f },
            new[] { 2.560f, 3.185f, 3.325f, 3.449f, 3.573f, 3.699f, 3.767f, 3.782f, 3.794f, 3.815f, 3.872f, 3.914f, 3.972f, 4.042f, 4.126f, 4.185f },
            new[] { 0.11f, 0.11f, 0.11f, 0.13f, 0.16f, 0.16f, 0.16f, 0.16f, 0.16f, 0.16f, 0.15f, 0.14f, 0.12f, 0.075f, 0.02f, 0f }),
    };

    public static readonly Chemistry LeadAcid = new()
    {
        Name = "lead-acid",
        MinCellVolts = 1.80f,
        MaxCellVolts = 2.40f,
        MinChargeCelsius = -10f,
        MaxChargeCelsius = 50f,
        MaxCelsius = 50f,
        CurveErrorVolts = 0.008f,
        EndDoubt = 0.08f, // How much it gives before it is empty depends on the current
        HasTail = true,
        MeanCellVolts = 2.03f,
        CellVoltsPerSoc = 0.18f,
        Curve = new OcvCurve(
            new[] { 0f, 0.1f, 0.3f, 0.5f, 0.7f, 0.85f, 1f },
            new[] { 1.920f, 1.953f, 2.003f, 2.033f, 2.060f, 2.087f, 2.117f },
            new[] { 0.06f, 0.05f, 0.035f, 0.03f, 0.03f, 0.035f, 0.04f }),
    };

    public string Name = "";

    /// <summary>Null for a supply.</summary>
    public OcvCurve? Curve;

    /// <summary>How far a rested cell may lie from its own curve, sensor error included.</summary>
    public float CurveErrorVolts;

    // The curve as one straight line, for reckoning energy
    public float MeanCellVolts;
    public float CellVoltsPerSoc;

    /// <summary>How far the SOC may be out even where the voltage is at its most telling.</summary>
    public float EndDoubt = 0.01f;

    /// <summary>Under this a lithium cell holds next to nothing; 0 where there is no such knee.</summary>
    public float KneeCellVolts;

    /// <summary>It reaches its charging voltage long before it is full, and turns some of its charge into gas.</summary>
    public bool HasTail;

    public float MinCellVolts;
    public float MaxCellVolts;
    public float MinCelsius = -20f;
    public float MinChargeCelsius;
    public float MaxChargeCelsius;
    public float MaxCelsius;
}
