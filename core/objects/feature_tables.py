"""This module measures all segments and their boundaries, in one pass over the image's strips.

The result is three tables, whose columns ``columns`` defines. The boundary model reads them to
predict which boundaries separate objects. ``region_sums`` measures the segments, and ``profiles``
their boundaries. The constants were chosen empirically.
"""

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

# Profiles are laid out for segments of at most this width, in pixels.
_MAX_SPACING = 64.0
# A surface model blurs a wall by about this to each side: metres, but at least so many pixels.
_WALL_BLUR = 0.75, 2.0
# The height step in metres at which the wall score is 0.5: the lowest eaves, or a garden wall.
_HALF_STEP = 2.0
# That step grows by this for each metre of unevenness on top, as on a tree.
_PER_UNEVENNESS = 3
# A value of 1 in the edge raster adds this to the logit of a boundary.
_EDGE_LOGIT = 6.0
_STRIP_VALUES = 1 << 23  # about so many values are read at a time


class SceneData(NamedTuple):
    """The image's features, and the optional heights and edge raster, all on one grid."""

    features: Features
    heights: Pixels | None = None  # metres
    edge_raster: EdgeRaster | None = None


def read_scene(
    pixels: Pixels, dsm: HeightModel | None, edges: Raster | None, job: Job
) -> SceneData:
    """Prepare the image, and resample the surface model and the edge raster to its grid."""
    heights = edge_raster = None
    if dsm is not None:
        with job.step(0.12, tr("Reading the surface model")):
            heights = dsm.resample(pixels.grid, job)
    if edges is not None:
        with job.step(0.08, tr("Reading the edge raster")):
            edge_raster = read_edge_raster(edges, pixels.grid, job)
    return SceneData(image_features(pixels, job), heights, edge_raster)


class FeatureTables(NamedTuple):
    """The measurements of segments and their boundaries. Region i is the label i + 1.

    An edge is the boundary between two segments within one strip, so a pair may have several.

    regions: (regions, columns) The region table.
    pairs: int32 (edges, 2) The two regions of each edge, with the lower first.
    lengths: (edges,) The lengths, in superpixel widths.
    boundaries: (edges, columns) The boundary table.
    ancillary: (edges, 3) The ancillary table. It has no rows without heights or an edge raster.
    resolution: The pixel size in metres.
    """

    regions: np.ndarray
    pairs: np.ndarray
    lengths: np.ndarray
    boundaries: np.ndarray
    ancillary: np.ndarray
    with_heights: bool
    with_edge_raster: bool
    resolution: float


