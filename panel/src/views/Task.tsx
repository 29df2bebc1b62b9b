import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { messageOf } from "../links/Link";
import { sentence } from "../words/format";

/** Resolves to what to tell the user, if anything. */
export type Work = () => Promise<string[] | string | undefined>;

export interface Task {
  isBusy: boolean;
  run(work: Work): void;
  /** The answer or the refusal, to be shown beside what was pressed. */
  outcome: VNode;
}

export function useTask(): Task {
  const isBusy = useSignal(false);
  const said = useSignal({ text: "", hasFailed: false });
  const run = async (work: Work): Promise<void> => {
    isBusy.value = true;
    said.value = { text: "", hasFailed: false };
    try {
      said.value = { text: [(await work()) ?? []].flat().map(sentence).join(" "), hasFailed: false };
    } catch (error) {
      said.value = { text: sentence(messageOf(error)), hasFailed: true };
    }

    isBusy.value = false;
  };
  return {
    isBusy: isBusy.value,
    run: (work) => void (isBusy.value || run(work)),
    outcome: (
      <p class={said.value.hasFailed ? "outcome failed" : "outcome"} role="status">
        {said.value.text}
      </p>
    ),
  };
}

interface ButtonProps {
  task: Task;
  /** Without it, the button submits its form. */
  work?: Work;
  kind?: "primary" | "danger";
  /** For a screen reader, where the text alone does not say enough. */
  name?: string;
  children: ComponentChildren;
}

/** While its task runs it is marked, not disabled, which would drop the keyboard's focus. */
export function TaskButton({ task, work, kind, name, children }: ButtonProps): VNode {
  return (
    <button
      type={work ? "button" : "submit"}
      class={kind}
      aria-label={name}
      aria-disabled={task.isBusy}
      onClick={work && (() => task.run(work))}
    >
      {children}
    </button>
  );
}

export function submitting(task: Task, work: Work): (event: Event) => void {
  return (event) => {
    event.preventDefault();
    task.run(work);
  };
}
