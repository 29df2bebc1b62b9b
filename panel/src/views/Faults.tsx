import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { Board } from "../board/Board";
import type { Fault } from "../console/status";
import { consequence, explain } from "../words/faults";
import { capitalised, sentence } from "../words/format";
import { Icon } from "./Icon";
import { TaskButton, useTask } from "./Task";

export function Faults({ board, faults }: { board: Board; faults: Fault[] }): VNode {
  // Of a module that is off for being hot, nobody needs to read that it is warm too.
  const matters = (fault: Fault): boolean =>
    isGrave(fault) || !faults.some((other) => other.slot === fault.slot && other.reaction === "switched off");
  return (
    <div class={board.staleSince.value ? "faults stale" : "faults"} role="alert" aria-label="Faults">
      {faults.filter(matters).map((fault) => (
        <FaultNotice key={`${fault.slot ?? 0} ${fault.name}`} board={board} fault={fault} />
      ))}
    </div>
  );
}

function isGrave(fault: Fault): boolean {
  return fault.reaction === "switched off" || fault.isLatched;
}

function FaultNotice({ board, fault }: { board: Board; fault: Fault }): VNode {
  const task = useTask();
  const explanation = explain(fault.name);
  const boardsHelp = useSignal("");
  useEffect(() => {
    if (!explanation) {
      board.ask(`help ${fault.name}`, true).then(
        (lines) => (boardsHelp.value = lines.map((line) => sentence(line.trim())).join(" ")),
        () => undefined,
      );
    }
  }, []);
  const subject = fault.slot === undefined ? "The pack" : `Module ${fault.slot}`;
  return (
    <div class={isGrave(fault) ? "notice bad" : "notice warn"}>
      <Icon name="warning" />
      <div>
        <h2>
          {fault.slot !== undefined && `${subject}: `}
          {explanation?.title ?? capitalised(fault.name.replaceAll("-", " "))}
        </h2>
        <p>
          {consequence(subject, fault.reaction)} {explanation?.advice ?? boardsHelp.value}{" "}
          {fault.isLatched ? "Then press Clear." : "It clears by itself once the cause is gone."}
        </p>
        <p class="hint">
          The board says <code>{fault.name}</code>: {fault.cause}
        </p>
        {task.outcome}
      </div>
      {fault.isLatched && (
        <TaskButton task={task} work={() => board.order("clear")}>
          Clear
        </TaskButton>
      )}
    </div>
  );
}
