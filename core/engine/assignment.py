"""The hot loop: each pixel goes to the nearest centre whose window covers it.

It works on tiles of 8×8 pixels, each band of which is one lanes value.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime.jit import inline, kernel
from ..runtime.lanes import (
    SIDE,
    WIDTH,
    Value,
    address_of,
    aligned,
    column_numbers,
    copy,
    downwards,
    if_less,
    largest,
    load,
    minimum,
    number_as_bits,
    store,
    total,
)
from .distances.calling import Metric, measure_tile

MISSING, UNREACHED = -1, -2

# Columns of ``Centres.table``.
X, Y, REACH_X, REACH_Y, WEIGHT_X, WEIGHT_Y, WEIGHT_COLOUR = range(7)
# Columns of the totals; the sum of each feature follows them. WORST is the largest (dc / m)².
COUNT, SUM_X, SUM_Y, WORST, SUM_FEATURES = range(5)

# Where the tile's arrays lie in its buffer.
_OWNERS, _PIXELS = 0, WIDTH
_f, u = np.float32, np.uintp
_INFINITY = _f(np.inf)


class Centres(NamedTuple):
    """D² = WEIGHT_COLOUR dc² + WEIGHT_X dx² + WEIGHT_Y dy², within REACH of (X, Y) on each axis."""

    table: np.ndarray  # float64 (centres, 7), in the full raster's pixels
    values: np.ndarray  # float32 (centres, bands)


def assign(
    features: np.ndarray, top: int, step: int, centres: Centres, metric: Metric, add_up: bool
) -> tuple[np.ndarray, np.ndarray]:
    """Assign (rows, bands, columns), which are every ``step``-th pixel from row ``top`` on.

    Gives each pixel's index in ``centres`` (the lowest on a tie), and if ``add_up`` is set what
    each centre's pixels add up to.
    """
    rows, bands, columns = features.shape
    across = -(-columns // SIDE)
    table, boxes = np.empty_like(centres.table), np.empty((len(centres.table), 4), np.intp)
    room = _localise(centres.table, top, step, across, table, boxes)
    tile = aligned(1 + bands)
    owners = np.empty((rows, columns), np.int32)
    totals = np.zeros((len(table) if add_up else 0, SUM_FEATURES + bands))
    _assign(
        np.ascontiguousarray(features),
        Centres(table, centres.values),
        boxes,
        metric,
        owners,
        totals,
        np.empty(across + 2, np.intp),
        np.empty(room, np.intp),
        tile,
        metric.workspace(bands),
    )
    totals[:, SUM_X : SUM_Y + 1] *= step
    totals[:, SUM_Y] += top * totals[:, COUNT]
    return owners, totals


@kernel
def _localise(
    centres: np.ndarray, top: int, step: int, across: int, table: np.ndarray, boxes: np.ndarray
) -> int:
    """The centres in the strip's own pixels, and the box of tiles (start, stop) that each reaches.

    Gives the most candidates that a row of tiles can have.
    """
    room = 0
    for i in range(len(table)):
        table[i, WEIGHT_COLOUR] = centres[i, WEIGHT_COLOUR]
        for axis in range(2):
            middle = (centres[i, X + axis] - top * axis) / step
            # A hair more, or rounding would decide on pixels right at the window's edge.
            reach = (centres[i, REACH_X + axis] + 1e-4) / step
            table[i, X + axis], table[i, REACH_X + axis] = middle, reach
            table[i, WEIGHT_X + axis] = centres[i, WEIGHT_X + axis] * step * step
            boxes[i, axis] = int(max(np.ceil(middle - reach), 0.0) / SIDE)
            boxes[i, 2 + axis] = int(max(middle + reach + SIDE, 0.0) / SIDE)
        boxes[i, 2] = min(boxes[i, 2], across)
        room += max(boxes[i, 2] - boxes[i, 0], 0)
    return room


@kernel
def _assign(
    features: np.ndarray,
    centres: Centres,
    boxes: np.ndarray,
    metric: Metric,
    owners: np.ndarray,
    totals: np.ndarray,
    starts: np.ndarray,
    candidates: np.ndarray,
    tile: np.ndarray,
    work: np.ndarray,
) -> None:
    rows, bands, columns = features.shape
    table, values = centres
    pixels, out = address_of(tile, _PIXELS), address_of(work, 0)
    for top in range(0, rows, SIDE):
        height = min(SIDE, rows - top)
        _list_candidates(boxes, top // SIDE, starts, candidates)
        for left in range(0, columns, SIDE):
            width = min(SIDE, columns - left)
            _load(features, top, left, height, width, tile)
            # No distance is below -1, so a missing pixel stays so whatever the metric makes of it.
            best = if_less(load(pixels), _INFINITY, _INFINITY, -1)
            owner = if_less(best, 0, MISSING, UNREACHED)
            first, last = u(starts[u(left // SIDE)]), u(starts[u(left // SIDE + 1)])
            if largest(best) < 0:
                last = first
            for slot in range(first, last):
                centre = candidates[slot]
                measure_tile(metric, pixels, address_of(values, centre * bands), bands, out)
                colour = load(out)
                if not metric.squared:
                    colour *= colour
                distance = _f(table[u(centre), WEIGHT_COLOUR]) * colour
                distance += _spatial(table, u(centre), top, left)
                owner = if_less(distance, best, centre, owner)
                best = minimum(distance, best)
            store(address_of(tile, _OWNERS), number_as_bits(owner))
            for row in range(height):
                target = address_of(owners, (top + row) * columns + left)
                if width == SIDE:
                    copy(target, address_of(tile, _OWNERS + row * SIDE), SIDE)
                else:
                    copy(target, address_of(tile, _OWNERS + row * SIDE), width)
            if len(totals):
                for slot in range(first, last):
                    _add_up(tile, owner, best, table, u(candidates[slot]), top, left, totals)


@inline
def _spatial(table: np.ndarray, centre: int, top: int, left: int) -> Value:
    """(ds / S)², or infinity outside the centre's window."""
    dx = column_numbers() - (table[centre, X] - left)
    dy = column_numbers() - (table[centre, Y] - top)
    across = if_less(table[centre, REACH_X], abs(dx), _INFINITY, table[centre, WEIGHT_X] * dx * dx)
    down = if_less(table[centre, REACH_Y], abs(dy), _INFINITY, table[centre, WEIGHT_Y] * dy * dy)
    return across + downwards(down)


