"""Checks with GEOS that reshaping has added no overlap between two polygons."""

from __future__ import annotations

import numpy as np
from osgeo import ogr

from .topology import Topology
from .wkb import read_paths

# An overlap of more than this share of the smaller polygon is taken as intended.
_MAX_SLIVER_SHARE = 0.1
_ROUNDING = 1e-14  # times a coordinate


def added_overlap(network: Topology, pair: list[int], results: list[bytes | None]) -> np.ndarray:
    """Return the vertices of two polygons' overlap if it is new, or a sliver that has grown.

    ``results`` is their new WKB, or None for the original.
    """
    if not any(results):
        return np.empty(0, complex)
    new = [
        ogr.CreateGeometryFromWkb(wkb) if wkb else network.original(index)
        for index, wkb in zip(pair, results)
    ]
    paths: list[np.ndarray] = [np.empty(0, complex)]
    if after := _overlap(*new):
        old = [network.original(index) for index in pair]
        before = sum(part.GetArea() for part in _overlap(*old))
        if before:
            # Welding may have widened it by millimetres, which no side can undo.
            welded = _overlap(*map(network.geometry, pair))
            before = max(before, sum(part.GetArea() for part in welded))
        grown = sum(part.GetArea() - _rounding_area(part) for part in after) > before
        if grown and before <= _MAX_SLIVER_SHARE * min(each.GetArea() for each in old):
            for part in after:
                read_paths(bytes(part.ExportToWkb()), paths)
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
