using NanoBms.Proof;
using NanoBms.Simulator.Cost;
using NanoBms.Simulator.Running;

namespace NanoBms.Simulator.Tests.Replay;

[TestClass]
public sealed class LiveHeapTests
{
    // The sizes are those by which GC.Run's result falls on a 32-bit nanoCLR.
    [TestMethod]
    public void ObjectsHaveTheInterpretersSizesAndCountOnce()
    {
        int statics = LiveHeap.Bytes(new object()) - 12;
        byte[] bytes = new byte[100];

        Assert.AreEqual(120, LiveHeap.Bytes(bytes) - statics);
        Assert.AreEqual(60 + 120, LiveHeap.Bytes(new object?[] { bytes, bytes, null }) - statics);
        Assert.AreEqual(36 + 120, LiveHeap.Bytes(new Holder(bytes, 1)) - statics);
        Assert.AreEqual(48, LiveHeap.Bytes(new string('x', 30)) - statics);
    }

    [TestMethod]
    public void TheFirmwaresObjectsStayUnderTheLimitThroughTheWorkout()
    {
        Simulation simulation = new(Workout.Scenario);
        int mostBytes = 0;
        simulation.Sampled += sample =>
        {
            if (sample.Seconds % 5 == 0 && simulation.Processor.Controller is { } controller)
            {
                mostBytes = Math.Max(mostBytes, LiveHeap.Bytes(controller));
            }
        };

        simulation.Run();

        Console.WriteLine($"most live objects {mostBytes} bytes\n{string.Join('\n', LiveHeap.Table(simulation.Processor.Controller!).Take(25))}");
        Assert.IsInRange(1, WeekProof.MostLiveBytes, mostBytes);
    }

    private sealed record Holder(byte[] Bytes, int Number);
}
