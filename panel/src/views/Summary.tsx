import type { VNode } from "preact";
import type { Board } from "../board/Board";
import { estimateCharge } from "../board/power";
import type { Status } from "../console/status";
import { amount, duration, sentence, withoutHint } from "../words/format";
import { eventText } from "../words/events";
import { doubtNote, packHeadline } from "../words/states";
import { TaskButton, useTask } from "./Task";

export const lowPercent = 15;

/** The pack in one line: how full it is, what it is doing and for how long. */
export function Summary({ board, status }: { board: Board; status: Status }): VNode {
  const task = useTask();
  const { percent, doubtPercent, wattHours, time } = status.charge ?? estimateCharge(status);
  const [, detail = ""] = /, (?:and )?(.*)/.exec(withoutHint(status.pack)) ?? [];
  const news = board.news.value;
  return (
    <div class="summary">
      <div class={(percent ?? 100) < lowPercent ? "ring low" : "ring"} role="group" aria-label="Charge of the pack">
        <svg viewBox="0 0 100 100" aria-hidden="true">
          <circle cx="50" cy="50" r="44" />
          {(percent ?? 0) > 0 && <circle cx="50" cy="50" r="44" pathLength="100" stroke-dasharray={`${percent ?? 0} 100`} />}
        </svg>
        <b>{amount(percent, 0, "%")}</b>
        {doubtPercent !== undefined && <small title={doubtNote}>±{amount(doubtPercent, 0, "%")}</small>}
      </div>
      <div class="headline">
        <h2>{packHeadline(status)}</h2>
        <p>{sentence(detail)}</p>
        {status.pack.includes("'start'") && (
          <TaskButton task={task} kind="primary" work={() => board.order("start")}>
            Start the pack
          </TaskButton>
        )}
        {task.outcome}
        <p class="hint" role="status">
          {news && `${news.at.toLocaleTimeString([], { timeStyle: "short" })} · ${eventText(withoutHint(news.text))}`}
        </p>
      </div>
      <dl class="figures">
        <div>
          <dt>{time?.isToFull ? "Full in" : "Time left"}</dt>
          <dd>{time ? duration(time.hours) : "–"}</dd>
        </div>
        <div>
          <dt>{status.charge ? "Stored" : "Stored, by the labels"}</dt>
          <dd>{amount(wattHours, 0, "Wh")}</dd>
        </div>
        <div>
          <dt>Voltage</dt>
          <dd>{amount(status.busVolts, 1, "V")}</dd>
        </div>
      </dl>
    </div>
  );
}
