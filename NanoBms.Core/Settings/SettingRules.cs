using NanoBms.Core.Records;
using NanoBms.Core.Sense;
using NanoBms.Core.Specs;
using NanoBms.Core.Text;

namespace NanoBms.Core.Settings;

/// <summary>What a setting's own range cannot say: how it must agree with the others, and when it may change.</summary>
internal sealed class SettingRules(Pack pack, SettingValues values)
{
    // From a chemistry's default limits to those that its cells' data sheets call absolute.
    private const int BelowEmptyVolts = 3 * FixedPoint.One / 10;
    private const int AboveFullVolts = FixedPoint.One / 10;

    private const int LeastWindowVolts = 2 * FixedPoint.One / 10;

    private readonly Pack _pack = pack;
    private readonly SettingValues _values = values;

    /// <summary>Returns why a change must be refused, or null.</summary>
    public string? Objection(Setting setting, int slotNumber, int value)
    {
        if ((setting.Traits & Traits.Label) != 0 && ObjectionToRelabel(slotNumber) is string objection)
        {
            return objection;
        }

        int board = _values.Get(SettingKey.Board, 0);
        int minBusVolts = _values.Get(SettingKey.MinBusVolts, 0);
        int maxBusVolts = _values.Get(SettingKey.MaxBusVolts, 0);
        return setting.Key switch
        {
            SettingKey.Board => BusWindow(value, minBusVolts, maxBusVolts) ?? AllCurrents(value),
            SettingKey.MinBusVolts => BusWindow(board, value, maxBusVolts),
            SettingKey.MaxBusVolts => BusWindow(board, minBusVolts, value),
            SettingKey.DischargeAmps or SettingKey.ChargeAmps => Current(_values.BoardOf(board), setting.Key, slotNumber, value),
            SettingKey.MinCellVolts => CellWindow(slotNumber, value, _values.Get(SettingKey.MaxCellVolts, slotNumber)),
            SettingKey.MaxCellVolts => CellWindow(slotNumber, _values.Get(SettingKey.MinCellVolts, slotNumber), value),
            _ => null,
        };
    }

    /// <summary>Returns what to do before a slot's label can change, or null. Slot number 0 asks for the whole board.</summary>
    public string? ObjectionToRelabel(int slotNumber)
    {
        foreach (Slot slot in _pack.Slots)
        {
            if (slot.Status.State >= SlotState.Connecting && (slotNumber == 0 || slotNumber == slot.Index + 1))
            {
                string number = slotNumber.ToString();
                return slotNumber == 0 ? "the pack is running; type 'stop' first" : "slot " + number + " is running; type 'eject " + number + "' or 'stop' first";
            }
        }

        return null;
    }

    private string? BusWindow(int boardChoice, int minVolts, int maxVolts)
    {
        if (minVolts == Setting.Blank)
        {
            minVolts = _values.BoardOf(boardChoice) is BoardProfile board ? FixedPoint.From(board.DefaultMinBusVolts) : 0;
        }

        return minVolts < maxVolts
            ? null
            : "bus.min_v (" + FixedPoint.Format(minVolts) + " V) must stay under bus.max_v (" + FixedPoint.Format(maxVolts) + " V)";
    }

    /// <summary>The default passes on any board: the stage's own rating is then the lower limit.</summary>
    private static string? Current(BoardProfile? board, SettingKey key, int slotNumber, int amps)
    {
        if (amps == SettingTable.Defaults[(int)key] || board == null)
        {
            return null;
        }

        int rangeAmps = FixedPoint.From(board.SensorClipCounts * Ina219.ShuntVoltsPerCount / board.StageShuntOhms);
        return amps <= rangeAmps ? null : SettingTable.Of(key).NameIn(slotNumber) + " would be past the " + FixedPoint.Format(rangeAmps) + " A that this board's shunts measure";
    }

    private string? AllCurrents(int boardChoice)
    {
        string? objection = null;
        BoardProfile? board = _values.BoardOf(boardChoice);
        for (int slotNumber = 1; slotNumber <= _pack.Slots.Length; slotNumber++)
        {
            objection ??= Current(board, SettingKey.DischargeAmps, slotNumber, _values.Get(SettingKey.DischargeAmps, slotNumber))
                ?? Current(board, SettingKey.ChargeAmps, slotNumber, _values.Get(SettingKey.ChargeAmps, slotNumber));
        }

        return objection;
    }

    private string? CellWindow(int slotNumber, int minVolts, int maxVolts)
    {
        if (_values.ChemistryIn(slotNumber) is not Chemistry chemistry || chemistry.Curve == null)
        {
            return "cell limits need a battery; set m" + slotNumber.ToString() + ".chemistry first";
        }

        int emptyVolts = FixedPoint.From(chemistry.MinCellVolts);
        int fullVolts = FixedPoint.From(chemistry.MaxCellVolts);
        minVolts = minVolts == Setting.Blank ? emptyVolts : minVolts;
        maxVolts = maxVolts == Setting.Blank ? fullVolts : maxVolts;
        if (minVolts < emptyVolts - BelowEmptyVolts || maxVolts > fullVolts + AboveFullVolts)
        {
            return chemistry.Name + " cells must stay within " + FixedPoint.Format(emptyVolts - BelowEmptyVolts) + " to " + FixedPoint.Format(fullVolts + AboveFullVolts) + " V";
        }

        // Also under the default, or a dump could not be pasted back.
        int ceilingVolts = maxVolts < fullVolts ? maxVolts : fullVolts;
        return minVolts + LeastWindowVolts <= ceilingVolts
            ? null
            : "min_cell_v (" + FixedPoint.Format(minVolts) + " V) must stay 0.2 V under full (" + FixedPoint.Format(ceilingVolts) + " V)";
    }
}
