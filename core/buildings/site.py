"""An image and its heights on the grid that buildings are looked for on."""

from __future__ import annotations

from dataclasses import replace
from typing import Callable

import numpy as np

from ..raster.aligning import no_overlap_error
from ..raster.grid import Grid
from ..raster.pixels import Pixels
from ..raster.reading import Raster
from ..runtime import Job, Span, Store, tr
from ..terrain.alignment import align_heights, extent_mask
from ..terrain.coverage import MIN_COVERAGE, outer_voids
from ..terrain.ground import Ground
from ..terrain.pyramid import (
    block_reduce,
    coarser_grid,
    fill_harmonic,
    reduce_image,
    upsample_nearest,
)
from ..terrain.tiles import Tile, map_tiles
from ..terrain.voids import count_voids

_MAX_BLOCK = 0.35  # metres: finer images are worked on in blocks of up to this size
_TOO_COARSE = 1.6  # metres
_MIN_OFFSET = 0.75  # metres: less may be grass
_MAX_GROUND_LEVEL = 3.0  # metres by which the lowest heights above ground may miss zero


class Site:
    """Drives the current step's progress. ``unit`` is the metres in one unit of the DSM.

    ``pixel_size`` holds for an image that is not georeferenced.
    """

    def __init__(
        self,
        image: Pixels,
        dsm: Raster,
        unit: float,
        pixel_size: float | None,
        voids_are_ground: bool,
        job: Job,
    ) -> None:
        self.output_grid = image.grid
        if pixel_size and not image.grid.georeferenced:
            transform = (0.0, pixel_size, 0.0, 0.0, 0.0, -pixel_size)
            image = replace(image, grid=replace(image.grid, transform=transform))
        self.true_grid: Grid = image.grid  # the image's pixels, with their size on the ground
        width, height = image.grid.pixel_size
        self._blocks = max(int(_MAX_BLOCK / height), 1), max(int(_MAX_BLOCK / width), 1)
        with job.step(0.3):
            self.image = reduce_image(image, self._blocks, job)
        self.grid = self.image.grid
        with job.step(0.55):
            self.measured = self.heights_of(dsm, unit, job)
        with job.step(0.15):
            self._keep_within(dsm, voids_are_ground, job)
        cell = (dsm.grid if self._placed(dsm) else self.true_grid).resolution
        if (coarsest := max(cell, self.grid.resolution)) > _TOO_COARSE:
            job.feedback.warn(
                tr(
                    "Pixels of {size:.3g} m are too coarse for small buildings and exact outlines. "
                    "Use an image and heights of 1 m or finer."
                ).format(size=coarsest)
            )

    def heights_of(self, raster: Raster, unit: float, job: Job) -> Store:
        """In metres on the working grid."""
        if self._placed(raster) or self._blocks == (1, 1):
            return align_heights(raster, coarser_grid(self.output_grid, self._blocks), unit, job)
        with job.step(0.8):
            heights = align_heights(raster, self.output_grid, unit, job)
        with job.step(0.2):
            return block_reduce(heights, self._blocks, job)

    def above_model(
        self, surface: Store, dtm: Raster, unit: float, widest: float, job: Job
    ) -> Store:
        """Heights above a terrain model, whose voids (often the buildings) are bridged.

        Beyond its cover the ground is estimated.
        """
        with job.step(0.2):
            terrain = self.heights_of(dtm, unit, job)
            if offset := _datum_offset(_sample_rows(self.measured) - _sample_rows(terrain)):
                job.feedback.warn(
                    tr(
                        "On open ground, the surface model lies at {offset:+.1f} m from '{name}'. "
                        "The terrain is shifted to meet it. Check the datum of both."
                    ).format(offset=offset, name=dtm.name)
                )
                terrain = _subtract(terrain, lambda _: np.float32(-offset), job)
        with job.step(0.05):
            beyond = outer_voids(terrain, self.grid, job)
        if beyond is not None:
            with job.step(0.4):
                terrain = self._completed(terrain, dtm, beyond, widest, job)
        with job.step(0.02):
            voids = count_voids(terrain, self.image.valid, job)
        if voids:
            with job.step(0.25):
                terrain = fill_harmonic(terrain, job)
        with job.step(1):
            return _subtract(surface, lambda tile: tile.of(terrain), job)

    def above_estimate(self, surface: Store, widest: float, job: Job) -> Store:
        with job.step(0.85):
            ground = Ground(self.measured, self.grid, job, widest)
        with job.step(0.15):
            return _subtract(surface, ground.heights_in, job)

    def check_level(self, above: Store, job: Job) -> None:
        """Warn if heights that should be above the ground have no ground near zero."""
        sample = _sample_rows(above)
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
        """Reads a store of the working grid as rows of the image's."""
        width, blocks = self.output_grid.width, self._blocks
        return lambda top, bottom: upsample_nearest(store, blocks, width, top, bottom)

    def on_image(self, store: Store, job: Job) -> Store:
        if self._blocks == (1, 1):
            return store
        result, rows = (
            job.store((self.output_grid.height, self.output_grid.width), store.dtype),
            self.rows_of(store),
        )
        job.run(lambda span: result.write(span[0], rows(*span)), result.strips())
        return result

    def _completed(
        self, terrain: Store, dtm: Raster, beyond: Store, widest: float, job: Job
    ) -> Store:
        with job.step(0.05):
            if self._covered(dtm, None, beyond, job)[1] == self.image.valid_count:
                return terrain
        with job.step(0.8):
            ground = Ground(self.measured, self.grid, job, widest)

        def join(tile: Tile) -> list[np.ndarray]:
            return [np.where(tile.of(beyond), ground.heights_in(tile), tile.of(terrain))]

        with job.step(0.15):
            return map_tiles(join, terrain.shape, [np.float32], 0, job)[0]

    def _placed(self, raster: Raster) -> bool:
        return raster.grid.georeferenced and self.output_grid.georeferenced

    def _keep_within(self, dsm: Raster, voids_are_ground: bool, job: Job) -> None:
        """What lies beyond the surface model is unknown, not a void to be filled."""
        with job.step(0.1):
            frame = extent_mask(dsm.grid, self.grid, job) if self._placed(dsm) else None
        with job.step(0.7):
            beyond = None if voids_are_ground else outer_voids(self.measured, self.grid, job)
        if frame is not None or beyond is not None:
            with job.step(0.1):
                inside, count = self._covered(dsm, frame, beyond, job)
            self.image = replace(self.image, valid=inside, valid_count=count)
        if count_voids(self.measured, self.image.valid, job) == self.image.valid_count:
            raise no_overlap_error(dsm)

    def _covered(
        self, model: Raster, frame: Store | None, beyond: Store | None, job: Job
    ) -> tuple[Store, int]:
        """The image's pixels in ``frame`` and not ``beyond``, and their number. Warns if few."""
        inside = job.store(self.measured.shape, bool)

        def narrow(span: Span) -> int:
            rows = np.ones((span[1] - span[0], self.grid.width), bool)
            for store, wanted in ((self.image.valid, True), (frame, True), (beyond, False)):
                if store is not None:
                    rows &= store.read(*span) == wanted
            inside.write(span[0], rows)
            return int(np.count_nonzero(rows))

        count = sum(job.map(narrow, inside.strips()))
        if count < MIN_COVERAGE * self.image.valid_count:
            job.feedback.warn(
                tr("'{name}' covers only {share:.0f} % of the image.").format(
                    name=model.name, share=100 * count / self.image.valid_count
                )
            )
        return inside, count


