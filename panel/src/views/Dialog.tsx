import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Task, Work } from "./Task";

/** Modal for as long as it is rendered. */
export function Dialog({ title, onClose, children }: { title: string; onClose: () => void; children: ComponentChildren }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();

    // Closing, unlike removing, gives the focus back.
    return () => element?.close();
  }, []);
  return (
    <dialog ref={dialog} class="card" aria-label={title} onClose={onClose}>
      <h2>{title}</h2>
      {children}
    </dialog>
  );
}

export interface Question {
  title: string;
  text: string;
  /** The button that says yes. */
  verb: string;
  work: Work;
}

/** Asks before work that cuts the load or loses something. */
export function useConfirmation(task: Task): { ask: (question: Question) => void; dialog: VNode | undefined } {
  const pending = useSignal<Question | undefined>(undefined);
  const question = pending.value;
  const close = (): void => (pending.value = undefined);
  const agree = (work: Work): void => {
    close();
    task.run(work);
  };
  return {
    ask: (next) => (pending.value = next),
    dialog: question && (
      <Dialog title={question.title} onClose={close}>
        <p>{question.text}</p>
        <div class="buttons">
          <button onClick={close}>Cancel</button>
          <button class="primary" onClick={() => agree(question.work)}>
            {question.verb}
          </button>
        </div>
      </Dialog>
    ),
  };
}
