"""Semi-global matching (Hirschmüller 2008) of made-up costs, with the faults that it brings.

Its penalties level the crowns, drop small houses, and carry roofs on into shadows.
"""

import numba
import numpy as np
from made_towns import TREE, waves
from scipy import ndimage

LEVELS = 48  # of height


def semi_global(above, kind, shade, pixel, softness, random):
    """A ``softness`` of 0 is a drone's, and 1 a satellite's."""
    some, step = random.uniform, max(above.max() / (LEVELS - 3), 0.25 + 0.4 * softness)
    leaves = (kind == TREE) * waves(above.shape, some(0.2, 0.7) / pixel, random)
    seen = (above + leaves * some(0, 2.5) * softness) / step + 1
    # Edges match best, which fattens what is high. Shadow and the foot of a wall hardly do.
    edges = above - ndimage.minimum_filter(above, 3) > 2
    hidden = ndimage.maximum_filter(above, int(some(1, 2 + 6 * softness) / pixel) | 1) - above > 4
    hidden &= waves(above.shape, 4 / pixel, random) > some(-1, 1.5)
    worth = np.exp(waves(above.shape, 2 / pixel, random) * some(0.1, 0.6)) * (
        1 + some(0, 4) * edges
    )
    worth *= np.where(kind == TREE, some(1 - 0.85 * softness, 1), 1)
    worth *= (1 - some(0.5, 1) ** 0.3 * shade) * ~hidden
    misses = np.abs(np.arange(LEVELS, dtype=np.float32) - seen[..., None].astype(np.float32))
    costs = np.minimum(misses**2 / some(2, 9), 1) * worth[..., None].astype(np.float32)
    costs += random.random(costs.shape, np.float32) * some(0, 1.2 * softness)
    window = int(some(0.8, 1.5 + 2.5 * softness) / pixel) | 1
    costs = ndimage.uniform_filter(costs, (max(window, 3), max(window, 3), 2))
    slope = some(0.05, 0.1 + 0.9 * softness)
    sums, penalties = np.zeros_like(costs), np.float32([slope, slope * some(3, 9)])
    for way in ((0, 1), (1, 0), (1, 1), (1, -1)):
        _along(costs, *way, *penalties, sums)
        _along(costs, -way[0], -way[1], *penalties, sums)
    best = sums[..., 1:-1].argmin(axis=2)[..., None] + 1
    low, middle, high = (np.take_along_axis(sums, best + i, 2)[..., 0] for i in (-1, 0, 1))
    between = ((low - high) / (2 * np.maximum(low + high - 2 * middle, 1e-6))).clip(-0.5, 0.5)
    found = ndimage.median_filter((best[..., 0] + between - 1.5) * step, 3)
    if random.random() < 0.5:  # what failed the check is spanned from its rim
        sure = np.float32(ndimage.gaussian_filter(worth, 0.7 / pixel) > some(0.15, 0.5)) + 1e-4
        reach = some(1, 3) / pixel
        span = ndimage.gaussian_filter(found * sure, reach) / ndimage.gaussian_filter(sure, reach)
        found = np.where(sure > 0.5, found, span)
    return ndimage.gaussian_filter(found, some(0.15, 0.3 + 0.8 * softness) / pixel)


@numba.njit(fastmath=True)
def _along(costs, down, across, slope, jump, sums):
    """Add the cheapest way to each height, coming from one direction."""
    rows, columns, levels = costs.shape
    paths = np.zeros((2, columns + 2, levels + 2), np.float32)
    paths[..., 0] = paths[..., -1] = 1e9
    least = np.zeros((2, columns + 2), np.float32)
    for i in range(rows):
        row, now, before = rows - 1 - i if down < 0 else i, i % 2, (i + down) % 2
        for j in range(columns):
            column = columns - 1 - j if across < 0 else j
            last, floor = paths[before, column + 1 - across], least[before, column + 1 - across]
            own, cost, total = paths[now, column + 1], costs[row, column], sums[row, column]
            lowest = np.float32(1e9)
            for level in range(levels):
                near = min(last[level + 1], min(last[level], last[level + 2]) + slope)
                value = cost[level] + min(near, floor + jump) - floor
                own[level + 1], lowest = value, min(lowest, value)
                total[level] += value
            least[now, column + 1] = lowest
