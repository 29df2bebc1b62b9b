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
    public void AGaugeIsTakenUpOnlyUnderItsOwnLabel()
    {
        FlashDrive drive = new();
        Trace.Of(Modules.ThreeLfp(16, At.Type(11, "soc 1 55\rsoc 2 55\rsave")), drive);
        Desk relabelled = new(drive.Files);
        relabelled.Do("set m2.capacity_ah 15", "save");
        drive.Files["settings.a"] = drive.Files["settings.b"] = relabelled.Writes.Last(write => write.Name[0] == 's').Content;

        Trace trace = Trace.Of(Modules.ThreeLfp(12) with { Commission = false }, drive);
        Assert.AreEqual(0.55, trace[11].Slots[0].SocEstimate!.Value, 0.001);
        Assert.IsTrue(trace.Pack.Slots[1].Gauge.IsGuess);
    }

    [TestMethod]
    public void APulledModulesGaugeIsNotHandedToOneInsertedWhileThePowerIsOff()
    {
        FlashDrive drive = new();
        Trace.Of(Modules.ThreeLfp(20, At.Type(11, "soc 2 55"), new RemoveEvent(15, 2)), drive);
        Assert.IsTrue(Trace.Of(Modules.ThreeLfp(12) with { Commission = false }, drive).Pack.Slots[1].Gauge.IsGuess);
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
