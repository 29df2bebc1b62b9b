"""The resistance of a net's copper between two of its pads."""

import math

import numpy as np
from scipy.sparse import csgraph
from shapely.geometry import MultiPolygon

from .errors import ExportError
from .layout import Layout, Pad
from .limits import Stack
from .mesh import PIXEL_MM, Floats, Mesh, factorise

# Copper at 20 °C.
SIEMENS_PER_MM = 58_000
LEAST_PIXELS = 4
MOST_CELLS = 250_000


class Net:
    """One net's copper, solved once for all the legs on it. Cells are 0.2 mm, or larger on a plane."""

    def __init__(self, name: str, layout: Layout, stack: Stack) -> None:
        copper = [each for each in layout.copper if each.net == name]
        pixels = math.ceil(math.sqrt(sum(each.shape.area for each in copper) / MOST_CELLS) / PIXEL_MM)
        self._mesh = Mesh(MultiPolygon([each.shape for each in copper]).bounds, max(LEAST_PIXELS, pixels), stack)
        self._mesh.add_copper(copper, [each for each in layout.barrels if each.net == name], SIEMENS_PER_MM)

        # Only the largest piece is solved, with its first node held at 0 V.
        matrix = self._mesh.matrix()
        _, pieces = csgraph.connected_components(matrix)
        self._is_joined = pieces == np.bincount(pieces).argmax()
        self._free = np.flatnonzero(self._is_joined)[1:]
        self._solver = factorise(matrix[self._free][:, self._free])

    def milliohms(self, start: list[Pad], end: list[Pad]) -> float:
        amps = (self._one_amp(start) - self._one_amp(end))[self._free]
        return 1000 * float(amps @ self._solver.solve(amps))

    def _one_amp(self, pads: list[Pad]) -> Floats:
        nodes = self._mesh.nodes_under(pads)
        nodes = nodes[self._is_joined[nodes]]
        if not nodes.size:
            raise ExportError(f"no copper fit for power joins {pads[0].reference}.{pads[0].number} to {pads[0].net}")
        amps = np.zeros(self._mesh.nodes.size)
        amps[nodes] = 1 / nodes.size
        return amps


class Ohmmeter:
    def __init__(self, layout: Layout, stack: Stack) -> None:
        self._layout = layout
        self._stack = stack
        self._nets: dict[str, Net] = {}

    def milliohms(self, start_name: str, end_name: str) -> float:
        start, end = self._layout.find_pads(start_name), self._layout.find_pads(end_name)
        net = start[0].net
        if end[0].net != net:
            raise ExportError(f"{start_name} and {end_name} are on different nets")
        if net not in self._nets:
            self._nets[net] = Net(net, self._layout, self._stack)
        return self._nets[net].milliohms(start, end)
