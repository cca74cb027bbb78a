"""Put the image and the height models on the working grid of building extraction.

The working grid is the image's grid, averaged in blocks if its pixels are very small. ``Site`` also
subtracts the terrain (a DTM, or an estimate) from the surface model (DSM) to give the heights above
the ground (nDSM), warns about implausible inputs, and maps results back to the image's grid.
Heights are float32 (rows, columns) in metres, with NaN in voids. The constants were chosen
empirically.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Callable

import numpy as np

from ..raster.aligning import no_overlap_error
from ..raster.grid import Grid
from ..raster.heights import HeightModel
from ..raster.pixels import Pixels
from ..raster.reading import Raster
from ..runtime import Job, Span, Store, tr
from ..terrain import pyramid
from ..terrain.alignment import align_heights, extent_mask
from ..terrain.coverage import MIN_COVERAGE, outer_voids
from ..terrain.ground import Ground
from ..terrain.tiles import Tile, map_tiles, sample_rows
from ..terrain.voids import count_voids

_MAX_BLOCK = 0.35  # metres: finer pixels are averaged in blocks of up to this size
_TOO_COARSE = 1.6  # metres: larger pixels cause a warning
_MIN_OFFSET = 0.75  # metres: a smaller offset between DSM and DTM may be grass
_MAX_GROUND_LEVEL = 3.0  # metres from zero beyond which the nDSM's ground causes a warning


class Site:
    """Hold the image and the DSM on the working grid.

    ``pixel_size`` (metres) applies to an image that is not georeferenced. With
    ``keep_voids``, wide voids at the DSM's edge stay part of the scene. The attributes are:

    - ``grid``: the working grid.
    - ``image``: the image on it. Pixels that the DSM does not cover are invalid.
    - ``measured``: the DSM on it, with its voids unfilled.
    - ``output_grid``: the image's original grid.
    - ``true_grid``: the same, with ``pixel_size`` applied.
    """

    def __init__(
        self, image: Pixels, dsm: HeightModel, pixel_size: float | None, keep_voids: bool, job: Job
    ) -> None:
        self.output_grid = image.grid
        if pixel_size and not image.grid.georeferenced:
            transform = (0.0, pixel_size, 0.0, 0.0, 0.0, -pixel_size)
            image = replace(image, grid=replace(image.grid, transform=transform))
        self.true_grid: Grid = image.grid
        width, height = image.grid.pixel_size
        self._blocks = max(int(_MAX_BLOCK / height), 1), max(int(_MAX_BLOCK / width), 1)
        with job.step(0.3):
            self.image = pyramid.reduce_image(image, self._blocks, job)
        self.grid = self.image.grid
        with job.step(0.55):
            self.measured = self.heights_of(*dsm, job)
        with job.step(0.15):
            self._restrict_to_dsm(dsm.raster, keep_voids, job)
        cell = (dsm.raster.grid if self._is_located(dsm.raster) else self.true_grid).resolution
        if (coarsest := max(cell, self.grid.resolution)) > _TOO_COARSE:
            job.feedback.warn(
                tr(
                    "Pixels of {size:.3g} m are too coarse for small buildings and exact outlines. "
                    "Use an image and heights of 1 m or finer."
                ).format(size=coarsest)
            )

    def heights_of(self, raster: Raster, unit: float, job: Job) -> Store:
        """Return a raster whose unit is ``unit`` metres as heights on the working grid."""
        grid = pyramid.coarser_grid(self.output_grid, self._blocks)
        if self._is_located(raster) or self._blocks == (1, 1):
            return align_heights(raster, grid, unit, job)
        with job.step(0.8):
            heights = align_heights(raster, self.output_grid, unit, job)
        with job.step(0.2):
            return pyramid.block_reduce(heights, self._blocks, job)

    def subtract_dtm(self, surface: Store, dtm: HeightModel, widest: float, job: Job) -> Store:
        """Return the heights of ``surface`` above the terrain model ``dtm``.

        A constant offset between the two is removed, with a warning. The DTM's voids, which are
        often the buildings, are interpolated. Beyond its coverage the terrain is estimated from the
        DSM.
        """
        with job.step(0.2):
            terrain = self.heights_of(*dtm, job)
            if offset := _datum_offset(sample_rows(self.measured, 50) - sample_rows(terrain, 50)):
                job.feedback.warn(
                    tr(
                        "On open ground, the surface model lies at {offset:+.1f} m from '{name}'. "
                        "The terrain is shifted to meet it. Check the datum of both."
                    ).format(offset=offset, name=dtm.raster.name)
                )
                terrain = _subtract(terrain, lambda _: np.float32(-offset), job)
        with job.step(0.05):
            beyond = outer_voids(terrain, self.grid, job)
        if beyond is not None:
            with job.step(0.4):
                terrain = self._extend_terrain(terrain, dtm.raster, beyond, widest, job)
        with job.step(0.02):
            voids = count_voids(terrain, self.image.valid, job)
        if voids:
            with job.step(0.25):
                terrain = pyramid.fill_harmonic(terrain, job)
        with job.step(1):
            return _subtract(surface, lambda tile: tile.of(terrain), job)

    def subtract_ground(self, surface: Store, widest: float, job: Job) -> Store:
        """Return the heights of ``surface`` above a terrain that is estimated from the DSM.

        ``widest`` is the width of the widest building in metres.
        """
        with job.step(0.85):
            ground = Ground(self.measured, self.grid, job, widest)
        with job.step(0.15):
            return _subtract(surface, ground.heights_in, job)

    def check_level(self, ndsm: Store, job: Job) -> None:
        """Warn if the low values of the nDSM, which should be the ground, are far from zero."""
        sample = sample_rows(ndsm, 50)
        if not np.isnan(sample).all():
            low = float(np.nanpercentile(sample, 10))
            if abs(low) > _MAX_GROUND_LEVEL:
                job.feedback.warn(
                    tr(
                        "The ground seems to lie at {height:.1f} m instead of 0. Check that the "
                        "height models have the same unit and datum, and which of them is an nDSM."
                    ).format(height=low)
                )

    def rows_of(self, store: Store) -> Callable[[int, int], np.ndarray]:
        """Return a function that reads a store of the working grid as rows of the image's grid."""
        width, blocks = self.output_grid.width, self._blocks
        return lambda top, bottom: pyramid.upsample_nearest(store, blocks, width, top, bottom)

    def on_image(self, store: Store, job: Job) -> Store:
        """Return a store of the working grid, upsampled to the image's grid."""
        if self._blocks == (1, 1):
            return store
        result = job.store((self.output_grid.height, self.output_grid.width), store.dtype)
        rows = self.rows_of(store)
        job.run(lambda span: result.write(span[0], rows(*span)), result.strips())
        return result

    def _extend_terrain(
        self, terrain: Store, dtm: Raster, beyond: Store, widest: float, job: Job
    ) -> Store:
        """Return ``terrain`` with an estimate in ``beyond``, the mask of what the DTM misses."""
        with job.step(0.05):
            if self._covered_pixels(dtm, None, beyond, job)[1] == self.image.valid_count:
                return terrain
        with job.step(0.8):
            ground = Ground(self.measured, self.grid, job, widest)

        def join(tile: Tile) -> list[np.ndarray]:
            return [np.where(tile.of(beyond), ground.heights_in(tile), tile.of(terrain))]

        with job.step(0.15):
            return map_tiles(join, terrain.shape, [np.float32], 0, job)[0]

    def _is_located(self, raster: Raster) -> bool:
        """Return whether both ``raster`` and the image are georeferenced."""
        return raster.grid.georeferenced and self.output_grid.georeferenced

    def _restrict_to_dsm(self, dsm: Raster, keep_voids: bool, job: Job) -> None:
        """Mark the image as invalid outside the DSM, so that this area is not filled in."""
        with job.step(0.1):
            extent = extent_mask(dsm.grid, self.grid, job) if self._is_located(dsm) else None
        with job.step(0.7):
            beyond = None if keep_voids else outer_voids(self.measured, self.grid, job)
        if extent is not None or beyond is not None:
            with job.step(0.1):
                inside, count = self._covered_pixels(dsm, extent, beyond, job)
            self.image = replace(self.image, valid=inside, valid_count=count)
        if count_voids(self.measured, self.image.valid, job) == self.image.valid_count:
            raise no_overlap_error(dsm)

    def _covered_pixels(
        self, model: Raster, extent: Store | None, beyond: Store | None, job: Job
    ) -> tuple[Store, int]:
        """Return the mask and count of valid pixels that are in ``extent`` and not in ``beyond``.

        Warn if ``model`` covers too little of the image.
        """
        inside = job.store(self.measured.shape, bool)

        def intersect(span: Span) -> int:
            rows = np.ones((span[1] - span[0], self.grid.width), bool)
            for store, wanted in ((self.image.valid, True), (extent, True), (beyond, False)):
                if store is not None:
                    rows &= store.read(*span) == wanted
            inside.write(span[0], rows)
            return int(np.count_nonzero(rows))

        count = sum(job.map(intersect, inside.strips()))
        if count < MIN_COVERAGE * self.image.valid_count:
            job.feedback.warn(
                tr("'{name}' covers only {share:.0f} % of the image.").format(
                    name=model.name, share=100 * count / self.image.valid_count
                )
            )
        return inside, count


