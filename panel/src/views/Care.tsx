import type { VNode } from "preact";
import type { Board } from "../board/Board";
import { toCsv } from "../board/Recorder";
import type { Status } from "../console/status";
import { Backup } from "./Backup";
import { Calibration, GiveCharge } from "./Calibration";
import { useConfirmation } from "./Dialog";
import { download } from "./download";
import { Health, Log } from "./Reports";
import { TaskButton, useTask } from "./Task";

export function Care({ board, status }: { board: Board; status: Status }): VNode {
  return (
    <>
      <div class="cards">
        <Switches board={board} status={status} />
        <Backup board={board} />
        <Telemetry board={board} />
      </div>
      <div class="cards">
        <Calibration board={board} />
        <GiveCharge board={board} status={status} />
      </div>
      <div class="cards">
        <Health board={board} />
        <Log board={board} />
      </div>
    </>
  );
}

function Switches({ board, status }: { board: Board; status: Status }): VNode {
  const task = useTask();
  const confirmation = useConfirmation(task);
  const order = (command: string, done: string) => async (): Promise<string[]> => [...(await board.order(command)), done];
  const guarded = (verb: string, text: string, command: string, done: string): VNode => (
    <button
      key={verb}
      aria-disabled={task.isBusy}
      onClick={() => confirmation.ask({ title: `${verb}?`, text, verb, work: order(command, done) })}
    >
      {verb}
    </button>
  );
  return (
    <section class="card" aria-label="Board">
      <h2>Board</h2>
      <p class="hint">Firmware: {board.version.value}</p>
      <div class="buttons">
        {status.pack.startsWith("off") ? (
          <TaskButton task={task} work={order("start", "started")}>
            Start the pack
          </TaskButton>
        ) : (
          guarded("Stop the pack", "The load goes off and charging stops, until you start the pack again.", "stop", "stopped")
        )}
        <TaskButton task={task} work={order("clear", "cleared; a fault whose cause still stands comes back")}>
          Clear faults
        </TaskButton>
        {guarded("Restart", "The load goes off for some seconds, and unsaved settings are lost.", "reboot", "")}
        {board.commands.value.includes("off") &&
          guarded(
            "Switch off for storage",
            "The board cuts its own supply once no source feeds it. This page cannot bring it back; its WAKE button or a source does.",
            "off",
            "",
          )}
      </div>
      {task.outcome}
      {confirmation.dialog}
    </section>
  );
}

function Telemetry({ board: { recorder, history } }: { board: Board }): VNode {
  const state = recorder.state.value;
  const saveRecent = (): void => download("telemetry", "csv", toCsv(history.points.flatMap(({ row }) => row ?? [])));
  return (
    <section class="card" aria-label="Telemetry">
      <h2>Readings as CSV</h2>
      <p class="hint">
        For a spreadsheet or <code>nanobms plot</code>. A recording goes on for as long as this page is open.
      </p>
      <div class="buttons">
        <button onClick={saveRecent}>Save the last 10 minutes</button>
        <button onClick={() => (state === "idle" ? recorder.start() : download("telemetry", "csv", recorder.stop()))}>
          {state === "idle" ? "Start recording" : "Stop and save"}
        </button>
      </div>
      {state !== "idle" && (
        <p class="outcome">
          {recorder.count} rows recorded{state === "full" && "; that is all that fits"}.
        </p>
      )}
    </section>
  );
}
