using NanoBms.Core.Records;

namespace NanoBms.Core.Terminal;

/// <summary>What each fault means. A string in a switch takes no heap, as one in a table would.</summary>
internal static class FaultConditions
{
    public static string Of(Fault fault) => fault switch
    {
        Fault.SensorSilent => "the INA219 does not answer",
        Fault.SensorClipped => "the shunt reading is at the end of its range",
        Fault.OverCurrent => "a stage is over its rating, or the bus draws with the load off",
        Fault.Kirchhoff => "the stage currents do not add up to the bus current",
        Fault.Overload => "5 % over the limits, and folding back does not help",
        Fault.BackFeed => "the load feeds in more than the modules can take",
        Fault.BusLow => "the bus cannot be held at bus.min_v",
        Fault.Empty => "the modules are empty; charge or swap them",
        Fault.Late => "five ticks in a row came over 160 ms apart",
        Fault.Latch => "the hardware latch tripped",
        Fault.I2cJam => "an I2C transaction timed out",
        Fault.SensorFrozen => "the INA219 stands still or disagrees with the others",
        Fault.SensorOffset => "the INA219 reads a current while none can flow",
        Fault.SensorReset => "the INA219 lost its configuration, now rewritten",
        Fault.StageDead => "the stage ignores its duty",
        Fault.ModuleOpen => "no voltage: its own BMS is open, or it is reversed",
        Fault.WrongVoltage => "its voltage does not fit its label or the board",
        Fault.OverVoltage => "1 % over its voltage limit, until back under it",
        Fault.UnderVoltage => "3 % under its voltage limit, or its own BMS lets nothing out",
        Fault.Thermistor => "the thermistor is open or shorted",
        Fault.Hot => "over max_c, until 5 K under it",
        Fault.Warm => "within 5 K of max_c, until 10 K under it",
        Fault.HotCharge => "over charge_max_c, until 5 K under it",
        Fault.ColdCharge => "under charge_min_c + 1 K, until 3 K over that",
        Fault.Cold => "under min_c + 1 K, until 3 K over that",
        Fault.BusHigh => "the running bus is 0.5 V over bus.max_v",
        Fault.Restarts => "the firmware crashed or hung again and again; lasts an hour",
        Fault.Storage => "both stored copies of the settings are damaged",
        Fault.LoadShort => "the load switch trips again and again",
        Fault.Switches => "the expander that works the switches does not obey",
        Fault.NoCharge => "its own BMS lets no charge in",
        Fault.WrongLabel => "its voltage does not move as its label's chemistry would",
        _ => "",
    };
}
