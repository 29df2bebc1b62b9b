"""The steps of an export, in their order. They work on a copy, so KiCad never touches the sources."""

import hashlib
import shutil
from pathlib import Path

from . import gerbers, kicad_board, limits, measure, netlist, parts, pictures, schematic
from .errors import ExportError

HARDWARE = Path(__file__).resolve().parents[1]
LAYER_PICTURES = HARDWARE.parent / "artifacts" / "hardware"
SOURCES = (".kicad_sch", ".kicad_pcb", ".kicad_pro", ".kicad_dru", ".toml")
MOST_FAILURES_SHOWN = 40


class Export:
    def __init__(self, name: str, work: Path) -> None:
        self._name = name
        self._folder = HARDWARE / name
        self._work = work
        self._copy = work / name
        shutil.copytree(HARDWARE / "library", work / "library")
        shutil.copytree(self._folder, self._copy)
        self._fingerprints = "".join(map(_fingerprint, sorted(p for p in self._copy.iterdir() if p.suffix in SOURCES)))

    def schematic(self) -> None:
        net_file, pdf = schematic.check_and_export(self._copy / f"{self._name}.kicad_sch", self._work / "home")
        drawn = self._parts()
        rows = parts.parts_list(drawn)
        shutil.copy(net_file, self._folder)
        shutil.copy(pdf, self._folder)
        parts.write_csv(self._target("bom.csv"), rows)
        fitted = sum(part.is_fitted for part in drawn)
        print(f"{self._name}: the schematic passes; {fitted} parts to fit, {len(rows) - 1} lines to buy")

    def layout(self) -> None:
        board = kicad_board.open_board(self._copy / f"{self._name}.kicad_pcb")
        layout = kicad_board.read_layout(board)
        files = gerbers.plot(board, self._work / "gerbers")
        layers = pictures.render(files, layout, LAYER_PICTURES / self._name)

        drawn = self._parts()
        _refuse("the layout differs from the netlist", netlist.differences(drawn, layout))
        report = measure.measure(layout, limits.load(self._copy / "limits.toml"))
        print(*report.lines, "", sep="\n")
        _refuse("the layout fails", report.failures + kicad_board.violations(board, self._work / "drc.rpt"))

        gerbers.archive(files, self._target("gerbers.zip"))
        parts.write_csv(self._target("placement.csv"), parts.placements(drawn, layout))
        pictures.save_side(layers, "F", self._target("front.png"))
        pictures.save_side(layers, "B", self._target("back.png"))
        heading = [
            f"# The {self._name} board's layout in figures",
            "",
            f"Written by `hardware/export.py {self._name}`, which found no error or warning in KiCad's design rules",
            "check and no difference from the netlist. The figures are",
            "[calculated from the layout](../calculations.md#the-layouts-checks), not measured on a board.",
        ]
        (self._folder / "checks.md").write_text("\n".join([*heading, *report.lines, ""]), encoding="utf-8")
        print(f"{self._name}: the layout passes")

    def seal(self) -> None:
        """Lets a test tell, without KiCad, whether the exports are older than their sources."""
        (self._folder / "exported.sha256").write_text(self._fingerprints, encoding="utf-8")

    def _parts(self) -> list[netlist.Part]:
        return netlist.parse((self._copy / f"{self._name}.net").read_text(encoding="utf-8"))

    def _target(self, ending: str) -> Path:
        return self._folder / f"{self._name}-{ending}"


def _fingerprint(source: Path) -> str:
    return f"{hashlib.sha256(source.read_text(encoding='utf-8').encode()).hexdigest()}  {source.name}\n"


def _refuse(what: str, failures: list[str]) -> None:
    if failures:
        raise ExportError("\n".join([f"{what} in {len(failures)} places", *failures[:MOST_FAILURES_SHOWN]]))
