"""Refinement's hot loop, which takes the boundary pixels of a strip one by one."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..runtime.bits import differences, lowest_bit, neighbours_with
from ..runtime.jit import inline, kernel
from ..runtime.lanes import WIDTH, address_of, load_one
from .distances.metric import Metric, square_between

# How often a boundary pixel is looked at in a round, on average and at most.
_VISITS = 3

_FROZEN = 2  # in place of being queued (1) or not (0)
# Columns of the totals: a segment's pixels, and the sums of their positions and features.
COUNT, X, Y, VALUES = range(4)
_SIDES = 0b01010101  # the neighbours that share an edge
_DOWN, _ACROSS = np.array([[-1, -1, 0, 1, 1, 1, 0, -1], [0, 1, 1, 1, 0, -1, -1, -1]], np.int64)
_f, u = np.float32, np.uintp


def _stays_connected(own: int) -> bool:
    """Whether the ``own`` neighbours (bits, clockwise from above) hang together."""
    has = [own >> bit % 8 & 1 for bit in range(9)]
    return sum(has[side] and not (has[side + 1] and has[side + 2]) for side in (0, 2, 4, 6)) == 1


_REMOVABLE = np.array([_stays_connected(own) for own in range(256)])
# Corner neighbours count less, so that a slanted boundary costs about its true length.
_CONTACT = np.array(
    [sum((own >> bit & 1) / math.sqrt(1 + bit % 2) for bit in range(8)) for own in range(256)], _f
)


class EnergyWeights(NamedTuple):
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
    weights: EnergyWeights,
    metric: Metric,
    pinned: tuple[np.ndarray, np.ndarray] | None,
) -> np.ndarray:
    """The new labels of the strip whose ``values`` begin at row ``top``.

    ``rows`` has its labels, and the rows above and below where there are any. ``totals`` begin at
    label ``first``, and are kept up to date. The ``pinned`` (rows, columns) do not move.
    """
    height, bands, width = values.shape
    shape, size = (height + 2, width + 2), (height + 2) * (width + 2)
    labels, queued = np.empty(size + 1, np.int32), np.zeros(size, np.uint8)
    framed, marks = labels[:size].reshape(shape), queued.reshape(shape)
    framed[0] = framed[-1] = framed[:, 0] = framed[:, -1] = 0
    framed[int(top == 0) :][: len(rows), 1:-1] = rows
    marks[0] = marks[-1] = marks[:, 0] = marks[:, -1] = _FROZEN
    if pinned is not None:
        marks[pinned[0] - top + 1, pinned[1] + 1] = _FROZEN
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
    pitch, tail = width + 2, 0
    for row in range(1, height + 1):
        for left in range(0, width, WIDTH):
            start, bits = row * pitch + 1 + left, 0
            for step in (-pitch, -1, 1, pitch):
                bits |= differences(labels, start, start + step, width - left)
            while bits:
                place = u(start + lowest_bit(bits))
                queue[u(tail)] = place
                tail += queued[place] == 0
                queued[place] |= 1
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
    weights: EnergyWeights,
    metric: Metric,
    queue: np.ndarray,
    tail: int,
    queued: np.ndarray,
    pixel: np.ndarray,
    work: np.ndarray,
) -> None:
    _, bands, width = values.shape
    pitch, ring = width + 2, len(queue) - 1
    around = (-pitch, 1, pitch, -1)
    for head in range(_VISITS * tail):
        if head == tail:
            break
        place = queue[u(head & ring)]
        queued[u(place)] = 0
        own, address = labels[u(place)], address_of(labels, place)
        kin = neighbours_with(address, pitch, own)
        if own == 0 or not _REMOVABLE[u(kin)] or totals[u(own - first), COUNT] <= weights.min_size:
            continue
        row = np.intp(np.uint32(place) // np.uint32(pitch)) - 1
        column = place - (row + 1) * pitch - 1
        for band in range(bands):
            pixel[band] = load_one(address_of(values, (row * bands + band) * width + column))
        x, y = column + 0.5, top + row + 0.5
        best, untried = own, _SIDES & ~kin & ~neighbours_with(address, pitch, 0)
        lowest = _energy(pixel, x, y, kin, means, own - first, weights, metric, work)
        # No other segment can win if it would lose even with this very colour and all the rest.
        # That test cannot be predicted, so it only pays where distances are slow.
        if not metric.euclidean and lowest <= -weights.boundary * _CONTACT[u(255 - kin)]:
            continue
        while untried:
            side = u(lowest_bit(untried))
            other = labels[u(place + _DOWN[side] * pitch + _ACROSS[side])]
            kin = neighbours_with(address, pitch, other)
            untried &= ~kin
            energy = _energy(pixel, x, y, kin, means, other - first, weights, metric, work)
            if energy < lowest:
                best, lowest = other, energy
        if best != own:
            labels[u(place)] = best
            _update_totals(pixel, x, y, -1.0, totals, means, own - first)
            _update_totals(pixel, x, y, 1.0, totals, means, best - first)
            for step in around:
                neighbour = u(place + step)
                wanted = (not queued[neighbour]) & (labels[neighbour] != best)
                queue[u(tail & ring)] = neighbour
                queued[neighbour] |= wanted
                tail += wanted


@inline
def _energy(
    pixel: np.ndarray,
    x: float,
    y: float,
    kin: int,
    means: np.ndarray,
    slot: int,
    weights: EnergyWeights,
    metric: Metric,
    work: np.ndarray,
) -> float:
    mean = address_of(means, slot * means.shape[1] + VALUES)
    colour = square_between(metric, address_of(pixel, 0), mean, len(pixel), work)
    dx, dy = x - means[u(slot), X], y - means[u(slot), Y]
    position = weights.x * dx * dx + weights.y * dy * dy
    return weights.colour * colour + position - weights.boundary * _CONTACT[u(kin)]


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
    row = u(slot)
    totals[row, COUNT] += sign
    share = 1 / totals[row, COUNT]
    totals[row, X] += sign * x
    totals[row, Y] += sign * y
    means[row, X], means[row, Y] = totals[row, X] * share, totals[row, Y] * share
    for band in range(len(pixel)):
        totals[row, VALUES + band] += sign * load_one(address_of(pixel, band))
        means[row, VALUES + band] = totals[row, VALUES + band] * share
