namespace NanoBms.Simulator.Cost;

/// <summary>Prints a profile: <c>name: number</c> lines for scripts, and then where the instructions go.</summary>
internal static class CostReport
{
    public static void Write(CostProfile profile, int methods, TextWriter output)
    {
        Tick typical = profile.ByIl.Median;
        Tick worst = profile.ByIl.Worst;
        (string Name, double Value)[] figures =
        [
            ("ticks", profile.ByIl.Ticks),
            ("typical_il", typical.Total.Il),
            ("typical_calls", profile.ByCalls.Median.Total.Calls),
            ("typical_library_calls", typical.Total.LibraryCalls),
            ("typical_ms_estimate", Math.Round(profile.ByTime.Median.Total.EstimatedMs, 1)),
            ("typical_device_ms_estimate", Math.Round(profile.ByTime.Median.Total.DeviceMicroseconds / 1000.0, 1)),
            ("core_allocations", profile.ByCoreAllocations.Median.CoreAllocations),
            ("firmware_allocations", typical.Total.Allocations - typical.CoreAllocations),
            ("worst_il", worst.Total.Il),
            ("worst_calls", profile.ByCalls.Worst.Total.Calls),
            ("worst_ms_estimate", Math.Round(profile.ByTime.Worst.Total.EstimatedMs, 1)),
            ("worst_core_allocations", profile.ByCoreAllocations.Worst.CoreAllocations),
            ("flash_ticks", profile.FlashTicks.Ticks),
            ("flash_worst_il", profile.FlashTicks.Ticks > 0 ? profile.FlashTicks.Worst.Total.Il : 0),
            ("boot_il", profile.Boots.Worst.Total.Il),
        ];
        foreach ((string name, double value) in figures)
        {
            output.WriteLine(FormattableString.Invariant($"{name}: {value}"));
        }

        WriteTick("The median tick", typical, methods, output);
        WriteTick("The tick with the most instructions", worst, methods, output);
        if (profile.ByCalls.Worst.Total.Calls > worst.Total.Calls)
        {
            WriteTick("The tick with the most calls", profile.ByCalls.Worst, methods, output);
        }
    }

    private static void WriteTick(string title, Tick tick, int methods, TextWriter output)
    {
        void WriteRow(string name, Counts counts) => output.WriteLine($"{counts.Il,8}{counts.Calls,7}{counts.Allocations,13}  {name}");

        output.WriteLine();
        output.WriteLine(FormattableString.Invariant($"{title}, at {tick.Seconds:F2} s"));
        output.WriteLine($"{"IL",8}{"Calls",7}{"Allocations",13}  Made by");
        (string Method, Counts Counts)[] rows = [.. tick.ByMethod()];
        foreach ((string method, Counts counts) in rows.Take(methods))
        {
            WriteRow(method, counts);
        }

        if (rows.Length > methods)
        {
            WriteRow($"the other {rows.Length - methods}", rows.Skip(methods).Aggregate(default(Counts), (sum, row) => sum + row.Counts));
        }

        WriteRow("in all", tick.Total);
    }
}
