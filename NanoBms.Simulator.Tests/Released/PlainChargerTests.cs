using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Released;

/// <summary>A controller that has only the released ports charges through <c>SetCharger</c>, and opens it when the pack cannot take the charge.</summary>
[TestClass]
public sealed class PlainChargerTests
{
    private static readonly ModuleSpec[] s_halfFull = [Lfp(100, 0.5, 0.03), Lfp(100, 0.5, 0.06), Lfp(100, 0.5, 0.12)];

    [TestMethod]
    public void ThePackTakesAllOfAChargerThatFitsAndSharesIt()
    {
        List<Sample> rows = PlainBoard.Run(120, s_halfFull, At.Amps(0, 1), At.Charger(20, 7, 14.4));

        Assert.IsTrue(rows.Where(row => row.Seconds > 21).All(row => row.ChargerConnected));
        foreach (int slot in Enumerable.Range(0, 3))
        {
            Assert.AreEqual(-2, rows.TakeLast(250).Average(row => row.Slots[slot].Amps), 0.3);
        }
    }

    [TestMethod]
    public void ItOpensAtFullBeforeAModuleIsOverItsLimitAndTheLoadRunsOn()
    {
        List<Sample> rows = PlainBoard.Run(1500, [Lfp(100, 0.993, 0.03), Lfp(100, 0.995, 0.06)], At.Amps(0, 0.2), At.Charger(20, 4, 14.6));

        Assert.IsGreaterThan(0.998, rows.Max(row => row.Slots.Take(2).Min(slot => slot.Soc.Value)));
        Assert.IsLessThan(1.005 * 4 * 3.55, rows.Max(row => row.Slots.Max(slot => slot.Volts).Value));
        Assert.Contains(row => row.Seconds > 60 && !row.ChargerConnected, rows);
        Assert.IsGreaterThan(12, rows.Where(row => row.Seconds > 15).Min(row => row.BusVolts));
    }

    [TestMethod]
    public void AChargerThatIsTooBigIsTriedBrieflyAndEverMoreRarely()
    {
        List<Sample> rows = PlainBoard.Run(300, s_halfFull[..1], At.Charger(20, 7.5, 14.4));

        double[] tries = [.. rows.Zip(rows.Skip(1)).Where(pair => !pair.First.ChargerConnected && pair.Second.ChargerConnected).Select(pair => pair.Second.Seconds)];
        Assert.IsInRange(3, 5, tries.Length);
        Assert.AreEqual(2, (tries[^1] - tries[^2]) / (tries[^2] - tries[^3]), 0.1);
        Assert.IsLessThan(0.5 * tries.Length, 0.04 * rows.Count(row => row.ChargerConnected));
    }

    [TestMethod]
    public void AColdPackIsChargedOnlyOnceItIsWarm()
    {
        List<Sample> rows = PlainBoard.Run(150, s_halfFull, new TemperatureEvent(0, 0, -10), At.Charger(0, 4, 14.4), new TemperatureEvent(60, 0, 20));

        Assert.DoesNotContain(row => row.Seconds < 60 && row.ChargerConnected, rows);
        Assert.AreEqual(-4, rows[^1].BusAmps, 0.01);
    }

    [TestMethod]
    public void APackThatStoppedEmptyStartsAgainWhenAChargerComes()
    {
        List<Sample> rows = PlainBoard.Run(400, [Lfp(100, 0.008, 0.03)], At.Amps(10, 4), At.NoLoad(290), At.Charger(300, 3, 14.4));

        Assert.IsLessThan(0.01, rows.First(row => row.Seconds > 280).LoadAmps);
        Assert.AreEqual(-3, rows[^1].BusAmps, 0.01);
    }
}
