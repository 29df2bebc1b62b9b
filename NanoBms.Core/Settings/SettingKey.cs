namespace NanoBms.Core.Settings;

/// <summary>The flash stores these numbers: add new keys at the end, and never reuse one.</summary>
internal enum SettingKey
{
    Board,
    Policy,
    MinBusVolts,
    MaxBusVolts,
    VoltsGain,
    BusAmpsGain,
    Echo,
    Chemistry,
    Cells,
    CapacityAh,
    DischargeAmps,
    ChargeAmps,
    Weight,
    MinCellVolts,
    MaxCellVolts,
    MinCelsius,
    MaxCelsius,
    MinChargeCelsius,
    MaxChargeCelsius,
    Thermistor,
    AmpsGain,
    MaxSourceAmps,
    MinSourceVolts,
    ResumePercent,
    FloatCellVolts,
    AbsorptionHours,
}
