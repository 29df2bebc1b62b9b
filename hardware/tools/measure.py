"""Holds a layout to its limits, and writes what was measured as a page."""

import math
from dataclasses import dataclass, field
from itertools import combinations

from shapely.geometry import LinearRing, MultiPolygon
from shapely.ops import polygonize, unary_union

from . import heat
from .errors import ExportError
from .layout import Layout
from .limits import Limits
from .resistance import Ohmmeter

MOST_LOOP_MM2 = 40


@dataclass
class Report:
    lines: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)

    def table(self, title: str, *columns: str) -> None:
        self.lines += ["", f"## {title}", "", f"| {' | '.join(columns)} |", "|---" * len(columns) + "|"]

    def row(self, passes: bool, *cells: str) -> None:
        self.lines.append(f"| {' | '.join(cells)} |")
        if not passes:
            self.failures.append(f"over its limit: {self.lines[-1]}")


def measure(layout: Layout, limits: Limits) -> Report:
    if not len(limits.stack.copper_um) == len(limits.stack.gaps_mm) + 1 == layout.layer_count:
        raise ExportError(f"the stack in limits.toml is not one of {layout.layer_count} layers")
    report = Report()
    _size(layout, limits, report)
    copper_watts = _paths(layout, limits, report)
    _loops(layout, limits, report)
    if limits.pairs:
        _pairs(layout, limits, report)
    _heat(layout, limits, copper_watts, report)
    return report


def loop_mm2(layout: Layout, names: list[str], upright_mm: float = 0) -> float:
    """The area inside the pads' middles, and that of the loop's span over a plane `upright_mm` below.

    Both halves of a figure of eight count.
    """
    corners = [layout.find_pads(name) for name in names]
    for (first, *_), (second, *_) in zip(corners, corners[1:] + corners[:1]):
        if first.reference != second.reference and first.net != second.net:
            raise ExportError(f"a loop steps from {first.reference} to {second.reference}, but no net joins those pads")
    ring = LinearRing([MultiPolygon([pad.shape for pad in pads]).centroid.coords[0] for pads in corners])
    span_mm = max(math.dist(*pair) for pair in combinations(ring.coords, 2))
    return float(sum(piece.area for piece in polygonize(unary_union(ring))) + span_mm * upright_mm)


def _size(layout: Layout, limits: Limits, report: Report) -> None:
    left, top, right, bottom = layout.outline.bounds
    width, height = round(right - left, 1), round(bottom - top, 1)
    report.table("Board", "Size, mm", "Copper from front to back, µm", "Vias", "Smallest drill, mm")
    report.row(
        width <= limits.most_size_mm[0] and height <= limits.most_size_mm[1],
        f"{width:g} × {height:g}",
        ", ".join(f"{each:g}" for each in limits.stack.copper_um),
        str(sum(barrel.is_via for barrel in layout.barrels)),
        f"{min(barrel.drill_mm for barrel in layout.barrels):g}",
    )


def _paths(layout: Layout, limits: Limits, report: Report) -> float:
    """Returns the watts that the paths' copper loses."""
    ohmmeter = Ohmmeter(layout, limits.stack)
    report.table("Power paths, mΩ at 20 °C", "Path", "Legs, return last", "Copper", "With the parts", "Assumed")
    watts = 0.0
    for path in limits.paths:
        legs = [ohmmeter.milliohms(*leg) for leg in path.legs]
        total = sum(legs) + path.parts_milliohms
        cells = " + ".join(f"{leg:.2f}" for leg in legs), f"{sum(legs):.1f}", f"{total:.1f}"
        report.row(total <= path.assumed_milliohms, path.name, *cells, f"{path.assumed_milliohms:g}")
        watts += path.amps**2 * sum(legs) / 1000
    return watts


def _loops(layout: Layout, limits: Limits, report: Report) -> None:
    report.table("Hot loops, mm²", "Loop", "Area", "Limit")
    for loop in limits.loops:
        area = loop_mm2(layout, loop.pads, loop.upright_mm)
        report.row(area <= MOST_LOOP_MM2, loop.name, f"{area:.1f}", str(MOST_LOOP_MM2))


def _pairs(layout: Layout, limits: Limits, report: Report) -> None:
    report.table("Kelvin pairs", "Pair", "Tracks, mm", "Vias")
    for pair in limits.pairs:
        nets = [layout.find_pads(name)[0].net for name in pair.pads]
        lengths = (sum(each.length_mm for each in layout.copper if each.net == net) for net in nets)
        vias = sum(barrel.is_via and barrel.net in nets for barrel in layout.barrels)
        report.row(not vias, pair.name, ", ".join(f"{length:.1f}" for length in lengths), str(vias))


def _heat(layout: Layout, limits: Limits, copper_watts: float, report: Report) -> None:
    total_watts = copper_watts + sum(part.watts for part in limits.hot_parts)
    report.table(f"Estimated rise over still air, with {total_watts:.1f} W in all", "Part", "W", "Rise, K", "Limit")
    for part, kelvin in zip(limits.hot_parts, heat.rises(layout, limits.stack, limits.hot_parts, copper_watts)):
        cells = f"{part.watts:g}", f"{kelvin:.0f}", f"{part.most_kelvin:g}"
        report.row(kelvin <= part.most_kelvin, f"{part.reference}, {part.name}", *cells)
