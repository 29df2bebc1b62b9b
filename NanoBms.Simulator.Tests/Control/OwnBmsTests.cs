using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Control;

[TestClass]
public sealed class OwnBmsTests
{
    private static readonly ModuleSpec s_worn = Nmc(1, 0.75, 0.03) with { BmsHighVolts = 16.1 };

    [TestMethod]
    public void OneThatOpensTwiceAtTheSamePlaceIsStoppedShortOfItAndHealthSaysSo()
    {
        IEnumerable<ScenarioEvent> cycles = Enumerable.Range(0, 3).SelectMany(cycle => (ScenarioEvent[])
            [At.Amps(900 * cycle, 0.5), At.Charger(900 * cycle, 20, 14.4), new ChargerEvent((900 * cycle) + 600, null), At.Amps((900 * cycle) + 600, 3)]);
        Trace trace = Trace.Of(ThreeLfp(2400, [.. cycles, At.Type(2390, "health")]) with { Modules = [s_worn], Setup = ["set m1.charge_a 2"] });

        Assert.IsTrue(trace.Between(900, 1500).Any(row => !row.Slots[0].On));
        Assert.IsTrue(trace.Between(1800, 2400).All(row => row.Slots[0].On), trace.Console);
        Assert.AreEqual("full", trace[2390].Slots[0].State);
        Assert.AreEqual(trace[590].Slots[0].Soc!.Value, trace[2390].Slots[0].Soc!.Value, 0.03);
        Assert.Contains("own BMS: opens early, so charging stops at", trace.Console);
    }

    [TestMethod]
    public void OneThatBlocksChargingIsTriedEverMoreRarelyAndTheLoadStaysUp()
    {
        Trace trace = Trace.Of(ThreeLfp(1200, At.Amps(0, 1), At.Charger(0, 20, 14.4)) with { Modules = [s_worn, Lfp(20, 0.3, 0.03)] });

        double[] stops = [.. trace.Rows.Zip(trace.Rows.Skip(1)).Where(rows => rows.First.Slots[0].On && !rows.Second.Slots[0].On).Select(rows => rows.Second.Seconds)];
        Assert.IsInRange(4, 8, stops.Length);
        Assert.IsGreaterThan(3 * (stops[1] - stops[0]), stops[^1] - stops[^2]);
        Assert.IsGreaterThan(12, trace.Between(10, 1200).Min(row => row.LoadVolts));
        Assert.DoesNotContain("latched", trace.Console);
    }
}
