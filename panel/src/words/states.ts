import { chemistryOf } from "../board/labels";
import { endsOfStatus, leastWatts, packWatts, slotWatts } from "../board/power";
import type { Label, Slot, Status } from "../console/status";
import { amount, capitalised } from "./format";

export type Tone = "good" | "charge" | "quiet" | "warn" | "bad";

export interface Verdict {
  text: string;
  tone: Tone;
}

const states = new Map<string, Verdict>([
  ["absent", { text: "No module", tone: "quiet" }],
  ["unset", { text: "Needs a label", tone: "warn" }],
  ["ejected", { text: "Safe to pull", tone: "warn" }],
  ["leaving", { text: "Ejecting", tone: "warn" }],
  ["fault", { text: "Fault", tone: "bad" }],
  ["empty", { text: "Empty", tone: "warn" }],
  ["full", { text: "Full", tone: "good" }],
  ["approaching", { text: "Joining", tone: "quiet" }],
  ["connecting", { text: "Joining", tone: "quiet" }],
]);

export function slotVerdict(status: Status, slot: Slot): Verdict {
  if (slot.state !== "sharing") {
    return states.get(slot.state) ?? { text: capitalised(slot.state), tone: "quiet" };
  }

  const watts = slotWatts(status, slot);
  return Math.abs(watts) < leastWatts
    ? { text: "Ready", tone: "good" }
    : watts > 0
      ? { text: "Supplying", tone: "good" }
      : { text: "Charging", tone: "charge" };
}

export function packHeadline(status: Status): string {
  if (!status.pack.startsWith("running")) {
    return capitalised(status.pack.split(/[,;]/)[0] ?? "");
  }

  const watts = packWatts(status);
  const hasSource = (endsOfStatus(status).sourceWatts ?? 0) >= leastWatts;
  if (watts >= leastWatts) {
    return hasSource ? "Running on source and battery" : "Running on battery";
  }

  return watts <= -leastWatts ? "Charging" : hasSource ? "Running on the source" : "Ready";
}

const sourceNotes = new Map([
  ["all that the source has", "Giving all that it has"],
  ["the stage's 8 A", "At the board's limit of 8 A"],
  ["charger.max_a", "At the most current that you set"],
  ["charger.min_v", "At the lowest voltage that you set"],
  ["under charger.min_v", "Not used: under the lowest voltage that you set"],
  ["over 26 V", "Not used: over 26 V"],
]);

/** Why the source gives no more. */
export function sourceNote(limit: string): string {
  return sourceNotes.get(limit) ?? limit;
}

/** As a battery's own label has it: "LiFePO4 12.8 V 20 Ah". */
export function labelText({ chemistry, cells, capacityAh }: Label): string {
  const { name = chemistry, cellVolts } = chemistryOf(chemistry) ?? {};
  const volts = cellVolts !== undefined && cells ? nominalVolts(cells, cellVolts) : "";
  return [name, volts, capacityAh ? `${capacityAh}\u00A0Ah` : ""].join(" ").trim();
}

export function nominalVolts(cells: number, cellVolts: number): string {
  return amount(cells * cellVolts, Number.isInteger(cells * cellVolts) ? 0 : 1, "V");
}

/** The log's entries and the announcements, with "module" for the console's "slot". */
export function eventText(text: string): string {
  return capitalised(text.replace(/^slot (\d)/, "module $1"));
}
