"""This module merges segments into objects, such as fields and roofs, for the tool ``merge``.

The segments are the user's, or superpixels that are made here. Neighbours are merged greedily by
``hierarchy``. The cost is normally the probability, from the trained boundary model, that their
boundary separates two objects. With a distance measure, or with a threshold but neither a scale nor
an edge raster, the cost comes from the distance between their means.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..engine.distances.compiling import metric_of
from ..engine.heights import with_heights
from ..engine.segment import segment
from ..engine.sizing import Size
from ..labels.runs import relabel
from ..labels.statistics import Segments
from ..raster.heights import HeightModel
from ..raster.pixels import Pixels
from ..raster.reading import Raster
from ..raster.traits import suggested_size as size_of_detail
from ..runtime import Job, Store, UserError, tr
from .feature_tables import SceneData, measure_tables, read_scene
from .hierarchy import Hierarchy, RegionGraph
from .levels import build_hierarchy, estimate_scale
from .measures import DistanceMeasure, estimate_cost_limit
from .moments import feature_statistics
from .regions import MAX_REGIONS, find_regions
from .superpixels import default_size, superpixels

# A warning is given if one object covers more than this share of the area.
_WARNING_SHARE = 0.5


class MergeSettings(NamedTuple):
    """The options of ``merge``. Without a scale, threshold or count, the end is estimated.

    threshold: The largest distance between the means of two regions that may merge.
    objects: The number of objects at which merging stops.
    min_area: Objects under this area, in square metres, are merged with a neighbour.
    dsm: A surface model, whose walls separate objects.
    scale: Boundaries with at least this probability, from 0 to 1, are kept.
    size: The size of the superpixels, if no segments are given.
    edges: An edge raster, as further evidence of boundaries.
    measure: A distance measure, which replaces the boundary model.
    """

    threshold: float | None = None
    objects: int | None = None
    min_area: float = 0
    dsm: HeightModel | None = None
    scale: float | None = None
    size: Size | None = None
    edges: Raster | None = None
    measure: DistanceMeasure | None = None


class _InputSegments(NamedTuple):
    """The segments to merge, labelled 1 to ``total``, and about ``spacing`` pixels wide."""

    labels: Store
    total: int
    spacing: float
    adjacency: tuple[np.ndarray, np.ndarray] | None = None  # pairs and boundary lengths, if known


def merge(
    pixels: Pixels, segments: Store | None, settings: MergeSettings, job: Job
) -> tuple[Segments, np.ndarray]:
    """Merge segments into objects, and return those with the number of segments in each.

    ``segments`` holds int32 labels (rows, columns) on the grid of ``pixels``, with 0 for no segment
    and at all missing pixels. It is overwritten. If it is None, superpixels are made. The objects
    are connected, and labelled from 1. docs/methods/objects.md describes the method.
    """
    if settings.measure is None:
        (start, hierarchy), limit = _prepare_with_model(pixels, segments, settings, job), None
    else:
        start, hierarchy, limit = _prepare_with_distance(
            settings.measure, pixels, segments, settings, job
        )
    with job.step(0.3, tr("Merging")):
        _merge(hierarchy, settings, pixels.grid.resolution, limit, job)
    groups, sizes = hierarchy.groups(), hierarchy.sizes()
    del hierarchy
    table = np.append(0, groups + 1).astype(np.int32)
    with job.step(1):
        relabel(start.labels, table, job)
    _report(start.total, sizes, settings, job)
    return Segments(start.labels, len(sizes), pixels), np.bincount(groups)


def _prepare_with_model(
    pixels: Pixels, segments: Store | None, settings: MergeSettings, job: Job
) -> tuple[_InputSegments, Hierarchy]:
    """Return the segments and their unmerged hierarchy, if no distance measure is chosen."""
    if pixels.traits.shares and not _by_means(settings):
        job.feedback.warn(
            tr(
                "The bands sum to one, as class shares do. For those, choose Jensen-Shannon under "
                "'Distance measure'."
            )
        )
    scene = read_scene(pixels, settings.dsm, settings.edges, job)
    with job.step(0.35):
        if segments is None:
            start = _make_segments(scene, settings.size, job)
        else:
            start = _split_segments(segments, _by_means(settings), job)
    with job.step(0.3, tr("Measuring the boundaries")):
        return start, _hierarchy(start, scene, settings, job)


def _prepare_with_distance(
    measure: DistanceMeasure,
    pixels: Pixels,
    segments: Store | None,
    settings: MergeSettings,
    job: Job,
) -> tuple[_InputSegments, Hierarchy, float | None]:
    """Return the segments, their unmerged hierarchy, and the cost at which to stop.

    That cost is None if the settings have a threshold or a count.
    """
    if any(each is not None for each in (settings.scale, settings.dsm, settings.edges)):
        raise UserError(
            tr(
                "Under the distance '{distance}' only the means count, so a scale, a surface model "
                "or an edge raster cannot be used. Clear those, and set a threshold or a number of "
                "objects."
            ).format(distance=measure.distance.label)
        )
    with job.step(0.03):
        features, method = measure.prepare(pixels, job)
    shape, metric = (pixels.grid.height, pixels.grid.width), method.metric or metric_of()
    with job.step(0.45):
        if segments is None:
            size = settings.size or Size(min(size_of_detail(pixels.traits), 12, max(shape)))
            segments = segment(features, size.seeds(features, job), method, job).labels
    with job.step(0.1):
        found = find_regions(segments, job)
    with job.step(0.07):
        measured = feature_statistics(found.labels, found.total, features, job)
    graph = RegionGraph(measured.areas, measured.means, found.pairs, found.lengths)
    limit = None
    if settings.threshold is None and settings.objects is None:
        limit = estimate_cost_limit(graph, metric)
        job.feedback.info(tr("The number of objects is estimated. Set it for more or fewer."))
    return (
        _InputSegments(found.labels, found.total, found.spacing),
        Hierarchy(graph, metric=metric),
        limit,
    )


def _by_means(settings: MergeSettings) -> bool:
    """Return whether the means alone decide, so that the boundary model is not needed."""
    return settings.threshold is not None and settings.scale is None and settings.edges is None


def _make_segments(scene: SceneData, size: Size | None, job: Job) -> _InputSegments:
    seeds = (size or default_size(scene.features, job)).seeds(scene.features, job)
    if len(seeds.rows) > MAX_REGIONS:
        raise UserError(
            tr(
                "This size gives more than {limit} superpixels. Choose a larger size, or a part of "
                "the image."
            ).format(limit=f"{MAX_REGIONS:,}")
        )
    return _InputSegments(*superpixels(scene, seeds, None, job), seeds.typical_spacing)


def _split_segments(segments: Store, with_adjacency: bool, job: Job) -> _InputSegments:
    """Split the user's segments into their connected components."""
    regions = find_regions(segments, job)
    adjacency = (regions.pairs, regions.lengths) if with_adjacency else None
    return _InputSegments(regions.labels, regions.total, regions.spacing, adjacency)


