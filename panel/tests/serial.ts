import type { Page } from "@playwright/test";
import type { Replies } from "./transcripts";

declare global {
  interface Window {
    toBoard(bytes: number[]): Promise<void>;
    cable: { receive(bytes: number[]): void; garble(): void; pull(): void; plug(): void };
  }
}

/** Stands in for `navigator.serial`, whose chooser no test can press. It fails as the Web Serial standard says a port does. */
function installInPage() {
  let incoming: ReadableStreamDefaultController | undefined;
  let readable: ReadableStream | null = null;
  let [isOpen, isPlugged] = [false, true];
  const forget = () => void ([readable, incoming] = [null, undefined]);
  const serial = Object.assign(new EventTarget(), { requestPort: async () => port });
  const port = {
    getInfo: () => ({ usbVendorId: 0x0403, usbProductId: 0x6001 }),
    writable: new WritableStream({ write: (bytes) => (isPlugged ? window.toBoard([...bytes]) : undefined) }),
    get readable() {
      return isOpen && isPlugged
        ? (readable ??= new ReadableStream({ start: (stream) => void (incoming = stream), cancel: forget }))
        : null;
    },
    async open({ baudRate }: SerialOptions) {
      if (isOpen || !isPlugged || baudRate !== 115200) {
        throw new DOMException("Failed to open serial port.", "NetworkError");
      }

      isOpen = true;
    },
    async close() {
      if (readable?.locked || port.writable.locked) {
        throw new TypeError("Cannot cancel a locked stream");
      }

      isOpen = false;
    },
  };
  const fail = (name: string) => {
    incoming?.error(new DOMException("The port failed.", name));
    forget();
  };
  window.cable = {
    receive: (bytes: number[]) => incoming?.enqueue(new Uint8Array(bytes)),
    garble: () => fail("FramingError"),
    pull() {
      isPlugged = false;
      fail("NetworkError");
    },
    plug() {
      isPlugged = true;
      serial.dispatchEvent(Object.defineProperty(new Event("connect"), "target", { value: port }));
    },
  };
  Object.defineProperty(navigator, "serial", { value: serial });
}

export const pageFile = new URL("../nanobms-panel.html", import.meta.url).href;

/** The far end of the page's serial port. */
export class SerialPort {
  /** While set, nothing reaches the page. */
  isMute = false;
  private unsent: number[] = [];
  private sending = Promise.resolve();

  private constructor(
    private readonly page: Page,
    readonly toBoard: (bytes: Buffer) => void,
  ) {}

  /** Opens the built file from the disk. */
  static async openPage(page: Page, toBoard: (bytes: Buffer) => void) {
    await page.exposeFunction("toBoard", (bytes: number[]) => toBoard(Buffer.from(bytes)));
    await page.addInitScript(installInPage);
    await page.goto(pageFile);
    return new SerialPort(page, toBoard);
  }

  /** Opens the page on a board that answers from `replies`, as they stand when it is asked. */
  static async replay(page: Page, replies: Replies, onReplied?: (command: string) => void) {
    const port = await SerialPort.openPage(page, (bytes) => {
      const command = /^[ -~]+(?=\r)/.exec(bytes.toString())?.[0];
      if (command) {
        const reply = replies[command]?.concat("ok") ?? ["error: no such command"];
        void port.say([command, ...reply, ...(command.startsWith("stream") ? replies.rows : [])]).then(() => onReplied?.(command));
      }
    });
    await page.getByRole("button", { name: "Connect" }).click();
    return port;
  }

  say(lines: string[]) {
    return this.receive(Buffer.from([...lines, ""].join("\r\n")));
  }

  /** Resolves once the page has had the bytes. Those that come while it is busy go in one piece. */
  receive(bytes: Buffer) {
    this.unsent.push(...(this.isMute ? [] : bytes));
    return (this.sending = this.sending.then(async () => {
      if (this.unsent.length > 0) {
        await this.page
          .evaluate((chunk) => window.cable.receive(JSON.parse(chunk)), JSON.stringify(this.unsent.splice(0)))
          .catch(() => undefined);
      }
    }));
  }

  cable(action: "pull" | "plug" | "garble") {
    return this.page.evaluate((name) => window.cable[name](), action);
  }
}
