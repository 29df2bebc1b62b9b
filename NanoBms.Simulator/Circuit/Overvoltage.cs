namespace NanoBms.Simulator.Circuit;

/// <summary>
/// How far charging lifts a lead-acid cell over its rest voltage. The plates' surface is a capacitor, which leaks into the
/// sulphate that is left and into gas: so a charge tails off for hours, and a full cell still takes a current.
/// Currents here are in capacities an hour. docs/model.md has the fit.
/// </summary>
internal sealed class Overvoltage
{
    private const double FaradsPerAh = 10;

    // At this overvoltage, what is missing goes in with a time constant of an hour.
    private const double AcceptanceVolts = 0.28;
    private const double AcceptanceDoublingKelvin = 20;

    private const double FloatVolts = 2.3;
    private const double FloatRate = 0.003;
    private const double GassingSlopeVolts = 0.06;
    private const double GassingVoltsPerKelvin = 0.004;

    // Keeps the exponential finite under any abuse.
    private const double HighestGassingVolts = 3.5;

    public double Volts { get; private set; }

    /// <summary>Takes a current, positive in, and returns the part of it that changes the SOC.</summary>
    public double Pass(double rate, double seconds, double soc, double restVolts, double celsius)
    {
        if (seconds <= 0 || (rate <= 0 && Volts == 0))
        {
            return rate;
        }

        double acceptance = Math.Max(0, 1 - soc) * double.Exp2((celsius - BatteryModule.RoomCelsius) / AcceptanceDoublingKelvin) / AcceptanceVolts;
        double gassing = Gassing(restVolts + Volts, celsius);
        double gasRate = gassing - Gassing(restVolts, celsius);

        // An implicit step: an empty cell's surface settles faster than a tick.
        double rise = (rate - gasRate - (acceptance * Volts)) / ((FaradsPerAh / seconds) + acceptance + (gassing / GassingSlopeVolts));
        rise = Math.Max(rise, -Volts);
        Volts += rise;
        return Volts > 0 ? acceptance * Volts : rate - (FaradsPerAh * rise / seconds);
    }

    private static double Gassing(double cellVolts, double celsius) =>
        FloatRate * Math.Exp((Math.Min(cellVolts, HighestGassingVolts) - FloatVolts + (GassingVoltsPerKelvin * (celsius - BatteryModule.RoomCelsius))) / GassingSlopeVolts);
}
