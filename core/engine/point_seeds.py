"""This module makes SLIC seeds from points that the user gives, instead of a regular lattice.

Such seeds are unevenly spread, so each gets its own spacing S, which is the radius of its search
window. Their cluster centres keep their positions, and only their features are updated.
"""

from __future__ import annotations

import math

import numpy as np

from ..runtime import Job, Span, UserError, spans, tr
from .features import Features
from .seeds import Seeds, check_seed_count


def point_seeds(
    features: Features, x: np.ndarray, y: np.ndarray, job: Job
) -> tuple[Seeds, np.ndarray]:
    """Return seeds at the map coordinates ``x`` and ``y``, and the index of each seed's point.

    Points outside the valid pixels, and all but the first in one pixel, are skipped with a warning.
    Raise ``UserError`` if no point is left.
    """
    grid = features.grid
    columns, rows = np.floor(grid.to_pixel(x, y))
    usable = np.flatnonzero(
        (columns >= 0) & (columns < grid.width) & (rows >= 0) & (rows < grid.height)
    )
    flat, first = np.unique(
        (rows * grid.width + columns)[usable].astype(np.int64), return_index=True
    )
    usable = usable[first]
    if features.valid is not None:
        valid = np.empty(len(flat), bool)
        for top, bottom in features.strips():
            inside = slice(*np.searchsorted(flat, [top * grid.width, bottom * grid.width]))
            valid[inside] = features.valid.read(top, bottom).take(flat[inside] - top * grid.width)
        flat, usable = flat[valid], usable[valid]
    if not len(flat):
        raise UserError(
            tr(
                "No seed point lies on a valid pixel of the image. Check that the layers overlap "
                "and that each has the right CRS."
            )
        )
    if len(flat) < len(x):
        job.feedback.warn(
            tr(
                "Skipped {count} seed points that lie outside the valid pixels or share a pixel "
                "with another."
            ).format(count=len(x) - len(flat))
        )
    check_seed_count(len(flat))
    rows, columns = np.array(np.divmod(flat, grid.width), np.int32)
    # Centres must not move, or a segment could drift off the point whose id it carries.
    spacing, anchors = _spacings(features, rows, columns, job), np.column_stack([columns, rows])
    return Seeds(rows, columns, spacing, anchors.astype(float), max_shift=0), usable


def _spacings(features: Features, rows: np.ndarray, columns: np.ndarray, job: Job) -> np.ndarray:
    """Return a spacing in pixels for each seed, such that its window covers its Voronoi cell.

    The cells are measured on a regular sample of the valid pixels.
    """
    from scipy.spatial import cKDTree

    grid, stretch = features.grid, math.sqrt(features.grid.aspect)
    scale = np.array([1 / stretch, stretch])
    tree = cKDTree(np.column_stack([rows, columns]) * scale)
    step = max(1, int(math.sqrt(features.valid_count / len(rows)) / 6))

    def find_nearest(span: Span) -> tuple[np.ndarray, np.ndarray]:
        shape = (span[1] - span[0], grid.width)
        valid = np.ones(shape, bool) if features.valid is None else features.valid.read(*span)
        points = (np.argwhere(valid[::step, ::step]) * step + [span[0], 0]) * scale
        nearest = tree.query(points)[1]
        return nearest, np.abs(points - tree.data[nearest]).max(axis=1)

    reach, area = np.zeros((2, len(rows)))
    for nearest, distance in job.map(
        find_nearest, spans(grid.height, step * max(1, 10**5 * step // grid.width))
    ):
        np.maximum.at(reach, nearest, distance)
        np.add.at(area, nearest, step * step)
    return np.maximum(reach + step, np.sqrt(area))
