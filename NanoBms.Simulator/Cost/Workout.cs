using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Cost;

/// <summary>What <c>nanobms cost</c> runs unless told otherwise: three modules and a panel at work, and for a third of the time all that makes a tick dear.</summary>
internal static class Workout
{
    private const double TickSeconds = 0.04;
    private const double SecondsPerLine = 1.92;

    // The controller spreads its slow work over this many ticks, so each line is typed once in each of them.
    private const int Turns = 8;

    // As often as the whole map can be read at 19200 baud, but for a drift through the turns.
    private const double SecondsPerPoll = 0.13;

    private static readonly byte[] ReadAllRegisters = [1, 3, 0, 0, 0, 61, 0x84, 0x1B];

    private static readonly string[] Lines =
        ["help", "status", "health", "get", "dump", "log", "faults", "get m1.capacity_ha", "stauts", "set m2.weight 1.5", "set bus.max_v 99", "version"];

    public static Scenario Scenario { get; } = new()
    {
        Name = "workout",
        DurationSeconds = 600,
        Modules = [Lfp(20, 0.8, 0.03), Lfp(14, 0.6, 0.06), new() { Chemistry = ModuleChemistry.Nmc, Cells = 4, CapacityAh = 10, Soc = 0.5, Ohms = 0.12 }],
        Events =
        [
            .. Enumerable.Range(1, 50).Select(step => new LoadEvent(step * 10.04, new CurrentLoad(2 + (step % 3 * 3)))),
            new ChargerEvent(0, new PanelSpec(22, 18, 4, 3.7)),
            new SunEvent(0, [0, 200, 220, 400], [1000, 1000, 400, 900]),
            new ConsoleEvent(100, "stream 25"),
            new RemoveEvent(110, 2),
            new InsertEvent(120, 2, Lfp(8, 0.7, 0.1)),
            new FaultEvent(160, FaultKind.SensorSilent, 1),
            new FaultEvent(170, FaultKind.SensorSilent, 1, Heal: true),
            .. from turn in Enumerable.Range(0, Turns)
               from line in Lines.Index()
               select new ConsoleEvent(105 + (((turn * Lines.Length) + line.Index) * SecondsPerLine) + (turn * TickSeconds), line.Item),
            .. Enumerable.Range(0, 1400).Select(poll => new Rs485Event(100 + (poll * SecondsPerPoll), ReadAllRegisters)),
            new ConsoleEvent(290, "stream off"),
            new ConsoleEvent(295, "save"),
            new LoadEvent(510, new NoLoad()),
            new ChargerEvent(520, new ChargerSpec(6, 14.4)),
        ],
    };

    private static ModuleSpec Lfp(double capacityAh, double soc, double ohms) =>
        new() { Chemistry = ModuleChemistry.Lfp, Cells = 4, CapacityAh = capacityAh, Soc = soc, Ohms = ohms };
}