def _hierarchy(
    start: _InputSegments, scene: SceneData, settings: MergeSettings, job: Job
) -> Hierarchy:
    """Measure what the settings need of the segments, and return their unmerged hierarchy."""
    labels, count, spacing, adjacency = start
    areas = means = None
    if settings.threshold is not None or settings.min_area:
        features = scene.features
        if scene.heights is not None and settings.threshold is not None:
            with job.step(0.1):
                features = with_heights(features, scene.heights, 1, spacing, metric_of(), job)
        with job.step(0.15):
            measured = feature_statistics(labels, count, features, job)
        areas, means = measured.areas, None if settings.threshold is None else measured.means
        del measured
    with job.step(1):
        if adjacency is None:
            found = measure_tables(labels, count, scene, spacing, job)
            if not _by_means(settings):
                return build_hierarchy(found, areas, means)
            adjacency = found.pairs, found.lengths
    return Hierarchy(RegionGraph(areas, means, *adjacency))


def _merge(
    hierarchy: Hierarchy, settings: MergeSettings, resolution: float, limit: float | None, job: Job
) -> None:
    """Merge until the settings are met. ``limit`` is a cost that replaces the scale."""
    # A scale of 1 merges everything, even where a probability was rounded up to 1.
    scale = math.inf if settings.scale is None or settings.scale >= 1 else settings.scale
    if limit is not None:
        scale = limit
    elif settings.scale is None and settings.threshold is None and settings.objects is None:
        with job.step(0.5):
            scale = estimate_scale(hierarchy, resolution, job)
        job.feedback.info(tr("Estimated scale: {value:g}").format(value=scale))
    threshold = math.inf if settings.threshold is None else settings.threshold
    similar = (threshold, settings.objects or 1, math.inf, scale)
    rules = [similar]
    if settings.min_area:
        # Slightly less, so that rounding does not decide about an area of exactly the minimum.
        too_small = (math.inf, 1, settings.min_area * (1 - 1e-9), math.inf)
        # Small objects may grow by normal merges first, unless that would leave too few objects.
        rules = [*([] if settings.objects else rules), too_small, similar]
    for rule in rules:
        with job.step(1 / len(rules)):
            hierarchy.merge(job, *rule)


def _report(segments: int, sizes: np.ndarray, settings: MergeSettings, job: Job) -> None:
    """Log the number of objects, and warn of a very large object or a count that was missed."""
    message = tr("{segments} segments became {objects} objects.")
    job.feedback.info(message.format(segments=segments, objects=len(sizes)))
    share = sizes.max() / sizes.sum()
    if settings.objects is None and share > _WARNING_SHARE and segments > 1:
        message = tr(
            "One object covers {share:.0%} of the area. If it should be several, lower the "
            "scale or the threshold."
        )
        if settings.measure is not None:
            message = tr(
                "One object covers {share:.0%} of the area. If it should be several, set a larger "
                "number of objects."
            )
        job.feedback.warn(message.format(share=share))
    if (
        settings.objects not in (None, len(sizes))
        and settings.threshold is None
        and settings.scale is None
    ):
        job.feedback.warn(
            tr(
                "There are {found} objects, not {count}. Segments are never split, only "
                "neighbours are joined, and the minimum area comes first."
            ).format(found=len(sizes), count=settings.objects)
        )
