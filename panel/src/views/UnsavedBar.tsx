import type { VNode } from "preact";
import type { Board } from "../board/Board";
import { TaskButton, useTask } from "./Task";

/** Shown on every page but the settings', which has its own. */
export function UnsavedBar({ board }: { board: Board }): VNode | null {
  const task = useTask();
  const isUnsaved = board.status.value?.isUnsaved ?? false;
  return isUnsaved || board.settings.drafts.value.size > 0 ? (
    <div class="bar" role="region" aria-label="Unsaved changes">
      <p>
        <strong>Unsaved changes.</strong>{" "}
        {isUnsaved ? "They are in use, and a restart loses them." : "What you entered under Settings has not gone to the board."}
      </p>
      {task.outcome}
      {isUnsaved && (
        <TaskButton task={task} kind="primary" work={() => board.order("save")}>
          Save
        </TaskButton>
      )}
    </div>
  ) : null;
}
