"""Fill the voids of a surface model from known heights in the same superpixel of an image.

A void is a pixel without a height (NaN). Superpixels follow the edges of roofs, so heights are not
mixed across walls (Gharibbafghi, Tian and Reinartz 2018). The image around the voids is segmented
with ESLIC, tile by tile, and ``rays.interpolate`` gives the heights. Pixels that no ray can fill
are interpolated smoothly. The constants were chosen empirically.
"""

from __future__ import annotations

import math

import numpy as np

from ..raster.pixels import Pixels
from ..runtime import Job, Span, Store, spans
from .filters import dilate
from .pyramid import block_reduce, fill_harmonic, reduce_image, upsample_bilinear
from .rays import interpolate, make_rays
from .superpixels import TileFeatures, TileSegmenter, tile_values
from .tiles import Tile, map_tiles

SUPERPIXEL_SIZE = 12.0  # metres across a superpixel, by default
_MIN_SPACING, _MAX_SPACING = 8, 64  # the limits of that size in pixels
_COARSE_FACTOR = 4  # the downsampling for filling wide voids
_COMPACTNESS = 0.7  # in units of a typical colour difference
_MIN_SHARE = 0.05  # fragments under this share of a superpixel are merged
_CELLS_AT_ONCE = 20_000  # void pixels between two checks for cancellation


def fill_voids(heights: Store, image: Pixels, job: Job, size: float = SUPERPIXEL_SIZE) -> Store:
    """Return ``heights`` with its voids filled wherever ``image`` is valid.

    ``heights`` is float32 (rows, columns) in metres, on the image's grid. ``size`` is the width of
    a superpixel in metres. If there is nothing to fill, ``heights`` itself is returned.
    """
    with job.step(0.02):
        if not count_voids(heights, image.valid, job):
            return heights
    factors, coarse = (_COARSE_FACTOR, _COARSE_FACTOR), None
    if size / image.grid.resolution > _MAX_SPACING:
        # Such superpixels would span too many pixels, so a coarser run fills the wide voids.
        with job.step(0.25):
            with job.step(0.1):
                small_heights = block_reduce(heights, factors, job)
            with job.step(0.2):
                small_image = reduce_image(image, factors, job)
            with job.step(0.7):
                coarse = fill_voids(small_heights, small_image, job, size)
    with job.step(0.6):
        filled = _fill_along_rays(heights, image, size, coarse is None, job)
    with job.step(0.02):
        if not count_voids(filled, image.valid, job):
            return filled
    with job.step(0.08):
        coarse = block_reduce(filled, factors, job) if coarse is None else coarse
        smooth = fill_harmonic(coarse, job)

    def finish(tile: Tile) -> list[np.ndarray]:
        voids = _voids(tile.of(filled), image.valid and tile.of(image.valid))
        guess = upsample_bilinear(smooth, factors, tile.rows, tile.columns)
        return [np.where(voids, guess, tile.of(filled))]

    with job.step(1):
        return map_tiles(finish, heights.shape, [np.float32], 0, job)[0]


def count_voids(heights: Store, within: Store | None, job: Job, among: Store | None = None) -> int:
    """Count the voids that lie in both masks, ``within`` and ``among``. None means everywhere."""

    def count(span: Span) -> int:
        voids = _voids(heights.read(*span), within and within.read(*span))
        return int(np.count_nonzero(voids if among is None else voids & among.read(*span)))

    return sum(job.map(count, heights.strips()))


def _voids(heights: np.ndarray, within: np.ndarray | None) -> np.ndarray:
    return np.isnan(heights) if within is None else np.isnan(heights) & within


def _fill_along_rays(heights: Store, image: Pixels, size: float, fallback: bool, job: Job) -> Store:
    """Fill the voids that lie within 1.5 superpixel widths of a known height.

    With ``fallback``, a pixel whose superpixel offers no height takes one from its neighbours.
    """
    spacing = round(np.clip(size / image.grid.resolution, _MIN_SPACING, _MAX_SPACING))
    reach = math.ceil(1.5 * spacing)
    rays, scaling = make_rays(reach, image.grid.pixel_size), TileFeatures(image, job)

    def fill(tile: Tile) -> list[np.ndarray]:
        known = tile.of(heights)
        wanted = np.zeros(tile.shape, bool)
        wanted[tile.own] = _voids(known, image.valid and tile.of(image.valid))[tile.own]
        if wanted.any():
            wanted &= dilate(known == known, (reach, reach))
        if not wanted.any():
            return [known]
        features = scaling.features(scaling.normalise(tile_values(image, tile)))
        around = dilate(wanted, (spacing, spacing)) & ~np.isnan(features[:, 0])
        segmenter = TileSegmenter(features, around, image.grid, job)
        labels = segmenter.superpixels(spacing, _COMPACTNESS, _MIN_SHARE)
        features, known, filled = segmenter.values, known.copy(), known.copy()
        cells = np.argwhere(wanted)
        for start, stop in spans(len(cells), _CELLS_AT_ONCE):
            job.check()
            part = np.ascontiguousarray(cells[start:stop])
            filled[tuple(part.T)] = interpolate(known, part, labels, features, rays, fallback)
        return [filled]

    return map_tiles(fill, heights.shape, [np.float32], reach, job, len(image.bands))[0]
