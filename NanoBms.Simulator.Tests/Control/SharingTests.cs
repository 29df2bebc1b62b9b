using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Sweeps;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Control;

[TestClass]
public sealed class SharingTests
{
    [TestMethod]
    [DataRow(6.0)]
    [DataRow(-6.0)]
    public void TheManualPolicySharesByWeight(double amps)
    {
        Trace trace = Trace.Of(ThreeLfp(16, At.Drawing(0, amps, chargerVolts: 13.8)) with { Setup = ["set policy manual", "set m1.weight 1", "set m2.weight 0.5", "set m3.weight 0"] });

        AssertShares(trace, 12, amps, 2, 1, 0);
    }

    [TestMethod]
    [DataRow(7.0, 4.0, 2.0, 1.0)]
    [DataRow(-3.5, 1.0, 2.0, 4.0)]
    public void TheSocPolicySharesInThePapersRatios(double amps, double first, double second, double third)
    {
        Trace trace = Trace.Of(ThreeLfp(18, At.Drawing(0, amps, chargerVolts: 15)) with { Setup = ["set policy soc"], Modules = [Nmc(50, 0.8, 0.03), Nmc(50, 0.4, 0.05), Nmc(50, 0.2, 0.04)], Sensors = SensorQuality.Ideal });

        AssertShares(trace, 14, amps, first, second, third);
    }

    [TestMethod]
    public void SuppliesShareEquallyUnderTheDefaultPolicy()
    {
        Trace trace = Trace.Of(ThreeLfp(16, At.Amps(0, 6)) with { Setup = [], Modules = [Supply(11, 0.01), Supply(16.8, 0.35), Supply(13, 0.1)] });

        AssertAmps(trace, 12, 2, 2, 2);
    }

    [TestMethod]
    public void NearTwinsEachKeepTheirOwnLimit()
    {
        Trace trace = Trace.Of(ThreeLfp(16, At.Amps(10, 7), At.Type(13, "status")) with
        {
            Modules = [Supply(13, 0.02), Supply(13, 0.06)],
            Setup = ["set m1.discharge_a 2.5", "set m2.discharge_a 5"],
        });

        double limitAmps = 2.5 / trace[14].Slots[0].Duty;
        AssertAmps(trace, 12, limitAmps, 7 - limitAmps, 0);
        Assert.Contains("discharge_a", trace.Console);
    }

    [TestMethod]
    public void TheBusHoldsAtItsCeilingAndStatusSaysSo()
    {
        Trace trace = Trace.Of(ThreeLfp(16, At.Amps(10, 6), At.Type(13, "status")) with { Setup = ["set policy equal", "set bus.max_v 12"] });

        Assert.AreEqual(12, trace.Between(11, 16).Average(row => row.BusVolts), 0.05);
        AssertAmps(trace, 12, 2, 2, 2);
        Assert.Contains("limit: bus.max_v", trace.Console);
    }

    [TestMethod]
    [DataRow(0.0)]
    [DataRow(9.0)]
    [DataRow(-7.9)]
    public void ItStartsWithoutASurgeUnderWhatIsAlreadyAttached(double amps)
    {
        Trace trace = Trace.Of(ThreeLfp(14, At.Drawing(0, amps, chargerVolts: 17)) with { Modules = [Supply(10.5, 0.01), Supply(16.8, 0.01), Supply(13, 0.2)] });

        Assert.AreEqual(0, trace.LatchTrips);
        Assert.IsLessThan(1.5, trace.Rows.Max(row => row.Slots.Max(slot => Math.Abs(slot.Amps) - Math.Abs(row.BusAmps / 3))));
        Assert.AreEqual(amps / 3, trace.MeanAmps(2, 13.5, 14), 0.1);
    }

    [TestMethod]
    public void AStageNeverFallsByMoreThanAQuarterOfAVoltInATick()
    {
        Trace trace = Trace.Of(ThreeLfp(16, At.Type(10, "set bus.max_v 9.5")));

        Assert.AreEqual(9.5, trace[15].BusVolts, 0.05);
        Assert.IsLessThanOrEqualTo(0.251, trace.Rows.Zip(trace.Rows.Skip(1)).Max(rows => (rows.First.Slots[0].Duty - rows.Second.Slots[0].Duty) * rows.First.Slots[0].Volts!.Value));
    }

