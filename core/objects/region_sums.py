"""This module sums the shape, colour and texture of each segment over its pixels.

The sums fill the region table (see ``columns``), from which the boundary model computes features.
"""

from __future__ import annotations

import math

import numpy as np

from ..runtime.jit import kernel
from . import columns


@kernel
def sum_regions(
    labels: np.ndarray,
    slots: np.ndarray,
    channels: np.ndarray,
    first: int,
    top: int,
    spacing: float,
    sums: np.ndarray,
) -> None:
    """Add each pixel of a strip to row ``slots[label]`` of ``sums``. Label 0 is skipped.

    ``labels`` is (rows, columns). ``channels`` is (rows, channels, columns) with the brightness
    first, and may have more rows. The first row of the labels is row ``first`` of ``channels``, and
    row ``top`` of the raster.

    Coordinates are divided by ``spacing``, the superpixel width in pixels, but areas stay in
    pixels. The texture is the brightness gradient inside the segment. It is sampled at steps of a
    sixteenth of the spacing.
    """
    height, width = labels.shape
    step = max(round(spacing / 16), 1)
    for row in range(height):
        y, below = (top + row) / spacing, row + step if row + step < height else max(row - step, 0)
        stop, downwards = 0, 1 if below > row else -1
        while stop < width:
            start, label = stop, labels[row, stop]
            while stop < width and labels[row, stop] == label:
                stop += 1
            if label <= 0:
                continue
            slot, length, x = slots[label], stop - start, (start + stop - 1) / 2 / spacing
            sums[slot, columns.AREA] += length
            sums[slot, columns.X] += length * x
            sums[slot, columns.Y] += length * y
            sums[slot, columns.XX] += length * (x * x + length * length / 12 / spacing**2)
            sums[slot, columns.XY] += length * x * y
            sums[slot, columns.YY] += length * (y * y + 1 / 12 / spacing**2)
            for channel in range(channels.shape[1]):
                total = squares = 0.0
                for column in range(np.uintp(start), np.uintp(stop)):
                    value = np.float64(channels[first + row, channel, column])
                    total += value
                    squares += value * value
                sums[slot, columns.CHANNELS + channel] += total
                sums[slot, columns.COLOUR_SQUARES if channel else columns.BRIGHT_SQUARES] += squares
            texture = cos = sin = 0.0
            count = 0
            for column in range(start + row % step, stop - step, step):
                if labels[below, column] == label:
                    value = np.float64(channels[first + row, 0, column])
                    across = channels[first + row, 0, column + step] - value
                    down = downwards * (channels[first + below, 0, column] - value)
                    size = math.sqrt(across * across + down * down) + 1e-9
                    texture, count = texture + size, count + 1
                    cos += (across * across - down * down) / size
                    sin += 2 * across * down / size
            weight = length / max(count, 1)
            sums[slot, columns.TEXTURE] += weight * texture
            sums[slot, columns.TEXTURE_COS] += weight * cos
            sums[slot, columns.TEXTURE_SIN] += weight * sin
