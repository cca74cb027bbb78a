"""Convert traced rings to lines, so that each boundary between two labels appears once.

The rings of two neighbouring segments both contain their common boundary. Here rings are cut at the
junctions, where three or more boundaries meet, and each piece is taken from the ring with the
higher label. The outlines algorithm and the Trace tool work on these lines.
"""

from __future__ import annotations

import struct
from typing import NamedTuple

import numpy as np

from ..raster.grid import Grid
from .cracks import JUNCTION, LABEL, NEIGHBOUR, START, STOP, X, Y
from .rings import Rings

_LINE = 2
_HEADER = struct.Struct("<BII").pack


class BoundaryLines(NamedTuple):
    """Lines from junction to junction. Line i has ``points[bounds[i] : bounds[i + 1]]``.

    ``points`` is int32 (n, 2): the column and row of pixel corners. ``sides`` is int32 (lines, 2):
    the labels on the left (0 for none) and on the right, with rows counted downwards.
    """

    points: np.ndarray
    bounds: np.ndarray
    sides: np.ndarray


def to_lines(traced: Rings) -> BoundaryLines:
    """Return the boundaries whose higher label is among these rings.

    The lines come in the same order whether or not the rings were simplified.
    """
    vertices = traced.vertices
    rings = traced.rings[np.argsort(traced.rings[:, START])]
    begins = vertices[:, JUNCTION] > 0
    begins[rings[:, START]] = True
    firsts = np.flatnonzero(begins)
    stops = np.append(firsts[1:], len(vertices))
    ring = rings[np.searchsorted(rings[:, START], firsts, "right") - 1]
    own = ring[:, LABEL] > vertices[firsts, NEIGHBOUR]
    firsts, stops, ring = firsts[own], stops[own], ring[own]
    counts = stops - firsts + 1
    bounds = np.append(0, np.cumsum(counts))
    index = np.arange(bounds[-1]) + np.repeat(firsts - bounds[:-1], counts)
    index[bounds[1:] - 1] = np.where(stops == ring[:, STOP], ring[:, START], stops)
    sides = np.column_stack([vertices[firsts, NEIGHBOUR], ring[:, LABEL]]).astype(np.int32)
    return BoundaryLines(vertices[index, X : Y + 1], bounds, sides)


def lines_to_wkb(lines: BoundaryLines, chosen: np.ndarray, grid: Grid) -> list[bytes]:
    """Return the ``chosen`` lines as WKB in map coordinates.

    The same pixel corner gets exactly the same coordinates in every line.
    """
    points = np.empty(lines.points.shape, "<f8")
    points[:, 0], points[:, 1] = grid.to_map(lines.points[:, X], lines.points[:, Y])
    data = points.tobytes()
    return [
        _HEADER(1, _LINE, stop - start) + data[16 * start : 16 * stop]
        for start, stop in zip(lines.bounds[chosen].tolist(), lines.bounds[chosen + 1].tolist())
    ]
