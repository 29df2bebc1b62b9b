import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Board, Connection } from "../board/Board";
import type { SimulatorLink } from "../links/SimulatorLink";
import { Care } from "./Care";
import { Brand } from "./Icon";
import { Overview } from "./Overview";
import { RawConsole } from "./RawConsole";
import { SettingsPage } from "./SettingsPage";
import { UnsavedBar } from "./UnsavedBar";
import { Welcome } from "./Welcome";

const pages = ["Overview", "Settings", "Care", "Console"] as const;

const connectionWords: Record<Connection, string> = {
  closed: "Not connected",
  greeting: "Connecting",
  restarted: "Restarting",
  silent: "No answer",
  live: "Connected",
};

export function App({ board, simulator }: { board: Board; simulator?: SimulatorLink }): VNode {
  const page = useSignal<(typeof pages)[number]>("Overview");
  const isSettingUp = useSignal(false);
  const [connection, status] = [board.connection.value, board.status.value];
  return (
    <>
      <header class="top">
        <Brand />
        {status && (
          <nav aria-label="Pages">
            {pages.map((name) => (
              <button key={name} aria-current={page.value === name && "page"} onClick={() => (page.value = name)}>
                {name}
              </button>
            ))}
          </nav>
        )}
        <span class={`connection ${connection}`} role="status" aria-label="Connection">
          {connectionWords[connection]}
          {simulator && connection === "live" && <span> to the simulator</span>}
        </span>
        {connection !== "closed" && <button onClick={() => board.disconnect()}>Disconnect</button>}
      </header>
      {status ? (
        <main>
          <StaleNotice board={board} />
          {page.value === "Overview" && <Overview board={board} status={status} simulator={simulator} isSettingUp={isSettingUp} />}
          {page.value === "Settings" && <SettingsPage board={board} />}
          {page.value === "Care" && <Care board={board} status={status} />}
          {page.value === "Console" && <RawConsole board={board} />}
          {page.value !== "Settings" && !(page.value === "Overview" && isSettingUp.value) && <UnsavedBar board={board} />}
        </main>
      ) : (
        <Welcome board={board} isSimulated={simulator !== undefined} />
      )}
    </>
  );
}

function StaleNotice({ board }: { board: Board }): VNode | null {
  const [since, connection] = [board.staleSince.value, board.connection.value];
  const why = {
    closed: board.whyClosed.value,
    silent: "The board does not answer. It may be off, or a wire may be loose.",
    restarted: "The board is restarting.",
    greeting: "Waiting for the board.",
    live: "Waiting for the board.",
  }[connection];
  return since ? (
    <div class="notice warn" role="alert">
      <p>
        <strong>These values are old, from {since.toLocaleTimeString()}.</strong> {why}
      </p>
      {connection === "closed" && (
        <button class="primary" onClick={() => board.connect()}>
          Connect
        </button>
      )}
    </div>
  ) : null;
}
