import { signal } from "@preact/signals";
import type { Row } from "../console/telemetry";

export const historySeconds = 600;

const closestSeconds = 0.4;
const longestBridgedSeconds = 10;

export interface Point {
  /** On a clock that goes on over restarts. */
  seconds: number;
  /** Absent at a break in the lines. */
  row?: Row;
}

/** The last minutes of telemetry, for the chart. */
export class History {
  readonly points: Point[] = [];
  /** Counts the changes to `points`. */
  readonly revision = signal(0);
  private offsetSeconds = 0;
  private addedAtMs = 0;
  private isInterrupted = false;

  interrupt(): void {
    this.isInterrupted = true;
  }

  add(row: Row): void {
    const last = this.points.at(-1);
    if (last?.row && (this.isInterrupted || row.seconds < last.row.seconds)) {
      // The board's clock may have started again, so the break is measured on ours.
      const breakSeconds = Math.max(1, (Date.now() - this.addedAtMs) / 1000);
      this.points.push({ seconds: last.seconds + breakSeconds / 2 });
      this.offsetSeconds = last.seconds + breakSeconds - row.seconds;
    } else if (last?.row && row.seconds - last.row.seconds < closestSeconds) {
      return;
    } else if (last?.row && row.seconds - last.row.seconds > longestBridgedSeconds) {
      this.points.push({ seconds: last.seconds + closestSeconds });
    }

    const seconds = row.seconds + this.offsetSeconds;
    this.isInterrupted = false;
    this.addedAtMs = Date.now();
    this.points.push({ seconds, row });
    this.points.splice(
      0,
      this.points.findIndex((point) => point.seconds >= seconds - historySeconds),
    );
    this.revision.value++;
  }
}