    [TestMethod]
    public void OnTheBenchADutyFallsAtOnce()
    {
        Trace trace = Trace.Of(ThreeLfp(12, At.Ohms(0, 100), At.Ohms(10, 3)) with { Stage = StageKind.Ideal, Modules = [Supply(5, 1), Supply(5, 10)] });

        Assert.IsGreaterThan(0.1, trace[10].Slots[0].Duty - trace[10.08].Slots[0].Duty);
    }

    [TestMethod]
    public void ItStaysStableOnAProcessorThreeTimesSlowerThanEstimated()
    {
        for (int seed = 1; seed <= 8; seed++)
        {
            SharingCourse course = new(seed);

            // Half the ticks are dropped, so the ramp takes twice as long.
            const double Delay = 10;
            Trace trace = Trace.Of(course.Scenario with
            {
                Slowdown = 3,
                DurationSeconds = course.Phases[^1].EndSeconds + Delay,
                Events = [.. course.Scenario.Events.Select(each => each with { AtSeconds = each.AtSeconds + Delay }), At.Type(20, "status")],
            });

            Assert.AreEqual(0, trace.LatchTrips, $"seed {seed}");
            Assert.DoesNotContain(" 0 overruns", trace.Console);
            foreach (Phase phase in course.Phases)
            {
                double worstAmps = trace.Between(phase.SettledSeconds + Delay, phase.EndSeconds + Delay).Max(row => row.Slots.Max(slot => slot.On ? Math.Abs(slot.Amps - (row.BusAmps / 3)) : 9));
                Assert.IsLessThan(0.25, worstAmps, $"seed {seed}, {phase.Name}");
            }
        }
    }

    [TestMethod]
    public void ASecondOffsetIsNotBookedToTheBusSensor()
    {
        Trace trace = Trace.Of(ThreeLfp(700, At.Fault(20, FaultKind.SensorOffset, 3), At.Fault(300, FaultKind.SensorOffset, 1)));

        Assert.AreEqual(0, trace.MeanAmps(1, 690, 700), 0.02);
    }

    [TestMethod]
    public void AStageThatCannotBeSparedDoesNotKeepTheNextFromBeingZeroed()
    {
        Trace trace = Trace.Of(ThreeLfp(300, At.Fault(20, FaultKind.SensorOffset, 2)) with
        {
            Setup = ["set m2.discharge_a 0.3"],
            Modules = [Lfp(10, 0.6, 0.05), Lfp(10, 0.5, 0.05)],
        });

        Assert.AreEqual(0, trace.MeanAmps(2, 290, 300), 0.02);
    }

    [TestMethod]
    [DataRow(10.0)]
    [DataRow(3.0)]
    public void TheDiodeBenchComesBackAfterASpellWithNoLoad(double ohms)
    {
        Trace trace = Trace.Of(Bench(70, [Supply(5, 3), Supply(9, 4.5), Supply(12, 6)], At.Ohms(0, ohms), At.NoLoad(20), At.Ohms(50, ohms)));

        Assert.AreEqual(trace[19].BusVolts, trace[70].BusVolts, 0.05);
        Assert.AreEqual(trace[70].BusAmps / 3, trace.MeanAmps(3, 66, 70), 0.02 * trace[70].BusAmps / 3);
    }

    [TestMethod]
    public void TheDropInTheBenchsBusShuntIsNoFault()
    {
        Trace trace = Trace.Of(Bench(30, [Supply(12, 1), Supply(12, 1), Supply(12, 1)], At.Ohms(0, 1.4)));

        AssertAmps(trace, 26, 2, 2, 2);
        Assert.DoesNotContain("fault", trace.Console);
    }

    /// <summary>A charger's stage gives the bus a little more or less than the charger's own amps.</summary>
    private static void AssertShares(Trace trace, double fromSeconds, double amps, params double[] weights)
    {
        double busAmps = trace.Between(fromSeconds, fromSeconds + 4).Average(row => row.BusAmps);
        Assert.AreEqual(1, busAmps / amps, 0.1);
        AssertAmps(trace, fromSeconds, [.. weights.Select(weight => busAmps * weight / weights.Sum())]);
    }

    private static void AssertAmps(Trace trace, double fromSeconds, params double[] amps)
    {
        for (int slot = 1; slot <= amps.Length; slot++)
        {
            Assert.AreEqual(amps[slot - 1], trace.MeanAmps(slot, fromSeconds, fromSeconds + 4), 0.07, $"slot {slot}");
        }
    }
}
