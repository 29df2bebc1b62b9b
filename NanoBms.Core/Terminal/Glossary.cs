namespace NanoBms.Core.Terminal;

/// <summary>The terms of `status` and `faults`, in lower case. Text in a switch stays in the flash.</summary>
internal static class Glossary
{
    public static string? Of(string word) => word switch
    {
        // Parts
        "pack" => "all the modules and the board together",
        "module" or "modules" => "one battery, in one slot",
        "slot" => "where a module plugs in; each has its own stage and switch",
        "bus" => "the rail where the stages meet; the load hangs on it",
        "stage" => "a converter that sets the current between the bus and one module, or the source",
        "source" => "what feeds the charger input: a charger, an alternator or a solar panel",
        "charger" or "input" => "the input for a source; 'closed' means connected, and 'open' not",
        "closed" or "open" => "a closed switch conducts, and an open one or a broken lead does not",
        "load" => "what the pack feeds, behind a switch of its own",
        "bms" => "a battery's own protection, which can cut it off",
        "latch" or "armed" or "tripped" or "trips" => "a circuit that cuts the power by itself when a limit is passed; until it is armed, nothing runs",
        "ina219" or "sensors" or "shunt" => "a sensor chip reads a current as the voltage across a small resistor, the shunt",
        "i2c" or "transaction" => "the two wires over which the processor asks its sensors and works its switches",
        "expander" => "the chip that works the switches of the modules, the source and the load",
        "adc" => "the processor's own voltmeter; it is rough until a running stage has calibrated it",
        "thermistor" => "the temperature sensor on a module",
        "reference" or "revision" => "the board for real batteries; revision B has the charger stage and the load switch",
        "bench" => "the small board that repeats the paper's experiment with lab supplies",
        "firmware" => "the program on the board",

        // Labels
        "label" or "relabelled" => "a module's chemistry, cells and capacity, as you set them; 4s is four cells in series",
        "lfp" => "lithium iron phosphate (LiFePO4), 3.2 V a cell; a 12 V battery has 4",
        "nmc" => "the lithium-ion cells of tools, laptops and most cars, 3.6 or 3.7 V each",
        "lead-acid" => "flooded, AGM or gel, 2 V a cell; a 12 V battery has 6",
        "supply" or "supplies" => "a lab power supply in a slot; it is never charged",

        // Columns and units
        "state" => "what the slot is doing; 'help' explains each",
        "volts" or "v" => "in the table, a module's voltage at its terminals",
        "amps" or "a" or "current" or "currents" => "a stage's current on the bus side; positive when the module discharges",
        "duty" => "the part of the time that a stage conducts, 0 to 1; at full duty the bus is as high as that module allows",
        "soc" or "%" => "state of charge: how full a battery is, 0 to 100 %",
        "+-" => "how many points the state of charge may be out",
        "guess" => "the state of charge may be over 10 points out, since the voltage says little in the middle",
        "check" => "a low lithium module is charged gently, with two pauses, until its voltage has shown that its label is right",
        "mohm" => "a module's resistance with its leads, in thousandths of an ohm; it grows with age and cold",
        "deg" or "c" or "k" => "degrees Celsius at a module's thermistor; K is a difference in them",
        "w" or "wh" or "ah" => "watts are power, watt-hours energy, and amp-hours charge",
        "ms" or "min" or "h" => "ms are thousandths of a second, min minutes, and h hours",
        "-" => "not known",

        // States
        "unset" => "the board or this slot's label is not set",
        "absent" => "no module is plugged in",
        "stopped" => "off until 'start', or until its fault clears",
        "ejected" or "pulled" => "off after 'eject', and safe to unplug; 'start' takes it back",
        "checking" => "its readings settle and its current sensor is zeroed",
        "waiting" => "healthy, but held off; a line under the table says why",
        "approaching" => "the bus is being lowered so that this module can join",
        "connecting" => "its switch is closing",
        "joining" or "joined" or "joins" => "it is taking up its share of the current",
        "sharing" => "it runs, and carries its share of the current",
        "full" => "the module is connected, and takes no more charge",
        "empty" => "the module is connected, and gives no more current",
        "leaving" => "it is handing its share to the others",
        "starting" or "ramp" => "the voltage or the current is being brought up gently",
        "running" => "the bus is up",
        "matching" or "calibrated" => "see 'help calibrate'",

        // Policies and limits
        "equal" => "the policy under which each module gives the same current",
        "energy" => "the policy under which each gives by the energy that it has left, so that all empty together",
        "manual" => "the policy under which each gives by its weight",
        "limit" or "limits" or "limited" => "what keeps the bus from rising, or a current from growing; most often it is no fault",
        "rating" => "the most that a stage may carry: 5 A for a module's, 8 A for the charger's",
        "voltage" => "at its voltage limit, min_cell_v or max_cell_v, a module's current is cut back",
        "lowered" or "held" => "a stage only steps down, so the bus stands under each module and the source",
        "folded" or "folding" => "the load asks for more than the modules may give, so the bus voltage is let down",
        "weak" or "cuts" => "the source gives way under load, so less is drawn; charger.max_a can spare it",
        "charge" or "charging" or "discharging" => "charge goes into a battery when charging, and out of it when discharging",

        // Faults
        "fault" => "something is wrong; 'faults' names it, and 'help' with that name says what to do",
        "latched" => "the fault stays until 'clear' or the button, because trying again could do harm",
        "switched" => "after a fault, that part is off, and tries again by itself unless it is latched",
        "half" => "the module runs at half its current until it has cooled",
        "warning" => "it is only reported; everything runs on",
        "shorted" or "reversed" => "plus and minus touch, or are swapped",

        // The firmware's own figures
        "settings" => "see 'get'; changes last until the next restart, unless you 'save'",
        "tick" or "ticks" or "worst" => "the firmware measures and acts every 40 ms; this is how long that took, lately and at worst",
        "overruns" => "ticks so long that the next was dropped; a few do no harm",
        "flash" or "writes" => "the board's lasting memory; a write holds the firmware up while the stages run on",
        "collector" => "the pause in which the runtime tidies its memory, between ticks; over 20 ms it may delay the next",
        "memory" or "bytes" or "free" => "what the firmware has to spare; it should not fall from day to day",
        "up" => "the time since the firmware started",
        _ => null,
    };
}
