using NanoBms.Simulator.Input.Profiles;
using NanoBms.Simulator.Input.Toml;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Input;

/// <summary>Reads the keys of an <c>[[event]]</c>.</summary>
/// <param name="findProfile">Gives the profile that a <c>profile</c> key names.</param>
internal sealed class EventReader(StageKind stage, Func<ProfileKeys, Profile> findProfile)
{
    private enum InputPart
    {
        Charger = FaultEvent.ChargerStage,
        Source = FaultEvent.SourceSensor,
    }

    public static string[] Keys { get; } =
        ["load", "charger", "sun", "remove", "insert", "temperature", "console", "power_cycle", "button", "fault", "heal"];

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
        "load" => new LoadEvent(atSeconds, LoadReader.Read(node, findProfile)),
        "charger" => ReadCharger(node, atSeconds),
        "sun" => SourceReader.ReadSun(node, atSeconds, findProfile),
        "remove" => new RemoveEvent(atSeconds, ReadSlot(node, 1)),
        "insert" => ReadInsert(node, atSeconds),
        "temperature" => ReadTemperature(node, atSeconds),
        "console" => new ConsoleEvent(atSeconds, node.AsText()),
        "power_cycle" => node.AsBoolean() ? new PowerCycleEvent(atSeconds) : null,
        "button" when node.Value is double => new ButtonEvent(atSeconds, node.AsNumber(0.01, 3600)),
        "button" => node.AsBoolean() ? new ButtonEvent(atSeconds) : null,
        _ => ReadFault(node, atSeconds),
    };

    private ChargerEvent ReadCharger(TomlNode node, double atSeconds)
    {
        SourceSpec? source = SourceReader.Read(node);
        if (source is not null)
        {
            RequireReferenceBoard(node, "charger input");
        }

        return new ChargerEvent(atSeconds, source);
    }

    private FaultEvent ReadFault(TomlNode node, double atSeconds)
    {
        TomlTable table = node.AsTable("{ kind = \"sensor-silent\", slot = 1 }", "kind", "slot");
        FaultKind kind = table.Require("kind", "\"sensor-silent\"").AsWord<FaultKind>();
        if (kind is FaultKind.ThermistorOpen or FaultKind.ThermistorShort or FaultKind.ExpanderSilent)
        {
            RequireReferenceBoard(node, kind == FaultKind.ExpanderSilent ? "expander" : "thermistors");
        }

        bool needsNoSlot = kind is FaultKind.I2cJam or FaultKind.BusShort or FaultKind.LoadShort or FaultKind.ExpanderSilent
            or FaultKind.FirmwareHang or FaultKind.FirmwareException;
        int slot = needsNoSlot && table["slot"] is null ? 0 : ReadFaultSlot(table.Require("slot", "1"), kind);
        return new FaultEvent(atSeconds, kind, slot, Heal: node.Key == "heal");
    }

    private int ReadFaultSlot(TomlNode node, FaultKind kind)
    {
        if (node.Value is not string word || Numbers.IsNumber(word))
        {
            return ReadSlot(node, 0);
        }

        InputPart part = node.AsWord<InputPart>();
        RequireReferenceBoard(node, "charger input");
        return kind <= FaultKind.SensorClipped || (kind == FaultKind.StageDead && part == InputPart.Charger)
            ? (int)part
            : throw node.Error("this kind of fault cannot happen there; \"charger\" takes stage-dead and the sensors' kinds, and \"source\" the sensors' kinds");
    }

    private void RequireReferenceBoard(TomlNode node, string part)
    {
        if (stage != StageKind.Synchronous)
        {
            throw node.Error($"the bench board has no {part}; set stage = \"synchronous\"");
        }
    }
}
