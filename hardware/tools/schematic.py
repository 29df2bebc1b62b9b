"""The electrical rules check, the netlist and the PDF.

KiCad 6 has no command line, so eeschema is driven on a virtual screen, with settings of its own.
"""

import json
import os
import re
import shutil
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from .errors import ExportError

KICAD = Path("/usr/share/kicad")
PDF_FORMAT = 4
PATIENCE_S = 180

T = TypeVar("T")


def wait_for(what: str, probe: Callable[[], T]) -> T:
    deadline = time.monotonic() + PATIENCE_S
    while not (found := probe()):
        if time.monotonic() > deadline:
            raise ExportError(f"gave up waiting for {what}; this script needs KiCad 6")
        time.sleep(0.2)
    return found


def wait_for_file(path: Path, ending: bytes) -> None:
    wait_for(path.name, lambda: path.exists() and path.read_bytes().rstrip().endswith(ending))


class Editor:
    """A running eeschema. Keys go to the window whose title matches, once it is showing."""

    def __init__(self, environment: dict[str, str]) -> None:
        self._environment = environment

    def wait_until_loaded(self, name: str) -> None:
        wait_for("the schematic to load", lambda: self._find(f"^{name} .*Schematic Editor"))

    def check_rules(self, report: Path) -> None:
        self._press("Schematic Editor", "alt+i", "Return")
        self._press("Electrical Rules Checker", "Return")
        # The Save button has no shortcut. Clicks on it are ignored until the check has run.
        wait_for("the rules check", self._click_save)
        self._save_as("Save Report", report)
        wait_for("the report", lambda: report.exists() and "ERC messages" in report.read_text())
        self._dismiss("Electrical Rules Checker")

    def export_netlist(self, netlist: Path) -> None:
        self._press("Schematic Editor", "alt+f", *["Down"] * 7, "Right", "End", "Return")
        self._press("^Export Netlist", "Return")
        self._save_as("Save Netlist", netlist)
        wait_for_file(netlist, b")))))")

    def plot(self, pdf: Path) -> None:
        self._press("Schematic Editor", "alt+f", "End", "Up", "Return")
        self._press("Plot Schematic", "Return")
        wait_for_file(pdf, b"%%EOF")

    def _xdotool(self, *arguments: str) -> str:
        return subprocess.run(["xdotool", *arguments], env=self._environment, capture_output=True, text=True).stdout

    def _find(self, title: str) -> str:
        return self._xdotool("search", "--onlyvisible", "--name", title).partition("\n")[0]

    def _press(self, title: str, *keys: str) -> None:
        window = wait_for(f"the window '{title}'", lambda: self._find(title))
        time.sleep(1)
        self._xdotool("windowfocus", "--sync", window)
        self._xdotool("key", "--delay", "250", *keys)

    def _dismiss(self, title: str) -> None:
        self._press(title, "Escape")
        wait_for(f"'{title}' to close", lambda: not self._find(title))

    def _click_save(self) -> str:
        time.sleep(2)
        if not self._find("Save Report"):
            window = self._find("Electrical Rules Checker")
            size = dict(line.split("=") for line in self._xdotool("getwindowgeometry", "--shell", window).split())
            x, y = int(size["WIDTH"]) - 60, int(size["HEIGHT"]) - 76
            self._xdotool("mousemove", "--window", window, str(x), str(y), "sleep", "0.3", "click", "1", "sleep", "1")
        return self._find("Save Report")

    def _save_as(self, title: str, path: Path) -> None:
        self._press(title, "ctrl+a")
        self._xdotool("type", str(path))
        self._press(title, "Return")


@contextmanager
def open_editor(schematic: Path, home: Path) -> Iterator[Editor]:
    settings = home / "6.0"
    settings.mkdir(parents=True)
    for table in ("sym-lib-table", "fp-lib-table"):
        shutil.copy(KICAD / "template" / table, settings)
    (settings / "kicad_common.json").write_text("{}")
    plot = {"format": PDF_FORMAT, "color": True, "frame_reference": True, "background_color": False}
    (settings / "eeschema.json").write_text(json.dumps({"meta": {"version": 1}, "plot": plot}))

    xvfb = ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"]
    with subprocess.Popen(xvfb, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as screen:
        try:
            assert screen.stdout is not None
            environment = {
                "PATH": os.environ["PATH"],
                "HOME": str(home),
                "KICAD_CONFIG_HOME": str(home),
                "DISPLAY": ":" + screen.stdout.readline().strip(),
                "LANG": "C.UTF-8",
            }
            with subprocess.Popen(["eeschema", schematic], env=environment, stderr=subprocess.DEVNULL) as eeschema:
                try:
                    editor = Editor(environment)
                    editor.wait_until_loaded(schematic.stem)
                    yield editor
                finally:
                    eeschema.kill()
        finally:
            screen.terminate()


def check_and_export(schematic: Path, home: Path) -> tuple[Path, Path]:
    """Returns the netlist and the PDF, which it writes beside the schematic."""
    report, netlist, pdf = (schematic.with_suffix(suffix) for suffix in (".rpt", ".net", ".pdf"))
    netlist.unlink(missing_ok=True)
    pdf.unlink(missing_ok=True)
    with open_editor(schematic, home) as editor:
        editor.check_rules(report)
        if not re.search(r"ERC messages: 0 +Errors 0 +Warnings 0", report.read_text()):
            raise ExportError(f"the electrical rules check failed\n{report.read_text()}")
        editor.export_netlist(netlist)
        editor.plot(pdf)

    # Without the folders and the time, the same sheets give the same files.
    text = netlist.read_text(encoding="utf-8").replace(f"{schematic.parent}/", "").replace(f"{KICAD}/symbols//", "")
    netlist.write_text(re.sub(r'\(date "[^"]*"\)', "(date)", text) + "\n", encoding="utf-8")
    pdf.write_bytes(re.sub(rb"/CreationDate \(.*\)", lambda date: b" " * len(date[0]), pdf.read_bytes()))
    return netlist, pdf
