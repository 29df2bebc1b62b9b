using NanoBms.Core.Records;
using NanoBms.Simulator.Board;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.SerialConsole;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Storage;

[TestClass]
public class GaugeStorageTests
{
    [TestMethod]
    public void AGivenSocAndItsCountSurviveAPowerCut()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(615, At.Type(11, "soc 1 70\rsoc 2 60\rsoc 3 50"), At.Amps(12, 6), new PowerCycleEvent(600)));
        for (int slot = 0; slot < 3; slot++)
        {
            Assert.AreEqual(trace[614].Slots[slot].Soc!.Value, trace[614].Slots[slot].SocEstimate!.Value, 0.012);
            Assert.IsFalse(trace.Pack.Slots[slot].Gauge.IsGuess);
        }
    }

    [TestMethod]
    public void ARebootLosesNoneOfTheLifetimeTotals()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(230, At.Amps(11, 7), At.NoLoad(100), At.Type(102, "reboot"), At.Charger(115, 6, 14.2)));
        Lifetime lifetime = trace.Pack.Slots[0].Lifetime;
        Assert.AreEqual(Sum(trace, 1, _ => 1), lifetime.DischargedMicrocoulombs / 3.6e9, 0.003);
        Assert.AreEqual(Sum(trace, -1, _ => 1), lifetime.ChargedMicrocoulombs / 3.6e9, 0.003);
        Assert.AreEqual(Sum(trace, 1, volts => volts), lifetime.DischargedMicrojoules / 3.6e9, 0.04);
        Assert.AreEqual(Sum(trace, -1, volts => volts), lifetime.ChargedMicrojoules / 3.6e9, 0.04);
        Assert.IsGreaterThan(0.05, Math.Min(Sum(trace, 1, _ => 1), Sum(trace, -1, _ => 1)));
    }

    [TestMethod]
    [DataRow("set m2.chemistry lead-acid\rset m2.cells 6", false)]
    [DataRow("set m2.capacity_ah 15", true)]
    public void AGaugeIsTakenUpOnlyUnderItsOwnChemistryAndCells(string lines, bool isKept)
    {
        FlashDrive drive = new();
        Trace.Of(Modules.ThreeLfp(16, At.Type(11, "soc 1 55\rsoc 2 55\rsave")), drive);
        Desk relabelled = new(drive.Files);
        relabelled.Do([.. lines.Split('\r'), "save"]);
        drive.Files["settings.a"] = drive.Files["settings.b"] = relabelled.Writes.Last(write => write.Name[0] == 's').Content;

        Trace trace = Trace.Of(Modules.ThreeLfp(12) with { Commission = false }, drive);
        Assert.AreEqual(0.55, trace[11].Slots[0].SocEstimate!.Value, 0.001);
        Assert.AreEqual(isKept, Math.Abs(trace.Pack.Slots[1].Gauge.Soc - 0.55) < 0.001);
    }

    [TestMethod]
    public void APulledModulesGaugeIsNotHandedToOneInsertedWhileThePowerIsOff()
    {
        FlashDrive drive = new();
        Trace.Of(Modules.ThreeLfp(25, At.Type(11, "soc 2 55"), new RemoveEvent(15, 2)), drive);
        Assert.IsTrue(Trace.Of(Modules.ThreeLfp(12) with { Commission = false }, drive).Pack.Slots[1].Gauge.IsGuess);
    }

    [TestMethod]
    [DataRow(0.35, false)]
    [DataRow(0.85, true)]
    public void AStoredSocGivesWayToAModuleThatWasExchangedWhileThePowerWasOff(double soc, bool isGuess)
    {
        FlashDrive drive = new();
        Trace.Of(Modules.ThreeLfp(20, At.Type(11, "soc 1 35")) with { Modules = [Modules.Lfp(10, 0.35, 0.04)] }, drive);

        Trace trace = Trace.Of(Modules.ThreeLfp(15) with { Commission = false, Modules = [Modules.Lfp(10, soc, 0.04)] }, drive);

        Assert.AreEqual(soc, trace[14].Slots[0].SocEstimate!.Value, isGuess ? 0.15 : 0.005);
        Assert.AreEqual(isGuess, trace.Pack.Slots[0].Gauge.IsGuess);
    }

    [TestMethod]
    public void ALearnedCurveSurvivesARestart()
    {
        FlashDrive drive = new();
        ModuleSpec module = Modules.Nmc(10, 0.5, 0.04) with { OcvShapeVolts = [0, 0.13, 0] };
        Scenario scenario = Modules.ThreeLfp(14, At.Type(12, "reboot")) with { Modules = [module] };
        Trace.Of(scenario with { DurationSeconds = 11.5 }, drive);
        int boots = 0;

        Trace trace = Trace.Of(scenario with { Commission = false, DurationSeconds = 20 }, drive, controller =>
        {
            if (boots++ == 0)
            {
                controller.Pack.Slots[0].Gauge.Curve.Learn(0.5f, 0.02f, 3.91f, side: 0);
                controller.Pack.Slots[0].Gauge.Curve.Learn(0.5f, 0.02f, 3.91f, side: 1);
            }
        });

        Assert.AreEqual(2, boots);
        Assert.AreEqual(0.5, trace.Pack.Slots[0].Gauge.Curve.SocAt(3.91f), 0.01);
    }

    [TestMethod]
    public void WhereAModulesOwnBmsOpenedIsStoredAtOnce()
    {
        FlashDrive drive = new();
        Trace first = Trace.Of(
            Modules.ThreeLfp(40, At.Type(11, "soc 1 30"), At.Amps(12, 3), At.Amps(25, 8)) with { Modules = [Modules.Lfp(10, 0.3, 0.15) with { BmsLowVolts = 12.75 }, Modules.Lfp(10, 0.6, 0.04), Modules.Lfp(10, 0.6, 0.04)] },
            drive);

        Assert.AreEqual(0.3, first.Pack.Slots[0].OwnBms.LastLowSoc, 0.01);
        Assert.AreEqual(0.3, new Desk(drive.Files, bootTicks: 0).Pack.Slots[0].OwnBms.LastLowSoc, 0.01);
    }

    [TestMethod]
    public void ALabelThatWasTypedButNotSavedOutlastsPowerCuts()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(
            70,
            At.Type(11, "stop\rset m1.chemistry lfp"),
            new PowerCycleEvent(20),
            new PowerCycleEvent(35),
            At.Type(48, "status"),
            At.Type(52, "save")) with
        { Modules = [Modules.Nmc(10, 0.1, 0.04)] });

        Assert.IsFalse(trace.Between(20, 52).Any(row => row.Slots[0].On));
        Assert.MatchesRegex(@"1 +waiting .* 4s lfp 10 Ah", trace.ReplyTo("status"));
        Assert.IsTrue(trace[69].Slots[0].On);
    }

    [TestMethod]
    public void HealthComparesAModuleWithItsFirstFiguresAfterARestart()
    {
        FlashDrive drive = new();
        Trace.Of(Modules.ThreeLfp(14, At.Type(12, "reboot")), drive, controller =>
        {
            Slot slot = controller.Pack.Slots[0];
            if (!slot.Gauge.HasSoc)
            {
                slot.Gauge.Capacity.Restore(17.1f, 0.03f, 19f);
                slot.Gauge.Give(0.7f);
                (slot.Estimate.Ohms, slot.Estimate.FirstOhms, slot.Estimate.AreOhmsLearned) = (0.03f, 0.02f, true);
            }
        });
        string health = Trace.Of(Modules.ThreeLfp(3, At.Type(0, "stop\rhealth")) with { Commission = false }, drive).ReplyTo("health");
        Assert.Contains("capacity: 17.10 Ah, 90 % of the first 19.00 Ah", health);
        Assert.MatchesRegex(@"resistance: \d+ mOhm, \d+ % of the first 20 mOhm", health);
    }

    /// <summary>Slot 1's true battery-side hours of amps in one direction, times a factor from its volts.</summary>
    private static double Sum(Trace trace, int sign, Func<double, double> factor) =>
        trace.Rows.Select(row => row.Slots[0]).Sum(slot => Math.Max(0, sign * slot.Duty * slot.Amps) * factor(slot.Volts!.Value)) * 0.04 / 3600;
}
