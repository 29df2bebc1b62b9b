import { batch, signal } from "@preact/signals";
import type { Values } from "../console/backup";
import { isAdvice, Refusal } from "../console/Conversation";
import { groupOf, isLabel, readSettings, type Setting } from "../console/settings";
import { chemistryOf } from "./labels";

export type Ask = (command: string, isRoutine?: boolean) => Promise<string[]>;

export interface Outcome {
  /** The board's cause for each setting that it refused. */
  refusals: Values;
  /** What it said of those that it took. */
  remarks: string[];
}

/** The board's table of settings. Reading it takes seconds, so it is read only when it is looked at. */
export class Settings {
  readonly table = signal<Setting[]>([]);
  readonly isOutdated = signal(true);
  /** What the user has entered and the board has not taken yet. */
  readonly drafts = signal<Values>(new Map());
  /** The values that a restart would bring back, where they were seen. */
  readonly saved = signal<Values>(new Map());
  /** What the board last said of each module's label, by group. It says it only when a label changes. */
  private readonly advice = new Map<string, string[]>();
  /** Whether the last `status` said that all is saved, and nothing was set since. */
  private isSaved = false;
  private changes = 0;

  constructor(private readonly ask: Ask) {}

  /** Something has changed the settings, or may have. */
  outdate(): void {
    this.isSaved = false;
    this.isOutdated.value = true;
    this.advice.clear();
  }

  /** It may be another board. */
  forget(): void {
    this.saved.value = new Map();
    this.outdate();
  }

  noteSaved(isSaved: boolean): void {
    if (this.isSaved && !isSaved) {
      this.outdate();
    }

    const isNews = isSaved && !this.isSaved;
    this.isSaved = isSaved && this.changes === 0;
    if (isNews && !this.isOutdated.value) {
      this.keepAsSaved();
    }
  }

  async read(): Promise<void> {
    const table = readSettings(await this.ask("get", true));
    batch(() => {
      this.table.value = table;
      this.isOutdated.value = false;
      this.keepAsSaved();
    });
  }

  /** Sets each value, and an empty one to "auto". One setting may stand in another's way, so those that are refused get a second turn. */
  async apply(values: Values): Promise<Outcome> {
    this.changes++;
    this.isSaved = false;
    try {
      const first = await this.setEach(values);
      const refused = new Map([...values].filter(([name]) => first.refusals.has(name)));
      const second = refused.size < values.size ? await this.setEach(refused) : { ...first, remarks: [] };
      await this.readAgain([...values.keys()]);
      const advice = [...new Set([...values.keys()].filter(isLabel).map(groupOf))].flatMap((group) => this.advice.get(group) ?? []);
      return { refusals: second.refusals, remarks: [...first.remarks, ...second.remarks, ...advice] };
    } catch (error) {
      this.outdate();
      throw error;
    } finally {
      this.changes--;
    }
  }

  private keepAsSaved(): void {
    if (this.isSaved) {
      this.saved.value = new Map(this.table.value.map(({ name, value }) => [name, value]));
    }
  }

  private async setEach(values: Values): Promise<Outcome> {
    const outcome: Outcome = { refusals: new Map(), remarks: [] };
    for (const [name, value] of values) {
      try {
        const reply = await this.ask(`set ${name} ${value.trim() || "auto"}`);
        const advice = reply.filter(isAdvice).map((line) => line.slice(2));
        outcome.remarks.push(...reply.filter((line) => !isAdvice(line)));
        if (advice.length > 0 || (name.endsWith(".chemistry") && !chemistryOf(value)?.cellVolts)) {
          this.advice.set(groupOf(name), advice);
        }
      } catch (error) {
        if (!(error instanceof Refusal)) {
          throw error;
        }

        outcome.refusals.set(name, error.message);
      }
    }

    return outcome;
  }

  /** A module's settings follow its chemistry, and others the board. */
  private async readAgain(names: string[]): Promise<void> {
    const asks = new Set(names.map((name) => (/^m\d+$/.test(groupOf(name)) ? groupOf(name) : name)));
    if (this.isOutdated.value || asks.has("board")) {
      this.isOutdated.value = true;
      return;
    }

    for (const what of asks) {
      const fresh = readSettings(await this.ask(`get ${what}`, true));
      this.table.value = this.table.value.map((old) => fresh.find(({ name }) => name === old.name) ?? old);
    }
  }
}
