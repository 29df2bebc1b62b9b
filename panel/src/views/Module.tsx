import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Board } from "../board/Board";
import { slotWatts } from "../board/power";
import type { Slot, Status } from "../console/status";
import { amount, sentence, watts } from "../words/format";
import { inPlainWords, labelText } from "../words/labels";
import { doubtNote, slotNote, slotVerdict } from "../words/states";
import { useConfirmation } from "./Dialog";
import { LabelDialog } from "./LabelDialog";
import { lowPercent } from "./Summary";
import { TaskButton, useTask } from "./Task";

const idleStates = ["unset", "absent", "stopped", "ejected", "fault", "checking", "waiting"];

export function Module({ board, status, slot }: { board: Board; status: Status; slot: Slot }): VNode {
  const task = useTask();
  const confirmation = useConfirmation(task);
  const isLabelling = useSignal(false);
  const { text, tone } = slotVerdict(status, slot);
  const name = `Module ${slot.number}`;
  const isAbsent = slot.state === "absent" || (slot.state === "unset" && slot.volts === undefined);
  const notes = slot.state === "ejected" || slot.state === "unset" ? [] : slot.notes;

  // The card itself shows how it goes; only a warning is worth repeating.
  const eject = async (): Promise<string[]> =>
    (await board.order(`eject ${slot.number}`)).filter((line) => line.includes(";")).map(inPlainWords);
  const isLast = slot.amps !== undefined && status.slots.every((other) => other === slot || other.amps === undefined);
  const askToEject = (): void =>
    isLast
      ? confirmation.ask({
          title: "Eject the last module?",
          text: "No other module is running, so the load may go off.",
          verb: "Eject",
          work: eject,
        })
      : task.run(eject);
  return (
    <section class={isAbsent ? "module absent" : "module"} aria-label={name}>
      <header>
        <h3>{name}</h3>
        <span class={`badge ${isAbsent ? "quiet" : tone}`}>{isAbsent ? "No module" : text}</span>
      </header>
      <p class="hint">{slot.label ? labelText(slot.label) : "No label"}</p>
      {!isAbsent && <Readings slot={slot} slotWatts={slotWatts(status, slot)} />}
      {notes.map((note) => (
        <p class="hint" key={note}>
          {sentence(slotNote(note))}
        </p>
      ))}
      {task.outcome}
      <div class="buttons">
        {slot.state === "ejected" ? (
          <TaskButton task={task} work={() => board.order("start")}>
            Use again
          </TaskButton>
        ) : (
          !isAbsent &&
          slot.state !== "unset" && (
            <button aria-label={`Eject module ${slot.number}`} aria-disabled={task.isBusy} onClick={askToEject}>
              Eject
            </button>
          )
        )}
        {idleStates.includes(slot.state) && (
          <button aria-label={`Label module ${slot.number}`} onClick={() => (isLabelling.value = true)}>
            Label
          </button>
        )}
      </div>
      {confirmation.dialog}
      {isLabelling.value && <LabelDialog board={board} status={status} slot={slot} onClose={() => (isLabelling.value = false)} />}
    </section>
  );
}

function Readings({ slot, slotWatts }: { slot: Slot; slotWatts: number }): VNode {
  const { percent, doubtPercent = 0 } = slot;
  const [least, most] = [Math.max(0, (percent ?? 0) - doubtPercent), Math.min(100, (percent ?? 0) + doubtPercent)];
  return (
    <>
      <p class="charge">
        <b class="big">{amount(percent, 0, "%")}</b>{" "}
        <span class="hint" title={doubtNote}>
          {slot.doubtPercent !== undefined ? `±${amount(doubtPercent, 0, "%")}` : slot.isGuess && "a guess"}
        </span>
        {slot.amps !== undefined && <span class="watts">{watts(Math.abs(slotWatts))}</span>}
      </p>
      <div class={(percent ?? 100) < lowPercent ? "battery low" : "battery"} aria-hidden="true">
        <i style={{ width: `${percent ?? 0}%` }} />
        {doubtPercent > 0 && <i class="doubt" style={{ marginLeft: `${least}%`, width: `${most - least}%` }} />}
      </div>
      <p class="readings">
        <span>{amount(slot.volts, 2, "V")}</span> <span>{amount(slot.amps && Math.abs(slot.amps), 2, "A")}</span>{" "}
        <span>{amount(slot.celsius, 0, "°C")}</span>
      </p>
    </>
  );
}