def _datum_offset(ndsm: np.ndarray) -> float:
    """Return the height of open ground in DSM - DTM, or 0 if it is near zero or unclear.

    Open ground is the lowest level that many pixels share: the narrowest interval near the bottom
    that holds 4 % of the values. Roofs share levels too, but higher up.
    """
    ndsm = np.sort(ndsm[np.isfinite(ndsm)])
    run = len(ndsm) // 25
    if run < 10:
        return 0.0
    lowest = ndsm[run // 2]
    starts = np.arange(min(np.searchsorted(ndsm, lowest + 1.5), len(ndsm) - run))
    widths = ndsm[starts + run] - ndsm[starts]
    level = float(ndsm[widths.argmin() + run // 2])
    # Ground at 0 disproves an offset: the level may be a crop, a canopy, a pit or a pond.
    at_zero, at_level = ((np.abs(ndsm - height) < 0.25).mean() for height in (0, level))
    has_ground = at_zero > (0.01 if level > 0 else at_level / 2)
    return level if abs(level) > _MIN_OFFSET and widths.min() < 0.5 and not has_ground else 0.0


def _subtract(surface: Store, ground: Callable[[Tile], np.ndarray], job: Job) -> Store:
    return map_tiles(lambda t: [t.of(surface) - ground(t)], surface.shape, [np.float32], 0, job)[0]
