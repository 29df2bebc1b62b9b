using static NanoBms.Simulator.Tests.Hardware.Ratings;

namespace NanoBms.Simulator.Tests.Hardware;

/// <summary>What a load can do to the load switch and the stages between two ticks of the firmware.</summary>
[TestClass]
public sealed class LoadDeckTests
{
    [TestMethod]
    public async Task TenMillifaradsAndAHeavyLoadStartAtTheFirstTry()
    {
        Measurements result = await Ngspice.RunFileAsync("reference-precharge.cir");

        result.AssertBetween(0.03, "ready_s", 0.04);
        result.AssertBetween(1, "stage_a", 2);
        result.AssertBetween(11.5, "ten_final_v", 12.9);
        result.AssertBetween(11.5, "eight_final_v", 12.9);
        result.AssertBetween(11.5, "eight_bus_least_v", 12.9);
        result.AssertBetween(0.7, "fet_j", 0.9);
        result.AssertBetween(1, "full_fet_j", LoadFetJoules);
        result.AssertBetween(0.8, "ten_fet_j", LoadFetJoules);
        result.AssertBetween(1, "eight_fet_j", LoadFetJoules);
        result.AssertBetween(20, "eight_fet_k", LoadFetKelvin);
    }

    [TestMethod]
    public async Task ACapacitorPluggedInLiveCostsTheLoadLessThanATenthOfASecond()
    {
        Measurements result = await Ngspice.RunFileAsync("reference-plug-in.cir");

        result.AssertBetween(0.06, "back_s", 0.1);
        result.AssertBetween(6, "bus_least_v", 8.5);
        result.AssertBetween(12.9, "bus_peak_v", BusTripVolts);
        result.AssertBetween(-ReverseTripAmps, "least_a", 0);
        result.AssertBetween(0.6, "fet_j", LoadFetJoules);
        result.AssertBetween(12.5, "small_load_least_v", 12.9);
    }

    [TestMethod]
    public async Task AShortIsTriedAgainWithinTheFetsRating()
    {
        Measurements result = await Ngspice.RunFileAsync("reference-load-short.cir");

        result.AssertBetween(0.04, "retry_s", 0.05);
        result.AssertBetween(0.7, "try_j", 1);
        result.AssertBetween(1, "full_try_j", LoadFetJoules);
        result.AssertBetween(100, "full_try_k", LoadFetKelvin);
        result.AssertBetween(100, "full_cable_peak_a", LoadFetPulseAmps);
        result.AssertBetween(6, "bus_least_v", 8.5);
        result.AssertBetween(12.9, "bus_peak_v", BusTripVolts);
        result.AssertBetween(16.3, "full_bus_peak_v", SenseChipVolts);
        result.AssertBetween(-ReverseTripAmps, "least_a", 0);
    }

    [TestMethod]
    public async Task OnlyAllFourStagesOnAHighBusTakeATryPastTheFetsRating()
    {
        Measurements result = await Ngspice.RunFileAsync("reference-load-short-worst.cir");

        result.AssertBetween(100, "soft_k", LoadFetKelvin);
        result.AssertBetween(100, "four_k", LoadFetKelvin);

        // The manual states this limit of the board.
        result.AssertBetween(LoadFetKelvin, "full_four_k", 175);
    }

    [TestMethod]
    public async Task AShortLeavesTheBusAboveGroundAndTheLatchSet()
    {
        Measurements result = await Ngspice.RunFileAsync("reference-load-short-edge.cir");

        AssertRodeThrough(result);
        result.AssertBetween(5, "bus_least_v", 8.5);
        result.AssertBetween(5, "peak_a", LimitedPeakAmps);
        result.AssertBetween(100, "cable_peak_a", LoadFetPulseAmps);
        result.AssertBetween(0, "fet_peak_v", LoadFetVolts);
        result.AssertBetween(0, "bus_shunt_j", 0.05);
        Assert.AreEqual(result["dip_a"], result["averaged_dip_a"], 0.4, "The long decks rest on the averaged stage.");
    }
}
