"""What lies around a place, at several distances, from ever coarser copies of a raster."""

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
_RADIUS = 4
_MAX_CHANNELS = 8
_SIMILARITY_SCALE = 0.35  # standard deviations of the image


class Surroundings(NamedTuple):
    """Each has a row for a place, and a column for each channel and then one for texture."""

    plain: np.ndarray  # the Gaussian mean
    alike: np.ndarray  # the same, of the blocks that resemble the place
    lowest: np.ndarray  # one column: the first channel's lowest block


class ContextPyramid:
    """Many bands are averaged into a few channels, each of some neighbouring ``groups``."""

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
        """From bands along the second axis."""
        if len(self.groups) == values.shape[1]:
            return values
        return np.stack([values[:, group].mean(axis=1) for group in self.groups], axis=1)

    def around(self, places: np.ndarray, own: np.ndarray) -> list[Surroundings]:
        """One for each of ``BLOCKS``, at (column, row) ``places`` whose channels are ``own``."""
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
    """Sums of each channel, of the gradient and of the valid pixels."""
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
    height, channels, width = len(sums), len(weights), sums.shape[2]
    nearness = np.empty(2 * _RADIUS + 1)
    for place in range(len(places)):
        x, y = places[place, 0], places[place, 1]
        left, right = max(int(x) - _RADIUS, 0), min(int(x) + _RADIUS + 1, width)
        for column in range(left, right):
            nearness[column - left] = np.exp(-((column + 0.5 - x) ** 2) / (2 * SIGMA**2))
        plain, alike, low = 0.0, 0.0, np.inf
        for row in range(max(int(y) - _RADIUS, 0), min(int(y) + _RADIUS + 1, height)):
            upright = np.exp(-((row + 0.5 - y) ** 2) / (2 * SIGMA**2))
            for column in range(left, right):
                size, apart = sums[row, channels + 1, column], 0.0
                if not size:
                    continue
                each = 1 / size
                for channel in range(channels):
                    difference = sums[row, channel, column] * each - own[place, channel]
                    apart += (difference * weights[channel]) ** 2
                near = upright * nearness[column - left]
                like = near / (1 + apart / (channels * _SIMILARITY_SCALE**2)) ** 3
                plain, alike = plain + near * size, alike + like * size
                low = min(low, sums[row, 0, column] * each)
                for channel in range(channels + 1):
                    means[0, place, channel] += near * sums[row, channel, column]
                    means[1, place, channel] += like * sums[row, channel, column]
        for channel in range(channels + 1):
            means[0, place, channel] /= plain
            means[1, place, channel] /= alike
        lowest[place] = low
