using System;
using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Settings;

namespace NanoBms.Core.Storage;

/// <summary>The settings and the calibration on the drive.</summary>
internal sealed class SettingsFile(IDrive drive, SettingValues values, StoredHealth health, int slotCount) : StoredFile(drive, "settings")
{
    private const int EntriesPerPart = 8;
    private const int MostUnknownBytes = 200 * Record.EntryBytes;

    private readonly SettingValues _values = values;
    private readonly StoredHealth _health = health;
    private readonly int _slotCount = slotCount;
    private readonly int _count = SettingTable.CountFor(slotCount);

    // The entries of other firmware versions, which are written back as they came.
    private byte[] _unknown = new byte[0];

    // The revision of the values that the drive holds, and of those on their way there
    private int _savedRevision;
    private int _encodedRevision;

    /// <summary>The newest record, until both copies hold it. Settings change too rarely to fall back on older ones.</summary>
    public byte[]? Unmirrored;

    /// <summary>Whether a power cut would lose a change.</summary>
    public bool IsUnsaved => _values.Revision != _savedRevision;

    protected override int BodyBytes => (_count * Record.EntryBytes) + _unknown.Length;

    /// <summary>Takes each stored value as if it were typed, in the order of a dump.</summary>
    public void Load(SettingRules rules)
    {
        if (ReadNewest() is not byte[] bytes)
        {
            _health.AreSettingsDamaged = IsDamaged;
            return;
        }

        int[] offsets = Index(bytes);
        for (int place = 0; place < _count; place++)
        {
            Setting setting = SettingTable.At(place, out int slotNumber);
            int at = offsets[(slotNumber * SettingTable.Keys.Length) + (int)setting.Key];
            int value = at == 0 ? setting.Default : Record.GetInt(bytes, at + 2);
            if (value == setting.Default)
            {
                continue;
            }

            if (setting.Allows(value) && rules.Objection(setting, slotNumber, value) == null)
            {
                _values.Put(setting.Key, slotNumber, value);
            }
            else
            {
                _health.RefusedSettings++;
            }
        }

        for (int slotNumber = 0; slotNumber <= _slotCount; slotNumber++)
        {
            _values.Apply(slotNumber);
        }

        _values.NoteStored();
        _savedRevision = _health.RefusedSettings > 0 ? -1 : _values.Revision;
        Unmirrored = IsMirrored ? null : bytes;
    }

    public override bool Encode(Record record, int part)
    {
        // Noted first, so that a change made while this is under way still counts.
        _encodedRevision = part == 0 ? _values.Revision : _encodedRevision;
        for (int place = part * EntriesPerPart; place < (part + 1) * EntriesPerPart; place++)
        {
            if (place == _count)
            {
                record.Add(_unknown, _unknown.Length);
                return true;
            }

            SettingKey key = SettingTable.KeyAt(place, out int slotNumber);
            record.Add(slotNumber, (int)key, _values.Get(key, slotNumber));
        }

        return false;
    }

    public override void Write(byte[] bytes)
    {
        bool isMirror = bytes == Unmirrored;
        base.Write(bytes);

        // Only the user's `save` writes settings, so a refused one is not tried again.
        IsDue = false;
        Unmirrored = HasFailed || isMirror ? null : bytes;
        if (!HasFailed && !isMirror)
        {
            // The console takes no line while a save is under way.
            _health.RefusedSettings = 0;
            _health.AreSettingsDamaged = false;
            _savedRevision = _encodedRevision;
            _values.NoteStored();
        }
    }

    /// <summary>Returns where each known entry stands, by slot number and key, and keeps the others.</summary>
    private int[] Index(byte[] bytes)
    {
        int keyCount = SettingTable.Keys.Length;
        int[] offsets = new int[(_slotCount + 1) * keyCount];
        byte[] unknown = new byte[MostUnknownBytes];
        int unknownBytes = 0;
        int end = Record.BodyEnd(bytes);
        for (int at = Record.HeaderBytes; at + Record.EntryBytes <= end; at += Record.EntryBytes)
        {
            if (bytes[at] <= _slotCount && bytes[at + 1] < keyCount)
            {
                offsets[(bytes[at] * keyCount) + bytes[at + 1]] = at;
            }
            else if (unknownBytes < MostUnknownBytes)
            {
                Array.Copy(bytes, at, unknown, unknownBytes, Record.EntryBytes);
                unknownBytes += Record.EntryBytes;
            }
        }

        if (unknownBytes > 0)
        {
            _unknown = new byte[unknownBytes];
            Array.Copy(unknown, 0, _unknown, 0, unknownBytes);
        }

        return offsets;
    }
}
