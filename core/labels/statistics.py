"""Size, position and band statistics of each segment."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ..raster.grid import Grid
from ..raster.pixels import Band, Pixels
from ..runtime import Job, Span, Store
from ..runtime.jit import kernel
from .runs import Runs, find_runs, run_sums

_PIXELS, _AREA, _COLUMNS, _ROWS = range(4)
u = np.uintp  # for indices that Numba would otherwise test for being negative


class Statistics(NamedTuple):
    """Row i is about label i + 1. A label without pixels has NaN for what it lacks."""

    pixels: np.ndarray
    areas: np.ndarray  # square metres on the ground
    centres: np.ndarray  # (labels, 2): column and row, where a pixel's centre lies at n + 0.5
    means: np.ndarray  # (labels, bands), in the raster's units
    stds: np.ndarray  # population standard deviations


class Segments(NamedTuple):
    """What every segmentation gives."""

    labels: Store  # int32 (rows, columns): from 1, and 0 where a pixel is missing
    total: int
    pixels: Pixels
    multipart: bool = False  # whether missing data may cut a segment apart
    statistics: Statistics | None = None  # if they are known already


class _ComputedRows(Store):
    """A read-only float32 store whose rows are computed when they are read."""

    def __init__(self, shape: tuple[int, ...], rows: Callable[[int, int], np.ndarray]) -> None:
        self.shape, self.dtype, self._rows = shape, np.dtype(np.float32), rows

    def read(self, top: int = 0, bottom: int | None = None) -> np.ndarray:
        return self._rows(top, self.shape[0] if bottom is None else bottom)


def measure_rows(
    labels: Store, count: int, rows: Callable[[int, int], np.ndarray], grid: Grid, job: Job
) -> Statistics:
    """Like ``measure``, for float32 (rows, bands, columns) that ``rows(top, bottom)`` computes."""
    bands = [Band(index + 1) for index in range(rows(0, 1).shape[1])]
    raw = _ComputedRows((grid.height, len(bands), grid.width), rows)
    return measure(labels, count, Pixels(grid, bands, raw, None, grid.width * grid.height), job)


def measure(labels: Store, count: int, pixels: Pixels, job: Job) -> Statistics:
    """Statistics of labels 1 to ``count``, which must lie on valid pixels only."""
    bands = len(pixels.bands)

    def measure_strip(span: Span) -> tuple[np.ndarray, ...]:
        runs = find_runs(labels.read(*span))
        slots, present = np.zeros(count + 1, np.int32), np.empty(len(runs.values), np.int32)
        present = present[: _list_labels(runs.values, slots, present)]
        shape, moments = np.zeros((len(present), 4)), np.zeros((len(present), bands, 3))
        areas = pixels.grid.pixel_areas(*span)
        _add_runs(runs, slots, pixels.raw.read(*span), span[0], areas, shape, moments)
        return present.copy(), shape, moments

    shapes, means, spreads = (
        np.zeros((count, 4)),
        np.zeros((count, bands)),
        np.zeros((count, bands)),
    )
    for present, shape, moments in job.map(measure_strip, pixels.raw.strips()):
        _merge_strip(present, shape, moments, shapes, means, spreads)
    sizes = np.where(shapes[:, _PIXELS] > 0, shapes[:, _PIXELS], np.nan)[:, None]
    means *= pixels.scales
    means += pixels.offsets + 0 * sizes
    spreads /= sizes
    stds = np.sqrt(np.maximum(spreads, 0, out=spreads), out=spreads)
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
    spreads: np.ndarray,
) -> None:
    """Add a strip's figures to the whole, the variances by Chan's rule."""
    for slot in range(len(present)):
        row = u(present[slot] - 1)
        before, added = shapes[row, _PIXELS], shape[slot, _PIXELS]
        share = added / (before + added)
        for band in range(means.shape[1]):
            total = moments[slot, band, 1]
            offset = total / added
            shift = moments[slot, band, 0] - means[row, band] + offset
            means[row, band] += shift * share
            spreads[row, band] += moments[slot, band, 2] - total * offset
            spreads[row, band] += shift * shift * before * share
        for column in range(shape.shape[1]):
            shapes[row, column] += shape[slot, column]


@kernel
def _list_labels(values: np.ndarray, slots: np.ndarray, present: np.ndarray) -> int:
    """List the labels in ``present``, and put each one's place there, from 1, in ``slots``."""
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
                # Sums are taken about the segment's first value, which keeps the digits.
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
