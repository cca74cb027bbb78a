"""A tile's claims outside its core, which later neighbours must respect."""

from __future__ import annotations

import numpy as np

from ..labels.runs import find_runs
from ..raster.grid import Window
from .tiling import slices_in

# Columns of a rim, which has a row for each run of pixels. Places are the mosaic's.
_ROW, _START, _STOP, _NUMBER = range(4)


def encode_claims(
    labels: np.ndarray, numbers: np.ndarray, core: Window, box: Window, window: Window
) -> np.ndarray:
    """The runs in the box but not the core whose label has one of the ``numbers`` above 0."""
    right, bottom = core.left + core.width, core.top + core.height
    sides = (
        Window(box.left, box.top, box.width, core.top - box.top),
        Window(box.left, bottom, box.width, box.top + box.height - bottom),
        Window(box.left, core.top, core.left - box.left, core.height),
        Window(right, core.top, box.left + box.width - right, core.height),
    )
    found = [np.empty((0, 4), np.int32)]
    for side in (side for side in sides if side.width and side.height):
        runs = find_runs(numbers[labels[slices_in(side, window)]])
        rows = np.repeat(np.arange(side.height), np.diff(runs.rows))
        own = np.flatnonzero(runs.values > 0)
        starts, stops = runs.starts[own] + side.left, runs.starts[own + 1] + side.left
        found.append(np.column_stack([rows[own] + side.top, starts, stops, runs.values[own]]))
    return np.concatenate(found).astype(np.int32)


def decode_claims(
    rim: np.ndarray, area: Window
) -> tuple[tuple[np.ndarray, np.ndarray], np.ndarray]:
    """The rows and columns in an array over ``area`` that the rim claims, and their numbers."""
    rim = rim[(rim[:, _ROW] >= area.top) & (rim[:, _ROW] < area.top + area.height)]
    starts, stops = (rim[:, _START : _STOP + 1] - area.left).clip(0, area.width).T
    run = np.repeat(np.arange(len(rim)), stops - starts)
    columns = np.arange(len(run)) + (stops - np.cumsum(stops - starts))[run]
    return (rim[run, _ROW] - area.top, columns), rim[run, _NUMBER]
