"""The hot loop: each pixel goes to the nearest centre whose window covers it.

It works on tiles of 8×8 pixels, each band of which is one lanes value.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime.bits import lowest_bit
from ..runtime.jit import inline, kernel
from ..runtime.lanes import (
    SIDE,
    WIDTH,
    Value,
    address_of,
    aligned,
    column_numbers,
    copy,
    equal_bits,
    if_equal,
    if_less,
    largest,
    load,
    maximum,
    minimum,
    number_as_bits,
    row_to_column,
    store,
    store_totals,
)
from .distances.metric import Metric, measure_tile

MISSING, UNREACHED = -1, -2

# Columns of ``Centres.table``.
X, Y, REACH_X, REACH_Y, WEIGHT_X, WEIGHT_Y, WEIGHT_COLOUR = range(7)
# Columns of the totals; the sum of each feature follows them. WORST is the largest (dc / m)².
COUNT, SUM_X, SUM_Y, MAX_COLOUR, SUM_FEATURES = range(5)
# What is to be added up.
NO_TOTALS, SUMS, SUMS_AND_MAX = range(3)

# Where the tile's arrays lie in its buffer. The sums go over _PLACES and the bands alike.
_OWNERS, _POSITIONS, _PIXELS = 0, WIDTH, 2 * WIDTH
_f, u = np.float32, np.uintp
_INFINITY = _f(np.inf)


class Centres(NamedTuple):
    """D² = WEIGHT_COLOUR dc² + WEIGHT_X dx² + WEIGHT_Y dy², within REACH of (X, Y) on each axis."""

    table: np.ndarray  # float64 (centres, 7), in the full raster's pixels
    values: np.ndarray  # float32 (centres, bands)


def assign(
    features: np.ndarray,
    top: int,
    step: int,
    centres: Centres,
    chosen: np.ndarray,
    metric: Metric,
    adding: int = NO_TOTALS,
) -> tuple[np.ndarray, np.ndarray]:
    """Assign (rows, bands, columns), which are every ``step``-th pixel from row ``top`` on.

    Gives each pixel's index in ``chosen`` (the lowest on a tie), and what the pixels of each of
    those centres add up to. Their positions count in steps, and from ``top``.
    """
    rows, bands, columns = features.shape
    across, count = -(-columns // SIDE), len(chosen)
    near = _LocalCentres(
        np.empty((count, 2)),
        np.empty((count, 7), np.float32),
        np.empty((count, bands), np.float32),
        np.empty((count, 4), np.int32),
    )
    room = _localise(centres, chosen, top, step, across, near)
    owners = np.empty((rows, columns), np.int32)
    totals = np.zeros((count if adding else 0, SUM_FEATURES + bands))
    _assign(
        np.ascontiguousarray(features),
        near,
        metric,
        adding,
        owners,
        totals,
        np.empty(across + 2, np.intp),
        np.empty(room, np.int32),
        aligned(bands + 5),
        metric.workspace(bands),
    )
    return owners, totals


class _LocalCentres(NamedTuple):
    """Centres in a strip's own pixels."""

    places: np.ndarray  # X and Y, which need float64
    table: np.ndarray
    values: np.ndarray
    boxes: np.ndarray  # the tiles (start, stop) that each reaches


@kernel
def _localise(
    centres: Centres, chosen: np.ndarray, top: int, step: int, across: int, near: _LocalCentres
) -> int:
    """Fill ``near``. Gives the most candidates that a row of tiles can have."""
    places, table, values, boxes = near
    room = 0
    for i in range(len(chosen)):
        centre = u(chosen[i])
        table[i, WEIGHT_COLOUR] = centres.table[centre, WEIGHT_COLOUR]
        copy(
            address_of(values, i * values.shape[1]),
            address_of(centres.values, chosen[i] * values.shape[1]),
            values.shape[1],
        )
        for axis in range(2):
            middle = (centres.table[centre, X + axis] - top * axis) / step
            # A hair more, or rounding would decide on pixels right at the window's edge.
            reach = (centres.table[centre, REACH_X + axis] + 1e-4) / step
            places[i, axis], table[i, REACH_X + axis] = middle, reach
            table[i, WEIGHT_X + axis] = centres.table[centre, WEIGHT_X + axis] * step * step
            boxes[i, axis] = int(max(np.ceil(middle - reach), 0.0) / SIDE)
            boxes[i, 2 + axis] = int(max(middle + reach + SIDE, 0.0) / SIDE)
        boxes[i, 2] = min(boxes[i, 2], across)
        room += max(boxes[i, 2] - boxes[i, 0], 0)
    return room


