namespace NanoBms.Core.Sense;

/// <summary>
/// The INA219's registers (TI SBOS448). Only the raw voltages are read: the chip's own current and power
/// arithmetic needs a calibration word that overflows for some shunts and is lost on a reset.
/// </summary>
internal static class Ina219
{
    public const int ConfigRegister = 0;
    public const int ShuntRegister = 1;
    public const int BusRegister = 2;
    public const int PowerOnConfig = 0x399F;

    /// <summary>At every gain setting.</summary>
    public const float ShuntVoltsPerCount = 10e-6f;

    public const float BusVoltsPerCount = 0.004f;

    /// <summary>The bus word is unsigned, and its low bits are flags that say nothing of the voltage.</summary>
    public const int BusFlagBits = 3;

    // The configuration's fields
    private const int OneRangeUp = 1 << 11;
    private const int Averaging = 0xFF << 3;
    private const int BusOf32AndShuntOf64 = (13 << 7) | (14 << 3);

    public static float BusVolts(int word) => (word >> BusFlagBits) * BusVoltsPerCount;

    /// <summary>Averages the shunt over 34 ms, which leaves under a tenth of a ripple of 100 Hz or more.</summary>
    public static int WithLongWindow(int config) => (config & ~Averaging) | BusOf32AndShuntOf64;

    public static int WithTwiceTheRange(int config) => config + OneRangeUp;
}
