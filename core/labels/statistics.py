"""Measure the size, centroid, band means and standard deviations of all segments in one pass.

The methods that create labels use this for their output fields. Each strip of rows is run-length
encoded and summed on its own, and the strips are merged in order, so the result does not depend on
the number of threads. Within a strip, each label that occurs has a *slot*: its row in the strip's
small tables. For polygons and for other statistics, see ``zonal.py``.
"""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ..raster.grid import Grid
from ..raster.pixels import Band, Pixels
from ..runtime import Job, Span, Store
from ..runtime.jit import kernel
from .runs import Runs, find_runs, run_sums

_PIXELS, _AREA, _COLUMNS, _ROWS = range(4)  # the sums in a table of shapes
u = np.uintp  # for indices that Numba would otherwise test for being negative


class Statistics(NamedTuple):
    """Holds a row of statistics for each label: row i describes label i + 1.

    ``pixels`` are counts, and ``areas`` square metres on the ground. ``centres`` is (labels, 2), as
    column and row, where pixel centres lie at n + 0.5. ``means`` and the population standard
    deviations ``stds`` are (labels, bands), in the raster's units. The last three are NaN for a
    label without pixels.
    """

    pixels: np.ndarray
    areas: np.ndarray
    centres: np.ndarray
    means: np.ndarray
    stds: np.ndarray


class Segments(NamedTuple):
    """Holds the result of a segmentation, and the image ``pixels`` that it was made from.

    ``labels`` is an int32 store of (rows, columns), from 1 to ``total``, with 0 for missing pixels.
    ``multipart`` is whether missing data may split a segment into several parts. ``statistics`` is
    set if they have been computed already.
    """

    labels: Store
    total: int
    pixels: Pixels
    multipart: bool = False
    statistics: Statistics | None = None


class _ComputedRows(Store):
    """Acts as a read-only float32 store whose rows are computed when they are read."""

    def __init__(self, shape: tuple[int, ...], rows: Callable[[int, int], np.ndarray]) -> None:
        self.shape, self.dtype, self._rows = shape, np.dtype(np.float32), rows

    def read(self, top: int = 0, bottom: int | None = None) -> np.ndarray:
        return self._rows(top, self.shape[0] if bottom is None else bottom)


def measure_rows(
    labels: Store, count: int, rows: Callable[[int, int], np.ndarray], grid: Grid, job: Job
) -> Statistics:
    """Run ``measure`` on the float32 (rows, bands, columns) that ``rows(top, bottom)`` returns."""
    bands = [Band(index + 1) for index in range(rows(0, 1).shape[1])]
    raw = _ComputedRows((grid.height, len(bands), grid.width), rows)
    return measure(labels, count, Pixels(grid, bands, raw, None, grid.width * grid.height), job)


def measure(labels: Store, count: int, pixels: Pixels, job: Job) -> Statistics:
    """Return the statistics of the labels 1 to ``count``, which must lie on valid pixels only."""
    bands = len(pixels.bands)

    def measure_strip(span: Span) -> tuple[np.ndarray, ...]:
        runs = find_runs(labels.read(*span))
        slots, present = np.zeros(count + 1, np.int32), np.empty(len(runs.values), np.int32)
        present = present[: _list_labels(runs.values, slots, present)]
        shape, moments = np.zeros((len(present), 4)), np.zeros((len(present), bands, 3))
        areas = pixels.grid.pixel_areas(*span)
        _add_runs(runs, slots, pixels.raw.read(*span), span[0], areas, shape, moments)
        return present.copy(), shape, moments

    shapes, means, squares = (np.zeros((count, columns)) for columns in (4, bands, bands))
    for present, shape, moments in job.map(measure_strip, pixels.raw.strips()):
        _merge_strip(present, shape, moments, shapes, means, squares)
    sizes = np.where(shapes[:, _PIXELS] > 0, shapes[:, _PIXELS], np.nan)[:, None]
    means *= pixels.scales
    means += pixels.offsets + 0 * sizes
    squares /= sizes
    stds = np.sqrt(np.maximum(squares, 0, out=squares), out=squares)
    stds *= np.abs(pixels.scales)
    centres = shapes[:, _COLUMNS:] / sizes
    return Statistics(shapes[:, _PIXELS].astype(np.int64), shapes[:, _AREA], centres, means, stds)


