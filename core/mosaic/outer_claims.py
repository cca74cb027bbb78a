"""Encode and decode the pixels that a tile of a mosaic has claimed outside its core.

A tile's *core* is the rectangle that it writes to the label raster. It claims whole superpixels,
which can extend into a larger rectangle, its *box*. Later neighbours must leave those pixels alone,
and write them with this tile's labels. So they are stored, run-length encoded, with the tile.
"""

from __future__ import annotations

import numpy as np

from ..labels.runs import find_runs
from ..raster.grid import Window
from .tiling import slices_in

# The columns of the encoding, which has a row for each run. Positions are the mosaic's.
_ROW, _START, _STOP, _NUMBER = range(4)


def encode_claims(
    labels: np.ndarray, numbers: np.ndarray, core: Window, box: Window, window: Window
) -> np.ndarray:
    """Return the claimed pixels between the core and the edge of the box, as int32 (runs, 4).

    ``labels`` covers ``window``. ``numbers[label]`` counts the tile's claimed superpixels from 1,
    and is 0 for other labels.
    """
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
    claims: np.ndarray, area: Window
) -> tuple[tuple[np.ndarray, np.ndarray], np.ndarray]:
    """Return the claimed pixels in ``area`` as (rows, columns) within it, and their numbers."""
    claims = claims[(claims[:, _ROW] >= area.top) & (claims[:, _ROW] < area.top + area.height)]
    starts, stops = (claims[:, _START : _STOP + 1] - area.left).clip(0, area.width).T
    run = np.repeat(np.arange(len(claims)), stops - starts)
    columns = np.arange(len(run)) + (stops - np.cumsum(stops - starts))[run]
    return (claims[run, _ROW] - area.top, columns), claims[run, _NUMBER]
