using NanoBms.Simulator.Cost;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Proof;

/// <summary>A new board is set up by hand, with mistakes, and must remember it all through a reboot and a power cut.</summary>
internal static class Dialogue
{
    private const double SecondsPerLine = 4;

    private static readonly string[] Lines =
    [
        "version", "help", "status", "get", "start", "set board reference",
        "set m1.chemistry LiFePO4", "set m1.cells 4s1p", "set m1.capacity_ah 1,200", "set m1.capacity_ah 2200 mAh", "set m1.capacity_ah 20",
        "SET M2.Chemistry LFP", "set m2.cells=4", "  set\tm2.capacity_ah   14.0  ",
        "set m3.chemistry lead acid", "set m3.chemistry li-ion", "set m3.cells 4", "set m3.capacity_ah 1e1", "set m3.capacity_ah 10",
        "set policy soc", "save", "status", "stream 5", "stream off",
        "set bus.max_v NaN", "set bus.max_v 1e400", "set bus.max_v -0", "set bus.max_v 14,5", "set m1.cells 99999999999", "set m1.weight .125",
        "set polcy equal", "set policy eqal", "stauts", "get m9.cells", "", "# a comment", "get grüße\0", "gex\bt policy", new string('x', 1000),
        "help soc", "help (full duty)", "help wrong-label", "help m2", "help kirchoff", "help banana", "help 4s", "help +-", "soc 1 0.9", "load off", "load on",

        // As a port that echoes would send them, and a script that repeats itself.
        "version\nversion\n\nNanoBms 0.1.0\n\nok\n", "clear\nclear\nclear",
        "health", "soc 1 80", "eject 2", "status", "stop", "faults", "start", "clear", "calibrate", "log", "dump", "save", "reboot",
        "status", "defaults", "dump",
    ];

    private static readonly double CutAt = (Lines.Length + 1) * SecondsPerLine;

    public static Scenario Scenario { get; } = new()
    {
        Name = "dialogue",
        DurationSeconds = CutAt + 30,
        Commission = false,
        Modules = Workout.Scenario.Modules,
        Events =
        [
            new LoadEvent(0, new ResistorLoad(4)),
            .. Lines.Select((line, index) => new ConsoleEvent((index + 1) * SecondsPerLine, line)),
            new PowerCycleEvent(CutAt),
            new ConsoleEvent(CutAt + 15, "dump"),
            new ConsoleEvent(CutAt + 20, "log"),
            new ConsoleEvent(CutAt + 25, "status"),
        ],
    };
}
