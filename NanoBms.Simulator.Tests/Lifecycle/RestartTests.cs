using NanoBms.Simulator.Board;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.SerialConsole;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Lifecycle;

[TestClass]
public class RestartTests
{
    private const double Day = 86_400;

    [TestMethod]
    [DataRow(false, "crash: The I2C driver failed.")]
    [DataRow(true, "boot after a hang or reset")]
    public void ThePackComesBackFromThreeFailuresAndStaysOffAfterTheFourthUntilItIsCleared(bool hangs, string logged)
    {
        FaultKind kind = hangs ? FaultKind.FirmwareHang : FaultKind.FirmwareException;
        Trace trace = Trace.Of(Modules.ThreeLfp(
            140,
            [.. Failures(kind, 20, 40, 60, 80), new PowerCycleEvent(100), At.Type(115, "status"), At.Type(116, "log"), hangs ? new ButtonEvent(125) : At.Type(125, "clear")]));
        Assert.IsTrue(trace.IsAllOn(38, 40) && trace.IsAllOn(58, 60) && trace.IsAllOn(78, 80));
        Assert.IsTrue(trace.IsAllOff(81, 125));
        Assert.StartsWith("pack: off, after repeated restarts", trace.ReplyTo("status"));
        Assert.AreEqual(4, trace.ReplyTo("log").Split(logged).Length - 1);
        Assert.IsTrue(trace.IsAllOn(136, 140));
    }

    [TestMethod]
    public void TenHealthyMinutesForgiveEarlierFailures() =>
        Assert.IsTrue(Trace.Of(Modules.ThreeLfp(700, Failures(FaultKind.FirmwareException, 20, 40, 60, 680))).IsAllOn(695, 700));

    [TestMethod]
    public void AnExceptionDoesNotStartAStoppedPack()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(30, At.Type(11, "stop"), At.Fault(13, FaultKind.FirmwareException)));
        Assert.AreEqual(1, trace.Simulation.Board.Resets);
        Assert.IsTrue(trace.IsAllOff(12, 30));
    }

    [TestMethod]
    public void RebootsAndPowerCyclesAreNoFailures()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(
            72,
            [.. Enumerable.Range(1, 5).SelectMany(i => new ScenarioEvent[] { At.Type(10 * i, "reboot"), new PowerCycleEvent((10 * i) + 5) })]));
        Assert.AreEqual(10, trace.Simulation.Board.Resets);
        Assert.IsTrue(trace.IsAllOn(66, 72));
    }

    [TestMethod]
    public void ABoardThatKeepsFailingStopsWritingToItsFlash()
    {
        FlashDrive drive = new();
        Simulation simulation = new(Modules.ThreeLfp(330, Failures(FaultKind.FirmwareHang, [.. Enumerable.Range(1, 20).Select(i => 15.0 * i)])), drive);
        long lastWriteAt = 0;
        drive.Written += _ => lastWriteAt = simulation.Board.Now;
        simulation.Run();
        Assert.AreEqual(20, simulation.Board.Resets);
        Assert.IsInRange(60, 75, Microseconds.ToSeconds(lastWriteAt));
    }

    [TestMethod]
    [DataRow(2_147_483.648)]
    [DataRow(4_294_967.296)]
    public void NothingChangesWhereThirtyTwoBitsOfMillisecondsWrap(double wrapSeconds)
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(40, At.Type(15, "stream 1")) with { UptimeSeconds = wrapSeconds - 25 });
        Assert.AreEqual(0, trace.Simulation.Board.Resets);
        Assert.IsTrue(trace.IsAllOn(10, 40));
        Assert.AreEqual(25, trace.Lines().Count(line => line is [>= '0' and <= '9', ..]), 1);
    }

    [TestMethod]
    public void TheRestartBeforeTheClockWrapsWaitsForAnIdleBus()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(75, At.Amps(11, 4), At.NoLoad(60), At.Type(72, "log")) with { UptimeSeconds = (450 * Day) - 20 });
        Assert.IsTrue(trace.IsAllOn(10, 60) && trace.IsAllOn(72, 75));
        Assert.AreEqual(1, trace.Simulation.Board.Resets);
        Assert.Contains("restart before the clock wraps", trace.ReplyTo("log"));
    }

    [TestMethod]
    public void ABusThatIsNeverIdleIsRestartedAWeekBeforeTheWrap()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(60, At.Ohms(0, 4)) with { UptimeSeconds = (490 * Day) - 40 });
        Assert.IsTrue(trace.IsAllOn(10, 40) && trace.IsAllOn(52, 60));
        Assert.AreEqual(1, trace.Simulation.Board.Resets);
        Assert.IsTrue(trace.Rows.TrueForAll(row => row.Slots.All(slot => Math.Abs(slot.Amps) < 3)));
    }

    [TestMethod]
    public void ThatRestartUndoesNeitherAStopNorAnEject()
    {
        Scenario scenario = Modules.ThreeLfp(70) with { UptimeSeconds = (450 * Day) - 30 };
        Trace stopped = Trace.Of(scenario with { Events = [At.Type(12, "stop"), new PowerCycleEvent(55)] });
        Assert.AreEqual(2, stopped.Simulation.Board.Resets);
        Assert.IsTrue(stopped.IsAllOff(13, 55) && stopped.IsAllOn(66, 70));

        Trace ejected = Trace.Of(scenario with { Events = [At.Type(12, "eject 2")] });
        Assert.AreEqual(1, ejected.Simulation.Board.Resets);
        CollectionAssert.AreEqual(new[] { "sharing", "ejected", "sharing" }, ejected[69].Slots.Select(slot => slot.State).ToArray());
    }

    private static ScenarioEvent[] Failures(FaultKind kind, params double[] seconds) => [.. seconds.Select(at => At.Fault(at, kind))];
}
