using NanoBms.Core.Gauges;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Protect;

/// <summary>A module's slow symptoms. An active fault moves its own threshold: that is the hysteresis.</summary>
internal static class ModuleSymptoms
{
    private const float HotHysteresisKelvin = 5f;
    private const float WarmKelvin = 5f;
    private const int WakingMs = 20_000;
    private const float GivingAmps = 0.5f;
    private const float DrainedAmps = 0.02f;
    private const float ColdHysteresisKelvin = 3f;

    // What the calibrated ADC and a 1 % thermistor may be wrong by.
    private const float ColdMarginKelvin = 1f;

    // Until a stage has run, the cold may read this much colder. Charging waits for that anyway.
    private const float UncalibratedKelvin = 9f;

    public static Fault Of(Slot slot, Pack pack)
    {
        Fault symptoms = SensorSymptoms.OfAudit(slot.Current, pack.Config.Board);
        if (slot.Current.DisagreesOnVolts && !pack.Bus.Current.DisagreesOnVolts)
        {
            symptoms |= Fault.SensorFrozen;
        }

        if (!slot.Module.HasVolts)
        {
            // The thermistor is in the module, so the module is there.
            return slot.Module.Thermistor == Thermistor.Good ? symptoms | Fault.ModuleOpen : symptoms;
        }

        symptoms |= slot.LabelCheck.Verdict == Mislabel.None ? Fault.None : Fault.WrongLabel;
        ModuleEstimate estimate = slot.Estimate;
        bool isInRange = estimate.Volts < estimate.MaxVolts && estimate.Volts > slot.Config.MinVolts;
        return symptoms | OfTemperature(slot, pack) | (isInRange ? Fault.None : OfVoltage(slot, pack)) | (estimate.IsOffDuty ? Fault.StageDead : Fault.None);
    }

    /// <summary>Whether the board has only just started, with a source that is still being brought in.</summary>
    public static bool IsWokenBySource(Pack pack) => pack.Clock.Ms < WakingMs && pack.Charger.Status.IsOffered;

    private static Fault OfTemperature(Slot slot, Pack pack)
    {
        if (slot.Module.Thermistor != Thermistor.Good)
        {
            return slot.Module.Thermistor == Thermistor.None ? Fault.None : Fault.Thermistor;
        }

        ModuleConfig config = slot.Config;
        Fault active = slot.Faults.Active;
        float celsius = slot.Module.Celsius;
        if (active == Fault.None && celsius > config.MinChargeCelsius + ColdMarginKelvin && celsius > config.MinCelsius + ColdMarginKelvin
            && celsius < config.MaxChargeCelsius && celsius < config.MaxCelsius - WarmKelvin)
        {
            return Fault.None;
        }

        float marginKelvin = pack.Estimate.IsAdcCalibrated ? ColdMarginKelvin : -UncalibratedKelvin;
        return Over(Fault.Hot, active, celsius - config.MaxCelsius, HotHysteresisKelvin)
            | Over(Fault.Warm, active, celsius - config.MaxCelsius + WarmKelvin, HotHysteresisKelvin)
            | Over(Fault.HotCharge, active, celsius - config.MaxChargeCelsius, HotHysteresisKelvin)
            | Over(Fault.ColdCharge, active, config.MinChargeCelsius + marginKelvin - celsius, ColdHysteresisKelvin)
            | Over(Fault.Cold, active, config.MinCelsius + marginKelvin - celsius, ColdHysteresisKelvin);
    }

    private static Fault Over(Fault fault, Fault active, float excess, float hysteresis) => excess > ((active & fault) != 0 ? -hysteresis : 0f) ? fault : Fault.None;

    private static Fault OfVoltage(Slot slot, Pack pack)
    {
        // Each test gives the reading the benefit of the doubt; it is made again once the stage has calibrated it.
        ModuleEstimate estimate = slot.Estimate;
        ModuleConfig config = slot.Config;
        float doubt = estimate.IsVoltsPrecise ? 0f : pack.Estimate.IsAdcCalibrated ? 0.02f : ModuleReading.UncalibratedError;
        float atLeast = estimate.Volts * (1f - doubt);
        float atMost = estimate.Volts * (1f + doubt);
        if ((atLeast < estimate.MaxVolts && atMost > config.MinVolts) || slot.Faults.IsStalling || slot.Faults.HasStalled)
        {
            return Fault.None;
        }

        float flatVolts = config.Chemistry?.Curve is OcvCurve curve ? 0.98f * curve.FlatCellVolts * config.Cells : 0f;
        float loadVolts = estimate.Ohms * estimate.BatteryAmps;
        bool isWrong = atLeast + loadVolts > 1.05f * estimate.MaxVolts
            || (slot.Status.State < SlotState.Sharing && atMost + loadVolts < flatVolts && atMost + loadVolts < 0.9f * config.MinVolts);
        Fault active = slot.Faults.Active;

        // A module that is known to be empty, or is about to be charged, is no news while it gives nothing.
        bool isSpared = (slot.Plan.IsEmpty || pack.Charger.Source.Volts > ChargerSpecs.PresentVolts) && estimate.BatteryAmps < GivingAmps
            && (!pack.Outputs.IsLoadOn || IsWokenBySource(pack) || estimate.MeanAmps - estimate.LogicAmps < DrainedAmps);
        return (isWrong ? Fault.WrongVoltage : Fault.None)
            | Over(Fault.OverVoltage, active, (atLeast / estimate.MaxVolts) - 1.01f, 0.01f)
            | Over(Fault.UnderVoltage, active, isSpared && (active & Fault.UnderVoltage) == 0 ? 0f : 0.97f - (atMost / config.MinVolts), 0.03f);
    }
}
