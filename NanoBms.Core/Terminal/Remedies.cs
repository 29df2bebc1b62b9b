namespace NanoBms.Core.Terminal;

/// <summary>What an owner can do about each fault. Text in a switch stays in the flash.</summary>
internal static class Remedies
{
    public static string? For(string fault) => fault switch
    {
        "sensor-silent" or "i2c-jam" => "a sensor's wires or solder joints are bad, or the board is damp; disconnect everything and look",
        "sensor-clipped" or "over-current" => "look for a short or too large a load, and for a source wired to the load's terminals",
        "kirchhoff" => "look for a wire that bypasses the board's sensors; if there is none, run 'calibrate' under a steady load",
        "overload" => "switch some load off or add a module; raise discharge_a only if the battery allows it",
        "back-feed" or "bus-high" => "something feeds the load's terminals; move it to the charger input",
        "bus-low" => "charge the modules, switch some load off, or lower bus.min_v",
        "empty" => "connect a charger or put in a charged module",
        "late" => "the processor is held up; see 'tick' in 'status', and turn the runtime's Wi-Fi off",
        "latch" => "look for a short, a loose module or too high a voltage; 'log' shows what came before it",
        "sensor-frozen" or "sensor-offset" => "take all power off the board for a minute; if it comes back, that sensor chip needs replacing",
        "sensor-reset" => "nothing, if it is rare; if not, look for a dip in the 3.3 V supply",
        "stage-dead" => "check that slot's fuses; if they are whole, the stage needs repair, so use another slot",
        "module-open" => "check the module's fuse, plug and polarity; its own BMS may need a charger to wake it",
        "wrong-voltage" => "measure the module, and correct its chemistry and cells; a 12 V LFP battery has 4 cells, and a lead-acid one 6",
        "wrong-label" => "read what the battery is from its case, correct its chemistry and cells, and 'save'; if they are right, correct its capacity and 'clear'",
        "over-voltage" => "let the module discharge, and check its label and max_cell_v",
        "under-voltage" => "charge the module soon, and check its label and min_cell_v",
        "thermistor" => "check the temperature sensor's lead; for a module without one, 'set mN.thermistor off'",
        "hot" or "warm" or "hot-charge" => "give the module shade and air; one that is hot with no cause may be failing, so eject it",
        "cold" or "cold-charge" => "warm the module up; charging frozen lithium cells ruins them, so do not just lower the limit",
        "load-short" => "find the short in the load or its cable; the load comes back by itself",
        "switches" => "take all power off the board for a minute; if it comes back, the expander chip or its joints are bad",
        "no-charge" => "its BMS finds it full, too cold or too hot; if it is none of these, have the battery looked at",
        "restarts" => "read 'log' for the cause, then 'clear'",
        "storage" => "type the settings again or paste a dump, then 'save'",
        _ => null,
    };
}
