import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { Board } from "../board/Board";
import { readLog } from "../console/log";
import { capitalised } from "../words/format";
import { eventText } from "../words/events";
import { download } from "./download";
import { TaskButton, useTask, type Work } from "./Task";

/** A command's reply, read when it is first shown and again on request. */
function useReport(board: Board, command: string): { lines: string[]; controls: VNode } {
  const task = useTask();
  const lines = useSignal<string[]>([]);
  const read: Work = async () => void (lines.value = await board.ask(command, true));
  useEffect(() => task.run(read), []);
  return {
    lines: lines.value,
    controls: (
      <div class="buttons">
        <TaskButton task={task} work={read} name={`Refresh the ${command}`}>
          Refresh
        </TaskButton>
        <button aria-label={`Save the ${command} to a file`} onClick={() => download(command, "txt", lines.value.join("\n") + "\n")}>
          Save to a file
        </button>
        {task.outcome}
      </div>
    ),
  };
}

export function Health({ board }: { board: Board }): VNode {
  const { lines, controls } = useReport(board, "health");
  return (
    <section class="card health" aria-label="Health">
      <header>
        <h2>Health</h2>
        {controls}
      </header>
      <div>
        {lines
          .flatMap((line) => line.replace(/^source: /, "source\n ").split("\n"))
          .map((line) => (line.startsWith(" ") ? <p class="hint">{capitalised(line.trim())}</p> : <h3>{eventText(line)}</h3>))}
      </div>
    </section>
  );
}

export function Log({ board }: { board: Board }): VNode {
  const { lines, controls } = useReport(board, "log");
  return (
    <section class="card log" aria-label="Log">
      <header>
        <h2>Log, newest first</h2>
        {controls}
      </header>
      <div class="scroll" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {["Event", "Boot", "Time since boot", "V", "A", "°C"].map((name) => (
                <th key={name}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {readLog(lines)
              .toReversed()
              .map((cells) => (
                <tr>
                  {[eventText(cells.at(-1) ?? ""), ...cells.slice(0, -1)].map((cell) => (
                    <td>{cell}</td>
                  ))}
                </tr>
              ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
