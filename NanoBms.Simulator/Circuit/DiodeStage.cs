namespace NanoBms.Simulator.Circuit;

/// <summary>The bench board's buck stage: a high-side switch, a freewheel diode and an inductor whose current may stop in each cycle.</summary>
internal sealed class DiodeStage : Stage
{
    private const double SwitchOhms = 0.05;
    private const double CoilAndShuntOhms = 0.3 + 0.1;
    private const double BodyDiodeVolts = 0.6;

    // The inductor's rise over a whole period: 16 µs / 330 µH.
    private const double AmpsPerVolt = 16.0 / 330;

    protected override double AmpsAt(double busVolts, BatteryModule source) => Conduct(busVolts, source).Amps;

    protected override double ModuleAmpsAt(double busVolts, double amps, BatteryModule source) => Conduct(busVolts, source).ModuleAmps;

    /// <summary>A 1N5819.</summary>
    private static double DiodeVolts(double amps) => (0.0354 * Math.Log(1 + (amps / 30e-6))) + (0.05 * amps);

    private (double Amps, double ModuleAmps) Conduct(double busVolts, BatteryModule source)
    {
        double duty = IsSwitching ? Duty : 0;
        double headroomVolts = source.SourceVolts - busVolts;
        if (headroomVolts <= 0 || duty == 0)
        {
            double backAmps = Math.Min(0, headroomVolts + ((1 - duty) * BodyDiodeVolts)) / (source.Ohms + SwitchOhms + CoilAndShuntOhms);
            return (backAmps, backAmps);
        }

        // Discontinuous: a triangle that starts from zero. The input capacitor shows the module only its mean.
        double riseAmpsPerVolt = duty * AmpsPerVolt;
        double peakAmps = headroomVolts * riseAmpsPerVolt / (1 + (0.5 * riseAmpsPerVolt * ((source.Ohms * duty) + SwitchOhms + CoilAndShuntOhms)));
        double fallVolts = busVolts + DiodeVolts(0.5 * peakAmps) + (0.5 * peakAmps * CoilAndShuntOhms);
        double fallPart = Math.Min(1 - duty, peakAmps / (AmpsPerVolt * fallVolts));
        double triangleAmps = 0.5 * peakAmps * (duty + fallPart);

        // Continuous: the diode's drop depends on the current so weakly that three rounds settle it.
        double ohms = (source.Ohms * duty * duty) + (SwitchOhms * duty) + CoilAndShuntOhms;
        double amps = triangleAmps;
        for (int round = 0; round < 3; round++)
        {
            amps = Math.Max(triangleAmps, ((duty * source.SourceVolts) - ((1 - duty) * DiodeVolts(amps)) - busVolts) / ohms);
        }

        return (amps, amps > triangleAmps ? duty * amps : 0.5 * peakAmps * duty);
    }
}
