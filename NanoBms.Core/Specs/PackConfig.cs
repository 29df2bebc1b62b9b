namespace NanoBms.Core.Specs;

/// <summary>How the load is divided between the modules.</summary>
internal enum Policy
{
    Equal,
    Soc,
    Energy,
    Manual,
}

/// <summary>The settings as the loop reads them: checked, and with every default filled in.</summary>
internal sealed class PackConfig
{
    /// <summary>Null until the board is configured.</summary>
    public BoardProfile? Board;

    public Policy Policy = Policy.Energy;
    public float MaxBusVolts = 17f;
    public float MinBusVolts;

    /// <summary>Calibration: true bus volts per measured volt.</summary>
    public float VoltsGain = 1f;

    /// <summary>Calibration: true bus amps per measured amp.</summary>
    public float BusAmpsGain = 1f;
}
