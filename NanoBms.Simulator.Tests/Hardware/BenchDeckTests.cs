namespace NanoBms.Simulator.Tests.Hardware;

/// <summary>The bench board's diode stage at switching level.</summary>
[TestClass]
public sealed class BenchDeckTests
{
    [TestMethod]
    public async Task TheBenchStageConductsContinuouslyOnlyUnderLoad()
    {
        Ngspice.SkipUnlessAllDecksAreWanted();
        Measurements result = await Ngspice.RunFileAsync("bench-steady.cir");

        result.AssertBetween(0.01, "ripple_a", result["mean_a"]);
        result.AssertBetween(0.97, "efficiency", 0.99);
        result.AssertBetween(-0.002, "light_least_a", 0.002);
    }

    [TestMethod]
    public async Task DutyZeroIsOffOnTheBenchStage()
    {
        Measurements result = await Ngspice.RunFileAsync("bench-start-up.cir");

        result.AssertBetween(-0.001, "duty_zero_least_a", 0.001);
        result.AssertBetween(3, "start_peak_v", 5);
    }
}
