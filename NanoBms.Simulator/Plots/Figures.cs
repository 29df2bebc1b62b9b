using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Plots;

/// <summary>Chooses the panels that say something about a run or a capture.</summary>
internal static class Figures
{
    private const string Direct = "wired straight together";
    private const double SocThatShows = 0.02;
    private const double StartUpSeconds = 10;

    /// <summary>The controlled pack on the left, the same pack without a controller on the right.</summary>
    public static Figure OfRun(Scenario scenario, PackHistory pack, PackHistory direct)
    {
        List<Panel[]> rows =
        [
            [Load(scenario, pack), WithoutStartUp(Duties(pack), scenario, bucket => bucket.Mean)],
            SideBySide(NotingOverlap(Currents("Module currents with NanoBms", pack)), Currents($"Module currents {Direct}", direct)),
        ];
        if (scenario.Stage == StageKind.Synchronous)
        {
            rows.Insert(0, [TerminalWatts(pack), WithoutStartUp(TerminalVolts(pack), scenario, bucket => bucket.Min)]);
        }

        if (pack.Soc.Any(soc => !soc.IsEmpty) || pack.Amps.All(amps => amps.IsEmpty))
        {
            Panel controlled = WithoutStartUp(BusVolts("Bus voltage with NanoBms", pack), scenario, bucket => bucket.Min);
            rows.Add(SideBySide(controlled, BusVolts($"Bus voltage {Direct}", direct)));
        }

        if (pack.Soc.SelectMany(soc => soc.Stretches()).Any(soc => soc.Max(bucket => bucket.Max) - soc.Min(bucket => bucket.Min) >= SocThatShows))
        {
            rows.Add(SideBySide(Charge("State of charge with NanoBms (dashed: its estimate)", pack), Charge($"State of charge {Direct}", direct)));
            Panel error = new("Estimated less true state of charge", "points", Curves(pack.SocError)) { Factor = 100, MinSpan = 0.02 };
            rows.Add([error.Including(0, 0), ModuleVolts("Module voltages with NanoBms", pack)]);
        }

        string stage = scenario.Stage.ToString().ToLowerInvariant();
        string sensors = scenario.Sensors.ToString().ToLowerInvariant();
        return new Figure(scenario.Name, $"Simulated: {stage} stage, {sensors} sensors", 0, scenario.DurationSeconds, WithoutEmpty(rows))
        {
            NameOfSlot = slot => Describe(scenario, slot),
            Marks = EventMarks.Of(scenario),
        };
    }

    public static Figure OfCapture(string name, PackHistory pack)
    {
        Panel[] panels =
        [
            BusAmps(pack),
            BusVolts("Bus voltage", pack),
            Currents("Module currents", pack),
            ModuleVolts("Module voltages", pack),
            Duties(pack),
            Charge("State of charge", pack),
            TerminalWatts(pack),
            TerminalVolts(pack),
        ];
        return new Figure(name, "As logged", pack.StartSeconds, pack.EndSeconds, [.. panels.Where(panel => !panel.IsEmpty).Chunk(2)]);
    }

