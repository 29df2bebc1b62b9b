using NanoBms.Core.Records;
using NanoBms.Simulator.Board;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Safety;

/// <summary>Each row of the fault table against what it guards, and then once more with that row switched off.</summary>
[TestClass]
public sealed class ProtectionTests
{
    private const double T = 12;

    private static readonly ModuleSpec[] s_triplets = [Nmc(20, 0.9, 0.05), Nmc(20, 0.9, 0.05), Nmc(20, 0.9, 0.05)];

    private static readonly Dictionary<string, Case> s_cases = new()
    {
        ["sensor-silent"] = new(Loaded(At.Fault(T, FaultKind.SensorSilent, 2)), OnlySlot2OffAt(T + 0.2)),
        ["sensor-clipped"] = new(Loaded(At.Fault(T, FaultKind.SensorClipped, 2)), OnlySlot2OffAt(T + 0.36), Without: Fault.OverCurrent | Fault.SensorFrozen),
        ["over-current"] = new(Loaded(At.Fault(T, FaultKind.BusShort)), AllOffAt(T + 1), Without: Fault.Kirchhoff | Fault.SensorClipped | Fault.Latch),
        ["kirchhoff"] = new(Loaded(At.Fault(T, FaultKind.SensorFrozen), At.Amps(T, 3)), AllOffAt(T + 1), Without: Fault.SensorFrozen),
        ["overload"] = new(Loaded(At.Amps(T - 1, 10), At.Amps(T, 17)) with { Modules = s_triplets, Setup = ["set bus.min_v 0"] }, OnlyLoadOffAt(T + 1.4)),
        ["back-feed"] = new(Loaded(At.Amps(T - 1, 0), At.Amps(T, -6)) with { Setup = Each("charge_a 0.5") }, OnlyLoadOffAt(T + 1)),
        ["bus-low"] = new(Loaded(At.Ohms(0, 10), At.Ohms(T, 1.5)) with { Setup = Each("discharge_a 1") }, OnlyLoadOffAt(T + 3), Without: Fault.LoadShort | Fault.Overload),
        ["empty"] = new(
            ThreeLfp(90, At.Amps(0, 2)) with { Modules = [Lfp(0.2, 0.08, 0.05)] },
            trace => trace[10].LoadAmps > 0 && trace.Rows.All(row => row.LoadAmps == 0 || row.Slots[0].Volts > 10),
            Without: Fault.Overload | Fault.BusLow),
        ["late"] = new(Loaded() with { Slowdown = 14, DurationSeconds = 40 }, trace => trace.Rows.All(row => !row.Slots[0].On)),
        ["latch"] = new(Loaded(At.Amps(T - 1, 0), At.Amps(T, -15), At.Amps(T + 0.01, 0)) with { Modules = s_triplets[..1] }, trace => trace[T + 0.08].Slots.All(slot => slot.Duty == 0)),
        ["i2c-jam"] = new(Loaded(At.Fault(T, FaultKind.I2cJam)), trace => trace[T + 1.2].Slots.All(slot => slot.Duty == 0)),
        ["sensor-frozen"] = new(Loaded(At.Fault(T, FaultKind.SensorFrozen, 2), At.Amps(T, 3)), OnlySlot2OffAt(T + 1.2)),
        ["sensor-offset"] = new(
            Loaded(At.Fault(T, FaultKind.SensorFrozen, 2), At.Type(T, "stop"), At.Type(T + 1, "start")),
            trace => trace.Between(T + 1, T + 8).All(row => !row.Slots[1].On),
            Without: Fault.SensorFrozen),
        ["stage-dead"] = new(Loaded(At.Fault(T, FaultKind.StageDead, 2)), trace => trace[T + 2].Slots[1].Duty == 0 && trace[T + 2].Slots[0].On),
        ["module-open"] = new(Loaded(At.Fault(T, FaultKind.ModuleOpen, 2)), trace => trace.Between(T + 1.5, T + 8).All(row => row.Slots[1].State == "fault")),
        ["wrong-voltage"] = new(Loaded() with { Modules = s_triplets, Setup = ["set m2.cells 3"] }, trace => trace.Rows.All(row => !row.Slots[1].On)),
        ["thermistor"] = new(Loaded(At.Fault(T, FaultKind.ThermistorOpen, 2)), OnlySlot2OffAt(T + 1)),
        ["hot"] = new(Loaded(new TemperatureEvent(T, 2, 63)), OnlySlot2OffAt(T + 1)),
        ["warm"] = new(Loaded(At.Amps(T, 11), new TemperatureEvent(T, 2, 57.5)), trace => trace.MeanAmps(2, T + 2, T + 8) is > 2.4 and < 2.7),
        ["hot-charge"] = new(Charging(new TemperatureEvent(T, 2, 48)), OnlySlot2Uncharged),
        ["cold-charge"] = new(Charging(new TemperatureEvent(T, 2, -0.5)), OnlySlot2Uncharged),
        ["cold"] = new(Loaded(new TemperatureEvent(T, 2, -22)), OnlySlot2OffAt(T + 1)),
        ["load-short"] = new(Loaded(At.Fault(T, FaultKind.LoadShort)), trace => trace.Simulation.Board.Reference!.LoadSwitch.Joules < 20, Without: Fault.Kirchhoff | Fault.BusLow),
        ["switches"] = new(Loaded(At.Fault(T, FaultKind.ExpanderSilent)), AllOffAt(T + 0.6)),
        ["wrong-label"] = new(
            new() { DurationSeconds = 500, Modules = [Lfp(3, 0.95, 0.05)], Setup = ["set m1.chemistry nmc"], Events = [At.Charger(0, 4, 18)] },
            trace => trace.Between(450, 500).All(row => !row.Slots[0].On)),
        ["no-charge"] = new(Charging(At.Fault(T, FaultKind.ModuleNoCharge, 2)), trace => trace.Between(T + 4, T + 8).All(row => row.Slots[1].On)),

        // The tapers have already stopped the current, and the sensor is already set up again: these rows only tell.
        ["over-voltage"] = new(Charging(At.Type(T, "set m2.max_cell_v 3.25")), trace => OnlySlot2Uncharged(trace) && trace.Pack.Slots[1].Faults.Active == Fault.OverVoltage),
        ["under-voltage"] = new(
            Loaded() with { Modules = [Lfp(20, 0.5, 0.03), Nmc(20, 0.02, 0.03)], Events = [At.Amps(T, 4)] },
            trace => Math.Abs(trace.MeanAmps(2, T + 1, T + 8)) < 0.03 && trace.Pack.Slots[1].Faults.Active == Fault.UnderVoltage),
        ["sensor-reset"] = new(
            Loaded(At.Fault(T, FaultKind.SensorReset, 2)),
            trace => Math.Abs(trace.MeanAmps(2, T, T + 8) - 2) < 0.05 && trace.Pack.Slots[1].Faults.Active == Fault.SensorReset),
    };

