using NanoBms.Core.Estimate;
using NanoBms.Core.Gauges;
using NanoBms.Core.Records;
using NanoBms.Core.Settings;

namespace NanoBms.Core.Storage;

/// <summary>One slot's part of the <see cref="StateFile"/>.</summary>
internal sealed class SlotMemory(Slot slot, ModuleEstimator estimator, SettingValues settings)
{
    public const int Entries = (int)Key.BmsFullMicrovolts + 1;
    public const long MicrojoulesPerCentiwattHour = 36_000_000;

    private const int HasSoc = 1;
    private const int IsSure = 2;
    private const int IsEjected = 8;

    private const float Million = 1e6f;
    private const long MicrocoulombsPerMilliampHour = 3_600_000;

    // What is worth a write.
    private const float SocStep = 0.01f;
    private const long ThroughputStepMicrocoulombs = 500 * MicrocoulombsPerMilliampHour;

    private readonly Slot _slot = slot;
    private readonly ModuleEstimator _estimator = estimator;
    private readonly SettingValues _settings = settings;
    private bool _storedHasSoc;
    private bool _storedIsGuess = true;
    private float _storedSoc = 0.5f;
    private int _storedSocsGiven;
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
        RecentMicroamps,
        EndFixSocMillionths,
        SinceEndFixMilliampHours,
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
    }

    public bool HasNews(bool mayDrift)
    {
        Gauge gauge = _slot.Gauge;
        Lifetime lifetime = _slot.Lifetime;
        float moved = gauge.Soc - _storedSoc;
        return gauge.HasSoc != _storedHasSoc || gauge.IsGuess != _storedIsGuess || _slot.Orders.SocsGiven != _storedSocsGiven || (mayDrift
            && (moved >= SocStep || moved <= -SocStep || lifetime.DischargedMicrocoulombs + lifetime.ChargedMicrocoulombs - _storedThroughput >= ThroughputStepMicrocoulombs));
    }

    /// <summary>All that is to be stored, by key and from one tick.</summary>
    public int[] Capture(bool keepsOrders)
    {
        int number = _slot.Index + 1;
        Gauge gauge = _slot.Gauge;
        ModuleEstimate estimate = _slot.Estimate;
        Lifetime lifetime = _slot.Lifetime;
        OwnBmsLimits bms = _slot.OwnBms;
        int flags = (gauge.HasSoc ? HasSoc : 0) | (gauge.IsGuess ? 0 : IsSure) | (keepsOrders && (_slot.IsEjectAsked || _slot.Config.ContradictsSavedLabel) ? IsEjected : 0);
        NoteStored();
        return new[]
        {
            _settings.Get(SettingKey.Chemistry, number),
            _settings.Get(SettingKey.Cells, number),
            _settings.Get(SettingKey.CapacityAh, number),
            flags,
            (int)(gauge.Soc * Million),
            ToMicroampHours(gauge.CapacityAh),
            ToMicroampHours(gauge.Capacity.FirstAh),
            0,
            0,
            0,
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
        };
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
        if (values[(int)Key.Chemistry] == _settings.Get(SettingKey.Chemistry, number)
            && values[(int)Key.Cells] == _settings.Get(SettingKey.Cells, number)
            && values[(int)Key.LabelAh] == _settings.Get(SettingKey.CapacityAh, number))
        {
            RestoreModule(values);
        }

        NoteStored();
        return (values[(int)Key.Flags] & IsEjected) != 0;
    }

    private static int ToMicroampHours(float ampHours) => ampHours < 2147f ? (int)(ampHours * Million) : int.MaxValue;

    private static long Total(int value) => value > 0 ? value : 0;

    private static float Within(int millionths, float min, float max, float otherwise)
    {
        float value = millionths / Million;
        return value >= min && value <= max ? value : otherwise;
    }

    private void RestoreModule(int[] values)
    {
        if (values[(int)Key.Microohms] > 0)
        {
            _estimator.Resistance.Restore(values[(int)Key.Microohms] / Million, Within(values[(int)Key.FirstMicroohms], 0f, 100f, 0f));
        }

        int flags = values[(int)Key.Flags];
        if ((flags & HasSoc) == 0)
        {
            return;
        }

        int[] gauge = new int[GaugeMemory.Count];
        gauge[GaugeMemory.Soc] = values[(int)Key.SocMillionths];
        gauge[GaugeMemory.CapacityAh] = values[(int)Key.CapacityMicroampHours];
        gauge[GaugeMemory.FirstCapacityAh] = values[(int)Key.FirstCapacityMicroampHours];
        gauge[GaugeMemory.Doubt] = (flags & IsSure) != 0 ? 40_000 : 0;
        GaugeMemory.Restore(_slot.Gauge, gauge);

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
        _storedIsGuess = gauge.IsGuess;
        _storedSoc = gauge.Soc;
        _storedSocsGiven = _slot.Orders.SocsGiven;
        _storedThroughput = _slot.Lifetime.DischargedMicrocoulombs + _slot.Lifetime.ChargedMicrocoulombs;
    }
}
