import { messageOf, noise, type Link, type Listener } from "./Link";

/** A real board, through Web Serial. */
export class SerialLink implements Link {
  private listener?: Listener;
  private wanted?: SerialPortInfo;
  private reader?: ReadableStreamDefaultReader<Uint8Array>;
  private writer?: WritableStreamDefaultWriter<Uint8Array>;
  private isBusy = false;

  constructor(private readonly serial: Serial) {
    serial.addEventListener("connect", (event) => {
      const port = event.target as SerialPort;
      const { usbVendorId, usbProductId } = port.getInfo();
      if (this.wanted && this.wanted.usbVendorId === usbVendorId && this.wanted.usbProductId === usbProductId) {
        void this.use(port);
      }
    });
  }

  connect(listener: Listener): void {
    this.listener = listener;
    this.serial.requestPort().then(
      (port) => this.use(port),
      (error: unknown) => {
        const wasDismissed = error instanceof DOMException && error.name === "NotFoundError";
        if (!this.isBusy) {
          listener.closed(wasDismissed ? "No port was chosen." : `The browser gives no port: ${messageOf(error)}`);
        }
      },
    );
  }

  disconnect(): void {
    this.wanted = undefined;
    this.reader?.cancel().catch(() => undefined);
  }

  send(text: string): void {
    // A port that cannot be written fails its reader too, which reports it.
    this.writer?.write(new TextEncoder().encode(text)).catch(() => undefined);
  }

  private async use(port: SerialPort): Promise<void> {
    if (this.isBusy) {
      return;
    }

    this.isBusy = true;
    let why: string;
    try {
      await port.open({ baudRate: 115200, bufferSize: 65536 });
      why = await this.converse(port);
    } catch (error) {
      why = `The port cannot be opened. Close any other program or tab that uses it. (${messageOf(error)})`;
    }

    this.isBusy = false;
    this.listener?.closed(why);
  }

  /** Returns why it ended. */
  private async converse(port: SerialPort): Promise<string> {
    this.wanted = port.getInfo();
    this.writer = port.writable?.getWriter();
    this.listener?.opened();

    // A framing error or an overrun ends one stream, and the port offers another. A pulled cable leaves none.
    while (port.readable && this.isWanted() && (await this.read(port.readable)) === "failed") {
      this.listener?.heard(noise);
    }

    this.writer?.releaseLock();
    this.writer = undefined;
    await port.close().catch(() => undefined);
    return this.isWanted() ? "The cable was pulled. Plug it back in, or press Connect." : "Disconnected. The board carries on by itself.";
  }

  private isWanted(): boolean {
    return this.wanted !== undefined;
  }

  private async read(stream: ReadableStream<Uint8Array>): Promise<"ended" | "failed"> {
    const decoder = new TextDecoder();
    const reader = (this.reader = stream.getReader());
    try {
      for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
        this.listener?.heard(decoder.decode(chunk.value, { stream: true }));
      }

      return "ended";
    } catch {
      return "failed";
    } finally {
      reader.releaseLock();
    }
  }
}
