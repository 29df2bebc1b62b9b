using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Circuit;

/// <summary>A current that follows the sun, less that of one diode which is fitted to the label.</summary>
internal sealed class SolarPanel(PanelSpec spec) : Source(spec)
{
    public const double LabelWattsPerSquareMetre = 1000;

    private const double ToleranceVolts = 1e-4;

    private readonly double _diodeVolts = (spec.Voc - spec.Vmp) / -Math.Log(1 - (spec.Imp / spec.Isc));
    private double _sun;
    private double _openVolts;
    private double _bestVolts = spec.Vmp;
    private double? _bestWatts;

    public override double OpenVolts => _openVolts;

    public override double BestWatts => _bestWatts ??= FindBestWatts();

    public override Tangent TangentAt(double volts)
    {
        double diodeAmps = spec.Isc * Math.Exp((volts - spec.Voc) / _diodeVolts);
        double siemens = diodeAmps / _diodeVolts;
        return new((spec.Isc * _sun) - diodeAmps + (siemens * volts), siemens);
    }

    public override void MoveTo(double seconds, double sunWattsPerSquareMetre)
    {
        double sun = Math.Max(0, sunWattsPerSquareMetre / LabelWattsPerSquareMetre);
        if (sun != _sun)
        {
            _sun = sun;
            _openVolts = Math.Max(0, spec.Voc + (_diodeVolts * Math.Log(sun)));
            _bestWatts = null;
        }
    }

    /// <summary>At the best point, V + vt ln(1 + V / vt) is the open voltage.</summary>
    private double FindBestWatts()
    {
        double stepVolts;
        do
        {
            double ratio = 1 + (_bestVolts / _diodeVolts);
            stepVolts = Math.Max(-_bestVolts, (_openVolts - _bestVolts - (_diodeVolts * Math.Log(ratio))) / (1 + (1 / ratio)));
            _bestVolts += stepVolts;
        }
        while (Math.Abs(stepVolts) > ToleranceVolts);

        return spec.Isc * _sun * _bestVolts * _bestVolts / (_bestVolts + _diodeVolts);
    }
}
