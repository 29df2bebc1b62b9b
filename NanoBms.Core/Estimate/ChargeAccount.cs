using NanoBms.Core.Records;

namespace NanoBms.Core.Estimate;

/// <summary>Books the charge that passes one slot, to its gauge and to its lifetime totals.</summary>
internal sealed class ChargeAccount(Slot slot)
{
    private const int AccountMs = 1800;
    private const float RoomCelsius = 25f;

    private readonly Slot _slot = slot;
    private int _unaccountedMs;
    private int _socsGiven;

    public float Celsius => _slot.Module.Thermistor == Thermistor.Good ? _slot.Module.Celsius : RoomCelsius;

    public void Forget()
    {
        _slot.Estimate.UncountedAmpMs = 0f;
        _slot.Gauge.Forget();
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

    /// <summary>Call in each of the slot's turns to act. Returns whether it did the accounts.</summary>
    public bool Step(Resistance resistance, int elapsedMs)
    {
        Slot slot = _slot;
        int sinceMs = _unaccountedMs += elapsedMs;
        if (sinceMs < AccountMs)
        {
            return false;
        }

        ModuleEstimate estimate = slot.Estimate;
        int microcoulombs = (int)(estimate.UncountedAmpMs * 1000f);
        estimate.UncountedAmpMs = 0f;
        _unaccountedMs = 0;
        slot.Gauge.Count(microcoulombs / 1e6f, sinceMs);
        CountLifetime(microcoulombs);
        if (estimate.IsVoltsPrecise)
        {
            slot.Gauge.Observe(estimate.Volts, estimate.BatteryAmps, estimate.Ohms, resistance.MostOhms, Celsius);
        }

        return true;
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
