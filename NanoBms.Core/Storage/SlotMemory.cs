using System;
using NanoBms.Core.Estimate;
using NanoBms.Core.Gauges;
using NanoBms.Core.Records;
using NanoBms.Core.Settings;

namespace NanoBms.Core.Storage;

/// <summary>One slot's part of the <see cref="StateFile"/>.</summary>
internal sealed class SlotMemory(Slot slot, ModuleEstimator estimator, SettingValues settings)
{
    public const int Entries = (int)Key.FirstOfTheGaugesRest + GaugesRest;
    public const long MicrojoulesPerCentiwattHour = 36_000_000;

    private const int HasSoc = 1;
    private const int IsSure = 2;
    private const int HasFix = 4;
    private const int IsEjected = 8;
    private const int IsLabelUnsaved = 16;
    private const int MislabelShift = 5;
    private const int HasLeftLow = 128;

    private const int GaugesRest = GaugeMemory.Count - GaugeMemory.Doubt;

    // In millionths, for a record that has flags in place of doubts.
    private const int SureDoubt = 80_000;
    private const int FixDoubt = 50_000;
    private const int GuessDoubt = 300_000;
    private const int CapacityDoubt = 150_000;

    private const float Million = 1e6f;
    private const long MicrocoulombsPerMilliampHour = 3_600_000;

    // What is worth a write.
    private const float SocStep = 0.01f;
    private const float DoubtStep = 0.1f;
    private const long ThroughputStepMicrocoulombs = 500 * MicrocoulombsPerMilliampHour;

    private readonly Slot _slot = slot;
    private readonly ModuleEstimator _estimator = estimator;
    private readonly SettingValues _settings = settings;
    private bool _storedHasSoc;
    private Mislabel _storedVerdict;
    private float _storedSoc = 0.5f;
    private float _storedDoubt = 1f;
    private float _storedCapacityAh;
    private int _storedChanges;
    private long _storedThroughput;

    /// <summary>The flash stores these numbers: add new keys at the end.</summary>
    private enum Key
    {
        Chemistry,
        Cells,
        LabelAh,
        Flags,
        SocMillionths,
        CapacityMicroampHours,
        FirstCapacityMicroampHours,
        Unused,
        FixSocMillionths,
        SinceFixMilliampHours,
        Microohms,
        FirstMicroohms,
        DischargedMilliampHours,
        ChargedMilliampHours,
        DischargedCentiwattHours,
        ChargedCentiwattHours,

        // Where its own BMS opens; 0 until that is learned
        BmsEmptySocMillionths,
        BmsEmptyMicrovolts,
        BmsFullSocMillionths,
        BmsFullMicrovolts,

        // Where it last opened; 0 or less for nowhere
        BmsLastLowSocMillionths,
        BmsLastHighSocMillionths,

        /// <summary>From here on come the figures of <see cref="GaugeMemory"/>, from its doubt on.</summary>
        FirstOfTheGaugesRest,
    }

    /// <summary>Changes with each SOC that is given, each change of a label that is not saved, and each new place where the module's own BMS has opened.</summary>
    private int Changes => _slot.Orders.SocsGiven + (_slot.Config.ContradictsSavedLabel ? _slot.Config.Labels : 0)
        + ((int)(20f * (_slot.OwnBms.LastLowSoc + _slot.OwnBms.LastHighSoc)) << 16);

    public bool HasNews(bool mayDrift)
    {
        Gauge gauge = _slot.Gauge;
        if (gauge.Look != Look.Routine)
        {
            return false;
        }

        Lifetime lifetime = _slot.Lifetime;
        float moved = gauge.Soc - _storedSoc;
        return gauge.HasSoc != _storedHasSoc || (gauge.Doubt < _storedDoubt - DoubtStep && !gauge.IsGuess)
            || Changes != _storedChanges || _slot.LabelCheck.Verdict != _storedVerdict || (mayDrift
            && (moved >= SocStep || moved <= -SocStep || gauge.CapacityAh > 1.01f * _storedCapacityAh || gauge.CapacityAh < 0.99f * _storedCapacityAh
                || lifetime.DischargedMicrocoulombs + lifetime.ChargedMicrocoulombs - _storedThroughput >= ThroughputStepMicrocoulombs));
    }

