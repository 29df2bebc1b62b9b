using System;

namespace NanoBms.Core.Settings;

/// <summary>
/// Every setting. Parsing, help, storage, `dump` and the reference in docs/console.md all come from here.
/// A row is made when it is needed, to spare the heap.
/// </summary>
internal static class SettingTable
{
    /// <summary>The first rows are the pack's, and the rest each slot's.</summary>
    public const int PackRows = 13;

    private const Traits Pack = Traits.None;
    private const Traits Slot = Traits.PerSlot;
    private const Traits Label = Traits.Label;
    private const Traits Auto = Traits.Auto;

    /// <summary>In the order of a dump: no setting can contradict the defaults of those after it.</summary>
    public static readonly SettingKey[] Keys =
    {
        SettingKey.Board, SettingKey.Policy, SettingKey.MinBusVolts, SettingKey.MaxBusVolts, SettingKey.VoltsGain, SettingKey.BusAmpsGain,
        SettingKey.Echo, SettingKey.MaxSourceAmps, SettingKey.MinSourceVolts, SettingKey.ResumePercent,
        SettingKey.ModbusAddress, SettingKey.ModbusBaud, SettingKey.ModbusParity,

        SettingKey.Chemistry, SettingKey.Cells, SettingKey.CapacityAh, SettingKey.DischargeAmps, SettingKey.ChargeAmps, SettingKey.Weight,
        SettingKey.MinCellVolts, SettingKey.MaxCellVolts, SettingKey.FloatCellVolts, SettingKey.AbsorptionHours, SettingKey.MinCelsius,
        SettingKey.MaxCelsius, SettingKey.MinChargeCelsius, SettingKey.MaxChargeCelsius, SettingKey.Thermistor, SettingKey.AmpsGain,
    };

    /// <summary>By key.</summary>
    public static readonly int[] Defaults = new int[Keys.Length];

    // By key. They spare a search the making of every row.
    private static readonly int[] s_nameHashes = new int[Keys.Length];

    static SettingTable()
    {
        for (int key = 0; key < Keys.Length; key++)
        {
            Setting setting = Of((SettingKey)key);
            Defaults[key] = setting.Default;
            s_nameHashes[key] = setting.Name.GetHashCode();
        }
    }