    public static IEnumerable<string> Names => s_cases.Keys;

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void ItGuardsWhatItShouldAndTheCheckFailsWithoutIt(string name)
    {
        Case guarded = s_cases[name];
        Fault fault = (Fault)(1 << Array.FindIndex(FaultRules.All, rule => rule.Name == name));

        Trace with = Run(guarded.Scenario, guarded.Without);
        Trace without = Run(guarded.Scenario, guarded.Without | fault);

        Assert.IsTrue(guarded.IsSafe(with), with.Console);
        Assert.Contains(name, with.Console);
        Assert.IsFalse(guarded.IsSafe(without), "The check passes with the protection off.");
    }

    /// <summary>No fault of the virtual board lifts the bus, so the test moves the PWM's register behind the firmware's back.</summary>
    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void ABusThatADutyOutOfControlLiftsIsSwitchedOff(bool isMuted)
    {
        Trace trace = Trace.Of(
            Loaded(At.Amps(0, 1)) with { Modules = s_triplets[..1], Setup = ["set bus.max_v 12"] },
            atBoot: controller => controller.Pack.Slots[0].Faults.Muted = controller.Pack.Safety.Muted = Fault.StageDead | (isMuted ? Fault.BusHigh : Fault.None),
            prepare: simulation => simulation.Sampled += row => simulation.Board.Pins.Duty[Wiring.Pwm[0]] = row.Seconds >= T && row.Slots[0].On ? 0.8 : simulation.Board.Pins.Duty[Wiring.Pwm[0]]);

        Assert.AreEqual(isMuted, trace.Between(T, T + 8).All(row => row.Slots[0].On), trace.Console);
    }

    /// <summary>The last two have tests of their own under Lifecycle and Storage.</summary>
    [TestMethod]
    public void EveryRowHasACase() =>
        CollectionAssert.AreEquivalent(FaultRules.All.Select(rule => rule.Name).ToArray(), (string[])[.. Names, "bus-high", "restarts", "storage"]);

    private static Trace Run(Scenario scenario, Fault muted) => Trace.Of(scenario, atBoot: controller =>
    {
        controller.Pack.Safety.Muted = muted;
        Array.ForEach(controller.Pack.Slots, slot => slot.Faults.Muted = muted);
    });

    private static Scenario Loaded(params ScenarioEvent[] events) => ThreeLfp(T + 8, [At.Amps(0, 6), .. events]);

    private static Scenario Charging(ScenarioEvent happening) => ThreeLfp(T + 8, At.Charger(0, 4, 14.6), happening);

    private static string[] Each(string setting) => [.. Enumerable.Range(1, 3).Select(slot => $"set m{slot}.{setting}")];

    private static Func<Trace, bool> OnlySlot2OffAt(double seconds) => trace => trace[T - 0.04].Slots[1].On && trace[seconds].Slots is [{ On: true }, { On: false }, { On: true }];

    private static Func<Trace, bool> AllOffAt(double seconds) => trace =>
        IsAnyOn(trace[T - 0.04]) && !IsAnyOn(trace[seconds]) && !trace.Between(T, seconds).Any(row => row.LatchTripped && row.Slots[0].Duty > 0);

    private static Func<Trace, bool> OnlyLoadOffAt(double seconds) => trace =>
        trace[T - 0.04].LoadVolts > 9 && trace.Between(seconds, seconds + 3).All(row => row.LoadAmps == 0 && row.Slots.All(slot => slot.On));

    private static bool IsAnyOn(Sample row) => row.Slots.Any(slot => slot.On);

    private static bool OnlySlot2Uncharged(Trace trace) => Math.Abs(trace.MeanAmps(2, T + 1.5, T + 8)) < 0.03 && trace.MeanAmps(1, T + 1.5, T + 8) < -1.9;

    /// <param name="Without">Another row that would step in first, and is off in both runs.</param>
    private sealed record Case(Scenario Scenario, Func<Trace, bool> IsSafe, Fault Without = Fault.None);
}
