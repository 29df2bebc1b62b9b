using NanoBms.Core.Protect;
using NanoBms.Core.Specs;
using NanoBms.Core.Text;

namespace NanoBms.Core.State;

/// <summary>The names of states, for the console and the trace. On the interpreter an enum prints as its number.</summary>
internal static class Words
{
    public static string Of(Slot slot) => slot.State switch
    {
        SlotState.Unset => "unset",
        SlotState.Absent => "absent",
        SlotState.Stopped => "stopped",
        SlotState.Ejected => "ejected",
        SlotState.Fault => "fault",
        SlotState.Checking => "checking",
        SlotState.Waiting => slot.Wait == WaitReason.Full ? "full" : "waiting",
        SlotState.Approaching => "approaching",
        SlotState.Connecting => "connecting",
        SlotState.Joining => "joining",
        SlotState.Leaving => "leaving",
        _ => slot.IsFull ? "full" : slot.IsEmpty ? "empty" : "sharing",
    };

    public static string Of(WaitReason reason) => reason switch
    {
        WaitReason.PackFault => "the pack has a fault",
        WaitReason.Latch => "the hardware latch is not armed yet",
        WaitReason.UnsavedLabel => "a restart would bring its old label back; type 'save'",
        WaitReason.NotASupply => "the bench board takes supplies only",
        WaitReason.TooLow => "too low to hold bus.min_v",
        WaitReason.Uncalibrated => "near bus.min_v; the ADC must be calibrated first",
        WaitReason.BusLive => "the bus must fall under 6.5 V first",
        WaitReason.Full => "disconnected while the others finish charging",
        _ => "",
    };

    public static string Of(BusLimit limit) => limit switch
    {
        BusLimit.Ramp => "ramp",
        BusLimit.Duty => "full duty",
        BusLimit.MaxVolts => "bus.max_v",
        BusLimit.Join => "lowered for a joining module",
        BusLimit.TopUp => "held for the end of charge",
        BusLimit.ChargeFold => "lowered to take less from the charger",
        BusLimit.FoldBack => "folded back; all are at their current limits",
        _ => "off",
    };

    public static string Of(CurrentLimit limit) => limit switch
    {
        CurrentLimit.DischargeSetting => "discharge_a",
        CurrentLimit.ChargeSetting => "charge_a",
        CurrentLimit.Stage => "stage rating",
        CurrentLimit.Admission => "joining or leaving",
        CurrentLimit.Voltage => "voltage limit",
        CurrentLimit.BusFloor => "bus.min_v",
        CurrentLimit.Fault => "fault",
        _ => "",
    };

    public static string Of(ChargerState state) => state switch
    {
        ChargerState.Closed => "closed",
        ChargerState.Listening => "closed, waiting for a charger",
        ChargerState.NoRoom => "open: no module can take charge",
        ChargerState.ShutOut => "open: the charger trips the latch; 'clear' tries again",
        ChargerState.TooBig => "open: too much current for the modules; 'clear' tries again",
        _ => "open",
    };

    public static string Of(Reaction reaction) => reaction switch
    {
        Reaction.Stop => "switched off",
        Reaction.BlockCharge => "no charging",
        Reaction.BlockDischarge => "no discharging",
        Reaction.Derate => "half current",
        _ => "warning",
    };

    public static string Of(PackEvent entry)
    {
        string place = OfPlace(entry.SlotNumber);
        return entry.Kind switch
        {
            EventKind.Boot => "boot",
            EventKind.Inserted => place + " inserted",
            EventKind.Removed => place + " removed",
            EventKind.Ejected => place + " can be pulled",
            EventKind.Fault => place + " fault: " + entry.Detail,
            EventKind.FaultLatched => place + " fault latched: " + entry.Detail,
            EventKind.FaultCleared => place + " recovered: " + entry.Detail,
            EventKind.Reset => "boot after a hang or reset",
            EventKind.Crash => "crash: " + entry.Detail,
            EventKind.Restart => "restart " + entry.Detail,
            EventKind.PowerOff => "power off, to spare " + place,
            EventKind.Cleared => "faults cleared",
            EventKind.Calibrated => "sensors matched; 'save' keeps it",
            EventKind.CalibrationFailed => "not matched: " + entry.Detail,
            _ => "unknown event",
        };
    }

    public static string OfPlace(int slotNumber) => slotNumber == 0 ? "pack" : "slot " + slotNumber.ToString();

    public static string LabelOf(ModuleConfig config) => config.Chemistry is not Chemistry chemistry ? "none"
        : chemistry.Curve == null ? chemistry.Name
        : config.Cells.ToString() + "s " + chemistry.Name + " " + Digits.Of(config.CapacityAh, config.CapacityAh < 10f ? 1 : 0) + " Ah";
}
