import { signal } from "@preact/signals";
import type { Row } from "../console/telemetry";

/** More than a day's. */
const mostRows = 200_000;

type Line = Pick<Row, "header" | "line">;

/** The rows as the board sent them, which `nanobms plot` reads. */
export function toCsv(rows: Line[]): string {
  return rows.map((row, at) => (row.header === rows[at - 1]?.header ? `${row.line}\n` : `${row.header}\n${row.line}\n`)).join("");
}

/** Keeps every row of telemetry while it is asked to. */
export class Recorder {
  readonly state = signal<"idle" | "recording" | "full">("idle");
  readonly count = signal(0);
  private rows: Line[] = [];

  start(): void {
    this.state.value = "recording";
  }

  add({ header, line }: Row): void {
    if (this.state.value === "recording") {
      this.count.value = this.rows.push({ header, line });
      this.state.value = this.rows.length < mostRows ? "recording" : "full";
    }
  }

  /** Returns what was recorded, as CSV. */
  stop(): string {
    const csv = toCsv(this.rows);
    this.rows = [];
    this.count.value = 0;
    this.state.value = "idle";
    return csv;
  }
}
