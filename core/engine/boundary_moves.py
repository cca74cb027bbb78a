"""This module is the inner loop of refinement: it moves boundary pixels between adjacent segments.

The boundary pixels of a strip of rows wait in a queue. Each in turn takes the label, among its own
and those of its four neighbours, that has the lowest energy

    E = w_colour dc² + w_x dx² + w_y dy² - w_boundary × contact

Here dc is the distance to the segment's mean features, and (dx, dy) the offset from its centroid.
*Contact* is the weighted number of the pixel's eight neighbours that are in the segment, so more
contact means a shorter boundary. No move may disconnect a segment or make it too small. After a
move, the means of both segments are updated and the neighbours are queued again.

A *neighbour mask* has a bit for each of the eight neighbours, clockwise from the one above.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..runtime.bits import differences, lowest_bit, neighbours_with
from ..runtime.jit import inline, kernel
from ..runtime.lanes import WIDTH, address_of, load_one
from .distances.metric import Metric, square_between

# A sweep ends after this many visits per initial boundary pixel; chosen empirically.
_VISITS = 3

_FROZEN = 2  # in ``queued``: a pixel that may not move. Others are queued (1) or not (0).
# Columns of the totals: a segment's pixel count, and the sums of its positions and features.
COUNT, X, Y, VALUES = range(4)
_SIDES = 0b01010101  # mask of the four neighbours that share an edge with the pixel
_DOWN, _ACROSS = np.array([[-1, -1, 0, 1, 1, 1, 0, -1], [0, 1, 1, 1, 0, -1, -1, -1]], np.int64)
_f, u = np.float32, np.uintp


def _stays_connected(mask: int) -> bool:
    """Return whether a segment stays 4-connected if it loses a pixel with this neighbour mask.

    It does if the pixel's edge neighbours in the segment form one group within the 3 × 3 window.
    """
    has = [mask >> bit % 8 & 1 for bit in range(9)]
    return sum(has[side] and not (has[side + 1] and has[side + 2]) for side in (0, 2, 4, 6)) == 1


_REMOVABLE = np.array([_stays_connected(own) for own in range(256)])
# Corner neighbours count less, so that a slanted boundary costs about its true length.
_CONTACT = np.array(
    [sum((own >> bit & 1) / math.sqrt(1 + bit % 2) for bit in range(8)) for own in range(256)], _f
)


class MoveWeights(NamedTuple):
    """The weights of the energy's terms, and the minimum size of a segment in pixels."""

    colour: float
    x: float
    y: float
    boundary: float
    min_size: float


def move_pixels(
    rows: np.ndarray,
    values: np.ndarray,
    top: int,
    first: int,
    totals: np.ndarray,
    weights: MoveWeights,
    metric: Metric,
    pinned: tuple[np.ndarray, np.ndarray] | None,
) -> np.ndarray:
    """Move the boundary pixels of one strip, and return its new labels (rows, columns).

    ``values`` holds the strip's features (rows, bands, columns), and begins at raster row ``top``.
    ``rows`` holds its labels, 0 where missing, plus the rows above and below where they exist.
    ``totals`` has a row for each label from ``first`` on, and is updated in place. The ``pinned``
    pixels, given as raster (rows, columns), keep their labels.
    """
    height, bands, width = values.shape
    shape, size = (height + 2, width + 2), (height + 2) * (width + 2)
    labels, queued = np.empty(size + 1, np.int32), np.zeros(size, np.uint8)
    framed, states = labels[:size].reshape(shape), queued.reshape(shape)
    framed[0] = framed[-1] = framed[:, 0] = framed[:, -1] = 0
    framed[int(top == 0) :][: len(rows), 1:-1] = rows
    states[0] = states[-1] = states[:, 0] = states[:, -1] = _FROZEN
    if pinned is not None:
        states[pinned[0] - top + 1, pinned[1] + 1] = _FROZEN
    queue = np.empty(1 << (size - 1).bit_length(), np.int32)
    _move_pixels(
        labels,
        np.ascontiguousarray(values),
        top,
        first,
        totals,
        (totals / totals[:, :1]).astype(np.float32),
        weights,
        metric,
        queue,
        _queue_boundaries(labels, height, width, queue, queued),
        queued,
        np.empty(bands, np.float32),
        metric.workspace(bands),
    )
    return framed[1:-1, 1:-1]


