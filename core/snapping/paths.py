"""Join the routes of snapped legs into the lines and rings of a feature.

When snapping follows outlines, each *leg* (a part of a feature between two corners) gets a
``Route``. A *path*, which is a line or ring, is the sequence of its legs' routes. Points are
complex numbers x + yi.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from osgeo import ogr

from ..geometry.wkb import read_paths
from .routing import JUMP, Route


def turning_points(route: Route) -> np.ndarray:
    """Flag the points that define a route: its ends, and where it jumps or changes line segment."""
    before, after = route.segments[:-1], route.segments[1:]
    turns = np.ones(len(route.points), bool)
    turns[1:-1] = (before != after) | (after == JUMP)
    return turns


class JoinedPath(NamedTuple):
    """A path's points in the CRS and on the ground, and its metres on outlines and in total."""

    mapped: np.ndarray
    ground: np.ndarray
    on_outlines: float
    length: float


def join_routes(routes: Sequence[tuple[Route, bool]], closed: bool) -> JoinedPath:
    """Join routes, each given with whether it runs forwards, into a line or a ``closed`` ring.

    Where two legs reach their corner along the same outline, the resulting spike is cut off.
    """
    kept: list[tuple[complex, complex, bool]] = []  # mapped, ground, reached along an outline
    for route, forwards in routes:
        order = slice(None, None, 1 if forwards else -1)
        snapped = [False, *(route.segments[order] > 0).tolist()]
        for point in zip(route.mapped[order].tolist(), route.ground[order].tolist(), snapped):
            if len(kept) > 1 and kept[-2][0] == point[0] and point[2]:
                kept.pop()
            elif not kept or kept[-1][0] != point[0]:
                kept.append(point)
    while closed and len(kept) > 3 and kept[1][0] == kept[-2][0]:
        kept = kept[1:-1]
    mapped, ground, on_outline = map(np.array, zip(*kept))
    lengths = np.abs(np.diff(ground))
    return JoinedPath(mapped, ground, float(lengths[on_outline[1:]].sum()), float(lengths.sum()))


def has_collapsed(geometry: ogr.Geometry) -> bool:
    """Return whether a ring of the geometry has fewer than 4 points, or a line fewer than 2."""
    paths: list[np.ndarray] = []
    shape = read_paths(bytes(geometry.ExportToWkb()), paths)
    return any(len(path) < (4 if shape.is_area else 2) for path in paths)
