using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Gauges;

[TestClass]
public sealed class RunningGaugeTests
{
    [TestMethod]
    public void ItCountsTheBatterysCurrentAndNotTheStages()
    {
        Trace trace = Trace.Of(ThreeLfp(300, At.Amps(10, 6)) with { Modules = [Nmc(1, 0.9, 0.03), Supply(10.5, 0.02)] });

        double trueFall = trace[10].Slots[0].Soc!.Value - trace[300].Slots[0].Soc!.Value;
        Assert.AreEqual(trueFall, trace[10].Slots[0].SocEstimate!.Value - trace[300].Slots[0].SocEstimate!.Value, 0.03 * trueFall);
    }

    [TestMethod]
    public void ItStartsFromTheRestVoltageThoughTheAdcIsFarOutAndALoadWaits()
    {
        for (int seed = 1; seed <= 10; seed++)
        {
            Trace trace = Trace.Of(ThreeLfp(10, At.Amps(0, 6)) with { Seed = seed, Modules = [Nmc(10, 0.7, 0.03), Nmc(10, 0.85, 0.2), Nmc(10, 0.25, 0.1)] });

            Assert.IsLessThan(0.03, trace[10].Slots.Max(slot => Math.Abs(slot.SocEstimate!.Value - slot.Soc!.Value)), $"seed {seed}");
        }
    }

    [TestMethod]
    public void ADifferentModuleWithTheSameLabelStartsAfresh()
    {
        Trace trace = Trace.Of(ThreeLfp(30, At.Amps(10, 4), new InsertEvent(15, 1, Nmc(10, 0.9, 0.2))) with { Modules = [Nmc(10, 0.25, 0.02), Nmc(10, 0.7, 0.05)] });

        Assert.AreEqual(0.9, trace[30].Slots[0].SocEstimate!.Value, 0.03);
        Assert.AreEqual(0.2, trace[30].Slots[0].OhmsEstimate!.Value, 0.03);
    }

    [TestMethod]
    public void TheKneeOfAChargeDoesNotPassForResistance()
    {
        Trace trace = Trace.Of(ThreeLfp(400, At.Amps(10, 6), At.NoLoad(15), At.Charger(20, 6, 17)) with
        {
            Setup = [],
            Modules = [Lfp(6, 0.98, 0.03), Lfp(4, 0.97, 0.03), Lfp(2.4, 0.985, 0.05)],
        });

        Assert.IsGreaterThan(0.995, trace[400].Slots.Min(slot => slot.Soc!.Value));
        Assert.IsLessThan(0.015, trace.Between(20, 400).Max(row => row.Slots.Max(slot => Math.Abs(slot.OhmsEstimate - slot.Ohms ?? 0))));
    }

    [TestMethod]
    public void ALowGuessEndsWhenNmcRestsAtFull()
    {
        Trace trace = Trace.Of(ThreeLfp(3600, At.Charger(15, 2, 17)) with { Setup = [], Modules = [Nmc(1, 0.47, 0.05) with { OcvOffsetVolts = -0.01 }] });

        Assert.IsGreaterThan(0.05, trace[20].Slots[0].Soc!.Value - trace[20].Slots[0].SocEstimate!.Value);
        Assert.AreEqual(trace[3599].Slots[0].Soc!.Value, trace[3599].Slots[0].SocEstimate!.Value, 0.02);
    }

    [TestMethod]
    public void LeadAcidIsNotCalledFullWhenAChargeFirstLiftsIt()
    {
        Trace trace = Trace.Of(ThreeLfp(200, At.Charger(30, 1, 19)) with { Setup = [], Modules = [LeadAcid(9, 0.85, 0.08)] });

        Assert.IsLessThan(0.03, trace.Between(20, 200).Max(row => Math.Abs(row.Slots[0].SocEstimate!.Value - row.Slots[0].Soc!.Value)));
    }

    [TestMethod]
    public void TheBoardGoesDarkWithItsOnlyModuleAndTakesUpItsGaugeWhenThatReturns()
    {
        Trace trace = Trace.Of(ThreeLfp(60, At.Type(11, "soc 1 60"), At.Amps(12, 1), At.Fault(20, FaultKind.ModuleOpen, 1), At.Heal(40, FaultKind.ModuleOpen, 1)) with
        {
            Modules = [Lfp(10, 0.6, 0.04)],
        });

        Assert.IsTrue(trace.Between(21, 39).All(row => row.Slots[0].State is null));
        Assert.AreEqual(0.6, trace[59].Slots[0].SocEstimate!.Value, 0.005);
        Assert.IsGreaterThan(0.9, trace.MeanAmps(1, 55, 60));
    }

    [TestMethod]
    public void ARestartSoonAfterALoadCameOnKeepsTheGauge()
    {
        Trace trace = Trace.Of(ThreeLfp(120, At.Type(15, "soc 1 80"), At.Amps(20, 4), new PowerCycleEvent(100)) with { Modules = [Lfp(10, 0.8, 0.12)] });

        Assert.AreEqual(0.79, trace[120].Slots[0].SocEstimate!.Value, 0.02);
    }

    [TestMethod]
    public void AndSoDoesOneSoonAfterAChargerCameOn()
    {
        Trace trace = Trace.Of(ThreeLfp(120, At.Charger(0, 4.5, 14.4), new PowerCycleEvent(100)) with { Modules = [Lfp(20, 0.4, 0.1)] });

        Assert.AreEqual(trace[99].Slots[0].SocEstimate!.Value, trace[120].Slots[0].SocEstimate!.Value, 0.01);
    }

    [TestMethod]
    public void ASmallLoadOnAHighResistanceDoesNotPassForALowerCharge()
    {
        for (int seed = 301; seed <= 310; seed++)
        {
            Trace trace = Trace.Of(ThreeLfp(10, At.Amps(0, 3)) with { Seed = seed, Setup = [], Modules = [Nmc(5, 0.68, 0.139), Nmc(5, 0.87, 0.241), Nmc(10, 0.73, 0.09)] });

            Assert.IsLessThan(0.03, trace[10].Slots.Max(slot => Math.Abs(slot.SocEstimate!.Value - slot.Soc!.Value)), $"seed {seed}");
        }
    }

    [TestMethod]
    public void ADeadStageThatIsChargedThroughItsDiodeDoesNotPassForAFullModule()
    {
        Trace trace = Trace.Of(ThreeLfp(100, At.Charger(0, 4.5, 14.4), At.Fault(20, FaultKind.StageDead, 1), At.Heal(40, FaultKind.StageDead, 1)) with
        {
            Seed = 63,
            Setup = [],
            Modules = [Lfp(20, 0.6, 0.02), Nmc(10, 0.6, 0.06)],
        });

        Assert.IsLessThan(0.7, trace.Between(10, 100).Max(row => row.Slots[0].SocEstimate!.Value));
        Assert.IsLessThan(-2, trace.MeanAmps(1, 90, 100));
    }
}
