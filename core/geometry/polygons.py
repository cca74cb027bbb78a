"""Rings to polygons in well-known binary."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from typing import Callable, NamedTuple

import numpy as np

from ..raster.grid import Grid
from ..runtime import Job, Store
from .rings import Rings, trace
from .walking import AREA, LABEL, START, STOP, X, Y

_POLYGON, _MULTIPOLYGON = 3, 6
_HEADER, _COUNT = struct.Struct("<BII").pack, struct.Struct("<I").pack


class Polygons(NamedTuple):
    labels: np.ndarray
    wkb: list[bytes]


def polygons(
    labels: Store,
    grid: Grid,
    job: Job,
    multipart: bool = False,
    reshape: Callable[[Rings], Rings] | None = None,
) -> Iterator[Polygons]:
    """Yield valid polygons in map coordinates, in batches of rising labels.

    With ``multipart`` each label is one multipolygon; without, each 4-connected part is a polygon.
    ``reshape`` may change the rings first.
    """
    return trace(
        labels, job, lambda rings: to_wkb(reshape(rings) if reshape else rings, grid, multipart)
    )


def to_wkb(traced: Rings, grid: Grid, multipart: bool) -> Polygons:
    vertices, rings = traced.vertices, traced.rings
    points = np.empty((len(vertices), 2), "<f8")
    points[:, 0], points[:, 1] = grid.to_map(vertices[:, X], vertices[:, Y])
    data = points.tobytes()
    closed = [
        _COUNT((stop - start) // 16 + 1) + data[start:stop] + data[start : start + 16]
        for start, stop in (16 * rings[:, START : STOP + 1]).tolist()
    ]
    shells = np.flatnonzero(rings[:, AREA] > 0)
    shapes, labels = _collect(closed, shells, _POLYGON), rings[shells, LABEL]
    if multipart:
        firsts = np.flatnonzero(np.diff(labels, prepend=0))
        shapes, labels = _collect(shapes, firsts, _MULTIPOLYGON), labels[firsts]
    return Polygons(labels, shapes)


def _collect(members: list[bytes], firsts: np.ndarray, kind: int) -> list[bytes]:
    bounds = [*firsts.tolist(), len(members)]
    return [
        _HEADER(1, kind, stop - start) + b"".join(members[start:stop])
        for start, stop in zip(bounds, bounds[1:])
    ]
