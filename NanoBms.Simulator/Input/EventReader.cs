using NanoBms.Simulator.Input.Profiles;
using NanoBms.Simulator.Input.Toml;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Input;

/// <summary>Reads the keys of an <c>[[event]]</c>.</summary>
/// <param name="findProfile">Gives the profile that a <c>profile</c> key names.</param>
internal sealed class EventReader(StageKind stage, Func<string, Profile> findProfile)
{
    private const double MaxAmps = 1000;

    public static string[] Keys { get; } =
        ["load", "charger", "remove", "insert", "temperature", "console", "power_cycle", "button", "fault", "heal"];

    /// <summary>One event for each key, in the order written.</summary>
    public List<ScenarioEvent> Read(TomlTable table, double atSeconds)
    {
        List<TomlNode> entries = [.. table.Entries.Where(entry => Keys.Contains(entry.Key))];
        return entries.Count == 0
            ? throw table.Node.Error($"nothing happens; add {Wording.OneOf(Keys)}")
            : [.. entries.Select(entry => Read(entry, atSeconds)).OfType<ScenarioEvent>()];
    }

    private static int ReadSlot(TomlNode node, int lowest) => (int)node.AsInteger(lowest, Scenario.SlotCount);

    private static InsertEvent ReadInsert(TomlNode node, double atSeconds)
    {
        TomlTable table = node.AsTable("{ slot = 2, chemistry = \"supply\", volts = 12, ohms = 0.1 }", ["slot", .. ModuleReader.Keys]);
        return new InsertEvent(atSeconds, ReadSlot(table.Require("slot", "2"), 1), ModuleReader.Read(table));
    }

    private static TemperatureEvent ReadTemperature(TomlNode node, double atSeconds)
    {
        TomlTable table = node.AsTable("{ slot = 1, celsius = 40 }", "slot", "celsius");
        return new TemperatureEvent(atSeconds, ReadSlot(table.Require("slot", "1"), 0), table.Require("celsius", "40").AsNumber(-100, 300));
    }

    private ScenarioEvent? Read(TomlNode node, double atSeconds) => node.Key switch
    {
        "load" => new LoadEvent(atSeconds, ReadLoad(node)),
        "charger" => new ChargerEvent(atSeconds, ReadCharger(node)),
        "remove" => new RemoveEvent(atSeconds, ReadSlot(node, 1)),
        "insert" => ReadInsert(node, atSeconds),
        "temperature" => ReadTemperature(node, atSeconds),
        "console" => new ConsoleEvent(atSeconds, node.AsText()),
        "power_cycle" => node.AsBoolean() ? new PowerCycleEvent(atSeconds) : null,
        "button" => node.AsBoolean() ? new ButtonEvent(atSeconds) : null,
        _ => ReadFault(node, atSeconds),
    };

    private LoadSpec ReadLoad(TomlNode node)
    {
        TomlTable table = node.AsTable("{ ohms = 4 }, { amps = 3 } or {}", "ohms", "amps", "watts", "profile", "scale");
        if (table["scale"] is { } scale && table["profile"] is null)
        {
            throw scale.Error("only a profile has a scale; add profile = \"file.csv\" or remove this key");
        }

        return table.Entries.Where(entry => entry.Key != "scale").ToList() switch
        {
            [] => new NoLoad(),
            [{ Key: "ohms" } ohms] => new ResistorLoad(ohms.AsNumber(0.001, 1e9)),
            [{ Key: "amps" } amps] => new CurrentLoad(amps.AsNumber(-MaxAmps, MaxAmps)),
            [{ Key: "watts" } watts] => new PowerLoad(watts.AsNumber(0, 100_000)),
            [var profile] => ReadProfile(profile, table["scale"]?.AsNumber(-1000, 1000) ?? 1),
            [var first, var second, ..] => throw second.Error($"this load already has {first.Key}; give one of ohms, amps, watts or profile"),
        };
    }

    private ProfileLoad ReadProfile(TomlNode node, double scale)
    {
        string name = node.AsText();
        try
        {
            Profile profile = findProfile(name);
            return new ProfileLoad(profile.Seconds, profile.Values, scale);
        }
        catch (InputException e)
        {
            throw node.Error(e.Message);
        }
    }

    private ChargerSpec? ReadCharger(TomlNode node)
    {
        TomlTable table = node.AsTable("{ amps = 6, volts = 14.2 } or {}", "amps", "volts");
        if (table.Entries.Count == 0)
        {
            return null;
        }

        RequireReferenceBoard(node, "charger input");
        return new ChargerSpec(table.Require("amps", "6").AsNumber(0, MaxAmps), table.Require("volts", "14.2").AsNumber(0, ModuleReader.MaxVolts));
    }

    private FaultEvent ReadFault(TomlNode node, double atSeconds)
    {
        TomlTable table = node.AsTable("{ kind = \"sensor-silent\", slot = 1 }", "kind", "slot");
        FaultKind kind = table.Require("kind", "\"sensor-silent\"").AsWord<FaultKind>();
        if (kind is FaultKind.ThermistorOpen or FaultKind.ThermistorShort)
        {
            RequireReferenceBoard(node, "thermistors");
        }

        bool needsNoSlot = kind is FaultKind.I2cJam or FaultKind.BusShort or FaultKind.FirmwareHang or FaultKind.FirmwareException;
        int slot = needsNoSlot && table["slot"] is null ? 0 : ReadSlot(table.Require("slot", "1"), 0);
        return new FaultEvent(atSeconds, kind, slot, Heal: node.Key == "heal");
    }

    private void RequireReferenceBoard(TomlNode node, string part)
    {
        if (stage != StageKind.Synchronous)
        {
            throw node.Error($"the bench board has no {part}; set stage = \"synchronous\"");
        }
    }
}
