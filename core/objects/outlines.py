"""From an image to its network of ranked outlines."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..engine.clustering import Method
from ..engine.compactness import estimate_compactness
from ..engine.distances.compiling import metric_of
from ..engine.features import Features, image_features
from ..engine.segment import segment
from ..engine.sizing import Size
from ..geometry.lines import Lines, lines_to_wkb, to_lines
from ..geometry.rings import Rings, trace
from ..geometry.simplify import simplifier
from ..raster.grid import Grid
from ..raster.heights import HeightModel
from ..raster.pixels import Pixels
from ..raster.statistics import Segments
from ..runtime import Expect, Job, tr
from .moments import feature_statistics
from .probing import gradients, place_stations, walls
from .splitting import split_at_walls
from .strength import Edges, image_strength, with_walls

# Removes the steps of a straight edge at any angle, with a little to spare.
STAIRCASE_PIXELS = 1.5
# Of the usual compactness: here it matters more to miss no edge than to get regular shapes.
_LOOSENESS = 0.2


class OutlineSettings(NamedTuple):
    size: Size
    compactness: float | None = None
    tolerance: float | None = None  # metres, or None for just the staircases; strengths ignore it
    least_strength: float = 0
    dsm: HeightModel | None = None


class Batch(NamedTuple):
    wkb: list[bytes]
    strength: np.ndarray
    left: np.ndarray  # labels as seen on the map, or 0
    right: np.ndarray
    steps: np.ndarray  # metres; NaN if unknown


def outlines(
    pixels: Pixels, settings: OutlineSettings, job: Job, expect: Expect = int
) -> tuple[Segments, Iterator[Batch]]:
    """The superpixels, and each of their edges once. Those at missing pixels have strength 0.

    It drives the current step's progress. The edges are made as they are taken, and drive theirs.
    """
    features = image_features(pixels, job).dimmed()
    seeds = settings.size.seeds(features, job)
    expect(len(seeds.rows))
    heights, compactness, spacing = None, settings.compactness, seeds.typical_spacing
    if settings.dsm is not None:
        with job.step(0.16, tr("Reading the surface model")):
            heights = settings.dsm.on(pixels.grid, job)
    typical = estimate_compactness(features, spacing, metric_of(), job)
    if compactness is None:
        compactness = _LOOSENESS * typical
        job.feedback.info(tr("Estimated compactness: {value:.4g}").format(value=compactness))
    with job.step(1 if heights is None else 0.55):
        found = segment(features, seeds, Method(compactness, refine=True), job)
        labels, count = found.labels, found.count
    if heights is not None:
        with job.step(1, tr("Finding walls")):
            labels, count = split_at_walls(labels, count, features, heights, spacing, job)
    segments = Segments(labels, count, pixels)
    return segments, _edges(segments, features, heights, spacing, typical, settings, job)


def _edges(
    found: Segments,
    features: Features,
    heights: Pixels | None,
    spacing: float,
    typical: float,  # the image's typical difference, half a spacing apart
    settings: OutlineSettings,
    job: Job,
) -> Iterator[Batch]:
    grid, tolerance = features.grid, settings.tolerance
    straighten = simplifier(grid, STAIRCASE_PIXELS * grid.resolution, for_lines=True)
    reshape = None if tolerance is None else simplifier(grid, tolerance, for_lines=True)

    def examine(rings: Rings) -> tuple[Lines, np.ndarray]:
        lines = to_lines(straighten(rings))
        stations = place_stations(lines, spacing)
        cues = np.full((len(lines.sides), 4), np.nan, np.float32)
        cues[:, 0], cues[:, 1] = stations.lengths, gradients(stations, features, spacing)
        if heights is not None:
            cues[:, 2], cues[:, 3] = walls(stations, heights, spacing)
        return lines if reshape is None else to_lines(reshape(rings)), cues

    with job.step(0.4, tr("Tracing the outlines")):
        batches, parts = zip(*trace(found.labels, job, examine))
    lengths, slopes, steps, unevenness = np.concatenate(parts).T
    del parts
    sides = np.concatenate([lines.sides for lines in batches])
    inner = sides[:, 0] > 0
    edges = Edges(sides[inner] - 1, lengths[inner], slopes[inner])
    del sides
    strength = np.zeros(len(inner), np.float32)
    with job.step(0.2, tr("Ranking the outlines")):
        with job.step(0.4):
            segments = feature_statistics(found.labels, found.total, features, job)
        with job.step(0.6):
            strength[inner] = image_strength(edges, segments, typical, spacing, job)
    del edges, segments
    if heights is not None:
        steps[~inner] = np.nan
        strength = with_walls(strength, steps, unevenness)
    with job.step(0.4, tr("Writing the lines")):
        start = 0
        for lines in batches:
            own = slice(start, start + len(lines.sides))
            yield _batch(lines, strength[own], steps[own], settings.least_strength, grid)
            start = own.stop
            job.advance(start / len(strength))


def _batch(
    lines: Lines, strength: np.ndarray, steps: np.ndarray, least: float, grid: Grid
) -> Batch:
    # Rounded first, so that the filter agrees with the table.
    strength = strength.astype(float).round(4)
    chosen = np.flatnonzero(strength >= least)
    _, xx, xy, _, yx, yy = grid.transform
    mirrored = xx * yy > xy * yx
    left, right = lines.sides[chosen].T[:: -1 if mirrored else 1]
    steps = steps[chosen].astype(float).round(2)
    return Batch(lines_to_wkb(lines, chosen, grid), strength[chosen], left, right, steps)
