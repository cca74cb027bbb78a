"""Read the vertices of lines and polygons from well-known binary (WKB), and write them back.

A *path* is a line, or one ring of a polygon. A *part* is one line or one polygon of a geometry.
All readers here use one compiled scanner, which expects 2D WKB without curves. ``parse_wkb`` and
``parse_parts`` read many geometries into flat arrays. ``read_paths`` reads one geometry into an
array for each path, together with the layout that ``write_paths`` needs to rebuild it.
"""

from __future__ import annotations

import struct
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from osgeo import ogr

from ..runtime.jit import inline, kernel
from ..runtime.lanes import address_of, copy

_HEADER, _COUNT = struct.Struct("<BII").pack, struct.Struct("<I").pack
_VERTEX = np.dtype("<c16")
_POINT, _LINE, _POLYGON, _MULTILINE, _MULTIPOLYGON, _TRIANGLE = 1, 2, 3, 5, 6, 17


class PathLayout(NamedTuple):
    """The structure of a single or multipart line or polygon, without its coordinates.

    ``kind`` is the WKB geometry type, and ``parts`` has the range of path numbers of each part.
    """

    kind: int
    parts: list[range]

    @property
    def is_area(self) -> bool:
        """Return whether the geometry is a polygon or multipolygon."""
        return self.kind in (_POLYGON, _MULTIPOLYGON)

    @property
    def paths(self) -> list[int]:
        """Return the numbers of the paths of all parts."""
        return [path for part in self.parts for path in part]


def parse_wkb(geometries: Sequence[bytes]) -> tuple[np.ndarray, np.ndarray]:
    """Return the vertices (n, 2) of all paths, and the number of vertices in each path.

    The WKB must be little-endian. Points and empty bytes are skipped.
    """
    points, table = _parse(geometries)
    return points, table[:, 2].copy()


def parse_parts(geometries: Sequence[bytes]) -> tuple[np.ndarray, ...]:
    """Return the two arrays of ``parse_wkb``, and two more with an entry for each path.

    They give the index of its geometry, and whether it is the first path of its part, as the
    shell of a polygon is.
    """
    points, table = _parse(geometries)
    ends = np.cumsum(np.fromiter(map(len, geometries), np.int64))
    firsts = np.roll(table[:, 0] == 0, 1)
    return points, table[:, 2].copy(), np.searchsorted(ends, table[:, 1]), firsts


def read_paths(wkb: bytes, paths: list[np.ndarray], offset: int = 0) -> PathLayout:
    """Append the paths of a geometry to ``paths``, as arrays of x + yi, and return its layout.

    A path's number is its index in ``paths`` plus ``offset``. A part with an empty path is left
    out. Geometries other than 2D lines and polygons have no parts.
    """
    if wkb and wkb[0] != 1:
        wkb = ogr.CreateGeometryFromWkb(wkb).ExportToWkb(ogr.wkbNDR)
    kind, parts = int.from_bytes(wkb[1:5], "little"), []
    if kind not in (_LINE, _POLYGON, _MULTILINE, _MULTIPOLYGON):
        return PathLayout(kind, [])
    part: list[np.ndarray] = []
    for remaining, start, count in _path_table(bytes(wkb)).tolist():
        part.append(np.frombuffer(wkb, _VERTEX, count, start))
        if not remaining:
            if all(map(len, part)):
                first = offset + len(paths)
                parts.append(range(first, first + len(part)))
                paths += part
            part = []
    return PathLayout(kind, parts)


def write_paths(layout: PathLayout, paths: Any) -> bytes:
    """Return the little-endian WKB of a geometry whose path i has the points ``paths[i]``."""
    members = []
    for part in layout.parts:
        lines = b"".join(_COUNT(len(paths[i])) + paths[i].astype(_VERTEX).tobytes() for i in part)
        head = _HEADER(1, _POLYGON, len(part)) if layout.is_area else b"\1" + _COUNT(_LINE)
        members.append(head + lines)
    if layout.kind in (_MULTILINE, _MULTIPOLYGON):
        return _HEADER(1, layout.kind, len(members)) + b"".join(members)
    return members[0]


def _parse(geometries: Sequence[bytes]) -> tuple[np.ndarray, np.ndarray]:
    """Return the vertices and the path table of the concatenated geometries."""
    wkb = b"".join(geometries)
    table, points = _path_table(wkb), np.empty((len(wkb) // 16, 2))
    return points[: _copy_vertices(np.frombuffer(wkb, np.uint8), table, points)], table


@inline
def _uint32(wkb: bytes, at: int) -> int:
    value = 0
    for byte in range(4):
        value |= np.int64(wkb[np.uintp(at + byte)]) << (8 * byte)
    return value


@kernel
def _path_table(wkb: bytes) -> np.ndarray:
    """Return a row for each path: paths left in its part, offset of its vertices, their number.

    A truncated path ends the table.
    """
    table, at, found = np.empty((len(wkb) // 256 + 1, 3), np.int64), 0, 0
    while at + 9 <= len(wkb):
        kind = _uint32(wkb, at + 1)
        # A collection is only a header: its members follow like any other geometry.
        rings = _uint32(wkb, at + 5) if kind in (_POLYGON, _TRIANGLE) else int(kind == _LINE)
        at += 21 if kind == _POINT else 5 if kind == _LINE else 9
        for left in range(rings - 1, -1, -1):
            count = _uint32(wkb, at) if at + 4 <= len(wkb) else 0
            if at + 4 + 16 * count > len(wkb):
                return table[:found]
            if found == len(table):
                table = np.concatenate((table, table))
            table[found, 0], table[found, 1], table[found, 2] = left, at + 4, count
            at, found = at + 4 + 16 * count, found + 1
    return table[:found]


@kernel
def _copy_vertices(wkb: np.ndarray, table: np.ndarray, points: np.ndarray) -> int:
    """Copy the vertices of all paths into ``points``, and return their number."""
    written = 0
    for path in range(len(table)):
        start, count = table[path, 1], table[path, 2]
        copy(address_of(points, 4 * written), address_of(wkb, 0) + start, 4 * count)
        written += count
    return written
