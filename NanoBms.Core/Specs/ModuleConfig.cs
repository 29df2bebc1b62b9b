namespace NanoBms.Core.Specs;

/// <summary>One slot's settings as the loop reads them. Written by Settings.</summary>
internal sealed class ModuleConfig
{
    private Chemistry? _savedChemistry;
    private int _savedCells;

    /// <summary>Null until the label is complete: a battery also needs its cells and capacity.</summary>
    public Chemistry? Chemistry;

    /// <summary>Counts the changes of its label, and of the board.</summary>
    public int Labels;

    public int Cells;
    public float CapacityAh;

    /// <summary>Battery amps, not the stage's.</summary>
    public float DischargeAmps = 5f;

    public float ChargeAmps = 5f;
    public float Weight = 1f;
    public float MinCellVolts;
    public float MaxCellVolts;

    // Of the whole module, and within what the board can take
    public float MinVolts;
    public float MaxVolts;

    /// <summary>0 for a chemistry that rests when it is full.</summary>
    public float FloatVolts;

    public int AbsorptionMs;

    public float MinCelsius;
    public float MinChargeCelsius;
    public float MaxChargeCelsius;
    public float MaxCelsius;

    public bool HasThermistor = true;

    /// <summary>Calibration: true stage amps per measured amp.</summary>
    public float AmpsGain = 1f;

    /// <summary>The board may restart by itself, and would then run this module within another's voltage limits.</summary>
    public bool ContradictsSavedLabel => _savedChemistry != null && (Chemistry != _savedChemistry || Cells != _savedCells);

    public void NoteSaved()
    {
        _savedChemistry = Chemistry;
        _savedCells = Cells;
    }
}
