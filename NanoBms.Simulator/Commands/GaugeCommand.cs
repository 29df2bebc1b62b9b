using System.CommandLine;
using System.Globalization;
using NanoBms.Core.Gauges;
using NanoBms.Simulator.Grading;
using NanoBms.Simulator.Input;
using NanoBms.Simulator.Input.Profiles;
using NanoBms.Simulator.Output;
using NanoBms.Simulator.Plots;

namespace NanoBms.Simulator.Commands;

/// <summary><c>nanobms gauge</c>: a measured log, through the firmware's gauge.</summary>
internal static class GaugeCommand
{
    private const double RoomCelsius = 25;

    public static Command Create(Terminal terminal)
    {
        Argument<string> log = new("LOG.csv") { Description = "A battery's measured time_s, volts, amps and perhaps celsius." };
        Option<string> chemistry = new("--chemistry") { HelpName = "NAME", Required = true, Description = $"One of {Wording.OneOf(ModuleLabel.Names)}." };
        Option<string> cells = new("--cells") { HelpName = "N", Required = true, Description = "Cells in series." };
        Option<string> capacity = new("--capacity-ah") { HelpName = "AH", Required = true, Description = "The capacity on its label." };
        Option<bool> chargePositive = new(LogChecks.SignFlag) { Description = "The log's current is positive while charging." };
        Option<string> trace = new("--trace") { HelpName = "FILE.csv", Description = "Write the SOC and its doubt for each row of the log." };
        Option<string> plot = SharedOptions.Plot();
        (Quantity Quantity, Option<string> Option)[] columns =
            [Column(Quantity.Time, "time"), Column(Quantity.Volts, "volts"), Column(Quantity.Amps, "amps"), Column(Quantity.Celsius, "celsius")];
        Command command = new("gauge", "Find a battery's capacity, resistance and charge from a measured log.") { log, chemistry, cells, capacity, chargePositive, trace, plot };
        Array.ForEach(columns, column => command.Add(column.Option));
        command.SetAction(parsed => Run(
            new Request(
                parsed.GetRequiredValue(log),
                ModuleLabel.Parse(parsed.GetRequiredValue(chemistry), parsed.GetRequiredValue(cells), parsed.GetRequiredValue(capacity)),
                [.. columns.Select(column => Want(column.Quantity, parsed.GetValue(column.Option), column.Option.Name))],
                parsed.GetValue(chargePositive),
                parsed.GetValue(trace),
                parsed.GetValue(plot)),
            terminal));
        return command;
    }

    private static (Quantity, Option<string>) Column(Quantity quantity, string word) =>
        (quantity, new($"--{word}-column") { HelpName = "HEADER", Description = $"The column of the {quantity.Name}, by its header or its number from 1." });

    private static Wanted Want(Quantity quantity, string? header, string flag) => new(quantity, header, flag) { IsOptional = quantity == Quantity.Celsius && header is null };

    private static void Run(Request request, Terminal terminal)
    {
        using OutputFiles outputs = new(File.Exists(request.Log) ? [request.Log] : []);
        PlotFile? plot = request.Plot is null ? null : new PlotFile(outputs, request.Plot);
        StreamWriter? trace = request.Trace is null ? null : new StreamWriter(outputs.Open("--trace", request.Trace));
        Log log = LogReader.Read(request.Log, request.Columns);
        Reading[] rows = [.. log.Seconds.Select((seconds, k) => new Reading(
            seconds, log[Quantity.Volts][k], (request.IsChargePositive ? -1 : 1) * log[Quantity.Amps][k], log.Has(Quantity.Celsius) ? log[Quantity.Celsius][k] : RoomCelsius))];
        LogChecks.Refuse(rows, request.Label, request.IsChargePositive, new Place(request.Log));

        LogReplay replay = new(request.Label);
        GradingPlot drawing = new();
        trace?.Write("time_s,soc_est,soc_doubt\n");
        foreach (Reading row in rows)
        {
            terminal.Cancel.ThrowIfCancellationRequested();
            replay.Add(row);
            drawing.Add(row, replay);
            trace?.Write(replay.Gauge.HasSoc ? $"{row.Seconds},{replay.Gauge.Soc:0.#####},{replay.Gauge.Doubt:0.#####}\n" : $"{row.Seconds},,\n");
        }

        plot?.Write(drawing.Draw(Path.GetFileName(request.Log), request.Label, rows[0].Seconds, rows[^1].Seconds));
        trace?.Flush();
        outputs.Commit();
        terminal.Out.WriteLine(log.Account);
        Print(replay, request.Label, terminal.Out);
    }

    private static void Print(LogReplay replay, ModuleLabel label, TextWriter output)
    {
        CapacityMeter capacity = replay.Gauge.Capacity;
        output.WriteLine(capacity.IsMeasured
            ? $"capacity: {replay.CapacityAh:G4} Ah +-{100 * capacity.Doubt:0} %, {100 * replay.CapacityAh / label.CapacityAh:0} % of the label's {label.CapacityAh:0.###} Ah"
            : "capacity: not measured; the log must reach from nearly full to nearly empty, or back");
        output.WriteLine(replay.Ohms is { } ohms
            ? $"resistance: {(1000 * ohms).ToString(ohms < 0.01 ? "0.00" : "0.0", CultureInfo.InvariantCulture)} mOhm{(replay.AreOhmsAtLimit ? " or more; was the voltage measured at the battery?" : "")}"
            : "resistance: not measured; the current must step between rows at most a minute apart");
        output.WriteLine($"soc at the end: {100 * replay.Gauge.Soc:0.0} % +-{100 * replay.Gauge.Doubt:0.0}");
        if (replay.SkippedRows > 0)
        {
            output.WriteLine($"Passed over {Wording.Count(replay.SkippedRows, "row")} with a voltage that {label.Cells} x {label.Chemistry.Name} cannot have.");
        }

        if (replay.Gaps > 0)
        {
            output.WriteLine($"Counted nothing in {Wording.Count(replay.Gaps, "gap")} between rows, where the current is not known.");
        }
    }

    private sealed record Request(string Log, ModuleLabel Label, Wanted[] Columns, bool IsChargePositive, string? Trace, string? Plot);
}
