using NanoBms.Core.Records;
using NanoBms.Simulator.Board;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.SerialConsole;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Storage;

/// <summary>The counts that docs/storage.md rests on.</summary>
[TestClass]
public class FlashWearTests
{
    public TestContext TestContext { get; set; } = null!;

    [TestMethod]
    public void ADayOfEndlessFaultsAndSwapsStaysWithinTheBudgets()
    {
        Desk desk = Desk.Configured();
        desk.Writes.Clear();
        for (int step = 0; step < 86_400 / 4; step++)
        {
            desk.Pack.Events.Post(EventKind.Fault, 1, "hot");
            desk.Pack.Slots[0].Gauge.HasSoc ^= true;
            desk.Run(4 * Desk.TicksPerSecond);
            desk.TakeSent();
        }

        int gauges = desk.Writes.Count(write => write.Name[0] == 'g');
        int logs = desk.Writes.Count(write => write.Name[0] == 'l');
        TestContext.WriteLine($"{gauges} writes of the gauges and {logs} of the log; the largest has {desk.Writes.Max(write => write.Content.Length)} bytes.");
        Assert.IsInRange(700, 726, gauges);
        Assert.IsInRange(96, 112, logs);
        Assert.IsTrue(desk.Writes.Zip(desk.Writes.Skip(1)).All(pair => pair.Second.Seconds - pair.First.Seconds > 0.999));
    }

    [TestMethod]
    [DataRow(0.0, 0, 0)]
    [DataRow(12.0, 9, 10)]
    public void GaugesAreWrittenEveryTwoMinutesAtMostAndNeverAtRest(double loadAmps, int least, int most)
    {
        FlashDrive drive = new();
        Simulation simulation = new(Modules.ThreeLfp(1500, At.Amps(11, loadAmps / 2), At.Amps(12, loadAmps)) with
        {
            Modules = [Modules.Lfp(10, 0.9, 0.03), Modules.Lfp(10, 0.9, 0.06), Modules.Lfp(10, 0.9, 0.1)],
        }, drive);
        int writes = 0;
        drive.Written += _ => writes += simulation.Board.Now > 300 * Microseconds.PerSecond ? 1 : 0;
        simulation.Run();
        Assert.IsInRange(least, most, writes);
    }

    [TestMethod]
    public void NoWriteOfTheBoardsOwnFallsIntoAJoin()
    {
        FlashDrive drive = new();
        Simulation simulation = new(Modules.ThreeLfp(40, At.Amps(11, 6), At.Fault(14, FaultKind.ThermistorOpen, 2), At.Heal(16, FaultKind.ThermistorOpen, 2)), drive);
        List<SlotState> states = [];
        drive.Written += _ => states.AddRange(simulation.Processor.Controller?.Pack.Slots.Select(slot => slot.Status.State) ?? []);
        simulation.Run();
        Assert.Contains(SlotState.Fault, states);
        Assert.IsFalse(states.Exists(state => state is SlotState.Connecting or SlotState.Joining));
    }
}
