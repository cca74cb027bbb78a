"""Lines and polygons taken apart into paths, and put together again."""

from __future__ import annotations

import struct
from typing import Any, NamedTuple

import numpy as np
from osgeo import ogr

_HEADER, _COUNT = struct.Struct("<BII").pack, struct.Struct("<I").pack
_WORD = struct.Struct("<I").unpack_from
_MULTIPLE = {ogr.wkbMultiLineString: ogr.wkbLineString, ogr.wkbMultiPolygon: ogr.wkbPolygon}


class PathLayout(NamedTuple):
    """A line or polygon, or several."""

    kind: int  # as in WKB
    parts: list[range]  # the paths of each

    @property
    def is_area(self) -> bool:
        return _MULTIPLE.get(self.kind, self.kind) == ogr.wkbPolygon

    @property
    def paths(self) -> list[int]:
        return [path for part in self.parts for path in part]


def read_paths(wkb: bytes, paths: list[np.ndarray], offset: int = 0) -> PathLayout:
    """Add the lines or rings of flat, straight WKB to ``paths``. Anything else has no parts.

    Their numbers are their places in ``paths``, plus ``offset``.
    """
    if not wkb:
        return PathLayout(0, [])
    if wkb[0] != 1:
        wkb = bytes(ogr.CreateGeometryFromWkb(wkb).ExportToWkb(ogr.wkbNDR))
    shape = PathLayout(_WORD(wkb, 1)[0], [])
    if _MULTIPLE.get(shape.kind, shape.kind) not in _MULTIPLE.values():
        return shape
    at, parts = (9, _WORD(wkb, 5)[0]) if shape.kind in _MULTIPLE else (0, 1)
    for _ in range(parts):
        at, count = (at + 9, _WORD(wkb, at + 5)[0]) if shape.is_area else (at + 5, 1)
        lines = []
        for _ in range(count):
            lines.append(np.frombuffer(wkb, "<c16", _WORD(wkb, at)[0], at + 4))
            at += 4 + lines[-1].nbytes
        if lines and all(map(len, lines)):
            shape.parts.append(range(offset + len(paths), offset + len(paths) + len(lines)))
            paths.extend(lines)
    return shape


def write_paths(shape: PathLayout, paths: Any) -> bytes:
    """``paths[i]`` gives the points of path i."""
    members = []
    for part in shape.parts:
        lines = b"".join(_COUNT(len(paths[i])) + paths[i].astype("<c16").tobytes() for i in part)
        head = _HEADER(1, ogr.wkbPolygon, len(part)) if shape.is_area else b"\1" + _COUNT(2)
        members.append(head + lines)
    if shape.kind in _MULTIPLE:
        return _HEADER(1, shape.kind, len(members)) + b"".join(members)
    return members[0]
