"""Filling the voids of a surface model from known cells of the same image segment."""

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

SUPERPIXEL_SIZE = 12.0  # metres across a segment
_MIN_SPACING, _MAX_SPACING = 8, 64  # across a segment
_COARSE_FACTOR = 4
_COMPACTNESS = 0.7
_MIN_SHARE = 0.05
_CELLS_AT_ONCE = 20_000


def fill_voids(heights: Store, image: Pixels, job: Job, size: float = SUPERPIXEL_SIZE) -> Store:
    """Replace the NaN of float32 (rows, columns) wherever ``image``, on the same grid, is valid.

    ``heights`` itself comes back if it has no such void. Drives the current step's progress.
    """
    with job.step(0.02):
        if not count_voids(heights, image.valid, job):
            return heights
    factors, coarse = (_COARSE_FACTOR, _COARSE_FACTOR), None
    if size / image.grid.resolution > _MAX_SPACING:
        # Segments of this size would span too many cells: a coarser run fills what lies deep.
        with job.step(0.25):
            with job.step(0.1):
                small_heights = block_reduce(heights, factors, job)
            with job.step(0.2):
                small_image = reduce_image(image, factors, job)
            with job.step(0.7):
                coarse = fill_voids(small_heights, small_image, job, size)
    with job.step(0.6):
        filled = _fill_from_superpixels(heights, image, size, coarse is None, job)
    with job.step(0.02):
        if not count_voids(filled, image.valid, job):
            return filled
    with job.step(0.08):
        deep = fill_harmonic(block_reduce(filled, factors, job) if coarse is None else coarse, job)

    def finish(tile: Tile) -> list[np.ndarray]:
        voids = _voids(tile.of(filled), image.valid and tile.of(image.valid))
        return [
            np.where(
                voids, upsample_bilinear(deep, factors, tile.rows, tile.columns), tile.of(filled)
            )
        ]

    with job.step(1):
        return map_tiles(finish, heights.shape, [np.float32], 0, job)[0]


def count_voids(heights: Store, within: Store | None, job: Job, among: Store | None = None) -> int:
    def count(span: Span) -> int:
        voids = _voids(heights.read(*span), within and within.read(*span))
        return int(np.count_nonzero(voids if among is None else voids & among.read(*span)))

    return sum(job.map(count, heights.strips()))


def _voids(heights: np.ndarray, within: np.ndarray | None) -> np.ndarray:
    return np.isnan(heights) if within is None else np.isnan(heights) & within


def _fill_from_superpixels(
    heights: Store, image: Pixels, size: float, fallback: bool, job: Job
) -> Store:
    spacing = round(np.clip(size / image.grid.resolution, _MIN_SPACING, _MAX_SPACING))
    reach = math.ceil(1.5 * spacing)
    rays, appearance = make_rays(reach, image.grid.pixel_size), TileFeatures(image, job)

    def fill(tile: Tile) -> list[np.ndarray]:
        known = tile.of(heights)
        wanted = np.zeros(tile.shape, bool)
        wanted[tile.own] = _voids(known, image.valid and tile.of(image.valid))[tile.own]
        if wanted.any():
            wanted &= dilate(known == known, (reach, reach))
        if not wanted.any():
            return [known]
        features = appearance.features(appearance.from_units(tile_values(image, tile)))
        around = dilate(wanted, (spacing, spacing)) & ~np.isnan(features[:, 0])
        patch = TileSegmenter(features, around, image.grid, job)
        labels = patch.superpixels(spacing, _COMPACTNESS, _MIN_SHARE)
        known, filled = known.copy(), known.copy()
        cells = np.argwhere(wanted)
        for start, stop in spans(len(cells), _CELLS_AT_ONCE):
            job.check()
            part = np.ascontiguousarray(cells[start:stop])
            filled[tuple(part.T)] = interpolate(known, part, labels, patch.values, rays, fallback)
        return [filled]

    return map_tiles(fill, heights.shape, [np.float32], reach, job, len(image.bands))[0]
