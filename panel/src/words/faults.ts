import type { Fault } from "../console/status";
import { capitalised } from "./format";
import { inPlainWords } from "./labels";

export interface Explanation {
  title: string;
  advice: string;
}

const checkSensor = "If it comes back, check the sensor's wiring and solder joints on the board.";
const lessLoad = "Switch some of the load off, or add a module.";

const explanations: Partial<Record<string, [title: string, advice: string]>> = {
  "sensor-silent": ["A sensor does not answer", checkSensor],
  "sensor-clipped": ["More current than the sensor can measure", "Look for a short circuit or a load that is far too big."],
  "over-current": ["Too much current", "Look for a short circuit or a load that is too big."],
  kirchhoff: ["The currents do not add up", "Look for a wire that goes around the board, then calibrate the sensors under Care."],
  overload: ["The load is too big", lessLoad],
  "back-feed": ["The load is feeding power in", "Take any charger off the load's terminals and put it on the charger input."],
  "bus-low": ["The modules cannot hold the voltage", "Charge the pack, or switch some of the load off."],
  empty: ["The pack is empty", "Charge it, or put in a charged module."],
  late: ["The firmware is running late", "Restart the board. If it comes back, report it with the log."],
  latch: ["The hardware protection tripped", "Look for a short circuit or a loose plug."],
  "i2c-jam": ["The sensors' data line is stuck", "Look for a short or for damp on the board."],
  "sensor-frozen": ["A sensor's reading is not believable", checkSensor],
  "sensor-offset": ["A sensor shows current where none flows", checkSensor],
  "sensor-reset": ["A sensor restarted", "It has been set up again. If this happens often, check the board's supply."],
  "stage-dead": ["A power stage does not respond", "Check the fuse and the plug. If they are sound, the board needs repair."],
  "module-open": ["No voltage from the module", "Check its fuse and polarity. Its own BMS may have switched it off."],
  "wrong-voltage": ["The voltage does not fit the label", "Compare the label here with what is printed on the battery, and correct it."],
  "over-voltage": ["The voltage is too high", "It recovers as it is used. If it comes back, check its label."],
  "under-voltage": ["The voltage is too low", "Charge the pack. If it comes back, check the module's label."],
  thermistor: ["The temperature probe is loose or shorted", "Check its lead and plug."],
  hot: ["Too hot", "Let it cool and give it air. If it is swollen or smells, take it out of use."],
  warm: ["Getting hot", "Give it air, or switch some of the load off."],
  "hot-charge": ["Too hot to charge", "Let it cool and give it air."],
  "cold-charge": ["Too cold to charge", "Charging would harm it now. Warm it up, or wait."],
  cold: ["Too cold to use", "Warm it up, or wait."],
  "bus-high": ["The output voltage is too high", "Look for a charger or another source on the load's terminals."],
  restarts: ["The firmware restarted again and again", "Read the log under Care, and report what it shows."],
  "load-short": ["The load is shorted", "Look for a pinched cable or a failed device, and unplug it."],
  switches: ["The board cannot work its switches", "Take all power off it for a minute. If this comes back, the board needs repair."],
  "no-charge": [
    "Its own BMS lets no charge in",
    "It may find itself full, too cold or too hot. If it is none of these, have it looked at.",
  ],
  "wrong-label": [
    "It does not behave as its label says",
    "Charging it under this label could harm it. Compare the label here with what is printed on the battery.",
  ],
  storage: ["The stored settings are damaged", "Restore a backup under Care, or set the board up again."],
};

const reactions = new Map([
  ["switched off", "is switched off"],
  ["no charging", "is not being charged"],
  ["no discharging", "is not being discharged"],
  ["half current", "runs at half current"],
  ["warning", "keeps running"],
  ["load off", "has switched the load off"],
]);

const endings = {
  latched: "Then press Clear.",
  mislabelled: "Press Label to correct it. If the type and the voltage are right, correct the capacity and press Clear.",
  paused: "Then press Clear, or wait: it is tried again an hour after the cause has gone.",
};

/** Absent for a fault that only later firmware knows. */
export function explain(fault: string): Explanation | undefined {
  const words = Object.hasOwn(explanations, fault) ? explanations[fault] : undefined;
  return words && { title: words[0], advice: words[1] };
}

/** Such as "Module 2: Too hot". */
export function faultTitle(place: string, name: string): string {
  const title = explain(name)?.title ?? capitalised(name.replaceAll("-", " "));
  return place === "pack" ? title : `${capitalised(inPlainWords(place))}: ${title}`;
}

export function consequence({ place, reaction }: Fault): string {
  const subject = place.startsWith("slot") ? capitalised(inPlainWords(place)) : `The ${place}`;
  const words = reactions.get(reaction);
  return words === undefined ? `${subject}: ${reaction}.` : `${subject} ${words}.`;
}

export function ending({ hold }: Fault): string {
  return hold ? endings[hold] : "It clears by itself once the cause has gone.";
}
