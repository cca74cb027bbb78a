"""This module is SLIC's update step: it recomputes the cluster centres between assignment passes.

``table`` and ``totals`` have a row for each centre, with the columns that ``assignment`` names.
``table`` holds a centre's position, search window and distance weights; ``totals`` holds the count
and the sums of the pixels assigned to it. A centre without pixels is left unchanged. These steps
run on a single thread, so they are compiled.
"""

from __future__ import annotations

import numpy as np

from ..runtime import Span
from ..runtime.jit import kernel
from .assignment import (
    COUNT,
    MAX_COLOUR,
    REACH_Y,
    SUM_FEATURES,
    SUM_X,
    SUM_Y,
    WEIGHT_COLOUR,
    WEIGHT_X,
    WEIGHT_Y,
    X,
    Y,
)
from .seeds import Seeds

u = np.uintp


def centres_by_strip(table: np.ndarray, spans: list[Span]) -> dict[Span, np.ndarray]:
    """Return, for each strip, the ascending indices of the centres whose windows may overlap it.

    ``spans`` are the (top, bottom) rows of adjoining strips, starting at row 0.
    """
    strip_of = np.repeat(np.arange(len(spans), dtype=np.int32), [b - a for a, b in spans])
    ranges, ends = np.empty((len(table), 2), np.int32), np.zeros(len(spans) + 1, np.int64)
    _count_by_strip(table, strip_of, ranges, ends)
    bounds = np.cumsum(ends)
    chosen = np.empty(bounds[-1], np.int32)
    _list_by_strip(ranges, bounds.copy(), chosen)
    offsets = bounds.tolist()
    return {span: chosen[start:stop] for span, start, stop in zip(spans, offsets, offsets[1:])}


@kernel
def _count_by_strip(
    table: np.ndarray, strip_of: np.ndarray, ranges: np.ndarray, counts: np.ndarray
) -> None:
    """Store each centre's range of strips, and count strip i's centres in ``counts[i + 1]``."""
    last_row = len(strip_of) - 1.0
    for centre in range(len(table)):
        middle, reach = table[centre, Y], table[centre, REACH_Y] + 1
        first = strip_of[u(min(max(middle - reach, 0.0), last_row))]
        last = strip_of[u(min(max(middle + reach, 0.0), last_row))]
        ranges[centre, 0], ranges[centre, 1] = first, last + 1
        for strip in range(first, last + 1):
            counts[u(strip + 1)] += 1


@kernel
def _list_by_strip(ranges: np.ndarray, offsets: np.ndarray, chosen: np.ndarray) -> None:
    """Write each centre into the section of ``chosen`` of every strip in its range."""
    for centre in range(len(ranges)):
        for strip in range(u(ranges[centre, 0]), u(ranges[centre, 1])):
            chosen[u(offsets[strip])] = centre
            offsets[strip] += 1


@kernel
def add_totals(totals: np.ndarray, ids: np.ndarray, sums: np.ndarray, top: int, step: int) -> None:
    """Add a strip's totals from ``assign`` to ``totals``, converting to full-raster positions."""
    for index in range(len(ids)):
        centre, count = u(ids[index]), sums[index, COUNT]
        totals[centre, COUNT] += count
        totals[centre, SUM_X] += step * sums[index, SUM_X]
        totals[centre, SUM_Y] += step * sums[index, SUM_Y] + top * count
        totals[centre, MAX_COLOUR] = max(totals[centre, MAX_COLOUR], sums[index, MAX_COLOUR])
        for column in range(SUM_FEATURES, sums.shape[1]):
            totals[centre, column] += sums[index, column]


@kernel
def update_means(totals: np.ndarray, values: np.ndarray) -> None:
    """Set the features of each centre to the mean of its pixels."""
    for centre in range(len(totals)):
        if totals[centre, COUNT]:
            for band in range(values.shape[1]):
                values[centre, band] = totals[centre, SUM_FEATURES + band] / totals[centre, COUNT]


@kernel
def adapt_compactness(totals: np.ndarray, table: np.ndarray, least: float, most: float) -> None:
    """Apply SLICO: set each centre's compactness m to the largest feature distance to its pixels.

    The new m is clipped to the range from ``least`` to ``most``.
    """
    for centre in range(len(totals)):
        if totals[centre, COUNT]:
            largest = np.sqrt(totals[centre, MAX_COLOUR] / table[centre, WEIGHT_COLOUR])
            compactness = min(max(largest, least), most)
            table[centre, WEIGHT_COLOUR] = 1 / (compactness * compactness)


def move_centres(totals: np.ndarray, table: np.ndarray, seeds: Seeds) -> float:
    """Move each centre to its pixels' centroid, and return the mean movement in seed spacings.

    If the seeds have anchors, a centre is instead placed at its anchor plus the offset of its
    pixels' centroid from its cell's centroid. That offset is limited to ``max_shift`` spacings.
    """
    anchors = np.empty((0, 2)) if seeds.anchors is None else seeds.anchors
    centroids = anchors if seeds.centroids is None else seeds.centroids
    anchors, centroids = (np.ascontiguousarray(each, np.float64) for each in (anchors, centroids))
    return _move(totals, table, anchors, centroids, float(seeds.max_shift))


@kernel
def _move(
    totals: np.ndarray, table: np.ndarray, anchors: np.ndarray, centroids: np.ndarray, cap: float
) -> float:
    moved, used = 0.0, 0
    for centre in range(len(totals)):
        count = totals[centre, COUNT]
        if not count:
            continue
        x, y = totals[centre, SUM_X] / count, totals[centre, SUM_Y] / count
        across, down = table[centre, WEIGHT_X], table[centre, WEIGHT_Y]
        if len(anchors):
            dx, dy = x - centroids[centre, 0], y - centroids[centre, 1]
            share = min(cap / (np.sqrt(across * dx * dx + down * dy * dy) + 1e-30), 1.0)
            x, y = anchors[centre, 0] + share * dx, anchors[centre, 1] + share * dy
        dx, dy = x - table[centre, X], y - table[centre, Y]
        moved, used = moved + np.sqrt(across * dx * dx + down * dy * dy), used + 1
        table[centre, X], table[centre, Y] = x, y
    return moved / max(used, 1)
