namespace NanoBms.Simulator.Circuit;

/// <summary>The reference board from its bus to the load: the shunt, the switch's FETs, the fuse, and a capacitor or a short at the terminals.</summary>
internal sealed class Outlet
{
    // The shunt 4, two FETs 4, the fuse and copper 5 mΩ.
    private const double PathOhms = 0.013;

    // In series with a short, and with the load's capacitor.
    private const double CableOhms = 0.02;

    // How far the terminals lag the ramp for each ampere: the FETs' transconductance and the fuse, fitted to SPICE.
    private const double FollowerOhms = 0.028;

    private const double CoastingSeconds = 1e-3;
    private const double EmptyVolts = 0.01;

    private double _stepSeconds;
    private double _capacitorSiemens;
    private double _shortSiemens;
    private double _rampVolts;

    public Load Load { get; private set; } = null!;

    /// <summary>The load's own capacitor.</summary>
    public double CapacitorVolts { get; private set; }

    /// <summary>At the terminals.</summary>
    public Wave Volts { get; private set; }

    /// <summary>The heat in the FETs while they follow their ramp.</summary>
    public double FetWatts { get; private set; }

    public void Attach(Load load, bool isShorted)
    {
        CapacitorVolts = load == Load ? CapacitorVolts : 0;
        Load = load;
        _shortSiemens = isShorted ? 1 / CableOhms : 0;
    }

    /// <summary>With the FETs fully on, and the capacitor settled.</summary>
    public void PrepareSteady() => PrepareStep(double.PositiveInfinity, double.PositiveInfinity);

    public void PrepareStep(double seconds, double rampVolts)
    {
        _stepSeconds = seconds;
        _rampVolts = rampVolts;
        _capacitorSiemens = Load.Spec.Farads > 0 ? 1 / (CableOhms + (seconds / Load.Spec.Farads)) : 0;
    }

    /// <summary>While the FETs conduct.</summary>
    public double AmpsAt(double busVolts) => AmpsAt(busVolts, out _);

    /// <summary>Returns the current at this phase.</summary>
    public double Settle(double busVolts, Phase phase)
    {
        double amps = AmpsAt(busVolts, out double volts);
        Volts = Volts.With(volts, phase);
        FetWatts = double.IsFinite(_rampVolts) ? amps * (busVolts - volts - (PathOhms * amps)) : 0;
        return amps;
    }

    /// <summary>Lets the step that was solved last run for this part of its length.</summary>
    public void Pass(double part) =>
        CapacitorVolts += _capacitorSiemens > 0 ? part * _stepSeconds * _capacitorSiemens * (Volts.Mean - CapacitorVolts) / Load.Spec.Farads : 0;

    public void FillCapacitor() => CapacitorVolts = Load.Spec.Farads > 0 ? Volts.Mean : 0;

    /// <summary>With the FETs off, the load runs down its capacitor.</summary>
    public void Coast(double seconds)
    {
        for (; seconds > 0 && CapacitorVolts > Load.HoldVolts; seconds -= CoastingSeconds)
        {
            double siemens = Math.Max(0, Load.AmpsAt(CapacitorVolts)) / CapacitorVolts;
            double volts = CapacitorVolts * Math.Exp(-Math.Min(seconds, CoastingSeconds) * (siemens + _shortSiemens) / Load.Spec.Farads);
            if (volts == CapacitorVolts)
            {
                break;
            }

            CapacitorVolts = volts > EmptyVolts ? volts : 0;
        }

        Volts = new(CapacitorVolts = _shortSiemens > 0 ? 0 : CapacitorVolts);
    }

    private double AmpsAt(double busVolts, out double volts)
    {
        double amps = AmpsFrom(busVolts, PathOhms, out volts);
        if (double.IsFinite(_rampVolts) && AmpsFrom(_rampVolts, FollowerOhms, out double rampedVolts) is var rampedAmps && rampedAmps < amps)
        {
            (amps, volts) = (rampedAmps, rampedVolts);
        }

        // A follower only gives: a capacitor that is still above the ramp feeds the load alone.
        if (double.IsFinite(_rampVolts) && amps < 0)
        {
            AmpsFrom(0, 1e9, out double aloneVolts);
            (amps, volts) = (0, Math.Clamp(aloneVolts, 0, CapacitorVolts));
        }

        return amps;
    }

    private double AmpsFrom(double sourceVolts, double sourceOhms, out double volts)
    {
        double ohms = 1 / ((1 / sourceOhms) + _capacitorSiemens + _shortSiemens);
        volts = Load.VoltsBehind(((sourceVolts / sourceOhms) + (_capacitorSiemens * CapacitorVolts)) * ohms, ohms);
        return (sourceVolts - volts) / sourceOhms;
    }
}