def measure_tables(
    labels: Store, count: int, scene: SceneData, spacing: float, job: Job
) -> FeatureTables:
    """Measure the segments labelled 1 to ``count``, which must lie on valid pixels only.

    ``spacing`` is their typical width in pixels.
    """
    spacing = min(float(spacing), _MAX_SPACING)
    channels = to_channels(scene.features, spacing, job)
    heights, edge_raster, grid = scene.heights, scene.edge_raster, channels.grid
    blur = 0.0
    if heights is not None:
        blur = min(max(_WALL_BLUR[0] / grid.resolution, _WALL_BLUR[1]), _MAX_SPACING)
    margin = profiles.sampling_radius(spacing, blur)

    def measure_strip(span: Span) -> tuple[np.ndarray, ...]:
        top, bottom = max(span[0] - margin, 0), min(span[1] + margin, grid.height)
        # Read in pieces, since an image of many bands is far larger than its channels.
        pieces = spans(bottom - top, max(_STRIP_VALUES // (grid.width * scene.features.bands), 1))
        values = np.concatenate([channels.read(top + a, top + b, None) for a, b in pieces])
        own, above = labels.read(*span), min(span[0], 1)
        present, slots = _slots(own, count)
        sums = np.zeros((len(present), columns.CHANNELS + channels.bands))
        sum_regions(own, slots, values, span[0] - top, span[0], spacing, sums)
        pairs, bounds, cracks = find_cracks(labels.read(span[0] - above, span[1]), above)
        points = place_points(bounds, cracks, span[0] - top, spacing)
        boundaries = profiles.measure_image(values, *points, spacing)
        known = heights is not None or edge_raster is not None
        ancillary = np.full((len(pairs) * known, 3), np.nan, np.float32)
        if heights is not None:
            profiles.measure_heights(
                heights.values(top, bottom)[:, 0], *points, spacing, blur, ancillary
            )
        if edge_raster is not None:
            profiles.measure_edges(edge_raster.read(top, bottom), *points, spacing, ancillary)
        lengths = (np.diff(bounds) / spacing).astype(np.float32)
        return present - 1, sums / spacing**2, pairs - 1, lengths, boundaries, ancillary

    regions = np.zeros((count, columns.CHANNELS + channels.bands))
    tables: list[list[np.ndarray]] = [[], [], [], []]
    rows = max(labels.strips()[0][1], min(4 * margin, _STRIP_VALUES // (3 * grid.width)))
    for present, sums, *parts in job.map(measure_strip, spans(grid.height, rows)):
        regions[present] += sums
        for table, part in zip(tables, parts):
            table.append(part)
    pairs, lengths, boundaries, ancillary = map(_concatenate, tables)
    for side in pairs.T:
        regions[:, columns.PERIMETER] += np.bincount(side, lengths, count)
    if edge_raster is not None:
        boundaries[:, columns.EDGE_LOGIT] = _edge_logits(ancillary[:, columns.EDGE_VALUE], lengths)
    if heights is not None:
        # The score is squared, so that the many weak steps between trees add up to little.
        boundaries[:, columns.WALL_SCORE] = np.nan_to_num(wall_score(ancillary)) ** 2
        upper = np.where(ancillary[:, columns.HEIGHT_STEP] > 0, pairs[:, 1], pairs[:, 0])
        regions[:, columns.WALL_TOP] = np.bincount(
            upper, boundaries[:, columns.WALL_SCORE] * lengths, count
        )
    boundaries *= lengths[:, None]
    given = heights is not None, edge_raster is not None
    return FeatureTables(regions, pairs, lengths, boundaries, ancillary, *given, grid.resolution)


def wall_score(ancillary: np.ndarray) -> np.ndarray:
    """Return how clearly each edge is a wall, from 0 to 1, or NaN where heights are unknown."""
    ratio = np.abs(ancillary[:, columns.HEIGHT_STEP]) / (
        _HALF_STEP + _PER_UNEVENNESS * ancillary[:, columns.UNEVENNESS]
    )
    return 1 - 1 / (1 + np.minimum(ratio, 1e3) ** 2)


def _edge_logits(values: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """Return what each edge's value in the edge raster adds to its logit.

    The mean value is subtracted, so that the objects keep their overall size. A boundary that the
    edge raster lacks therefore loses a little.
    """
    known = ~np.isnan(values)
    mean = np.average(values[known], weights=lengths[known]) if known.any() else 0
    return _EDGE_LOGIT * np.nan_to_num(values - min(mean, 0.5))


def _slots(labels: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Return the labels that occur, and a lookup table from a label to its index among them."""
    flat = labels.ravel()
    present = np.unique(np.append(flat[1:][flat[1:] != flat[:-1]], flat[0]))
    present = present[present > 0]
    slots = np.zeros(count + 1, np.int32)
    slots[present] = np.arange(len(present))
    return present, slots


def _concatenate(parts: list[np.ndarray]) -> np.ndarray:
    """Concatenate arrays and empty their list, so that memory holds each row only once."""
    stop = sum(map(len, parts))
    whole = np.empty((stop, *parts[0].shape[1:]), parts[0].dtype)
    while parts:
        part = parts.pop()
        whole[stop - len(part) : stop] = part
        stop -= len(part)
    return whole
