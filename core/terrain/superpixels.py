"""ESLIC on parts of a tile, with settings that hold for the whole image."""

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

_MAX_AXES = 3
_SPACING = 4.0  # metres: twice the distance at which colours are compared
_EDGE_WEIGHT = 0.5
_ITERATIONS = 4


class TileFeatures:
    """Turns pixels into features in which 1 is a typical difference between nearby pixels.

    More than three bands are turned onto their three main axes, which keeps nearly all of their
    distances at a fraction of the cost.
    """

    def __init__(self, pixels: Pixels, job: Job, edges: bool = True) -> None:
        self.edges = edges
        sample = pixels.sample(job, 50_000)
        apart = max(_SPACING / pixels.grid.resolution, 2)
        unlike = resolve_scaling(Scaling.AUTOMATIC, pixels, job) == Scaling.STANDARDISED
        features = image_features(pixels, job, Scaling.STANDARDISED if unlike else Scaling.NONE)
        spreads = sample.std(axis=0) if unlike else np.ones(len(pixels.bands))
        self._unit = estimate_compactness(features, apart, metric_of(), job) * (
            spreads + (spreads == 0)
        )
        self._centre = np.median(sample, axis=0)
        sample = (sample - self._centre) / self._unit
        self._step = grey_step(grey_of(sample.T[None]))
        self._axes = None
        if sample.shape[1] > _MAX_AXES:
            self._axes = np.linalg.eigh(sample.T @ sample)[1][:, -_MAX_AXES:].T.astype(np.float32)

    def from_units(self, values: np.ndarray) -> np.ndarray:
        """Turn float32 (rows, bands, columns) in the raster's units into colours, in place."""
        values -= self._centre[:, None].astype(np.float32)
        values *= (1 / self._unit[:, None]).astype(np.float32)
        return values

    def features(self, colours: np.ndarray, *extra: np.ndarray) -> np.ndarray:
        """``colours`` with their edge terms, and with ``extra`` (rows, columns) arrays."""
        parts = [colours if self._axes is None else np.einsum("ab,rbc->rac", self._axes, colours)]
        if self.edges:
            parts.append(edge_bands(colours, self._step) * np.float32(_EDGE_WEIGHT))
        return np.concatenate([*parts, *(band[:, None] for band in extra)], axis=1)


def tile_values(pixels: Pixels, tile: Tile) -> np.ndarray:
    """A new float32 (rows, bands, columns) array in the raster's units, NaN where missing."""
    valid = None if pixels.valid is None else Store(tile.of(pixels.valid))
    return replace(pixels, raw=Store(tile.of(pixels.raw)), valid=valid).values()


class TileSegmenter:
    """Features in memory, to be segmented within ``area``. Changes ``values``."""

    def __init__(self, values: np.ndarray, area: np.ndarray, grid: Grid, job: Job) -> None:
        np.copyto(values, np.nan, where=~area[:, None])
        self.values = values = np.ascontiguousarray(values)
        self._job = tile_job(job)
        self._features = Features(
            plain_grid(area.shape, grid.pixel_size),
            values.shape[1],
            Store(area),
            int(np.count_nonzero(area)),
            lambda top, bottom, pick: take(values[top:bottom], pick),
        )

    def superpixels(self, spacing: float, compactness: float, min_share: float = 0) -> np.ndarray:
        """int32 labels from 1, and 0 outside the area."""
        seeds = lattice_seeds(self._features, spacing, self._job)
        method = Method(compactness, iterations=_ITERATIONS, min_share=min_share)
        return segment(self._features, seeds, method, self._job).labels.read()
