import type { VNode } from "preact";
import type { Board } from "../board/Board";
import { Brand } from "./Icon";

/** What stands in for the pack until the board has answered once. */
export function Welcome({ board, isSimulated }: { board: Board; isSimulated: boolean }): VNode {
  const connection = board.connection.value;
  return (
    <main>
      <section class="card welcome">
        <h2>{isSimulated ? "The simulated board" : "Connect to your board"}</h2>
        {!isSimulated && (
          <ol>
            <li>
              Wire a 3.3 V USB serial adapter to the board's <b>CONSOLE</b> pins: TX to RX, RX to TX and ground to ground. The board's own
              USB socket is only for flashing.
            </li>
            <li>Plug in a battery module, which powers the board.</li>
            <li>Press Connect and choose the adapter.</li>
          </ol>
        )}
        {connection === "closed" && (
          <button class="primary" onClick={() => board.connect()}>
            Connect
          </button>
        )}
        <p role="alert">
          {connection === "closed"
            ? board.whyClosed.value
            : connection === "silent"
              ? "The port is open, but no NanoBms answers. Check that it is the right port, that the board is on, and that TX and RX are crossed."
              : "Waiting for the board…"}
        </p>
        <p class="hint">This page works offline. Nothing leaves your computer.</p>
      </section>
    </main>
  );
}

export function NoSerial(): VNode {
  return (
    <>
      <header class="top">
        <Brand />
      </header>
      <main>
        <section class="card welcome">
          <h2>This browser cannot reach a serial port</h2>
          <p>
            Open this page in <b>Chrome</b>, <b>Edge</b> or <b>Firefox</b> 151 or later, on a desktop or laptop. Safari cannot do it.
          </p>
          {!isSecureContext && (
            <p>Browsers also keep serial ports from a page at a plain http address. Save it, and open it from your disk.</p>
          )}
          <p class="hint">
            Any browser can try the simulated board: <code>nanobms live sandbox --web 8080</code>
          </p>
        </section>
      </main>
    </>
  );
}
