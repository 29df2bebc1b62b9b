import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Board } from "../board/Board";
import type { Status } from "../console/status";
import type { SimulatorLink } from "../links/SimulatorLink";
import { Chart } from "./Chart";
import { Faults } from "./Faults";
import { Flow } from "./Flow";
import { Setup } from "./Setup";
import { Summary } from "./Summary";
import { WorldControls } from "./WorldControls";

interface Props {
  board: Board;
  status: Status;
  simulator?: SimulatorLink;
  /** Stays set until the board is saved, although it stops being blank halfway. */
  isSettingUp: Signal<boolean>;
}

export function Overview({ board, status, simulator, isSettingUp }: Props): VNode {
  const isBlank = status.board === undefined || /^off, no module has a label/.test(status.pack);
  const showsSetup = isBlank || (isSettingUp.value && status.isUnsaved && status.pack.startsWith("off"));
  useLayoutEffect(() => void (isSettingUp.value = showsSetup), [showsSetup]);
  const world = simulator?.world.value;
  const controls = world && <WorldControls simulator={simulator} world={world} />;
  return (
    <>
      <Faults board={board} faults={status.faults} />
      {!showsSetup && (
        <section class={board.staleSince.value ? "card pack stale" : "card pack"} aria-label="Pack">
          <Summary board={board} status={status} />
          <Flow board={board} status={status} />
        </section>
      )}
      <div class="beside">
        {showsSetup ? <Setup board={board} status={status} /> : <Chart board={board} slotCount={status.slots.length} />}
        {controls}
      </div>
    </>
  );
}
