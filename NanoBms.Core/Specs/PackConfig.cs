namespace NanoBms.Core.Specs;

/// <summary>How the load is divided between the modules.</summary>
internal enum Policy
{
    Equal,
    Soc,
    Energy,
    Manual,
}

/// <summary>The settings as the loop reads them: checked, and with every default filled in. Written by Settings.</summary>
internal sealed class PackConfig
{
    /// <summary>Counts every change, here and in the slots' settings.</summary>
    public int Revision;

    public long ChangedAtMs;

    /// <summary>The bench board until one is set.</summary>
    public BoardProfile Board = BoardProfile.Bench;

    public bool IsBoardSet;
    public Policy Policy = Policy.Energy;
    public float MaxBusVolts = 17f;
    public float MinBusVolts;

    /// <summary>Calibration: true bus volts per measured volt.</summary>
    public float VoltsGain = 1f;

    /// <summary>Calibration: true bus amps per measured amp.</summary>
    public float BusAmpsGain = 1f;

    // At the source's terminals
    public float MaxSourceAmps = 8f;
    public float MinSourceVolts;

    /// <summary>The part of its usable charge that an empty pack must regain before the load returns.</summary>
    public float ResumePart = 0.1f;

    public int ModbusAddress;
    public int ModbusBaud;

    /// <summary>0 none, 1 even, 2 odd.</summary>
    public int ModbusParity;
}
