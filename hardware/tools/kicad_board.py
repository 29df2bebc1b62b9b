"""Opens a .kicad_pcb under the fab's rules, runs the design rules check, and reads its copper."""

import json
import re
from pathlib import Path

import pcbnew
from shapely.geometry import LineString, MultiPoint, Point, Polygon

from .errors import ExportError
from .layout import Barrel, Copper, Footprint, Layout, Pad

# What low-cost fabs make at their standard price, in millimetres.
FAB_RULES = {
    "min_clearance": 0.15,
    "min_track_width": 0.15,
    "min_via_diameter": 0.6,
    "min_via_annular_width": 0.15,
    "min_through_hole_diameter": 0.3,
    "min_hole_to_hole": 0.5,
    "min_hole_clearance": 0.25,
    "min_copper_edge_clearance": 0.5,
}


def open_board(path: Path) -> pcbnew.BOARD:
    """Changes the project file beside it, so give it a copy. The pours are filled afresh."""
    if not path.exists():
        raise ExportError(f"{path.name} is missing")
    _impose_fab_rules(path.with_suffix(".kicad_pro"))
    board = pcbnew.LoadBoard(str(path))
    board.BuildConnectivity()
    pcbnew.ZONE_FILLER(board).Fill(board.Zones())
    return board


def violations(board: pcbnew.BOARD, report: Path) -> list[str]:
    """Every error and warning. KiCad's return value only says that the report was written."""
    if not pcbnew.WriteDRCReport(board, str(report), pcbnew.EDA_UNITS_MILLIMETRES, True):
        raise ExportError("KiCad could not run the design rules check")
    return [found.rstrip() for found in re.findall(r"^\[.*\n(?: .*\n)*", report.read_text(), re.MULTILINE)]


def read_layout(board: pcbnew.BOARD) -> Layout:
    stack = list(board.GetEnabledLayers().CuStack())
    edge = pcbnew.SHAPE_POLY_SET()
    if not board.GetBoardPolygonOutlines(edge):
        raise ExportError("the board's outline is not closed")
    origin = _point(board.GetDesignSettings().GetAuxOrigin())
    layout = Layout(_polygons(edge)[0], origin, len(stack), [], [], [], [])
    for footprint in board.GetFootprints():
        _add_footprint(layout, footprint, stack)
    for track in board.GetTracks():
        _add_track(layout, track, stack)
    for zone in board.Zones():
        for index, layer in enumerate(stack):
            if zone.IsOnLayer(layer) and not zone.GetIsRuleArea():
                shapes = _polygons(zone.GetFilledPolysList(layer))
                layout.copper.extend(Copper(zone.GetNetname(), index, shape) for shape in shapes)
    return layout


def _impose_fab_rules(path: Path) -> None:
    """A project may be stricter than the fab, but it cannot loosen, silence or excuse a rule."""
    project = json.loads(path.read_text(encoding="utf-8"))
    settings = project.setdefault("board", {}).setdefault("design_settings", {"meta": {"version": 2}})
    rules = settings.setdefault("rules", {})
    rules.update({name: max(least, rules.get(name, 0)) for name, least in FAB_RULES.items()})
    settings.pop("rule_severities", None)
    settings.pop("drc_exclusions", None)
    path.write_text(json.dumps(project), encoding="utf-8")


def _add_footprint(layout: Layout, footprint: pcbnew.FOOTPRINT, stack: list[int]) -> None:
    reference, name = footprint.GetReference(), footprint.GetFPID()
    layout.footprints.append(Footprint(
        reference,
        footprint.GetValue(),
        f"{name.GetLibNickname()}:{name.GetLibItemName()}",
        is_board_only=bool(footprint.GetAttributes() & pcbnew.FP_BOARD_ONLY),
        is_on_back=footprint.IsFlipped(),
        is_through_hole=not footprint.GetAttributes() & pcbnew.FP_SMD,
        centre=_centre(footprint),
        degrees=footprint.GetOrientationDegrees(),
    ))
    for pad in footprint.Pads():
        layers = tuple(index for index, layer in enumerate(stack) if pad.IsOnLayer(layer))
        if not layers or pad.GetAttribute() == pcbnew.PAD_ATTRIB_NPTH:
            continue
        net, shape = pad.GetNetname(), _polygons(pad.GetEffectivePolygon())[0]
        layout.pads.append(Pad(reference, pad.GetNumber(), net, layers, shape))
        layout.copper.extend(Copper(net, layer, shape) for layer in layers)
        if drill_mm := pcbnew.ToMM(pad.GetDrillSize().x):
            layout.barrels.append(Barrel(net, _point(pad.GetPosition()), drill_mm, is_via=False))


def _add_track(layout: Layout, track: pcbnew.PCB_TRACK, stack: list[int]) -> None:
    net, start, radius_mm = track.GetNetname(), _point(track.GetStart()), pcbnew.ToMM(track.GetWidth()) / 2
    if track.GetClass() == "PCB_VIA":
        layout.barrels.append(Barrel(net, start, pcbnew.ToMM(track.GetDrillValue()), is_via=True))
        layout.copper.extend(Copper(net, layer, start.buffer(radius_mm, 4)) for layer in range(len(stack)))
    else:
        bend = [_point(track.GetMid())] if track.GetClass() == "PCB_ARC" else []
        line = LineString([start, *bend, _point(track.GetEnd())])
        layout.copper.append(Copper(net, stack.index(track.GetLayer()), line.buffer(radius_mm, 4), line.length))


def _centre(footprint: pcbnew.FOOTPRINT) -> Point:
    """KiCad's origin is the middle of a surface part, but pin 1 of a through-hole one."""
    pads = [_point(pad.GetPosition()) for pad in footprint.Pads()]
    if footprint.GetAttributes() & pcbnew.FP_SMD or not pads:
        return _point(footprint.GetPosition())
    return MultiPoint(pads).envelope.centroid


def _point(position: pcbnew.wxPoint) -> Point:
    return Point(position.x / 1e6, position.y / 1e6)


def _polygons(shapes: pcbnew.SHAPE_POLY_SET) -> list[Polygon]:
    """KiCad joins a pour's holes to its outline by slits of no width, so outlines are all there is."""
    outlines = (shapes.Outline(index) for index in range(shapes.OutlineCount()))
    corners = ([outline.CPoint(index) for index in range(outline.PointCount())] for outline in outlines)
    return [Polygon([(corner.x / 1e6, corner.y / 1e6) for corner in each]) for each in corners]
