"""The shape, tone and texture of segments, as sums."""

from __future__ import annotations

import math

import numpy as np

from ..runtime.jit import kernel
from . import columns


@kernel
def sum_regions(
    labels: np.ndarray,
    slots: np.ndarray,
    tones: np.ndarray,
    first: int,
    top: int,
    spacing: float,
    sums: np.ndarray,
) -> None:
    """Add each pixel to the row ``slots[label]``, in pixels but for its place.

    The labels' first row is row ``first`` of ``tones``, and row ``top`` of the raster. The grain is
    the gradient of brightness inside a segment.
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
            for tone in range(tones.shape[1]):
                total = squares = 0.0
                for column in range(np.uintp(start), np.uintp(stop)):
                    value = np.float64(tones[first + row, tone, column])
                    total += value
                    squares += value * value
                sums[slot, columns.CHANNELS + tone] += total
                sums[slot, columns.COLOUR_SQUARES if tone else columns.BRIGHT_SQUARES] += squares
            grain = cos = sin = 0.0
            count = 0
            for column in range(start + row % step, stop - step, step):
                if labels[below, column] == label:
                    value = np.float64(tones[first + row, 0, column])
                    across = tones[first + row, 0, column + step] - value
                    down = downwards * (tones[first + below, 0, column] - value)
                    size = math.sqrt(across * across + down * down) + 1e-9
                    grain, count = grain + size, count + 1
                    cos += (across * across - down * down) / size
                    sin += 2 * across * down / size
            weight = length / max(count, 1)
            sums[slot, columns.TEXTURE] += weight * grain
            sums[slot, columns.TEXTURE_COS] += weight * cos
            sums[slot, columns.TEXTURE_SIN] += weight * sin
