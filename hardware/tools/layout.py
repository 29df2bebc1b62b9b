"""A board's copper as plain shapes, in millimetres. Layers count from 0, the front."""

from dataclasses import dataclass

from shapely.geometry import Point, Polygon

from .errors import ExportError


@dataclass(frozen=True)
class Footprint:
    reference: str
    value: str
    name: str
    is_board_only: bool
    is_on_back: bool
    is_through_hole: bool
    centre: Point
    degrees: float


@dataclass(frozen=True)
class Pad:
    reference: str
    number: str
    net: str
    layers: tuple[int, ...]
    shape: Polygon


@dataclass(frozen=True)
class Copper:
    """A pad, track, via or pour on one layer. Only a track has a length."""

    net: str
    layer: int
    shape: Polygon
    length_mm: float = 0


@dataclass(frozen=True)
class Barrel:
    """A plated hole through the whole board."""

    net: str
    centre: Point
    drill_mm: float
    is_via: bool


@dataclass(frozen=True)
class Layout:
    outline: Polygon
    origin: Point
    layer_count: int
    footprints: list[Footprint]
    pads: list[Pad]
    copper: list[Copper]
    barrels: list[Barrel]

    def find_pads(self, name: str) -> list[Pad]:
        """The pads of one net that a name such as "Q151.5" or "Q151.1,2,3" stands for."""
        reference, _, numbers = name.partition(".")
        pads = [pad for pad in self.pads if pad.reference == reference and pad.number in numbers.split(",")]
        if {pad.number for pad in pads} != set(numbers.split(",")):
            raise ExportError(f"the layout has no pad {name}")
        if len({pad.net for pad in pads}) > 1:
            raise ExportError(f"the pads {name} are on different nets")
        return pads
