"""What happens to all centres between two passes. No thread can help here, so it is compiled."""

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
    """For each of the adjoining ``spans`` of rows, the centres whose windows meet it, rising."""
    strip_of = np.repeat(np.arange(len(spans), dtype=np.int32), [b - a for a, b in spans])
    ranges, ends = np.empty((len(table), 2), np.int32), np.zeros(len(spans) + 1, np.int64)
    _count_by_strip(table, strip_of, ranges, ends)
    bounds = np.cumsum(ends)
    chosen = np.empty(bounds[-1], np.int32)
    _list_by_strip(ranges, bounds.copy(), chosen)
    places = bounds.tolist()
    return {span: chosen[start:stop] for span, start, stop in zip(spans, places, places[1:])}


@kernel
def _count_by_strip(
    table: np.ndarray, strip_of: np.ndarray, ranges: np.ndarray, counts: np.ndarray
) -> None:
    last_row = len(strip_of) - 1.0
    for centre in range(len(table)):
        middle, reach = table[centre, Y], table[centre, REACH_Y] + 1
        first = strip_of[u(min(max(middle - reach, 0.0), last_row))]
        last = strip_of[u(min(max(middle + reach, 0.0), last_row))]
        ranges[centre, 0], ranges[centre, 1] = first, last + 1
        for strip in range(first, last + 1):
            counts[u(strip + 1)] += 1


@kernel
def _list_by_strip(ranges: np.ndarray, places: np.ndarray, chosen: np.ndarray) -> None:
    for centre in range(len(ranges)):
        for strip in range(u(ranges[centre, 0]), u(ranges[centre, 1])):
            chosen[u(places[strip])] = centre
            places[strip] += 1


@kernel
def add_totals(
    totals: np.ndarray, chosen: np.ndarray, part: np.ndarray, top: int, step: int
) -> None:
    """Add what ``assign`` gave for a strip."""
    for index in range(len(chosen)):
        centre, count = u(chosen[index]), part[index, COUNT]
        totals[centre, COUNT] += count
        totals[centre, SUM_X] += step * part[index, SUM_X]
        totals[centre, SUM_Y] += step * part[index, SUM_Y] + top * count
        totals[centre, MAX_COLOUR] = max(totals[centre, MAX_COLOUR], part[index, MAX_COLOUR])
        for column in range(SUM_FEATURES, part.shape[1]):
            totals[centre, column] += part[index, column]


@kernel
def update_means(totals: np.ndarray, values: np.ndarray) -> None:
    """Give each centre the mean of its pixels. One without any stays as it is, here and below."""
    for centre in range(len(totals)):
        if totals[centre, COUNT]:
            for band in range(values.shape[1]):
                values[centre, band] = totals[centre, SUM_FEATURES + band] / totals[centre, COUNT]


@kernel
def adapt_compactness(totals: np.ndarray, table: np.ndarray, least: float, most: float) -> None:
    """SLICO: each centre's m becomes the largest distance to a pixel of its own."""
    for centre in range(len(totals)):
        if totals[centre, COUNT]:
            largest = np.sqrt(totals[centre, MAX_COLOUR] / table[centre, WEIGHT_COLOUR])
            compactness = min(max(largest, least), most)
            table[centre, WEIGHT_COLOUR] = 1 / (compactness * compactness)


def move_centres(totals: np.ndarray, table: np.ndarray, seeds: Seeds) -> float:
    """Move the centres, and give the mean distance moved as a share of the spacing."""
    tethers = np.empty((0, 2)) if seeds.tethers is None else seeds.tethers
    middles = tethers if seeds.middles is None else seeds.middles
    tethers, middles = (np.ascontiguousarray(each, np.float64) for each in (tethers, middles))
    return _move(totals, table, tethers, middles, float(seeds.slack))


@kernel
def _move(
    totals: np.ndarray, table: np.ndarray, tethers: np.ndarray, middles: np.ndarray, slack: float
) -> float:
    moved, used = 0.0, 0
    for centre in range(len(totals)):
        count = totals[centre, COUNT]
        if not count:
            continue
        x, y = totals[centre, SUM_X] / count, totals[centre, SUM_Y] / count
        across, down = table[centre, WEIGHT_X], table[centre, WEIGHT_Y]
        if len(tethers):
            dx, dy = x - middles[centre, 0], y - middles[centre, 1]
            share = min(slack / (np.sqrt(across * dx * dx + down * dy * dy) + 1e-30), 1.0)
            x, y = tethers[centre, 0] + share * dx, tethers[centre, 1] + share * dy
        dx, dy = x - table[centre, X], y - table[centre, Y]
        moved, used = moved + np.sqrt(across * dx * dx + down * dy * dy), used + 1
        table[centre, X], table[centre, Y] = x, y
    return moved / max(used, 1)
