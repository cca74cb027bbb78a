"""Traced buildings with straight walls at right angles."""

from __future__ import annotations

import numpy as np
from osgeo import ogr

from ..geometry.points import as_complex
from ..geometry.polygons import PolygonBatch, polygons
from ..geometry.straightening.straighten import StraightenSettings, straighten
from ..geometry.wkb import PathLayout, read_paths, write_paths
from ..raster.grid import Grid
from ..runtime import Job, Store

_TOLERANCE = 1.0  # metres
_MIN_TOLERANCE_PIXELS = 1.5


def square_outlines(
    labels: Store, grid: Grid, pixel_size: tuple[float, float], tolerance: float | None, job: Job
) -> PolygonBatch:
    """All are squared together, so none comes to overlap another or to leave the raster.

    Lengths follow ``pixel_size``, since ``grid`` may have no georeferencing.
    """
    width, height = pixel_size
    metres = Grid(grid.width, grid.height, (0, width, 0, 0, 0, height))
    with job.step(0.2):
        batches = list(polygons(labels, metres, job))
    traced = [wkb for batch in batches for wkb in batch.wkb]
    corners = np.array([0, 1, 1 + 1j, 1j, 0])
    corners = corners.real * (width * grid.width) + 1j * corners.imag * (height * grid.height)
    frame = write_paths(PathLayout(ogr.wkbLineString, [range(1)]), [corners])
    settings = StraightenSettings(
        tolerance or max(_TOLERANCE, _MIN_TOLERANCE_PIXELS * max(pixel_size)), True
    )
    with job.step(0.8):
        done = straighten(traced, "", settings, job, [frame])

    def on_map(wkb: bytes) -> bytes:
        paths: list[np.ndarray] = []
        shape = read_paths(wkb, paths)
        mapped = [
            grid.to_map(
                (p.real / width).clip(0, grid.width), (p.imag / height).clip(0, grid.height)
            )
            for p in paths
        ]
        return write_paths(shape, [as_complex(np.column_stack(pair)) for pair in mapped])

    shapes = [on_map(better or wkb) for better, wkb in zip(done.wkb, traced)]
    return PolygonBatch(np.concatenate([batch.labels for batch in batches]), shapes)
