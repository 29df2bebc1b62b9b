"""An estimate of how far each hot part rises over still air, with all of them at their full rating."""

import numpy as np
from scipy import sparse

from .errors import ExportError
from .layout import Layout
from .limits import HotPart, Stack
from .mesh import Mesh, factorise

COPPER_W_PER_MM_K = 0.385
LAMINATE_W_PER_MM_K = 0.0003
# Convection and radiation from one face of an unenclosed board.
FACE_W_PER_MM2_K = 10e-6
CELL_PIXELS = 24


def rises(layout: Layout, stack: Stack, parts: list[HotPart], copper_watts: float) -> list[float]:
    """In kelvin. A part's heat enters the board through its pads, and the copper's own is spread evenly."""
    mesh = Mesh(layout.outline.bounds, CELL_PIXELS, stack)
    mesh.add_copper(layout.copper, layout.barrels, COPPER_W_PER_MM_K)
    nodes = mesh.nodes
    sideways = LAMINATE_W_PER_MM_K * sum(stack.gaps_mm) / layout.layer_count
    mesh.link(nodes[:, :-1], nodes[:, 1:], sideways)
    mesh.link(nodes[:, :, :-1], nodes[:, :, 1:], sideways)
    for layer, gap_mm in enumerate(stack.gaps_mm):
        mesh.link(nodes[layer], nodes[layer + 1], LAMINATE_W_PER_MM_K * mesh.cell_mm**2 / gap_mm)

    to_air = np.zeros(nodes.size)
    to_air[nodes[[0, -1]]] = FACE_W_PER_MM2_K * layout.outline.area / nodes[0].size
    watts = np.full(nodes.size, copper_watts / nodes.size)
    seats = []
    for part in parts:
        pads = [pad for pad in layout.pads if pad.reference == part.reference]
        if not pads:
            raise ExportError(f"the layout has no part {part.reference}")
        seats.append(mesh.nodes_under(pads))
        if not part.is_in_air:
            watts[seats[-1]] += part.watts / seats[-1].size

    kelvin = factorise(mesh.matrix() + sparse.diags(to_air)).solve(watts)
    return [float(kelvin[seat].mean()) + part.watts * part.kelvin_per_watt for part, seat in zip(parts, seats)]