@inline
def _list_candidates(boxes: np.ndarray, row: int, starts: np.ndarray, found: np.ndarray) -> None:
    """For each tile of a row of tiles, the centres that reach it, by a counting sort."""
    for column in range(len(starts)):
        starts[column] = 0
    for placing in range(2):
        for centre in range(len(boxes)):
            if boxes[centre, 1] <= row < boxes[centre, 3]:
                for column in range(boxes[centre, 0], boxes[centre, 2]):
                    if placing:
                        found[u(starts[u(column + 1)])] = centre
                    starts[u(column + 2 - placing)] += 1
        if not placing:
            for column in range(1, len(starts)):
                starts[column] += starts[column - 1]


@inline
def _load(
    features: np.ndarray, top: int, left: int, height: int, width: int, tile: np.ndarray
) -> None:
    """Copy a tile's pixels band by band. Those beyond the raster count as missing."""
    _, bands, columns = features.shape
    for band in range(bands):
        target = address_of(tile, _PIXELS + band * WIDTH)
        source = address_of(features, (top * bands + band) * columns + left)
        if height == SIDE and width == SIDE:
            for row in range(SIDE):
                copy(target + 4 * SIDE * row, source + 4 * bands * columns * row, SIDE)
        else:
            store(target, np.nan)
            for row in range(height):
                copy(target + 4 * SIDE * row, source + 4 * bands * columns * row, width)


@inline
def _add_up(
    tile: np.ndarray,
    owner: Value,
    best: Value,
    table: np.ndarray,
    centre: int,
    top: int,
    left: int,
    totals: np.ndarray,
) -> None:
    other = abs(owner - centre)
    count = total(if_less(other, 0.5, 1, 0))
    if count:
        totals[centre, COUNT] += count
        totals[centre, SUM_X] += total(if_less(other, 0.5, column_numbers(), 0))
        totals[centre, SUM_Y] += total(if_less(other, 0.5, downwards(column_numbers()), 0))
        totals[centre, SUM_X] += np.float64(count) * left
        totals[centre, SUM_Y] += np.float64(count) * top
        worst = largest(if_less(other, 0.5, best - _spatial(table, centre, top, left), 0))
        totals[centre, WORST] = max(totals[centre, WORST], worst)
        for band in range(totals.shape[1] - SUM_FEATURES):
            values = load(address_of(tile, _PIXELS + band * WIDTH))
            totals[centre, SUM_FEATURES + band] += total(if_less(other, 0.5, values, 0))
