using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.SerialConsole;

[TestClass]
public class CalibrationTests
{
    private const string Matched = "# sensors matched; 'save' keeps it";

    public TestContext TestContext { get; set; } = null!;

    [TestMethod]
    [DataRow(2.0)]
    [DataRow(6.0)]
    [DataRow(13.0)]
    public void AfterMatchingAndAPowerCycleTrueCurrentsAreWithin25MilliampsOfTheirShares(double loadAmps)
    {
        double worstBefore = 0;
        double worstAfter = 0;
        for (int seed = 1; seed <= 12; seed++)
        {
            Trace trace = Trace.Of(Modules.ThreeLfp(
                92,
                [.. Staircase(10), At.Amps(20, loadAmps), At.Type(22, "calibrate"), At.Type(55, "save"), At.NoLoad(57), new PowerCycleEvent(58), At.Amps(70, 1), .. Staircase(80)]) with
            { Seed = seed });
            Assert.Contains(Matched, trace.Lines());
            worstBefore = Math.Max(worstBefore, SharingError(trace, 16));
            worstAfter = Math.Max(worstAfter, Math.Max(SharingError(trace, 75), SharingError(trace, 87)));
        }

        TestContext.WriteLine($"Worst error of a share: {1000 * worstBefore:F1} mA before, {1000 * worstAfter:F1} mA after.");
        Assert.IsGreaterThan(0.025, worstBefore);
        Assert.IsLessThan(0.025, worstAfter);
    }

    [TestMethod]
    public void AMetersReadingsMakeVoltsAndAmpsTrue()
    {
        Scenario scenario = Modules.ThreeLfp(26, At.Amps(11, 6)) with { Seed = 5, Setup = ["set bus.volts_gain 1.015", "set bus.max_v 12"] };
        double meterVolts = Trace.Of(scenario)[15].BusVolts;
        Trace trace = Trace.Of(scenario with
        {
            Events = [.. scenario.Events, At.Type(15, FormattableString.Invariant($"calibrate volts {meterVolts:F3} V")), At.Type(18, "calibrate amps -6")],
        });
        Assert.IsLessThan(11.85, meterVolts);
        Assert.AreEqual(12, trace.Between(22, 26).Average(row => row.BusVolts), 0.02);
        Assert.AreEqual(6, trace.Pack.Bus.Current.Amps, 0.02);
        Assert.IsTrue(trace.Pack.Slots.All(slot => slot.Config.AmpsGain == trace.Pack.Config.BusAmpsGain && slot.Config.AmpsGain != 1));
    }

    [TestMethod]
    [DataRow("calibrate", 1.0, "error: this needs a steady load of 2 A or more")]
    [DataRow("calibrate amps 7", 6.0, "no gain may move by more than 10 %")]
    [DataRow("calibrate volts 0", 6.0, "no gain may move by more than 2 %")]
    [DataRow("calibrate volts 11.7", 6.0, "no gain may move by more than 2 %")]
    [DataRow("calibrate", 14.8, "# not matched: limits kept the currents fixed")]
    public void ACalibrationThatCannotBeTrustedChangesNothing(string line, double loadAmps, string complaint) =>
        AssertRefused(complaint, At.Amps(10, loadAmps / 2), At.Amps(11, loadAmps), At.Type(13, line));

    [TestMethod]
    public void MatchingGivesUpWhenTheLoadOrAModuleGoes()
    {
        AssertRefused("# not matched: the load went out of range", At.Amps(11, 4), At.Type(13, "calibrate"), At.NoLoad(25));
        AssertRefused("# not matched: a module came or went", At.Amps(11, 4), At.Type(13, "calibrate"), At.Type(25, "stop"));
    }

    [TestMethod]
    public void TheLargestStepOfTheVoltsGainStopsNoStage()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(20, At.Amps(0, 3), At.Type(12, "set bus.volts_gain 0.98")) with { Setup = ["set bus.volts_gain 1.02"] });

        Assert.IsTrue(trace.Between(12, 20).All(row => row.Slots.All(slot => slot.On)));
    }

    [TestMethod]
    [DataRow("calibrate amps 3.5", "past the bus sensor's range")]
    [DataRow("calibrate", "the load went out of range")]
    public void AClippedBusSensorCalibratesNothing(string line, string complaint)
    {
        ModuleSpec supply = Modules.Supply(12, 1);
        Trace trace = Trace.Of(Modules.Bench(50, [supply, supply, supply], At.Amps(0, 3.5), At.Type(12, line)));

        Assert.Contains(complaint, trace.Console);
        Assert.AreEqual(1, trace.Pack.Slots[0].Config.AmpsGain);
    }

    /// <summary>Up to nearly 5 A a stage, in steps that the board is rated for.</summary>
    private static ScenarioEvent[] Staircase(double seconds) => [At.Amps(seconds, 7), At.Amps(seconds + 2, 14.4)];

    private static double SharingError(Trace trace, double fromSeconds)
    {
        double[] amps = [.. Enumerable.Range(1, 3).Select(slot => trace.MeanAmps(slot, fromSeconds, fromSeconds + 4))];
        return amps.Max(each => Math.Abs(each - amps.Average()));
    }

    private static void AssertRefused(string complaint, params ScenarioEvent[] events)
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(46, events));
        Assert.Contains(complaint, trace.Console);
        Assert.IsFalse(trace.Pack.Trial.OddOne != null);
        Assert.IsTrue(trace.Pack.Config is { VoltsGain: 1, BusAmpsGain: 1 } && trace.Pack.Slots.All(slot => slot.Config.AmpsGain == 1));
    }
}
