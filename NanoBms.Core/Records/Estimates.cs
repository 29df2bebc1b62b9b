namespace NanoBms.Core.Records;

/// <summary>Written by Estimate.</summary>
internal sealed class ModuleEstimate
{
    /// <summary>At the module's terminals.</summary>
    public float Volts;

    /// <summary>Whether <see cref="Volts"/> comes from the INA219s rather than the ADC.</summary>
    public bool IsVoltsPrecise;

    public float BatteryAmps;

    /// <summary>Its share of what the board's logic draws, which no shunt sees.</summary>
    public float LogicAmps;

    /// <summary>All that it gave in the last two seconds.</summary>
    public float MeanAmps;

    /// <summary>The label's limit, corrected for the temperature.</summary>
    public float MaxVolts;

    // The module and its stage as the loop sees them
    public float SourceVolts = 1f;
    public float LoopOhms = 1f;

    /// <summary>How far <see cref="SourceVolts"/> rose in the last round. Kept only for lead-acid, which a charge lifts by a volt in seconds.</summary>
    public float RiseVolts;

    /// <summary>The module's own resistance.</summary>
    public float Ohms;

    /// <summary>Whether the current has varied enough for <see cref="Ohms"/> to be a measurement.</summary>
    public bool AreOhmsLearned;

    /// <summary>The first settled measurement of this module; 0 until there is one.</summary>
    public float FirstOhms;

    /// <summary>True volts per volt that its ADC channel reads.</summary>
    public float AdcGain = 1f;

    public bool IsAdcCalibrated;

    /// <summary>The ADC and the duty disagree on its voltage.</summary>
    public bool IsOffDuty;

    /// <summary>Its voltage has jumped as no module's could. It should leave, be checked, and join again.</summary>
    public bool WantsRecheck;

    public float UncountedAmpMs;
}

/// <summary>Where to stop, just short of where a worn module's own BMS opens. Written by Estimate.</summary>
internal sealed class OwnBmsLimits
{
    // Beyond any module's, until they are learned
    public const float NoEmptySoc = -1f;
    public const float NoFullSoc = 2f;
    public const float NoFullVolts = 100f;

    public float EmptySoc = NoEmptySoc;
    public float EmptyVolts;
    public float FullSoc = NoFullSoc;
    public float FullVolts = NoFullVolts;

    // Where it last opened at each end
    public float LastLowSoc = NoEmptySoc;
    public float LastHighSoc = NoEmptySoc;

    /// <summary>Whether it has been well away from the low one since.</summary>
    public bool HasLeftLow;
}

/// <summary>Written by Estimate.</summary>
internal sealed class PackEstimate
{
    /// <summary>True bus volts per volt that the bus sensor reads.</summary>
    public float VoltsScale = 1f;

    /// <summary>True volts per volt that the ADC reads, as far as all its channels share it.</summary>
    public float AdcGain = 1f;

    public bool IsAdcCalibrated;

    /// <summary>The running modules' stages in parallel, as a source on the bus meets them. Zero on the bench board, which has none.</summary>
    public float StiffSiemens;
}

/// <summary>The batteries that can work, as one. Written by Estimate.</summary>
internal sealed class PackCharge
{
    public const int NoTime = -1;

    public bool HasSoc;

    // Weighted by energy
    public float Soc;
    public float Doubt;

    // Until all are empty, from now and from full
    public float WattHours;
    public float AmpHours;
    public float FullAmpHours;

    // At the present power, and so without a charge's taper
    public int MinutesToEmpty = NoTime;
    public int MinutesToFull = NoTime;
}

/// <summary>Written by Estimate.</summary>
internal sealed class SourceEstimate
{
    /// <summary>At the source's terminals.</summary>
    public float Amps;

    public long LifetimeMicrojoules;
}
