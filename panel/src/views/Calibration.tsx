import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Board } from "../board/Board";
import type { Status } from "../console/status";
import { eventText } from "../words/events";
import { sentence, withoutHint } from "../words/format";
import { submitting, TaskButton, useTask, type Task } from "./Task";

export function Calibration({ board }: { board: Board }): VNode {
  const task = useTask();
  const calibrate = async (words: string): Promise<string[]> => {
    const reply = await board.order(`calibrate ${words}`);
    board.settings.outdate();
    return reply.map(withoutHint);
  };
  const news = board.news.value?.text ?? "";
  return (
    <section class="card" aria-label="Calibrate">
      <h2>Calibrate</h2>
      <p class="hint">Optional. Matching needs a steady load of 2 A or more. With a meter at the output, enter what it reads.</p>
      <div class="buttons">
        <TaskButton task={task} work={() => calibrate("")}>
          Match the sensors
        </TaskButton>
      </div>
      <Entry task={task} label="Voltmeter" unit="V" verb="Correct" work={(text) => calibrate(`volts ${text}`)} />
      <Entry task={task} label="Ammeter" unit="A" verb="Correct" work={(text) => calibrate(`amps ${text}`)} />
      {task.outcome}
      <p class="outcome" role="status">
        {news.includes("matched") && sentence(eventText(withoutHint(news)))}
      </p>
    </section>
  );
}

export function GiveCharge({ board, status }: { board: Board; status: Status }): VNode {
  const task = useTask();
  const give = async (slot: number, text: string): Promise<string[]> => [
    ...(await board.order(`soc ${slot} ${text}`)),
    `the gauge of module ${slot} is set`,
  ];
  return (
    <section class="card" aria-label="Charge">
      <h2>Tell the gauge</h2>
      <p class="hint">The board learns each module's charge when it nears full or empty. If you know it sooner, say so.</p>
      {status.slots
        .filter((slot) => slot.percent !== undefined)
        .map(({ number }) => (
          <Entry key={number} task={task} label={`Module ${number}`} unit="%" verb="Set" work={(text) => give(number, text)} />
        ))}
      {task.outcome}
    </section>
  );
}

interface EntryProps {
  task: Task;
  label: string;
  unit: string;
  verb: string;
  work: (text: string) => Promise<string | string[]>;
}

function Entry({ task, label, unit, verb, work }: EntryProps): VNode {
  const text = useSignal("");
  return (
    <form class="entry" onSubmit={submitting(task, () => work(text.value))}>
      <label>
        {label}
        <span class="with-unit">
          <input required inputMode="decimal" value={text.value} onInput={(event) => (text.value = event.currentTarget.value)} />{" "}
          <span>{unit}</span>
        </span>
      </label>
      <TaskButton task={task} name={`${verb}: ${label}`}>
        {verb}
      </TaskButton>
    </form>
  );
}
