using NanoBms.Simulator.Input;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Plots;

/// <summary>Chooses the events that a plot marks, and words them for its key.</summary>
internal static class EventMarks
{
    private const int MostMarks = 24;

    // Marks any closer would cover each other's numbers.
    private const int MarksAcross = 32;

    public static List<Mark> Of(Scenario scenario)
    {
        ScenarioEvent[] events = [.. scenario.Events.Where(e => e.AtSeconds <= scenario.DurationSeconds).OrderBy(e => e.AtSeconds)];
        List<Mark> marks = Gather(events, scenario.DurationSeconds);

        // The curves show the load and the sun in any case.
        return marks.Count <= MostMarks ? marks : [.. Gather([.. events.Where(e => e is not (LoadEvent or SunEvent))], scenario.DurationSeconds).Take(MostMarks)];
    }

    private static List<Mark> Gather(ScenarioEvent[] events, double durationSeconds)
    {
        List<List<ScenarioEvent>> groups = [];
        foreach (ScenarioEvent happening in events)
        {
            if (groups is [] || happening.AtSeconds - groups[^1][0].AtSeconds >= durationSeconds / MarksAcross)
            {
                groups.Add([]);
            }

            groups[^1].Add(happening);
        }

        static string Joint(List<ScenarioEvent> group, int at) => at == 0 ? "" : group[at].AtSeconds > group[at - 1].AtSeconds ? "; then " : "; ";
        return groups.ConvertAll(group => new Mark(group[0].AtSeconds, string.Concat(group.Take(MostMarks).Select((each, at) => Joint(group, at) + Describe(each)))));
    }

    private static string Describe(ScenarioEvent happening) => happening switch
    {
        LoadEvent load => Describe(load.Load) + (load.Load.RippleHertz > 0 ? $" at {load.Load.RippleHertz:0.#} Hz" : ""),
        ChargerEvent { Charger: ChargerSpec charger } => $"charger {charger.Amps:0.##} A, {charger.Volts:0.##} V",
        ChargerEvent { Charger: PanelSpec panel } => $"panel {panel.Vmp * panel.Imp:0} W",
        ChargerEvent => "source gone",
        SunEvent { WattsPerSquareMetre: [var sun] } => $"sun {sun:0} W/m\u00B2",
        SunEvent => "sun profile",
        RemoveEvent remove => $"slot {remove.Slot} pulled",
        InsertEvent insert => $"slot {insert.Slot} filled",
        LabelEvent label => $"slot {label.Slot} labelled",
        TemperatureEvent temperature => $"{temperature.Celsius:0.#} \u00B0C{Place(temperature.Slot)}",
        ConsoleEvent console => Wording.Quote(console.Line),
        PowerCycleEvent => "power cycle",
        ButtonEvent => "button",
        FaultEvent fault => $"{Wording.Kebab(fault.Kind)}{Place(fault.Slot)}{(fault.Heal ? " healed" : "")}",
        _ => "event",
    };

    private static string Describe(LoadSpec load) => load switch
    {
        ResistorLoad resistor => $"load {resistor.Ohms:0.##} \u03A9",
        CurrentLoad current => $"load {current.Amps:0.##} A",
        PowerLoad power => $"load {power.Watts:0.#} W",
        ProfileLoad profile => $"load {profile.Name}",
        _ => "no load",
    };

    private static string Place(int slot) => slot switch
    {
        0 => "",
        FaultEvent.ChargerStage => " in the charger",
        FaultEvent.SourceSensor => " at the source",
        _ => $" in slot {slot}",
    };
}
