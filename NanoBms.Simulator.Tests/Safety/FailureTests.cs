using NanoBms.Simulator.Board;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Safety;

/// <summary>Failures that users of similar systems, the INA219 and the runtime have reported.</summary>
[TestClass]
public sealed class FailureTests
{
    public static IEnumerable<(string, int)> SensorFaults =>
        from kind in (FaultKind[])[FaultKind.SensorFrozen, FaultKind.SensorZero, FaultKind.SensorSilent]
        from slot in Enumerable.Range(0, 4)
        select (kind.ToString(), slot);

    [TestMethod]
    [DynamicData(nameof(SensorFaults))]
    public void NothingRunsOnTheLastReadingsOfASensorAndAllComesBackWithIt(string name, int slot)
    {
        FaultKind kind = Enum.Parse<FaultKind>(name);
        Trace trace = Trace.Of(ThreeLfp(36, At.Amps(0, 3), At.Fault(12, kind, slot), At.Amps(12.5, 7), At.Heal(17, kind, slot)));

        for (int k = 1; k <= 3; k++)
        {
            Assert.AreEqual(slot != 0 && k != slot, trace[14].Slots[k - 1].On, $"slot {k}");
            Assert.AreEqual(7.0 / 3, trace.MeanAmps(k, 33, 36), 0.05);
        }

        Assert.IsLessThan(5, trace.Rows.Max(row => row.Slots.Max(each => Math.Abs(each.Amps))));
    }

    [TestMethod]
    [DataRow(1.0, true)]
    [DataRow(-19.0, false)]
    [DataRow(45.0, true)]
    [DataRow(55.0, false)]
    [DataRow(60.0, false)]
    public void ANoisyTemperatureAtAThresholdSwitchesOnce(double celsius, bool isCharging)
    {
        Random random = new(1);
        IEnumerable<ScenarioEvent> noise = Enumerable.Range(0, 1200).Select(step => new TemperatureEvent(12 + (step / 2.0), 2, celsius + (2.4 * random.NextDouble()) - 1.2));
        Trace trace = Trace.Of(ThreeLfp(612, [isCharging ? At.Charger(0, 3, 14.6) : At.Amps(0, 10), .. noise]) with
        {
            Sensors = SensorQuality.Ideal,
            Modules = [Lfp(50, 0.5, 0.02), Lfp(50, 0.5, 0.04), Lfp(50, 0.5, 0.03)],
        });

        int[] levels = [.. Enumerable.Range(1, 60).Select(step => (int)Math.Round(trace.MeanAmps(2, step * 10, (step * 10) + 2) / 0.8))];
        Assert.IsInRange(1, 2, levels.Zip(levels.Skip(1)).Count(pair => pair.First != pair.Second));
        Assert.DoesNotContain("cleared", trace.Console);
    }

    [TestMethod]
    [DataRow(0.999, -2.0)]
    [DataRow(0.0118, 2.0)]
    public void AModuleHeldAtAVoltageLimitChangesItsStateOnce(double soc, double amps)
    {
        Trace trace = Trace.Of(ThreeLfp(900, At.Drawing(0, amps)) with { Modules = [Lfp(5, soc, 0.05), Lfp(50, 0.5, 0.04)] });

        List<Sample> rows = trace.Between(10, 900);
        Assert.AreEqual(1, rows.Zip(rows.Skip(1)).Count(pair => pair.First.Slots[0].State != pair.Second.Slots[0].State));
    }

    [TestMethod]
    [DataRow("Synchronous")]
    [DataRow("Diode")]
    public void AJammedBusGetsNoOtherTransactionUntilTheGatesAreOff(string stage)
    {
        Trace trace = Trace.Of(OnBoard(stage, 30, At.Fault(12, FaultKind.I2cJam), At.Heal(17, FaultKind.I2cJam)));

        Assert.AreEqual(0, trace.Simulation.Board.TransfersAfterJamWithGatesOn);
        Assert.IsTrue(trace.Between(13.08, 17).All(AllOff));
        Assert.IsTrue(trace[30].Slots.All(slot => slot.State == "sharing"));
    }

    [TestMethod]
    [DataRow("Synchronous")]
    [DataRow("Diode")]
    public void AnExceptionSwitchesOffInItsOwnTickAndThePackComesBack(string stage)
    {
        Trace trace = Trace.Of(OnBoard(stage, 23, At.Fault(12, FaultKind.FirmwareException)));

        Assert.HasCount(1, trace.Simulation.Processor.Crashes);
        Assert.IsTrue(trace.Between(12.08, 13.5).All(AllOff));
        Assert.IsTrue(trace[23].Slots.All(slot => slot.State == "sharing"));
    }

    [TestMethod]
    public void AHangEndsInTheWatchdogsReset()
    {
        Trace trace = Trace.Of(OnBoard("Synchronous", 26, At.Fault(12, FaultKind.FirmwareHang)));

        Assert.IsTrue(trace.Between(12.84, 17).All(AllOff));
        Assert.AreEqual(1, trace.Simulation.Board.Resets);
        Assert.IsTrue(trace[26].Slots.All(slot => slot.State == "sharing"));
    }

