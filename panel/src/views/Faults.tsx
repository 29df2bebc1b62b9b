import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { Board } from "../board/Board";
import type { Fault } from "../console/status";
import { consequence, ending, explain, faultTitle } from "../words/faults";
import { sentence } from "../words/format";
import { inPlainWords } from "../words/labels";
import { Icon } from "./Icon";
import { TaskButton, useTask } from "./Task";

export function Faults({ board, faults }: { board: Board; faults: Fault[] }): VNode {
  // Of a module that is off for being hot, nobody needs to read that it is warm too.
  const matters = (fault: Fault): boolean =>
    isGrave(fault) || !faults.some((other) => other.place === fault.place && other.reaction === "switched off");
  return (
    <div class={board.staleSince.value ? "faults stale" : "faults"} role="alert" aria-label="Faults">
      {faults.filter(matters).map((fault) => (
        <FaultNotice key={`${fault.place} ${fault.name}`} board={board} fault={fault} />
      ))}
    </div>
  );
}

function isGrave(fault: Fault): boolean {
  return fault.reaction.endsWith(" off") || fault.hold !== undefined;
}

function FaultNotice({ board, fault }: { board: Board; fault: Fault }): VNode {
  const task = useTask();
  const explanation = explain(fault.name);
  const boardsHelp = useSignal("");
  useEffect(() => {
    if (!explanation) {
      board.ask(`help ${fault.name}`, true).then(
        (lines) => (boardsHelp.value = sentence(/what to do: (.*)/.exec(lines.join("\n"))?.[1] ?? "")),
        () => undefined,
      );
    }
  }, []);

  return (
    <div class={isGrave(fault) ? "notice bad" : "notice warn"}>
      <Icon name="warning" />
      <div>
        <h2>{faultTitle(fault.place, fault.name)} </h2>
        <p>
          {consequence(fault)} {explanation?.advice ?? boardsHelp.value} {ending(fault)}
        </p>
        <p class="hint">
          The board says <code>{fault.name}</code>: {inPlainWords(fault.cause)}
        </p>
        {task.outcome}
      </div>
      {(fault.hold !== undefined || fault.reaction === "load off") && (
        <TaskButton task={task} work={() => board.order("clear")}>
          {fault.hold ? "Clear" : "Try now"}
        </TaskButton>
      )}
    </div>
  );
}
