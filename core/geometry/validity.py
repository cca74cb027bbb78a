"""Check with GEOS that a snapped or straightened geometry is acceptable, and locate its faults.

Points are complex numbers x + yi, and a *path* is an array of them. The callers undo their changes
near the points that these functions return.
"""

from __future__ import annotations

from collections import Counter

import numpy as np
from osgeo import ogr

from .wkb import PathLayout, read_paths, write_paths

# Shares of the tolerance. A GEOS buffer can be 1 % too wide, so the check uses a narrower one. A
# line that moves by at most ``SAFE_MOVE`` stays inside that.
_BUFFER, SAFE_MOVE = 0.99, 0.98
_TWO_LINES = PathLayout(ogr.wkbMultiLineString, [range(1), range(1, 2)])


def is_valid_and_simple(geometry: ogr.Geometry) -> bool:
    """Return whether a geometry is valid and, if it is a line, does not cross itself."""
    try:
        return bool(geometry.IsValid() and (geometry.GetDimension() == 2 or geometry.IsSimple()))
    except RuntimeError:  # a ring or line with too few points
        return False


def self_intersections(geometry: ogr.Geometry) -> np.ndarray:
    """Return the points where a geometry crosses or touches itself, as far as GEOS finds them."""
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
    """Return one point of each piece of either path that is beyond ``tolerance`` from the other.

    An empty result means that their Hausdorff distance is within the tolerance.
    """
    if np.array_equal(first, second):
        return np.empty(0, complex)
    one, other = _split_in_halves(first), _split_in_halves(second)
    pieces: list[np.ndarray] = []
    for line, around in ((one, other), (other, one)):
        outside = line.Difference(around.Buffer(_BUFFER * tolerance, 8))
        read_paths(bytes(outside.ExportToWkb()), pieces)
    return np.array([piece[len(piece) // 2] for piece in pieces], complex)


def _split_in_halves(path: np.ndarray) -> ogr.Geometry:
    """Return a path as two open lines, since GEOS can leave holes in the buffer of a small ring."""
    middle = len(path) // 2
    # The last point is repeated, so that a half with a single point is still a line.
    halves = [np.append(half, half[-1]) for half in (path[: middle + 1], path[middle:])]
    return ogr.CreateGeometryFromWkb(write_paths(_TWO_LINES, halves))
