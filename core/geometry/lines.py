"""Rings to lines: each edge once, from junction to junction."""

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
    """Line i has ``points[bounds[i] : bounds[i + 1]]``."""

    points: np.ndarray  # int32 (n, 2): column and row of pixel corners
    bounds: np.ndarray
    # int32 (lines, 2): the labels on the left (0 for none) and right, with rows counted downwards.
    sides: np.ndarray


def to_lines(traced: Rings) -> BoundaryLines:
    """The edges whose higher label is among these rings. Simplifying keeps their order."""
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
    """The ``chosen`` lines in map coordinates. Equal corners give equal coordinates."""
    points = np.empty(lines.points.shape, "<f8")
    points[:, 0], points[:, 1] = grid.to_map(lines.points[:, X], lines.points[:, Y])
    data = points.tobytes()
    return [
        _HEADER(1, _LINE, stop - start) + data[16 * start : 16 * stop]
        for start, stop in zip(lines.bounds[chosen].tolist(), lines.bounds[chosen + 1].tolist())
    ]