    /// <summary>All that is to be stored, by key and from one tick.</summary>
    public int[] Capture(bool keepsOrders)
    {
        int number = _slot.Index + 1;
        Gauge gauge = _slot.Gauge;
        ModuleEstimate estimate = _slot.Estimate;
        Lifetime lifetime = _slot.Lifetime;
        OwnBmsLimits bms = _slot.OwnBms;
        int flags = (gauge.HasSoc ? HasSoc : 0) | (gauge.IsGuess ? 0 : IsSure) | (keepsOrders && _slot.IsEjectAsked ? IsEjected : 0)
            | (_slot.Config.ContradictsSavedLabel ? IsLabelUnsaved : 0) | ((int)_slot.LabelCheck.Verdict << MislabelShift)
            | (bms.HasLeftLow ? HasLeftLow : 0);
        int[] memory = GaugeMemory.Save(gauge);
        NoteStored();
        int[] head =
        {
            _settings.Get(SettingKey.Chemistry, number),
            _settings.Get(SettingKey.Cells, number),
            _settings.Get(SettingKey.CapacityAh, number),
            flags,
            memory[GaugeMemory.Soc],
            memory[GaugeMemory.CapacityAh],
            memory[GaugeMemory.FirstCapacityAh],
            0,
            memory[GaugeMemory.FixSoc],
            memory[GaugeMemory.MilliampHoursSinceFix],
            estimate.AreOhmsLearned ? (int)(estimate.Ohms * Million) : 0,
            (int)(estimate.FirstOhms * Million),
            (int)(lifetime.DischargedMicrocoulombs / MicrocoulombsPerMilliampHour),
            (int)(lifetime.ChargedMicrocoulombs / MicrocoulombsPerMilliampHour),
            (int)(lifetime.DischargedMicrojoules / MicrojoulesPerCentiwattHour),
            (int)(lifetime.ChargedMicrojoules / MicrojoulesPerCentiwattHour),
            (int)(bms.EmptySoc * Million),
            (int)(bms.EmptyVolts * Million),
            (int)(bms.FullSoc * Million),
            bms.FullVolts < OwnBmsLimits.NoFullVolts ? (int)(bms.FullVolts * Million) : 0,
            (int)(bms.LastLowSoc * Million),
            (int)(bms.LastHighSoc * Million),
        };
        int[] values = new int[Entries];
        Array.Copy(head, values, head.Length);
        Array.Copy(memory, GaugeMemory.Doubt, values, head.Length, GaugesRest);
        return values;
    }

    /// <summary>Returns whether the slot was ejected. A figure that cannot be true is left out.</summary>
    public bool Restore(int[] values)
    {
        _estimator.Charge.RestoreLifetime(
            Total(values[(int)Key.DischargedMilliampHours]) * MicrocoulombsPerMilliampHour,
            Total(values[(int)Key.ChargedMilliampHours]) * MicrocoulombsPerMilliampHour,
            Total(values[(int)Key.DischargedCentiwattHours]) * MicrojoulesPerCentiwattHour,
            Total(values[(int)Key.ChargedCentiwattHours]) * MicrojoulesPerCentiwattHour);

        int number = _slot.Index + 1;
        if ((values[(int)Key.Flags] & IsLabelUnsaved) != 0)
        {
            RestoreUnsavedLabel(values, number);
        }

        if (values[(int)Key.Chemistry] == _settings.Get(SettingKey.Chemistry, number) && values[(int)Key.Cells] == _settings.Get(SettingKey.Cells, number))
        {
            RestoreModule(values);
        }

        NoteStored();
        return (values[(int)Key.Flags] & IsEjected) != 0;
    }

    private static long Total(int value) => value > 0 ? value : 0;

    private static float Within(int millionths, float min, float max, float otherwise)
    {
        float value = millionths / Million;
        return value >= min && value <= max ? value : otherwise;
    }

    private static bool Allows(SettingKey key, int value) => value == SettingTable.Of(key).Default || SettingTable.Of(key).Allows(value);

