using NanoBms.Simulator.Input;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace NanoBms.Simulator.Output;

/// <summary>Adds up a run for the table that ends it.</summary>
internal sealed class RunSummary(Scenario scenario)
{
    private const double SecondsPerHour = 3600;

    private readonly SlotTotals[] _slots = [.. Enumerable.Range(0, Scenario.SlotCount).Select(_ => new SlotTotals())];
    private readonly FaultNotices _faults = new();
    private readonly SourceSummary _source = new();
    private readonly LoadSummary _load = new();
    private Sample? _last;
    private double _wattHoursOut;
    private double _wattHoursIn;

    public void Add(Sample sample)
    {
        double hours = (sample.Seconds - (_last?.Seconds ?? 0)) / SecondsPerHour;
        _last = sample;
        _source.Add(sample, hours * SecondsPerHour);
        _load.Add(sample, hours * SecondsPerHour);
        double wattHours = sample.BusVolts * sample.BusAmps * hours;
        _wattHoursOut += Math.Max(wattHours, 0);
        _wattHoursIn += Math.Max(-wattHours, 0);
        for (int i = 0; i < _slots.Length; i++)
        {
            SlotSample slot = sample.Slots[i];
            SlotTotals totals = _slots[i];
            totals.WasUsed |= slot.Volts is not null;
            totals.AmpHours += slot.Amps * hours;
            totals.PeakAmps = Math.Abs(slot.Amps) > Math.Abs(totals.PeakAmps) ? slot.Amps : totals.PeakAmps;
        }
    }

    public void Hear(byte[] consoleBytes) => _faults.Hear(consoleBytes, _last?.Seconds ?? 0);

    public void Print(IAnsiConsole console)
    {
        if (_last is not { } last)
        {
            return;
        }

        TextWriter output = console.Profile.Out.Writer;
        output.WriteLine($"{Wording.Printable(scenario.Name)}: {last.Seconds:0.##} s simulated; the bus gave {Fixed(_wattHoursOut, 2)} Wh and took {Fixed(_wattHoursIn, 2)} Wh.");
        output.WriteLine($"At the end: {Fixed(last.BusVolts, 2)} V, {Fixed(last.BusAmps, 3)} A{(last.Slots[0].State is null ? "; the firmware is not running" : last.LatchTripped ? "; the hardware latch holds the gates off" : "")}.");

        // Without a border it fits 80 columns and is ASCII, the same in every locale.
        Table table = new Table().NoBorder().AddColumns("Slot", "State");
        foreach (string heading in (string[])["Duty", "Amps", "Peak A", "Net Ah", "SOC % (est.)", "Ohms (est.)"])
        {
            table.AddColumn(" " + heading, column => column.RightAligned());
        }

        for (int i = 0; i < _slots.Length; i++)
        {
            if (_slots[i].WasUsed)
            {
                table.AddRow(Cells(i + 1, last.Slots[i], _slots[i]).Select(IRenderable (cell, column) => new Text(column < 2 ? cell : " " + cell)));
            }
        }

        if (table.Rows.Count > 0)
        {
            console.Write(table);
        }

        if (scenario.Stage == StageKind.Synchronous)
        {
            _load.Print(output);
            _source.Print(scenario, output);
        }

        _faults.Print(output, last.Slots.Any(slot => slot.On) && last.Slots.All(slot => slot.On || slot.Volts is null));
    }

    private static string[] Cells(int number, SlotSample slot, SlotTotals totals) =>
    [
        $"{number}",
        slot.State ?? "",
        slot.On ? Fixed(slot.Duty, 3) : "off",
        Fixed(slot.Amps, 3),
        Fixed(totals.PeakAmps, 2),
        Fixed(totals.AmpHours, 3),
        WithEstimate(slot.Soc * 100, slot.SocEstimate * 100, 1),
        WithEstimate(slot.Ohms, slot.OhmsEstimate, slot.Ohms < 1 ? 3 : 2),
    ];

    private static string WithEstimate(double? value, double? estimate, int decimals) =>
        value is null ? "" : Fixed(value.Value, decimals) + (estimate is null ? "" : $" ({Fixed(estimate.Value, decimals)})");

    private static string Fixed(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", System.Globalization.CultureInfo.InvariantCulture);

    private sealed class SlotTotals
    {
        public bool WasUsed { get; set; }

        public double AmpHours { get; set; }

        public double PeakAmps { get; set; }
    }
}
