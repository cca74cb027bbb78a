"""Moving boundary pixels between neighbouring segments, from coarse blocks down to pixels.

The idea is that of ETPS (Yao, Boben, Fidler and Urtasun 2015). A pixel changes sides if that lowers
(dc / m)² + POSITION (ds / S)² + BOUNDARY × boundary length, and leaves its segment connected.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..runtime import Job, Span, Store
from ..runtime.jit import inline, kernel
from ..runtime.lanes import address_of
from .distances.calling import Metric, square_between
from .features import Features
from .seeds import Seeds

_POSITION = 0.06
# Beyond a spacing of 40 pixels it grows with the spacing's root, or noise would fray the outlines.
_BOUNDARY = 0.15
# How often a boundary pixel is looked at in a round, on average and at most.
_VISITS = 3

_NEVER = 2  # in place of being queued (1) or not (0)
_COUNT, _X, _Y, _VALUES = range(4)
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


class _Weights(NamedTuple):
    colour: float
    x: float
    y: float
    boundary: float
    min_size: float


def refine(
    labels: Store,
    count: int,
    levels: list[Features],
    spacing: float,
    compactness: float,
    min_size: float,
    metric: Metric,
    job: Job,
    pinned: Seeds | None = None,
) -> Store:
    """Refine ``labels``, which lie on the last of ``levels``, down to the first.

    Each level has half the resolution of the one before, and is taken off the list when it is done.
    The pixels of ``pinned`` seeds, which need a single level, keep their labels.
    """
    aspect = levels[0].grid.aspect
    totals = _totals(labels, count, levels[-1], job)
    steps = len(levels)
    while True:
        block, features = 2 ** (len(levels) - 1), levels.pop()
        position = _POSITION * (block / spacing) ** 2
        boundary = _BOUNDARY * math.sqrt(max(spacing / 40, 1)) / block
        least = max(min_size / block**2, 1.0)
        weights = _Weights(compactness**-2, position * aspect, position / aspect, boundary, least)
        # The first level has the most to move.
        rounds = 2 if len(levels) == steps - 1 and levels else 1
        spans = features.strips()
        for _ in range(rounds):
            # Every other strip, so that no two threads move pixels that touch.
            for alternate in (spans[::2], spans[1::2]):
                with job.step(0.5 / rounds / steps):
                    _sweep(labels, features, alternate, totals, weights, metric, pinned, job)
        if not levels:
            return labels
        with job.step(0):
            labels = _doubled(labels, levels[-1], job)
        totals[:, _X:_VALUES] *= 2
        totals *= 4


def _totals(labels: Store, count: int, features: Features, job: Job) -> np.ndarray:
    """For each label from 0: its pixels, and the sums of their positions and features."""

    def add_up(span: Span) -> tuple[int, np.ndarray]:
        rows = labels.read(*span)
        first, last = _label_range(rows)
        part = np.zeros((last + 1 - first, _VALUES + features.bands))
        _add_up(rows, np.ascontiguousarray(features.read(*span, None)), span[0], first, part)
        return first, part

    totals = np.zeros((count + 1, _VALUES + features.bands))
    totals[0, _COUNT] = 1
    with job.step(0):
        for first, part in job.map(add_up, features.strips()):
            totals[first : first + len(part)] += part
    return totals


def _label_range(rows: np.ndarray) -> tuple[int, int]:
    first, last = int(rows.min()), int(rows.max())
    return first or int(np.where(rows > 0, rows, last).min()), last


def _sweep(
    labels: Store,
    features: Features,
    spans: list[Span],
    totals: np.ndarray,
    weights: _Weights,
    metric: Metric,
    pinned: Seeds | None,
    job: Job,
) -> None:
    width = labels.shape[1]

    def sweep(span: Span) -> tuple[int, np.ndarray]:
        top, bottom = span
        framed = np.zeros((bottom - top + 2, width + 2), np.int32)
        rows = labels.read(max(top - 1, 0), bottom + 1)
        framed[int(top == 0) :][: len(rows), 1:-1] = rows
        first, last = _label_range(rows)
        queued = np.zeros(framed.shape, np.uint8)
        if pinned is not None:
            inside = pinned.within(span)
            queued[pinned.rows[inside] - top + 1, pinned.columns[inside] + 1] = _NEVER
        own = totals[first : last + 1].copy()
        _move_pixels(
            framed,
            np.ascontiguousarray(features.read(top, bottom, None)),
            top,
            first,
            own,
            (own / own[:, :1]).astype(np.float32),
            weights,
            metric,
            np.empty(1 << (framed.size - 1).bit_length(), np.int32),
            queued.ravel(),
            np.empty(features.bands, np.float32),
            metric.workspace(features.bands),
        )
        labels.write(top, framed[1:-1, 1:-1])
        return first, own - totals[first : last + 1]

    # Collected first: every strip must start from the same totals, whichever thread is faster.
    for first, change in list(job.map(sweep, spans)):
        totals[first : first + len(change)] += change
    emptied = totals[:, _COUNT] < 1
    totals[emptied, _COUNT] = 1


def _doubled(labels: Store, features: Features, job: Job) -> Store:
    doubled = job.store((features.grid.height, features.grid.width), np.int32)

    def double(span: Span) -> None:
        with doubled.editing(*span, keep=False) as fine:
            _double(labels.read(span[0] // 2, (span[1] + 1) // 2), fine)
            if features.valid is not None:
                fine *= features.valid.read(*span)

    job.run(double, features.strips())
    return doubled


@kernel
def _double(coarse: np.ndarray, fine: np.ndarray) -> None:
    for row in range(len(fine)):
        source, target = coarse[row // 2], fine[row]
        for i in range(len(target) // 2):
            target[2 * i] = target[2 * i + 1] = source[i]
        target[-1] = source[-1]


@kernel
def _add_up(
    labels: np.ndarray, values: np.ndarray, top: int, first: int, totals: np.ndarray
) -> None:
    for row in range(labels.shape[0]):
        for column in range(labels.shape[1]):
            if labels[row, column]:
                slot = u(labels[row, column] - first)
                totals[slot, _COUNT] += 1
                totals[slot, _X] += column + 0.5
                totals[slot, _Y] += top + row + 0.5
                for band in range(values.shape[1]):
                    totals[slot, _VALUES + band] += values[row, band, column]


@kernel
def _move_pixels(
    framed: np.ndarray,
    values: np.ndarray,
    top: int,
    first: int,
    totals: np.ndarray,
    means: np.ndarray,
    weights: _Weights,
    metric: Metric,
    queue: np.ndarray,
    queued: np.ndarray,
    pixel: np.ndarray,
    work: np.ndarray,
) -> None:
    """``totals`` and ``means`` begin at label ``first``. The frame around the labels stays."""
    rows, bands, width = values.shape
    labels, pitch, ring = framed.reshape(framed.size), width + 2, len(queue) - 1
    around = (-pitch, 1 - pitch, 1, pitch + 1, pitch, pitch - 1, -1, -pitch - 1)
    tail = 0
    for row in range(1, rows + 1):
        above, line, below = framed[row - 1, 1:], framed[row], framed[row + 1, 1:]
        marks = queued[row * pitch + 1 :]
        for x in range(width):
            own = line[x + 1]
            marks[x] |= (
                (own != above[x]) | (own != below[x]) | (own != line[x]) | (own != line[x + 2])
            )
        for x in range(width):
            queue[u(tail)] = row * pitch + 1 + x
            tail += marks[x] == 1
        queued[row * pitch], queued[row * pitch + pitch - 1] = _NEVER, _NEVER
    for x in range(pitch):
        queued[x], queued[(rows + 1) * pitch + x] = _NEVER, _NEVER
    for head in range(_VISITS * tail):
        if head == tail:
            break
        place = queue[u(head & ring)]
        queued[u(place)] = 0
        own = labels[u(place)]
        kin = _neighbours_with(labels, place, around, own)
        if own == 0 or not _REMOVABLE[kin] or totals[u(own - first), _COUNT] <= weights.min_size:
            continue
        row = np.intp(np.uint32(place) // np.uint32(pitch)) - 1
        column = place - (row + 1) * pitch - 1
        for band in range(bands):
            pixel[band] = values[u(row), band, u(column)]
        x, y = column + 0.5, top + row + 0.5
        best, tried = own, kin
        lowest = _energy(pixel, x, y, kin, means, own - first, weights, metric, work)
        # No other segment can win if it would lose even with this very colour and all the rest.
        if lowest <= -weights.boundary * _CONTACT[u(255 - kin)]:
            continue
        for side in (0, 2, 4, 6):
            other = labels[u(place + around[side])]
            if other and not tried >> side & 1:
                kin = _neighbours_with(labels, place, around, other)
                tried |= kin
                energy = _energy(pixel, x, y, kin, means, other - first, weights, metric, work)
                if energy < lowest:
                    best, lowest = other, energy
        if best != own:
            labels[u(place)] = best
            _count(pixel, x, y, -1.0, totals, means, own - first)
            _count(pixel, x, y, 1.0, totals, means, best - first)
            for side in (0, 2, 4, 6):
                neighbour = u(place + around[side])
                wanted = (not queued[neighbour]) & (labels[neighbour] != best)
                queue[u(tail & ring)] = neighbour
                queued[neighbour] |= wanted
                tail += wanted


@inline
def _neighbours_with(labels: np.ndarray, place: int, around: tuple[int, ...], label: int) -> int:
    bits = 0
    for bit in range(8):
        bits |= (labels[u(place + around[bit])] == label) << bit
    return bits


@inline
def _energy(
    pixel: np.ndarray,
    x: float,
    y: float,
    kin: int,
    means: np.ndarray,
    slot: int,
    weights: _Weights,
    metric: Metric,
    work: np.ndarray,
) -> float:
    mean = address_of(means, slot * means.shape[1] + _VALUES)
    colour = square_between(metric, address_of(pixel, 0), mean, len(pixel), work)
    dx, dy = x - means[u(slot), _X], y - means[u(slot), _Y]
    position = weights.x * dx * dx + weights.y * dy * dy
    return weights.colour * colour + position - weights.boundary * _CONTACT[u(kin)]


@inline
def _count(
    pixel: np.ndarray,
    x: float,
    y: float,
    sign: float,
    totals: np.ndarray,
    means: np.ndarray,
    slot: int,
) -> None:
    row = u(slot)
    totals[row, _COUNT] += sign
    share = 1 / totals[row, _COUNT]
    totals[row, _X] += sign * x
    totals[row, _Y] += sign * y
    means[row, _X], means[row, _Y] = totals[row, _X] * share, totals[row, _Y] * share
    for band in range(len(pixel)):
        totals[row, _VALUES + band] += sign * pixel[band]
        means[row, _VALUES + band] = totals[row, _VALUES + band] * share
