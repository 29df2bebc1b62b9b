import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Board } from "../board/Board";
import type { LabelDraft } from "../board/labels";
import type { Status } from "../console/status";
import { draftOf, giveLabel, LabelFields, LabelReview, LabelWarning, type LabelAnswer } from "./LabelFields";
import { submitting, TaskButton, useTask, type Work } from "./Task";

const boards = [
  { word: "reference", name: "Reference board", text: "The circuit board for batteries, with a charger input and a load output." },
  { word: "bench", name: "Bench board", text: "The experiment made of breakout boards. It takes laboratory supplies only." },
];

const titles = ["Which board is this?", "What do the batteries' labels say?", "Check and start"];

/** Leads a blank board to a running pack. */
export function Setup({ board, status }: { board: Board; status: Status }): VNode {
  const task = useTask();
  const reached = useSignal(0);
  const boardWord = useSignal(status.board ?? "reference");
  const drafts = useSignal<Partial<Record<number, LabelDraft>>>({});
  const answers = useSignal<Partial<Record<number, LabelAnswer>>>({});

  // A restart halfway takes the board back to blank.
  const step = status.board === undefined ? 0 : reached.value;
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), [step]);

  const nameBoard: Work = async () => {
    await board.order(`set board ${boardWord.value}`);
    board.settings.outdate();
    reached.value = 1;
    return undefined;
  };
  const label: Work = async () => {
    const fresh: typeof answers.value = {};
    for (const slot of status.slots) {
      fresh[slot.number] = await giveLabel(board, slot, drafts.value[slot.number] ?? draftOf(slot));
    }

    await board.refresh();
    answers.value = fresh;
    const isRefused = Object.values(fresh).some((answer) => answer?.refusal);
    if (!isRefused && !board.status.value?.slots.some((slot) => slot.label)) {
      throw new Error("choose the type of at least one module");
    }

    reached.value = isRefused ? 1 : 2;
    return undefined;
  };
  const start: Work = async () => {
    await board.ask("save");
    return board.order("start");
  };

  return (
    <form class="card setup" aria-label="Setting up" onSubmit={submitting(task, [nameBoard, label][step] ?? start)}>
      <p class="steps">
        {titles.map((title, at) => (
          <i key={title} class={at <= step ? "done" : ""} />
        ))}
        Setting up, step {step + 1} of {titles.length}
      </p>
      <h2 ref={heading} tabIndex={-1}>
        {titles[step]}
      </h2>
      {step === 0 && (
        <div class="choices">
          {boards.map(({ word, name, text }) => (
            <label key={word}>
              <input type="radio" name="board" checked={boardWord.value === word} onInput={() => (boardWord.value = word)} />
              <b>{name}</b>
              <span class="hint">{text}</span>
            </label>
          ))}
          <p class="hint">The modules stay disconnected until the last step. If you have a backup, restore it under Care instead.</p>
        </div>
      )}
      {step === 1 &&
        status.slots.map((slot) => (
          <LabelFields
            key={slot.number}
            slot={slot}
            isBench={status.board === "bench"}
            draft={drafts.value[slot.number] ?? draftOf(slot)}
            refusal={answers.value[slot.number]?.refusal}
            onChange={(draft) => (drafts.value = { ...drafts.value, [slot.number]: draft })}
          />
        ))}
      {step === 2 && (
        <div>
          {status.slots.map((slot) => (
            <LabelReview key={slot.number} slot={slot} remarks={answers.value[slot.number]?.remarks ?? []} />
          ))}
          {status.board !== "bench" && <LabelWarning />}
          <p class="hint">
            The output follows the modules' voltage. If the load cannot stand that of the highest, or a battery needs a lower current, set
            the limits under Settings first.
          </p>
        </div>
      )}
      {task.outcome}
      <div class="buttons">
        {step > 0 && (
          <button type="button" onClick={() => (reached.value = step - 1)}>
            Back
          </button>
        )}
        <TaskButton task={task} kind="primary">
          {step === 2 ? "Save and start" : "Next"}
        </TaskButton>
      </div>
    </form>
  );
}
