"""This module measures the surroundings of segments at four distances, as features to classify.

The raster is summed into a pyramid of square blocks of 4, 8, 16 and 32 pixels. At each level, the
surroundings of a point are a Gaussian-weighted mean of the 9 x 9 blocks around it. A second mean
also weights each block by its similarity to the segment, as a bilateral filter does, and so stays
mostly within the segment's own object. The constants were chosen empirically.
"""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import numpy as np

from ..raster.pixels import Pixels
from ..runtime import Job, Span, Store
from ..runtime.jit import kernel
from ..terrain.pyramid import reduce_blocks

BLOCKS = (4, 8, 16, 32)  # pixels
SIGMA = 2  # blocks
_RADIUS = 4  # blocks
_MAX_CHANNELS = 8  # more bands are averaged into so many groups
_SIMILARITY_SCALE = 0.35  # standard deviations; a block that differs by this weighs 1/8


class Surroundings(NamedTuple):
    """The surroundings of some points, at one level of the pyramid.

    plain: (points, channels + 1) The Gaussian mean of each channel, and then of the gradient.
    alike: The same, with the blocks also weighted by their similarity to the point's segment.
    lowest: (points,) The lowest block mean of the first channel.
    """

    plain: np.ndarray
    alike: np.ndarray
    lowest: np.ndarray


class ContextPyramid:
    """The block sums of a raster at each size in ``BLOCKS``.

    A channel is the mean of some consecutive bands, which ``groups`` lists. ``weights`` has the
    inverse of each channel's standard deviation. A level is (rows, channels + 2, columns): the sums
    of the channels, the sum of the gradient's magnitude, and the number of valid pixels.
    """

    def __init__(self, pixels: Pixels, job: Job) -> None:
        bands = len(pixels.bands)
        self.groups = np.array_split(np.arange(bands), min(bands, _MAX_CHANNELS))
        spread = self.channels(pixels.sample(job)).std(axis=0)
        self.weights = 1 / np.where(spread > 0, spread, 1)
        self._pixels = pixels
        self._levels: list[Store] = []
        for block in BLOCKS:
            grid = pixels.grid.coarser(block)
            level = job.store((grid.height, len(self.groups) + 2, grid.width), np.float32)
            finer = self._levels[-1] if self._levels else pixels.raw
            work = self._halve if self._levels else self._first_level
            with job.step(0.1 if self._levels else 0.7):
                job.run(partial(work, finer, level), finer.strips())
            self._levels.append(level)

    def channels(self, values: np.ndarray) -> np.ndarray:
        """Return the values with the bands of their second axis averaged into channels."""
        if len(self.groups) == values.shape[1]:
            return values
        return np.stack([values[:, group].mean(axis=1) for group in self.groups], axis=1)

    def around(self, places: np.ndarray, own: np.ndarray) -> list[Surroundings]:
        """Return the surroundings of some segments at each level.

        ``places`` (n, 2) has their centres as column and row, and ``own`` (n, channels) their
        means.
        """
        found, own = [], np.ascontiguousarray(own)
        for block, level in zip(BLOCKS, self._levels):
            at = places / block
            top = max(int(at[:, 1].min()) - _RADIUS, 0)
            sums = level.read(top, int(at[:, 1].max()) + _RADIUS + 1)
            means, lowest = np.zeros((2, len(at), len(self.groups) + 1)), np.zeros(len(at))
            _around(sums, at - (0, top), own, self.weights, means, lowest)
            found.append(Surroundings(means[0], means[1], lowest))
        return found

    def _first_level(self, _: Store, level: Store, span: Span) -> None:
        values = self.channels(self._pixels.values(span[0], span[1] + 1))
        sums = np.zeros((-((span[0] - span[1]) // BLOCKS[0]), *level.shape[1:]), np.float32)
        _add_blocks(values, span[1] - span[0], self.weights, sums)
        level.write(span[0] // BLOCKS[0], sums)

    def _halve(self, finer: Store, level: Store, span: Span) -> None:
        level.write(span[0] // 2, reduce_blocks(finer.read(*span), (2, 2), np.add))


@kernel
def _add_blocks(values: np.ndarray, rows: int, weights: np.ndarray, sums: np.ndarray) -> None:
    """Add the first ``rows`` rows of ``values`` to the block sums of the finest level."""
    height, channels, width = values.shape
    for row in range(rows):
        below, out = min(row + 1, height - 1), sums[row // BLOCKS[0]]
        for column in range(width):
            if np.isnan(values[row, 0, column]):
                continue
            beside, block, squares = min(column + 1, width - 1), column // BLOCKS[0], 0.0
            for channel in range(channels):
                value = values[row, channel, column]
                out[channel, block] += value
                across, down = values[row, channel, beside], values[below, channel, column]
                squares += ((across - value) ** 2 + (down - value) ** 2) * weights[channel] ** 2
            out[channels, block] += 0 if np.isnan(squares) else np.sqrt(squares)
            out[channels + 1, block] += 1


@kernel
def _around(
    sums: np.ndarray,
    places: np.ndarray,
    own: np.ndarray,
    weights: np.ndarray,
    means: np.ndarray,
    lowest: np.ndarray,
) -> None:
    """Fill ``means`` (plain, then alike) and ``lowest`` for ``places``, which are in blocks."""
    height, channels, width = len(sums), len(weights), sums.shape[2]
    column_weights = np.empty(2 * _RADIUS + 1)
    for place in range(len(places)):
        x, y = places[place, 0], places[place, 1]
        left, right = max(int(x) - _RADIUS, 0), min(int(x) + _RADIUS + 1, width)
        for column in range(left, right):
            column_weights[column - left] = np.exp(-((column + 0.5 - x) ** 2) / (2 * SIGMA**2))
        plain, alike, low = 0.0, 0.0, np.inf
        for row in range(max(int(y) - _RADIUS, 0), min(int(y) + _RADIUS + 1, height)):
            row_weight = np.exp(-((row + 0.5 - y) ** 2) / (2 * SIGMA**2))
            for column in range(left, right):
                size, squared = sums[row, channels + 1, column], 0.0
                if not size:
                    continue
                inverse = 1 / size
                for channel in range(channels):
                    difference = sums[row, channel, column] * inverse - own[place, channel]
                    squared += (difference * weights[channel]) ** 2
                near = row_weight * column_weights[column - left]
                similarity = near / (1 + squared / (channels * _SIMILARITY_SCALE**2)) ** 3
                plain, alike = plain + near * size, alike + similarity * size
                low = min(low, sums[row, 0, column] * inverse)
                for channel in range(channels + 1):
                    means[0, place, channel] += near * sums[row, channel, column]
                    means[1, place, channel] += similarity * sums[row, channel, column]
        for channel in range(channels + 1):
            means[0, place, channel] /= plain
            means[1, place, channel] /= alike
        lowest[place] = low
