using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps;

/// <summary>A module's default limits, written out again so that the firmware is not its own judge.</summary>
internal readonly record struct Rating(double MinVolts, double MaxVolts, double MinChargeCelsius, double MaxChargeCelsius, double MaxCelsius)
{
    public const double Amps = 5;
    public const double MinCelsius = -20;
    public const double SourceAmps = 8;

    private const double LeadAcidVoltsPerKelvin = -0.003;

    public static Rating Of(ModuleSpec module) => At(module, BatteryModule.RoomCelsius);

    public static Rating At(ModuleSpec module, double celsius) => module.Chemistry switch
    {
        ModuleChemistry.Lfp => new(2.8 * module.Cells, 3.55 * module.Cells, 0, 45, 60),
        ModuleChemistry.Nmc => new(3 * module.Cells, 4.15 * module.Cells, 0, 45, 60),
        ModuleChemistry.LeadAcid => new(1.8 * module.Cells, (2.4 + Math.Max(0, LeadAcidCorrection(celsius))) * module.Cells, -10, 50, 50),
        _ => new(8, 18.5, -20, 60, 60),
    };

    public static double FloatVolts(ModuleSpec leadAcid, double celsius) => (2.3 + LeadAcidCorrection(celsius)) * leadAcid.Cells;

    /// <summary>The SOC at which a battery rests at its lower limit.</summary>
    public static double EmptySoc(ModuleSpec module) => SocAt(module, Of(module).MinVolts);

    public static double FullSoc(ModuleSpec module) => SocAt(module, Of(module).MaxVolts);

    /// <summary>All that either allows.</summary>
    public Rating Widened(Rating other) => new(
        Math.Min(MinVolts, other.MinVolts),
        Math.Max(MaxVolts, other.MaxVolts),
        Math.Min(MinChargeCelsius, other.MinChargeCelsius),
        Math.Max(MaxChargeCelsius, other.MaxChargeCelsius),
        Math.Max(MaxCelsius, other.MaxCelsius));

    private static double LeadAcidCorrection(double celsius) => LeadAcidVoltsPerKelvin * (celsius - BatteryModule.RoomCelsius);

    private static double SocAt(ModuleSpec module, double restVolts)
    {
        (double low, double high) = (0, 1);
        while (high - low > 1e-6)
        {
            double middle = 0.5 * (low + high);
            (low, high) = new BatteryModule(module with { Soc = middle }).SourceVolts < restVolts ? (middle, high) : (low, middle);
        }

        return low;
    }
}
