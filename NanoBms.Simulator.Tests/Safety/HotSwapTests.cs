using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Safety;

[TestClass]
public sealed class HotSwapTests
{
    [TestMethod]
    [DataRow(12.0, 14.2, 0.0)]
    [DataRow(12.0, 14.2, 6.0)]
    [DataRow(14.2, 12.0, 0.0)]
    [DataRow(14.2, 12.0, 6.0)]
    public void AModuleVoltsApartJoinsWithoutASurge(double packVolts, double newVolts, double amps)
    {
        Trace trace = Trace.Of(ThreeLfp(26, At.Amps(0, amps), new InsertEvent(12, 3, Supply(newVolts, 0.01))) with { Modules = [Supply(packVolts, 0.01), Supply(packVolts, 0.02)] });

        AssertGentle(trace, slot: 3, fromSeconds: 12, amps / 3);
    }

    [TestMethod]
    public void EverySlotLeavesAndReturnsAlike()
    {
        ModuleSpec module = Lfp(10, 0.6, 0.05);
        string[][] states = [.. Enumerable.Range(1, 3).Select(slot =>
        {
            Trace trace = Trace.Of(ThreeLfp(26, At.Amps(0, 6), new RemoveEvent(12, slot), new InsertEvent(15, slot, module)) with { Modules = [module, module, module] });
            AssertGentle(trace, slot, fromSeconds: 12, 2);
            return trace.Between(14, 26).Select(row => row.Slots[slot - 1].State).Distinct().ToArray();
        })];

        CollectionAssert.AreEqual(new[] { "absent", "checking", "connecting", "joining", "sharing" }, states[0]);
        CollectionAssert.AreEqual(states[0], states[1]);
        CollectionAssert.AreEqual(states[0], states[2]);
    }

    [TestMethod]
    [DataRow(1, 2)]
    [DataRow(1, 3)]
    [DataRow(2, 3)]
    [DataRow(1, 1)]
    [DataRow(2, 2)]
    [DataRow(3, 3)]
    public void AnyOneOrTwoSlotsWork(int empty, int alsoEmpty)
    {
        Trace trace = Trace.Of(ThreeLfp(14, At.Amps(0, 4), new RemoveEvent(0, empty), new RemoveEvent(0, alsoEmpty)));

        foreach (int slot in Enumerable.Range(1, 3).Except([empty, alsoEmpty]))
        {
            Assert.AreEqual(empty == alsoEmpty ? 2 : 4, trace.MeanAmps(slot, 10, 14), 0.05);
        }
    }

    [TestMethod]
    public void AnEjectedModuleCarriesNothingWhenItIsSaidToBeFree()
    {
        Simulation simulation = new(ThreeLfp(18, At.Amps(0, 6), At.Type(12, "eject 2")));
        bool? wasOnWhenTold = null;
        double lowestVolts = 99;
        simulation.ConsoleSent += bytes => wasOnWhenTold ??= System.Text.Encoding.ASCII.GetString(bytes).Contains("# slot 2 can be pulled", StringComparison.Ordinal)
            ? simulation.Board.Circuit.Stages[1] is { IsSwitching: true } or { IsConnected: true }
            : null;
        simulation.Sampled += row => lowestVolts = row.Seconds > 10 ? Math.Min(lowestVolts, row.BusVolts) : lowestVolts;

        simulation.Run();

        Assert.IsFalse(wasOnWhenTold);
        Assert.IsGreaterThan(12, lowestVolts);
    }

    [TestMethod]
    public void AModuleThatCannotHoldTheBusWaitsAndStatusSaysWhy()
    {
        Trace trace = Trace.Of(ThreeLfp(24, At.Amps(0, 4), new InsertEvent(12, 3, Nmc(10, 0.5, 0.05, cells: 3)), At.Type(20, "status")) with { Setup = ["set bus.min_v 11.5"] });

        Assert.IsTrue(trace.Between(12.1, 24).All(row => !row.Slots[2].On && row.BusVolts > 12));
        Assert.Contains("too low to hold bus.min_v", trace.Console);
    }

    [TestMethod]
    public void AReversedModuleIsNeverConnected()
    {
        Trace trace = Trace.Of(ThreeLfp(20, At.Amps(0, 4), new InsertEvent(12, 3, Lfp(8, 0.5, 0.05) with { Reversed = true })));

        Assert.IsTrue(trace.Between(12.1, 20).All(row => !row.Slots[2].On && row.Slots[0].On));
        Assert.Contains("module-open", trace.Console);
    }

    [TestMethod]
    [DataRow(6.0)]
    [DataRow(-6.0)]
    [DataRow(0.0)]
    public void AModuleWhoseOwnBmsSleepsForAnHourIsReportedAndRejoinsGently(double amps)
    {
        Trace trace = Trace.Of(ThreeLfp(3630, At.Drawing(0, amps), At.Fault(12, FaultKind.ModuleOpen, 3), At.Heal(3612, FaultKind.ModuleOpen, 3)) with
        {
            Modules = [Lfp(50, 0.5, 0.02), Lfp(50, 0.5, 0.04), Lfp(20, 0.5, 0.03)],
        });

        AssertGentle(trace, slot: 3, fromSeconds: 12.1, trace.Between(3627, 3630).Average(row => row.BusAmps) / 3);
        Assert.IsTrue(amps == 0 || trace.Console.Contains("module-open", StringComparison.Ordinal), trace.Console);
    }

