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
