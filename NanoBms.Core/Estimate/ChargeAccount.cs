using NanoBms.Core.Gauges;
using NanoBms.Core.Records;

namespace NanoBms.Core.Estimate;

/// <summary>Books the charge that passes one slot, and shows its gauge and the check of its label what the voltage does.</summary>
internal sealed class ChargeAccount(Slot slot, BusReading bus)
{
    private const int AccountMs = 1800;
    private const float RoomCelsius = 25f;

    // The logic's drain is not measured, and nor is its sharing.
    private const float LogicDoubt = 0.25f;

    // A label's capacity that changes by this factor may have been why it failed its check.
    private const float TellingCorrection = 2f;

    private readonly Slot _slot = slot;
    private readonly BusReading _bus = bus;
    private int _unaccountedMs;
    private int _socsGiven;

    // The precise readings since the last accounts
    private int _readings;
    private float _voltsSum;
    private float _ampsSum;

    private float Celsius => _slot.Module.Thermistor == Thermistor.Good ? _slot.Module.Celsius : RoomCelsius;

    public void Forget()
    {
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

    /// <summary>Call when it has joined. Returns false where it is another module than the one that the gauge remembers.</summary>
    public bool Start(float restVolts, float mostOhms)
    {
        ModuleEstimate estimate = _slot.Estimate;
        float amps = estimate.BatteryAmps;
        _slot.LabelCheck.Begin(_slot.Gauge, restVolts);
        _slot.LabelCheck.KeepTrial();
        return _slot.Gauge.Start(restVolts - (estimate.Ohms * amps), amps, estimate.Ohms, mostOhms, Celsius, hasJustBegun: true);
    }

    /// <summary>Call in each of the slot's turns to act. Returns whether it did the accounts.</summary>
    public bool Step(Resistance resistance, int elapsedMs)
    {
        Slot slot = _slot;
        ModuleEstimate estimate = slot.Estimate;
        if (estimate.IsVoltsPrecise && slot.Status.State == SlotState.Sharing)
        {
            _readings++;
            _voltsSum += estimate.Volts;
            _ampsSum += estimate.BatteryAmps;
        }

        int sinceMs = _unaccountedMs += elapsedMs;
        if (sinceMs < AccountMs)
        {
            return false;
        }

        float logicCoulombs = estimate.LogicAmps * sinceMs / 1000f;
        estimate.MeanAmps = (estimate.UncountedAmpMs / sinceMs) + estimate.LogicAmps;
        slot.Gauge.Count((estimate.UncountedAmpMs / 1000f) + logicCoulombs, sinceMs, LogicDoubt * logicCoulombs);
        CountLifetime((int)(estimate.UncountedAmpMs * 1000f));
        if (_readings > 0)
        {
            Observe(_voltsSum / _readings, (_ampsSum / _readings) + estimate.LogicAmps, resistance.MostOhms, sinceMs);
        }

        estimate.UncountedAmpMs = _voltsSum = _ampsSum = 0f;
        _unaccountedMs = _readings = 0;
        return true;
    }

    private void Observe(float volts, float amps, float mostOhms, int elapsedMs)
    {
        // Under a ripple each sensor sees another part of the wave, which is too rough for the flat of a curve.
        Slot slot = _slot;
        if (!_bus.IsRippling)
        {
            slot.Gauge.Observe(volts, amps, slot.Estimate.Ohms, mostOhms, Celsius);
        }

        if (slot.LabelCheck.IsTrying)
        {
            slot.Gauge.Rest.Describe(slot.Estimate.Ohms / slot.Gauge.Cells, mostOhms / slot.Gauge.Cells, Celsius);
            slot.LabelCheck.Observe(slot.Gauge, volts, amps, elapsedMs);
        }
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