    [TestMethod]
    [DataRow(0.0)]
    [DataRow(-4.0)]
    public void SoDoesALoneModuleAndItsGaugeIsUnharmed(double amps)
    {
        Trace trace = Trace.Of(ThreeLfp(80, At.Drawing(0, amps), At.Fault(30, FaultKind.ModuleOpen, 1), At.Heal(60, FaultKind.ModuleOpen, 1)) with { Modules = [Lfp(20, 0.6, 0.03)] });

        Assert.IsFalse(trace[33].Slots[0].On);

        // With no source, the board goes dark before it can say so.
        Assert.AreEqual(amps < 0, trace.Console.Contains("module-open", StringComparison.Ordinal));
        Assert.AreEqual("sharing", trace[80].Slots[0].State);

        // After a restart, the voltage is heard again on what was only a guess.
        Assert.AreEqual(trace[29].Slots[0].SocEstimate!.Value, trace[80].Slots[0].SocEstimate!.Value, amps < 0 ? 0.005 : 0.03);
        Assert.AreEqual(0.03, trace[59].Slots[0].OhmsEstimate ?? trace[80].Slots[0].OhmsEstimate!.Value, 0.01);
    }

    [TestMethod]
    [DataRow(8.0, 0.9, 5.0, 0.2)]
    [DataRow(-8.0, 0.3, 20.0, 0.98)]
    public void AModuleThatIsDueLittleTakesLittleFromTheStart(double amps, double packSoc, double capacityAh, double soc)
    {
        Trace trace = Trace.Of(ThreeLfp(30, At.Drawing(0, amps), new InsertEvent(15, 3, Lfp(capacityAh, soc, 0.05))) with
        {
            Setup = [],
            Modules = [Lfp(40, packSoc, 0.03), Lfp(40, packSoc, 0.03)],
        });

        Assert.AreEqual(0, trace.MeanAmps(3, 26, 30), 0.15);
        AssertGentle(trace, slot: 3, fromSeconds: 15, trace.MeanAmps(3, 26, 30));
    }

    [TestMethod]
    public void ANewLabelRunsOnlyOnceItIsSaved()
    {
        Trace trace = Trace.Of(ThreeLfp(40, At.Type(10, "stop"), At.Type(11, "set m1.chemistry lfp"), At.Type(12, "start"), At.Type(28, "status"), At.Type(30, "save")) with
        {
            Setup = ["set m1.chemistry nmc"],
        });

        Assert.IsTrue(trace.Between(11, 30).All(row => !row.Slots[0].On));
        Assert.Contains("waits for 'save'", trace.Console);
        Assert.Contains("slot 1: waiting: a restart would bring its old label back", trace.Console);
        Assert.IsTrue(trace[40].Slots[0].On);
    }

    [TestMethod]
    public void NorDoesACrashStartItUnderTheOldOne()
    {
        Trace trace = Trace.Of(ThreeLfp(40, At.Type(10, "stop"), At.Type(11, "set m1.chemistry lfp"), At.Type(12, "start"), At.Fault(25, FaultKind.FirmwareException)) with
        {
            Setup = ["set m1.chemistry nmc"],
        });

        Assert.IsTrue(trace.Between(11, 40).All(row => !row.Slots[0].On));
        Assert.AreEqual("waiting", trace[40].Slots[0].State);
        Assert.IsTrue(trace[40].Slots[1].On);
    }

    [TestMethod]
    [DataRow(4.0, false)]
    [DataRow(7.0, true)]
    public void EjectSaysWhenTheOthersCannotCarryTheLoad(double amps, bool warns)
    {
        Trace trace = Trace.Of(ThreeLfp(14, At.Amps(0, amps), At.Type(12, "eject 1")) with { Modules = [Lfp(20, 0.6, 0.03), Lfp(14, 0.6, 0.05)] });

        Assert.AreEqual(warns, trace.Console.Contains("the load is too big for the others", StringComparison.Ordinal));
    }

    private static void AssertGentle(Trace trace, int slot, double fromSeconds, double shareAmps)
    {
        double endSeconds = trace.Rows[^1].Seconds;
        List<Sample> rows = trace.Between(fromSeconds, endSeconds);
        Assert.AreEqual(0, trace.LatchTrips);
        Assert.IsGreaterThan(11, rows.Min(row => row.BusVolts));
        Assert.IsLessThan(Math.Max(shareAmps, 0) + 1, rows.Max(row => row.Slots[slot - 1].Amps));
        Assert.IsGreaterThan(Math.Min(shareAmps, 0) - 1, rows.Min(row => row.Slots[slot - 1].Amps));
        Assert.AreEqual("sharing", rows[^1].Slots[slot - 1].State);
        Assert.AreEqual(shareAmps, trace.MeanAmps(slot, endSeconds - 3, endSeconds), 0.06);
    }
}