def _sample_rows(store: Store) -> np.ndarray:
    rows = range(0, store.shape[0], store.shape[0] // 50 + 1)
    return np.concatenate([store.read(row, row + 1) for row in rows])


def _datum_offset(above: np.ndarray) -> float:
    """The level of open ground in heights above a terrain model; 0 if it is near that, or unclear.

    Open ground is the lowest level that many pixels share. Roofs share levels too, but higher up.
    """
    above = np.sort(above[np.isfinite(above)])
    run = len(above) // 25
    if run < 10:
        return 0.0
    lowest = above[run // 2]
    starts = np.arange(min(np.searchsorted(above, lowest + 1.5), len(above) - run))
    widths = above[starts + run] - above[starts]
    level = float(above[widths.argmin() + run // 2])
    # Crops or trees may cover all but a little of the ground, and a pit or pond may lie below it.
    at_zero, at_level = ((np.abs(above - height) < 0.25).mean() for height in (0, level))
    grounded = at_zero > (0.01 if level > 0 else at_level / 2)
    return level if abs(level) > _MIN_OFFSET and widths.min() < 0.5 and not grounded else 0.0


def _subtract(surface: Store, ground: Callable[[Tile], np.ndarray], job: Job) -> Store:
    return map_tiles(lambda t: [t.of(surface) - ground(t)], surface.shape, [np.float32], 0, job)[0]