@kernel
def _assign(
    features: np.ndarray,
    near: _LocalCentres,
    metric: Metric,
    adding: int,
    owners: np.ndarray,
    totals: np.ndarray,
    starts: np.ndarray,
    candidates: np.ndarray,
    tile: np.ndarray,
    work: np.ndarray,
) -> None:
    rows, bands, columns = features.shape
    pixels, out = address_of(tile, _PIXELS), address_of(work, 0)
    # The count and the sums of columns and rows fit side by side in a float32's 24 bits.
    places = column_numbers() * _f(1 << 8) + row_to_column(column_numbers()) * _f(1 << 16)
    store(address_of(tile, _POSITIONS), places + _f(1))
    for top in range(0, rows, SIDE):
        height = min(SIDE, rows - top)
        _list_candidates(near.boxes, top // SIDE, starts, candidates)
        for left in range(0, columns, SIDE):
            width = min(SIDE, columns - left)
            _load_tile(features, top, left, height, width, tile)
            # No distance is below -1, so a missing pixel stays so whatever the metric makes of it.
            best = if_less(load(pixels), _INFINITY, _INFINITY, -1)
            owner = if_less(best, 0, MISSING, UNREACHED)
            first, last = u(starts[u(left // SIDE)]), u(starts[u(left // SIDE + 1)])
            if equal_bits(best, _f(-1)) == -1:
                last = first
            # Two loops, since a call in the first would push its values out of the registers.
            if metric.euclidean:
                for slot in range(first, last):
                    centre, colour = candidates[slot], _f(0)
                    for band in range(bands):
                        apart = load(pixels + 4 * WIDTH * band) - near.values[u(centre), band]
                        colour += apart * apart
                    owner, best = _keep_nearer(near, centre, colour, top, left, owner, best)
            else:
                for slot in range(first, last):
                    centre = candidates[slot]
                    measure_tile(
                        metric, pixels, address_of(near.values, centre * bands), bands, out
                    )
                    colour = load(out)
                    if not metric.squared:
                        colour *= colour
                    owner, best = _keep_nearer(near, centre, colour, top, left, owner, best)
            store(address_of(tile, _OWNERS), number_as_bits(owner))
            for row in range(height):
                target = address_of(owners, (top + row) * columns + left)
                if width == SIDE:
                    copy(target, address_of(tile, _OWNERS + row * SIDE), SIDE)
                else:
                    copy(target, address_of(tile, _OWNERS + row * SIDE), width)
            if adding:
                _accumulate(tile, owner, best, near, adding, top, left, totals, work)


@inline
def _keep_nearer(
    near: _LocalCentres, centre: int, colour: Value, top: int, left: int, owner: Value, best: Value
) -> tuple[Value, Value]:
    distance = near.table[u(centre), WEIGHT_COLOUR] * colour
    distance += _spatial_term(near, u(centre), top, left)
    return if_less(distance, best, centre, owner), minimum(distance, best)


@inline
def _spatial_term(near: _LocalCentres, centre: int, top: int, left: int) -> Value:
    """(ds / S)², or infinity outside the centre's window."""
    table = near.table
    dx = column_numbers() - (near.places[centre, X] - left)
    dy = column_numbers() - (near.places[centre, Y] - top)
    across = if_less(table[centre, REACH_X], abs(dx), _INFINITY, table[centre, WEIGHT_X] * dx * dx)
    down = if_less(table[centre, REACH_Y], abs(dy), _INFINITY, table[centre, WEIGHT_Y] * dy * dy)
    return across + row_to_column(down)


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
def _load_tile(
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
def _accumulate(
    tile: np.ndarray,
    owner: Value,
    best: Value,
    near: _LocalCentres,
    adding: int,
    top: int,
    left: int,
    totals: np.ndarray,
    sums: np.ndarray,
) -> None:
    bands = totals.shape[1] - SUM_FEATURES
    store(address_of(tile, _OWNERS), owner)
    waiting = equal_bits(maximum(owner, 0), owner)
    while waiting:
        own = tile[u(_OWNERS + lowest_bit(waiting))]
        waiting &= ~equal_bits(owner, own)
        for plane in range(0, bands + 1, 4):
            start = address_of(tile, _POSITIONS + plane * WIDTH)
            four = (
                if_equal(owner, own, load(start), 0),
                if_equal(owner, own, load(start + 4 * WIDTH), 0),
                if_equal(owner, own, load(start + 8 * WIDTH), 0),
                if_equal(owner, own, load(start + 12 * WIDTH), 0),
            )
            store_totals(address_of(sums, plane), four)
        centre, packed = u(np.int32(own)), np.int32(sums[0])
        count = packed & 255
        totals[centre, COUNT] += count
        totals[centre, SUM_X] += (packed >> 8 & 255) + count * left
        totals[centre, SUM_Y] += (packed >> 16) + count * top
        for band in range(bands):
            totals[centre, SUM_FEATURES + band] += sums[band + 1]
        if adding == SUMS_AND_MAX:
            worst = largest(if_equal(owner, own, best - _spatial_term(near, centre, top, left), 0))
            totals[centre, MAX_COLOUR] = max(totals[centre, MAX_COLOUR], worst)
