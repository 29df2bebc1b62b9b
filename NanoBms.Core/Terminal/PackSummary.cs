using NanoBms.Core.Records;

namespace NanoBms.Core.Terminal;

/// <summary>In a line each: whether the pack runs, what its source gives and whether its load is on, and if not, why.</summary>
internal static class PackSummary
{
    /// <summary>Returns what must still be set before anything can run, or null.</summary>
    public static string? MissingSetup(Pack pack) =>
        pack.IsSetUp ? null
        : pack.Config.IsBoardSet ? "no module has a label; set mN.chemistry, .cells and .capacity_ah"
        : pack.Stored.AreSettingsDamaged ? "the stored settings are damaged; set them again, then 'save'"
        : "not configured; begin with 'set board reference' or 'set board bench'";

    public static string Of(Pack pack)
    {
        PackOrders orders = pack.Orders;
        if (pack.Outputs.IsLive)
        {
            return pack.Trial.OddOne != null ? "running, and matching its sensors" : !pack.Status.IsBusUp ? "starting" : pack.Outputs.RunningCount > 0 ? "running" : "running on the source alone";
        }

        return "off, " + (MissingSetup(pack) ?? (orders.IsOffAsked ? "and powers down once no source feeds it; 'start' takes that back"
            : orders.IsStopAsked ? "stopped; type 'start'"
            : orders.AwaitsSetup && pack.Stored.RefusedSettings > 0 ? "some stored settings are not valid; check 'get', then 'save'"
            : orders.AwaitsSetup ? "being set up; 'save' starts it"
            : pack.History.HasFailedTooOften ? "after repeated restarts; see 'log', then 'clear'"
            : pack.Config.Board.HasChargerAndLoad && !pack.Charger.Source.IsFitted ? "this board lacks the parts of revision B, and will not be armed"
            : pack.IsStoppedByFault ? "stopped by a fault"
            : "no module has joined"));
    }

    /// <summary>Why the charger gives nothing, or no more.</summary>
    public static string OfCharger(Pack pack) => pack.Charger.Status.State switch
    {
        ChargerState.NoSource => "none",
        ChargerState.TooLow => pack.Charger.Source.Volts < pack.Config.MinSourceVolts ? "under charger.min_v" : "too low to feed the bus",
        ChargerState.TooHigh => "over 26 V",
        ChargerState.Held => "the pack is off or being calibrated",
        ChargerState.Fault => "the charger has a fault",
        ChargerState.Resting => "too weak; tried again soon",
        ChargerState.Running => OfRunningCharger(pack),
        _ => "starting",
    };

    public static string OfLoad(Pack pack)
    {
        Fault active = pack.Safety.Active;
        return pack.Outputs.IsLoadOn ? "on"
            : pack.Orders.IsLoadOffAsked ? "off, switched off; type 'load on'"
            : (active & Fault.Empty) != 0 ? "off, the pack is empty; it returns with charge"
            : (active & Fault.LoadShort) != 0 ? "off, shorted; tried again soon"
            : (pack.Safety.Reactions & Reaction.ShedLoad) != 0 ? "off, too much for the pack; tried again later"
            : "off, the bus is not up";
    }

    private static string OfRunningCharger(Pack pack) => pack.Charger.Plan.Limit switch
    {
        ChargerLimit.Source => "all that the source has",
        ChargerLimit.Pack => OfModules(pack),
        ChargerLimit.Rating => "the stage's 8 A",
        ChargerLimit.MaxAmps => "charger.max_a",
        ChargerLimit.MinVolts => "charger.min_v",
        ChargerLimit.Hiccup => "the source cuts out at more",
        _ => "starting",
    };

    private static string OfModules(Pack pack)
    {
        bool areAllFull = true;
        bool areAllFullOrBarred = true;
        Fault bars = Fault.None;
        for (int k = 0; k < pack.Outputs.RunningCount; k++)
        {
            Slot slot = pack.Outputs.Running[k];
            areAllFull &= slot.Plan.IsFull;
            areAllFullOrBarred &= slot.Plan.IsFull || (slot.Faults.Reactions & Reaction.BlockCharge) != 0;
            bars |= slot.Faults.Active;
        }

        return pack.Outputs.RunningCount == 0 ? "no module runs"
            : areAllFull ? "the modules are full"
            : !areAllFullOrBarred ? "the modules take no more"
            : (bars & Fault.ColdCharge) != 0 ? "too cold to charge"
            : (bars & Fault.HotCharge) != 0 ? "too hot to charge"
            : "a fault bars charging";
    }
}
