using NanoBms.Core.Records;
using NanoBms.Core.Specs;
using NanoBms.Core.Text;

namespace NanoBms.Core.Settings;

/// <summary>The settings as the user gave them, and their translation into what the loop reads. Slot number 0 is the pack.</summary>
internal sealed class SettingValues
{
    private const float PerUnit = FixedPoint.One;

    private readonly Pack _pack;
    private readonly BoardProfile _reference;

    // By slot number, then by key.
    private readonly int[][] _values;

    public bool IsEchoOn;

    /// <summary>Counts the changes of any value.</summary>
    public int Revision;

    public SettingValues(Pack pack, bool hasChargerAndLoad)
    {
        _pack = pack;
        _reference = BoardProfile.Reference(hasChargerAndLoad);
        _values = new int[pack.Slots.Length + 1][];
        for (int slotNumber = 0; slotNumber < _values.Length; slotNumber++)
        {
            _values[slotNumber] = new int[SettingTable.Keys.Length];
            Reset(slotNumber);
            Translate(slotNumber);
        }

        Revision = 0;
    }

    public BoardProfile? BoardOf(int choice) => choice == 0 ? _reference : choice == 1 ? BoardProfile.Bench : null;

    public int Get(SettingKey key, int slotNumber) => _values[slotNumber][(int)key];

    public Chemistry? ChemistryIn(int slotNumber) => _values[slotNumber][(int)SettingKey.Chemistry] switch
    {
        0 => Chemistry.Lfp,
        1 => Chemistry.Nmc,
        2 => Chemistry.LeadAcid,
        3 => Chemistry.Supply,
        _ => null,
    };

    /// <summary>What "auto" stands for now; blank where nothing decides it yet.</summary>
    public int AutoValue(SettingKey key, int slotNumber)
    {
        if (key == SettingKey.MinBusVolts)
        {
            return BoardOf(Get(SettingKey.Board, 0)) is BoardProfile board ? FixedPoint.From(board.DefaultMinBusVolts) : Setting.Blank;
        }

        return ChemistryIn(slotNumber) is not Chemistry chemistry || (chemistry.Curve == null && key <= SettingKey.MaxCellVolts)
            ? Setting.Blank
            : FixedPoint.From(key switch
            {
                SettingKey.MinCellVolts => chemistry.MinCellVolts,
                SettingKey.MaxCellVolts => chemistry.MaxCellVolts,
                SettingKey.MinCelsius => chemistry.MinCelsius,
                SettingKey.MaxCelsius => chemistry.MaxCelsius,
                SettingKey.MinChargeCelsius => chemistry.MinChargeCelsius,
                _ => chemistry.MaxChargeCelsius,
            });
    }

    /// <summary>Takes a value that <see cref="SettingRules"/> allow. It acts from the next <see cref="Apply"/>.</summary>
    public void Put(SettingKey key, int slotNumber, int value)
    {
        int[] values = _values[slotNumber];
        if (key == SettingKey.Chemistry && values[(int)key] != value)
        {
            // One chemistry's limits can set fire to another.
            for (int limit = (int)SettingKey.MinCellVolts; limit <= (int)SettingKey.MaxChargeCelsius; limit++)
            {
                values[limit] = Setting.Blank;
            }
        }

        Revision += values[(int)key] != value ? 1 : 0;
        values[(int)key] = value;
    }

    public void Reset(int slotNumber)
    {
        int[] values = _values[slotNumber];
        int[] defaults = SettingTable.Defaults;
        for (int key = 0; key < defaults.Length; key++)
        {
            Revision += values[key] != defaults[key] ? 1 : 0;
            values[key] = defaults[key];
        }
    }

    /// <summary>Call when the drive holds what is set now.</summary>
    public void NoteStored()
    {
        foreach (Slot slot in _pack.Slots)
        {
            slot.Config.NoteSaved();
        }
    }

    public void Apply(int slotNumber)
    {
        Translate(slotNumber);
        _pack.Config.Revision++;
        _pack.Config.ChangedAtMs = _pack.Clock.Ms;
    }

    // Each choice is twice the one before, but for the step from 38400 to 57600.
    private static int BaudOf(int choice) => (choice < 5 ? 2400 : 1800) << choice;

    private static float Or(int value, float byDefault) => value == Setting.Blank ? byDefault : value / PerUnit;