    // A number: name, traits, min, max, default, unit, meaning. The flash stores a choice by its place: add new ones at the end.
    public static Setting Of(SettingKey key) => key switch
    {
        SettingKey.Board => new(key, "board", Pack | Label, "reference|bench", Setting.Blank, "the hardware that this runs on"),
        SettingKey.Policy => new(key, "policy", Pack, "equal|soc|energy|manual", 2, "how the current is shared"),
        SettingKey.MinBusVolts => new(key, "bus.min_v", Pack | Auto, 0f, 16f, 0f, "V", "a module that cannot hold this waits"),
        SettingKey.MaxBusVolts => new(key, "bus.max_v", Pack, 1f, 17.5f, 17f, "V", "the bus is held at or under this"),
        SettingKey.VoltsGain => new(key, "bus.volts_gain", Pack, 0.98f, 1.02f, 1f, "", "true volts per measured volt"),
        SettingKey.BusAmpsGain => new(key, "bus.amps_gain", Pack, 0.9f, 1.1f, 1f, "", "true amps per measured amp"),
        SettingKey.Echo => new(key, "echo", Pack, "off|on", 1, "send back what is typed"),
        SettingKey.MaxSourceAmps => new(key, "charger.max_a", Pack, 0f, 8f, 8f, "A", "the most drawn from the source"),
        SettingKey.MinSourceVolts => new(key, "charger.min_v", Pack, 0f, 26f, 0f, "V", "the source is not pulled under this"),
        SettingKey.ResumePercent => new(key, "load.resume_soc", Pack, 3f, 90f, 10f, "%", "an empty pack's load returns here"),
        SettingKey.ModbusAddress => new(key, "modbus.address", Pack | Traits.Whole, 1f, 247f, 1f, "", "this board's number on RS-485"),
        SettingKey.ModbusBaud => new(key, "modbus.baud", Pack, "2400|4800|9600|19200|38400|57600|115200", 3, "bits/s"),
        SettingKey.ModbusParity => new(key, "modbus.parity", Pack, "none|even|odd", 0, "each byte's check bit on RS-485"),

        SettingKey.Chemistry => new(key, "chemistry", Slot | Label, "lfp|nmc|lead-acid|supply", Setting.Blank, "the kind of module"),
        SettingKey.Cells => new(key, "cells", Slot | Label | Traits.Whole, 1f, 12f, 0f, "", "cells in series"),
        SettingKey.CapacityAh => new(key, "capacity_ah", Slot | Label, 0.01f, 2000f, 0f, "Ah", "the capacity on its label"),
        SettingKey.DischargeAmps => new(key, "discharge_a", Slot, 0f, 10f, 5f, "A", "the most battery current out"),
        SettingKey.ChargeAmps => new(key, "charge_a", Slot, 0f, 10f, 5f, "A", "the most battery current in"),
        SettingKey.Weight => new(key, "weight", Slot, 0f, 100f, 1f, "", "its share under policy manual"),
        SettingKey.MinCellVolts => new(key, "min_cell_v", Slot | Auto, 1.5f, 3.95f, 0f, "V", "a cell is empty at this"),
        SettingKey.MaxCellVolts => new(key, "max_cell_v", Slot | Auto, 2f, 4.25f, 0f, "V", "a cell is full at this"),
        SettingKey.FloatCellVolts => new(key, "float_cell_v", Slot, 2.15f, 2.4f, 2.3f, "V", "full lead-acid is held at this"),
        SettingKey.AbsorptionHours => new(key, "absorb_h", Slot, 0.1f, 12f, 4f, "h", "lead-acid's longest at max_cell_v"),
        SettingKey.MinCelsius => new(key, "min_c", Slot | Auto, -25f, 15f, 0f, "C", "off when colder"),
        SettingKey.MaxCelsius => new(key, "max_c", Slot | Auto, 30f, 80f, 0f, "C", "off when hotter"),
        SettingKey.MinChargeCelsius => new(key, "charge_min_c", Slot | Auto, -25f, 15f, 0f, "C", "no charging when colder"),
        SettingKey.MaxChargeCelsius => new(key, "charge_max_c", Slot | Auto, 25f, 80f, 0f, "C", "no charging when hotter"),
        SettingKey.Thermistor => new(key, "thermistor", Slot, "off|on", 1, "off runs it with no temperature limits"),
        SettingKey.AmpsGain => new(key, "amps_gain", Slot, 0.9f, 1.1f, 1f, "", "true amps per measured amp"),
        _ => throw new ArgumentOutOfRangeException(nameof(key)),
    };

    public static Setting? Find(string name)
    {
        int[] hashes = s_nameHashes;
        int hash = name.GetHashCode();
        for (int key = 0; key < hashes.Length; key++)
        {
            if (hashes[key] == hash && Of((SettingKey)key) is Setting setting && setting.Name == name)
            {
                return setting;
            }
        }

        return null;
    }

    public static string? NameAt(int row) => row < Keys.Length ? Of(Keys[row]).Name : null;

    /// <summary>How many values there are: the pack's, and then slot after slot.</summary>
    public static int CountFor(int slotCount) => PackRows + (slotCount * (Keys.Length - PackRows));

    /// <summary>The key at a place in that order. The pack's slot number is 0.</summary>
    public static SettingKey KeyAt(int place, out int slotNumber)
    {
        int slotRows = Keys.Length - PackRows;
        slotNumber = place < PackRows ? 0 : 1 + ((place - PackRows) / slotRows);
        return Keys[place < PackRows ? place : PackRows + ((place - PackRows) % slotRows)];
    }

    public static Setting At(int place, out int slotNumber) => Of(KeyAt(place, out slotNumber));
}
