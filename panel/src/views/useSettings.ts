import { useEffect } from "preact/hooks";
import type { Board } from "../board/Board";
import type { Setting } from "../console/settings";

/** The board's table of settings, read again whenever it may have changed. */
export function useSettings(board: Board): Setting[] {
  const isDue = board.settings.isOutdated.value && board.connection.value === "live";
  useEffect(() => {
    let isWanted = isDue;
    const read = (): void => {
      if (isWanted) {
        board.settings.read().catch(() => setTimeout(read, 1000));
      }
    };
    read();
    return () => {
      isWanted = false;
    };
  }, [isDue]);
  return board.settings.table.value;
}
