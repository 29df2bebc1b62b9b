import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Board } from "../board/Board";
import { planRestore, restore, type Plan } from "../board/restore";
import { largestBackupBytes, readBackup, writeBackup } from "../console/backup";
import { useConfirmation } from "./Dialog";
import { download } from "./download";
import { TaskButton, useTask, type Work } from "./Task";

export function Backup({ board }: { board: Board }): VNode {
  const task = useTask();
  const confirmation = useConfirmation(task);
  const chooser = useRef<HTMLInputElement>(null);

  const backUp: Work = async () => {
    download("settings", "txt", writeBackup(board.version.value, await board.ask("dump", true)));
    return "the backup is among your downloads";
  };
  const offer = async (file: File): Promise<string | undefined> => {
    if (file.size > largestBackupBytes) {
      throw new Error("this file is far too big to be a backup");
    }

    const plan = await planRestore(board, readBackup(new Uint8Array(await file.arrayBuffer())));
    if (plan.changes.size === 0) {
      return `the board has these settings already.${skipped(plan)}`;
    }

    const work: Work = () => restore(board, plan).then(() => "restored and saved");
    confirmation.ask({ title: "Restore this backup?", text: describe(plan), verb: "Restore", work });
    return undefined;
  };
  const take = (input: HTMLInputElement): void => {
    const file = input.files?.[0];
    input.value = "";
    if (file) {
      task.run(() => offer(file));
    }
  };
  const reset: Work = async () => {
    await board.ask("stop");
    board.settings.outdate();
    await board.order("defaults");
    return "the defaults are in use. Until you save, a restart brings the old settings back";
  };
  const resetText = "The pack stops and the load goes off. The modules' labels are erased too, so make a backup first.";

  return (
    <section class="card" aria-label="Backup">
      <h2>Backup</h2>
      <p class="hint">A small text file with every setting and label, but not what the gauges have learned.</p>
      <div class="buttons">
        <TaskButton task={task} work={backUp}>
          Back up to a file
        </TaskButton>
        <button aria-disabled={task.isBusy} onClick={() => task.isBusy || chooser.current?.click()}>
          Restore from a file
        </button>
        <button
          class="danger"
          aria-disabled={task.isBusy}
          onClick={() => confirmation.ask({ title: "Reset every setting?", text: resetText, verb: "Reset", work: reset })}
        >
          Reset to defaults
        </button>
      </div>
      <input ref={chooser} type="file" hidden onChange={(event) => take(event.currentTarget)} />
      {task.outcome}
      {confirmation.dialog}
    </section>
  );
}

function describe(plan: Plan): string {
  const names = [...plan.changes.keys()];
  const which = names.length > 6 ? `${names.length} settings change.` : `This changes ${names.join(", ")}.`;
  const effect = plan.needsStop
    ? "The pack stops meanwhile and then starts with the file's labels, so check that the same batteries are in the same slots."
    : "The pack keeps running.";
  return `${which} ${effect}${skipped(plan)}`;
}

function skipped({ unknown }: Plan): string {
  return unknown.length === 0 ? "" : ` This firmware does not have, and skips: ${unknown.slice(0, 20).join(", ")}.`;
}
