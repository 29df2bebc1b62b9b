/** Stands in the text for bytes that were lost or garbled. */
export const noise = "\uFFFD";

export interface Listener {
  opened(): void;
  heard(text: string): void;
  /** `why` is a sentence for the user. */
  closed(why: string): void;
}

/** A way to the board's console. Once connected, it comes back by itself after a break. */
export interface Link {
  connect(listener: Listener): void;
  disconnect(): void;
  /** What cannot be sent is lost, as on a wire. */
  send(text: string): void;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
