using NanoBms.Core.Records;

namespace NanoBms.Core.Estimate;

/// <summary>The estimation step: each module's estimates in its turn, and those that span the slots once a round.</summary>
internal sealed class PackEstimator
{
    // After a longer gap, no stage has been running.
    private const int LongestCountMs = 1500;

    // Charge moves slowly. Its three sums take turns, so that no round has two.
    private const int RoundsBetweenSums = 12;

    // What the slots have in common moves as slowly, except for this long after a stage or a setting has changed.
    private const int SettlingRounds = 32;

    private readonly Pack _pack;
    private readonly PackGauge _gauge;
    private int _round;
    private int _revision;
    private int _settlingRounds;
    private long _countedAtMs;

    public readonly ModuleEstimator[] Modules;

    public PackEstimator(Pack pack)
    {
        _pack = pack;
        _gauge = new PackGauge(pack);
        Modules = new ModuleEstimator[pack.Slots.Length];
        foreach (Slot slot in pack.Slots)
        {
            Modules[slot.Index] = new ModuleEstimator(pack, slot);
        }
    }

    public void TakeUpChanges()
    {
        foreach (ModuleEstimator module in Modules)
        {
            module.TakeUpChanges();
        }
    }

    public void RestoreSourceEnergy(long microjoules) => _pack.Charger.Estimate.LifetimeMicrojoules = microjoules;

    /// <summary>Call before the duties move, and whenever the load does: it may come and go between two of a slot's turns.</summary>
    public void CountCharge()
    {
        long sinceMs = _pack.Clock.Ms - _countedAtMs;
        float elapsedMs = sinceMs < LongestCountMs ? sinceMs : LongestCountMs;
        _countedAtMs = _pack.Clock.Ms;
        Slot[] running = _pack.Outputs.Running;
        for (int k = _pack.Outputs.RunningCount; --k >= 0;)
        {
            Slot slot = running[k];
            slot.Estimate.UncountedAmpMs += slot.Output.Duty * slot.Current.Amps * elapsedMs;
        }
    }

    /// <summary>Call once a round. Returns whether a sum was due.</summary>
    public bool Update(int elapsedMs)
    {
        Pack pack = _pack;
        if (_revision != pack.Outputs.Revision + pack.Config.Revision || !pack.Estimate.IsAdcCalibrated)
        {
            _revision = pack.Outputs.Revision + pack.Config.Revision;
            _settlingRounds = SettlingRounds;
        }

        if (_settlingRounds > 0 || _round == 1)
        {
            _settlingRounds -= _settlingRounds > 0 ? 1 : 0;
            PoolSlots();
        }

        _round = (_round + 1) % RoundsBetweenSums;
        if (_round == 0)
        {
            _gauge.SumEnergy();
        }
        else if (_round == 1)
        {
            _gauge.SumCharge();
        }
        else if (_round == 2)
        {
            LogicDrain.Share(pack);
        }

        Charger charger = pack.Charger;
        float amps = charger.Estimate.Amps = charger.Output.Duty * pack.Bus.ChargerAmps;
        if (amps > 0f)
        {
            charger.Estimate.LifetimeMicrojoules += (int)(1000f * amps * charger.Source.Volts * elapsedMs);
        }

        return _round <= 2;
    }

    private void PoolSlots()
    {
        Pack pack = _pack;
        float gainSum = 0f;
        int calibrated = 0;
        float voltsErrorSum = 0f;
        float siemens = 0f;
        foreach (Slot slot in pack.Slots)
        {
            ModuleEstimate module = slot.Estimate;
            voltsErrorSum += slot.Current.VoltsError;
            siemens += slot.Output.IsRunning ? 1f / module.LoopOhms : 0f;
            if (module.IsAdcCalibrated)
            {
                gainSum += module.AdcGain;
                calibrated++;
            }
        }

        PackEstimate estimate = pack.Estimate;
        estimate.StiffSiemens = pack.Config.Board.IsReference ? siemens : 0f;

        // The mean of all the INA219s is nearer the truth than the bus sensor alone.
        estimate.VoltsScale = pack.Config.VoltsGain * (1f + (voltsErrorSum / (pack.Slots.Length + 1)));

        // The ADC's channels share one reference, so those that have run calibrate the rest.
        estimate.IsAdcCalibrated = calibrated > 0;
        estimate.AdcGain = calibrated > 0 ? gainSum / calibrated : 1f;
    }
}
