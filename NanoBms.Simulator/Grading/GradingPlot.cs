using NanoBms.Simulator.Plots;

namespace NanoBms.Simulator.Grading;

/// <summary>A log, and what the gauge made of it, over time.</summary>
internal sealed class GradingPlot
{
    private const int Ink = 0;
    private const int Blue = 1;

    private readonly Series _volts = new();
    private readonly Series _amps = new();
    private readonly Series _soc = new();
    private readonly Series _leastSoc = new();
    private readonly Series _mostSoc = new();
    private readonly Series _capacityAh = new();
    private readonly Series _ohms = new();

    public void Add(Reading row, LogReplay replay)
    {
        double? soc = replay.Gauge.HasSoc ? replay.Gauge.Soc : null;
        _volts.Add(row.Seconds, row.Volts);
        _amps.Add(row.Seconds, row.Amps);
        _soc.Add(row.Seconds, soc);
        _leastSoc.Add(row.Seconds, soc is null ? null : Math.Max(0, soc.Value - replay.Gauge.Doubt));
        _mostSoc.Add(row.Seconds, soc is null ? null : Math.Min(1, soc.Value + replay.Gauge.Doubt));
        _capacityAh.Add(row.Seconds, replay.CapacityAh);
        _ohms.Add(row.Seconds, replay.Ohms);
    }

    public Figure Draw(string name, ModuleLabel label, double startSeconds, double endSeconds)
    {
        Panel soc = new("State of charge (dashed: its doubt)", "%", [new(Blue, _soc), new(Blue, _leastSoc, IsDashed: true), new(Blue, _mostSoc, IsDashed: true)]) { Factor = 100 };
        Panel capacity = new("Capacity", "Ah", [new(Blue, _capacityAh)]) { MinSpan = 0.2 * label.CapacityAh };
        Panel resistance = new("Resistance", "m\u03A9", [new(Blue, _ohms)]) { Factor = 1000 };
        Panel[] logged = [new("Voltage", "V", [new(Ink, _volts)]) { MinSpan = 0.1 }, new("Current (positive discharges)", "A", [new(Ink, _amps)]) { MinSpan = 0.02 }];
        return new Figure(name, $"Labelled {label}", startSeconds, endSeconds, [logged, [soc.Including(0, 1)], resistance.IsEmpty ? [capacity] : [capacity, resistance.Including(0, 0)]])
        {
            NameOfSlot = _ => "Found by the gauge",
        };
    }
}
