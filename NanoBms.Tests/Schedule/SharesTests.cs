using NanoBms.Core.Records;
using NanoBms.Core.Schedule;
using NanoBms.Core.Specs;

namespace NanoBms.Tests.Schedule;

[TestClass]
public sealed class SharesTests
{
    [TestMethod]
    [DataRow(7f, 4f, 2f, 1f)]
    [DataRow(-7f, -1f, -2f, -4f)]
    public void TheSocPolicyGivesThePapersRatios(float amps, float first, float second, float third) =>
        AssertAmps(Divide(WithSocs(Policy.Soc, 0.8f, 0.4f, 0.2f), amps), first, second, third);

    [TestMethod]
    [DataRow(3f, 1f)]
    [DataRow(-3f, -1f)]
    public void TheSocPolicyIsFiniteWhereAllAreAtZero(float amps, float each) => AssertAmps(Divide(WithSocs(Policy.Soc, 0f, 0f, 0f), amps), each, each, each);

    [TestMethod]
    public void TheEnergyPolicyWeighsBatteryCurrent()
    {
        Pack pack = WithSocs(Policy.Energy, 0.5f, 0.5f, 0.5f);
        pack.Slots[2].Output.Duty = 0.5f;

        AssertAmps(Divide(pack, 4f), 1f, 1f, 2f);
    }

    [TestMethod]
    public void WhatOneLimitCutsOffCanPutAnotherAtItsOwn()
    {
        Pack pack = WithSocs(Policy.Equal, 0.5f, 0.5f, 0.5f);
        pack.Slots[0].Plan.DischargeAmps = 1f;
        pack.Slots[1].Plan.DischargeAmps = 3.5f;

        AssertAmps(Divide(pack, 9f), 1f, 3.5f, 4.5f);
        Assert.IsFalse(pack.Slots[2].Plan.IsLimited);
    }

    [TestMethod]
    public void BeyondAllLimitsEachIsOverByTheSamePart()
    {
        Pack pack = WithSocs(Policy.Equal, 0.5f, 0.5f, 0.5f);
        pack.Slots[0].Plan.ChargeAmps = 0f;
        pack.Slots[1].Plan.ChargeAmps = 1f;

        AssertAmps(Divide(pack, -9f), 0f, -1.5f, -7.5f);
        Check.Near(3f, pack.Plan.SurplusAmps, 0.01f);
    }

    [TestMethod]
    [DataRow(0.2f)]
    [DataRow(-0.2f)]
    public void UnderAThrottledChargerTheDitherFallsOnAllAlikeInBothDirections(float ditherAmps)
    {
        Pack pack = WithSocs(Policy.Soc, 0.8f, 0.4f, 0.2f);
        pack.Slots[0].Plan.ChargeAmps = pack.Slots[1].Plan.ChargeAmps = 0f;
        pack.Slots[2].Plan.ChargeAmps = 0.1f;
        pack.Bus.ModuleAmps = ditherAmps - 0.1f;
        Shares shares = new(pack, Packs.LanesOf(pack));
        shares.TakeRunning();
        shares.SetThrottled(true);

        shares.Divide();

        AssertAmps(pack, ditherAmps / 3f, ditherAmps / 3f, (ditherAmps / 3f) - 0.1f);
    }

    private static Pack WithSocs(Policy policy, float first, float second, float third)
    {
        Pack pack = Packs.Running();
        pack.Config.Policy = policy;
        pack.Slots[0].Gauge.Give(first);
        pack.Slots[1].Gauge.Give(second);
        pack.Slots[2].Gauge.Give(third);
        return pack;
    }

    private static Pack Divide(Pack pack, float amps)
    {
        pack.Bus.ModuleAmps = amps;
        Lane[] lanes = Packs.LanesOf(pack);
        new Weights(pack, lanes).Update();
        new Shares(pack, lanes).Divide();
        return pack;
    }

    private static float AmpsOf(Pack pack, int index) =>
        pack.Slots[index].Plan.FixedAmps + (pack.Slots[index].Plan.Share * (pack.Bus.ModuleAmps - pack.Plan.FixedAmps));

    private static void AssertAmps(Pack pack, float first, float second, float third)
    {
        Check.Near(first, AmpsOf(pack, 0), 0.005f);
        Check.Near(second, AmpsOf(pack, 1), 0.005f);
        Check.Near(third, AmpsOf(pack, 2), 0.005f);
    }
}
