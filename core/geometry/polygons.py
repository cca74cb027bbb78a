"""Polygonize a label raster to well-known binary (WKB).

``rings.trace`` finds the rings of each label, and this module encodes them in map coordinates.
Neighbouring polygons share all vertices of their common boundary.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Callable, NamedTuple

import numpy as np

from ..raster.grid import Grid
from ..runtime import Job, Store
from ..runtime.jit import inline, kernel
from ..runtime.lanes import address_of, copy
from .cracks import AREA, LABEL, START, STOP, X, Y
from .rings import Rings, trace

_POLYGON, _MULTIPOLYGON = 3, 6
_HEADER_BYTES = 9


class PolygonBatch(NamedTuple):
    """Polygons as WKB, and the label of each."""

    labels: np.ndarray
    wkb: list[bytes]


def polygons(
    labels: Store,
    grid: Grid,
    job: Job,
    multipart: bool = False,
    reshape: Callable[[Rings], Rings] | None = None,
) -> Iterator[PolygonBatch]:
    """Yield valid polygons in map coordinates, in batches of ascending labels.

    ``labels`` is int32 (rows, columns), with 0 for background. With ``multipart`` each label is one
    multipolygon; without, each 4-connected part is a polygon. ``reshape`` may change the rings
    first, as the result of ``simplifier`` does.
    """
    return trace(
        labels, job, lambda rings: to_wkb(reshape(rings) if reshape else rings, grid, multipart)
    )


def to_wkb(traced: Rings, grid: Grid, multipart: bool) -> PolygonBatch:
    """Encode rings as one polygon for each shell, or one multipolygon for each label."""
    vertices, rings = traced.vertices, traced.rings
    points = np.empty((len(vertices), 2), "<f8")
    points[:, 0], points[:, 1] = grid.to_map(vertices[:, X], vertices[:, Y])
    begins = np.diff(rings[:, LABEL], prepend=0) if multipart else rings[:, AREA] > 0
    firsts = np.flatnonzero(begins)
    closed = int((rings[:, STOP] + 1 - rings[:, START]).sum())
    data = np.empty(16 * closed + (4 + 2 * _HEADER_BYTES) * len(rings), np.uint8)
    ends = np.zeros(len(firsts) + 1, np.int64)
    _encode(points, rings, np.append(firsts, len(rings)), bool(multipart), data, ends)
    whole, bounds = data[: ends[-1]].tobytes(), ends.tolist()
    return PolygonBatch(rings[firsts, LABEL], [whole[a:b] for a, b in zip(bounds, bounds[1:])])


@kernel
def _encode(
    points: np.ndarray,
    rings: np.ndarray,
    firsts: np.ndarray,
    multipart: bool,
    data: np.ndarray,
    ends: np.ndarray,
) -> None:
    """Write WKB into ``data``. Geometry i has the rings ``firsts[i]`` to ``firsts[i + 1]``.

    ``ends[i + 1]`` is set to the end of its bytes.
    """
    source, target, at = address_of(points, 0), address_of(data, 0), 0
    for shape in range(len(firsts) - 1):
        collection, parts, polygon, members = at, 0, 0, 0
        at += _HEADER_BYTES * multipart
        for ring in range(firsts[shape], firsts[shape + 1]):
            if rings[ring, AREA] > 0:
                polygon, members, parts = at, 0, parts + 1
                at += _HEADER_BYTES
            members += 1
            _put_header(data, polygon, _POLYGON, members)
            start, count = rings[ring, START], rings[ring, STOP] - rings[ring, START]
            _put_uint32(data, at, count + 1)
            copy(target + at + 4, source + 16 * start, 4 * count)
            copy(target + at + 4 + 16 * count, source + 16 * start, 4)
            at += 20 + 16 * count
        if multipart:
            _put_header(data, collection, _MULTIPOLYGON, parts)
        ends[shape + 1] = at


@inline
def _put_header(data: np.ndarray, at: int, kind: int, count: int) -> None:
    data[np.uintp(at)] = 1  # little-endian
    _put_uint32(data, at + 1, kind)
    _put_uint32(data, at + 5, count)


@inline
def _put_uint32(data: np.ndarray, at: int, number: int) -> None:
    for byte in range(4):
        data[np.uintp(at + byte)] = number >> 8 * byte & 255
