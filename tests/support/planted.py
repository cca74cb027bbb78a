"""Rasters of square cells, each of one of a few planted types."""

import numpy as np

SIDE = 8  # of a cell


def cell_labels(rows, columns, side=SIDE):
    numbers = np.arange(1, rows * columns + 1, dtype=np.int32).reshape(rows, columns)
    return numbers.repeat(side, axis=0).repeat(side, axis=1)


def planted_types(seed, count=4, cells=(5, 6), patch=4):
    """The type of each cell, in patches."""
    types = np.random.default_rng(seed).permutation(np.prod(cells)).reshape(cells) % count
    return types.repeat(patch, axis=0).repeat(patch, axis=1)


def patterns(types, seed, side=SIDE):
    """Class codes. All types have the same classes, and differ only in their mix."""
    mixes = np.array([[6, 2, 1, 1], [1, 6, 2, 1], [1, 1, 2, 6], [3, 1, 5, 1]]).cumsum(axis=1) / 10
    limits = mixes[types.repeat(side, axis=0).repeat(side, axis=1)]
    draws = np.random.default_rng(seed).random(limits.shape[:2])
    return (10 + 10 * (draws[..., None] > limits).sum(axis=2)).astype(np.uint8)


def seasons(types, seed, side=SIDE):
    """24 dates: a short season, a long one, two, and a weak one, each cell up to 3 dates off."""
    random = np.random.default_rng(seed)
    dates = np.arange(24) - 12 - random.uniform(-3, 3, (*types.shape, 1))

    def peak(at, width):
        return np.exp(-(((dates - at) / width) ** 2))

    shapes = [peak(0, 2), 1.4 * peak(0, 4), peak(-4, 1.7) + peak(4, 1.7), 0.4 * peak(0, 3)]
    series = np.choose(types[..., None], shapes).repeat(side, axis=0).repeat(side, axis=1)
    return (0.1 + 0.6 * series + random.normal(0, 0.08, series.shape)).astype(np.float32)