@kernel
def _queue_boundaries(
    labels: np.ndarray, height: int, width: int, queue: np.ndarray, queued: np.ndarray
) -> int:
    """Queue the pixels that have a 4-neighbour with another label, and return their number.

    ``labels`` and ``queued`` are flattened, and have a frame of one pixel around the strip.
    """
    pitch, tail = width + 2, 0
    for row in range(1, height + 1):
        for left in range(0, width, WIDTH):
            start, bits = row * pitch + 1 + left, 0
            for step in (-pitch, -1, 1, pitch):
                bits |= differences(labels, start, start + step, width - left)
            while bits:
                index = u(start + lowest_bit(bits))
                queue[u(tail)] = index
                tail += queued[index] == 0
                queued[index] |= 1
                bits &= bits - 1
    return tail


@kernel
def _move_pixels(
    labels: np.ndarray,
    values: np.ndarray,
    top: int,
    first: int,
    totals: np.ndarray,
    means: np.ndarray,
    weights: MoveWeights,
    metric: Metric,
    queue: np.ndarray,
    tail: int,
    queued: np.ndarray,
    pixel: np.ndarray,
    work: np.ndarray,
) -> None:
    """Work through ``queue``, a ring buffer of indices into ``labels`` with ``tail`` entries."""
    _, bands, width = values.shape
    pitch, wrap = width + 2, len(queue) - 1
    around = (-pitch, 1, pitch, -1)
    for head in range(_VISITS * tail):
        if head == tail:
            break
        index = queue[u(head & wrap)]
        queued[u(index)] = 0
        own, address = labels[u(index)], address_of(labels, index)
        mask = neighbours_with(address, pitch, own)
        if own == 0 or not _REMOVABLE[u(mask)] or totals[u(own - first), COUNT] <= weights.min_size:
            continue
        row = np.intp(np.uint32(index) // np.uint32(pitch)) - 1
        column = index - (row + 1) * pitch - 1
        for band in range(bands):
            pixel[band] = load_one(address_of(values, (row * bands + band) * width + column))
        x, y = column + 0.5, top + row + 0.5
        best, untried = own, _SIDES & ~mask & ~neighbours_with(address, pitch, 0)
        lowest = _energy(pixel, x, y, mask, means, own - first, weights, metric, work)
        # Skip if no other segment could win, even at distance 0 and with all the other neighbours.
        # The processor cannot predict this branch, so it only pays for slow distances.
        if not metric.euclidean and lowest <= -weights.boundary * _CONTACT[u(255 - mask)]:
            continue
        while untried:
            side = u(lowest_bit(untried))
            other = labels[u(index + _DOWN[side] * pitch + _ACROSS[side])]
            mask = neighbours_with(address, pitch, other)
            untried &= ~mask
            energy = _energy(pixel, x, y, mask, means, other - first, weights, metric, work)
            if energy < lowest:
                best, lowest = other, energy
        if best != own:
            labels[u(index)] = best
            _update_totals(pixel, x, y, -1.0, totals, means, own - first)
            _update_totals(pixel, x, y, 1.0, totals, means, best - first)
            for step in around:
                neighbour = u(index + step)
                wanted = (not queued[neighbour]) & (labels[neighbour] != best)
                queue[u(tail & wrap)] = neighbour
                queued[neighbour] |= wanted
                tail += wanted


@inline
def _energy(
    pixel: np.ndarray,
    x: float,
    y: float,
    mask: int,
    means: np.ndarray,
    slot: int,
    weights: MoveWeights,
    metric: Metric,
    work: np.ndarray,
) -> float:
    """Return the energy of a pixel as a member of the segment in row ``slot`` of ``means``."""
    mean = address_of(means, slot * means.shape[1] + VALUES)
    colour = square_between(metric, address_of(pixel, 0), mean, len(pixel), work)
    dx, dy = x - means[u(slot), X], y - means[u(slot), Y]
    position = weights.x * dx * dx + weights.y * dy * dy
    return weights.colour * colour + position - weights.boundary * _CONTACT[u(mask)]


@inline
def _update_totals(
    pixel: np.ndarray,
    x: float,
    y: float,
    sign: float,
    totals: np.ndarray,
    means: np.ndarray,
    slot: int,
) -> None:
    """Add a pixel to a segment (``sign`` 1) or remove it (-1), and update the segment's means."""
    row = u(slot)
    totals[row, COUNT] += sign
    share = 1 / totals[row, COUNT]
    totals[row, X] += sign * x
    totals[row, Y] += sign * y
    means[row, X], means[row, Y] = totals[row, X] * share, totals[row, Y] * share
    for band in range(len(pixel)):
        totals[row, VALUES + band] += sign * load_one(address_of(pixel, band))
        means[row, VALUES + band] = totals[row, VALUES + band] * share
