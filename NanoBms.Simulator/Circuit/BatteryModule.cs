using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Circuit;

/// <summary>A module as it truly is: a source behind a resistance, and perhaps a BMS of its own.</summary>
internal sealed class BatteryModule
{
    public const double RoomCelsius = 25;

    // Under room temperature a battery's resistance grows by a factor of e in this much.
    private const double ColdKelvin = 40;

    private readonly Cell? _cell;
    private readonly Overvoltage? _overvoltage;
    private readonly OwnBms? _bms;
    private double _soc;
    private double _restVolts;
    private double _fastVolts;
    private double _slowVolts;
    private double _celsius = RoomCelsius;
    private int _piece;

    public BatteryModule(ModuleSpec spec)
    {
        Spec = spec;
        Ohms = spec.Ohms;
        _cell = Cell.Of(spec.Chemistry)?.Shifted(spec.OcvShapeVolts);
        _overvoltage = spec.Chemistry == ModuleChemistry.LeadAcid ? new Overvoltage() : null;
        _bms = (spec.BmsHighVolts ?? spec.BmsLowVolts) is null ? null : new OwnBms(spec);
        _soc = spec.Soc;
        SourceVolts = spec.Volts;
        Pass(0, 0);
    }

    public ModuleSpec Spec { get; }

    public double Ohms { get; private set; }

    /// <summary>The rest voltage less the polarisation.</summary>
    public double SourceVolts { get; private set; }

    /// <summary>Null for a supply.</summary>
    public double? Soc => _cell is null ? null : Math.Clamp(_soc, 0, 1);

    public double Celsius
    {
        get => _celsius;
        set
        {
            _celsius = value;
            Ohms = _cell is null ? Spec.Ohms : Spec.Ohms * Math.Exp(Math.Max(0, RoomCelsius - value) / ColdKelvin);
        }
    }

    /// <summary>A fault: its own BMS has cut it off both ways.</summary>
    public bool IsOpen { get; set; }

    /// <summary>A fault: its own BMS lets no charge in.</summary>
    public bool IsChargeBarred { get; set; }

    public bool IsLive => !IsOpen && !Spec.Reversed;

    public bool BlocksCharge => IsChargeBarred || _bms is { BlocksCharge: true };

    public bool BlocksDischarge => IsOpen || _bms is { BlocksDischarge: true };

    /// <summary>Whether it can give a current.</summary>
    public bool CanFeed => IsLive && !BlocksDischarge;

    /// <summary>How often its own BMS has opened at a threshold.</summary>
    public int BmsOpenings => _bms?.Openings ?? 0;

    /// <summary>Positive amps discharge. A step is far shorter than the polarisation's time constants.</summary>
    public void Pass(double amps, double seconds)
    {
        if (_cell is not { } cell)
        {
            return;
        }

        _bms?.Watch(SourceVolts - (Ohms * amps), amps, seconds);
        double rate = -(amps + Spec.DrainAmps) / Spec.CapacityAh;
        _soc += (_overvoltage?.Pass(rate, seconds, _soc, _restVolts, _celsius) ?? rate) * seconds / 3600;
        _fastVolts += ((cell.Fast.OhmsPerOhm * Ohms * amps) - _fastVolts) * seconds / cell.Fast.Seconds;
        _slowVolts += ((cell.Slow.OhmsPerOhm * Ohms * amps) - _slowVolts) * seconds / cell.Slow.Seconds;
        _restVolts = cell.RestVolts(_soc, ref _piece) + Spec.OcvOffsetVolts;
        SourceVolts = (Spec.Cells * (_restVolts + (_overvoltage?.Volts ?? 0))) - _fastVolts - _slowVolts;
    }
}
