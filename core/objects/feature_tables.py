"""Gathering the evidence about segments and their boundaries, in one pass over the pixels."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..engine.features import Features, image_features
from ..raster.heights import HeightModel
from ..raster.pixels import Pixels
from ..raster.reading import Raster
from ..runtime import Job, Span, Store, spans, tr
from . import columns, profiles
from .boundary_points import find_cracks, place_points
from .channels import to_channels
from .edge_raster import EdgeRaster, read_edge_raster
from .region_sums import sum_regions

# Probes keep to this width, in pixels, however large the segments are.
_MAX_SPACING = 64.0
# Surface models blur a wall over about twice this, in metres and in pixels.
_WALL_BLUR = 0.75, 2.0
# The step at which height counts half, in metres: the lowest eaves, or a garden wall.
_HALF_STEP = 2.0
# An uneven top, such as a tree's, needs this much more of a step.
_PER_UNEVENNESS = 3
# What a full mark adds to the log-odds of a boundary.
_EDGE_LOGIT = 6.0
_STRIP_VALUES = 1 << 23


class SceneData(NamedTuple):
    """What is known of the ground, on one grid."""

    features: Features
    heights: Pixels | None = None  # metres
    marks: EdgeRaster | None = None


def read_scene(
    pixels: Pixels, dsm: HeightModel | None, edges: Raster | None, job: Job
) -> SceneData:
    """Takes up to a fifth of the current step's progress."""
    heights = marks = None
    if dsm is not None:
        with job.step(0.12, tr("Reading the surface model")):
            heights = dsm.resample(pixels.grid, job)
    if edges is not None:
        with job.step(0.08, tr("Reading the edge raster")):
            marks = read_edge_raster(edges, pixels.grid, job)
    return SceneData(image_features(pixels, job), heights, marks)


class FeatureTables(NamedTuple):
    """The tables of ``columns``. Region i is label i + 1. A pair may be listed more than once."""

    regions: np.ndarray
    pairs: np.ndarray  # int32 (edges, 2), the lower first
    lengths: np.ndarray
    boundaries: np.ndarray
    ancillary: np.ndarray  # no rows without heights or marks
    with_heights: bool
    with_marks: bool
    resolution: float  # metres


def measure_tables(
    labels: Store, count: int, scene: SceneData, spacing: float, job: Job
) -> FeatureTables:
    """Labels 1 to ``count`` must lie on valid pixels only. Drives the current step's progress."""
    spacing = min(float(spacing), _MAX_SPACING)
    tones = to_channels(scene.features, spacing, job)
    heights, marks, grid = scene.heights, scene.marks, tones.grid
    blur = 0.0
    if heights is not None:
        blur = min(max(_WALL_BLUR[0] / grid.resolution, _WALL_BLUR[1]), _MAX_SPACING)
    margin = profiles.sampling_radius(spacing, blur)

    def look(span: Span) -> tuple[np.ndarray, ...]:
        top, bottom = max(span[0] - margin, 0), min(span[1] + margin, grid.height)
        # In pieces, since an image of many bands is far larger than its tones.
        pieces = spans(bottom - top, max(_STRIP_VALUES // (grid.width * scene.features.bands), 1))
        values = np.concatenate([tones.read(top + a, top + b, None) for a, b in pieces])
        own, above = labels.read(*span), min(span[0], 1)
        present, slots = _slots(own, count)
        sums = np.zeros((len(present), columns.CHANNELS + tones.bands))
        sum_regions(own, slots, values, span[0] - top, span[0], spacing, sums)
        pairs, bounds, cracks = find_cracks(labels.read(span[0] - above, span[1]), above)
        stations = place_points(bounds, cracks, span[0] - top, spacing)
        cues = profiles.measure_image(values, *stations, spacing)
        known = heights is not None or marks is not None
        extras = np.full((len(pairs) * known, 3), np.nan, np.float32)
        if heights is not None:
            profiles.measure_heights(
                heights.values(top, bottom)[:, 0], *stations, spacing, blur, extras
            )
        if marks is not None:
            profiles.measure_edges(marks.read(top, bottom), *stations, spacing, extras)
        lengths = (np.diff(bounds) / spacing).astype(np.float32)
        return present - 1, sums / spacing**2, pairs - 1, lengths, cues, extras

    regions = np.zeros((count, columns.CHANNELS + tones.bands))
    tables: list[list[np.ndarray]] = [[], [], [], []]
    rows = max(labels.strips()[0][1], min(4 * margin, _STRIP_VALUES // (3 * grid.width)))
    for present, sums, *parts in job.map(look, spans(grid.height, rows)):
        regions[present] += sums
        for table, part in zip(tables, parts):
            table.append(part)
    pairs, lengths, cues, extras = map(_concatenate, tables)
    for side in pairs.T:
        regions[:, columns.PERIMETER] += np.bincount(side, lengths, count)
    if marks is not None:
        cues[:, columns.EDGE_LOGIT] = _edge_logits(extras[:, columns.EDGE_VALUE], lengths)
    if heights is not None:
        # Squared, so that the many half-steps between trees add up to little.
        cues[:, columns.WALL_SCORE] = np.nan_to_num(wall_score(extras)) ** 2
        upper = np.where(extras[:, columns.HEIGHT_STEP] > 0, pairs[:, 1], pairs[:, 0])
        regions[:, columns.WALL_TOP] = np.bincount(
            upper, cues[:, columns.WALL_SCORE] * lengths, count
        )
    cues *= lengths[:, None]
    given = heights is not None, marks is not None
    return FeatureTables(regions, pairs, lengths, cues, extras, *given, grid.resolution)


def wall_score(extras: np.ndarray) -> np.ndarray:
    """0 to 1, or NaN where heights are unknown."""
    clarity = np.abs(extras[:, columns.HEIGHT_STEP]) / (
        _HALF_STEP + _PER_UNEVENNESS * extras[:, columns.UNEVENNESS]
    )
    return 1 - 1 / (1 + np.minimum(clarity, 1e3) ** 2)


def _edge_logits(marked: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """A boundary that the other tool missed loses a little, so that objects keep their size."""
    known = ~np.isnan(marked)
    usual = np.average(marked[known], weights=lengths[known]) if known.any() else 0
    return _EDGE_LOGIT * np.nan_to_num(marked - min(usual, 0.5))


def _slots(labels: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """The labels that occur, and each label's place among them."""
    flat = labels.ravel()
    present = np.unique(np.append(flat[1:][flat[1:] != flat[:-1]], flat[0]))
    present = present[present > 0]
    slots = np.zeros(count + 1, np.int32)
    slots[present] = np.arange(len(present))
    return present, slots


def _concatenate(parts: list[np.ndarray]) -> np.ndarray:
    """Concatenate, letting go of each part so that memory holds the rows only once."""
    stop = sum(map(len, parts))
    whole = np.empty((stop, *parts[0].shape[1:]), parts[0].dtype)
    while parts:
        part = parts.pop()
        whole[stop - len(part) : stop] = part
        stop -= len(part)
    return whole
