"""The one task that looks at the mosaic and makes every estimate, before any tile."""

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
from .options import MosaicOptions
from .sampling import edge_of_mosaic, sample_patches
from .source import bytes_per_pixel

# Up to here the estimates are those of a single run, by making that run.
WHOLE_PIXELS = 1 << 28
_WHOLE_BYTES, _WHOLE_SEEDS, _WHOLE_SIDE = 1 << 31, 2_000_000, 1_000_000
_MEMORY_MB = 512


class MosaicEstimates(NamedTuple):
    findings: Findings
    decisions: Decisions
    density: float  # superpixels to a valid pixel
    sampled: bool
    warnings: list[str]
    hints: list[str]


def estimate(options: MosaicOptions, blocks: np.ndarray, threads: int) -> MosaicEstimates:
    """``blocks`` are the tiles of ``specimen.BLOCK`` pixels that may hold data."""
    notes, source = MessageCollector(), options.source
    job = Job(notes, threads, _MEMORY_MB)
    try:
        raster = source.open()
        sizing, edge, loaded = options.slic.size, None, None
        if _is_small(raster.grid, bytes_per_pixel(raster, source.bands), options.spacing):
            try:
                loaded = source.load(Window(0, 0, raster.grid.width, raster.grid.height), job)
            except UserError as error:
                # Patches can go round what is unreadable.
                notes.warn(
                    "The estimates were made on patches, so the superpixels differ a little from "
                    "a single run's. For those, repair the source and start in a new folder. "
                    f"The cause was: {error}"
                )
        sampled = loaded is None
        if loaded is None:
            specimen = sample_patches(source, blocks, options.spacing)
            loaded, edge = specimen[:2], edge_of_mosaic(source)
            sizing = Lattice.of_cells(specimen.pixels.grid, specimen.cell, options.spacing)
        pixels, findings = run_inspection(*loaded, raster.name, options.repairs, job, edge)
        if not pixels.valid_count:
            raise raster.no_valid_pixels()
        # Shares that sum to one in all patches may not do so elsewhere.
        decisions: Decisions = {"to shares": True} if sampled else {}
        count = _trial_segmentation(pixels, options, sizing, sampled, decisions, job)
    finally:
        job.close()
    # Without the lines that count the rehearsal's own seeds or cells.
    hints = [line for line in notes.lines if not line[0].isdigit()]
    return MosaicEstimates(
        findings, decisions, count / pixels.valid_count, sampled, notes.warnings, hints
    )


def is_missing(options: MosaicOptions, findings: Findings, window: Window) -> bool:
    """Whether no pixel of the window would be segmented."""
    job, source = Job(threads=1), options.source
    return not apply_findings(*source.load(window, job), findings, job).valid_count


def lattice_settings(
    options: MosaicOptions, sizing: Sizing | None, decisions: Decisions
) -> SlicSettings:
    method = options.slic.method._replace(one_per_seed=False, decisions=decisions)
    return options.slic._replace(size=sizing, method=method)


def grid_settings(options: MosaicOptions, grid: SquareGrid, decisions: Decisions) -> GridSettings:
    method, scaling = options.slic.method, options.slic.scaling
    return GridSettings(grid, 0, scaling, method.regularity, method.iterations, False, decisions)


def _is_small(grid: Grid, pixel_bytes: int, spacing: float) -> bool:
    most = min(WHOLE_PIXELS, _WHOLE_BYTES / pixel_bytes, _WHOLE_SEEDS * spacing**2)
    return grid.width * grid.height <= most and max(grid.width, grid.height) <= _WHOLE_SIDE


def _trial_segmentation(
    pixels: Pixels,
    options: MosaicOptions,
    sizing: Sizing | None,
    sampled: bool,
    decisions: Decisions,
    job: Job,
) -> int:
    """Segment, for the ``decisions`` that this leaves behind. Gives the number of superpixels."""
    # Patches have no place on the map, so a lattice stands in for the grid.
    if options.squares is not None and not sampled:
        cells = grid_settings(options, options.squares.over(pixels.grid), decisions)
        return len(segment_cells(pixels, cells, job)[2].rows)
    return slic(pixels, lattice_settings(options, sizing, decisions), job).segments.total
