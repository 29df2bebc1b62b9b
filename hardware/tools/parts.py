"""The parts list and the placement file."""

import csv
import re
from collections.abc import Sequence
from pathlib import Path

from .errors import ExportError
from .layout import Layout
from .netlist import Part

# Holes, fiducials, test pads, solder jumpers and net ties are made with the board.
COPPER_ONLY = re.compile(r"(H|FID|TP|JP|NT)\d+")


def parts_list(parts: list[Part]) -> list[list[str]]:
    """One row for each thing to buy. The `Accessory` fields add a part's holder, socket or jumper."""
    groups: dict[tuple[str, str, str, str], list[tuple[str, str, int]]] = {}
    for part in parts:
        if COPPER_ONLY.fullmatch(part.reference) and "MPN" not in part.fields:
            continue
        fitted = "no" if "DNP" in part.fields else "yes"
        groups.setdefault((*_order_code(part, ""), part.footprint, fitted), []).append((part.reference, part.value, 1))
        if accessory := part.fields.get("Accessory"):
            count = int(part.fields.get("Accessory Quantity", 1))
            kind = (*_order_code(part, "Accessory "), "", fitted)
            groups.setdefault(kind, []).append((part.reference, accessory, count))

    rows = [["References", "Quantity", "Value", "Manufacturer", "MPN", "Footprint", "Fitted"]]
    for kind, members in groups.items():
        references, values, counts = zip(*members)
        rows.append([" ".join(references), str(sum(counts)), ", ".join(dict.fromkeys(values)), *kind])
    return rows


def placements(parts: list[Part], layout: Layout) -> list[list[str]]:
    """Each fitted part's middle, in the Gerbers' coordinates."""
    footprints = {each.reference: each for each in layout.footprints}
    rows = [["Designator", "Value", "Package", "Mid X", "Mid Y", "Rotation", "Layer", "Mounting"]]
    for each in (footprints[part.reference] for part in parts if part.is_fitted):
        rows.append([
            each.reference,
            each.value,
            each.name.partition(":")[2],
            f"{each.centre.x - layout.origin.x:.3f}",
            f"{layout.origin.y - each.centre.y:.3f}",
            f"{each.degrees % 360:g}",
            "bottom" if each.is_on_back else "top",
            "through-hole" if each.is_through_hole else "surface",
        ])
    return rows


def write_csv(path: Path, rows: Sequence[Sequence[str]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def _order_code(part: Part, prefix: str) -> tuple[str, str]:
    maker, number = f"{prefix}Manufacturer", f"{prefix}MPN"
    if not (part.value and part.footprint and maker in part.fields and number in part.fields):
        raise ExportError(f"{part.reference} needs a value, a footprint and the fields {maker} and {number}")
    return part.fields[maker], part.fields[number]
