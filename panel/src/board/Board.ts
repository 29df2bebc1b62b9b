import { batch, signal } from "@preact/signals";
import { Conversation, NoReply, Refusal } from "../console/Conversation";
import { readStatus, type Status } from "../console/status";
import { readRow } from "../console/telemetry";
import type { Link } from "../links/Link";
import { History } from "./History";
import { Recorder } from "./Recorder";
import { Settings } from "./Settings";
import { Transcript } from "./Transcript";

export type Connection = "closed" | "greeting" | "restarted" | "silent" | "live";

const streamHertz = 2;
const statusPauseSeconds = 1.2;
const rowPatienceMs = 4000;
const staleMs = 8000;

/** All that the page knows of the board, kept fresh over a link. */
export class Board {
  readonly connection = signal<Connection>("closed");
  readonly whyClosed = signal("");
  readonly version = signal("");
  readonly commands = signal<string[]>([]);
  readonly status = signal<Status | undefined>(undefined);
  /** When `status` was read, once it can no longer be taken for the present. */
  readonly staleSince = signal<Date | undefined>(undefined);
  /** The last thing that the board announced. */
  readonly news = signal<{ text: string; at: Date } | undefined>(undefined);
  readonly history = new History();
  readonly recorder = new Recorder();
  readonly transcript = new Transcript();
  readonly settings = new Settings((command, isRoutine) => this.ask(command, isRoutine));

  private readonly conversation: Conversation;
  private header = "";
  private statusAt = new Date();
  private rowAtMs = 0;
  private statusDueSeconds?: number;
  private isPolling = false;

  constructor(private readonly link: Link) {
    this.conversation = new Conversation((text) => link.send(text), {
      heard: (line, isRoutine) => this.transcript.add(line, isRoutine),
      announced: (text) => this.takeNews(text),
      streamed: (line) => this.takeRow(line),
      lostStep: (why) => void this.greet(why),
    });
    setInterval(() => this.watch(), 1000);
  }

  connect(): void {
    this.link.connect({
      opened: () => void this.greet("greeting"),
      heard: (text) => this.conversation.hear(text),
      closed: (why) => {
        this.conversation.close("the connection was lost");
        this.whyClosed.value = why;
        this.interrupt("closed");
      },
    });
  }

  disconnect(): void {
    // Leaves the console quiet for whoever comes next.
    this.link.send("\x03");
    this.link.disconnect();
  }

  /** Resolves to the reply's lines. Routine commands are the page's own, and are kept out of the user's console. */
  ask(command: string, isRoutine = false): Promise<string[]> {
    return this.conversation.ask(command, isRoutine);
  }

  /** Asks, and resolves once `status` shows what came of it. */
  async order(command: string): Promise<string[]> {
    const reply = await this.ask(command);
    await this.refresh();
    return reply;
  }

  async refresh(): Promise<void> {
    const status = readStatus((await this.routine("status")) ?? []);
    if (status) {
      this.statusAt = new Date();
      batch(() => {
        this.status.value = status;
        this.staleSince.value = undefined;
        this.settings.noteSaved(!status.isUnsaved);
      });
    }
  }

  /** A routine command that fails is simply asked again in its turn. */
  private async routine(command: string): Promise<string[] | undefined> {
    try {
      return await this.ask(command, true);
    } catch (error) {
      if (error instanceof NoReply || error instanceof Refusal) {
        return undefined;
      }

      throw error;
    }
  }

  private interrupt(connection: Connection): void {
    this.header = "";
    this.history.interrupt();
    batch(() => {
      this.connection.value = connection;
      this.staleSince.value = this.statusAt;
    });
  }

  private async greet(why: Connection): Promise<void> {
    this.interrupt(why);
    if (why === "restarted") {
      this.news.value = { text: "the board restarted", at: new Date() };
    }

    const version = await this.conversation.greet().catch(() => undefined);
    if (version !== undefined) {
      this.rowAtMs = Date.now();
      batch(() => {
        this.version.value = version;
        this.connection.value = "live";
        this.settings.forget();
      });
      await Promise.all([this.refresh(), this.stream()]);
    }
  }

  private async stream(): Promise<void> {
    await this.routine(`stream ${streamHertz}`);
    const help = await this.routine("help");
    this.commands.value = help?.map((line) => line.split(" ")[0] ?? "") ?? this.commands.value;
    this.rowAtMs = Date.now();
  }

  private takeNews(text: string): void {
    // Beside the log's entries come the greeting's hints for a typist. A fault has a notice of its own, and is news once it has gone.
    if (/^(slot \d+|\w+) fault( latched)?: /.test(text)) {
      this.news.value = undefined;
    } else if (text !== "boot" && !text.startsWith("off, ")) {
      this.news.value = { text, at: new Date() };
    }

    if (text.startsWith("sensors matched")) {
      this.settings.outdate();
    }
  }

  /** The rows pace the polling, since a browser slows the timers of a hidden tab, and a simulator may run fast. */
  private takeRow(line: string): void {
    if (line.startsWith("time_s,")) {
      this.header = line;
      this.statusDueSeconds = undefined;
    }

    const row = readRow(this.header, line);
    if (!row) {
      return;
    }

    this.rowAtMs = Date.now();
    this.history.add(row);
    this.recorder.add(row);
    if (!this.isPolling && row.seconds >= (this.statusDueSeconds ??= row.seconds + statusPauseSeconds)) {
      void this.poll(false);
    }
  }

  private watch(): void {
    if (Date.now() - this.statusAt.getTime() > staleMs) {
      this.staleSince.value = this.statusAt;
    }

    if (this.connection.value === "live" && !this.isPolling && Date.now() - this.rowAtMs > rowPatienceMs) {
      void this.poll(true);
    }
  }

  private async poll(needsStream: boolean): Promise<void> {
    this.isPolling = true;
    await this.refresh();

    // A long reply holds the rows back too; then they are on their way.
    if (needsStream && Date.now() - this.rowAtMs > rowPatienceMs) {
      await this.stream();
    }

    this.statusDueSeconds = undefined;
    this.isPolling = false;
  }
}