def label_extents(labels: Store, count: int, job: Job) -> np.ndarray:
    """Return three rows for the labels from 0: pixel count, first row, and last row plus one."""
    extents = np.zeros((3, count + 1), np.int64)
    extents[1] = labels.shape[0]
    for span in labels.strips():
        _update_extents(labels.read(*span), span[0], *extents)
        job.advance(span[1] / labels.shape[0])
    return extents


@kernel
def _update_extents(
    labels: np.ndarray, top: int, sizes: np.ndarray, tops: np.ndarray, bottoms: np.ndarray
) -> None:
    for row in range(len(labels)):
        start = 0
        for column in range(1, labels.shape[1] + 1):
            label = labels[row, start]
            if column == labels.shape[1] or labels[row, column] != label:
                tops[label], bottoms[label] = min(tops[label], top + row), top + row + 1
                sizes[label] += column - start
                start = column


@kernel
def _merge_strip(
    present: np.ndarray,
    shape: np.ndarray,
    moments: np.ndarray,
    shapes: np.ndarray,
    means: np.ndarray,
    squares: np.ndarray,
) -> None:
    """Add a strip's sums to the totals, by Chan's pairwise update of mean and variance.

    ``squares`` accumulates the squared deviations from the mean.
    """
    for slot in range(len(present)):
        row = u(present[slot] - 1)
        before, added = shapes[row, _PIXELS], shape[slot, _PIXELS]
        share = added / (before + added)
        for band in range(means.shape[1]):
            total = moments[slot, band, 1]
            offset = total / added
            shift = moments[slot, band, 0] - means[row, band] + offset
            means[row, band] += shift * share
            squares[row, band] += moments[slot, band, 2] - total * offset
            squares[row, band] += shift * shift * before * share
        for column in range(shape.shape[1]):
            shapes[row, column] += shape[slot, column]


@kernel
def _list_labels(values: np.ndarray, slots: np.ndarray, present: np.ndarray) -> int:
    """List the distinct labels above 0 in ``present``, and return their number.

    ``slots[label]`` receives the label's position in that list, counted from 1.
    """
    count = 0
    for label in values:
        if label > 0 and not slots[label]:
            present[count] = label
            count += 1
            slots[label] = count
    return count


@kernel
def _add_runs(
    runs: Runs,
    slots: np.ndarray,
    raw: np.ndarray,
    top: int,
    areas: np.ndarray,
    shape: np.ndarray,
    moments: np.ndarray,
) -> None:
    """Add each run of a strip to its slot in ``shape`` and ``moments``.

    For each band, ``moments`` holds the segment's first value in this strip, the sum of the
    differences from it, and the sum of their squares. ``areas`` comes from ``Grid.pixel_areas``,
    which samples each row at a few evenly spaced columns (knots).
    """
    rows, starts, values = runs
    (height, bands, width), flat = raw.shape, raw.reshape(raw.size)
    knots_per_column = (areas.shape[1] - 1) / width
    for row in range(height):
        for run in range(u(rows[row]), u(rows[row + 1] - 1)):
            if values[run] <= 0:
                continue
            slot, start, stop = u(slots[u(values[run])] - 1), starts[run], starts[run + u(1)]
            length, middle = np.float64(stop - start), 0.5 * (start + stop)
            for band in range(bands):
                line = (row * bands + band) * width
                # Sums are relative to the segment's first value, to avoid cancellation.
                if not shape[slot, _PIXELS]:
                    moments[slot, band, 0] = flat[line + start]
                total, squares = run_sums(flat, line + start, line + stop, moments[slot, band, 0])
                moments[slot, band, 1] += total
                moments[slot, band, 2] += squares
            knot = int(middle * knots_per_column)
            beyond = middle * knots_per_column - knot
            area = areas[row, knot] + beyond * (areas[row, knot + 1] - areas[row, knot])
            shape[slot, _PIXELS] += length
            shape[slot, _AREA] += length * area
            shape[slot, _COLUMNS] += length * middle
            shape[slot, _ROWS] += length * (top + row + 0.5)
