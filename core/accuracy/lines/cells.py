"""Count the raster cells under buffered lines, for the errors of omission and commission.

No raster is allocated. In each row of cells, the buffer of a line segment covers one interval,
called a run. Overlapping runs are merged, and their lengths are summed. A cell is sampled at
several points along its centre line, so it can count as a fraction.
"""

from __future__ import annotations

from typing import Callable

import numpy as np

from ...geometry.intervals import buffer_interval
from ...runtime import Job
from ...runtime.jit import kernel
from .overlay import total_length

# Sample points per cell, chosen empirically. With one, lines whose spacing is a multiple of the
# cell size get an error of up to a whole cell in width.
_SAMPLES = 16
_MAX_RUNS = 1 << 18  # a strip with more runs or rows is halved, to limit memory
_MAX_ROWS = 1 << 20


def count_cells(
    first: np.ndarray,
    second: np.ndarray,
    buffer: float,
    cell: float,
    box: np.ndarray,
    clip: Callable[[np.ndarray], np.ndarray] | None,
    job: Job,
) -> np.ndarray:
    """Return the numbers of cells in ``box`` under the buffer of ``first``, ``second`` and either.

    Both have a row (x0, y0, x1, y1) for each line segment, and ``box`` is (min x, min y, max x, max
    y). They are in metres, like the ``buffer`` distance and the ``cell`` size. ``clip``, if given,
    returns the pieces of line segments inside the area of interest.
    """
    left, right = (int(np.ceil(x / cell * _SAMPLES - 0.5)) for x in box[::2])
    stride = right - left + 1
    segments = np.concatenate([first, second]) / cell
    radius = buffer / cell
    starts = np.ceil(np.minimum(segments[:, 1], segments[:, 3]) - radius - 0.5).astype(np.int64)
    stops = np.ceil(np.maximum(segments[:, 1], segments[:, 3]) + radius - 0.5).astype(np.int64)
    counts = np.zeros(3)
    strips = [(*(int(np.ceil(y / cell - 0.5)) for y in box[1::2]), np.arange(len(segments)))]
    while strips:
        job.check()
        low, high, chosen = strips.pop()
        chosen = chosen[(starts[chosen] < high) & (stops[chosen] > low)]
        begin, end = np.maximum(starts[chosen], low), np.minimum(stops[chosen], high)
        total = int((end - begin).sum())
        if not total:
            continue
        if high - low > (1 if total > _MAX_RUNS else _MAX_ROWS):
            strips += [(low, (low + high) // 2, chosen), ((low + high) // 2, high, chosen)]
            continue
        runs = np.empty((2, total), np.int64)
        _buffer_runs(segments[chosen], begin, end, radius, low, left, right, runs)
        first_count = int((end - begin)[chosen < len(first)].sum())
        layers = [_merge_runs(runs[:, :first_count]), _merge_runs(runs[:, first_count:])]
        for index, merged in enumerate([*layers, _merge_runs(np.concatenate(layers, axis=1))]):
            if clip is None:
                counts[index] += (merged[1] - merged[0]).sum() / _SAMPLES
            else:
                row, column = np.divmod(merged, stride)
                x, y = (column + left) / _SAMPLES, row + low + 0.5
                lines = np.column_stack([x[0], y[0], x[1], y[1]]) * cell
                counts[index] += total_length(clip(lines)) / cell
    return counts


def _merge_runs(runs: np.ndarray) -> np.ndarray:
    """Return the union of runs, given as (2, runs) of starts and stops, as disjoint runs.

    Starts and stops can be sorted independently, since that does not change the union.
    """
    starts, stops = np.sort(runs, axis=1)
    gaps = np.ones(len(starts) + 1, bool)
    gaps[1:-1] = starts[1:] > stops[:-1]
    return np.array([starts[gaps[:-1]], stops[gaps[1:]]])


@kernel
def _buffer_runs(
    segments: np.ndarray,
    begin: np.ndarray,
    end: np.ndarray,
    radius: float,
    low: int,
    left: int,
    right: int,
    runs: np.ndarray,
) -> None:
    """Write to ``runs`` the samples that each line segment's buffer covers in each row.

    Coordinates and ``radius`` are in cells. Line segment i affects the rows from ``begin[i]`` up to
    ``end[i]``. Samples from ``left`` up to ``right`` are numbered row after row, from row ``low``
    on, with a gap of one between rows so that runs of different rows never merge.
    """
    count = 0
    for index in range(len(segments)):
        x0, y0 = segments[index, 0], segments[index, 1]
        x1, y1 = segments[index, 2], segments[index, 3]
        for row in range(begin[index], end[index]):
            y = row + 0.5
            west, east = buffer_interval(1.0, 0.0, 0.0, y0 - y, x1 - x0, y1 - y, radius)
            start = min(max(np.ceil((x0 + west) * _SAMPLES - 0.5), left), right)
            stop = min(max(np.ceil((x0 + east) * _SAMPLES - 0.5), start), right)
            offset = (row - low) * (right - left + 1) - left
            runs[0, count], runs[1, count] = offset + int(start), offset + int(stop)
            count += 1