    [TestMethod]
    public void OutputsThatOutlivedARestartAreClearedBeforeTheSettingsLoad()
    {
        FlashDrive drive = new();
        Trace.Of(OnBoard("Diode", 1), drive);
        Simulation simulation = new(OnBoard("Diode", 2) with { Commission = false }, drive);
        Pins pins = simulation.Board.Pins;
        Array.ForEach(Wiring.Enable, pin => pins.IsHigh[pin] = true);
        Array.ForEach(Wiring.Pwm, pin => pins.Duty[pin] = 0.6);
        List<Sample> rows = [];
        simulation.Sampled += rows.Add;

        simulation.Run();

        // The firmware starts at 0.8 s, and its first reads of the drive and the sensors take until after the next row.
        Assert.IsTrue(rows[20].Slots.All(slot => slot.On));
        Assert.IsTrue(rows[21].Slots.All(slot => slot is { On: false, Duty: 0 }));
    }

    [TestMethod]
    public void AfterAResetUnderLoadTheGatesWaitForValidReadings()
    {
        Trace trace = Trace.Of(OnBoard("Synchronous", 30, At.Fault(12, FaultKind.SensorSilent), new PowerCycleEvent(12), At.Heal(18, FaultKind.SensorSilent)));

        Assert.IsTrue(trace.Between(12, 18.5).All(AllOff));
        Assert.IsTrue(trace[30].Slots.All(slot => slot.State == "sharing"));
    }

    [TestMethod]
    public void AShortOnTheBoardIsHeldToThePulseLimitAndPausesAfterItsRetriesUntilItIsCleared()
    {
        Trace trace = Trace.Of(OnBoard("Synchronous", 125, At.Fault(12, FaultKind.BusShort), At.Heal(100, FaultKind.BusShort), At.Type(115, "clear")));

        Assert.IsTrue(AllOff(trace[12.6]));
        Assert.IsLessThanOrEqualTo(10, trace.Rows.Max(row => row.Slots.Max(slot => slot.Amps)));
        Assert.IsTrue(trace.Between(40, 115).All(AllOff));
        Assert.IsTrue(trace[125].Slots.All(slot => slot.State == "sharing"));
    }

    [TestMethod]
    public void ALooseThermistorLeadIsTriedAgainAnHourAfterItsLastBreak()
    {
        Trace trace = Trace.Of(ThreeLfp(3900, [.. Enumerable.Range(1, 8).SelectMany(k => (ScenarioEvent[])[At.Fault(20 * k, FaultKind.ThermistorOpen, 2), At.Heal((20 * k) + 5, FaultKind.ThermistorOpen, 2)])]));

        Assert.IsTrue(trace.Between(125, 3760).All(row => !row.Slots[1].On && row.Slots[0].On));
        Assert.IsTrue(trace[3780].Slots[1].On);
    }

    [TestMethod]
    public void AModuleThatOverheatsAgainAndAgainWaitsForAPerson()
    {
        ScenarioEvent[] heat = [.. Enumerable.Range(1, 6).SelectMany(k => (ScenarioEvent[])[new TemperatureEvent(30 * k, 2, 65), new TemperatureEvent((30 * k) + 5, 2, 25)])];
        Trace trace = Trace.Of(ThreeLfp(4020, [.. heat, At.Type(4000, "clear")]));

        Assert.IsTrue(trace[175].Slots[1].On);
        Assert.IsTrue(trace.Between(182, 4000).All(row => !row.Slots[1].On));
        Assert.IsTrue(trace[4020].Slots[1].On);
    }

    [TestMethod]
    public void ARunningModuleWhoseLabelIsDisputedTakesNoChargeMeanwhile()
    {
        Trace trace = Trace.Of(ThreeLfp(100, At.Charger(0, 4, 14.6), At.Type(20, "set m2.chemistry lead-acid")));

        Assert.IsLessThan(-0.5, trace.MeanAmps(2, 15, 20));
        Assert.AreEqual(0, trace.MeanAmps(2, 22, 75), 0.05);
        Assert.IsLessThan(-0.5, trace.MeanAmps(2, 95, 100));
    }

    [TestMethod]
    public void ADeadStageDuringTheRampDoesNotSpoilTheAdcForGood()
    {
        Trace trace = Trace.Of(OnBoard("Synchronous", 40, At.Fault(2.9, FaultKind.StageDead), At.Heal(8, FaultKind.StageDead), At.Type(20, "clear")));

        Assert.IsTrue(trace[40].Slots.All(slot => slot.State == "sharing"));
    }

    [TestMethod]
    public void ABoardThatWasNeverConfiguredStaysOffAndSaysWhy()
    {
        Trace trace = Trace.Of(OnBoard("Synchronous", 12) with { Commission = false });

        Assert.IsTrue(trace.Rows.All(AllOff));
        Assert.Contains("not configured", trace.Console);
    }

    private static bool AllOff(Sample row) => row.Slots.All(slot => !slot.On) && !row.ChargerConnected;

    private static Scenario OnBoard(string stage, double seconds, params ScenarioEvent[] events) => stage == "Synchronous"
        ? ThreeLfp(seconds, [At.Amps(0, 6), .. events])
        : ThreeLfp(seconds, [At.Ohms(0, 10), .. events]) with { Stage = StageKind.Diode, Modules = [Supply(5, 3), Supply(5, 4.5), Supply(5, 6)] };
}
