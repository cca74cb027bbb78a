"""Check with GEOS that snapping or straightening has added no overlap between two polygons.

Polygons that did not overlap must not do so afterwards, and a small overlap (a *sliver*) must not
grow. A large overlap is taken as intended, and is not checked.

The ``Topology`` is the graph of all input polygons. It was built by *welding*: merging vertices
that lie millimetres apart. ``Topology.original`` gives a polygon before welding, and
``Topology.geometry`` after it. A sliver is compared with the larger of those two states.
"""

from __future__ import annotations

import numpy as np
from osgeo import ogr

from .topology import Topology
from .wkb import read_paths

_MAX_SLIVER_SHARE = 0.1  # of the smaller polygon's area; chosen empirically
_ROUNDING = 1e-14  # relative error of a coordinate, with a margin over float64's precision


def added_overlap(topology: Topology, pair: list[int], results: list[bytes | None]) -> np.ndarray:
    """Return the vertices of two polygons' overlap if it is new, or a sliver that has grown.

    ``pair`` has their indices in the topology, and ``results`` their new WKB, or None for one that
    is unchanged. The vertices are x + yi in map coordinates; none means that all is well.
    """
    if not any(results):
        return np.empty(0, complex)
    new = [
        ogr.CreateGeometryFromWkb(wkb) if wkb else topology.original(index)
        for index, wkb in zip(pair, results)
    ]
    paths: list[np.ndarray] = [np.empty(0, complex)]
    if after := _overlap(*new):
        old = [topology.original(index) for index in pair]
        before = sum(part.GetArea() for part in _overlap(*old))
        if before:
            # Welding may have widened it by millimetres, which the caller cannot undo.
            welded = _overlap(*map(topology.geometry, pair))
            before = max(before, sum(part.GetArea() for part in welded))
        grown = sum(part.GetArea() - _rounding_area(part) for part in after) > before
        if grown and before <= _MAX_SLIVER_SHARE * min(each.GetArea() for each in old):
            for part in after:
                read_paths(bytes(part.ExportToWkb()), paths)
    return np.concatenate(paths)


def _overlap(first: ogr.Geometry, second: ogr.Geometry) -> list[ogr.Geometry]:
    """Return the polygons of the intersection that are larger than rounding errors."""
    try:
        common = first.Intersection(second)
    except RuntimeError:  # an input polygon is invalid
        common = None
    if not common or common.GetDimension() < 2:
        return []
    parts = [common] if common.GetGeometryType() == ogr.wkbPolygon else common
    areas = (part for part in parts if part.GetDimension() == 2 and not part.IsEmpty())
    return [part.Clone() for part in areas if part.GetArea() > _rounding_area(part)]


def _rounding_area(polygon: ogr.Geometry) -> float:
    """Return the area of the sliver that is left where a vertex lies on a neighbour's edge."""
    return float(_ROUNDING * np.abs(polygon.GetEnvelope()).max() * polygon.Boundary().Length())
