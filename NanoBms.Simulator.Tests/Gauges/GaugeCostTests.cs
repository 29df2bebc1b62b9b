using NanoBms.Core.Gauges;
using NanoBms.Core.Specs;
using NanoBms.Simulator.Cost;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Gauges;

[TestClass]
public sealed class GaugeCostTests
{
    private const int MostIl = 550;

    private static readonly HashSet<string> s_classes =
    [
        .. typeof(Gauge).Assembly.GetTypes().Where(type => type.Namespace == typeof(Gauge).Namespace).Select(type => type.Name),
        "OcvCurve", "ChargeAccount", "PackGauge", "LogicDrain",
    ];

    // A method of each kind of turn
    private static readonly string[] s_turns =
    [
        "Gauge.Count", "LabelCheck.TryKnee", "Witness.Bound", "Witness.Place", "Gauge.Recognise", "Recall.Moved", "CapacityMeter.Measure",
        "HiddenDrain.Watch", "PackGauge.SumCharge", "PackGauge.SumEnergy", "LogicDrain.Share",
    ];

    public TestContext TestContext { get; set; }

    [TestMethod]
    public void NoTurnOfTheGaugeIsLong()
    {
        CountedCopy copy = new();
        Dictionary<string, long> worst = [];
        copy.Twin(Cycle)(copy.Hits, (_, isBoot, _) =>
        {
            // Storage has a budget of its own.
            Block[] blocks = [.. copy.Executed().Where(block => s_classes.Contains(block.Method[..block.Method.IndexOf('.', StringComparison.Ordinal)]))];
            long il = isBoot || Array.Exists(blocks, block => block.Method == "GaugeMemory.Save") ? 0 : blocks.Sum(block => block.Counts.Il);
            foreach (string method in blocks.Select(block => block.Method).Distinct())
            {
                worst[method] = Math.Max(il, worst.GetValueOrDefault(method));
            }
        });

        // A join is rare, and the tick allows more for it.
        TestContext.WriteLine($"Gauge.Start: {worst["Gauge.Start"]} IL");
        Assert.IsLessThan(850, worst["Gauge.Start"]);
        foreach (string method in s_turns)
        {
            TestContext.WriteLine($"{method}: {worst.GetValueOrDefault(method)} IL");
            Assert.IsInRange(1, MostIl, worst.GetValueOrDefault(method), method);
        }

        Assert.IsGreaterThan(0f, copy.Twin(LearnARest)(copy.Reset));
        long learning = copy.Executed().Where(block => block.Method != "OwnCurve.get_LearnedPart").Sum(block => block.Counts.Il);
        TestContext.WriteLine($"OwnCurve.Learn: {learning} IL");
        Assert.IsLessThan(MostIl, learning);
    }

    /// <summary>A rest so far under the table that it pushes other knots aside. Returns the part of the curve that is learned.</summary>
    private static float LearnARest(Action start)
    {
        Gauge gauge = new();
        RestLog rests = new();
        gauge.Curve.Forget(Chemistry.Nmc.Curve);
        gauge.Odometer.Add(3600 * 4.3f, 0f);
        rests.Note(3.7f, gauge.Odometer, 10f);
        gauge.Capacity.Restore(10f, 0.03f, 10f);
        gauge.Capacity.Latest.Set(0.05f, 0.02f, 9.5f, 0.05f);
        start();
        rests.Offer(gauge.Curve, gauge.Capacity, side: 0);
        return gauge.Curve.LearnedPart;
    }

    /// <summary>Tiny modules from full to empty, with a restart.</summary>
    private static void Cycle(int[] hits, Action<double, bool, bool> tickEnded)
    {
        Simulation simulation = new(ThreeLfp(330, At.Amps(60, 1.2), new PowerCycleEvent(20), At.Charger(310, 1, 19)) with
        {
            Setup = [],
            Modules = [Nmc(0.08, 0.985, 0.02), Lfp(0.1, 0.05, 0.03), LeadAcid(0.1, 0.1, 0.03)],
        });
        _ = new TickMeter(simulation, hits, tickEnded);
        simulation.Run();
    }
}
