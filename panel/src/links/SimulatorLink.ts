import { signal } from "@preact/signals";
import type { Link, Listener } from "./Link";

/** A simulated module as it truly is. */
export interface TrueModule {
  chemistry: string;
  cells: number;
  capacityAh: number;
  volts: number;
  ohms: number;
  soc: number | null;
  celsius: number;
}

/** What stands around the simulated board; World.cs sends it. */
export interface World {
  isReferenceBoard: boolean;
  loadWatts: number;
  /** By its label. */
  source: { isPanel: boolean; volts: number; amps: number } | null;
  /** W/m². */
  sun: number;
  modules: (TrueModule | null)[];
}

const replacedCode = 4000;
const retryMs = 1000;

/** The board of `nanobms live --web`. PanelLink.cs describes the messages. */
export class SimulatorLink implements Link {
  readonly world = signal<World | undefined>(undefined);
  readonly refusal = signal("");
  private socket?: WebSocket;
  private retry?: number;
  private isWanted = false;

  connect(listener: Listener): void {
    clearTimeout(this.retry);
    this.isWanted = true;
    if (this.socket) {
      return;
    }

    const decoder = new TextDecoder();
    const socket = (this.socket = new WebSocket(`ws://${location.host}/board`));
    socket.binaryType = "arraybuffer";
    socket.onopen = () => listener.opened();
    socket.onmessage = ({ data }: MessageEvent<ArrayBuffer | string>) =>
      typeof data === "string" ? this.takeNews(data) : listener.heard(decoder.decode(data, { stream: true }));
    socket.onclose = ({ code }) => {
      this.socket = undefined;
      this.world.value = undefined;
      if (code === replacedCode) {
        listener.closed("Another tab has taken the board. Press Connect to take it back.");
      } else if (this.isWanted) {
        listener.closed("The simulator has ended. Start nanobms live again, and this page will follow.");
        this.retry = window.setTimeout(() => this.connect(listener), retryMs);
      } else {
        listener.closed("Disconnected. The simulator carries on by itself.");
      }
    };
  }

  disconnect(): void {
    this.isWanted = false;
    this.socket?.close();
  }

  send(text: string): void {
    this.post(new TextEncoder().encode(text));
  }

  /** Makes an event happen. It is written as in a scenario. */
  cause(event: string): void {
    this.refusal.value = "";
    this.post(event);
  }

  private post(message: string | Uint8Array<ArrayBuffer>): void {
    if (this.socket?.readyState === WebSocket.OPEN) {
      this.socket.send(message);
    }
  }

  private takeNews(json: string): void {
    const news = JSON.parse(json) as { world?: World; refusal?: string };
    this.world.value = news.world ?? this.world.value;
    this.refusal.value = news.refusal ?? this.refusal.value;
  }
}