    private void Translate(int slotNumber)
    {
        int[] values = _values[slotNumber];
        if (slotNumber > 0)
        {
            TranslateModule(values, ChemistryIn(slotNumber), _pack.Slots[slotNumber - 1].Config);
            return;
        }

        PackConfig config = _pack.Config;
        BoardProfile? board = BoardOf(values[(int)SettingKey.Board]);
        bool isOtherBoard = config.Board != (board ?? BoardProfile.Bench);
        config.IsBoardSet = board != null;
        config.Board = board ?? BoardProfile.Bench;
        config.Policy = (Policy)values[(int)SettingKey.Policy];
        config.MinBusVolts = Or(values[(int)SettingKey.MinBusVolts], config.Board.DefaultMinBusVolts);
        config.MaxBusVolts = values[(int)SettingKey.MaxBusVolts] / PerUnit;
        config.VoltsGain = values[(int)SettingKey.VoltsGain] / PerUnit;
        config.BusAmpsGain = values[(int)SettingKey.BusAmpsGain] / PerUnit;
        IsEchoOn = values[(int)SettingKey.Echo] != 0;
        config.MaxSourceAmps = values[(int)SettingKey.MaxSourceAmps] / PerUnit;
        config.MinSourceVolts = values[(int)SettingKey.MinSourceVolts] / PerUnit;
        config.ResumePart = values[(int)SettingKey.ResumePercent] / (100f * PerUnit);
        config.ModbusAddress = values[(int)SettingKey.ModbusAddress] / FixedPoint.One;
        config.ModbusBaud = BaudOf(values[(int)SettingKey.ModbusBaud]);
        config.ModbusParity = values[(int)SettingKey.ModbusParity];
        for (int k = 0; isOtherBoard && k < _pack.Slots.Length; k++)
        {
            _pack.Slots[k].Config.Labels++;
            SetVoltsLimits(_pack.Slots[k].Config);
        }
    }

    private void SetVoltsLimits(ModuleConfig config)
    {
        BoardProfile board = _pack.Config.Board;
        float maxVolts = config.Cells * config.MaxCellVolts;
        bool isBattery = config.Chemistry?.Curve != null;
        config.MinVolts = isBattery ? config.Cells * config.MinCellVolts : board.MinModuleVolts;
        config.MaxVolts = isBattery && maxVolts < board.MaxModuleVolts ? maxVolts : board.MaxModuleVolts;
    }

    private void TranslateModule(int[] values, Chemistry? chemistry, ModuleConfig config)
    {
        Chemistry defaults = chemistry ?? Chemistry.Supply;
        bool isBattery = defaults.Curve != null;
        Chemistry? oldChemistry = config.Chemistry;
        int oldCells = config.Cells;
        config.Cells = isBattery ? (int)Or(values[(int)SettingKey.Cells], 0f) : 0;
        config.CapacityAh = isBattery ? Or(values[(int)SettingKey.CapacityAh], 0f) : 0f;
        config.Chemistry = isBattery && (config.Cells == 0 || config.CapacityAh == 0f) ? null : chemistry;
        config.DischargeAmps = values[(int)SettingKey.DischargeAmps] / PerUnit;
        config.ChargeAmps = values[(int)SettingKey.ChargeAmps] / PerUnit;
        config.Weight = values[(int)SettingKey.Weight] / PerUnit;
        config.MinCellVolts = Or(values[(int)SettingKey.MinCellVolts], defaults.MinCellVolts);
        config.MaxCellVolts = Or(values[(int)SettingKey.MaxCellVolts], defaults.MaxCellVolts);
        config.MinCelsius = Or(values[(int)SettingKey.MinCelsius], defaults.MinCelsius);
        config.MaxCelsius = Or(values[(int)SettingKey.MaxCelsius], defaults.MaxCelsius);
        config.MinChargeCelsius = Or(values[(int)SettingKey.MinChargeCelsius], defaults.MinChargeCelsius);
        config.MaxChargeCelsius = Or(values[(int)SettingKey.MaxChargeCelsius], defaults.MaxChargeCelsius);
        config.HasThermistor = values[(int)SettingKey.Thermistor] != 0;
        config.AmpsGain = values[(int)SettingKey.AmpsGain] / PerUnit;
        config.Labels += config.Chemistry != oldChemistry || config.Cells != oldCells ? 1 : 0;
        SetVoltsLimits(config);

        float floatVolts = config.Cells * values[(int)SettingKey.FloatCellVolts] / PerUnit;
        config.FloatVolts = config.Chemistry != Chemistry.LeadAcid ? 0f : floatVolts < config.MaxVolts ? floatVolts : config.MaxVolts;
        config.AbsorptionMs = values[(int)SettingKey.AbsorptionHours] * (3_600_000 / FixedPoint.One);
    }
}
