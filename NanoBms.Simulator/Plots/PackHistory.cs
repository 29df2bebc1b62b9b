using NanoBms.Simulator.Input.Captures;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Plots;

/// <summary>All that is plotted of one pack, from a run or from a capture.</summary>
internal sealed class PackHistory
{
    private static readonly TelemetryRow Pause = new([.. TelemetryRow.Names.Select(_ => double.NaN)]);

    public double StartSeconds { get; private set; } = double.PositiveInfinity;

    public double EndSeconds { get; private set; }

    public Series BusVolts { get; } = new();

    public Series BusAmps { get; } = new();

    public Series LoadOhms { get; } = new();

    public Series LoadVolts { get; } = new();

    public Series LoadWatts { get; } = new();

    public Series SourceVolts { get; } = new();

    public Series SourceWatts { get; } = new();

    public Series BestSourceWatts { get; } = new();

    public Series SourceDuty { get; } = new();

    public Series[] Amps { get; } = PerSlot();

    public Series[] Volts { get; } = PerSlot();

    public Series[] Duty { get; } = PerSlot();

    public Series[] Soc { get; } = PerSlot();

    public Series[] SocEstimate { get; } = PerSlot();

    /// <summary>The estimate less the true value.</summary>
    public Series[] SocError { get; } = PerSlot();

    public void Add(Sample sample)
    {
        double seconds = sample.Seconds;
        AddBus(seconds, sample.BusVolts, sample.BusAmps);
        LoadOhms.Add(seconds, (sample.Load as ResistorLoad)?.Ohms);
        bool hasLoad = sample.Load is not NoLoad;
        LoadVolts.Add(seconds, hasLoad ? sample.LoadVolts : null);
        LoadWatts.Add(seconds, hasLoad ? sample.LoadVolts * sample.LoadAmps : null);
        SourceSample source = sample.Source;
        bool hasSource = source is not { Volts: 0, BestWatts: 0 };
        SourceVolts.Add(seconds, hasSource ? source.Volts : null);
        SourceWatts.Add(seconds, hasSource ? source.Volts * source.Amps : null);
        BestSourceWatts.Add(seconds, hasSource ? source.BestWatts : null);
        SourceDuty.Add(seconds, source.On ? source.Duty : null);
        for (int i = 0; i < Scenario.SlotCount; i++)
        {
            SlotSample slot = sample.Slots[i];
            Amps[i].Add(seconds, slot.Volts is null ? null : slot.Amps);
            Volts[i].Add(seconds, slot.Volts);
            Duty[i].Add(seconds, slot.On ? slot.Duty : null);
            Soc[i].Add(seconds, slot.Soc);
            SocEstimate[i].Add(seconds, slot.Soc is null ? null : slot.SocEstimate);
            SocError[i].Add(seconds, slot.SocEstimate - slot.Soc);
        }
    }

    /// <param name="row">Null breaks every line.</param>
    public void Add(double seconds, TelemetryRow? row)
    {
        row ??= Pause;
        AddBus(seconds, row.BusVolts, row.BusAmps);
        LoadWatts.Add(seconds, row.BusVolts * row.LoadAmps);
        SourceVolts.Add(seconds, row.SourceVolts > 0 ? row.SourceVolts : null);
        SourceWatts.Add(seconds, row.SourceVolts > 0 ? row.SourceVolts * row.SourceAmps : null);
        for (int i = 0; i < Scenario.SlotCount; i++)
        {
            Amps[i].Add(seconds, row.Amps(i));
            Volts[i].Add(seconds, row.Volts(i));
            Duty[i].Add(seconds, row.Duty(i) > 0 ? row.Duty(i) : null);
            Soc[i].Add(seconds, row.Soc(i));
        }
    }

    private static Series[] PerSlot() => [.. Enumerable.Range(0, Scenario.SlotCount).Select(_ => new Series())];

    private void AddBus(double seconds, double volts, double amps)
    {
        StartSeconds = Math.Min(StartSeconds, seconds);
        EndSeconds = seconds;
        BusVolts.Add(seconds, volts);
        BusAmps.Add(seconds, amps);
    }
}
