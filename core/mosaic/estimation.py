"""Estimate, once for a whole mosaic, everything that all its tiles must agree on.

If each tile chose its own compactness, band scaling or fill values, there would be seams. So one
task runs before any tile. It inspects the image, which gives the *findings* (fill values, empty
bands, a collar). It then segments the image as a trial, which records the engine's *decisions*
(compactness, scaling and so on). A mosaic that is too large to load is represented by patches.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..engine.decisions import Decisions
from ..raster.grid import Grid, Window
from ..raster.inspection import Findings, apply_findings, run_inspection
from ..raster.pixels import Pixels
from ..runtime import Job, UserError
from ..statgrid.grids import SquareGrid
from ..statgrid.slico import GridSettings, segment_cells
from ..superpixels.slic import Sizing, SlicSettings, slic
from .lattice import Lattice
from .messages import MessageCollector
from .options import Options
from .sampling import edge_of_mosaic, sample_patches
from .source import bytes_per_pixel

# Up to these limits, which bound the task's memory, the trial runs on the whole raster.
WHOLE_PIXELS = 1 << 28
_WHOLE_BYTES, _WHOLE_SEEDS, _WHOLE_SIDE = 1 << 31, 2_000_000, 1_000_000
_MEMORY_MB = 512


class MosaicEstimates(NamedTuple):
    """These are the results of the estimation.

    ``density`` is the number of superpixels per valid pixel. ``sampled`` is whether patches were
    used. ``warnings`` and ``hints`` are messages for the client to show.
    """

    findings: Findings
    decisions: Decisions
    density: float
    sampled: bool
    warnings: list[str]
    hints: list[str]


def estimate(options: Options, blocks: np.ndarray, threads: int) -> MosaicEstimates:
    """Inspect and segment the mosaic, or patches of it, and return the estimates.

    ``blocks`` has the numbers of the squares of ``sampling.BLOCK`` pixels that may hold data.
    """
    log, source = MessageCollector(), options.source
    job = Job(log, threads, _MEMORY_MB)
    try:
        raster = source.open()
        sizing, border, loaded = options.slic.size, None, None
        if _is_small(raster.grid, bytes_per_pixel(raster, source.bands), options.spacing):
            try:
                loaded = source.load(Window(0, 0, raster.grid.width, raster.grid.height), job)
            except UserError as error:
                # Patches can avoid the unreadable parts.
                log.warn(
                    "The estimates were made on patches, so the superpixels differ a little from "
                    "a single run's. For those, repair the source and start in a new folder. "
                    f"The cause was: {error}"
                )
        sampled = loaded is None
        if loaded is None:
            sample = sample_patches(source, blocks, options.spacing)
            loaded, border = sample[:2], edge_of_mosaic(source)
            sizing = Lattice.of_cells(sample.pixels.grid, sample.cell, options.spacing)
        pixels, findings = run_inspection(*loaded, raster.name, options.repairs, job, border)
        if not pixels.valid_count:
            raise raster.no_valid_pixels()
        # Bands that sum to one in all patches may not do so elsewhere, so always normalize.
        decisions: Decisions = {"to shares": True} if sampled else {}
        count = _trial_segmentation(pixels, options, sizing, sampled, decisions, job)
    finally:
        job.close()
    # Leave out the lines that count the trial's own seeds or cells.
    hints = [line for line in log.lines if not line[0].isdigit()]
    return MosaicEstimates(
        findings, decisions, count / pixels.valid_count, sampled, log.warnings, hints
    )


def is_missing(options: Options, findings: Findings, window: Window) -> bool:
    """Return whether the window has no valid pixel, once the findings are applied."""
    job, source = Job(threads=1), options.source
    return not apply_findings(*source.load(window, job), findings, job).valid_count


def lattice_settings(options: Options, sizing: Sizing | None, decisions: Decisions) -> SlicSettings:
    """Return the SLIC settings for the trial or a tile, with the shared ``decisions``."""
    method = options.slic.method._replace(one_per_seed=False, decisions=decisions)
    return options.slic._replace(size=sizing, method=method)


def grid_settings(options: Options, grid: SquareGrid, decisions: Decisions) -> GridSettings:
    """Return the settings for one superpixel per grid cell, with the shared ``decisions``."""
    method, scaling = options.slic.method, options.slic.scaling
    return GridSettings(grid, 0, scaling, method.regularity, method.iterations, False, decisions)


def _is_small(grid: Grid, pixel_bytes: int, spacing: float) -> bool:
    most = min(WHOLE_PIXELS, _WHOLE_BYTES / pixel_bytes, _WHOLE_SEEDS * spacing**2)
    return grid.width * grid.height <= most and max(grid.width, grid.height) <= _WHOLE_SIDE


def _trial_segmentation(
    pixels: Pixels,
    options: Options,
    sizing: Sizing | None,
    sampled: bool,
    decisions: Decisions,
    job: Job,
) -> int:
    """Segment the pixels in order to fill ``decisions``, and return the number of superpixels."""
    # Patches have no map position, so a regular lattice replaces the statistical grid.
    if options.statgrid is not None and not sampled:
        cells = grid_settings(options, options.statgrid.over(pixels.grid), decisions)
        return len(segment_cells(pixels, cells, job)[2].rows)
    return slic(pixels, lattice_settings(options, sizing, decisions), job).segments.total
