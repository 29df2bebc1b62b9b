import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Board } from "../board/Board";
import type { Slot, Status } from "../console/status";
import { Dialog } from "./Dialog";
import { draftOf, giveLabel, LabelFields, LabelReview, LabelWarning, type LabelAnswer } from "./LabelFields";
import { submitting, TaskButton, useTask } from "./Task";

export function LabelDialog({ board, status, slot, onClose }: { board: Board; status: Status; slot: Slot; onClose: () => void }): VNode {
  const task = useTask();
  const draft = useSignal(draftOf(slot));
  const answer = useSignal<LabelAnswer | undefined>(undefined);
  const taken = answer.value?.refusal === undefined ? answer.value : undefined;
  const check = async (): Promise<undefined> => {
    const fresh = await giveLabel(board, slot, draft.value);
    await board.refresh();
    answer.value = fresh;
  };
  const save = async (): Promise<undefined> => {
    await board.order("save");
    onClose();
  };
  return (
    <Dialog title="What does the battery's label say?" onClose={onClose}>
      <form onSubmit={submitting(task, taken ? save : check)}>
        {taken ? (
          <div>
            <LabelReview slot={slot} remarks={taken.remarks} />
            <LabelWarning />
          </div>
        ) : (
          <LabelFields
            slot={slot}
            isBench={status.board === "bench"}
            draft={draft.value}
            refusal={answer.value?.refusal}
            onChange={(next) => (draft.value = next)}
          />
        )}
        {task.outcome}
        <div class="buttons">
          <button type="button" onClick={taken ? () => (answer.value = undefined) : onClose}>
            {taken ? "Back" : "Cancel"}
          </button>
          <TaskButton task={task} kind="primary">
            {taken ? "Save" : "Next"}
          </TaskButton>
        </div>
      </form>
    </Dialog>
  );
}
