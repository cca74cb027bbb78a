"""Checks with GEOS that a reshaped line or polygon is still acceptable, and where it is not.

Places are complex numbers, as in ``points``.
"""

from __future__ import annotations

from collections import Counter

import numpy as np
from osgeo import ogr

from .wkb import PathLayout, read_paths, write_paths

# In tolerances. A GEOS buffer can be 1 % too wide. What moves by ``SAFE_MOVE`` stays inside it.
_BUFFER, SAFE_MOVE = 0.99, 0.98
_TWO_LINES = PathLayout(ogr.wkbMultiLineString, [range(1), range(1, 2)])


def is_valid_and_simple(geometry: ogr.Geometry) -> bool:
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


def points_beyond(first: np.ndarray, second: np.ndarray, tolerance: float) -> np.ndarray:
    """Return a point of each stretch of either path that is too far from the other."""
    if np.array_equal(first, second):
        return np.empty(0, complex)
    one, other = _split_in_halves(first), _split_in_halves(second)
    stretches: list[np.ndarray] = []
    for line, around in ((one, other), (other, one)):
        read_paths(
            bytes(line.Difference(around.Buffer(_BUFFER * tolerance, 8)).ExportToWkb()), stretches
        )
    return np.array([stretch[len(stretch) // 2] for stretch in stretches], complex)


def _split_in_halves(path: np.ndarray) -> ogr.Geometry:
    """Return a path as two open lines, since GEOS can leave holes in the buffer of a small ring."""
    middle = len(path) // 2
    # The repeated point keeps a half of only one point a line.
    halves = [np.append(half, half[-1]) for half in (path[: middle + 1], path[middle:])]
    return ogr.CreateGeometryFromWkb(write_paths(_TWO_LINES, halves))
