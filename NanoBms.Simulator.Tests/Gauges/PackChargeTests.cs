using System.Globalization;
using System.Text.RegularExpressions;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.SerialConsole;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Gauges;

[TestClass]
public sealed class PackChargeTests
{
    [TestMethod]
    public void StatusForetellsTheEnergyAndTheTimeThatAreLeft()
    {
        Trace trace = Trace.Of(ThreeLfp(900, At.Type(11, "soc 1 30\rsoc 2 80"), At.Watts(12, 60), At.Type(60, "status")) with
        {
            Setup = [],
            Modules = [Lfp(1.5, 0.3, 0.03), Nmc(0.5, 0.8, 0.05)],
        });

        Match line = Regex.Match(trace.ReplyTo("status"), @"charge: (\d+) % \+-\d+, (\d+) Wh, (\d+) min to empty");
        double[] said = [.. line.Groups.Values.Skip(1).Select(group => double.Parse(group.Value, CultureInfo.InvariantCulture))];
        double endSeconds = trace.Between(60, 900).First(row => row.LoadAmps < 1).Seconds;
        Assert.AreEqual(100 * ((trace[60].Slots[0].Soc!.Value * 1.5 * 3.27) + (trace[60].Slots[1].Soc!.Value * 0.5 * 3.8)) / ((1.5 * 3.27) + (0.5 * 3.8)), said[0], 1.5);
        Assert.AreEqual(60 * (endSeconds - 60) / 3600, said[1], 1.5);
        Assert.AreEqual((endSeconds - 60) / 60, said[2], 1.5);
    }

    [TestMethod]
    public void UnderChargeItGivesTheTimeToFull()
    {
        Trace trace = Trace.Of(ThreeLfp(75, At.Type(11, "soc 1 50"), At.Charger(12, 4, 14.4), At.Type(70, "status")) with { Modules = [Lfp(20, 0.5, 0.03)] });

        Assert.AreEqual(60 * 20 * (1 - trace[70].Slots[0].Soc!.Value) / -trace[70].Slots[0].ModuleAmps, trace.Pack.Charge.MinutesToFull, 6);
        Assert.MatchesRegex(@"2 h \d+ min to full", trace.ReplyTo("status"));
    }

    [TestMethod]
    [DataRow(0.0)]
    [DataRow(19.0)]
    public void TheLogicsDrainIsBookedToWhatFeedsIt(double sourceVolts)
    {
        Trace trace = Trace.Of(ThreeLfp(600, new TemperatureEvent(0, 0, -5), new ChargerEvent(0, sourceVolts > 0 ? new ChargerSpec(2, sourceVolts) : null)) with
        {
            Modules = [Lfp(0.5, 0.6, 0.05), Nmc(0.5, 0.8, 0.05)],
        });

        double Fall(int slot, Func<SlotSample, double?> soc) => soc(trace[20].Slots[slot])!.Value - soc(trace[599].Slots[slot])!.Value;
        Assert.AreEqual(sourceVolts == 0, Fall(1, slot => slot.Soc) > 0.008);
        Assert.AreEqual(Fall(0, slot => slot.Soc), Fall(0, slot => slot.SocEstimate), 0.003);
        Assert.AreEqual(Fall(1, slot => slot.Soc), Fall(1, slot => slot.SocEstimate), 0.003);
    }

    [TestMethod]
    public void CorrectingALabelsCapacityKeepsTheSocAndTheHistory()
    {
        Trace trace = Trace.Of(ThreeLfp(
            330,
            At.Type(11, "soc 1 80"),
            At.Amps(12, 6),
            At.Amps(20, 1),
            At.Amps(25, 6),
            At.Type(290, "eject 1"),
            At.Type(300, "set m1.capacity_ah 19\rsave\rstart"),
            At.Type(325, "health")));

        Assert.AreEqual(trace[299].Slots[0].SocEstimate!.Value, trace[320].Slots[0].SocEstimate!.Value, 0.003);
        Assert.IsFalse(trace.Pack.Slots[0].Gauge.IsGuess);
        Assert.AreEqual(trace[289].Slots[0].OhmsEstimate!.Value, trace[305].Slots[0].OhmsEstimate!.Value, 0.002);
    }

    [TestMethod]
    public void CapacitiesFarFromTheirLabelsAreLearnedAndReported()
    {
        double[] trueAh = [1, 0.7, 0.4];
        Trace trace = Trace.Of(ThreeLfp(3100, At.Charger(0, 2, 13.85), new ChargerEvent(600, null), At.Amps(600, 3.5), At.Charger(3000, 2, 13.85), At.Type(3090, "health")) with
        {
            Setup = ["set m1.capacity_ah 0.35", "set m2.capacity_ah 5", "set m3.capacity_ah 0.5"],
            Modules = [Lfp(trueAh[0], 0.98, 0.03), Lfp(trueAh[1], 0.98, 0.06), Lfp(trueAh[2], 0.98, 0.12)],
        });

        for (int k = 0; k < trueAh.Length; k++)
        {
            Assert.AreEqual(trueAh[k], trace.Pack.Slots[k].Gauge.CapacityAh, 0.1 * trueAh[k], $"slot {k + 1}");
            Assert.IsLessThan(0.1, trace[2990].Slots[k].Soc!.Value);
        }

        Assert.HasCount(2, Regex.Matches(trace.ReplyTo("health"), "the label looks wrong"));
    }
}
