using NanoBms.Simulator.Input;

namespace NanoBms.Simulator.Grading;

/// <summary>Refuses a log that the gauge would misread in silence.</summary>
internal static class LogChecks
{
    public const string SignFlag = "--charge-positive";

    // In capacities an hour.
    private const double LeastStepRate = 0.02;
    private const double MostRate = 200;

    public static void Refuse(IReadOnlyList<Reading> rows, ModuleLabel label, bool isChargePositive, Place file)
    {
        double[] volts = [.. rows.Select(row => row.Volts).Where(value => value != 0).Order()];
        double usualVolts = volts.Length == 0 ? 0 : volts[volts.Length / 2];
        if (!IsUsual(label, usualVolts))
        {
            string[] fitting = [.. ModuleLabel.Chemistries.SelectMany(chemistry => Enumerable.Range(1, 1000).Select(cells => label with { Chemistry = chemistry, Cells = cells })
                .Where(other => IsUsual(other, usualVolts)).Take(1)).Select(other => $"{other.Cells} x {other.Chemistry.Name}")];
            throw file.Error(
                $"the voltage is mostly near {usualVolts:0.##} V, where {label.Cells} x {label.Chemistry.Name} runs from {label.Cells * label.Chemistry.MinCellVolts:0.##} to " +
                $"{label.Cells * label.Chemistry.MaxCellVolts:0.##} V; check --chemistry, --cells and --volts-column{(fitting.Length > 0 ? $" ({Wording.OneOf(fitting)} would fit)" : "")}");
        }

        double mostAmps = rows.Max(row => Math.Abs(row.Amps));
        if (mostAmps > MostRate * label.CapacityAh)
        {
            throw file.Error($"{mostAmps:0.#} A would empty {label.CapacityAh:0.###} Ah in seconds; check --capacity-ah, and name the current's unit in its header, as in \"current (mA)\"");
        }

        if (IsSignWrong(rows, label))
        {
            throw file.Error(isChargePositive
                ? $"the voltage falls as the current rises, so positive discharges here; leave out {SignFlag}"
                : $"the voltage rises with the current, so positive charges here; add {SignFlag}");
        }
    }

    private static bool IsUsual(ModuleLabel label, double volts) => volts > 0.95 * label.Cells * label.Chemistry.MinCellVolts && volts < 1.04 * label.Cells * label.Chemistry.MaxCellVolts;

    /// <summary>By the steps of the current. Where it has none, by the way that the voltage went.</summary>
    private static bool IsSignWrong(IReadOnlyList<Reading> rows, ModuleLabel label)
    {
        Reading[] sound = [.. rows.Where(row => label.CouldShow(row.Volts))];
        double[] products = [.. sound.Zip(sound.Skip(1))
            .Where(pair => Math.Abs(pair.Second.Amps - pair.First.Amps) > LeastStepRate * label.CapacityAh)
            .Select(pair => (pair.Second.Volts - pair.First.Volts) * (pair.Second.Amps - pair.First.Amps))];
        if (products.Any(product => product != 0))
        {
            return products.Sum() > 0.5 * products.Sum(Math.Abs);
        }

        double givenAh = sound.Zip(sound.Skip(1)).Sum(pair => pair.Second.Amps * (pair.Second.Seconds - pair.First.Seconds)) / 3600;
        return Math.Abs(givenAh) > 0.2 * label.CapacityAh && Math.Sign(givenAh) * (sound[^1].Volts - sound[0].Volts) > 0.05 * label.Cells;
    }
}
