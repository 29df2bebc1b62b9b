using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps;

/// <summary>The LP's optimum for equal shares on the reference board, from the circuit's true parameters.</summary>
internal static class Optimum
{
    public const double MaxDuty = 1000.0 / 1024;
    public const double MaxBusVolts = 17;

    public static double BusVolts(IReadOnlyList<(double SourceVolts, double Ohms)> modules, double busAmps) =>
        Math.Min(MaxBusVolts, modules.Min(module =>
            (MaxDuty * module.SourceVolts) - SynchronousStage.DropVolts(busAmps / modules.Count, MaxDuty, module.SourceVolts, module.Ohms)));

    /// <summary>For modules that have rested.</summary>
    public static double BusVolts(IEnumerable<ModuleSpec> modules, double busAmps) =>
        BusVolts([.. modules.Select(module => (new BatteryModule(module).SourceVolts, module.Ohms))], busAmps);

    /// <summary>For the row's load, less a charger's constant current.</summary>
    public static double BusVolts(Sample row, double chargerAmps)
    {
        List<(double, double)> modules = [.. row.Slots.Select(slot => (slot.SourceVolts ?? 0, slot.Ohms ?? 0))];
        Load load = new(row.Load, 0);
        double volts = row.BusVolts;
        for (int round = 0; round < 20; round++)
        {
            volts = BusVolts(modules, load.AmpsAt(volts) - chargerAmps);
        }

        return volts;
    }
}
