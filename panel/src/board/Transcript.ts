import { signal } from "@preact/signals";

const mostLines = 500;

/** The last lines from the board, for the raw console. */
export class Transcript {
  readonly lines = signal<string[]>([]);
  /** Whether to keep the page's own polling and the telemetry too. */
  readonly showsRoutine = signal(false);

  add(line: string, isRoutine: boolean): void {
    if (!isRoutine || this.showsRoutine.value) {
      this.lines.value = [...this.lines.value.slice(1 - mostLines), line];
    }
  }
}
