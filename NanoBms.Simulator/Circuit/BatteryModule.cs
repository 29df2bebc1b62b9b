using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Circuit;

/// <summary>A module as it truly is: a source behind a resistance.</summary>
internal sealed class BatteryModule
{
    private readonly Cell? _cell;
    private double _soc;
    private double _fastVolts;
    private double _slowVolts;
    private int _piece;

    public BatteryModule(ModuleSpec spec)
    {
        Spec = spec;
        Ohms = spec.Ohms;
        _cell = Cell.Of(spec.Chemistry);
        _soc = spec.Soc;
        SourceVolts = spec.Volts;
        Pass(0, 0);
    }

    public ModuleSpec Spec { get; }

    public double Ohms { get; }

    /// <summary>The rest voltage less the polarisation.</summary>
    public double SourceVolts { get; private set; }

    /// <summary>Null for a supply.</summary>
    public double? Soc => _cell is null ? null : Math.Clamp(_soc, 0, 1);

    public double Celsius { get; set; } = 25;

    /// <summary>Its own BMS has cut it off.</summary>
    public bool IsOpen { get; set; }

    /// <summary>A fault makes its own BMS block charging.</summary>
    public bool IsChargeBarred { get; set; }

    public bool BlocksCharge => IsChargeBarred;

    public bool BlocksDischarge => IsOpen;

    public bool IsLive => !IsOpen && !Spec.Reversed;

    /// <summary>Positive amps discharge. A step is far shorter than the polarisation's time constants.</summary>
    public void Pass(double amps, double seconds)
    {
        if (_cell is not { } cell)
        {
            return;
        }

        _soc -= (amps + Spec.DrainAmps) * seconds / (3600 * Spec.CapacityAh);
        _fastVolts += ((cell.Fast.OhmsPerOhm * Ohms * amps) - _fastVolts) * seconds / cell.Fast.Seconds;
        _slowVolts += ((cell.Slow.OhmsPerOhm * Ohms * amps) - _slowVolts) * seconds / cell.Slow.Seconds;
        SourceVolts = (Spec.Cells * (cell.RestVolts(_soc, ref _piece) + Spec.OcvOffsetVolts)) - _fastVolts - _slowVolts;
    }
}
