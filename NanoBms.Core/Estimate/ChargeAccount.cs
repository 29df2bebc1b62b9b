using NanoBms.Core.Gauges;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Estimate;

/// <summary>Books the charge that passes one slot, and shows its gauge and the check of its label what the voltage does.</summary>
internal sealed class ChargeAccount(Slot slot, Pack pack)
{
    private const int AccountMs = 1800;
    private const float RoomCelsius = 25f;
    private const float ConductingAmps = 0.15f;

    // The logic's drain is not measured, and nor is its sharing.
    private const float LogicDoubt = 0.25f;

    // A label's capacity that changes by this factor may have been why it failed its check.
    private const float TellingCorrection = 2f;

    private readonly Slot _slot = slot;
    private readonly Pack _pack = pack;
    private int _unaccountedMs;
    private int _socsGiven;

    // How long the accounts spanned whose readings are still to be shown; 0 for none
    private int _unshownMs;

    // The precise readings since the last accounts
    private int _readings;
    private float _voltsSum;
    private float _ampsSum;

    /// <summary>The module is another than the one that the gauge remembers, until <see cref="Forget"/>.</summary>
    public bool IsExchanged;

    private float Celsius => _slot.Module.Thermistor == Thermistor.Good ? _slot.Module.Celsius : RoomCelsius;

    public void Forget()
    {
        IsExchanged = false;
        _slot.Estimate.UncountedAmpMs = 0f;
        _slot.Gauge.Forget();
        _slot.LabelCheck.Forget(Mislabel.None);
    }

    /// <summary>Returns whether the label names another kind of module than before.</summary>
    public bool TakeUpLabel()
    {
        float oldAh = _slot.Gauge.Capacity.LabelAh;
        float newAh = _slot.Config.CapacityAh;
        if (_slot.LabelCheck.Verdict != Mislabel.None && (newAh > TellingCorrection * oldAh || oldAh > TellingCorrection * newAh))
        {
            _slot.LabelCheck.Forget(Mislabel.None);
        }

        return _slot.Gauge.Relabel(_slot.Config);
    }

    public void TakeUpGivenSoc()
    {
        if (_socsGiven != _slot.Orders.SocsGiven)
        {
            _socsGiven = _slot.Orders.SocsGiven;
            _slot.Gauge.Give(_slot.Orders.GivenSoc);
        }
    }

    public void RestoreLifetime(long dischargedMicrocoulombs, long chargedMicrocoulombs, long dischargedMicrojoules, long chargedMicrojoules)
    {
        Lifetime lifetime = _slot.Lifetime;
        lifetime.DischargedMicrocoulombs = dischargedMicrocoulombs;
        lifetime.ChargedMicrocoulombs = chargedMicrocoulombs;
        lifetime.DischargedMicrojoules = dischargedMicrojoules;
        lifetime.ChargedMicrojoules = chargedMicrojoules;
    }

    /// <summary>Call while the module joins, with its rest voltage as far as that is known.</summary>
    public void Suppose(float restVolts)
    {
        _slot.Gauge.Suppose(restVolts);
        _slot.LabelCheck.Begin(_slot.Gauge, restVolts);
    }

    /// <summary>Call when it has joined.</summary>
    public void Start(float restVolts, float mostOhms)
    {
        ModuleEstimate estimate = _slot.Estimate;
        float amps = estimate.BatteryAmps;
        _slot.LabelCheck.Begin(_slot.Gauge, restVolts);
        _slot.LabelCheck.KeepTrial();
        SourceReading source = _pack.Charger.Source;
        bool mayHaveCharged = !source.IsFitted || source.Volts > ChargerSpecs.PresentVolts;
        _slot.Gauge.Start(restVolts - (estimate.Ohms * amps), amps, estimate.Ohms, mostOhms, Celsius, hasJustBegun: true, mayHaveCharged);
    }

    /// <summary>Call in each of the slot's turns to act. It does one piece of the work at most, and returns whether it did.</summary>
    public bool Step(Resistance resistance, OwnBmsLearner ownBms, int elapsedMs)
    {
        Slot slot = _slot;
        ModuleEstimate estimate = slot.Estimate;

        // Behind an own BMS that blocks the charge, an idle stage shows its capacitor's voltage.
        if (estimate.IsVoltsPrecise && slot.Status.State == SlotState.Sharing
            && (slot.Faults.ChargeRefusals == 0 || estimate.BatteryAmps > ConductingAmps || (!slot.Plan.IsFull && (slot.Faults.Active & Fault.NoCharge) == 0)))
        {
            _readings++;
            _voltsSum += estimate.Volts;
            _ampsSum += estimate.BatteryAmps;
        }

        if ((_unaccountedMs += elapsedMs) >= AccountMs && slot.Gauge.Look == Look.Routine)
        {
            Count(_unaccountedMs);
        }
        else if (_unshownMs > 0)
        {
            ownBms.Follow();
            return Show(resistance);
        }
        else if (slot.Gauge.Next != Chore.None)
        {
            IsExchanged = !slot.Gauge.Work();
        }
        else
        {
            return false;
        }

        return true;
    }

    private void Count(int sinceMs)
    {
        ModuleEstimate estimate = _slot.Estimate;
        float ampMs = estimate.UncountedAmpMs;
        float logicCoulombs = estimate.LogicAmps * sinceMs / 1000f;
        estimate.MeanAmps = (ampMs / sinceMs) + estimate.LogicAmps;
        estimate.UncountedAmpMs = 0f;
        _slot.Gauge.Count((ampMs / 1000f) + logicCoulombs, sinceMs, LogicDoubt * logicCoulombs);
        CountLifetime((int)(ampMs * 1000f));
        _unshownMs = sinceMs;
        _unaccountedMs = 0;
    }

    /// <summary>Returns whether the mean of the readings was wanted.</summary>
    private bool Show(Resistance resistance)
    {
        Slot slot = _slot;
        Gauge gauge = slot.Gauge;

        // Under a ripple each sensor sees another part of the wave, which is too rough for the flat of a curve.
        bool isLooking = gauge.WantsLook && !_pack.Bus.IsRippling && _pack.Clock.Ticks >= _pack.Bus.SmoothFromTick;
        bool isWanted = (isLooking || slot.LabelCheck.IsTrying) && _readings > 0 && gauge.Look == Look.Routine
            && slot.Status.State == SlotState.Sharing && !slot.Faults.IsStalling;
        if (isWanted)
        {
            gauge.Rest.Describe(slot.Estimate.Ohms / gauge.Cells, resistance.MostOhms / gauge.Cells, Celsius);
            gauge.Rest.Read(_voltsSum / (_readings * gauge.Cells), (_ampsSum / _readings) + slot.Estimate.LogicAmps);
            slot.LabelCheck.Observe(gauge, _unshownMs);
            if (isLooking)
            {
                gauge.Observe();
            }
        }

        _voltsSum = _ampsSum = 0f;
        _unshownMs = _readings = 0;
        return isWanted;
    }

    private void CountLifetime(int microcoulombs)
    {
        Lifetime lifetime = _slot.Lifetime;
        long microjoules = (long)(microcoulombs * _slot.Estimate.Volts);
        if (microcoulombs > 0)
        {
            lifetime.DischargedMicrocoulombs += microcoulombs;
            lifetime.DischargedMicrojoules += microjoules;
        }
        else
        {
            lifetime.ChargedMicrocoulombs -= microcoulombs;
            lifetime.ChargedMicrojoules -= microjoules;
        }
    }
}
