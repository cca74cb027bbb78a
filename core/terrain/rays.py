"""Interpolate the void pixels of a surface model along rays, within superpixels of an image.

This is the inner step of ``voids.fill_voids``. From each void pixel, rays run in all directions to
the first known height, which is called a hit. The result is a trimmed, weighted mean of the hits in
the pixel's own superpixel. A hit's weight is its inverse squared distance, times its agreement with
the hit on the opposite ray. That continues walls and ridges straight across a void.

The kernels keep one pixel's hits in a (4, rays) table. The constants were chosen empirically.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..runtime.jit import inline, kernel

_RAYS = 32
_DISAGREEMENT = 1.0  # metres: the height difference that halves the weights of opposite hits
_UNPAIRED = 0.2  # the weight factor of a hit whose opposite ray has none
_MAX_SLOPE = 0.35  # below this gradient, opposite hits are taken to lie on one slope
_MIN_WALL = 1.5  # metres: a smaller step between superpixels is not a wall
_CONTRAST = 0.5  # the feature distance that halves the weight of another superpixel's hit
_TRIMMED = 0.2  # the share of the total weight that is left out at each end
_HEIGHT, _WEIGHT, _DISTANCE, _SAME_LABEL = range(4)  # the rows of ``hits``


class Rays(NamedTuple):
    """Hold the pixel offsets along each of n rays. Ray i + n / 2 is opposite ray i."""

    offsets: np.ndarray  # (rays, steps, 2): the row and column offset of each step
    lengths: np.ndarray  # (rays,): the length of one step in metres


def make_rays(reach: int, pixel_size: tuple[float, float]) -> Rays:
    """Return rays of ``reach`` steps in evenly spaced directions, for pixels of (x, y) metres."""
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
    """Return float32 heights for the void pixels ``cells``, an (n, 2) array of rows and columns.

    ``known`` (heights in metres, NaN in voids) and ``labels`` (superpixels) are (rows, columns).
    ``features`` is the image as (rows, bands, columns). If no ray ends in the same superpixel,
    ``fallback`` uses all rays, weighted by colour similarity. Without a usable hit the height is
    NaN.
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
    """Cast the rays of each pixel, sort the usable hits by height, and average them."""
    for cell in range(len(cells)):
        same = _cast_rays(known, cells[cell, 0], cells[cell, 1], labels, features, rays, hits)
        if same or fallback:
            _weight_opposite_rays(hits)
            count = 0
            for ray in range(_RAYS):
                height, weight = hits[_HEIGHT, ray], hits[_WEIGHT, ray]
                if weight > 0 and (hits[_SAME_LABEL, ray] > 0 or not same):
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
    """Fill ``hits`` for one pixel, and return whether any hit is in its superpixel.

    A ray without a hit gets the weight 0. Indices are unsigned, so one comparison also rejects
    negative ones.
    """
    u, offsets, found = np.uintp, rays.offsets, False
    for ray in range(_RAYS):
        hits[_WEIGHT, ray] = 0
        for step in range(offsets.shape[1]):
            y, x = u(row + offsets[ray, step, 0]), u(column + offsets[ray, step, 1])
            if y >= u(known.shape[0]) or x >= u(known.shape[1]):
                break
            if known[y, x] == known[y, x]:
                distance = (step + 1) * rays.lengths[ray]
                same, contrast = labels[y, x] == labels[row, column], 0.0
                for band in range(0 if same else features.shape[1]):
                    difference = (features[row, band, column] - features[y, band, x]) / _CONTRAST
                    contrast += difference * difference if difference == difference else 1.0
                hits[_HEIGHT, ray], hits[_DISTANCE, ray] = known[y, x], distance
                hits[_WEIGHT, ray] = 1 / (distance * distance * (1 + contrast))
                hits[_SAME_LABEL, ray] = same
                found |= same
                break
    return found


@inline
def _weight_opposite_rays(hits: np.ndarray) -> None:
    """Scale the weights of opposite hits by how well their heights agree.

    If the two lie on one gentle slope, both take the height of that slope at the void pixel.
    """
    for ray in range(_RAYS // 2):
        other, agreement = ray + _RAYS // 2, _UNPAIRED
        if hits[_WEIGHT, ray] > 0 and hits[_WEIGHT, other] > 0:
            rise = hits[_HEIGHT, other] - hits[_HEIGHT, ray]
            run = hits[_DISTANCE, other] + hits[_DISTANCE, ray]
            agreement = 1 / (1 + abs(rise) / _DISAGREEMENT)
            no_wall = hits[_SAME_LABEL, ray] == hits[_SAME_LABEL, other] or abs(rise) < _MIN_WALL
            if no_wall and abs(rise) < _MAX_SLOPE * run:
                hits[_HEIGHT, ray] += rise * hits[_DISTANCE, ray] / run
                hits[_HEIGHT, other] = hits[_HEIGHT, ray]
        hits[_WEIGHT, ray] *= agreement
        hits[_WEIGHT, other] *= agreement


@inline
def _trimmed_mean(hits: np.ndarray, count: int) -> float:
    """Return the weighted mean of the first ``count`` hits, which are sorted by height.

    Both tails are left out, so that a few hits from beyond a wall do not bias it.
    """
    total, cumulative, mean = 0.0, 0.0, 0.0
    for hit in range(count):
        total += hits[_WEIGHT, hit]
    for hit in range(count):
        before, cumulative = cumulative, cumulative + hits[_WEIGHT, hit] / total
        mean += max(min(cumulative, 1 - _TRIMMED) - max(before, _TRIMMED), 0.0) * hits[_HEIGHT, hit]
    return mean / (1 - 2 * _TRIMMED)
