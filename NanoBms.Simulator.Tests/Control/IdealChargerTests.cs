using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Sweeps;
using NanoBms.Simulator.Sweeps.Sources;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Control;

/// <summary>The yardstick against times worked out on paper. LFP of little resistance stands at 13.3 V, and its bus at 13.0 V.</summary>
[TestClass]
public sealed class IdealChargerTests
{
    [TestMethod]
    [DataRow(1, 100, 5 * 13.0 / 13.3)]
    [DataRow(3, 100, (8 - 1) * 13.0 / 13.3)]
    [DataRow(3, 2, ((24 * 1.96) - 13.0) / 13.3)]
    public void ItIsHeldBackByAStageTheChargerStageOrTheSource(int count, double sourceAmps, double batteryAmps)
    {
        UsableCharge usable = new(Lfp(10, 0, 0.001));

        double seconds = IdealCharger.SecondsTo(0.95, [.. Enumerable.Repeat(usable.FilledTo(0.45), count)], new ChargerSpec(sourceAmps, 24), loadAmps: 1);

        Assert.AreEqual(1, seconds / (3600 * 0.5 * count * usable.Ah / batteryAmps), 0.01);
    }
}
