"""From an image to its network of ranked outlines."""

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

# Removes the steps of a straight edge at any angle, with a little to spare.
STAIRCASE_PIXELS = 1.5


class OutlineSettings(NamedTuple):
    size: Size
    compactness: float | None = None
    tolerance: float | None = None  # metres, or None for just the staircases; strengths ignore it
    least_strength: float = 0
    dsm: HeightModel | None = None
    edges: Raster | None = None


class OutlineBatch(NamedTuple):
    wkb: list[bytes]
    strength: np.ndarray
    left: np.ndarray  # labels as seen on the map, or 0
    right: np.ndarray
    steps: np.ndarray  # metres; NaN if unknown


def outlines(
    pixels: Pixels, settings: OutlineSettings, job: Job, expect: Expect = int
) -> tuple[Segments, Iterator[OutlineBatch]]:
    """The superpixels, and each of their edges once. Those at missing pixels have strength 0.

    It drives the current step's progress. The edges are made as they are taken, and drive theirs.
    """
    scene = read_scene(pixels, settings.dsm, settings.edges, job)
    seeds = settings.size.seeds(scene.features, job)
    expect(len(seeds.rows))
    with job.step(1):
        segments = Segments(*superpixels(scene, seeds, settings.compactness, job), pixels)
    return segments, _edges(segments, scene, seeds.typical_spacing, settings, job)


def _rank_boundaries(segments: Segments, scene: SceneData, spacing: float, job: Job) -> Boundaries:
    with job.step(0.65):
        found = measure_tables(segments.labels, segments.total, scene, spacing, job)
    looks, hierarchy = local_contrast(found), build_hierarchy(found, for_lines=True)
    with job.step(0.35):
        hierarchy.merge(job)
    levels = hierarchy.edge_levels()
    # The largest tables go before the next are made.
    found = found._replace(regions=np.empty(0), boundaries=np.empty(0))
    del hierarchy
    return rank_boundaries(found, looks, levels)


def _edges(
    segments: Segments, scene: SceneData, spacing: float, settings: OutlineSettings, job: Job
) -> Iterator[OutlineBatch]:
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
    # Rounded first, so that the filter agrees with the table.
    strength = strength.round(4)
    chosen = np.flatnonzero(strength >= least)
    _, xx, xy, _, yx, yy = grid.transform
    mirrored = xx * yy > xy * yx
    left, right = lines.sides[chosen].T[:: -1 if mirrored else 1]
    steps = steps[chosen].round(2)
    return OutlineBatch(lines_to_wkb(lines, chosen, grid), strength[chosen], left, right, steps)
