import { endsOfStatus, leastWatts, packWatts, slotWatts } from "../board/power";
import type { Slot, Status } from "../console/status";
import { capitalised, withoutHint } from "./format";

export type Tone = "good" | "charge" | "quiet" | "warn" | "bad";

export interface Verdict {
  text: string;
  tone: Tone;
}

export const doubtNote = "How far the charge may be out. This shrinks once a module has been full or empty.";

const states = new Map<string, Verdict>([
  ["absent", { text: "No module", tone: "quiet" }],
  ["unset", { text: "Needs a label", tone: "warn" }],
  ["ejected", { text: "Safe to pull", tone: "warn" }],
  ["stopped", { text: "Stopped", tone: "quiet" }],
  ["checking", { text: "Checking", tone: "quiet" }],
  ["waiting", { text: "Waiting", tone: "warn" }],
  ["leaving", { text: "Ejecting", tone: "warn" }],
  ["fault", { text: "Fault", tone: "bad" }],
  ["empty", { text: "Empty", tone: "warn" }],
  ["full", { text: "Full", tone: "good" }],
  ["approaching", { text: "Joining", tone: "quiet" }],
  ["connecting", { text: "Joining", tone: "quiet" }],
  ["joining", { text: "Joining", tone: "quiet" }],
  ["sharing", { text: "Ready", tone: "good" }],
]);

export function slotVerdict(status: Status, slot: Slot): Verdict {
  const watts = slotWatts(status, slot);
  if (slot.state !== "sharing" || Math.abs(watts) < leastWatts) {
    return states.get(slot.state) ?? { text: capitalised(slot.state), tone: "quiet" };
  }

  return watts > 0 ? { text: "Supplying", tone: "good" } : { text: "Charging", tone: "charge" };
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

const slotNotes = new Map([
  ["the pack has a fault", "It waits until the pack's fault has cleared"],
  ["the hardware latch is not armed yet", "It waits for the board's protection to arm"],
  ["a restart would bring its old label back; type 'save'", "It waits until its new label is saved"],
  ["the bench board takes supplies only", "The bench board takes no batteries"],
  ["too low to hold bus.min_v", "Too low for the output's lowest voltage"],
  ["near bus.min_v; the ADC must be calibrated first", "Too near the output's lowest voltage to be the first to start"],
  ["the bus must fall under 6.5 V first", "It waits for the output to fall under 6.5 V"],
  ["its own BMS lets nothing out; it joins to be charged", "Its own BMS lets nothing out until it is charged"],
  ["the board lacks the parts of revision B", "This board lacks the parts of revision B"],
  ["discharge_a", "At its discharge limit"],
  ["charge_a", "At its charge limit"],
  ["stage rating", "At the board's limit for a module"],
  ["joining or leaving", "Its share is being handed over"],
  ["voltage limit", "Held at its voltage limit"],
  ["bus.min_v", "Held back to keep the output's voltage up"],
  ["the check of its label", "Charged gently while its label is checked"],
  ["fault", "Held back by a fault"],
]);

/** A line that `status` has under its table, of why a module waits or carries no more. */
export function slotNote(note: string): string {
  return slotNotes.get(note.replace(/^(waiting:|current limited by) /, "")) ?? withoutHint(note);
}
