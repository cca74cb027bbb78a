"""Store the polygons and attributes of a mosaic's tile, until they are merged into a GeoPackage.

The file is a sequence of NumPy arrays: a header (left, top, number of columns), the attribute
columns, and then pairs of a ring table and its vertices. Vertices are pixel corners within the
tile's window, in the smallest integer type, which is far more compact than WKB.
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..geometry.cracks import LABEL, X, Y
from ..geometry.polygons import to_wkb
from ..geometry.rings import Rings, trace
from ..raster.grid import Grid, Window
from ..runtime import Job, Store

# Geometries as WKB, and a row of attributes for each, which starts with the label.
Batch = tuple[list[bytes], list[tuple[Any, ...]]]


def write_outlines(
    path: Path,
    labels: Store,
    numbers: np.ndarray,
    window: Window,
    columns: list[np.ndarray],
    job: Job,
) -> None:
    """Trace the superpixels that the tile has claimed, and write them with their attributes.

    ``labels`` covers ``window``. ``numbers[label]`` is a claimed label's row in ``columns``,
    counted from 1, and 0 for other labels. Those are traced too, so that a ring has a vertex where
    two of its neighbours meet.
    """
    dtype = np.min_scalar_type(max(labels.shape))

    def own(traced: Rings) -> tuple[np.ndarray, np.ndarray]:
        rings = traced.rings[numbers[traced.rings[:, LABEL]] > 0]
        rings[:, LABEL] = numbers[rings[:, LABEL]]
        return rings, traced.vertices[:, X : Y + 1].astype(dtype)

    with path.open("wb") as file:
        for array in (np.array([window.left, window.top, len(columns)], np.int64), *columns):
            np.save(file, array)
        for rings, vertices in trace(labels, job, own):
            if len(rings):
                np.save(file, rings)
                np.save(file, vertices)


def read_outlines(path: Path, grid: Grid, multipart: bool) -> Iterator[Batch]:
    """Yield a tile's polygons in map coordinates, with their attributes.

    Coordinates are computed on the whole mosaic's ``grid``, so that adjacent tiles match exactly.
    """
    size = path.stat().st_size
    with path.open("rb") as file:
        left, top, count = np.load(file).tolist()
        columns = [np.load(file) for _ in range(count)]
        while file.tell() < size:
            rings, local = np.load(file), np.load(file)
            vertices = local.astype(np.int32)
            vertices[:, X] += left
            vertices[:, Y] += top
            found = to_wkb(Rings(vertices, rings, np.empty((0, 0), np.int32), 0), grid, multipart)
            yield found.wkb, list(zip(*(_to_python(each[found.labels - 1]) for each in columns)))


def _to_python(values: np.ndarray) -> list[Any]:
    """Convert a column for SQLite. Empty text becomes None; SQLite itself stores NaN as NULL."""
    if values.dtype.kind == "S":
        return [text.decode() or None for text in values.tolist()]
    plain: list[Any] = values.tolist()
    return plain
