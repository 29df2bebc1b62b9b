using NanoBms.Core.Text;
using NanoBms.Simulator.Input.Toml;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Input;

/// <summary>Reads the keys of a <c>[[module]]</c> or an <c>insert</c>.</summary>
internal static class ModuleReader
{
    /// <summary>The most that an INA219 stands.</summary>
    public const double MaxVolts = 26;

    // What the console takes. The label of an inserted module is typed too late to be refused as bad input.
    private const int MaxLabelCells = 12;
    private const double MinLabelAh = 0.01;
    private const double MaxLabelAh = 2000;

    private const double MaxOffsetVolts = 0.5;
    private const int MostShapePoints = 101;

    private static readonly string[] BatteryKeys = ["cells", "capacity_ah", "soc", "ocv_offset_v", "ocv_shape_v", "drain_a", "bms_high_v", "bms_low_v"];

    public static string[] Keys { get; } = ["chemistry", "ohms", "volts", .. BatteryKeys, "reversed"];

    public static ModuleSpec Read(TomlTable table)
    {
        ModuleSpec module = new()
        {
            Chemistry = table.Require("chemistry", "\"lfp\"").AsWord<ModuleChemistry>(LabelWords.Chemistry),
            Ohms = table.Require("ohms", "0.05").AsNumber(0.001, 1000),
            Reversed = table["reversed"]?.AsBoolean() ?? false,
        };
        return module.Chemistry == ModuleChemistry.Supply ? ReadSupply(table, module) : ReadBattery(table, module);
    }

    private static ModuleSpec ReadSupply(TomlTable table, ModuleSpec module) =>
        table.Entries.FirstOrDefault(entry => BatteryKeys.Contains(entry.Key)) is { } stray
            ? throw stray.Error("a supply has only volts and ohms; remove this key, or choose a battery's chemistry")
            : module with { Volts = table.Require("volts", "12").AsNumber(0, MaxVolts) };

    private static ModuleSpec ReadBattery(TomlTable table, ModuleSpec module)
    {
        if (table["volts"] is { } volts)
        {
            throw volts.Error("a battery's voltage follows from cells and soc; remove this key, or set chemistry = \"supply\"");
        }

        double nominalCellVolts = module.Chemistry switch
        {
            ModuleChemistry.Lfp => 3.2,
            ModuleChemistry.Nmc => 3.7,
            _ => 2,
        };
        double? highVolts = table["bms_high_v"]?.AsNumber(0, MaxVolts);
        if (table["bms_low_v"] is { } low && low.AsNumber(0, MaxVolts) >= highVolts)
        {
            throw low.Error($"give a voltage under bms_high_v, which is {highVolts}");
        }

        return module with
        {
            Cells = (int)table.Require("cells", "4").AsInteger(1, Math.Min(MaxLabelCells, (int)(MaxVolts / nominalCellVolts))),
            CapacityAh = table.Require("capacity_ah", "20").AsNumber(MinLabelAh, MaxLabelAh),
            Soc = table.Require("soc", "0.8").AsNumber(0, 1),
            OcvOffsetVolts = table["ocv_offset_v"]?.AsNumber(-MaxOffsetVolts, MaxOffsetVolts) ?? 0,
            OcvShapeVolts = table["ocv_shape_v"] is { } shape ? ReadShape(shape) : [],
            BmsHighVolts = highVolts,
            BmsLowVolts = table["bms_low_v"]?.AsNumber(0, MaxVolts),
            DrainAmps = table["drain_a"]?.AsNumber(0, 100) ?? 0,
        };
    }

    private static double[] ReadShape(TomlNode shape) =>
        shape.AsList("[-0.05, 0.1, 0]") is { Count: >= 2 and <= MostShapePoints } offsets
            ? [.. offsets.Select(offset => offset.AsNumber(-MaxOffsetVolts, MaxOffsetVolts))]
            : throw shape.Error($"give 2 to {MostShapePoints} offsets, the first for empty and the last for full");
}
