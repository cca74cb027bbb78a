"""A tile's polygons and their fields, as they wait for their sheet: rings in pixels, and arrays."""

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

# Shapes as WKB, and a row of values for each, of which the first is the label.
Batch = tuple[list[bytes], list[tuple[Any, ...]]]


def write_outlines(
    path: Path,
    labels: Store,
    numbers: np.ndarray,
    window: Window,
    columns: list[np.ndarray],
    job: Job,
) -> None:
    """Of the labels that have ``numbers`` from 1, which count the rows of ``columns``.

    The others are traced too, so that there is a vertex where two of them meet.
    """
    narrow = np.min_scalar_type(max(labels.shape))

    def own(traced: Rings) -> tuple[np.ndarray, np.ndarray]:
        rings = traced.rings[numbers[traced.rings[:, LABEL]] > 0]
        rings[:, LABEL] = numbers[rings[:, LABEL]]
        return rings, traced.vertices[:, X : Y + 1].astype(narrow)

    with path.open("wb") as file:
        for array in (np.array([window.left, window.top, len(columns)], np.int64), *columns):
            np.save(file, array)
        for rings, vertices in trace(labels, job, own):
            if len(rings):
                np.save(file, rings)
                np.save(file, vertices)


def read_outlines(path: Path, grid: Grid, multipart: bool) -> Iterator[Batch]:
    """Coordinates count from the origin of the mosaic's ``grid``, so that neighbours match."""
    size = path.stat().st_size
    with path.open("rb") as file:
        left, top, count = np.load(file).tolist()
        columns = [np.load(file) for _ in range(count)]
        while file.tell() < size:
            rings, places = np.load(file), np.load(file)
            vertices = places.astype(np.int32)
            vertices[:, X] += left
            vertices[:, Y] += top
            found = to_wkb(Rings(vertices, rings, np.empty((0, 0), np.int32), 0), grid, multipart)
            yield found.wkb, list(zip(*(_to_python(each[found.labels - 1]) for each in columns)))


def _to_python(values: np.ndarray) -> list[Any]:
    """SQLite itself takes NaN for NULL."""
    if values.dtype.kind == "S":
        return [text.decode() or None for text in values.tolist()]
    plain: list[Any] = values.tolist()
    return plain
