import type { VNode } from "preact";
import type { Board } from "../board/Board";
import { endsOfStatus, leastWatts, slotWatts } from "../board/power";
import type { Status } from "../console/status";
import { amount, sentence, watts, withoutHint } from "../words/format";
import { sourceNote } from "../words/states";
import { Icon } from "./Icon";
import { Module } from "./Module";
import { TaskButton, useTask } from "./Task";

/** The bus runs from the source to the load, and each module hangs from it. */
export function Flow({ board, status }: { board: Board; status: Status }): VNode {
  const { sourceWatts, loadWatts } = endsOfStatus(status);
  const given = status.slots.map((slot) => slotWatts(status, slot));

  // Counted back from the load, since the source's own watts include its stage's loss.
  const beyond = (first: number): number => given.slice(first).reduce((rest, watts) => rest - watts, loadWatts ?? 0);
  const hasSource = (sourceWatts ?? 0) >= leastWatts;
  return (
    <div class="flow">
      <Source status={status} sourceWatts={sourceWatts} />
      {status.slots.map((slot, at) => (
        <div class={`branch m${slot.number}`} key={slot.number}>
          <Wire part="before" watts={at === 0 && !hasSource ? 0 : beyond(at)} hasArrow={at === 0} />
          <Wire part="after" watts={beyond(at + 1)} hasArrow={at === given.length - 1} />
          <Wire part="drop" watts={-slotWatts(status, slot)} hasArrow />
          <Module board={board} status={status} slot={slot} />
        </div>
      ))}
      <Load board={board} status={status} loadWatts={loadWatts} />
    </div>
  );
}

/** Positive watts flow towards the load, or down into a module. */
function Wire({ part, watts, hasArrow }: { part: string; watts: number; hasArrow: boolean }): VNode {
  const way = Math.abs(watts) < leastWatts ? "" : watts > 0 ? "onward" : "back";
  return <div class={`wire ${part} ${way}`}>{hasArrow && way && <Icon name="arrow" />}</div>;
}

function Source({ status: { source, chargerInput }, sourceWatts }: { status: Status; sourceWatts?: number }): VNode {
  const isGiving = (sourceWatts ?? 0) >= leastWatts;
  const note = source
    ? source.limit && sourceNote(source.limit)
    : source === null
      ? "No sun, or nothing plugged in"
      : chargerInput === undefined
        ? "This board has no charger input"
        : isGiving
          ? "This is what is left after the load"
          : `Nothing is left over for charging${/^open(: .*)/.exec(withoutHint(chargerInput))?.[1] ?? ""}`;
  return (
    <section class={isGiving ? "end source active" : "end source"} aria-label="Source">
      <Icon name="sun" />
      <h3>Source</h3>
      <b class="big">{source === null ? "None" : watts(sourceWatts)}</b>
      {source && (
        <p>
          {amount(source.volts, 1, "V")} · {amount(source.amps, 1, "A")}
        </p>
      )}
      <p class="hint">{sentence(note ?? "")}</p>
    </section>
  );
}

function Load({ board, status: { load, busVolts, busAmps }, loadWatts }: { board: Board; status: Status; loadWatts?: number }): VNode {
  const task = useTask();
  const isOff = load?.isOn === false;
  const [command, verb] = load?.isAskedOff ? ["load on", "Switch on"] : ["load off", isOff ? "Keep off" : "Switch off"];
  return (
    <section class={(loadWatts ?? 0) >= leastWatts ? "end load active" : "end load"} aria-label="Load">
      <Icon name="bulb" />
      <h3>Load</h3>
      <b class="big">{isOff ? "Off" : watts(loadWatts)}</b>
      {!isOff && loadWatts !== undefined && (
        <p>
          {amount(busVolts, 1, "V")} · {amount(busAmps, 1, "A")}
        </p>
      )}
      <p class="hint">{loadWatts === undefined ? "Not measured while the pack charges." : sentence(withoutHint(load?.why ?? ""))}</p>
      {load && (
        <TaskButton task={task} name={`${verb} the load`} work={() => board.order(command)}>
          {verb}
        </TaskButton>
      )}
      {task.outcome}
    </section>
  );
}
