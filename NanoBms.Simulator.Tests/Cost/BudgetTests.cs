using NanoBms.Simulator.Cost;
using NanoBms.Simulator.Tests.Cli;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Cost;

/// <summary>What four running stages may cost. <c>nanobms cost --all</c> shows where it goes.</summary>
[TestClass]
public sealed class BudgetTests
{
    private static readonly Lazy<CostProfile> Profile = new(() => new CostProfile(scenario: null));

    [TestMethod]
    public void CoreAllocatesNothingInTheMedianTick() => Assert.AreEqual(0, Profile.Value.ByCoreAllocations.Median.CoreAllocations);

    [TestMethod]
    public void TheMedianTickKeepsToItsInstructionsAndCalls()
    {
        Assert.IsLessThanOrEqualTo(2500, Profile.Value.ByIl.Median.Total.Il);
        Assert.IsLessThanOrEqualTo(95, Profile.Value.ByCalls.Median.Total.Calls);
    }

    [TestMethod]
    public void ThreeModulesUnderASteadyLoadLeaveRoom()
    {
        using Workspace files = new();
        string sandbox = File.ReadAllText(Repository.PathOf("NanoBms.Simulator/Scenarios/BuiltIn/sandbox.toml"));

        CostProfile profile = new(files.Write("sandbox.toml", sandbox.Replace("duration_s = 3600", "duration_s = 200", StringComparison.Ordinal)));

        Assert.IsLessThanOrEqualTo(2000, profile.ByIl.Median.Total.Il);
        Assert.AreEqual(0, profile.ByCoreAllocations.Median.CoreAllocations);
    }

    [TestMethod]
    public void TheWorstTickKeepsToItsInstructionsAndCalls()
    {
        Assert.IsLessThanOrEqualTo(5000, Profile.Value.ByIl.Worst.Total.Il);
        Assert.IsLessThanOrEqualTo(180, Profile.Value.ByCalls.Worst.Total.Calls);
    }

    [TestMethod]
    public void WithI2cAndTheLibrariesTheWorstTickIsEstimatedAtUnderThirtyMilliseconds()
    {
        Assert.IsGreaterThan(7 * 800, Profile.Value.ByTime.Median.Total.DeviceMicroseconds, "Five currents and two voltages are read in every tick.");
        Assert.IsLessThan(30, Profile.Value.ByTime.Worst.Total.EstimatedMs);
    }

    // A pack that stood idle would meet any budget.
    [TestMethod]
    public void TheWorkoutKeepsAllFourStagesRunningThroughASwapAFaultAndReplies()
    {
        Trace trace = Trace.Of(Workout.Scenario);

        Assert.IsGreaterThan(0.85, trace.Rows.Average(row => row.Source.On && row.Slots.All(slot => slot.On) ? 1 : 0));
        Assert.Contains(row => row.Seconds > 100 && !row.Slots[0].On, trace.Rows, "the fault");
        Assert.Contains(row => row.Seconds > 100 && !row.Slots[1].On, trace.Rows, "the swap");
        Assert.Contains("error:", trace.Console);
        Assert.IsGreaterThan(1500, trace.Console.Split('\n').Length, "replies");
        Assert.IsGreaterThan(20, trace.Console.Split('\n').Count(line => line.Count(letter => letter == ',') > 5), "telemetry, in the room that they leave");
        Assert.IsGreaterThan(0, Profile.Value.FlashTicks.Ticks);
    }
}