    private static string Describe(Scenario scenario, int slot)
    {
        ModuleSpec[] held = [.. scenario.Modules.Skip(slot - 1).Take(1), .. scenario.Events.OfType<InsertEvent>().Where(e => e.Slot == slot).Select(e => e.Module)];
        if (held is not [var module])
        {
            return $"Slot {slot}: swapped";
        }

        string source = module.Chemistry switch
        {
            ModuleChemistry.Supply => $"{module.Volts:0.##} V",
            ModuleChemistry.LeadAcid => $"lead-acid {module.CapacityAh:0.###} Ah",
            _ => $"{module.ChemistryName.ToUpperInvariant()} {module.CapacityAh:0.###} Ah",
        };
        return $"Slot {slot}: {source}, {(module.Ohms < 1 ? $"{module.Ohms * 1000:0.#} m" : $"{module.Ohms:0.##} ")}\u03A9";
    }

    private static List<Panel[]> WithoutEmpty(List<Panel[]> rows) =>
        [.. rows.Select(row => Array.FindAll(row, panel => !panel.IsEmpty)).Where(row => row.Length > 0)];

    private static List<Curve> Curves(Series[] slots, bool areEstimates = false) =>
        Present([.. slots.Select((series, index) => new Curve(index + 1, series, areEstimates))]);

    private static Panel Load(Scenario scenario, PackHistory pack)
    {
        bool onlyResistors = !pack.LoadOhms.IsEmpty
            && scenario.Events.All(e => e is not (ChargerEvent or LoadEvent { Load: not ResistorLoad }));
        return onlyResistors ? new Panel("Load", "\u03A9", [new Curve(0, pack.LoadOhms)]).Including(0, 0) : BusAmps(pack);
    }

    private static Panel TerminalWatts(PackHistory pack)
    {
        Panel panel = new("Power at the terminals", "W", Present(new(Curve.Source, pack.SourceWatts), new(Curve.Load, pack.LoadWatts))) { MinSpan = 1 };

        // What an alternator could give would flatten what it is asked for.
        double most = pack.BestSourceWatts.Max < 2 * panel.Range.Max ? pack.BestSourceWatts.Max : 0;
        return pack.BestSourceWatts.IsEmpty || pack.BestSourceWatts.Min > 2 * panel.Range.Max ? panel.Including(0, 0) : panel.Including(0, most) with
        {
            Title = panel.Title + " (dashed: the source's best)",
            Curves = [.. panel.Curves, new Curve(Curve.Source, pack.BestSourceWatts, IsDashed: true)],
        };
    }

    private static Panel TerminalVolts(PackHistory pack) =>
        new("Voltage at the terminals", "V", Present(new(Curve.Source, pack.SourceVolts), new(Curve.Load, pack.LoadVolts))) { MinSpan = 0.5 };

    private static List<Curve> Present(params Curve[] curves) => [.. curves.Where(curve => !curve.Series.IsEmpty)];

    private static Panel BusAmps(PackHistory pack) =>
        InAmps(new Panel(pack.BusAmps.Min < -0.1 ? "Bus current (negative charges)" : "Bus current", "A", [new Curve(0, pack.BusAmps)]));

    private static Panel BusVolts(string title, PackHistory pack) => new(title, "V", [new Curve(0, pack.BusVolts)]) { MinSpan = 0.5 };

    private static Panel ModuleVolts(string title, PackHistory pack) => new(title, "V", Curves(pack.Volts)) { MinSpan = 0.5 };

    private static Panel Duties(PackHistory pack) =>
        new("Duty cycles", "%", [.. Curves(pack.Duty), .. Present(new Curve(Curve.Source, pack.SourceDuty))]) { Factor = 100, MinSpan = 0.05 };

    private static Panel Currents(string title, PackHistory pack) => InAmps(new Panel(title, "A", Curves(pack.Amps)));

    private static Panel InAmps(Panel panel) => panel.Including(0, 0) with { MinSpan = 0.02 };

    private static Panel Charge(string title, PackHistory pack) =>
        new(title, "%", [.. Curves(pack.Soc), .. Curves(pack.SocEstimate, areEstimates: true)]) { Factor = 100, MinSpan = 0.05 };

    // The ramp up from zero would flatten all that follows, so it enters from below the axis.
    private static Panel WithoutStartUp(Panel panel, Scenario scenario, Func<Series.Bucket, double> low)
    {
        double[] lows =
        [
            .. panel.Curves.SelectMany(curve => curve.Series.Buckets.SkipWhile(bucket => bucket.Seconds < StartUpSeconds).Skip(1)).Select(low),
        ];
        return scenario.DurationSeconds < 3 * StartUpSeconds || lows.Length == 0 ? panel : panel with { Range = (lows.Min(), panel.Range.Max) };
    }

    private static Panel NotingOverlap(Panel panel)
    {
        double lineWidth = (panel.Range.Max - panel.Range.Min) / 50;
        bool Covers(Curve curve) => panel.Curves[0].Series.Buckets is var first && curve.Series.Buckets.Count == first.Count
            && first.Zip(curve.Series.Buckets).Count(pair => Math.Abs(pair.First.Mean - pair.Second.Mean) < lineWidth) > 0.95 * first.Count;
        return panel.Curves.Count > 1 && panel.Curves.All(Covers) ? panel with { Title = panel.Title + " (the lines overlap)" } : panel;
    }

    // One scale makes the two comparable, unless a surge on the right would flatten the left.
    private static Panel[] SideBySide(Panel left, Panel right)
    {
        const double MostFlattening = 4;
        right = right.Including(left.Range.Min, left.Range.Max);
        return right.Range.Max - right.Range.Min <= MostFlattening * Math.Max(left.Range.Max - left.Range.Min, left.MinSpan)
            ? [left with { Range = right.Range }, right]
            : [left, right with { Title = right.Title + " (wider scale)" }];
    }
}
