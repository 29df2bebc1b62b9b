namespace NanoBms.Simulator.Circuit;

/// <summary>What lies between one slot and the bus, averaged over the switching period.</summary>
internal abstract class Stage
{
    private Wave _moduleAmps;

    public BatteryModule? Module { get; set; }

    /// <summary>At the pin.</summary>
    public double Duty { get; set; }

    public bool IsSwitching { get; set; }

    /// <summary>Whether the disconnect conducts. A board without one leaves this true.</summary>
    public bool IsConnected { get; set; } = true;

    /// <summary>What the board takes from the module's terminals for itself, past the disconnect and the shunt.</summary>
    public double DrainAmps { get; set; }

    /// <summary>On the bus side; positive discharges.</summary>
    public Wave Current { get; private set; }

    public double Amps => Current.Mean;

    /// <summary>At the module's terminals, with the drain.</summary>
    public double ModuleAmps => _moduleAmps.Mean;

    /// <summary>Whether it can carry current to or from the bus without a diode's leave.</summary>
    public virtual bool IsDriving => IsSwitching && Source is not null;

    /// <summary>Whether it sets the bus voltage from both sides, rather than leave it to the capacitors.</summary>
    public bool HoldsBus => IsDriving && Module is { BlocksCharge: false, BlocksDischarge: false };

    /// <summary>Null where the slot is empty.</summary>
    public virtual double? TerminalVolts => Module is { } module ? module.SourceVolts - (module.Ohms * ModuleAmps) : null;

    /// <summary>The module, where current can flow through it.</summary>
    protected BatteryModule? Source => IsConnected && Module is { IsLive: true } ? Module : null;

    /// <summary>Whether the module's own BMS stands against the current that the stage would drive.</summary>
    protected bool IsBlocked { get; private set; }

    /// <summary>Never rises with the voltage.</summary>
    public double AmpsAt(double busVolts) => Source is { } source ? Admit(AmpsAt(busVolts, source), source) : 0;

    /// <summary>Returns the current at this phase.</summary>
    public double Settle(double busVolts, Phase phase)
    {
        double amps = 0;
        double moduleAmps = Module is { CanFeed: true } ? DrainAmps : 0;
        IsBlocked = false;
        if (Source is { } source)
        {
            double drivenAmps = AmpsAt(busVolts, source);
            amps = Admit(drivenAmps, source);
            IsBlocked = amps != drivenAmps;
            moduleAmps += IsBlocked ? 0 : ModuleAmpsAt(busVolts, amps, source);
        }

        Current = Current.With(amps, phase);
        _moduleAmps = _moduleAmps.With(moduleAmps, phase);
        return amps;
    }

    /// <summary>What the slot's voltage divider sees.</summary>
    public virtual double InputVolts(double busVolts) => Module is { IsLive: true } ? TerminalVolts ?? 0 : 0;

    protected abstract double AmpsAt(double busVolts, BatteryModule source);

    protected virtual double ModuleAmpsAt(double busVolts, double amps, BatteryModule source) => IsSwitching ? Duty * amps : amps;

    private static double Admit(double amps, BatteryModule source) => (amps > 0 ? source.BlocksDischarge : source.BlocksCharge) ? 0 : amps;
}
