using System;
using NanoBms.Core.Drive;
using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Schedule;

namespace NanoBms.Tests.Drive;

[TestClass]
public sealed class DutyDriverTests
{
    [TestMethod]
    public void TheMeanOfTheCountsIsTheDutyThatWasAsked()
    {
        Rig rig = new(900.3f);
        int sum = 0;
        for (int tick = 0; tick < 100; tick++)
        {
            sum += rig.Drive();
        }

        Check.Near(900.3f, sum / 100f, 0.011f);
    }

    [TestMethod]
    [DataRow(5000f, 919, 1000)]
    [DataRow(-5000f, 881, 16)]
    public void ADutyMovesByOneStepATickAndStopsAtItsRange(float wantedCounts, int first, int last)
    {
        Rig rig = new(wantedCounts);

        Assert.AreEqual(first, rig.Drive());
        for (int tick = 0; tick < 60; tick++)
        {
            rig.Drive();
        }

        Assert.AreEqual(last, rig.Drive());
    }

    [TestMethod]
    [DataRow(0f)]
    [DataRow(1f)]
    [DataRow(-1f)]
    public void NeitherNaNNorAnInfinityReachesThePin(float factor)
    {
        float huge = float.MaxValue;
        huge *= huge;
        Rig rig = new(huge * factor);
        bool threw = false;

        try
        {
            rig.Drive();
        }
        catch (InvalidOperationException)
        {
            threw = true;
        }

        Assert.IsTrue(threw);
        Assert.AreEqual(Rig.FirstCounts, rig.Counts);
    }

    /// <summary>One running stage and its pin.</summary>
    private sealed class Rig : IPowerOutputs
    {
        public const int FirstCounts = 900;

        private readonly DutyDriver _driver;

        public Rig(float wantedCounts)
        {
            Pack pack = Packs.Running();
            pack.Outputs.RunningCount = 1;
            Lane[] lanes = Packs.LanesOf(pack);
            lanes[0].Output.DutyCounts = FirstCounts;
            lanes[0].Output.Duty = FirstCounts / 1024f;
            lanes[0].SourceVolts = 13.2f;
            lanes[0].Duty = wantedCounts / 1024f;
            _driver = new DutyDriver(pack, lanes, this, null);
        }

        public int Counts { get; private set; } = FirstCounts;

        public int Drive()
        {
            _driver.Drive();
            return Counts;
        }

        public void SetDuty(int slot, int counts) => Counts = counts;

        public void SetEnable(int slot, bool enabled) => throw new NotSupportedException();

        public void SetConnect(int slot, bool connected) => throw new NotSupportedException();

        public void SetCharger(bool connected) => throw new NotSupportedException();

        public void AllOff() => throw new NotSupportedException();

        public bool IsLatchTripped() => throw new NotSupportedException();

        public void ArmLatch() => throw new NotSupportedException();

        public void Heartbeat() => throw new NotSupportedException();
    }
}
