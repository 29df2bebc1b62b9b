using NanoBms.Core.Sense;
using NanoBms.Core.Specs;
using NanoBms.Core.State;

namespace NanoBms.Core.Protect;

/// <summary>Finds a slot's slow symptoms, once in each of its turns. An active fault moves its own threshold: that is the hysteresis.</summary>
internal sealed class ModuleWatch(Pack pack)
{
    private const float HotHysteresisKelvin = 5f;
    private const float WarmKelvin = 5f;
    private const float ColdHysteresisKelvin = 3f;

    // What the calibrated ADC and a 1 % thermistor may be wrong by.
    private const float ColdMarginKelvin = 1f;

    // A stopped stage needs a moment before it no longer back-drives its input.
    private const int BackDriveMs = 300;

    private readonly Pack _pack = pack;

    public void Check(Slot slot, int elapsedMs)
    {
        slot.Faults.Forgive(elapsedMs);
        if (slot.Config.Chemistry is not Chemistry chemistry)
        {
            slot.SlowSymptoms = Fault.None;
            _pack.AreSlotsCalm = false;
            return;
        }

        if (((slot.Faults.Active | _pack.Faults.Active) & Fault.Deceptive) != 0)
        {
            slot.Voltmeter.Doubt();
            slot.IsFull = slot.IsEmpty = false;
        }

        Fault symptoms = PackWatch.OffsetSymptom(slot.Sensor, _pack.Board);
        if (slot.Sensor.DisagreesOnVolts && !_pack.BusSensor.DisagreesOnVolts)
        {
            symptoms |= Fault.SensorFrozen;
        }

        if (slot.HasVolts)
        {
            symptoms |= VoltageSymptoms(slot, chemistry) | TemperatureSymptoms(slot) | (slot.IsOffDuty ? Fault.StageDead : Fault.None);
        }
        else if (slot.Thermistor == Thermistor.Good)
        {
            // The thermistor is in the module, so the module is there.
            symptoms |= Fault.ModuleOpen;
        }

        if (slot.HasStalled && slot.StateMs >= BackDriveMs)
        {
            slot.HasStalled = false;
            slot.Faults.Raise(slot.HasVolts ? Fault.StageDead : Fault.None);
        }

        slot.SlowSymptoms = symptoms;
        _pack.AreSlotsCalm &= symptoms == slot.Faults.SettledSymptoms;
    }

    private static Fault TemperatureSymptoms(Slot slot)
    {
        if (slot.Thermistor != Thermistor.Good)
        {
            return slot.Thermistor == Thermistor.None ? Fault.None : Fault.Thermistor;
        }

        ModuleConfig config = slot.Config;
        Fault active = slot.Faults.Active;
        float celsius = slot.Celsius;
        if (active == Fault.None && celsius > config.MinChargeCelsius + ColdMarginKelvin && celsius > config.MinCelsius + ColdMarginKelvin
            && celsius < config.MaxChargeCelsius && celsius < config.MaxCelsius - WarmKelvin)
        {
            return Fault.None;
        }

        return Over(Fault.Hot, active, celsius - config.MaxCelsius, HotHysteresisKelvin)
            | Over(Fault.Warm, active, celsius - config.MaxCelsius + WarmKelvin, HotHysteresisKelvin)
            | Over(Fault.HotCharge, active, celsius - config.MaxChargeCelsius, HotHysteresisKelvin)
            | Over(Fault.ColdCharge, active, config.MinChargeCelsius + ColdMarginKelvin - celsius, ColdHysteresisKelvin)
            | Over(Fault.Cold, active, config.MinCelsius + ColdMarginKelvin - celsius, ColdHysteresisKelvin);
    }

    private static Fault Over(Fault fault, Fault active, float excess, float hysteresis) =>
        excess > ((active & fault) != 0 ? -hysteresis : 0f) ? fault : Fault.None;

    private Fault VoltageSymptoms(Slot slot, Chemistry chemistry)
    {
        // Each test gives the reading the benefit of the doubt; it is made again once the stage has calibrated it.
        float doubt = slot.IsVoltsPrecise ? 0f : _pack.IsAdcCalibrated ? 0.02f : Voltmeter.UncalibratedError;
        float atLeast = slot.Volts * (1f - doubt);
        float atMost = slot.Volts * (1f + doubt);
        Fault active = slot.Faults.Active;
        if (atLeast < slot.MaxVolts && atMost > slot.MinVolts)
        {
            return Fault.None;
        }

        float flatVolts = chemistry.Curve == null ? 0f : 0.98f * chemistry.Curve.FlatCellVolts * slot.Config.Cells;
        float loadVolts = slot.Resistance.Ohms * slot.BatteryAmps;
        bool isWrong = atLeast + loadVolts > 1.05f * slot.MaxVolts
            || (slot.State < SlotState.Sharing && atMost + loadVolts < flatVolts && atMost + loadVolts < 0.9f * slot.MinVolts);
        return (isWrong ? Fault.WrongVoltage : Fault.None)
            | Over(Fault.OverVoltage, active, (atLeast / slot.MaxVolts) - 1.01f, 0.01f)
            | Over(Fault.UnderVoltage, active, 0.97f - (atMost / slot.MinVolts), 0.03f);
    }
}
