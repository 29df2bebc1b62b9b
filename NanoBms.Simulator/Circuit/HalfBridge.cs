namespace NanoBms.Simulator.Circuit;

/// <summary>The averaged equations of the reference board's four stages. Their input is a voltage behind a resistance.</summary>
internal static class HalfBridge
{
    public const double BodyDiodeVolts = 0.7;
    public const double Henries = 33e-6;

    private const double BusSideOhms = 0.040;
    private const double InputSideOhms = 0.028;
    private const double InputCapacitorOhms = 0.011;
    private const double DeadTimeSeconds = 100e-9;
    private const double Hertz = 62_500;

    // A reverse current of 0.1 A swings the switch node's 700 pF in one dead time; at three times that the delay hardly counts.
    private const double KneeAmps = 0.3;
    private const double NarrowestKneeAmps = 0.05;

    // The pulse limit: at this current both FETs go off for this long.
    private const double PeakAmps = 9.9;
    private const double PauseSeconds = 3e-6;

    /// <summary>The stage's resistance and its input's, seen from the bus. The input capacitor carries the pulses.</summary>
    public static double Ohms(double duty, double sourceOhms) =>
        BusSideOhms + ((InputSideOhms + sourceOhms) * duty * duty) + (InputCapacitorOhms * duty * (1 - duty));

    /// <summary>How far a current of this size pulls the bus under duty x source volts.</summary>
    public static double DropVolts(double amps, double duty, double sourceVolts, double sourceOhms)
    {
        (double fromAmps, double toAmps) = Knee(duty, sourceVolts);
        double part = Math.Clamp((Math.Abs(amps) - fromAmps) / (toAmps - fromAmps), 0, 1);
        return (Ohms(duty, sourceOhms) * amps) + Math.CopySign(part * DeadTimeVolts(sourceVolts), amps);
    }

    /// <summary>The inverse of <see cref="DropVolts"/>, short of the pulse limit.</summary>
    /// <param name="dropVolts">Duty x source volts, less the bus.</param>
    /// <param name="duty">At the pin.</param>
    /// <param name="inputVolts">What the switch node swings to.</param>
    /// <param name="sourceOhms">Behind the input.</param>
    public static double Amps(double dropVolts, double duty, double inputVolts, double sourceOhms)
    {
        double ohms = Ohms(duty, sourceOhms);
        double volts = Math.Abs(dropVolts);
        (double fromAmps, double toAmps) = Knee(duty, inputVolts);
        double fromVolts = ohms * fromAmps;
        double deadTimeVolts = DeadTimeVolts(inputVolts);
        double toVolts = (ohms * toAmps) + deadTimeVolts;
        double amps = volts <= fromVolts ? volts / ohms
            : volts >= toVolts ? (volts - deadTimeVolts) / ohms
            : fromAmps + ((toAmps - fromAmps) * (volts - fromVolts) / (toVolts - fromVolts));
        return Math.CopySign(amps, dropVolts);
    }

    /// <summary>The mean under the pulse limit: the peak, less parts, fitted to SPICE, of what the current falls in a pause and in the low side's time.</summary>
    public static double LimitAmps(double busVolts, double duty) =>
        PeakAmps - ((busVolts + BodyDiodeVolts) * ((0.6 * PauseSeconds) + ((1 - duty) * (0.28 / Hertz))) * (1 / Henries));

    /// <summary>The part of the time for which the input conducts while the pulse limit holds this current.</summary>
    public static double LimitedDuty(double busVolts, double amps, double duty, double sourceVolts, double sourceOhms)
    {
        // The low side's body diode carries the pauses.
        double square = (InputSideOhms + sourceOhms - InputCapacitorOhms) * amps;
        double linear = sourceVolts + BodyDiodeVolts - (InputCapacitorOhms * amps);
        double constant = busVolts + (BusSideOhms * amps) + DeadTimeVolts(sourceVolts) + (duty * BodyDiodeVolts);
        return Math.Min(duty, 2 * constant / (linear + Math.Sqrt(Math.Max(0, (linear * linear) - (4 * square * constant)))));
    }

    /// <summary>With nothing to hold it, a running stage pumps its input capacitor to this.</summary>
    public static double PumpedVolts(double busVolts, double duty) => busVolts / Math.Max(duty, 1e-3);

    /// <summary>In each cycle one dead time loses the input's voltage, and both lose a body diode's.</summary>
    private static double DeadTimeVolts(double inputVolts) => DeadTimeSeconds * Hertz * (inputVolts + (2 * BodyDiodeVolts));

    /// <summary>The dead time costs nothing while the inductor's current reverses well in each cycle, and all once it no longer does.</summary>
    private static (double FromAmps, double ToAmps) Knee(double duty, double inputVolts)
    {
        double halfRippleAmps = Math.Max(0, inputVolts) * duty * (1 - duty) * (1 / (2 * Henries * Hertz));
        return (Math.Max(0, halfRippleAmps - KneeAmps), Math.Max(halfRippleAmps, NarrowestKneeAmps));
    }
}
