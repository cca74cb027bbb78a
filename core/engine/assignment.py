"""This module is SLIC's assignment step: it gives each pixel to the nearest cluster centre.

A centre competes only for the pixels in its search window. The distance is

    D² = (dc / m)² + (ds / S)²

where dc is the distance between the features ("colour") of pixel and centre, m the compactness, ds
the spatial distance and S the spacing of the seeds. The winning centre is the pixel's *owner*. The
same pass can also add up the pixels of each owner, from which the centres are then updated.

This is the engine's innermost loop. It works on tiles of 8 × 8 pixels. One band of a tile is one
SIMD value of 64 float32 *lanes* (see ``runtime.lanes``), and is addressed in bytes, 4 per lane.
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

MISSING, UNREACHED = -1, -2  # owners of a nodata pixel, and of a pixel outside all windows

# Columns of ``Centres.table``.
X, Y, REACH_X, REACH_Y, WEIGHT_X, WEIGHT_Y, WEIGHT_COLOUR = range(7)
# Columns of the totals, then a sum per feature. MAX_COLOUR is the largest (dc / m)², for SLICO.
COUNT, SUM_X, SUM_Y, MAX_COLOUR, SUM_FEATURES = range(5)
# Which totals ``assign`` computes.
NO_TOTALS, SUMS, SUMS_AND_MAX = range(3)

# Offsets in the tile buffer. Positions lie just before the bands, so one loop sums them all.
_OWNERS, _POSITIONS, _PIXELS = 0, WIDTH, 2 * WIDTH
_f, u = np.float32, np.uintp
_INFINITY = _f(np.inf)


class Centres(NamedTuple):
    """The cluster centres, with their search windows and distance weights.

    - ``table``: float64 (centres, 7), in pixels of the full raster. A centre lies at (X, Y), and
      its window extends REACH_X and REACH_Y to either side. Within the window, D² = WEIGHT_COLOUR
      dc² + WEIGHT_X dx² + WEIGHT_Y dy².
    - ``values``: float32 (centres, bands), the features of each centre.
    """

    table: np.ndarray
    values: np.ndarray


def assign(
    features: np.ndarray,
    top: int,
    step: int,
    centres: Centres,
    chosen: np.ndarray,
    metric: Metric,
    mode: int = NO_TOTALS,
) -> tuple[np.ndarray, np.ndarray]:
    """Assign each pixel of a strip of rows to its nearest centre, and return (owners, totals).

    ``features`` is float32 (rows, bands, columns), and holds every ``step``-th row and column of
    the raster from row ``top`` on. ``chosen`` lists the centres whose windows may overlap the
    strip.

    ``owners`` is int32 (rows, columns): an index into ``chosen`` (the lowest on a tie), MISSING or
    UNREACHED. ``totals`` has a row for each chosen centre, or none if ``mode`` is NO_TOTALS. Its
    positions are indices into ``features``, not into the full raster.
    """
    rows, bands, columns = features.shape
    across, count = -(-columns // SIDE), len(chosen)
    local = _LocalCentres(
        np.empty((count, 2)),
        np.empty((count, 7), np.float32),
        np.empty((count, bands), np.float32),
        np.empty((count, 4), np.int32),
    )
    capacity = _localise(centres, chosen, top, step, across, local)
    owners = np.empty((rows, columns), np.int32)
    totals = np.zeros((count if mode else 0, SUM_FEATURES + bands))
    _assign(
        np.ascontiguousarray(features),
        local,
        metric,
        mode,
        owners,
        totals,
        np.empty(across + 2, np.intp),
        np.empty(capacity, np.int32),
        aligned(bands + 5),
        metric.workspace(bands),
    )
    return owners, totals


class _LocalCentres(NamedTuple):
    """The centres of one strip, in the strip's own pixel coordinates.

    - ``positions``: X and Y, kept apart from ``table`` because they need float64.
    - ``table``, ``values``: as in ``Centres``, but both float32.
    - ``boxes``: the tiles that each window overlaps, as left, top, right, bottom (ends excluded).
    """

    positions: np.ndarray
    table: np.ndarray
    values: np.ndarray
    boxes: np.ndarray


@kernel
def _localise(
    centres: Centres, chosen: np.ndarray, top: int, step: int, across: int, local: _LocalCentres
) -> int:
    """Fill ``local``, and return an upper bound on the candidates in one row of tiles."""
    positions, table, values, boxes = local
    capacity = 0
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
            # Slightly enlarged, so that rounding does not decide on pixels at the window's edge.
            reach = (centres.table[centre, REACH_X + axis] + 1e-4) / step
            positions[i, axis], table[i, REACH_X + axis] = middle, reach
            table[i, WEIGHT_X + axis] = centres.table[centre, WEIGHT_X + axis] * step * step
            boxes[i, axis] = int(max(np.ceil(middle - reach), 0.0) / SIDE)
            boxes[i, 2 + axis] = int(max(middle + reach + SIDE, 0.0) / SIDE)
        boxes[i, 2] = min(boxes[i, 2], across)
        capacity += max(boxes[i, 2] - boxes[i, 0], 0)
    return capacity


@kernel
def _assign(
    features: np.ndarray,
    local: _LocalCentres,
    metric: Metric,
    mode: int,
    owners: np.ndarray,
    totals: np.ndarray,
    starts: np.ndarray,
    candidates: np.ndarray,
    tile: np.ndarray,
    work: np.ndarray,
) -> None:
    """Fill ``owners`` and ``totals`` tile by tile. The last four arguments are scratch arrays."""
    rows, bands, columns = features.shape
    pixels, out = address_of(tile, _PIXELS), address_of(work, 0)
    # Pack 1, column and row into 8 bits each: their sums over a tile are exact in a float32.
    positions = column_numbers() * _f(1 << 8) + row_to_column(column_numbers()) * _f(1 << 16)
    store(address_of(tile, _POSITIONS), positions + _f(1))
    for top in range(0, rows, SIDE):
        height = min(SIDE, rows - top)
        _list_candidates(local.boxes, top // SIDE, starts, candidates)
        for left in range(0, columns, SIDE):
            width = min(SIDE, columns - left)
            _load_tile(features, top, left, height, width, tile)
            # A missing pixel starts at -1. No distance is lower, so it never gets an owner.
            best = if_less(load(pixels), _INFINITY, _INFINITY, -1)
            owner = if_less(best, 0, MISSING, UNREACHED)
            first, last = u(starts[u(left // SIDE)]), u(starts[u(left // SIDE + 1)])
            if equal_bits(best, _f(-1)) == -1:
                last = first
            # Euclidean has its own loop, because a call would push values out of the registers.
            if metric.euclidean:
                for slot in range(first, last):
                    centre, colour = candidates[slot], _f(0)
                    for band in range(bands):
                        delta = load(pixels + 4 * WIDTH * band) - local.values[u(centre), band]
                        colour += delta * delta
                    owner, best = _keep_nearer(local, centre, colour, top, left, owner, best)
            else:
                for slot in range(first, last):
                    centre = candidates[slot]
                    measure_tile(
                        metric, pixels, address_of(local.values, centre * bands), bands, out
                    )
                    colour = load(out)
                    if not metric.squared:
                        colour *= colour
                    owner, best = _keep_nearer(local, centre, colour, top, left, owner, best)
            store(address_of(tile, _OWNERS), number_as_bits(owner))
            for row in range(height):
                target = address_of(owners, (top + row) * columns + left)
                if width == SIDE:
                    copy(target, address_of(tile, _OWNERS + row * SIDE), SIDE)
                else:
                    copy(target, address_of(tile, _OWNERS + row * SIDE), width)
            if mode:
                _accumulate(tile, owner, best, local, mode, top, left, totals, work)


@inline
def _keep_nearer(
    local: _LocalCentres, centre: int, colour: Value, top: int, left: int, owner: Value, best: Value
) -> tuple[Value, Value]:
    """Return each lane's owner and least D², updated with a centre whose dc² is ``colour``."""
    distance = local.table[u(centre), WEIGHT_COLOUR] * colour
    distance += _spatial_term(local, u(centre), top, left)
    return if_less(distance, best, centre, owner), minimum(distance, best)


