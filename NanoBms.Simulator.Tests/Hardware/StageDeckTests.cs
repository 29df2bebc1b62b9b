using static NanoBms.Simulator.Tests.Hardware.Ratings;

namespace NanoBms.Simulator.Tests.Hardware;

/// <summary>A reference stage, its disconnect and the logic supply stay within the parts' ratings.</summary>
[TestClass]
public sealed class StageDeckTests
{
    [TestMethod]
    public async Task AShortOnTheBusIsHeldAtThePulseLimit()
    {
        Measurements result = await Ngspice.RunFileAsync("reference-bus-short.cir");

        AssertRodeThrough(result);
        result.AssertBetween(PulseLimitAmps, "peak_a", LimitedPeakAmps);
        result.AssertBetween(9, "held_a", LimitedPeakAmps);
        result.AssertBetween(5, "low_fet_w", 9);
    }

    [TestMethod]
    public async Task DutyZeroWhileEnabledTripsTheLatchWithinEveryRating()
    {
        Measurements result = await Ngspice.RunFileAsync("reference-duty-zero.cir");

        AssertTrippedSafely(result);
    }

    [TestMethod]
    public async Task AModuleThatOpensUnderChargeLeavesTheInputWithinItsRating()
    {
        Measurements result = await Ngspice.RunFileAsync("reference-bms-opens.cir");

        AssertTrippedSafely(result);
        result.AssertBetween(19, "creep_peak_v", 20);
        result.AssertBetween(-ReverseTripAmps, "creep_least_a", 0);
        result.AssertBetween(0, "creep_armed_after", 0.01);
    }

    [TestMethod]
    public async Task StartingAndJoiningDoNotTrip()
    {
        Ngspice.SkipUnlessAllDecksAreWanted();
        Measurements result = await Ngspice.RunFileAsync("reference-start-up.cir");

        result.AssertBetween(0.5, "start_peak_a", 1);
        result.AssertBetween(1.5, "step_peak_a", 3);
        result.AssertBetween(-2.5, "join_least_a", -1.5);
        result.AssertBetween(0.99, "start_armed", 1);
        result.AssertBetween(0.99, "join_armed", 1);
    }

    [TestMethod]
    public async Task TheDisconnectsCloseGently()
    {
        Measurements result = await Ngspice.RunFileAsync("reference-connect.cir");

        result.AssertBetween(0.5, "module_inrush_a", 1.5);
        result.AssertBetween(0.005, "module_ready_s", 0.015);
        result.AssertBetween(0.3, "source_inrush_a", 1);
        result.AssertBetween(0.015, "source_ready_s", 0.03);
        result.AssertBetween(0.1, "source_fet_j", DisconnectFetJoules);
    }

    [TestMethod]
    public async Task TheLogicSupplyStaysOffUntilItIsWoken()
    {
        Measurements result = await Ngspice.RunFileAsync("reference-power-off.cir");

        result.AssertBetween(3.2, "held_v", 3.3);
        result.AssertBetween(0, "off_v", 0.3);
        result.AssertBetween(3.2, "woken_v", 3.3);
    }

    [TestMethod]
    public async Task RippleAtFullLoadStaysUnderThePulseLimit()
    {
        Ngspice.SkipUnlessAllDecksAreWanted();
        Measurements result = await Ngspice.RunFileAsync("reference-steady.cir");

        result.AssertBetween(5.5, "worst_peak_a", 6.5);
        result.AssertBetween(9, "source_peak_a", PulseLimitAmps);
        result.AssertBetween(0.02, "worst_ripple_v", 0.07);
        result.AssertBetween(0.96, "efficiency_5a", 0.98);
        result.AssertBetween(0.96, "efficiency_charging_5a", 0.98);
        result.AssertBetween(0.96, "efficiency_source_8a", 0.98);
    }

    private static void AssertTrippedSafely(Measurements result)
    {
        result.AssertBetween(0.99, "armed_before", 1);
        result.AssertBetween(0, "armed_after", 0.01);
        result.AssertBetween(-InductorPeakAmps, "least_a", -ReverseTripAmps);
        result.AssertBetween(-0.01, "final_a", 0.01);
        result.AssertBetween(0, "input_peak_v", InputCapacitorVolts);
        result.AssertBetween(0, "bus_peak_v", SenseChipVolts);
    }
}
