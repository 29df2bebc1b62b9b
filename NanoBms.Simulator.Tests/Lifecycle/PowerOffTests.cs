using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.SerialConsole;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Lifecycle;

[TestClass]
public class PowerOffTests
{
    private static readonly Scenario s_flat = new() { DurationSeconds = 60, Sensors = SensorQuality.Ideal, Modules = [Modules.Lfp(10, 0.002, 0.05)] };

    [TestMethod]
    public void AFlatModuleIsSparedWithinAMinuteAndTheLogSaysSo()
    {
        Assert.IsFalse(Trace.Of(s_flat).Simulation.Board.IsPowered);
        Trace woken = Trace.Of(s_flat with { DurationSeconds = 70, Events = [new ButtonEvent(60), At.Type(63, "log")] });
        Assert.Contains("power off, to spare slot 1", woken.ReplyTo("log"));
    }

    [TestMethod]
    public void APackThatRanEmptyGoesOffLaterAndAChargerWakesIt()
    {
        Scenario scenario = new() { DurationSeconds = 2100, Modules = [Modules.Lfp(1, 0.05, 0.05)], Events = [At.Amps(11, 2)] };
        Assert.IsFalse(Trace.Of(scenario).Simulation.Board.IsPowered);
        Trace trace = Trace.Of(scenario with { DurationSeconds = 2160, Events = [.. scenario.Events, At.NoLoad(2090), At.Charger(2100, 1, 14.2)] });
        Assert.IsLessThan(-1, trace.MeanAmps(1, 2150, 2160));
    }

    [TestMethod]
    public void ABoardThatAChargerKeepsAliveDoesNotTryToSwitchItselfOff()
    {
        Trace trace = Trace.Of(s_flat with { Events = [At.Charger(0, 1, 14.2), At.Type(0, "stop"), At.Type(50, "start")], DurationSeconds = 90 });
        Assert.DoesNotContain("power off", trace.Console);
        Assert.IsFalse(trace.Simulation.Board.Sensors.IsSupplyReleased);
        Assert.IsLessThan(-1, trace.MeanAmps(1, 85, 90));
    }

    [TestMethod]
    public void AStoppedBoardStaysOnWhileOneModuleIsSound()
    {
        Trace trace = Trace.Of(s_flat with { Modules = [.. s_flat.Modules, Modules.Lfp(10, 0.5, 0.05)], Events = [At.Type(0, "stop")] });
        Assert.IsTrue(trace.Simulation.Board.IsPowered);
    }

    [TestMethod]
    public void AMistypedLabelDoesNotSwitchTheBoardOffUnderTheInstaller()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(120, At.Type(0, "stop\rset m1.cells 8\rset m2.cells 8\rset m3.cells 8")));
        Assert.IsTrue(trace.Simulation.Board.IsPowered);
    }

    [TestMethod]
    public void NorDoesASavedOneStopTheOtherSlots()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(120, At.Amps(0, 2)) with { Setup = ["set m1.cells 8"], Modules = [Modules.Nmc(10, 0.7, 0.05), Modules.Lfp(10, 0.5, 0.05)] });

        Assert.Contains("wrong-voltage", trace.Console);
        Assert.AreEqual(2, trace.MeanAmps(2, 110, 120), 0.01);
    }

    [TestMethod]
    public void NorDoesTheLabelOfAModuleThatIsStillToCome()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(120, At.Amps(0, 2), At.Type(15, "eject 1"), At.Type(20, "set m1.cells 5\rsave")) with
        {
            Modules = [Modules.Lfp(10, 0.6, 0.05), Modules.Nmc(10, 0.6, 0.05, cells: 3)],
        });

        Assert.AreEqual(2, trace.MeanAmps(2, 110, 120), 0.01);
    }

    [TestMethod]
    public void TheHighestModuleIsSparedThoughALowerOneStillRuns()
    {
        // The extra drain brings the end sooner.
        Trace trace = Trace.Of(Modules.ThreeLfp(900) with { Modules = [Modules.Nmc(0.1, 0.08, 0.05) with { DrainAmps = 0.04 }, Modules.Nmc(10, 0.2, 0.05, cells: 3)] });

        Assert.IsTrue(trace[100].Slots[1].On);
        Assert.Contains("# power off, to spare slot 1", trace.Lines());
    }
}
