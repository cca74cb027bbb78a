"""The hot loop: each pixel goes to the nearest centre whose window covers it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..distances.calling import MAX_PIXELS, Metric, address_of, measure
from ..jit import inline, kernel

MISSING, UNREACHED = -1, -2

# Columns of ``Centres.table``.
X, Y, REACH_X, REACH_Y, WEIGHT_X, WEIGHT_Y, WEIGHT_COLOUR = range(7)
# Columns of the totals; the sum of each feature follows them.
COUNT, SUM_X, SUM_Y, WORST, SUM_FEATURES = range(5)
# Where a tile's arrays lie in one buffer. Fixed offsets let the compiler see they do not overlap.
_X, _Y, _COLOUR, _BEST, _OWNER, _PIXELS = (MAX_PIXELS * part for part in range(6))
_f = np.float32


class Centres(NamedTuple):
    """D² = WEIGHT_COLOUR dc² + WEIGHT_X dx² + WEIGHT_Y dy², within REACH of (X, Y) on each axis."""

    table: np.ndarray  # float64 (centres, 7), in the full raster's pixels
    values: np.ndarray  # float32 (centres, bands)


def assign(
    features: np.ndarray, top: int, step: int, centres: Centres, metric: Metric, total: bool
) -> tuple[np.ndarray, np.ndarray]:
    """Assign (rows, bands, columns), which are every ``step``-th pixel from row ``top`` on.

    Gives each pixel's index in ``centres`` (the lowest on a tie), and if ``total`` is set what
    each centre's pixels add up to.
    """
    rows, bands, columns = features.shape
    table = centres.table - np.array([0, top, 0, 0, 0, 0, 0])
    table[:, :WEIGHT_X] /= step
    table[:, WEIGHT_X:WEIGHT_COLOUR] *= step * step
    # Small tiles meet fewer windows; large ones spend less on starting loops.
    side = 16 if len(table) and table[:, REACH_X].mean() > 14 else 8
    across = np.arange(0, columns + side, side)
    first = np.searchsorted(across, np.ceil(table[:, X] - table[:, REACH_X]), "right") - 1
    last = np.searchsorted(across[:-1], table[:, X] + table[:, REACH_X], "right")
    tiles = np.column_stack([first.clip(0), last])
    owners = np.empty((rows, columns), np.int32)
    totals = np.zeros((len(table) if total else 0, SUM_FEATURES + bands))
    _assign(
        features,
        Centres(table, centres.values),
        tiles,
        side,
        metric,
        owners,
        totals,
        np.empty(len(across) + 1, np.intp),
        np.empty(int((tiles[:, 1] - tiles[:, 0]).clip(0).sum()), np.intp),
        _aligned(_PIXELS + bands * MAX_PIXELS),
        metric.workspace(bands),
    )
    totals[:, SUM_X : SUM_Y + 1] *= step
    totals[:, SUM_Y] += top * totals[:, COUNT]
    return owners, totals


def _aligned(size: int) -> np.ndarray:
    """Zeros that start on a cache line, so that no vector straddles two."""
    buffer = np.zeros(size + 16, np.float32)
    return buffer[-buffer.ctypes.data % 64 // 4 :][:size]


@kernel
def _assign(
    features: np.ndarray,
    centres: Centres,
    tiles: np.ndarray,
    side: int,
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
    for i in range(side * side):
        tile[_X + i], tile[_Y + i] = i % side, i // side
    for top in range(0, rows, side):
        height = min(side, rows - top)
        _list_candidates(table, tiles, top, top + height - 1, starts, candidates)
        for left in range(0, columns, side):
            width = min(side, columns - left)
            if _load(features, top, left, height, width, side, tile):
                for slot in range(starts[left // side], starts[left // side + 1]):
                    centre = candidates[slot]
                    y, reach = table[centre, Y] - top, table[centre, REACH_Y]
                    start = max(int(np.ceil(y - reach)), 0) * side
                    count = min(int(np.floor(y + reach)) + 1, height) * side - start
                    measure(
                        metric,
                        address_of(tile, _PIXELS + start),
                        side * side,
                        count,
                        address_of(values, centre * bands),
                        bands,
                        address_of(tile, _COLOUR + start),
                        address_of(work, 0),
                    )
                    _keep_nearer(tile, start, count, table, centre, top, left, metric.squared)
            _unload(tile, top, left, height, width, side, owners)
            if len(totals):
                _add_up(tile, top, left, height, width, side, table, totals)


@inline
def _list_candidates(
    table: np.ndarray,
    tiles: np.ndarray,
    first_row: int,
    last_row: int,
    starts: np.ndarray,
    candidates: np.ndarray,
) -> None:
    """For each tile of a row of tiles, the centres that reach it, by a counting sort."""
    for column in range(len(starts)):
        starts[column] = 0
    for placing in range(2):
        for centre in range(len(table)):
            y, reach = table[centre, Y], table[centre, REACH_Y]
            if y + reach >= first_row and y - reach <= last_row:
                for column in range(tiles[centre, 0], tiles[centre, 1]):
                    if placing:
                        candidates[starts[column + 1]] = centre
                    starts[column + 2 - placing] += 1
        if not placing:
            for column in range(1, len(starts)):
                starts[column] += starts[column - 1]


@inline
def _load(
    features: np.ndarray, top: int, left: int, height: int, width: int, side: int, tile: np.ndarray
) -> bool:
    """Copy a tile's pixels band by band, and tell whether any is valid."""
    # Unsigned, or Numba would test every index for being negative.
    u = np.uintp
    for band in range(features.shape[1]):
        for row in range(height):
            start = u(_PIXELS + (band * side + row) * side)
            if width == side:
                for eighth in range(0, side, 8):
                    for i in range(8):
                        column = u(eighth + i)
                        tile[start + column] = features[u(top + row), band, u(left) + column]
            else:
                for i in range(side):
                    tile[start + u(i)] = (
                        features[top + row, band, left + i] if i < width else np.nan
                    )
    valid = np.int32(0)
    for i in range(height * side):
        known = tile[_PIXELS + i] == tile[_PIXELS + i]
        # No distance is below -1, so a missing pixel stays as it is whatever the metric makes of it.
        tile[_BEST + i] = _f(np.inf) if known else _f(-1)
        tile[_OWNER + i] = _f(UNREACHED) if known else _f(MISSING)
        valid = np.int32(valid | np.int32(known))
    return valid != 0


