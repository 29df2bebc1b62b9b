using NanoBms.Core;
using NanoBms.Simulator.Cost;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.SerialConsole;

/// <summary>Holds each job of the console, the drive and the log to what the control steps leave of a tick.</summary>
[TestClass]
public class BackgroundCostTests
{
    // Every tick pays this for looking whether there is a job, so it is no part of any effort.
    private const int IdleIl = 80;

    private static readonly string[] s_namespaces = ["Terminal", "Settings", "Storage", "Lifecycle", "Orders", "Calibration", "Text"];

    private static readonly HashSet<string> s_classes =
    [
        "BackgroundJobs", "SerialLine",
        .. typeof(Controller).Assembly.GetTypes().Where(type => s_namespaces.Contains(type.Namespace?.Split('.')[^1])).Select(type => type.Name),
    ];

    [TestMethod]
    public void NoJobTakesMoreThanItsPartOfATick()
    {
        List<Tick> ticks = [];
        CountedCopy copy = new();
        copy.Twin(Run)(copy.Hits, (seconds, isBoot, wroteFlash) =>
        {
            List<Block> blocks = copy.Executed().FindAll(block => s_classes.Contains(block.Method.Split('.')[0]));
            if (!isBoot && !wroteFlash)
            {
                ticks.Add(new Tick(seconds, blocks));
            }
        });

        string Dearest(Func<Counts, long> count) => string.Join('\n', ticks.OrderByDescending(tick => count(tick.Total)).DistinctBy(tick => tick.ByMethod().First().Method).Take(3)
            .Select(tick => $"{count(tick.Total)} at {tick.Seconds:F2} s: {string.Join(", ", tick.ByMethod().Select(each => $"{each.Method} {count(each.Counts)}"))}"));
        Assert.IsLessThanOrEqualTo(IdleIl + (100 * (Effort.Most - Effort.LeavingAJob)), ticks.Max(tick => tick.Total.Il), Dearest(counts => counts.Il));
        Assert.IsLessThanOrEqualTo(60, ticks.Max(tick => tick.Total.Calls), Dearest(counts => counts.Calls));

        Counts[] idle = [.. ticks.TakeLast(240).Select(tick => tick.Total).OrderBy(counts => counts.Il)];
        Assert.IsLessThanOrEqualTo(IdleIl, idle[idle.Length / 2].Il, string.Join(' ', idle.Select(counts => counts.Il).Distinct()));
    }

    private static void Run(int[] hits, Action<double, bool, bool> tickEnded)
    {
        string[] lines =
        [
            "stream 25", "status", "faults", "health", "help", "help calibrate", "help no-charge", "help kirchoff", "help lifepo4", "set m1.chemistry gel", "set m1.cells 4s2p", "set m1.capacity_ah 20,000 mAh",
            "get", "dump", "log", "stauts", "get m1.charge_max_c_of_the_module",
            "set m3.amps_gain 0000000000000001.0000001", "set m1.max_cell_v 4", "set m1.min_cell_v 2.9", "set bus.min_v 16.5", "set m1.chemistry lead", "set m1.cells 3",
            "set m3.amps_gain 1.01", "set m3.charge_max_c 99.9", "set m3.thermistor x", "set m3.chemistry nmc",
            "soc 1 50", "save", "clear", "a b c d e f g h " + new string('x', 200), string.Concat(Enumerable.Repeat("\u001b[1;5A\u00e9x\b\t", 20)),
            "calibrate volts 12.6", "calibrate amps 6", "eject 2",
        ];
        Simulation simulation = new(Modules.ThreeLfp(
            150,
            [
                At.Amps(11, 6), At.Type(12, "calibrate"), new TemperatureEvent(44, 0, 57), .. lines.Select(line => At.Type(47, line)),
                At.Type(100, "stop\rset m1.chemistry nmc\rset board bench\rlog\rdefaults\rstream off"),
            ]));
        _ = new TickMeter(simulation, hits, tickEnded);
        simulation.Run();
    }
}
