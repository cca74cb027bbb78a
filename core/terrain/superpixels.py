"""Compute ESLIC superpixels within one tile, with a feature scaling that is fixed for the image.

ESLIC (Gharibbafghi, Tian and Reinartz 2018) is SLIC on the bands plus two edge features: the Sobel
gradient and the GLCM contrast. Void filling and building extraction need superpixels only near
voids or roofs, so they segment masked parts of tiles in memory. All tiles share one
``TileFeatures``, so that a compactness means the same in each. The constants were chosen
empirically.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..engine.clustering import Method
from ..engine.compactness import estimate_compactness
from ..engine.distances.compiling import metric_of
from ..engine.edge_features import edge_bands, grey_of, grey_step
from ..engine.features import Features, Scaling, image_features, resolve_scaling
from ..engine.seeds import lattice_seeds
from ..engine.segment import segment
from ..raster.grid import Grid
from ..raster.pixels import Pixels, take
from ..runtime import Job, Store
from .filters import plain_grid
from .tiles import Tile, tile_job

_MAX_AXES = 3  # principal components
_SPACING = 4.0  # metres: twice the distance at which the typical difference is measured
_EDGE_WEIGHT = 0.5  # of the edge features, relative to the colours
_ITERATIONS = 4  # of SLIC


class TileFeatures:
    """Convert pixels to features in which 1 is a typical difference between nearby pixels.

    The scaling is estimated once, from the whole image. More than three bands are projected onto
    their three principal components, which keeps nearly all of their distances at a fraction of the
    cost. Without ``edges`` there are no edge features, which gives plain SLIC.
    """

    def __init__(self, pixels: Pixels, job: Job, edges: bool = True) -> None:
        self.edges = edges
        sample = pixels.sample(job, 50_000)
        spacing = max(_SPACING / pixels.grid.resolution, 2)
        mixed = resolve_scaling(Scaling.AUTOMATIC, pixels, job) == Scaling.STANDARDISED
        features = image_features(pixels, job, Scaling.STANDARDISED if mixed else Scaling.NONE)
        spreads = sample.std(axis=0) if mixed else np.ones(len(pixels.bands))
        typical = estimate_compactness(features, spacing, metric_of(), job)
        self._unit = typical * (spreads + (spreads == 0))
        self._centre = np.median(sample, axis=0)
        sample = (sample - self._centre) / self._unit
        self._step = grey_step(grey_of(sample.T[None]))
        self._axes = None
        if sample.shape[1] > _MAX_AXES:
            self._axes = np.linalg.eigh(sample.T @ sample)[1][:, -_MAX_AXES:].T.astype(np.float32)

    def normalise(self, values: np.ndarray) -> np.ndarray:
        """Centre and scale float32 (rows, bands, columns) values in place, and return them."""
        values -= self._centre[:, None].astype(np.float32)
        values *= (1 / self._unit[:, None]).astype(np.float32)
        return values

    def features(self, colours: np.ndarray, *extra: np.ndarray) -> np.ndarray:
        """Return (rows, features, columns): normalised ``colours``, edge features and ``extra``.

        Each of ``extra`` is a (rows, columns) array, and is appended unchanged.
        """
        parts = [colours if self._axes is None else np.einsum("ab,rbc->rac", self._axes, colours)]
        if self.edges:
            parts.append(edge_bands(colours, self._step) * np.float32(_EDGE_WEIGHT))
        return np.concatenate([*parts, *(band[:, None] for band in extra)], axis=1)


def tile_values(pixels: Pixels, tile: Tile) -> np.ndarray:
    """Return a new float32 (rows, bands, columns) array of a tile, with NaN where it is missing."""
    valid = None if pixels.valid is None else Store(tile.of(pixels.valid))
    return replace(pixels, raw=Store(tile.of(pixels.raw)), valid=valid).values()


class TileSegmenter:
    """Segment (rows, features, columns) ``values`` within the boolean mask ``area``.

    ``values`` is set to NaN outside ``area``, in place.
    """

    def __init__(self, values: np.ndarray, area: np.ndarray, grid: Grid, job: Job) -> None:
        np.copyto(values, np.nan, where=~area[:, None])
        self.values = values = np.ascontiguousarray(values)
        self._job = tile_job(job)
        grid, count = plain_grid(area.shape, grid.pixel_size), int(np.count_nonzero(area))
        self._features = Features(
            grid, values.shape[1], Store(area), count, lambda a, b, pick: take(values[a:b], pick)
        )

    def superpixels(self, spacing: float, compactness: float, min_share: float = 0) -> np.ndarray:
        """Return int32 (rows, columns) labels from 1, and 0 outside the area.

        ``spacing`` is the distance between seeds in pixels. Fragments smaller than ``min_share`` of
        a superpixel are merged into a neighbour.
        """
        seeds = lattice_seeds(self._features, spacing, self._job)
        method = Method(compactness, iterations=_ITERATIONS, min_share=min_share)
        return segment(self._features, seeds, method, self._job).labels.read()
