using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Sweeps.Gauges;
using NanoBms.Simulator.Tests.SerialConsole;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Gauges;

[TestClass]
public sealed class LabelTests
{
    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void LfpOrLeadAcidLabelledAsNmcIsStoppedUnder15VoltsAndStaysStopped(bool isLeadAcid)
    {
        ModuleSpec module = isLeadAcid ? LeadAcid(6, 0.9, 0.08) : Lfp(3, 0.95, 0.05);
        Trace trace = Trace.Of(ThreeLfp(500, At.Charger(15, 4, 14.4), At.Type(440, "clear"), new PowerCycleEvent(460), At.Type(490, "faults")) with
        {
            Setup = ["set m1.chemistry nmc", "set m1.cells 4"],
            Modules = [module],
        });

        Assert.IsLessThan(15, trace.Rows.Max(row => row.Slots[0].Volts!.Value));
        Assert.IsFalse(trace.Between(430, 500).Any(row => row.Slots[0].On));
        Assert.Contains("slot 1 wrong-label", trace.ReplyTo("faults"));
        Assert.Contains("it does not act as 4s nmc would; 4s lfp or 6s lead-acid would fit", trace.ReplyTo("faults"));
    }

    [TestMethod]
    [DataRow("lfp")]
    [DataRow("nmc")]
    public void ThreeCellsLabelledAsFourAreStoppedUntilTheLabelIsRight(string chemistry)
    {
        Trace trace = Trace.Of(ThreeLfp(500, At.Charger(15, 4, 14.4), At.Type(470, "faults"), At.Type(475, "set m1.chemistry nmc\rset m1.cells 3\rsave")) with
        {
            Setup = [$"set m1.chemistry {chemistry}", "set m1.cells 4"],
            Modules = [Nmc(1.5, 0.55, 0.05) with { Cells = 3 }],
        });

        Assert.IsLessThan(12.9, trace.Rows.Max(row => row.Slots[0].Volts!.Value));
        Assert.Contains("3s nmc or 6s lead-acid would fit", trace.ReplyTo("faults"));
        Assert.IsLessThan(-1, trace.MeanAmps(1, 495, 500));
    }

    [TestMethod]
    public void ASmallFullLeadAcidBatteryDoesNotSwingPast15Volts()
    {
        Trace trace = Trace.Of(ThreeLfp(70, At.Charger(15, 3, 19)) with
        {
            Setup = ["set m1.chemistry nmc", "set m1.cells 4"],
            Modules = [LeadAcid(2.3, 0.93, 0.14)],
        });

        Assert.IsInRange(13.5, 14.95, trace.Rows.Max(row => row.Slots[0].Volts!.Value));
    }

    [TestMethod]
    public void AHighResistanceDoesNotHideThreeFullCellsLabelledAsFourOfNmc()
    {
        Trace trace = Trace.Of(ThreeLfp(1500, At.Charger(15, 4, 19)) with { Setup = ["set m1.cells 4"], Modules = [Nmc(1.5, 0.92, 0.35) with { Cells = 3 }] });

        Assert.Contains("fault latched: wrong-label", trace.Console);
        Assert.IsLessThan(13.7, trace.Rows.Max(row => row.Slots[0].Volts!.Value));
    }

    [TestMethod]
    [DataRow(0.0)]
    [DataRow(100.0)]
    public void AnEmptyNmcModuleShowsWhatItIsAndIsChargedOn(double rippleHertz)
    {
        Trace trace = Trace.Of(ThreeLfp(1000, At.Charger(0, 7, 19), new LoadEvent(15, new CurrentLoad(2) { RippleHertz = rippleHertz })) with { Setup = [], Modules = [Nmc(2, 0.04, 0.1)] });

        Assert.DoesNotContain("wrong-label", trace.Console);
        Assert.IsGreaterThan(15.2, trace[999].Slots[0].Volts!.Value);
    }

    [TestMethod]
    public void LfpLabelledAsThreeNmcCellsIsStoppedAsItCollapses()
    {
        Trace trace = Trace.Of(ThreeLfp(400, At.Amps(15, 2)) with { Setup = ["set m1.chemistry nmc", "set m1.cells 3"], Modules = [Lfp(3, 0.05, 0.05)] });

        Assert.Contains("fault latched: wrong-label", trace.Console);
        Assert.IsGreaterThan(9.5, trace.Rows.Min(row => row.Slots[0].Volts!.Value));
    }

    [TestMethod]
    public void TheConsoleSaysWhatALabelWillDoAndWhatElseWouldFit()
    {
        Trace trace = Trace.Of(ThreeLfp(20, At.Type(11, "stop"), At.Type(14, "set m1.chemistry nmc"), At.Type(16, "set m2.cells 3"), At.Type(18, "faults")));

        Assert.Contains("# slot 1: 4s nmc will be charged to 16.60 V", trace.Console);
        Assert.MatchesRegex(@"# warning: 13\.\d V also fits 4s lfp, 6s lead-acid", trace.Console);
        Assert.MatchesRegex(@"13\.\d V does not fit 3s lfp, which runs from 8\.4 to 10\.[67] V", trace.ReplyTo("faults"));
    }

    [TestMethod]
    public void TheSweepsFindNoHarmAndNoFalseAlarm()
    {
        RightLabelSweep right = new();
        WrongLabelSweep wrong = new(mostAh: 2.5);

        // Cold and worn, under a load that stalls before its resistance is learned.
        right.Run(734);
        wrong.Run(1, Kind.Lfp, Kind.FourNmc, isCharged: true);

        Assert.IsEmpty(right.Misses.Concat(wrong.Misses.Where(miss => !miss.EndsWith("not measured", StringComparison.Ordinal))));
        Assert.IsGreaterThan(14, wrong.Card[wrong.Figures[0]]!.Worst);
    }
}
