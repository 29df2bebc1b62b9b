import { readValues, type Values } from "../console/backup";
import { NoReply } from "../console/Conversation";
import { groupOf, isLabel } from "../console/settings";
import type { Board } from "./Board";

export interface Plan {
  before: Values;
  changes: Values;
  /** Names in the backup that this firmware does not have. */
  unknown: string[];
  /** A label or the board changes, which the pack must stop for. */
  needsStop: boolean;
}

/** Only what differs is set: `defaults` would stop the pack, and a label that is typed anew costs its gauge what it has learned. */
export async function planRestore(board: Board, backup: Values): Promise<Plan> {
  const before = readValues(await board.ask("dump", true));
  const changes = differences(before, backup);
  return { before, changes, unknown: [...backup.keys()].filter((name) => !before.has(name)), needsStop: [...changes.keys()].some(isLabel) };
}

/** Takes all of the plan and saves it, or puts back what was there and throws the board's refusals. */
export async function restore(board: Board, plan: Plan): Promise<void> {
  try {
    await carryOut(board, plan);
  } catch (error) {
    throw error instanceof NoReply ? new Error(`${error.message} halfway. Restore the file again, and check that the pack runs`) : error;
  }
}

async function carryOut(board: Board, { before, changes, needsStop }: Plan): Promise<void> {
  const wasOn = !board.status.value?.pack.startsWith("off");
  if (needsStop) {
    await board.ask("stop");
  }

  const { refusals } = await board.settings.apply(changes);
  if (refusals.size > 0) {
    const left = await board.settings.apply(differences(readValues(await board.ask("dump", true)), before));
    await (needsStop && wasOn && left.refusals.size === 0 ? board.order("start") : board.refresh());
    const ending =
      left.refusals.size === 0 ? "The settings are as they were." : "Nothing was saved; restart the board to get its settings back.";
    throw new Error(`the board refused the backup: ${[...refusals.values()].join("; ")}. ${ending}`);
  }

  await board.order("save");
  const hasLabel = board.status.value?.board !== undefined && board.status.value.slots.some((slot) => slot.label);
  if (needsStop && hasLabel) {
    await board.order("start");
  }
}

/** In the board's own order. A new chemistry resets its module's limits, so those are set again. */
function differences(present: Values, wanted: Values): Values {
  const differs = (name: string): boolean => wanted.has(name) && wanted.get(name) !== present.get(name);
  const changes: Values = new Map();
  for (const [name, value] of present) {
    const target = wanted.get(name) ?? value;
    if (differs(name) || (differs(`${groupOf(name)}.chemistry`) && wanted.has(name) && target !== "auto")) {
      changes.set(name, target);
    }
  }

  return changes;
}
