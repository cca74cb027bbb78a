"""Checks with GEOS that a reshaped line or polygon is still acceptable, and where it is not.

Places are complex numbers, as in ``points``.
"""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

import numpy as np
from osgeo import ogr

from .shapes import Shape, put_together, take_apart

if TYPE_CHECKING:
    from .network import Network

# An overlap of more than this share of the smaller polygon is taken as intended.
_LARGEST_SLIVER = 0.1
_ROUNDING = 1e-14  # times a coordinate
# In tolerances. A GEOS buffer can be 1 % too wide. What moves by ``SAFE_MOVE`` stays inside it.
_BUFFER, SAFE_MOVE = 0.99, 0.98
_LINE = Shape(ogr.wkbLineString, [range(1)])


def is_sound(geometry: ogr.Geometry) -> bool:
    """Return whether it is valid and does not cross itself."""
    try:
        return bool(geometry.IsValid() and (geometry.GetDimension() == 2 or geometry.IsSimple()))
    except RuntimeError:  # a ring or line with too few points
        return False


def self_intersections(geometry: ogr.Geometry) -> np.ndarray:
    """Return the places where it meets itself, as far as they can be found."""
    try:
        lines = geometry.Boundary() if geometry.GetDimension() == 2 else geometry
        noded = lines and lines.Union(lines)
    except RuntimeError:
        noded = None
    ends = Counter(
        complex(*line.GetPoint_2D(index))
        for line in (ogr.ForceToMultiLineString(noded) if noded else [])
        for index in (0, line.GetPointCount() - 1)
    )
    return np.array([place for place, count in ends.items() if count > 2], complex)


def beyond(first: np.ndarray, second: np.ndarray, tolerance: float) -> np.ndarray:
    """Return a point of each stretch of either path that is too far from the other."""
    one, other = (
        # A path that has collapsed to one point must still be a line.
        ogr.CreateGeometryFromWkb(put_together(_LINE, [np.append(path, path[-1])]))
        for path in (first, second)
    )
    stretches: list[np.ndarray] = []
    for line, around in ((one, other), (other, one)):
        take_apart(
            bytes(line.Difference(around.Buffer(_BUFFER * tolerance, 8)).ExportToWkb()), stretches
        )
    return np.array([stretch[len(stretch) // 2] for stretch in stretches], complex)


def added_overlap(network: Network, pair: list[int], results: list[bytes | None]) -> np.ndarray:
    """Return the vertices of two polygons' overlap if it is new, or a sliver that has grown.

    ``results`` is their new WKB, or None for the original.
    """
    old = [network.original(index) for index in pair]
    new = [ogr.CreateGeometryFromWkb(wkb) if wkb else one for wkb, one in zip(results, old)]
    paths: list[np.ndarray] = [np.empty(0, complex)]
    if after := _overlap(*new):
        before = sum(part.GetArea() for part in _overlap(*old))
        if before:
            # Welding may have widened it by millimetres, which no side can undo.
            welded = _overlap(*map(network.geometry, pair))
            before = max(before, sum(part.GetArea() for part in welded))
        grown = sum(part.GetArea() - _rounding_area(part) for part in after) > before
        if grown and before <= _LARGEST_SLIVER * min(each.GetArea() for each in old):
            for part in after:
                take_apart(bytes(part.ExportToWkb()), paths)
    return np.concatenate(paths)


def _overlap(first: ogr.Geometry, second: ogr.Geometry) -> list[ogr.Geometry]:
    try:
        common = first.Intersection(second)
    except RuntimeError:  # one was drawn invalid
        common = None
    if not common or common.GetDimension() < 2:
        return []
    parts = [common] if common.GetGeometryType() == ogr.wkbPolygon else common
    areas = (part for part in parts if part.GetDimension() == 2 and not part.IsEmpty())
    return [part.Clone() for part in areas if part.GetArea() > _rounding_area(part)]


def _rounding_area(polygon: ogr.Geometry) -> float:
    """Return the area of the sliver that is left where a vertex lies on a neighbour's edge."""
    return float(_ROUNDING * np.abs(polygon.GetEnvelope()).max() * polygon.Boundary().Length())
