import { render } from "preact";
import { Board } from "./board/Board";
import { SerialLink } from "./links/SerialLink";
import { SimulatorLink } from "./links/SimulatorLink";
import { App } from "./views/App";
import { NoSerial } from "./views/Welcome";

// `nanobms live --web` marks the page that it serves.
if (document.body.dataset.board === "simulated") {
  const simulator = new SimulatorLink();
  const board = new Board(simulator);
  board.connect();
  render(<App board={board} simulator={simulator} />, document.body);
} else {
  render("serial" in navigator ? <App board={new Board(new SerialLink(navigator.serial))} /> : <NoSerial />, document.body);
}
