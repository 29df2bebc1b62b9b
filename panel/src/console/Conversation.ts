import { noise } from "../links/Link";

/** The board said `error:`. The message is its cause. */
export class Refusal extends Error {}

/** No whole reply came, so the command may or may not have been done. */
export class NoReply extends Error {}

/** What the board says unasked. */
export interface Bystander {
  /** Every line, asked for or not. `isRoutine` marks telemetry and the replies to routine commands. */
  heard(line: string, isRoutine: boolean): void;
  announced(text: string): void;
  streamed(line: string): void;
  /** The board has restarted or fallen silent: nothing can be asked until after `greet`. */
  lostStep(why: "restarted" | "silent"): void;
}

interface Request {
  command: string;
  isRoutine: boolean;
  lines: string[];
  isEchoed: boolean;
  resolve(lines: string[]): void;
  reject(error: Error): void;
}

const longestCommand = 160;
const longestLine = 1000;
const longestReply = 1000;
const patienceMs = 5000;
const greetingPatienceMs = 1500;
const controlC = "\x03";

/** Asks one command at a time, and tells its reply from announcements, telemetry and the replies to others. */
export class Conversation {
  private readonly queue: Request[] = [];
  private partial = "";
  private timer?: ReturnType<typeof setTimeout>;
  private phase: "closed" | "greeting" | "open" = "closed";
  private expectsEcho = false;

  constructor(
    private readonly send: (text: string) => void,
    private readonly bystander: Bystander,
  ) {}

  /** Gets in step with the board, and resolves to its name and version. Ctrl-C erases half a command that a break has left there. */
  async greet(): Promise<string> {
    this.close("the board is being greeted");
    this.phase = "greeting";
    this.expectsEcho = false;
    this.send(controlC);
    return (await this.enqueue("version", true)).find(isVersion) ?? "";
  }

  /** Resolves to the lines before `ok`. Rejects with a `Refusal` or `NoReply`. */
  ask(command: string, isRoutine = false): Promise<string[]> {
    return this.phase === "open"
      ? this.enqueue(asTheBoardReads(command), isRoutine)
      : Promise.reject(new NoReply("the board is not connected"));
  }

  /** Drops all that waits. Nothing is sent again later, when the user may no longer want it. */
  close(why: string): void {
    clearTimeout(this.timer);
    this.phase = "closed";
    this.partial = "";
    this.queue.splice(0).forEach((request) => request.reject(new NoReply(why)));
  }

  hear(text: string): void {
    const lines = (this.partial + text).split(/[\r\n]+/);
    const rest = lines.pop() ?? "";
    lines.filter((line) => line !== "").forEach((line) => this.take(line));
    this.partial = rest.length > longestLine ? noise : rest;
  }

  private enqueue(command: string, isRoutine: boolean): Promise<string[]> {
    return new Promise((resolve, reject) => {
      if (this.queue.push({ command, isRoutine, lines: [], isEchoed: false, resolve, reject }) === 1) {
        this.sendNext();
      }
    });
  }

  private sendNext(): void {
    clearTimeout(this.timer);
    if (this.queue[0]) {
      this.send(`${this.queue[0].command}\r`);
      this.wait();
    }
  }

  private wait(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.loseStep("silent"), this.phase === "open" ? patienceMs : greetingPatienceMs);
  }

  private loseStep(why: "restarted" | "silent"): void {
    this.close(why === "silent" ? "the board did not answer" : "the board restarted");
    this.bystander.lostStep(why);
  }

  private take(line: string): void {
    const request = this.queue[0];
    const isTelemetry = /^(time_s|[\d.-]*),/.test(line);
    const isAnnouncement = line.startsWith("# ") && line !== request?.command && !isAdvice(line);
    this.bystander.heard(line, isTelemetry || (!isAnnouncement && (request?.isRoutine ?? false)));
    if (isAnnouncement && isVersion(line.slice(2))) {
      this.loseStep("restarted");
    } else if (isAnnouncement) {
      this.bystander.announced(line.slice(2));
    } else if (isTelemetry && line !== request?.command) {
      this.bystander.streamed(line);
    } else if (request) {
      this.takeReply(request, line);
    }
  }

  private takeReply(request: Request, line: string): void {
    const isEnd = line === "ok" || line.startsWith("error:");
    if (!request.isEchoed && line.trim() === request.command.slice(0, longestCommand).trim()) {
      request.isEchoed = true;
      request.lines = [];
    } else if (!isEnd) {
      request.lines.push(line);
    } else if (this.phase === "greeting" ? request.lines.some(isVersion) : request.isEchoed || !this.expectsEcho) {
      this.finish(request, line);
      return;
    } else {
      // The end of an earlier reply, or of one to a scenario's own line.
      request.lines = [];
    }

    // Endless chatter is not an answer: it is some other device, or another baud rate.
    if (request.lines.length > longestReply) {
      this.loseStep("silent");
    } else if (this.phase === "open") {
      this.wait();
    }
  }

  private finish(request: Request, end: string): void {
    this.queue.shift();
    this.phase = "open";
    this.expectsEcho = request.isEchoed && !/echo|defaults/i.test(request.command);
    this.sendNext();
    if (end !== "ok") {
      request.reject(new Refusal(end.slice("error:".length).trim()));
    } else if (request.command !== "version" && request.lines.some((line) => line.includes(noise))) {
      request.reject(new NoReply("the reply was garbled"));
    } else {
      request.resolve(request.lines);
    }
  }
}

/** What `set` says of a label is a comment too, so that a log of it can be pasted back. */
export function isAdvice(line: string): boolean {
  return /^# (slot \d+|warning): /.test(line);
}

function isVersion(text: string): boolean {
  return /^NanoBms \d/.test(text);
}

/** One line of printable ASCII, so that the echo can be recognised and a value can never hold a second command. */
function asTheBoardReads(command: string): string {
  return command
    .replace(/\s/g, " ")
    .replace(/[\u2212\u2013]/g, "-")
    .replace(/[^ -~]/gu, "?")
    .trim();
}
