using static NanoBms.Simulator.Tests.Hardware.Ratings;

namespace NanoBms.Simulator.Tests.Hardware;

/// <summary>What a source can do to the charger stage between two ticks of the firmware.</summary>
[TestClass]
public sealed class SourceDeckTests
{
    [TestMethod]
    public async Task ARisingSourceAndALoadStepMeetThePulseLimit()
    {
        Measurements result = await Ngspice.RunFileAsync("reference-source-rises.cir");

        AssertRodeThrough(result);
        result.AssertBetween(7.5, "before_a", 8.5);
        result.AssertBetween(8.8, "risen_a", PulseLimitAmps);
        result.AssertBetween(8.8, "loaded_a", PulseLimitAmps);
        result.AssertBetween(PulseLimitAmps, "peak_a", LimitedPeakAmps);
    }

    [TestMethod]
    public async Task AFallingSourceTakesNothingFromTheBus()
    {
        Measurements result = await Ngspice.RunFileAsync("reference-source-falls.cir");

        AssertRodeThrough(result);
        result.AssertBetween(-4, "least_a", 0);
        result.AssertBetween(-0.005, "source_final_a", 0.005);
    }

    [TestMethod]
    public async Task AReturningSourceDoesNotTripALoneModulesStage()
    {
        Measurements result = await Ngspice.RunFileAsync("reference-source-returns.cir");

        AssertRodeThrough(result);
        result.AssertBetween(0.99, "module_armed_after", 1);
        result.AssertBetween(-ReverseTripAmps, "module_least_a", -9);
        result.AssertBetween(PulseLimitAmps, "peak_a", LimitedPeakAmps);
        result.AssertBetween(0, "inrush_a", DisconnectFetPulseAmps);
        result.AssertBetween(0, "port_j", DisconnectFetJoules);
    }

    [TestMethod]
    public async Task ASourceThatSurgesIsCutOff()
    {
        Measurements result = await Ngspice.RunFileAsync("reference-source-surge.cir");

        AssertRodeThrough(result);
        result.AssertBetween(7.5, "before_a", 8.5);
        result.AssertBetween(PulseLimitAmps, "peak_a", LimitedPeakAmps);
        result.AssertBetween(-0.005, "source_final_a", 0.005);
    }
}
