"""Trace the buildings of a label raster as polygons with straight walls and right angles.

This is the optional squaring of ``geoslic:buildings``. The outlines are traced in a local frame in
metres, regularised by ``geometry.straightening``, and transformed to map coordinates. Points are
complex numbers, x + iy.
"""

from __future__ import annotations

import numpy as np
from osgeo import ogr

from ..geometry.points import as_complex
from ..geometry.polygons import PolygonBatch, polygons
from ..geometry.straightening.straighten import StraightenSettings, straighten
from ..geometry.wkb import PathLayout, read_paths, write_paths
from ..raster.grid import Grid
from ..runtime import Job, Store

_TOLERANCE = 1.0  # metres: the default tolerance; chosen empirically
_MIN_TOLERANCE_PIXELS = 1.5  # the default is at least this, to remove the steps of the pixels


def square_outlines(
    labels: Store, grid: Grid, pixel_size: tuple[float, float], tolerance: float | None, job: Job
) -> PolygonBatch:
    """Return a squared WKB polygon for each building in ``labels``, in the CRS of ``grid``.

    All outlines are straightened together with the raster's border, so none comes to overlap
    another or to leave the raster. An outline that cannot be straightened stays as traced.
    ``tolerance`` is in metres; None or 0 chooses the default. Lengths follow ``pixel_size`` (x and
    y in metres), because ``grid`` may have no georeferencing.
    """
    width, height = pixel_size
    metres = Grid(grid.width, grid.height, (0, width, 0, 0, 0, height))
    with job.step(0.2):
        batches = list(polygons(labels, metres, job))
    traced = [wkb for batch in batches for wkb in batch.wkb]
    corners = np.array([0, 1, 1 + 1j, 1j, 0])
    corners = corners.real * (width * grid.width) + 1j * corners.imag * (height * grid.height)
    frame = write_paths(PathLayout(ogr.wkbLineString, [range(1)]), [corners])
    tolerance = tolerance or max(_TOLERANCE, _MIN_TOLERANCE_PIXELS * max(pixel_size))
    with job.step(0.8):
        done = straighten(traced, "", StraightenSettings(tolerance, True), job, [frame])

    def on_map(wkb: bytes) -> bytes:
        paths: list[np.ndarray] = []
        shape = read_paths(wkb, paths)
        for i, p in enumerate(paths):
            x, y = (p.real / width).clip(0, grid.width), (p.imag / height).clip(0, grid.height)
            paths[i] = as_complex(np.column_stack(grid.to_map(x, y)))
        return write_paths(shape, paths)

    shapes = [on_map(straight or wkb) for straight, wkb in zip(done.wkb, traced)]
    return PolygonBatch(np.concatenate([batch.labels for batch in batches]), shapes)
