using NanoBms.Simulator.Cost;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Modbus;

/// <summary>The whole firmware under a master that leaves it no rest.</summary>
[TestClass]
public sealed class PollingTests
{
    [TestMethod]
    [DataRow(19_200, 0)]
    [DataRow(19_200, 0.04)]
    [DataRow(115_200, 0)]
    public void AThousandPollsInARowAreAnsweredWithin160MsWhileThePackAndTheConsoleAreBusy(int baud, double jitterSeconds) =>
        Assert.IsLessThanOrEqualTo(160, WaitsMs(baud, jitterSeconds, () => Frames.Read(0, 61))[^1]);

    // No reply can be kept, so a module that switches meanwhile can put one off to a fourth tick.
    [TestMethod]
    public void SoAreNearlyAllOfTheLongestReadsWhenEachDiffersFromTheLast()
    {
        int polls = 0;

        double[] waits = WaitsMs(19_200, 0.04, () => Frames.Read(0, 61, function: 3 + (polls++ % 2)));

        Assert.IsLessThanOrEqualTo(160, waits[^5]);
        Assert.IsLessThanOrEqualTo(220, waits[^1]);
    }

    [TestMethod]
    public void PollsAndWritesChangeNeitherTheSharingNorASettingAndTheConsoleStillAnswers()
    {
        Scenario scenario = Modules.ThreeLfp(60, At.Amps(5, 6), At.Type(10, "stream 25"), At.Amps(25, 11), At.Type(45, "stream off"), At.Type(46, "dump"));
        Trace alone = Trace.Of(scenario);
        Random random = new(2);
        Master master = null;

        Trace polled = Trace.Of(scenario, prepare: simulation => master = new Master(simulation, fromSeconds: 1)
        {
            NextRequest = () => random.Next(8) > 0 ? Frames.Read(0, 61) : Frames.Read(random.Next(61), random.Next(0x10000), function: 6),
        });

        Assert.IsGreaterThan(300, master.Polls.Count);

        // The slow work falls into other ticks, so the sensors' noise differs, and means of five seconds are compared.
        static IEnumerable<double> MeanAmps(Trace trace) => from span in trace.Rows.Chunk(125).SkipLast(1) from slot in Enumerable.Range(0, 3) select span.Average(row => row.Slots[slot].Amps);
        double worstAmps = MeanAmps(alone).Zip(MeanAmps(polled), (one, other) => Math.Abs(one - other)).Max();
        Console.WriteLine($"{worstAmps} A at most; {polled.Console.Split('\n').Length} lines of {alone.Console.Split('\n').Length}");
        Assert.AreEqual(0, worstAmps, 0.02);
        Assert.AreEqual(alone.Console[alone.Console.IndexOf("dump", StringComparison.Ordinal)..], polled.Console[polled.Console.IndexOf("dump", StringComparison.Ordinal)..]);
    }

    /// <summary>The workout to the end of its busy third, without its own master.</summary>
    internal static Scenario BusyWorkout(int baud) => Workout.Scenario with
    {
        DurationSeconds = 295,
        Setup = [.. Workout.Scenario.Setup, $"set modbus.baud {baud}"],
        Events = [.. Workout.Scenario.Events.Where(each => each is not Rs485Event)],
    };

    /// <summary>From a request's end to its reply's start, in order, but for those that met a flash write.</summary>
    private static double[] WaitsMs(int baud, double jitterSeconds, Func<byte[]> nextRequest)
    {
        Simulation simulation = new(BusyWorkout(baud));
        Random random = new(1);
        Master master = new(simulation, fromSeconds: 95) { Jitter = () => random.NextDouble() * jitterSeconds, NextRequest = nextRequest };

        simulation.Run();

        double[] waits = [.. master.Polls.Where(poll => !poll.MetFlashWrite).Select(poll => poll.WaitedMs).Order()];
        Console.WriteLine(
            $"{master.Polls.Count} polls: median {waits[waits.Length / 2]:F0} ms, at most {waits[^1]:F0}, {waits.Count(wait => wait > 160)} over 160; " +
            $"{master.Polls.Max(poll => poll.WaitedMs):F0} with flash writes");
        Assert.IsGreaterThan(1000, waits.Length);
        Assert.AreEqual((0, 0), (master.TimeOuts, simulation.Board.Rs485.BadReplies));
        Assert.IsTrue(master.Polls.All(poll => poll.Reply.Length == 127 && Frames.IsSound(poll.Reply)));
        return waits;
    }
}
