import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { Board } from "../board/Board";
import { chemistryOf } from "../board/labels";
import type { Values } from "../console/backup";
import { groupOf, isForLeadAcid, type Setting } from "../console/settings";
import { sentence } from "../words/format";
import { inPlainWords } from "../words/labels";
import { groupTitle, settingTip, settingTitle } from "../words/settings";
import { submitting, TaskButton, useTask } from "./Task";
import { useSettings } from "./useSettings";

/** The board's own table as a form. Nothing goes to the board until a button is pressed. */
export function SettingsPage({ board }: { board: Board }): VNode {
  const task = useTask();
  const table = useSettings(board);
  const refusals = useSignal<Values>(new Map());
  const { drafts, saved, isOutdated } = board.settings;
  const isUnsaved = board.status.value?.isUnsaved ?? false;
  useEffect(() => document.querySelector<HTMLElement>("[aria-invalid=true]")?.focus(), [refusals.value]);

  const enter = ({ name, value }: Setting, text: string): void => {
    const next = new Map(drafts.value).set(name, text);
    if (text === value) {
      next.delete(name);
    }

    drafts.value = next;
  };
  const apply = async (): Promise<string[]> => {
    const sent: Values = new Map(table.flatMap(({ name }) => (drafts.value.has(name) ? [[name, drafts.value.get(name) ?? ""]] : [])));
    const outcome = await board.settings.apply(sent);
    await board.refresh();
    drafts.value = new Map([...drafts.value].filter(([name, text]) => outcome.refusals.has(name) || sent.get(name) !== text));
    refusals.value = outcome.refusals;
    if (outcome.refusals.size > 0) {
      throw new Error(`the board refused ${[...outcome.refusals.keys()].join(", ")}, so nothing was saved`);
    }

    return outcome.remarks.map(inPlainWords);
  };
  const save = async (): Promise<string[]> => [...(await apply()), ...(await board.order("save")), "saved"];

  const groups = [...new Set(table.map(({ name }) => groupOf(name)))];
  const entered = (wanted: string): string | undefined => drafts.value.get(wanted) ?? table.find(({ name }) => name === wanted)?.value;
  const applies = (name: string): boolean =>
    !isForLeadAcid(name) || drafts.value.has(name) || entered(`${groupOf(name)}.chemistry`) === "lead-acid";
  const card = (group: string): VNode => (
    <section class="card" key={group} aria-label={groupTitle(group)}>
      <h2>{groupTitle(group)}</h2>
      {table
        .filter(({ name }) => groupOf(name) === group && applies(name))
        .map((setting) => (
          <Field
            key={setting.name}
            setting={setting}
            draft={drafts.value.get(setting.name)}
            savedValue={isUnsaved ? saved.value.get(setting.name) : undefined}
            refusal={drafts.value.has(setting.name) ? refusals.value.get(setting.name) : undefined}
            onInput={(text) => enter(setting, text)}
          />
        ))}
    </section>
  );
  const isModule = (group: string): boolean => /^m\d+$/.test(group);
  const count = drafts.value.size;
  return (
    <form class="settings" onSubmit={submitting(task, save)}>
      <div class={isOutdated.value ? "stale" : ""} aria-busy={isOutdated.value}>
        <div class="columns">{groups.filter((group) => !isModule(group)).map(card)}</div>
        <div class="cards">{groups.filter(isModule).map(card)}</div>
      </div>
      <div class={count > 0 || isUnsaved ? "bar" : "bar calm"} role="region" aria-label="Unsaved changes">
        <p role="status">
          {count > 0 ? (
            <strong>
              {count === 1 ? "1 change has" : `${count} changes have`} not gone to the board.
              {isUnsaved && " Others are in use but not saved."}
            </strong>
          ) : isUnsaved ? (
            <strong>Changes are in use but not saved. A restart loses them.</strong>
          ) : isOutdated.value ? (
            "Reading the settings from the board…"
          ) : (
            "All settings are saved on the board."
          )}
        </p>
        {task.outcome}
        {count > 0 && (
          <>
            <button type="button" onClick={() => (drafts.value = new Map())}>
              Discard
            </button>
            <TaskButton task={task} work={apply}>
              Try without saving
            </TaskButton>
          </>
        )}
        <TaskButton task={task} kind={count > 0 || isUnsaved ? "primary" : undefined}>
          Save
        </TaskButton>
      </div>
    </form>
  );
}

interface FieldProps {
  setting: Setting;
  draft?: string;
  savedValue?: string;
  refusal?: string;
  onInput: (text: string) => void;
}

function Field({
  setting: { name, value, autoValue, choices, range, unit, meaning },
  draft,
  savedValue,
  refusal,
  onInput,
}: FieldProps): VNode {
  const before = savedValue ?? value;
  const isChanged = draft !== undefined || before !== value;
  const shownUnit = unit === "C" ? "°C" : unit;
  const control = {
    id: name,
    value: draft ?? value,
    "aria-invalid": refusal !== undefined,
    "aria-describedby": `${name}-about`,
    onInput: (event: { currentTarget: { value: string } }): void => onInput(event.currentTarget.value),
  };
  return (
    <div class={isChanged ? "field changed" : "field"}>
      <label for={name}>
        <b>{settingTitle(name)}</b> <code>{name}</code>
      </label>
      {range ? (
        <span class="with-unit">
          <input {...control} inputMode="decimal" autocomplete="off" /> <span>{shownUnit}</span>
        </span>
      ) : (
        <select {...control}>
          {[...new Set([...choices, value])].map((choice) => (
            <option key={choice} value={choice}>
              {chemistryOf(choice)?.name ?? choice}
            </option>
          ))}
        </select>
      )}
      <div id={`${name}-about`}>
        <span class="hint">
          {sentence(meaning)} {settingTip(name)} {range && `${range} ${shownUnit}`.trim()}
          {autoValue !== undefined && `; auto is ${autoValue}`}
        </span>{" "}
        {isChanged && <span class="badge warn">Unsaved; was {before}</span>}
        {refusal !== undefined && <p class="outcome failed">{sentence(refusal)}</p>}
      </div>
    </div>
  );
}