    /// <summary>The saved label may be another battery's, so the typed one comes back, and waits for `save` as it did. One that `defaults` wiped does not.</summary>
    private void RestoreUnsavedLabel(int[] values, int number)
    {
        int chemistry = values[(int)Key.Chemistry];
        if (chemistry != Setting.Blank && Allows(SettingKey.Chemistry, chemistry) && Allows(SettingKey.Cells, values[(int)Key.Cells]) && Allows(SettingKey.CapacityAh, values[(int)Key.LabelAh]))
        {
            _settings.Put(SettingKey.Chemistry, number, chemistry);
            _settings.Put(SettingKey.Cells, number, values[(int)Key.Cells]);
            _settings.Put(SettingKey.CapacityAh, number, values[(int)Key.LabelAh]);
            _settings.Apply(number);
            _estimator.TakeUpChanges();
        }
    }

    private void RestoreGauge(int[] values, int flags)
    {
        int[] memory = new int[GaugeMemory.Count];
        memory[GaugeMemory.Soc] = values[(int)Key.SocMillionths];
        memory[GaugeMemory.CapacityAh] = values[(int)Key.CapacityMicroampHours];
        memory[GaugeMemory.FirstCapacityAh] = values[(int)Key.FirstCapacityMicroampHours];
        memory[GaugeMemory.FixSoc] = values[(int)Key.FixSocMillionths];
        memory[GaugeMemory.MilliampHoursSinceFix] = values[(int)Key.SinceFixMilliampHours];
        Array.Copy(values, (int)Key.FirstOfTheGaugesRest, memory, GaugeMemory.Doubt, GaugesRest);
        if (memory[GaugeMemory.Doubt] == 0)
        {
            memory[GaugeMemory.Doubt] = (flags & IsSure) != 0 ? SureDoubt : GuessDoubt;
            memory[GaugeMemory.FixDoubt] = (flags & HasFix) != 0 ? FixDoubt : 0;
            memory[GaugeMemory.CapacityDoubt] = CapacityDoubt;
        }

        GaugeMemory.Restore(_slot.Gauge, memory);
    }

    private void RestoreModule(int[] values)
    {
        if (values[(int)Key.Microohms] > 0)
        {
            _estimator.Resistance.Restore(values[(int)Key.Microohms] / Million, Within(values[(int)Key.FirstMicroohms], 0f, 100f, 0f));
        }

        int flags = values[(int)Key.Flags];
        Mislabel verdict = (Mislabel)((flags & ~HasLeftLow) >> MislabelShift);
        _slot.LabelCheck.Forget(verdict is Mislabel.TooFlat or Mislabel.TooSteep ? verdict : Mislabel.None);
        if ((flags & HasSoc) == 0)
        {
            return;
        }

        RestoreGauge(values, flags);
        _estimator.OwnBms.RestoreOpenings(
            Within(values[(int)Key.BmsLastLowSocMillionths], 0.001f, 1f, OwnBmsLimits.NoEmptySoc),
            Within(values[(int)Key.BmsLastHighSocMillionths], 0.001f, 1f, OwnBmsLimits.NoEmptySoc),
            (flags & HasLeftLow) != 0);
        float minVolts = _slot.Config.MinVolts;
        float maxVolts = _slot.Config.MaxVolts;
        _estimator.OwnBms.Restore(
            Within(values[(int)Key.BmsEmptySocMillionths], 0.001f, 0.9f, OwnBmsLimits.NoEmptySoc),
            Within(values[(int)Key.BmsEmptyMicrovolts], minVolts, maxVolts, 0f),
            Within(values[(int)Key.BmsFullSocMillionths], 0.1f, 1f, OwnBmsLimits.NoFullSoc),
            Within(values[(int)Key.BmsFullMicrovolts], minVolts, maxVolts, OwnBmsLimits.NoFullVolts));
    }

    private void NoteStored()
    {
        Gauge gauge = _slot.Gauge;
        _storedHasSoc = gauge.HasSoc;
        _storedVerdict = _slot.LabelCheck.Verdict;
        _storedDoubt = gauge.Doubt;
        _storedCapacityAh = gauge.CapacityAh;
        _storedSoc = gauge.Soc;
        _storedChanges = Changes;
        _storedThroughput = _slot.Lifetime.DischargedMicrocoulombs + _slot.Lifetime.ChargedMicrocoulombs;
    }
}
