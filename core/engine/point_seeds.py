"""Seeds at points that the user chose."""

from __future__ import annotations

import math

import numpy as np

from ..runtime import Job, Span, UserError, spans, tr
from .features import Features
from .seeds import Seeds, check_seed_count


def point_seeds(
    features: Features, x: np.ndarray, y: np.ndarray, job: Job
) -> tuple[Seeds, np.ndarray]:
    """Seeds at map coordinates, and which point each one is. Each valid pixel takes one at most."""
    grid = features.grid
    columns, rows = np.floor(grid.to_pixel(x, y))
    usable = np.flatnonzero(
        (columns >= 0) & (columns < grid.width) & (rows >= 0) & (rows < grid.height)
    )
    places, first = np.unique(
        (rows * grid.width + columns)[usable].astype(np.int64), return_index=True
    )
    usable = usable[first]
    if features.valid is not None:
        valid = np.empty(len(places), bool)
        for top, bottom in features.strips():
            inside = slice(*np.searchsorted(places, [top * grid.width, bottom * grid.width]))
            valid[inside] = features.valid.read(top, bottom).take(places[inside] - top * grid.width)
        places, usable = places[valid], usable[valid]
    if not len(places):
        raise UserError(
            tr(
                "No seed point lies on a valid pixel of the image. Check that the layers overlap "
                "and that each has the right CRS."
            )
        )
    if len(places) < len(x):
        job.feedback.warn(
            tr(
                "Skipped {count} seed points that lie outside the valid pixels or share a pixel "
                "with another."
            ).format(count=len(x) - len(places))
        )
    check_seed_count(len(places))
    rows, columns = np.array(np.divmod(places, grid.width), np.int32)
    # Centres stay put, or a segment could drift off the point whose id it carries.
    spacing, tethers = (
        _voronoi_spacing(features, rows, columns, job),
        np.column_stack([columns, rows]),
    )
    return Seeds(rows, columns, spacing, tethers.astype(float), slack=0), usable


def _voronoi_spacing(
    features: Features, rows: np.ndarray, columns: np.ndarray, job: Job
) -> np.ndarray:
    """Each seed's spacing: enough for its window to cover the pixels that are nearest to it."""
    from scipy.spatial import cKDTree

    grid, stretch = features.grid, math.sqrt(features.grid.aspect)
    scale = np.array([1 / stretch, stretch])
    tree = cKDTree(np.column_stack([rows, columns]) * scale)
    step = max(1, int(math.sqrt(features.valid_count / len(rows)) / 6))

    def probe(span: Span) -> tuple[np.ndarray, np.ndarray]:
        shape = (span[1] - span[0], grid.width)
        valid = np.ones(shape, bool) if features.valid is None else features.valid.read(*span)
        points = (np.argwhere(valid[::step, ::step]) * step + [span[0], 0]) * scale
        nearest = tree.query(points)[1]
        return nearest, np.abs(points - tree.data[nearest]).max(axis=1)

    reach, area = np.zeros((2, len(rows)))
    for nearest, distance in job.map(
        probe, spans(grid.height, step * max(1, 10**5 * step // grid.width))
    ):
        np.maximum.at(reach, nearest, distance)
        np.add.at(area, nearest, step * step)
    return np.maximum(reach + step, np.sqrt(area))
