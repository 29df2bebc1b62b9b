using NanoBms.Core.LedAndButton;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Lifecycle;

[TestClass]
public class LedAndButtonTests
{
    private const int TicksPerStep = StatusLed.StepMs / 40;

    [TestMethod]
    public void TheLedShowsEachStateAsTheDocsDrawIt()
    {
        Scenario pack = Modules.ThreeLfp(26);
        AssertPattern("Running", pack);
        AssertPattern("Charging", pack with { Events = [At.Charger(11, 3, 14.2)] });
        AssertPattern("Running, with a fault", pack with { Events = [At.Fault(11, FaultKind.ThermistorOpen, 1)] });
        AssertPattern("Off: stopped, starting or waiting", pack with { Events = [At.Type(11, "stop")] });
        AssertPattern("Off, with a fault", pack with { Events = [At.Fault(11, FaultKind.SensorSilent)] });
        AssertPattern("Not configured", pack with { Commission = false });
    }

    [TestMethod]
    public void AQuarterOfASecondOnTheButtonIsNeverMissed()
    {
        // Under a binding limit, a stream and flash writes, and at every phase of the LED's pattern.
        const int Presses = 100;
        Trace trace = Trace.Of(Modules.ThreeLfp(
            14 + (0.53 * Presses) + 1,
            [At.Amps(0, 8), At.Type(10, "stream 25"), .. Enumerable.Range(0, Presses).Select(press => new ButtonEvent(14 + (0.53 * press)) { HeldSeconds = 0.25 }),
                .. Enumerable.Range(0, 20).Select(save => At.Type(15 + (2.3 * save), $"set m1.weight {2 + save}\rsave"))]) with
        { Setup = ["set m1.discharge_a 1"] });

        Assert.AreEqual(Presses, trace.Pack.Orders.Clears);
    }

    [TestMethod]
    public void ALongPressSwitchesTheBoardOffAndAShortOneWakesIt()
    {
        Scenario scenario = Modules.ThreeLfp(20, At.Amps(0, 2), new ButtonEvent(10) { HeldSeconds = 4 });
        Assert.IsFalse(Trace.Of(scenario).Simulation.Board.IsPowered);

        Trace woken = Trace.Of(scenario with { DurationSeconds = 36, Events = [.. scenario.Events, new ButtonEvent(28), At.Type(34, "log")] });
        Assert.AreEqual(2, woken[35].LoadAmps, 0.01);
        Assert.Contains("power off, on command", woken.Console);
    }

    private static void AssertPattern(string meaning, Scenario scenario)
    {
        Simulation simulation = new(scenario);
        List<bool> lit = [];
        simulation.Sampled += _ => lit.Add(simulation.Board.Pins.IsLedLit);
        simulation.Run();

        string seen = string.Concat(lit.TakeLast(2 * StatusLed.Steps * TicksPerStep).Chunk(TicksPerStep).Select(step => step[0] ? '#' : '.'));
        string row = File.ReadLines(Repository.PathOf("docs/console.md")).Single(line => line.EndsWith($"` | {meaning} |", StringComparison.Ordinal));
        Assert.HasCount(StatusLed.Steps, row.Split('`')[1]);
        Assert.Contains(row.Split('`')[1], seen, meaning);
    }
}
