using NanoBms.Core.Schedule;
using NanoBms.Core.Specs;
using NanoBms.Core.State;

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
        pack.Slots[2].AppliedDuty = 0.5f;

        AssertAmps(Divide(pack, 4f), 1f, 1f, 2f);
    }

    [TestMethod]
    public void WhatOneLimitCutsOffCanPutAnotherAtItsOwn()
    {
        Pack pack = WithSocs(Policy.Equal, 0.5f, 0.5f, 0.5f);
        pack.Slots[0].DischargeLimitAmps = 1f;
        pack.Slots[1].DischargeLimitAmps = 3.5f;

        AssertAmps(Divide(pack, 9f), 1f, 3.5f, 4.5f);
        Assert.IsFalse(pack.Slots[2].IsLimited);
    }

    [TestMethod]
    public void BeyondAllLimitsEachIsOverByTheSamePart()
    {
        Pack pack = WithSocs(Policy.Equal, 0.5f, 0.5f, 0.5f);
        pack.Slots[0].ChargeLimitAmps = 0f;
        pack.Slots[1].ChargeLimitAmps = 1f;

        AssertAmps(Divide(pack, -9f), 0f, -1.5f, -7.5f);
        Check.Near(3f, pack.SurplusAmps, 0.01f);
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
        pack.TotalAmps = amps;
        Weights.Update(pack);
        new Shares(pack).Divide();
        return pack;
    }

    private static void AssertAmps(Pack pack, float first, float second, float third)
    {
        Check.Near(first, pack.Slots[0].Share * pack.TotalAmps, 0.005f);
        Check.Near(second, pack.Slots[1].Share * pack.TotalAmps, 0.005f);
        Check.Near(third, pack.Slots[2].Share * pack.TotalAmps, 0.005f);
    }
}
