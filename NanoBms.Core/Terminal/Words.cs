using NanoBms.Core.Records;
using NanoBms.Core.Specs;
using NanoBms.Core.Text;

namespace NanoBms.Core.Terminal;

/// <summary>The names of states, for the console and the trace. On the interpreter an enum prints as its number.</summary>
internal static class Words
{
    public static string Of(Slot slot) => slot.Status.State switch
    {
        SlotState.Unset => "unset",
        SlotState.Absent => "absent",
        SlotState.Stopped => "stopped",
        SlotState.Ejected => "ejected",
        SlotState.Fault => "fault",
        SlotState.Checking => "checking",
        SlotState.Waiting => "waiting",
        SlotState.Approaching => "approaching",
        SlotState.Connecting => "connecting",
        SlotState.Joining => "joining",
        SlotState.Leaving => "leaving",
        _ => slot.Plan.IsFull ? "full" : slot.Plan.IsEmpty ? "empty" : "sharing",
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
        WaitReason.Drained => "its own BMS lets nothing out; it joins to be charged",
        WaitReason.NotRevisionB => "the board lacks the parts of revision B",
        _ => "",
    };

    public static string Of(BusLimit limit) => limit switch
    {
        BusLimit.Ramp => "ramp",
        BusLimit.Duty => "full duty",
        BusLimit.MaxVolts => "bus.max_v",
        BusLimit.Join => "lowered for a joining module or load",
        BusLimit.Source => "lowered for the source",
        BusLimit.SourceAlone => "held by the source",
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
        CurrentLimit.LabelCheck => "the check of its label",
        CurrentLimit.Fault => "fault",
        _ => "",
    };

    public static string Of(Reaction reaction) => reaction switch
    {
        Reaction.Stop => "switched off",
        Reaction.ShedLoad => "load off",
        Reaction.BlockCharge => "no charging",
        Reaction.BlockDischarge => "no discharging",
        Reaction.Derate => "half current",
        _ => "warning",
    };

    public static string Of(PackEvent entry)
    {
        string place = OfPlace(entry.Place);
        return entry.Kind switch
        {
            EventKind.Boot => "boot",
            EventKind.Inserted => place + " inserted",
            EventKind.Removed => place + " removed",
            EventKind.Ejected => place + " can be pulled",
            EventKind.Fault => place + " fault: " + entry.Detail,
            EventKind.FaultLatched => place + " fault latched: " + entry.Detail,
            EventKind.FaultPaused => place + " fault: " + entry.Detail + "; tried again an hour after it ends",
            EventKind.FaultCleared => place + " recovered: " + entry.Detail,
            EventKind.Reset => "boot after a hang or reset",
            EventKind.Crash => "crash: " + entry.Detail,
            EventKind.Restart => "restart " + entry.Detail,
            EventKind.PowerOff => entry.Place == 0 ? "power off, on command" : "power off, to spare " + place,
            EventKind.Cleared => "faults cleared",
            EventKind.Calibrated => "sensors matched; 'save' keeps it",
            EventKind.CalibrationFailed => "not matched: " + entry.Detail,
            _ => "unknown event",
        };
    }

    public static string OfPlace(int slotNumber) => slotNumber == 0 ? "pack" : slotNumber == PackEvent.Charger ? "charger" : "slot " + slotNumber.ToString();

    public static string LabelOf(ModuleConfig config) => config.Chemistry is not Chemistry chemistry ? "none"
        : chemistry.Curve == null ? chemistry.Name
        : config.Cells.ToString() + "s " + chemistry.Name + " " + Digits.Of(config.CapacityAh, config.CapacityAh < 10f ? 1 : 0) + " Ah";
}
