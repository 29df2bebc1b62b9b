import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants, openSync, writeSync } from "node:fs";
import { createInterface } from "node:readline";
import { ReadStream } from "node:tty";
import { test as base, expect, type Page } from "@playwright/test";
import { SerialPort } from "./serial";

export { expect };

export type Transport = "serial" | "web";

export interface Rig {
  /** Makes an event happen from the simulator's terminal. */
  cause(event: string): void;
  /** Only by the serial transport. */
  port?: SerialPort;
  address: string;
  stop(): Promise<void>;
}

type Start = (transport: Transport, scenario: string) => Promise<Rig>;

export const nanobms = process.env.NANOBMS ?? `${import.meta.dirname}/../../NanoBms.Simulator/bin/Debug/net10.0/nanobms.dll`;

declare global {
  interface Window {
    isPatient: boolean;
  }
}

/** A busy machine can stall the simulator for longer than the page waits for a board. Only a test of silence takes this back. */
function lendPatience() {
  const setTimer = window.setTimeout;
  window.isPatient = true;
  Object.assign(window, { setTimeout: (handler: () => void, ms = 0) => setTimer(handler, window.isPatient && ms >= 5000 ? 20 * ms : ms) });
}

export const test = base.extend<{ start: Start }>({
  // No test may see the page fail, break its own policy or ask for anything but itself.
  page: async ({ page }, use) => {
    const mishaps: string[] = [];
    page.on("pageerror", (error) => mishaps.push(error.message));
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && mishaps.push(message.text()));
    page.on("request", (request) => request.isNavigationRequest() || mishaps.push(request.url()));
    await page.addInitScript(lendPatience);
    await use(page);
    expect(mishaps).toEqual([]);
  },

  /** Runs the firmware in the simulator, and opens the page on it. */
  start: async ({ page }, use) => {
    const stops: (() => Promise<void>)[] = [];
    await use(async (transport, scenario) => {
      // The first release has no --speed, so SPEED=1 leaves it out.
      const pace = Number(process.env.SPEED ?? 8);
      const options = [...(transport === "web" ? ["--web", "0"] : ["--pty"]), ...(pace === 1 ? [] : ["--speed", `${pace}`])];
      const live = spawn("dotnet", [nanobms, "live", `${import.meta.dirname}/scenarios/${scenario}.toml`, ...options]);
      const exited = once(live, "exit");
      const stop = async () => void (live.kill(), await exited);
      stops.push(stop);

      let complaints = "";
      live.stderr.on("data", (text) => (complaints += text));
      const [address] = await Promise.race([
        once(createInterface(live.stdout), "line"),
        exited.then(() => Promise.reject(new Error(`nanobms ended: ${complaints}`))),
      ]);
      const port = transport === "serial" ? await openOnPty(page, address) : (await page.goto(address), undefined);
      await expect(page.getByRole("navigation")).toBeVisible();
      return { cause: (event) => void live.stdin.write(`${event}\n`), port, address, stop };
    });
    await Promise.all(stops.map((stop) => stop()));
  },
});

async function openOnPty(page: Page, path: string) {
  const pty = openSync(path, constants.O_RDWR | constants.O_NOCTTY);
  const port = await SerialPort.openPage(page, (bytes) => writeSync(pty, bytes));
  new ReadStream(pty).on("data", (bytes) => port.receive(bytes)).on("error", () => undefined);
  await press(page, "Connect");
  return port;
}

export function region(page: Page, name: string) {
  return page.getByRole("region", { name, exact: true });
}

export function press(within: Page | ReturnType<typeof region>, name: string) {
  return within.getByRole("button", { name, exact: true }).click();
}

/** Types a command into the raw console, and returns to the overview. */
export async function type(page: Page, command: string, reply: string | RegExp) {
  await press(page, "Console");
  await page.getByLabel("Command").fill(command);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("log")).toContainText(reply);
  await press(page, "Overview");
}

export async function expectRunning(page: Page, ...slots: number[]) {
  for (const slot of slots) {
    await expect(region(page, `Module ${slot}`)).toContainText("Supplying");
  }

  await expect(region(page, "Load")).toContainText(/(29|30|31)\sW/);
  await expect(page.getByText("These values are old")).toBeHidden();
}
