namespace NanoBms.Simulator.Circuit;

/// <summary>What the reference board takes for itself. Diodes feed the logic from the highest of the modules and the source.</summary>
internal static class LogicDrain
{
    private const double Watts = 0.5;

    // Each module's dividers and disconnect controller.
    private const double RunningModuleAmps = 0.4e-3;
    private const double SleepingModuleAmps = 25e-6;

    // A diode takes e times less for each of these that its input lies lower.
    private const double DiodeVolts = 0.03;

    // Under this the drain no longer rises.
    private const double LowestVolts = 8;

    /// <summary>Returns whether the source feeds only a part, which pins it at the highest module's voltage.</summary>
    public static bool Share(Stage[] stages, ChargerStage input, bool isPowered)
    {
        Span<double> weights = stackalloc double[stages.Length];
        double highestVolts = 0;
        for (int slot = 0; slot < stages.Length; slot++)
        {
            // Without the drain's own drop, which would swing it between modules of a high resistance.
            Stage stage = stages[slot];
            weights[slot] = stage.Module is { CanFeed: true } module ? module.SourceVolts - (module.Ohms * (stage.ModuleAmps - stage.DrainAmps)) : 0;
            highestVolts = Math.Max(highestVolts, weights[slot]);
        }

        double sum = double.Epsilon;
        foreach (ref double weight in weights)
        {
            sum += weight = weight > 0 ? Math.Exp((weight - highestVolts) / DiodeVolts) : 0;
        }

        double volts = Math.Max(highestVolts, LowestVolts);
        double amps = isPowered ? Watts / volts : 0;
        double sourcePart = isPowered ? SourcePart(input, volts, amps) : 0;
        input.DrainAmps = sourcePart * (sourcePart < 1 ? amps : Watts / Math.Max(volts, input.TerminalVolts.Mean));
        for (int slot = 0; slot < stages.Length; slot++)
        {
            double drainAmps = ((1 - sourcePart) * amps * (weights[slot] / sum)) + (isPowered ? RunningModuleAmps : SleepingModuleAmps);
            stages[slot].DrainAmps = weights[slot] > 0 && stages[slot].Module is { } module ? Math.Min(drainAmps, 0.5 * module.SourceVolts / module.Ohms) : 0;
        }

        return sourcePart is > 0 and < 1;
    }

    /// <summary>Whether a module can feed the logic. Null with none plugged in the right way round, where the board is taken to be on USB.</summary>
    public static bool? IsFed(Stage[] stages)
    {
        bool? isFed = null;
        foreach (Stage stage in stages)
        {
            isFed = stage.Module is { Spec.Reversed: false } module ? isFed == true || module.CanFeed : isFed;
        }

        return isFed;
    }

    /// <summary>A source too weak for the whole logic gives what it can at the highest module's voltage.</summary>
    private static double SourcePart(ChargerStage input, double moduleVolts, double logicAmps) =>
        input.Source is not { } source || (input.Current.Mean > 0 && input.TerminalVolts.Mean < moduleVolts) ? 0
        : Math.Clamp((source.AmpsAt(moduleVolts) - (moduleVolts / ChargerStage.BleedOhms)) / logicAmps, 0, 1);
}
