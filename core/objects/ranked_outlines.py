"""This module turns an image into ranked lines for digitizing, for the tool ``outlines``.

The lines are the boundaries of superpixels. Each has a strength from 0 to 1 (see ``strength``),
which is high where it is likely to be the outline of an object. Using superpixel boundaries for
delineation follows Crommelinck et al. (2017); the ranking is GeoSLIC's own.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..engine.sizing import Size
from ..geometry.lines import BoundaryLines, lines_to_wkb, to_lines
from ..geometry.rings import trace
from ..geometry.simplify import simplifier
from ..labels.statistics import Segments
from ..raster.grid import Grid
from ..raster.heights import HeightModel
from ..raster.pixels import Pixels
from ..raster.reading import Raster
from ..runtime import Expect, Job, tr
from .feature_tables import SceneData, measure_tables, read_scene
from .levels import build_hierarchy
from .strength import Boundaries, local_contrast, rank_boundaries
from .superpixels import superpixels

# This tolerance removes the pixel steps of a straight line at any angle, with a small margin.
STAIRCASE_PIXELS = 1.5


class OutlineSettings(NamedTuple):
    """The options of ``outlines``.

    size, compactness: Those of the superpixels. A compactness of None is estimated.
    tolerance: The simplification in metres; None removes only the pixel steps. It does not affect
        the strengths.
    least_strength: Weaker lines are left out.
    dsm, edges: A surface model and an edge raster, as further evidence of boundaries.
    """

    size: Size
    compactness: float | None = None
    tolerance: float | None = None
    least_strength: float = 0
    dsm: HeightModel | None = None
    edges: Raster | None = None


class OutlineBatch(NamedTuple):
    """Some of the lines, with one item for each line in every field.

    left, right: The label of the superpixel on that side as seen on the map, or 0 for none.
    steps: The height step across the line in metres, or NaN if it is unknown.
    """

    wkb: list[bytes]
    strength: np.ndarray
    left: np.ndarray
    right: np.ndarray
    steps: np.ndarray


def outlines(
    pixels: Pixels, settings: OutlineSettings, job: Job, expect: Expect = int
) -> tuple[Segments, Iterator[OutlineBatch]]:
    """Segment an image into superpixels, and return them with an iterator over their boundaries.

    Each boundary comes once, as a WKB line in the image's CRS. Those at missing pixels or at the
    image's border have strength 0. The lines are computed, and report their progress, while the
    iterator is consumed. ``expect`` is called early with the approximate number of superpixels.
    """
    scene = read_scene(pixels, settings.dsm, settings.edges, job)
    seeds = settings.size.seeds(scene.features, job)
    expect(len(seeds.rows))
    with job.step(1):
        segments = Segments(*superpixels(scene, seeds, settings.compactness, job), pixels)
    return segments, _edges(segments, scene, seeds.typical_spacing, settings, job)


def _rank_boundaries(segments: Segments, scene: SceneData, spacing: float, job: Job) -> Boundaries:
    """Measure the boundaries, merge the whole hierarchy, and return their strengths."""
    with job.step(0.65):
        tables = measure_tables(segments.labels, segments.total, scene, spacing, job)
    contrast, hierarchy = local_contrast(tables), build_hierarchy(tables, for_lines=True)
    with job.step(0.35):
        hierarchy.merge(job)
    levels = hierarchy.edge_levels()
    # Free the largest tables before the next ones are allocated.
    tables = tables._replace(regions=np.empty(0), boundaries=np.empty(0))
    del hierarchy
    return rank_boundaries(tables, contrast, levels)


def _edges(
    segments: Segments, scene: SceneData, spacing: float, settings: OutlineSettings, job: Job
) -> Iterator[OutlineBatch]:
    """Rank, trace and simplify the boundaries, and yield them in batches."""
    grid, tolerance = scene.features.grid, settings.tolerance
    with job.step(0.5, tr("Ranking the outlines")):
        boundaries = _rank_boundaries(segments, scene, spacing, job)
    if tolerance is None:
        tolerance = STAIRCASE_PIXELS * grid.resolution
    reshape = simplifier(grid, tolerance, for_lines=True)
    with job.step(0.2, tr("Tracing the outlines")):
        batches = list(trace(segments.labels, job, lambda rings: to_lines(reshape(rings))))
    with job.step(0.3, tr("Writing the lines")):
        for done, lines in enumerate(batches, 1):
            inner = lines.sides[:, 0] > 0
            rows = boundaries.find(*lines.sides[inner].T)
            strength, steps = np.zeros(len(inner)), np.full(len(inner), np.nan)
            strength[inner], steps[inner] = boundaries.strength[rows], boundaries.steps[rows]
            yield _batch(lines, strength, steps, settings.least_strength, grid)
            job.advance(done / len(batches))


def _batch(
    lines: BoundaryLines, strength: np.ndarray, steps: np.ndarray, least: float, grid: Grid
) -> OutlineBatch:
    """Return the lines with a strength of at least ``least``, in map coordinates."""
    # Round first, so that the filter agrees with the values in the attribute table.
    strength = strength.round(4)
    chosen = np.flatnonzero(strength >= least)
    _, xx, xy, _, yx, yy = grid.transform
    mirrored = xx * yy > xy * yx
    left, right = lines.sides[chosen].T[:: -1 if mirrored else 1]
    steps = steps[chosen].round(2)
    return OutlineBatch(lines_to_wkb(lines, chosen, grid), strength[chosen], left, right, steps)
