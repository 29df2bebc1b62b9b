namespace NanoBms.Simulator.Circuit;

/// <summary>The reference board's charger input: a bleeder across the terminals, an ideal diode with its switch, and a half-bridge.</summary>
internal sealed class ChargerStage
{
    public const double BleedOhms = 2 * 2370;

    // The error after a step is of the order of its square.
    private const double ToleranceVolts = 1e-5;
    private const int MostSteps = 60;

    // Above its input's trip a stage has stopped.
    private const double HighestInputVolts = 32;

    // The input's 490 µF, behind the over-voltage divider's 192 kΩ
    private const double HoldSeconds = 94;

    private double _lastVolts;
    private double _heldVolts;

    public Source? Source { get; set; }

    /// <summary>At the pin.</summary>
    public double Duty { get; set; }

    public bool IsSwitching { get; set; }

    public bool IsConnected { get; set; }

    /// <summary>What the logic takes from the terminals, ahead of the switch.</summary>
    public double DrainAmps { get; set; }

    /// <summary>What it gives the bus. The diode keeps this from being negative.</summary>
    public Wave Current { get; private set; }

    public Wave TerminalVolts { get; private set; }

    /// <summary>Positive into the board.</summary>
    public Wave TerminalAmps { get; private set; }

    /// <summary>Under <see cref="Duty"/> while the pulse limit acts.</summary>
    public double WorkingDuty { get; private set; }

    /// <summary>Whether the source is held at its current limit.</summary>
    public bool IsOverloading { get; private set; }

    public bool IsDriving => IsSwitching && IsConnected && Source is { Spec.Reversed: false, OpenVolts: > 0 };

    /// <summary>Behind the diode, a running stage pumps its input capacitor, and a stopped one fills it through a body diode.</summary>
    public double CapacitorVolts(double busVolts) => Math.Max(
        IsConnected ? TerminalVolts.Mean : 0,
        IsSwitching ? HalfBridge.PumpedVolts(busVolts, Duty) : Math.Max(_heldVolts, busVolts - HalfBridge.BodyDiodeVolts));

    /// <summary>While the stage is stopped, the diode keeps in its capacitor what a source has put there.</summary>
    public void HoldCharge(double seconds) =>
        _heldVolts = IsSwitching ? 0 : Math.Max(_heldVolts * Math.Max(0, 1 - (seconds / HoldSeconds)), IsConnected ? TerminalVolts.Mean : 0);

    /// <summary>Never rises with the voltage.</summary>
    public double AmpsAt(double busVolts) => IsDriving ? Math.Min(AmpsAtDuty(Source!, busVolts, out _), HalfBridge.LimitAmps(busVolts, Duty)) : 0;

    public void Settle(double busVolts, Phase phase)
    {
        double amps = 0;
        double volts = 0;
        WorkingDuty = Duty;
        IsOverloading = false;
        if (Source is { OpenVolts: > 0 } source)
        {
            amps = IsDriving ? AmpsAtDuty(source, busVolts, out volts) : 0;
            double limitAmps = HalfBridge.LimitAmps(busVolts, Duty);
            IsOverloading = amps > 0 && amps < limitAmps && amps >= SourceLimitAmps(source, busVolts);
            if (amps <= 0 || amps > limitAmps)
            {
                amps = Math.Min(amps, limitAmps);
                volts = VoltsAtAmps(source, busVolts, amps);
            }
        }

        _lastVolts = volts;
        volts = Source is { Spec.Reversed: true } ? -volts : volts;
        Current = Current.With(amps, phase);
        TerminalVolts = TerminalVolts.With(volts, phase);
        TerminalAmps = TerminalAmps.With((WorkingDuty * amps) + (volts / BleedOhms) + (volts > 0 ? DrainAmps : 0), phase);
    }

    /// <summary>
    /// What flows where the duty alone rules, which pins the terminals near bus / duty. The stage is solved exactly
    /// against the source's tangent, and the tangent moved; since the curve is concave, that closes in from above.
    /// </summary>
    private double AmpsAtDuty(Source source, double busVolts, out double volts)
    {
        double inputVolts = Math.Min(HalfBridge.PumpedVolts(busVolts, Duty), HighestInputVolts);
        double amps = 0;
        double lastVolts = double.MaxValue;
        volts = Math.Min(_lastVolts, source.OpenVolts);
        for (int step = 0; step < MostSteps && Math.Abs(volts - lastVolts) > ToleranceVolts; step++)
        {
            (double openVolts, double ohms) = Behind(source, lastVolts = volts);
            amps = Math.Max(0, HalfBridge.Amps((Duty * openVolts) - busVolts, Duty, inputVolts, ohms));
            volts = Math.Clamp(openVolts - (ohms * Duty * amps), 0, source.OpenVolts);
        }

        double limitAmps = SourceLimitAmps(source, busVolts);
        if (amps > limitAmps)
        {
            amps = limitAmps;
            volts = Math.Min(volts, HalfBridge.PumpedVolts(busVolts + HalfBridge.DropVolts(amps, Duty, inputVolts, 0), Duty));
        }

        return amps;
    }

    /// <summary>The terminals' voltage where the diode or the pulse limit has set the current.</summary>
    private double VoltsAtAmps(Source source, double busVolts, double amps)
    {
        double lastVolts = double.MaxValue;
        double volts = amps > 0 ? source.OpenVolts : Math.Min(_lastVolts, source.OpenVolts);
        for (int step = 0; step < MostSteps && Math.Abs(volts - lastVolts) > ToleranceVolts; step++)
        {
            (double openVolts, double ohms) = Behind(source, lastVolts = volts);
            WorkingDuty = amps > 0 ? HalfBridge.LimitedDuty(busVolts, amps, Duty, openVolts, ohms) : Duty;
            volts = Math.Clamp(openVolts - (ohms * WorkingDuty * amps), 0, source.OpenVolts);
        }

        return Math.Min(volts, Math.Max(0, source.LimitAmps - DrainAmps) * BleedOhms);
    }

    /// <summary>The bus-side current at which the source reaches its limit.</summary>
    private double SourceLimitAmps(Source source, double busVolts) =>
        Math.Max(0, source.LimitAmps - DrainAmps - (HalfBridge.PumpedVolts(busVolts, Duty) / BleedOhms)) / Math.Max(Duty, 1e-3);

    /// <summary>The source near this voltage, with the bleeder and the logic, as a voltage behind a resistance.</summary>
    private (double Volts, double Ohms) Behind(Source source, double volts)
    {
        Tangent tangent = source.TangentAt(volts);
        double ohms = 1 / (tangent.Siemens + (1 / BleedOhms));
        return ((tangent.Amps - DrainAmps) * ohms, ohms);
    }
}
