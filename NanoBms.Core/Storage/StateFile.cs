using NanoBms.Core.Estimate;
using NanoBms.Core.Orders;
using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Settings;

namespace NanoBms.Core.Storage;

/// <summary>What the board has learned and counted: each slot's gauge and totals, the source's, and its own failed runs.</summary>
internal sealed class StateFile : StoredFile
{
    private const int FailedRunsKey = 0;
    private const int IsStoppedKey = 1;
    private const int IsLoadOffKey = 2;
    private const int SourceCentiwattHoursKey = 3;
    private const int PackEntries = 4;

    // A slot's first part only takes its figures.
    private const int EntriesPerPart = 9;
    private const int PartsPerSlot = 1 + ((SlotMemory.Entries + EntriesPerPart - 1) / EntriesPerPart);

    // What is worth a write: 5 Wh.
    private const long SourceStepMicrojoules = 500 * SlotMemory.MicrojoulesPerCentiwattHour;

    private readonly Pack _pack;
    private readonly PackEstimator _estimator;
    private readonly SlotMemory[] _slots;
    private int[] _captured = new int[0];
    private long _storedSourceMicrojoules;

    /// <summary>Crashes and hangs in a row, as the drive has them.</summary>
    public int StoredFailedRuns;

    public StateFile(IDrive drive, Pack pack, SettingValues values, PackEstimator estimator)
        : base(drive, "gauges")
    {
        _pack = pack;
        _estimator = estimator;
        _slots = new SlotMemory[pack.Slots.Length];
        foreach (Slot slot in pack.Slots)
        {
            _slots[slot.Index] = new SlotMemory(slot, estimator.Modules[slot.Index], values);
        }
    }

    protected override int BodyBytes => (PackEntries + (_slots.Length * SlotMemory.Entries)) * Record.EntryBytes;

    /// <summary>The settings must have been taken up first: a gauge is restored only where the label is still the same.</summary>
    public void Load(OrderDesk orders)
    {
        if (ReadNewest() is not byte[] bytes)
        {
            return;
        }

        int[] pack = ValuesOf(bytes, 0);
        StoredFailedRuns = pack[FailedRunsKey];
        _storedSourceMicrojoules = pack[SourceCentiwattHoursKey] > 0 ? pack[SourceCentiwattHoursKey] * SlotMemory.MicrojoulesPerCentiwattHour : 0;
        _estimator.RestoreSourceEnergy(_storedSourceMicrojoules);
        orders.SetLoad(pack[IsLoadOffKey] == 0);
        if (pack[IsStoppedKey] != 0)
        {
            orders.Stop();
        }

        // Orders hold for one restart only.
        IsDue = pack[IsStoppedKey] != 0 || pack[IsLoadOffKey] != 0;
        for (int k = 0; k < _slots.Length; k++)
        {
            if (_slots[k].Restore(ValuesOf(bytes, k + 1)))
            {
                orders.Eject(_pack.Slots[k]);
                IsDue = true;
            }
        }
    }

    /// <summary>Marks the file as due where a module came or went, or, if <paramref name="mayDrift"/>, where a gauge or a total moved.</summary>
    public void Watch(bool mayDrift)
    {
        IsDue |= _pack.History.FailedRuns != StoredFailedRuns || (mayDrift && _pack.Charger.Estimate.LifetimeMicrojoules - _storedSourceMicrojoules >= SourceStepMicrojoules);
        foreach (SlotMemory slot in _slots)
        {
            IsDue |= slot.HasNews(mayDrift);
        }
    }

    public override bool Encode(Record record, int part)
    {
        Pack pack = _pack;
        bool keepsOrders = pack.History.KeepsOrders;
        int index = part / PartsPerSlot;
        if (index < _slots.Length)
        {
            int to = part % PartsPerSlot * EntriesPerPart;
            int[] values = _captured = to == 0 ? _slots[index].Capture(keepsOrders) : _captured;
            for (int key = to - EntriesPerPart; key >= 0 && key < to && key < values.Length; key++)
            {
                record.Add(index + 1, key, values[key]);
            }

            return false;
        }

        _captured = new int[0];
        _storedSourceMicrojoules = pack.Charger.Estimate.LifetimeMicrojoules;
        record.Add(0, FailedRunsKey, StoredFailedRuns = pack.History.FailedRuns);
        record.Add(0, IsStoppedKey, keepsOrders && pack.Orders.IsStopAsked ? 1 : 0);
        record.Add(0, IsLoadOffKey, keepsOrders && pack.Orders.IsLoadOffAsked ? 1 : 0);
        record.Add(0, SourceCentiwattHoursKey, (int)(_storedSourceMicrojoules / SlotMemory.MicrojoulesPerCentiwattHour));
        return true;
    }

    /// <summary>By key. A missing entry is 0.</summary>
    private static int[] ValuesOf(byte[] bytes, int slotNumber)
    {
        int[] values = new int[SlotMemory.Entries];
        int end = Record.BodyEnd(bytes);
        for (int at = Record.HeaderBytes; at + Record.EntryBytes <= end; at += Record.EntryBytes)
        {
            if (bytes[at] == slotNumber && bytes[at + 1] < values.Length)
            {
                values[bytes[at + 1]] = Record.GetInt(bytes, at + 2);
            }
        }

        return values;
    }
}
