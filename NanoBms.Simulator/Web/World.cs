using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Web;

/// <summary>What a person beside the simulated board would know without asking it.</summary>
/// <param name="Sun">In W/m².</param>
/// <param name="Modules">One for each slot; null where it is empty.</param>
internal sealed record World(bool IsReferenceBoard, double LoadWatts, World.SourceLabel? Source, double Sun, World.Module?[] Modules)
{
    public static World Of(PowerCircuit circuit, Sample sample, StageKind stage) => new(
        stage == StageKind.Synchronous,
        sample.Load is PowerLoad load ? load.Watts : sample.LoadVolts * sample.LoadAmps,
        circuit.Source?.Spec switch
        {
            PanelSpec panel => new SourceLabel(IsPanel: true, panel.Vmp, panel.Imp),
            ChargerSpec charger => new SourceLabel(IsPanel: false, charger.Volts, charger.Amps),
            _ => null,
        },
        circuit.Sun.At(sample.Seconds),
        [.. circuit.Stages.Select(slot => slot.Module is { } module ? Of(module) : null)]);

    private static Module Of(BatteryModule module) =>
        new(module.Spec.ChemistryName, module.Spec.Cells, module.Spec.CapacityAh, module.Spec.Volts, module.Spec.Ohms, module.Soc, module.Celsius);

    internal sealed record SourceLabel(bool IsPanel, double Volts, double Amps);

    /// <param name="Volts">A supply's.</param>
    /// <param name="Soc">Null for a supply.</param>
    internal sealed record Module(string Chemistry, int Cells, double CapacityAh, double Volts, double Ohms, double? Soc, double Celsius);
}
