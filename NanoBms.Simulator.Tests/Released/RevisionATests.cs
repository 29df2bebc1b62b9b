using NanoBms.Simulator.Board;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Released;

/// <summary>On revision A the firmware's pins would work other switches: 4, 13 and 14 are its disconnects, 12 its charger switch, and 5 arms it.</summary>
[TestClass]
public sealed class RevisionATests
{
    [TestMethod]
    public void TheFirmwareNeverArmsItAndSaysWhy()
    {
        ScenarioEvent[] urgings = [At.Amps(0, 2), At.Charger(0, 5, 14.4), At.Type(10, "clear"), At.Type(12, "start"), new ButtonEvent(14), At.Type(20, "reboot"), At.Type(39, "status")];
        Scenario scenario = Modules.ThreeLfp(40, urgings) with { IsRevisionA = true };
        Simulation simulation = new(scenario);
        VirtualBoard board = simulation.Board;
        List<byte> console = [];
        simulation.ConsoleSent += console.AddRange;
        simulation.Sampled += row =>
        {
            Assert.IsTrue(row.LatchTripped, $"at {row.Seconds} s");
            Assert.IsFalse(board.Pins.IsAnyGateAsked || board.Pins.IsHigh[12] || board.Pins.IsHigh[14] || board.Pins.Duty[4] > 0, $"at {row.Seconds} s");
        };

        simulation.Run();

        Assert.AreEqual(0, board.Latch.Trips);
        Assert.IsEmpty(simulation.Processor.Crashes);
        Assert.Contains("lacks the parts of revision B", System.Text.Encoding.ASCII.GetString([.. console]));
    }
}
