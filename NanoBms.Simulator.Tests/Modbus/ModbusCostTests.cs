using NanoBms.Core.Modbus;
using NanoBms.Simulator.Cost;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Modbus;

/// <summary>Modbus's own part of a tick, counted in the board's build.</summary>
[TestClass]
public sealed class ModbusCostTests
{
    private const int AskedFromSeconds = 20;

    // What it takes to find that a tick has no room
    private const int LookIl = 60;

    private static readonly HashSet<string> s_classes =
        ["ModbusLine", .. typeof(Map).Assembly.GetTypes().Where(type => type.Namespace == typeof(Map).Namespace).Select(type => type.Name)];

    [TestMethod]
    public void ItAllocatesNothingAndTakesLittleUntilItIsAsked()
    {
        List<Tick> ticks = [];
        CountedCopy copy = new();
        int polls = copy.Twin(Run)(copy.Hits, (seconds, isBoot, _) =>
        {
            List<Block> blocks = copy.Executed().FindAll(block => s_classes.Contains(block.Method.Split('.')[0]));
            if (!isBoot)
            {
                ticks.Add(new Tick(seconds, blocks));
            }
        });

        long[] unasked = [.. ticks.Where(tick => tick.Seconds < AskedFromSeconds).Select(tick => tick.Total.Il).Order()];
        long[] asked = [.. ticks.Where(tick => tick.Seconds > AskedFromSeconds).Select(tick => tick.Total.Il).Order()];
        Console.WriteLine($"IL a tick: unasked {unasked[unasked.Length / 2]}, at most {unasked[^1]}; in {polls} polls {asked[asked.Length / 2]}, at most {asked[^1]}");
        Assert.IsGreaterThan(100, polls);
        Assert.AreEqual(0, ticks.Sum(tick => tick.Total.Allocations));
        Assert.IsInRange(1, 50, unasked[unasked.Length / 2]);
        Assert.IsInRange(400, 1000, unasked[^1]);
        Assert.IsInRange(1000, 100 * Core.Effort.Most, asked[^1]);
    }

    [TestMethod]
    public void NoStepTakesMoreThanTheEffortThatItCounts()
    {
        CountedCopy copy = new();
        List<(int Effort, long Il)> steps = [];

        copy.Twin(StepThroughTraffic)(effort =>
        {
            steps.Add((effort, new Tick(0, copy.Executed()).Total.Il));
            copy.Reset();
        });

        (int Effort, long Il) worst = steps.Skip(1).MaxBy(step => step.Il - (100 * step.Effort));
        Console.WriteLine($"{steps.Count} steps, up to an effort of {steps.Max(step => step.Effort)}; the tightest: {worst}");
        Assert.IsGreaterThan(25, steps.Max(step => step.Effort));
        Assert.IsLessThanOrEqualTo((100 * worst.Effort) + LookIl, worst.Il);
    }

    [TestMethod]
    public void NoTickThatServesAMasterPassesTheWorstCountWhileItPollsFlatOutAndTheConsoleStreams()
    {
        List<Tick> ticks = [];
        CountedCopy copy = new();
        int polls = copy.Twin(PollTheWorkout)(copy.Hits, (seconds, isBoot, wroteFlash) =>
        {
            if (seconds > 100 && !wroteFlash)
            {
                ticks.Add(new Tick(seconds, copy.Executed()));
            }
        });

        Tick worst = ticks.OrderByDescending(tick => tick.Total.Il).First(tick => tick.ByMethod().Where(each => s_classes.Contains(each.Method.Split('.')[0])).Sum(each => each.Counts.Il) > 3 * LookIl);
        Console.WriteLine($"{polls} polls: median {ticks.Select(tick => tick.Total.Il).Order().ElementAt(ticks.Count / 2)} IL, worst {ticks.Max(tick => tick.Total.Il)}, worst that serves {worst.Total.Il}");
        Assert.IsGreaterThan(1000, polls);
        Assert.IsLessThanOrEqualTo(5000, worst.Total.Il, string.Join(", ", worst.ByMethod().Select(each => $"{each.Method} {each.Counts.Il}")));
    }

    private static void StepThroughTraffic(Action<int> stepped)
    {
        Random random = new(4);
        ServerRig rig = new() { Room = () => random.Next(-2, Core.Effort.Most + 1), Stepped = stepped };
        for (int round = 0; round < 600; round++)
        {
            byte[] request = random.Next(4) == 0 ? Frames.WriteMany(new byte[2 * random.Next(1, 124)]) : Frames.Read(0, random.Next(40, 63));
            Array.ForEach([.. BusFuzzTests.Cut(random, [.. BusFuzzTests.Traffic(random, 1).Take(300 * random.Next(2)), .. request, .. new byte[random.Next(2)]]), [], [], [], []], rig.Tick);
        }
    }

    private static int PollTheWorkout(int[] hits, Action<double, bool, bool> tickEnded)
    {
        Simulation simulation = new(PollingTests.BusyWorkout(115_200) with { DurationSeconds = 200 });
        int asked = 0;
        Master master = new(simulation, fromSeconds: 95) { NextRequest = () => Frames.Read(0, 61, function: 3 + (asked++ % 2)) };
        _ = new TickMeter(simulation, hits, tickEnded);
        simulation.Run();
        return master.Polls.Count;
    }

    private static int Run(int[] hits, Action<double, bool, bool> tickEnded)
    {
        Simulation simulation = new(Modules.ThreeLfp(50, At.Amps(11, 6), At.Charger(12, 4, 14.4), At.Type(25, "stream 25"), At.Type(30, "set modbus.baud 115200")));
        Random random = new(3);
        Master master = new(simulation, AskedFromSeconds)
        {
            NextRequest = () => random.Next(6) switch
            {
                0 => Frames.Read(random.Next(70), random.Next(70)),
                1 => Frames.WriteMany(new byte[2 * random.Next(1, 50)]),
                _ => Frames.Read(0, 61),
            },
        };
        _ = new TickMeter(simulation, hits, tickEnded);
        simulation.Run();
        return master.Polls.Count;
    }
}
