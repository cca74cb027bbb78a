"""Paths put together from routes, and what can go wrong with that."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from osgeo import ogr

from ..geometry.wkb import read_paths
from .routing import JUMP, Route


def turning_points(route: Route) -> np.ndarray:
    """Which of its points a route cannot do without."""
    before, after = route.segments[:-1], route.segments[1:]
    turns = np.ones(len(route.points), bool)
    turns[1:-1] = (before != after) | (after == JUMP)
    return turns


class JoinedPath(NamedTuple):
    mapped: np.ndarray
    ground: np.ndarray
    on_outlines: float  # metres
    length: float


def join_routes(routes: Sequence[tuple[Route, bool]], closed: bool) -> JoinedPath:
    """One path from routes and whether each runs forwards.

    Where two legs reach their corner along the same outline, that spike is cut off.
    """
    kept: list[tuple[complex, complex, bool]] = []  # with whether the step to it is on an outline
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
    """Whether a ring or line has too few points to be one."""
    paths: list[np.ndarray] = []
    shape = read_paths(bytes(geometry.ExportToWkb()), paths)
    return any(len(path) < (4 if shape.is_area else 2) for path in paths)
