namespace NanoBms.Core.Settings;

/// <summary>
/// Every setting. Parsing, help, storage, `dump` and the reference in docs/console.md all come from here.
/// The order is that of a dump: no row can contradict the defaults of those below it.
/// </summary>
internal static class SettingTable
{
    /// <summary>The first rows are the pack's, and the rest each slot's.</summary>
    public const int PackRows = 10;

    private const Traits Pack = Traits.None;
    private const Traits Slot = Traits.PerSlot;
    private const Traits Label = Traits.Label;
    private const Traits Auto = Traits.Auto;

    // A number: key, name, traits, min, max, default, unit, meaning. The flash stores a choice by its place: add new ones at the end.
    public static readonly Setting[] Rows =
    {
        new(SettingKey.Board, "board", Pack | Label, "reference|bench", Setting.Blank, "the hardware that this runs on"),
        new(SettingKey.Policy, "policy", Pack, "equal|soc|energy|manual", 2, "how the current is shared"),
        new(SettingKey.MinBusVolts, "bus.min_v", Pack | Auto, 0f, 16f, 0f, "V", "a module that cannot hold this waits"),
        new(SettingKey.MaxBusVolts, "bus.max_v", Pack, 1f, 17.5f, 17f, "V", "the bus is held at or under this"),
        new(SettingKey.VoltsGain, "bus.volts_gain", Pack, 0.98f, 1.02f, 1f, "", "true volts per measured volt"),
        new(SettingKey.BusAmpsGain, "bus.amps_gain", Pack, 0.9f, 1.1f, 1f, "", "true amps per measured amp"),
        new(SettingKey.Echo, "echo", Pack, "off|on", 1, "send back what is typed"),
        new(SettingKey.MaxSourceAmps, "charger.max_a", Pack, 0f, 8f, 8f, "A", "the most drawn from the source"),
        new(SettingKey.MinSourceVolts, "charger.min_v", Pack, 0f, 26f, 0f, "V", "the source is not pulled under this"),
        new(SettingKey.ResumePercent, "load.resume_soc", Pack, 3f, 90f, 10f, "%", "an empty pack's load returns here"),

        new(SettingKey.Chemistry, "chemistry", Slot | Label, "lfp|nmc|lead-acid|supply", Setting.Blank, "the kind of module"),
        new(SettingKey.Cells, "cells", Slot | Label | Traits.Whole, 1f, 12f, 0f, "", "cells in series"),
        new(SettingKey.CapacityAh, "capacity_ah", Slot | Label, 0.01f, 2000f, 0f, "Ah", "the capacity on its label"),
        new(SettingKey.DischargeAmps, "discharge_a", Slot, 0f, 10f, 5f, "A", "the most battery current out"),
        new(SettingKey.ChargeAmps, "charge_a", Slot, 0f, 10f, 5f, "A", "the most battery current in"),
        new(SettingKey.Weight, "weight", Slot, 0f, 100f, 1f, "", "its share under policy manual"),
        new(SettingKey.MinCellVolts, "min_cell_v", Slot | Auto, 1.5f, 3.95f, 0f, "V", "a cell is empty at this"),
        new(SettingKey.MaxCellVolts, "max_cell_v", Slot | Auto, 2f, 4.25f, 0f, "V", "a cell is full at this"),
        new(SettingKey.FloatCellVolts, "float_cell_v", Slot, 2.15f, 2.4f, 2.3f, "V", "full lead-acid is held at this"),
        new(SettingKey.AbsorptionHours, "absorb_h", Slot, 0.1f, 12f, 4f, "h", "lead-acid's longest at max_cell_v"),
        new(SettingKey.MinCelsius, "min_c", Slot | Auto, -25f, 15f, 0f, "C", "off when colder"),
        new(SettingKey.MaxCelsius, "max_c", Slot | Auto, 30f, 80f, 0f, "C", "off when hotter"),
        new(SettingKey.MinChargeCelsius, "charge_min_c", Slot | Auto, -25f, 15f, 0f, "C", "no charging when colder"),
        new(SettingKey.MaxChargeCelsius, "charge_max_c", Slot | Auto, 25f, 80f, 0f, "C", "no charging when hotter"),
        new(SettingKey.Thermistor, "thermistor", Slot, "off|on", 1, "off runs it with no temperature limits"),
        new(SettingKey.AmpsGain, "amps_gain", Slot, 0.9f, 1.1f, 1f, "", "true amps per measured amp"),
    };

    public static Setting Of(SettingKey key)
    {
        int row = 0;
        while (Rows[row].Key != key)
        {
            row++;
        }

        return Rows[row];
    }

    public static string? NameAt(int row) => row < Rows.Length ? Rows[row].Name : null;

    /// <summary>How many values there are: the pack's, and then slot after slot.</summary>
    public static int CountFor(int slotCount) => PackRows + (slotCount * (Rows.Length - PackRows));

    /// <summary>The setting at a place in that order. The pack's slot number is 0.</summary>
    public static Setting At(int place, out int slotNumber)
    {
        int slotRows = Rows.Length - PackRows;
        slotNumber = place < PackRows ? 0 : 1 + ((place - PackRows) / slotRows);
        return Rows[place < PackRows ? place : PackRows + ((place - PackRows) % slotRows)];
    }
}
