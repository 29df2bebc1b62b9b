using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Running;

/// <summary>The events that need no board: they change a pack that is wired straight together just the same.</summary>
internal static class CircuitEvents
{
    public static void Fill(this PowerCircuit circuit, IReadOnlyList<ModuleSpec> modules)
    {
        for (int slot = 0; slot < modules.Count; slot++)
        {
            circuit.Stages[slot].Module = new BatteryModule(modules[slot]);
        }
    }

    public static void Apply(this PowerCircuit circuit, ScenarioEvent happening, double seconds)
    {
        switch (happening)
        {
            case LoadEvent load:
                circuit.Load = new Load(load.Load, seconds);
                break;
            case ChargerEvent charger:
                circuit.Source = Source.Of(charger.Charger);
                break;
            case SunEvent sun:
                circuit.Sun = new Course(sun.Seconds, sun.WattsPerSquareMetre, seconds);
                break;
            case RemoveEvent remove:
                circuit.Stages[remove.Slot - 1].Module = null;
                break;
            case InsertEvent insert:
                circuit.Stages[insert.Slot - 1].Module = new BatteryModule(insert.Module);
                break;
            case TemperatureEvent temperature:
                circuit.ModulesAt(temperature.Slot).ForEach(module => module.Celsius = temperature.Celsius);
                break;
            case FaultEvent { Kind: FaultKind.ModuleOpen } open:
                circuit.ModulesAt(open.Slot).ForEach(module => module.IsOpen = !open.Heal);
                break;
            case FaultEvent { Kind: FaultKind.ModuleNoCharge } barred:
                circuit.ModulesAt(barred.Slot).ForEach(module => module.IsChargeBarred = !barred.Heal);
                break;
            case FaultEvent { Kind: FaultKind.BusShort } shorted:
                circuit.IsShorted = !shorted.Heal;
                break;
            case FaultEvent { Kind: FaultKind.LoadShort } shorted:
                circuit.IsLoadShorted = !shorted.Heal;
                break;
        }
    }

    /// <summary>The indices that a slot number means: 0 is all of them.</summary>
    public static IEnumerable<int> Indices(int slotNumber) => slotNumber == 0 ? Enumerable.Range(0, Scenario.SlotCount) : [slotNumber - 1];

    private static List<BatteryModule> ModulesAt(this PowerCircuit circuit, int slotNumber) =>
        [.. Indices(slotNumber).Select(slot => circuit.Stages[slot].Module).OfType<BatteryModule>()];
}
