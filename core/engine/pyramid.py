"""This module builds the levels of the image pyramid on which superpixels are refined."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..raster.pixels import take
from ..runtime import Job, Span
from ..runtime.jit import kernel
from .features import Features


def halve_resolution(features: Features, job: Job) -> Features:
    """Return the features at half the resolution: the mean of the valid pixels of each 2 × 2 block.

    A block is missing only if all its pixels are.
    """
    grid = features.grid.coarser(2)
    height, width = grid.height, grid.width
    store = job.store((height, features.bands, width), np.float32, zeroed=False)
    valid = None if features.valid is None else job.store((height, width), bool)

    def halve(span: Span) -> int:
        values = np.ascontiguousarray(features.read(*span, None))
        with store.editing(span[0] // 2, (span[1] + 1) // 2, keep=False) as means:
            _halve(values, means)
        if valid is None:
            return len(means) * width
        known = ~np.isnan(means[:, 0])
        valid.write(span[0] // 2, known)
        return int(np.count_nonzero(known))

    count = sum(job.map(halve, features.strips()))
    return replace(
        features,
        grid=grid,
        valid=valid,
        valid_count=count,
        read=lambda top, bottom, pick: take(store.read(top, bottom), pick),
    )


@kernel
def _halve(values: np.ndarray, means: np.ndarray) -> None:
    """Fill ``means`` with the 2 × 2 block means of ``values``, both (rows, bands, columns).

    A fast loop averages four pixels. Blocks with a NaN, or cut by the right edge, are then redone.
    """
    rows, bands, width = values.shape
    for row in range(len(means)):
        upper, lower = 2 * row, min(2 * row + 1, rows - 1)
        for band in range(bands):
            first, second, mean = values[upper, band], values[lower, band], means[row, band]
            gaps = width % 2
            for i in range(width // 2):
                left, right = np.uintp(2 * i), np.uintp(2 * i + 1)
                corners = first[left] + first[right] + second[left] + second[right]
                mean[i] = np.float32(0.25) * corners
                gaps |= np.isnan(corners)
            if width % 2:
                mean[width // 2] = np.nan
            for i in range(len(mean) if gaps else 0):
                if np.isnan(mean[i]):
                    total, count = np.float32(0), np.float32(0)
                    for y in range(upper, lower + 1):
                        for x in range(2 * i, min(2 * i + 2, width)):
                            if not np.isnan(values[y, 0, x]):
                                total += values[y, band, x]
                                count += np.float32(1)
                    mean[i] = total / count
