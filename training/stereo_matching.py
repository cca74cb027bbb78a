"""Imitate a stereo surface model by semi-global matching (Hirschmüller 2008) of synthetic costs.

The matching costs are derived from the true heights, not from images. The smoothness penalties then
cause the typical faults: they flatten crowns, lose small houses and extend roofs into shadows.
"""

from __future__ import annotations

import numba
import numpy as np
from numpy.random import Generator
from scipy import ndimage

from .synthetic_towns import TREE, smooth_noise

LEVELS = 48  # discrete heights in the cost volume


def semi_global(
    ndsm: np.ndarray,
    kind: np.ndarray,
    shade: np.ndarray,
    pixel: float,
    softness: float,
    random: Generator,
) -> np.ndarray:
    """Return the heights that matching finds for the true heights ``ndsm``, in metres.

    ``kind`` has the classes of ``synthetic_towns``, and ``shade`` is 1 in shadow. ``softness`` runs
    from 0 (a drone) to 1 (a satellite).
    """
    uniform, step = random.uniform, max(ndsm.max() / (LEVELS - 3), 0.25 + 0.4 * softness)
    leaves = (kind == TREE) * smooth_noise(ndsm.shape, uniform(0.2, 0.7) / pixel, random)
    true_level = (ndsm + leaves * uniform(0, 2.5) * softness) / step + 1
    # Edges match best, which widens tall objects. Shadows and the feet of walls match poorly.
    edges = ndsm - ndimage.minimum_filter(ndsm, 3) > 2
    hidden = ndimage.maximum_filter(ndsm, int(uniform(1, 2 + 6 * softness) / pixel) | 1) - ndsm > 4
    hidden &= smooth_noise(ndsm.shape, 4 / pixel, random) > uniform(-1, 1.5)
    quality = np.exp(smooth_noise(ndsm.shape, 2 / pixel, random) * uniform(0.1, 0.6)) * (
        1 + uniform(0, 4) * edges
    )
    quality *= np.where(kind == TREE, uniform(1 - 0.85 * softness, 1), 1)
    quality *= (1 - uniform(0.5, 1) ** 0.3 * shade) * ~hidden
    errors = np.abs(np.arange(LEVELS, dtype=np.float32) - true_level[..., None].astype(np.float32))
    costs = np.minimum(errors**2 / uniform(2, 9), 1) * quality[..., None].astype(np.float32)
    costs += random.random(costs.shape, np.float32) * uniform(0, 1.2 * softness)
    window = int(uniform(0.8, 1.5 + 2.5 * softness) / pixel) | 1
    costs = ndimage.uniform_filter(costs, (max(window, 3), max(window, 3), 2))
    slope = uniform(0.05, 0.1 + 0.9 * softness)
    sums, penalties = np.zeros_like(costs), np.float32([slope, slope * uniform(3, 9)])
    for direction in ((0, 1), (1, 0), (1, 1), (1, -1)):
        _aggregate_costs(costs, *direction, *penalties, sums)
        _aggregate_costs(costs, -direction[0], -direction[1], *penalties, sums)
    best = sums[..., 1:-1].argmin(axis=2)[..., None] + 1
    low, middle, high = (np.take_along_axis(sums, best + i, 2)[..., 0] for i in (-1, 0, 1))
    between = ((low - high) / (2 * np.maximum(low + high - 2 * middle, 1e-6))).clip(-0.5, 0.5)
    found = ndimage.median_filter((best[..., 0] + between - 1.5) * step, 3)
    if random.random() < 0.5:  # interpolate across the areas that matched poorly
        valid = (
            np.float32(ndimage.gaussian_filter(quality, 0.7 / pixel) > uniform(0.15, 0.5)) + 1e-4
        )
        reach = uniform(1, 3) / pixel
        span = ndimage.gaussian_filter(found * valid, reach) / ndimage.gaussian_filter(valid, reach)
        found = np.where(valid > 0.5, found, span)
    return ndimage.gaussian_filter(found, uniform(0.15, 0.3 + 0.8 * softness) / pixel)


@numba.njit(fastmath=True)
def _aggregate_costs(
    costs: np.ndarray, down: int, across: int, slope: float, jump: float, sums: np.ndarray
) -> None:
    """Add to ``sums`` the cost of the cheapest path to each height level from one direction.

    ``slope`` is the penalty for a change of one level, and ``jump`` for a larger change.
    """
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
