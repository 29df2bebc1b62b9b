"""Copper as a network of conductances, for current and for heat alike."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw
from scipy import sparse
from scipy.sparse import csgraph, linalg
from shapely.geometry import MultiPoint, Point, Polygon

from .layout import Barrel, Copper, Pad
from .limits import Stack

Floats = NDArray[np.float64]
Nodes = NDArray[np.int64]

PIXEL_MM = 0.05
PLATING_MM = 0.02


def factorise(matrix: sparse.spmatrix) -> linalg.SuperLU:
    """The matrix is symmetric and needs no pivots, which makes this many times faster than the default."""
    return linalg.splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})


class Mesh:
    """Square cells on every layer. Each is `pixels` wide, and links by how much copper lies between it and the next."""

    def __init__(self, bounds: tuple[float, float, float, float], pixels: int, stack: Stack) -> None:
        self.cell_mm = pixels * PIXEL_MM
        self._pixels = pixels
        self._stack = stack
        self._left, self._top, right, bottom = bounds
        rows, columns = (int(span / self.cell_mm) + 2 for span in (bottom - self._top, right - self._left))
        self.nodes = np.arange(len(stack.copper_um) * rows * columns).reshape(-1, rows, columns)
        self._links: list[tuple[Nodes, Nodes, Floats]] = []

    def link(self, first: Nodes, second: Nodes, conductance: Floats | float) -> None:
        values = np.broadcast_to(conductance, first.shape)
        self._links.append((first[values > 0], second[values > 0], values[values > 0]))

    def add_copper(self, copper: list[Copper], barrels: list[Barrel], conductance_per_mm: float) -> None:
        """`conductance_per_mm` is that of a cube of 1 mm, in siemens or in watts per kelvin."""
        for layer, thickness_um in enumerate(self._stack.copper_um):
            image = self._draw(each.shape for each in copper if each.layer == layer)
            nodes, sheet = self.nodes[layer], conductance_per_mm * thickness_um / 1000
            self.link(nodes[:, :-1], nodes[:, 1:], sheet * self._squares(image))
            self.link(nodes[:-1], nodes[1:], sheet * self._squares(image.T).T)
        for barrel in barrels:
            nodes = self._nodes_at(barrel.centre)
            wall_mm2 = math.pi * barrel.drill_mm * PLATING_MM
            self.link(nodes[:-1], nodes[1:], conductance_per_mm * wall_mm2 / np.array(self._stack.gaps_mm))

    def matrix(self) -> sparse.csr_matrix:
        """Times the nodes' potentials, it gives what flows out of each."""
        first, second, values = (np.concatenate(column) for column in zip(*self._links))
        links = sparse.csr_matrix((values, (first, second)), shape=(self.nodes.size, self.nodes.size))
        return csgraph.laplacian(links + links.T).tocsr()

    def nodes_under(self, pads: list[Pad]) -> Nodes:
        """The cells whose middles are on the pads, or for a small pad the cell that holds it."""
        found = []
        for pad in pads:
            left, top, right, bottom = pad.shape.bounds
            xs, ys = self._middles(left, right, self._left), self._middles(top, bottom, self._top)
            inside = [point for point in MultiPoint([(x, y) for x in xs for y in ys]).geoms if point.within(pad.shape)]
            found += [self._nodes_at(point)[list(pad.layers)] for point in inside or [pad.shape.centroid]]
        return np.asarray(np.unique(np.concatenate(found)))

    def _middles(self, start: float, end: float, edge: float) -> list[float]:
        first, last = (int((each - edge) / self.cell_mm) for each in (start, end))
        return [edge + (index + 0.5) * self.cell_mm for index in range(first, last + 1)]

    def _nodes_at(self, point: Point) -> Nodes:
        row, column = int((point.y - self._top) / self.cell_mm), int((point.x - self._left) / self.cell_mm)
        return np.asarray(self.nodes[:, row, column])

    def _draw(self, shapes: Iterable[Polygon]) -> NDArray[np.uint8]:
        _, rows, columns = self.nodes.shape
        image = Image.new("L", (columns * self._pixels, rows * self._pixels))
        pen = ImageDraw.Draw(image)
        for shape in shapes:
            corners = [((x - self._left) / PIXEL_MM, (y - self._top) / PIXEL_MM) for x, y in shape.exterior.coords]
            pen.polygon(corners, fill=1)
        # The pen also fills the pixels that an edge runs through, which would widen every track by one.
        pixels = np.array(image)
        pixels[:-1] &= pixels[1:].copy()
        pixels[:, :-1] &= pixels[:, 1:].copy()
        return pixels

    def _squares(self, image: NDArray[np.uint8]) -> Floats:
        """From each cell's middle to that of the next on its right: the slices of copper between them, in series."""
        size = self._pixels
        widths = image.reshape(-1, size, image.shape[1]).sum(axis=1)
        slices = widths[:, size // 2:size // 2 - size].reshape(len(widths), -1, size)
        with np.errstate(divide="ignore"):
            return np.asarray(1 / (1 / slices).sum(axis=2))
