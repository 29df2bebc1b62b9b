namespace NanoBms.Simulator.Circuit;

/// <summary>A module's half-bridge on the reference board. It conducts both ways, so a low duty boosts the bus into the module.</summary>
internal sealed class SynchronousStage : Stage
{
    /// <summary>Under <see cref="Stage.Duty"/> while the pulse limit acts.</summary>
    public double WorkingDuty { get; private set; }

    private bool IsPumping => IsSwitching && (Source is null || IsBlocked);

    /// <inheritdoc cref="HalfBridge.Ohms"/>
    public static double Ohms(double duty, double moduleOhms) => HalfBridge.Ohms(duty, moduleOhms);

    /// <inheritdoc cref="HalfBridge.DropVolts"/>
    public static double DropVolts(double amps, double duty, double sourceVolts, double moduleOhms) => HalfBridge.DropVolts(amps, duty, sourceVolts, moduleOhms);

    public double CapacitorVolts(double busVolts) => IsPumping ? HalfBridge.PumpedVolts(busVolts, Duty) : TerminalVolts ?? 0;

    public override double InputVolts(double busVolts) => IsPumping && IsConnected ? CapacitorVolts(busVolts) : base.InputVolts(busVolts);

    protected override double AmpsAt(double busVolts, BatteryModule source)
    {
        double volts = DrainedVolts(source);
        return IsSwitching
            ? Math.Min(HalfBridge.Amps((Duty * volts) - busVolts, Duty, volts, source.Ohms), HalfBridge.LimitAmps(busVolts, Duty))
            : Math.Min(0, (volts + HalfBridge.BodyDiodeVolts - busVolts) / HalfBridge.Ohms(1, source.Ohms));
    }

    protected override double ModuleAmpsAt(double busVolts, double amps, BatteryModule source)
    {
        WorkingDuty = !IsSwitching ? 1
            : amps < HalfBridge.LimitAmps(busVolts, Duty) ? Duty
            : HalfBridge.LimitedDuty(busVolts, amps, Duty, DrainedVolts(source), source.Ohms);
        return WorkingDuty * amps;
    }

    private double DrainedVolts(BatteryModule source) => source.SourceVolts - (source.Ohms * DrainAmps);
}
