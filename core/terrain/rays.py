"""Interpolating a void cell from the first known cell in each direction."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..runtime.jit import inline, kernel

_RAYS = 32
_DISAGREEMENT = 1.0  # metres between opposite cells that halve their weight
_UNPAIRED = 0.2  # the weight of a cell with none opposite
_MAX_SLOPE = 0.35  # below this gradient, opposite cells are taken to lie on one slope
_MIN_WALL = 1.5  # metres
_COLOUR_SCALE = 0.5  # the difference in appearance that halves the weight of another segment's cell
_TRIMMED = 0.2  # of the weight, at the low and at the high end
_HEIGHT, _WEIGHT, _DISTANCE, _SAME_LABEL = range(4)


class Rays(NamedTuple):
    """Ray i + n / 2 is opposite ray i."""

    offsets: np.ndarray  # (rays, steps, 2): rows and columns
    lengths: np.ndarray  # metres of one step


def make_rays(reach: int, pixel_size: tuple[float, float]) -> Rays:
    angles = np.arange(_RAYS) * 2 * math.pi / _RAYS
    steps = np.column_stack([np.sin(angles), np.cos(angles)])
    steps /= np.abs(steps).max(axis=1, keepdims=True)
    offsets = np.rint(steps[:, None] * np.arange(1, reach + 1)[:, None]).astype(np.intp)
    return Rays(offsets, np.hypot(*(steps * pixel_size[::-1]).T))


def interpolate(
    known: np.ndarray,
    cells: np.ndarray,
    labels: np.ndarray,
    features: np.ndarray,
    rays: Rays,
    fallback: bool,
) -> np.ndarray:
    """Heights for ``cells`` (n, 2), from cells with the same label.

    If there is none, ``fallback`` takes the others, the more the more alike they look. Cells that
    agree with the one opposite count most, which carries walls and ridges straight across a void.
    """
    heights = np.full(len(cells), np.nan, np.float32)
    _interpolate(known, cells, labels, features, rays, fallback, np.empty((4, _RAYS)), heights)
    return heights


@kernel
def _interpolate(
    known: np.ndarray,
    cells: np.ndarray,
    labels: np.ndarray,
    features: np.ndarray,
    rays: Rays,
    fallback: bool,
    hits: np.ndarray,
    heights: np.ndarray,
) -> None:
    for cell in range(len(cells)):
        own = _cast_rays(known, cells[cell, 0], cells[cell, 1], labels, features, rays, hits)
        if own or fallback:
            _weight_opposite_rays(hits)
            count = 0
            for ray in range(_RAYS):
                height, weight = hits[_HEIGHT, ray], hits[_WEIGHT, ray]
                if weight > 0 and (hits[_SAME_LABEL, ray] > 0 or not own):
                    slot = count
                    while slot and hits[_HEIGHT, slot - 1] > height:
                        hits[_HEIGHT, slot] = hits[_HEIGHT, slot - 1]
                        hits[_WEIGHT, slot] = hits[_WEIGHT, slot - 1]
                        slot -= 1
                    hits[_HEIGHT, slot], hits[_WEIGHT, slot] = height, weight
                    count += 1
            if count:
                heights[cell] = _trimmed_mean(hits, count)


@inline
def _cast_rays(
    known: np.ndarray,
    row: int,
    column: int,
    labels: np.ndarray,
    features: np.ndarray,
    rays: Rays,
    hits: np.ndarray,
) -> bool:
    """Follow each ray to a known cell, and tell whether any has the same label."""
    u, offsets, found = np.uintp, rays.offsets, False
    for ray in range(_RAYS):
        hits[_WEIGHT, ray] = 0
        for step in range(offsets.shape[1]):
            y, x = u(row + offsets[ray, step, 0]), u(column + offsets[ray, step, 1])
            if y >= u(known.shape[0]) or x >= u(known.shape[1]):
                break
            if known[y, x] == known[y, x]:
                distance = (step + 1) * rays.lengths[ray]
                own, unlike = labels[y, x] == labels[row, column], 0.0
                for band in range(0 if own else features.shape[1]):
                    difference = (
                        features[row, band, column] - features[y, band, x]
                    ) / _COLOUR_SCALE
                    unlike += difference * difference if difference == difference else 1.0
                hits[_HEIGHT, ray], hits[_DISTANCE, ray] = known[y, x], distance
                hits[_WEIGHT, ray], hits[_SAME_LABEL, ray] = (
                    1 / (distance * distance * (1 + unlike)),
                    own,
                )
                found |= own
                break
    return found


@inline
def _weight_opposite_rays(hits: np.ndarray) -> None:
    for ray in range(_RAYS // 2):
        other, trust = ray + _RAYS // 2, _UNPAIRED
        if hits[_WEIGHT, ray] > 0 and hits[_WEIGHT, other] > 0:
            rise = hits[_HEIGHT, other] - hits[_HEIGHT, ray]
            run = hits[_DISTANCE, other] + hits[_DISTANCE, ray]
            trust = 1 / (1 + abs(rise) / _DISAGREEMENT)
            no_wall = hits[_SAME_LABEL, ray] == hits[_SAME_LABEL, other] or abs(rise) < _MIN_WALL
            if no_wall and abs(rise) < _MAX_SLOPE * run:
                hits[_HEIGHT, ray] += rise * hits[_DISTANCE, ray] / run
                hits[_HEIGHT, other] = hits[_HEIGHT, ray]
        hits[_WEIGHT, ray] *= trust
        hits[_WEIGHT, other] *= trust


@inline
def _trimmed_mean(hits: np.ndarray, count: int) -> float:
    """Of the first hits, which are sorted: a few from beyond a wall do not pull it."""
    total, passed, mean = 0.0, 0.0, 0.0
    for hit in range(count):
        total += hits[_WEIGHT, hit]
    for hit in range(count):
        before, passed = passed, passed + hits[_WEIGHT, hit] / total
        mean += max(min(passed, 1 - _TRIMMED) - max(before, _TRIMMED), 0.0) * hits[_HEIGHT, hit]
    return mean / (1 - 2 * _TRIMMED)
