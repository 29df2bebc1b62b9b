using NanoBms.Core;
using NanoBms.Simulator.Cost;
using NanoBms.Simulator.Tests.Released;

namespace NanoBms.Simulator.Tests.Cost;

[TestClass]
public sealed class GrowthTests
{
    private const int SettleTicks = 2500;
    private const int CountedTicks = 1000;

    [TestMethod]
    public void EachFurtherModuleAddsTheSameToATickFrom3To30()
    {
        CountedCopy copy = new();
        int[] sizes = [3, 6, 12, 21, 30];
        long[] means = [.. sizes.Select(modules => MeanIl(copy, modules))];

        double perModule = (means[^1] - means[0]) / (double)(sizes[^1] - sizes[0]);
        Assert.IsGreaterThan(0, perModule);
        foreach ((int modules, long il) in sizes.Zip(means))
        {
            Assert.AreEqual(means[0] + (perModule * (modules - sizes[0])), il, 0.05 * il, $"{modules} modules");
        }
    }

    // The mean, because a median jumps from one kind of turn to another as the pack grows.
    private static long MeanIl(CountedCopy copy, int modules)
    {
        List<long> ticks = [];
        copy.Twin(Run)(modules, copy.Reset, () => ticks.Add(new Tick(0, copy.Executed()).Total.Il));
        long mean = ticks.Sum() / ticks.Count;
        Console.WriteLine($"{modules} modules: mean tick of Core {mean} IL, worst {ticks.Max()} IL");
        return mean;
    }

    private static void Run(int modules, Action start, Action finish)
    {
        using FakePack pack = new(modules);
        Controller controller = new(pack.Ports);
        TickTimer timer = new();
        for (long tick = 0; tick < SettleTicks + CountedTicks; tick++)
        {
            timer.Start(tick * TickTimer.PeriodMs, tick * TickTimer.PeriodMs * 1000);
            start();
            controller.Tick(timer);
            if (tick >= SettleTicks)
            {
                finish();
                Assert.AreEqual((modules, true), (controller.Pack.Outputs.RunningCount, controller.Pack.Safety.IsTrusted));
            }
        }
    }
}
