using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Sources;

/// <summary>
/// The yardstick for a charge: it knows everything, loses nothing and starts at once. It keeps the board's limits of current and voltage,
/// feeds the load and the logic first, and shares the rest by the room left, as the default policy does.
/// </summary>
internal static class IdealCharger
{
    private const double StepSeconds = 2;
    private const double LongestSeconds = 48 * 3600;
    private const double LogicAmps = 0.04;

    /// <summary>How long the least full module takes to hold this part of its usable charge.</summary>
    public static double SecondsTo(double fill, IReadOnlyList<ModuleSpec> specs, SourceSpec source, double loadAmps)
    {
        BatteryModule[] modules = [.. specs.Select(spec => new BatteryModule(spec))];
        UsableCharge[] usable = [.. specs.Select(spec => new UsableCharge(spec))];
        (double sourceVolts, double sourceAmps) = BestPoint(source);
        double[] amps = new double[modules.Length];
        for (double seconds = 0; seconds < LongestSeconds; seconds += StepSeconds)
        {
            double[] fills = [.. modules.Select((module, k) => usable[k].Fill(module.Soc))];
            if (fills.Min() >= fill)
            {
                return seconds;
            }

            double[] volts = [.. modules.Select((module, k) => module.SourceVolts + (module.Ohms * amps[k]))];
            double busVolts = Math.Min(Optimum.MaxBusVolts, Optimum.MaxDuty * Math.Min(volts.Min(), sourceVolts));
            double watts = Math.Min(Rating.SourceAmps * busVolts, sourceVolts * (sourceAmps - LogicAmps)) - (loadAmps * busVolts);
            double[] mostAmps = [.. modules.Select((module, k) =>
                Math.Clamp((Rating.Of(module.Spec).MaxVolts - module.SourceVolts) / module.Ohms, 0, Rating.Amps * Math.Min(1, busVolts / volts[k])))];
            amps = Share(watts, volts, mostAmps, [.. fills.Select((each, k) => Math.Max(1e-6, 1 - each) * usable[k].Ah)]);
            for (int k = 0; k < modules.Length; k++)
            {
                modules[k].Pass(-amps[k], StepSeconds);
            }
        }

        return double.PositiveInfinity;
    }

    /// <summary>At the board's terminals, in full sun.</summary>
    public static (double Volts, double Amps) BestPoint(SourceSpec source) => source switch
    {
        PanelSpec panel => (panel.Vmp, panel.Imp),
        ChargerSpec charger when Math.Min(charger.Amps, Rating.SourceAmps) is var amps => (charger.Volts - (charger.Ohms * amps), amps),
        _ => throw new ArgumentException("There is no such source.", nameof(source)),
    };

    /// <summary>What one module may not take goes to the others.</summary>
    private static double[] Share(double watts, double[] volts, double[] mostAmps, double[] weights)
    {
        double[] amps = new double[volts.Length];
        double weightVolts = weights.Zip(volts, (weight, each) => weight * each).Sum();
        foreach (int k in Enumerable.Range(0, amps.Length).OrderBy(k => mostAmps[k] / weights[k]))
        {
            amps[k] = Math.Clamp(watts * weights[k] / weightVolts, 0, mostAmps[k]);
            watts -= amps[k] * volts[k];
            weightVolts -= weights[k] * volts[k];
        }

        return amps;
    }
}
