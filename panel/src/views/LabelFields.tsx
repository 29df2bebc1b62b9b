import type { VNode } from "preact";
import type { Board } from "../board/Board";
import { cellChoices, chemistries, chemistryOf, labelValues, type LabelDraft } from "../board/labels";
import { numberOf } from "../console/numbers";
import { readSettings } from "../console/settings";
import type { Slot } from "../console/status";
import { messageOf } from "../links/Link";
import { amount, sentence, withoutHint } from "../words/format";
import { inPlainWords, labelText, nominalVolts } from "../words/labels";

export function draftOf({ label }: Slot): LabelDraft {
  return {
    chemistry: label?.chemistry ?? "",
    cells: String(label?.cells ?? ""),
    capacity: label?.capacityAh ? `${label.capacityAh} Ah` : "",
  };
}

/** What the board made of a label: why it refused, or what follows from it. */
export interface LabelAnswer {
  refusal?: string;
  remarks: string[];
}

/** Gives a slot its label, without saving it. */
export async function giveLabel(board: Board, slot: Slot, draft: LabelDraft): Promise<LabelAnswer> {
  try {
    const values = labelValues(slot.number, draft);

    // `status` rounds the capacity, so one that was left alone is not typed back.
    if (slot.label && draft.capacity === draftOf(slot).capacity) {
      values.delete(`m${slot.number}.capacity_ah`);
    }

    const { refusals, remarks } = await board.settings.apply(values);
    const refusal = [...new Set(refusals.values())].map(sentence).join(" ");
    return refusal ? { refusal, remarks: [] } : { remarks: remarks.length > 0 ? [...new Set(remarks)] : await ceiling(board, slot, draft) };
  } catch (error) {
    return { refusal: sentence(messageOf(error)), remarks: [] };
  }
}

/** For firmware that does not say it by itself. */
async function ceiling(board: Board, slot: Slot, { chemistry, cells }: LabelDraft): Promise<string[]> {
  const [limit] = chemistryOf(chemistry)?.cellVolts ? readSettings(await board.ask(`get m${slot.number}.max_cell_v`, true)) : [];
  const cellVolts = numberOf(limit?.autoValue ?? limit?.value);
  return cellVolts === undefined ? [] : [`it will be charged to ${amount(cellVolts * Number(cells), 1, "V")}`];
}

interface Props {
  slot: Slot;
  isBench: boolean;
  draft: LabelDraft;
  refusal?: string;
  onChange: (draft: LabelDraft) => void;
}

/** Asks for a label in the words that are printed on a battery. */
export function LabelFields({ slot, isBench, draft, refusal, onChange }: Props): VNode {
  const cellVolts = chemistryOf(draft.chemistry)?.cellVolts;
  const choose = (word: string): void => onChange({ ...draft, chemistry: word, cells: String(chemistryOf(word)?.usualCells ?? "") });
  return (
    <fieldset class="label">
      <legend>
        Module {slot.number}{" "}
        <span class="hint">
          {slot.volts === undefined ? "no voltage is seen" : `reads about ${amount(slot.volts, 1, "V")}, to within 10\u00A0% until it runs`}
        </span>
      </legend>
      <label>
        <span>Type</span>
        <select value={draft.chemistry} onInput={(event) => choose(event.currentTarget.value)}>
          <option value="">Not used</option>
          {chemistries
            .filter(({ cellVolts }) => !isBench || cellVolts === undefined)
            .map(({ word, name, alias }) => (
              <option key={word} value={word}>
                {name} ({alias})
              </option>
            ))}
        </select>
      </label>
      {cellVolts !== undefined && (
        <>
          <label>
            <span>Nominal voltage</span>
            <select value={draft.cells} onInput={(event) => onChange({ ...draft, cells: event.currentTarget.value })}>
              <option value="">Choose…</option>
              {cellChoices(cellVolts).map((cells) => (
                <option key={cells} value={cells}>
                  {draft.chemistry === "nmc" && `${nominalVolts(cells, 3.6)} or `}
                  {nominalVolts(cells, cellVolts)} ({cells}S)
                </option>
              ))}
            </select>
          </label>
          <label>
            <span>Capacity, Ah</span>
            <input
              value={draft.capacity}
              placeholder="100, or 1280 Wh"
              onInput={(event) => onChange({ ...draft, capacity: event.currentTarget.value })}
            />
          </label>
        </>
      )}
      <p class="outcome failed" role="alert">
        {refusal}
      </p>
    </fieldset>
  );
}

/** A label as the board now has it, to be compared with the battery before it is saved. */
export function LabelReview({ slot, remarks }: { slot: Slot; remarks: string[] }): VNode {
  return (
    <div class="review">
      <h3>
        Module {slot.number}: {slot.label ? labelText(slot.label) : "not used"}
      </h3>
      {remarks.map((remark) => (
        <p key={remark} class={remark.startsWith("warning") ? "outcome failed" : ""}>
          {sentence(inPlainWords(withoutHint(remark).replace(/^slot \d+: .*? will/, "it will")))}
        </p>
      ))}
    </div>
  );
}

export function LabelWarning(): VNode {
  return (
    <p class="notice warn">
      <span>
        <strong>Check the type and the voltage against the battery.</strong> They decide how high it is charged, and a wrong label can
        overcharge it.
      </span>
    </p>
  );
}