@inline
def _spatial_term(local: _LocalCentres, centre: int, top: int, left: int) -> Value:
    """Return (ds / S)² for each pixel of a tile, or infinity outside the centre's window."""
    table = local.table
    dx = column_numbers() - (local.positions[centre, X] - left)
    dy = column_numbers() - (local.positions[centre, Y] - top)
    across = if_less(table[centre, REACH_X], abs(dx), _INFINITY, table[centre, WEIGHT_X] * dx * dx)
    down = if_less(table[centre, REACH_Y], abs(dy), _INFINITY, table[centre, WEIGHT_Y] * dy * dy)
    return across + row_to_column(down)


@inline
def _list_candidates(boxes: np.ndarray, row: int, starts: np.ndarray, found: np.ndarray) -> None:
    """List the centres whose windows overlap each tile in a row of tiles, by a counting sort.

    Afterwards, the candidates of tile i are ``found[starts[i] : starts[i + 1]]``.
    """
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
    """Copy a tile's pixels into ``tile`` band by band, with NaN beyond the edge of ``features``."""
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
    local: _LocalCentres,
    mode: int,
    top: int,
    left: int,
    totals: np.ndarray,
    sums: np.ndarray,
) -> None:
    """Add the count, positions and features of a tile's pixels to the totals of their owners.

    ``pending`` has a bit for each pixel not yet added. Each turn of the loop handles one owner, and
    sums four planes (the packed positions, then the bands) at a time.
    """
    bands = totals.shape[1] - SUM_FEATURES
    store(address_of(tile, _OWNERS), owner)
    pending = equal_bits(maximum(owner, 0), owner)
    while pending:
        own = tile[u(_OWNERS + lowest_bit(pending))]
        pending &= ~equal_bits(owner, own)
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
        if mode == SUMS_AND_MAX:
            colour = best - _spatial_term(local, centre, top, left)
            peak = largest(if_equal(owner, own, colour, 0))
            totals[centre, MAX_COLOUR] = max(totals[centre, MAX_COLOUR], peak)
