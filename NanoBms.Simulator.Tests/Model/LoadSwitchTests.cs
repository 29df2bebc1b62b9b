using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Model;

[TestClass]
public sealed class LoadSwitchTests
{
    [TestMethod]
    public void ItWaitsAndRampsAndItsFetsTakeAsMuchEnergyAsTheCapacitor()
    {
        Rig rig = Pack().Plug(new NoLoad { Farads = 0.01 }).Switch(Rig.Load, true);

        List<Sample> rows = rig.Watch(0.1);

        Assert.AreEqual(0.042, rows.First(row => row.LoadVolts > 0).Seconds, 0.001);
        Assert.AreEqual(0.072, rows.First(row => row.LoadVolts > 12.8).Seconds, 0.002);
        Assert.AreEqual(4.3, rows.Max(row => row.LoadAmps), 0.05);
        Assert.AreEqual(0.5 * 0.01 * 12.9 * 12.9, rig.Circuit.LoadSwitch.Joules, 0.08);
    }

    [TestMethod]
    [DataRow(470e-6, false)]
    [DataRow(0.01, true)]
    public void ABigCapacitorPluggedInLiveOpensItOnce(double farads, bool opens)
    {
        Rig rig = Loaded(new CurrentLoad(1)).Plug(new CurrentLoad(1) { Farads = farads });

        List<Sample> rows = rig.Watch(0.1);

        Assert.AreEqual(opens ? 2 : 1, rig.Circuit.LoadSwitch.Tries);
        Assert.AreEqual(opens ? 0.07 : 0, rows.FindLast(row => row.LoadVolts < 12)?.Seconds ?? 0, 0.003);
        Assert.IsFalse(rig.Board.Latch.IsTripped);
    }

    [TestMethod]
    public void AShortIsRetriedWhileTheBusStaysUpAndTheLoadReturnsByItself()
    {
        Rig rig = Loaded(new CurrentLoad(2)).Do(At.Fault(0, FaultKind.LoadShort));

        List<Sample> rows = rig.Watch(0.48);

        Assert.AreEqual(11, rig.Circuit.LoadSwitch.Tries);
        Assert.IsGreaterThan(8, rows.Min(row => row.BusVolts));
        Assert.IsInRange(0.6, 1.0, rig.Circuit.LoadSwitch.WorstTryJoules);
        Assert.AreEqual(2, rig.Do(At.Heal(0, FaultKind.LoadShort)).Run(0.1).Row.LoadAmps, 1e-6);
    }

    [TestMethod]
    [DataRow(15.5, false)]
    [DataRow(16.4, true)]
    public void CuttingAShortFromAHighBusOvershootsIntoTheTrip(double busVolts, bool trips)
    {
        Rig rig = Rig.Running(busVolts, Rig.ThreeOf(16.8)).Switch(Rig.Load, true).Do(At.Fault(0, FaultKind.LoadShort)).Run(0.1);

        Assert.AreEqual(trips, rig.Board.Latch.IsTripped);
    }

    [TestMethod]
    [DataRow(3, true)]
    [DataRow(1, false)]
    public void AConstantPowerLoadStartsOnlyWhereTheStagesCanCarryIt(int modules, bool runs)
    {
        Rig rig = Rig.Running(12.9, Rig.ThreeOf(13.3)[..modules]).Plug(new PowerLoad(180) { Farads = 0.01 }).Switch(Rig.Load, true).Run(0.5);

        Assert.AreEqual(runs, rig.Circuit.LoadSwitch.Tries == 1);
        Assert.AreEqual(runs, Math.Abs((rig.Row.LoadVolts * rig.Row.LoadAmps) - 180) < 1e-3);
    }

    [TestMethod]
    public void ALoadSwitchesItselfBetweenItsThresholds()
    {
        Rig rig = Loaded(new CurrentLoad(1) { OnVolts = 12, OffVolts = 11 });
        bool RunsAt(double busVolts) => Enumerable.Range(0, 3).Aggregate(rig, (each, slot) => each.Drive(slot, busVolts / 13.3)).Run(0.04).Row.LoadAmps > 0.5;

        CollectionAssert.AreEqual(new[] { true, true, false, false, true }, new[] { 12.5, 11.5, 10.8, 11.8, 12.2 }.Select(RunsAt).ToArray());
    }

    [TestMethod]
    public void WhenTheStagesStopItOpensWithinMillisecondsAndLeavesTheBusCharged()
    {
        Rig rig = Loaded(new CurrentLoad(1)).Switch(Rig.Modules, false);

        List<Sample> rows = rig.Watch(0.04);

        Assert.AreEqual(0.006, rows.First(row => row.LoadAmps == 0).Seconds, 0.001);
        Assert.AreEqual(8.5, rows[^1].BusVolts, 0.1);
    }

    private static Rig Pack() => Rig.Running(12.9, Rig.ThreeOf(13.3));

    private static Rig Loaded(LoadSpec load) => Pack().Plug(load).Switch(Rig.Load, true).Run(0.1);
}
