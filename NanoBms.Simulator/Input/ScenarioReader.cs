using NanoBms.Simulator.Input.Profiles;
using NanoBms.Simulator.Input.Toml;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Input;

/// <summary>Reads a scenario's TOML.</summary>
internal static class ScenarioReader
{
    private const double SecondsPerYear = 366 * 86_400;

    private static readonly string[] SettingKeys = ["duration_s", "seed", "stage", "sensors", "commission", "setup", "uptime_s", "slowdown"];

    /// <param name="findProfile">It is also given the scenario's duration in seconds.</param>
    public static Scenario Read(TomlNode document, string name, Func<ProfileKeys, double, Profile> findProfile)
    {
        RefuseMisplacedSettings(document);
        TomlTable top = document.AsTable("", [.. SettingKeys, "module", "event"]);
        Scenario scenario = new()
        {
            Name = name,
            DurationSeconds = top.Require("duration_s", "60").AsNumber(0.001, SecondsPerYear),
            Seed = unchecked((int)(top["seed"]?.AsInteger(int.MinValue, uint.MaxValue) ?? 1)),
            Stage = top["stage"]?.AsWord<StageKind>() ?? StageKind.Synchronous,
            Sensors = top["sensors"]?.AsWord<SensorQuality>() ?? SensorQuality.Typical,
            Commission = top["commission"]?.AsBoolean() ?? true,
            Setup = [.. top["setup"]?.AsList("[\"set policy equal\"]").Select(ReadSetupLine) ?? []],
            UptimeSeconds = top["uptime_s"]?.AsNumber(0, 100 * SecondsPerYear) ?? 0,
            Slowdown = top["slowdown"]?.AsNumber(0.01, 1000) ?? 1,
            Modules = ReadModules(top["module"]?.AsList("[[module]]") ?? []),
        };
        EventReader events = new(scenario.Stage, keys => findProfile(keys, scenario.DurationSeconds));
        return scenario with { Events = [.. top["event"]?.AsList("[[event]]").SelectMany(node => ReadEvent(node, events)) ?? []] };
    }

    // A key added at the end of the file lands in the last table, where "unknown key" would puzzle.
    private static void RefuseMisplacedSettings(TomlNode document)
    {
        TomlNode? misplaced = (document.Value as TomlEntries)?.Values
            .Where(entry => entry.Key is "module" or "event")
            .SelectMany(entry => entry.Value as List<TomlNode> ?? [])
            .SelectMany(table => (table.Value as TomlEntries)?.Values ?? Enumerable.Empty<TomlNode>())
            .FirstOrDefault(entry => SettingKeys.Contains(entry.Key));
        if (misplaced is not null)
        {
            throw misplaced.Error("this key belongs to the whole scenario; move it above the first [[module]] or [[event]]");
        }
    }

    private static string ReadSetupLine(TomlNode node)
    {
        string line = node.AsText().TrimEnd('\r', '\n');
        return line.AsSpan().ContainsAny('\r', '\n') ? throw node.Error("this text has several lines; give each as an item of the list") : line;
    }

    private static List<ModuleSpec> ReadModules(IReadOnlyList<TomlNode> nodes) =>
        nodes.Count > Scenario.SlotCount
            ? throw nodes[Scenario.SlotCount].Error($"the board has {Scenario.SlotCount} slots; remove this module, or insert it in an event")
            : [.. nodes.Select(node => ModuleReader.Read(node.AsTable("[[module]]", ModuleReader.Keys)))];

    private static List<ScenarioEvent> ReadEvent(TomlNode node, EventReader events)
    {
        TomlTable table = node.AsTable("[[event]]", ["at_s", .. EventReader.Keys]);
        return events.Read(table, table.Require("at_s", "10").AsNumber(0, 100 * SecondsPerYear));
    }
}
