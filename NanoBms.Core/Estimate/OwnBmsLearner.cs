using NanoBms.Core.Records;

namespace NanoBms.Core.Estimate;

/// <summary>
/// Learns where a worn module's own BMS opens. One weak cell does that early, and at the same place in every cycle.
/// Once may be chance, and so may any number of times on one visit, so it takes two cycles.
/// </summary>
internal sealed class OwnBmsLearner(Slot slot)
{
    // As far as an LFP gauge may move between two cycles.
    private const float SamePlaceSoc = 0.17f;

    // How far the module must go the other way for the next opening to be another cycle's.
    private const float CycleSoc = 0.1f;

    // How far short of it to stop
    private const float MarginSoc = 0.015f;
    private const float MarginVolts = 0.025f;

    private const float LoadedAmps = 0.1f;

    private readonly Slot _slot = slot;
    private int _chargeRefusals;
    private int _dischargeRefusals;

    // The module as it last was with a current flowing
    private float _loadedVolts;
    private float _loadedSoc;

    // Whether it has been away from where it last opened
    private bool _hasLeftHigh;

    public void Forget()
    {
        RestoreOpenings(OwnBmsLimits.NoEmptySoc, OwnBmsLimits.NoEmptySoc, false);
        Restore(OwnBmsLimits.NoEmptySoc, 0f, OwnBmsLimits.NoFullSoc, OwnBmsLimits.NoFullVolts);
    }

    public void Restore(float emptySoc, float emptyVolts, float fullSoc, float fullVolts)
    {
        OwnBmsLimits limits = _slot.OwnBms;
        limits.EmptySoc = emptySoc;
        limits.EmptyVolts = emptyVolts;
        limits.FullSoc = fullSoc;
        limits.FullVolts = fullVolts;
    }

    public void RestoreOpenings(float lowSoc, float highSoc, bool hasLeftLow)
    {
        _slot.OwnBms.HasLeftLow = hasLeftLow;
        _slot.OwnBms.LastLowSoc = lowSoc;
        _slot.OwnBms.LastHighSoc = highSoc;
    }

    /// <summary>Call every few seconds.</summary>
    public void Follow()
    {
        ModuleEstimate estimate = _slot.Estimate;
        if (estimate.IsVoltsPrecise && (estimate.BatteryAmps > LoadedAmps || estimate.BatteryAmps < -LoadedAmps))
        {
            _loadedVolts = estimate.Volts;
            _loadedSoc = _slot.Gauge.Soc;
            _hasLeftHigh |= _loadedSoc < _slot.OwnBms.LastHighSoc - CycleSoc;
            _slot.OwnBms.HasLeftLow |= _loadedSoc > _slot.OwnBms.LastLowSoc + CycleSoc;
        }
    }

    /// <summary>Call while the module does not share.</summary>
    public void TakeUpRefusals()
    {
        SlotSafety safety = _slot.Faults;
        OwnBmsLimits limits = _slot.OwnBms;
        if (_loadedVolts == 0f)
        {
            // It was open before the board started. A lone module takes the board's supply with it, so the stored SOC must stand for the place.
            _chargeRefusals = safety.ChargeRefusals;
            _loadedSoc = _slot.Gauge.Soc;
        }

        if (_chargeRefusals != safety.ChargeRefusals)
        {
            _chargeRefusals = safety.ChargeRefusals;
            if (_hasLeftHigh && IsSamePlace(_slot.OwnBms.LastHighSoc) && _loadedSoc > limits.EmptySoc + CycleSoc)
            {
                limits.FullSoc = _loadedSoc - MarginSoc;
                limits.FullVolts = _loadedVolts - MarginVolts;
            }

            _slot.OwnBms.LastHighSoc = _loadedSoc;
            _hasLeftHigh = false;
        }

        if (_dischargeRefusals != safety.DischargeRefusals)
        {
            _dischargeRefusals = safety.DischargeRefusals;
            if (limits.HasLeftLow && IsSamePlace(_slot.OwnBms.LastLowSoc) && _loadedSoc < limits.FullSoc - CycleSoc)
            {
                limits.EmptySoc = _loadedSoc + MarginSoc;
                limits.EmptyVolts = _loadedVolts + MarginVolts;
            }

            _slot.OwnBms.LastLowSoc = _loadedSoc;
            limits.HasLeftLow = false;
        }
    }

    private bool IsSamePlace(float soc) => _slot.Gauge.HasSoc && _loadedSoc > soc - SamePlaceSoc && _loadedSoc < soc + SamePlaceSoc;
}
