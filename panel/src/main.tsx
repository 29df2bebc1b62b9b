import { render } from "preact";
import { Board } from "./board/Board";
import type { Link } from "./links/Link";
import { SerialLink } from "./links/SerialLink";
import { SimulatorLink } from "./links/SimulatorLink";
import { App } from "./views/App";
import { NoSerial } from "./views/Welcome";

function boardOn(link: Link): Board {
  const board = new Board(link);
  addEventListener("beforeunload", (event) => {
    if (board.recorder.state.value !== "idle" || board.settings.drafts.value.size > 0) {
      event.preventDefault();
    }
  });
  return board;
}

// `nanobms live --web` marks the page that it serves.
if (document.body.dataset.board === "simulated") {
  const simulator = new SimulatorLink();
  const board = boardOn(simulator);
  board.connect();
  render(<App board={board} simulator={simulator} />, document.body);
} else {
  render("serial" in navigator ? <App board={boardOn(new SerialLink(navigator.serial))} /> : <NoSerial />, document.body);
}
