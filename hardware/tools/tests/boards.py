"""Small layouts whose figures can be worked out on paper."""

from shapely.geometry import Point, box

from ..layout import Copper, Layout, Pad
from ..limits import Stack

STACK = Stack([35, 35], [1.5])
MILLIOHMS_PER_SQUARE = 1000 / (58_000 * 0.035)


def pad(name, net, x, y, layer=0, width=1, height=1):
    reference, number = name.split(".")
    return Pad(reference, number, net, (layer,), box(x - width / 2, y - height / 2, x + width / 2, y + height / 2))


def board(pads, copper=(), barrels=(), footprints=()):
    lands = [Copper(each.net, each.layers[0], each.shape) for each in pads]
    return Layout(box(0, 0, 60, 60), Point(0, 60), 2, list(footprints), pads, [*lands, *copper], list(barrels))
