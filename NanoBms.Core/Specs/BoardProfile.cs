namespace NanoBms.Core.Specs;

/// <summary>What the firmware must know of the board that it runs on.</summary>
internal sealed class BoardProfile
{
    public const int FullDutyCounts = 1024;

    /// <summary>A tick's rise at 100 % in 5 s, rounded down.</summary>
    public const int RampCounts = 8;

    /// <summary>Module volts per volt at the ADC pin: 100 kΩ over 15 kΩ.</summary>
    public const float DividerRatio = 115f / 15f;

    public static readonly BoardProfile Bench = new()
    {
        Name = "bench",
        StageShuntOhms = 0.1f,
        BusShuntOhms = 0.1f,
        SensorConfig = 0x3CDF, // 32 V, ±320 mV, 2 bus and 8 shunt samples: a result every 5.3 ms
        SensorClipCounts = 32000,
        BusClipCounts = 32000,
        MinDutyCounts = 0,
        MaxDutyCounts = FullDutyCounts,
        MaxDuty = 1f,
        StageLimitAmps = 2.5f,
        UsualAmps = 3f,
        NoiseAmps = 0.001f,
        DefaultMinBusVolts = 0f,
        MinModuleVolts = 2f,
        MaxModuleVolts = 18f,
        MinOhms = 0.5f,
        FirstOhms = 0.7f,
        MaxOhms = 12f,
    };

    public string Name = "";

    /// <summary>Synchronous stages, disconnects, a charger input, a latch and thermistors. The bench board has none of these.</summary>
    public bool IsReference;

    /// <summary>Revision B: the charger input is a stage, and the load has a switch.</summary>
    public bool HasChargerAndLoad;

    public float StageShuntOhms;

    /// <summary>It lies between where the stages meet and where the bus sensor measures. Beside the bench's ohms its drop does not count.</summary>
    public float BusShuntOhms;

    /// <summary>From where a stage's sensor measures to where the stages meet.</summary>
    public float StageDropOhms;

    /// <summary>From a stage's switch node to where the stages meet.</summary>
    public float BusSideOhms;

    public int SensorConfig;
    public int SensorClipCounts;
    public int BusClipCounts;
    public int MinDutyCounts;
    public int MaxDutyCounts;
    public float MaxDuty;
    public float StageLimitAmps;

    /// <summary>A stage's current up to this is neither too much nor out of its sensor's range.</summary>
    public float UsualAmps;

    /// <summary>A smaller current cannot be told from none.</summary>
    public float NoiseAmps;

    public float DefaultMinBusVolts;
    public float MinModuleVolts;
    public float MaxModuleVolts;
    public float MinOhms;

    /// <summary>A module's resistance until it is learned. Too low only slows the loop; too high makes it oscillate.</summary>
    public float FirstOhms;

    public float MaxOhms;

    /// <summary>Revision B, or revision A for a program that has only its ports.</summary>
    public static BoardProfile Reference(bool hasChargerAndLoad) => new()
    {
        Name = "reference",
        IsReference = true,
        HasChargerAndLoad = hasChargerAndLoad,
        StageShuntOhms = hasChargerAndLoad ? 0.006f : 0.008f,
        BusShuntOhms = 0.004f,
        StageDropOhms = hasChargerAndLoad ? 0.009f : 0.02f,
        BusSideOhms = hasChargerAndLoad ? 0.04f : 0.053f,
        SensorConfig = 0x2CDF, // as the bench, but ±80 mV
        SensorClipCounts = 8000,
        BusClipCounts = hasChargerAndLoad ? 16000 : 8000, // all the stages together can give more than 20 A
        MinDutyCounts = 16,
        MaxDutyCounts = 1000, // the bootstrap capacitor must refill
        MaxDuty = 1000f / FullDutyCounts,
        StageLimitAmps = 5f,
        UsualAmps = 5.15f,
        NoiseAmps = 0.015f,
        DefaultMinBusVolts = 9f,
        MinModuleVolts = 8.5f, // the disconnect's window
        MaxModuleVolts = 18.3f,
        MinOhms = 0.002f,
        FirstOhms = 0.03f,
        MaxOhms = 1f,
    };
}