@inline
def _keep_nearer(
    tile: np.ndarray,
    start: int,
    count: int,
    table: np.ndarray,
    centre: int,
    top: int,
    left: int,
    squared: bool,
) -> None:
    x, y = _f(table[centre, X] - left), _f(table[centre, Y] - top)
    weight_x, weight_y = _f(table[centre, WEIGHT_X]), _f(table[centre, WEIGHT_Y])
    weight, reach, own = _f(table[centre, WEIGHT_COLOUR]), _f(table[centre, REACH_X]), _f(centre)
    start = max(start, 0)
    for i in range(start, min(start + count, MAX_PIXELS)):
        dx, dy, colour = tile[_X + i] - x, tile[_Y + i] - y, tile[_COLOUR + i]
        distance = weight * (colour if squared else colour * colour)
        distance += weight_x * dx * dx + weight_y * dy * dy
        distance = distance if abs(dx) <= reach else _f(np.inf)
        best = tile[_BEST + i]
        # Arithmetic, not "if": that would compile to masked stores, which are slow on AMD.
        nearer = _f(1) if distance < best else _f(0)
        tile[_OWNER + i] += nearer * (own - tile[_OWNER + i])
        tile[_BEST + i] = distance if distance <= best else best


@inline
def _unload(
    tile: np.ndarray, top: int, left: int, height: int, width: int, side: int, owners: np.ndarray
) -> None:
    u = np.uintp
    for row in range(height):
        for i in range(width):
            owners[u(top + row), u(left + i)] = np.int32(tile[u(_OWNER + row * side + i)])


@inline
def _add_up(
    tile: np.ndarray,
    top: int,
    left: int,
    height: int,
    width: int,
    side: int,
    table: np.ndarray,
    totals: np.ndarray,
) -> None:
    u = np.uintp
    for row in range(height):
        for column in range(width):
            i = row * side + column
            if tile[u(_OWNER + i)] < 0:
                continue
            owner = u(np.int32(tile[u(_OWNER + i)]))
            dx, dy = left + column - table[owner, X], top + row - table[owner, Y]
            apart = table[owner, WEIGHT_X] * dx * dx + table[owner, WEIGHT_Y] * dy * dy
            totals[owner, COUNT] += 1
            totals[owner, SUM_X] += left + column
            totals[owner, SUM_Y] += top + row
            totals[owner, WORST] = max(tile[u(_BEST + i)] - apart, totals[owner, WORST])
            for band in range(totals.shape[1] - SUM_FEATURES):
                totals[owner, SUM_FEATURES + band] += tile[u(_PIXELS + band * side * side + i)]
