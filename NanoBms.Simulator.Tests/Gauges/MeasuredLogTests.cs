using System.Globalization;
using NanoBms.Core.Gauges;
using NanoBms.Core.Specs;
using NanoBms.Simulator.Grading;

namespace NanoBms.Simulator.Tests.Gauges;

/// <summary>The gauge on real batteries. docs/gauge.md credits the logs.</summary>
[TestClass]
public sealed class MeasuredLogTests
{
    private const double LeafAh = 31.84;
    private const double DischargingAmps = 0.2;

    private static readonly Dictionary<string, ModuleLabel> s_labels = new()
    {
        ["leaf-pulses"] = new(Chemistry.Nmc, 1, 33.1),
        ["a123-udds"] = new(Chemistry.Lfp, 1, 2.5),
        ["a123-cold"] = new(Chemistry.Lfp, 1, 2.04),
        ["lead-acid-ten-days"] = new(Chemistry.LeadAcid, 6, 17),
    };

    public TestContext TestContext { get; set; }

    [TestMethod]
    public void ASecondLifeCellIsKnownOnceItHasBeenFull()
    {
        Seen[] seen = [.. Replay(new LogReplay(s_labels["leaf-pulses"]), Read("leaf-pulses")).SkipWhile(row => row.TrueSoc < 1)];

        AssertUnder(0.04, seen.Max(row => row.Error), "error");
        AssertUnder(0.08, seen.Select(row => row.Doubt).Order().ElementAt(seen.Length / 2), "median doubt");
        AssertUnder(0.04, Math.Abs((seen[^1].CapacityAh / LeafAh) - 1), "capacity");
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void ItsLearnedCurvePlacesItFromTheMiddle(bool isMiddleInTime)
    {
        Row[] rows = Read("leaf-pulses");
        LogReplay first = new(s_labels["leaf-pulses"]);
        Replay(first, rows);
        LogReplay second = new(s_labels["leaf-pulses"]);
        GaugeMemory.Restore(second.Gauge, GaugeMemory.Save(first.Gauge));

        Seen[] seen = Replay(second, isMiddleInTime ? rows.SkipWhile(row => row.Reading.Seconds < rows[^1].Reading.Seconds / 2) : rows.Skip(rows.Length / 2));

        AssertUnder(0.05, seen.Max(row => row.Error), "error");
    }

    [TestMethod]
    [DataRow("a123-udds", 0.03)]
    [DataRow("a123-cold", 0.04)]
    public void LfpIsFollowedFromFull(string name, double bar) => AssertUnder(bar, Replay(new LogReplay(s_labels[name]), Read(name)).Max(row => row.Error), "error");

    [TestMethod]
    public void LeadAcidIsFollowedFromItsSecondCycle()
    {
        const double SecondCycleSeconds = 24 * 3600;
        Seen[] seen = Array.FindAll(
            Replay(new LogReplay(s_labels["lead-acid-ten-days"]), Read("lead-acid-ten-days")), row => row.Reading is { Seconds: > SecondCycleSeconds, Amps: > DischargingAmps });

        AssertUnder(0.1, seen.Max(row => row.Error), "error");
        AssertUnder(0.15, (seen.Max(row => row.CapacityAh) / seen.Min(row => row.CapacityAh)) - 1, "swing of the capacity");
    }

    [TestMethod]
    [DataRow("leaf-pulses")]
    [DataRow("a123-udds")]
    [DataRow("a123-cold")]
    [DataRow("lead-acid-ten-days")]
    public void TheTruthLiesWithinTheDoubtFromAnyStart(string name)
    {
        const int Starts = 20;
        Row[] rows = Read(name);
        foreach (double gain in (double[])[0.99, 1, 1.01])
        {
            (double seconds, double missedSeconds) = (0, 0);
            for (int start = 0; start < Starts; start++)
            {
                Seen[] seen = Replay(new LogReplay(s_labels[name]), rows.SkipWhile(row => row.Reading.Seconds < rows[^1].Reading.Seconds * start / Starts), gain);
                foreach ((Seen before, Seen row) in seen.Zip(seen.Skip(1)).Where(pair => !s_labels[name].Chemistry.HasTail || pair.Second.Reading.Amps > DischargingAmps))
                {
                    seconds += row.Reading.Seconds - before.Reading.Seconds;
                    missedSeconds += row.Error > row.Doubt ? row.Reading.Seconds - before.Reading.Seconds : 0;
                }
            }

            AssertUnder(0.05, missedSeconds / seconds, $"time outside the doubt at a gain of {gain}");
        }
    }

    private static Row[] Read(string name) => [.. File.ReadLines(Repository.OutsideData($"cells/{name}.csv")).Skip(1)
        .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
        .Select(cells => name == "a123-udds"
            ? new Row(new Reading(cells[0], cells[2], -cells[1], 25), 1 - ((cells[4] - cells[3]) / 2.58))
            : new Row(new Reading(cells[0], cells[1], cells[2], cells[3]), cells[4]))];

    private static Seen[] Replay(LogReplay replay, IEnumerable<Row> rows, double gain = 1) => [.. rows.Select(row =>
    {
        replay.Add(row.Reading with { Amps = gain * row.Reading.Amps });
        return new Seen(row.Reading, row.TrueSoc, Math.Abs(replay.Gauge.Soc - row.TrueSoc), replay.Gauge.Doubt, replay.CapacityAh);
    })];

    private void AssertUnder(double bar, double value, string what)
    {
        TestContext.WriteLine($"{what}: {100 * value:F1} %");
        Assert.IsLessThan(bar, value, what);
    }

    private readonly record struct Row(Reading Reading, double TrueSoc);

    private readonly record struct Seen(Reading Reading, double TrueSoc, double Error, double Doubt, double CapacityAh);
}
