namespace NanoBms.Core.Gauges;

/// <summary>
/// The voltage at which a cell would come to rest, and the range that must hold it. A current bends the voltage at once, by the
/// resistance, and then slowly by up to twice as much again: the polarisation, which takes many minutes to fade, and longer in the cold.
/// </summary>
internal sealed class RestVoltage
{
    // Polarisation, as a multiple of the instant drop.
    private const float UsualPolarisation = 0.85f;
    private const float MostPolarisation = 2f;

    private const float UsualMs = 200_000f;
    private const float FastestRiseMs = 60_000f;
    private const float SlowestFadeMs = 500_000f;

    // What the minutes before the first look may have left.
    private const float UnseenVolts = 0.03f;

    private const float MildCelsius = 20f;
    private const float KelvinPerChill = 25f;

    // The most that polarisation may still hold the voltage down, and up.
    private float _sagVolts;
    private float _liftVolts;

    // The likely polarisation. Positive after a discharge.
    private float _bentVolts;

    // The last reading
    public float TerminalVolts;
    public float Amps;
    public float Celsius;

    public float CellOhms;
    public float MostCellOhms;

    /// <summary>1 in mild weather, and 2 at -5 °C.</summary>
    public float Chill = 1f;

    /// <summary>The polarisation that <see cref="Volts"/> was corrected by.</summary>
    public float CorrectionVolts;

    public float LowVolts;
    public float Volts;
    public float HighVolts;

    public void Describe(float cellOhms, float mostCellOhms, float celsius)
    {
        Celsius = celsius;
        CellOhms = cellOhms;
        MostCellOhms = mostCellOhms;
        Chill = celsius < MildCelsius ? 1f + ((MildCelsius - celsius) / KelvinPerChill) : 1f;
    }

    /// <summary>Nothing is known of the last minutes, but that this current may have flowed. It is taken to have, unless it has just begun.</summary>
    public void Begin(float amps, bool hasJustBegun)
    {
        _bentVolts = hasJustBegun ? 0f : UsualPolarisation * CellOhms * amps;
        _sagVolts = _liftVolts = UnseenVolts * Chill;
        Suspect(MostCellOhms * amps);
    }

    /// <summary>Allows for a current with this instant drop, which may have flowed until now.</summary>
    public void Suspect(float dropVolts)
    {
        float volts = MostPolarisation * dropVolts;
        if (volts > 0f)
        {
            _sagVolts += volts;
            HighVolts += volts;
        }
        else
        {
            _liftVolts -= volts;
            LowVolts += volts;
        }
    }

    public void Pass(float amps, int elapsedMs)
    {
        float ms = elapsedMs;
        float rise = ms / (FastestRiseMs + ms);
        float fade = ms / ((SlowestFadeMs * Chill) + ms);
        float mostVolts = MostPolarisation * MostCellOhms * amps;
        float sagGap = (amps > 0f ? mostVolts : 0f) - _sagVolts;
        float liftGap = (amps < 0f ? -mostVolts : 0f) - _liftVolts;
        _sagVolts += sagGap * (sagGap > 0f ? rise : fade);
        _liftVolts += liftGap * (liftGap > 0f ? rise : fade);
        _bentVolts += ((UsualPolarisation * CellOhms * amps) - _bentVolts) * ms / (UsualMs + ms);
    }

    public void Read(float cellVolts, float amps)
    {
        float leastOhms = CellOhms + CellOhms - MostCellOhms;
        float leastDrop = leastOhms > 0f ? 0.5f * leastOhms * amps : 0f;
        float mostDrop = 1.3f * MostCellOhms * amps;
        TerminalVolts = cellVolts;
        Amps = amps;
        Volts = cellVolts + (CellOhms * amps) + (CorrectionVolts = _bentVolts);
        LowVolts = cellVolts + (amps > 0f ? leastDrop : mostDrop) - _liftVolts;
        HighVolts = cellVolts + (amps > 0f ? mostDrop : leastDrop) + _sagVolts;
    }
}
