"""Counting the raster cells under buffered lines, by runs along rows instead of cell by cell."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ...geometry.intervals import buffer_interval
from ...runtime import Job
from ...runtime.jit import kernel
from .overlay import total_length

# Samples along the middle of each cell. With one, lines that repeat against the cells are off by
# up to a whole cell in width.
_SAMPLES = 16
_MAX_RUNS = 1 << 18
_MAX_ROWS = 1 << 20


def count_cells(
    first: np.ndarray,
    second: np.ndarray,
    buffer: float,
    cell: float,
    box: np.ndarray,
    cut: Callable[[np.ndarray], np.ndarray] | None,
    job: Job,
) -> np.ndarray:
    """Cells in ``box`` under the buffer of ``first``, of ``second``, and of either.

    ``cut`` gives the pieces of segments that lie where cells count.
    """
    left, right = (int(np.ceil(x / cell * _SAMPLES - 0.5)) for x in box[::2])
    stride = right - left + 1
    segments = np.concatenate([first, second]) / cell
    reach = buffer / cell
    starts = np.ceil(np.minimum(segments[:, 1], segments[:, 3]) - reach - 0.5).astype(np.int64)
    stops = np.ceil(np.maximum(segments[:, 1], segments[:, 3]) + reach - 0.5).astype(np.int64)
    counts = np.zeros(3)
    bands = [(*(int(np.ceil(y / cell - 0.5)) for y in box[1::2]), np.arange(len(segments)))]
    while bands:
        job.check()
        low, high, chosen = bands.pop()
        chosen = chosen[(starts[chosen] < high) & (stops[chosen] > low)]
        begin, end = np.maximum(starts[chosen], low), np.minimum(stops[chosen], high)
        total = int((end - begin).sum())
        if not total:
            continue
        if high - low > (1 if total > _MAX_RUNS else _MAX_ROWS):
            bands += [(low, (low + high) // 2, chosen), ((low + high) // 2, high, chosen)]
            continue
        runs = np.empty((2, total), np.int64)
        _buffer_runs(segments[chosen], begin, end, reach, low, left, right, runs)
        divide = int((end - begin)[chosen < len(first)].sum())
        own = [_merge_runs(runs[:, :divide]), _merge_runs(runs[:, divide:])]
        for index, united in enumerate([*own, _merge_runs(np.concatenate(own, axis=1))]):
            if cut is None:
                counts[index] += (united[1] - united[0]).sum() / _SAMPLES
            else:
                row, column = np.divmod(united, stride)
                x, y = (column + left) / _SAMPLES, row + low + 0.5
                lines = np.column_stack([x[0], y[0], x[1], y[1]]) * cell
                counts[index] += total_length(cut(lines)) / cell
    return counts


def _merge_runs(runs: np.ndarray) -> np.ndarray:
    """Overlapping (starts, stops) as separate ones. Sorting each row alone keeps their union."""
    starts, stops = np.sort(runs, axis=1)
    gaps = np.ones(len(starts) + 1, bool)
    gaps[1:-1] = starts[1:] > stops[:-1]
    return np.array([starts[gaps[:-1]], stops[gaps[1:]]])


@kernel
def _buffer_runs(
    segments: np.ndarray,
    begin: np.ndarray,
    end: np.ndarray,
    reach: float,
    low: int,
    left: int,
    right: int,
    runs: np.ndarray,
) -> None:
    """The samples that each segment's buffer covers in each row, with the rows laid end to end."""
    made = 0
    for index in range(len(segments)):
        x0, y0, x1, y1 = (
            segments[index, 0],
            segments[index, 1],
            segments[index, 2],
            segments[index, 3],
        )
        for row in range(begin[index], end[index]):
            y = row + 0.5
            west, east = buffer_interval(1.0, 0.0, 0.0, y0 - y, x1 - x0, y1 - y, reach)
            start = min(max(np.ceil((x0 + west) * _SAMPLES - 0.5), left), right)
            stop = min(max(np.ceil((x0 + east) * _SAMPLES - 0.5), start), right)
            offset = (row - low) * (right - left + 1) - left
            runs[0, made], runs[1, made] = offset + int(start), offset + int(stop)
            made += 1
