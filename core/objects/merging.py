"""From an image, and perhaps its segments, to objects."""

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

# An object with more of the image than this is worth a word.
_WARNING_SHARE = 0.5


class MergeSettings(NamedTuple):
    """Merging ends at the scale, threshold or count. With none, the scale is estimated."""

    threshold: float | None = None  # the largest distance between means that may be joined
    objects: int | None = None
    min_area: float = 0  # square metres
    dsm: HeightModel | None = None
    scale: float | None = None  # boundaries that are this likely, or more, stay
    size: Size | None = None  # of the superpixels, if no segments are given
    edges: Raster | None = None
    measure: DistanceMeasure | None = None  # under which the means alone decide


class _InputSegments(NamedTuple):
    """The segments to join."""

    labels: Store
    total: int
    spacing: float
    contacts: tuple[np.ndarray, np.ndarray] | None = None  # pairs and lengths, if they are known


def merge(
    pixels: Pixels, segments: Store | None, settings: MergeSettings, job: Job
) -> tuple[Segments, np.ndarray]:
    """Join ``segments``, which are labels on the valid pixels with 0 for none, or superpixels.

    ``segments`` is overwritten. Also gives the number of segments in each object. Drives the
    current step's progress.
    """
    if settings.measure is None:
        (parts, hierarchy), limit = _prepare_with_model(pixels, segments, settings, job), None
    else:
        parts, hierarchy, limit = _prepare_with_distance(
            settings.measure, pixels, segments, settings, job
        )
    with job.step(0.3, tr("Merging")):
        _merge(hierarchy, settings, pixels.grid.resolution, limit, job)
    groups, sizes = hierarchy.groups(), hierarchy.sizes()
    del hierarchy
    table = np.append(0, groups + 1).astype(np.int32)
    with job.step(1):
        relabel(parts.labels, table, job)
    _report(parts.total, sizes, settings, job)
    return Segments(parts.labels, len(sizes), pixels), np.bincount(groups)


def _prepare_with_model(
    pixels: Pixels, segments: Store | None, goal: MergeSettings, job: Job
) -> tuple[_InputSegments, Hierarchy]:
    if pixels.traits.shares and not _by_means(goal):
        job.feedback.warn(
            tr(
                "The bands sum to one, as class shares do. For those, choose Jensen-Shannon under "
                "'Distance measure'."
            )
        )
    scene = read_scene(pixels, goal.dsm, goal.edges, job)
    with job.step(0.35):
        if segments is None:
            parts = _make_segments(scene, goal.size, job)
        else:
            parts = _split_segments(segments, _by_means(goal), job)
    with job.step(0.3, tr("Looking at the boundaries")):
        return parts, _hierarchy(parts, scene, goal, job)


def _prepare_with_distance(
    measure: DistanceMeasure,
    pixels: Pixels,
    segments: Store | None,
    goal: MergeSettings,
    job: Job,
) -> tuple[_InputSegments, Hierarchy, float | None]:
    """Also gives the cost at which to end, if the goal has no end."""
    if any(each is not None for each in (goal.scale, goal.dsm, goal.edges)):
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
            size = goal.size or Size(min(size_of_detail(pixels.traits), 12, max(shape)))
            segments = segment(features, size.seeds(features, job), method, job).labels
    with job.step(0.1):
        found = find_regions(segments, job)
    with job.step(0.07):
        measured = feature_statistics(found.labels, found.total, features, job)
    graph = RegionGraph(measured.areas, measured.means, found.pairs, found.lengths)
    limit = None
    if goal.threshold is None and goal.objects is None:
        limit = estimate_cost_limit(graph, metric)
        job.feedback.info(tr("The number of objects is estimated. Set it for more or fewer."))
    return (
        _InputSegments(found.labels, found.total, found.spacing),
        Hierarchy(graph, metric=metric),
        limit,
    )


def _by_means(goal: MergeSettings) -> bool:
    """Whether only the means count. A threshold is about them, so boundaries need not be seen."""
    return goal.threshold is not None and goal.scale is None and goal.edges is None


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


def _split_segments(segments: Store, with_contacts: bool, job: Job) -> _InputSegments:
    regions = find_regions(segments, job)
    contacts = (regions.pairs, regions.lengths) if with_contacts else None
    return _InputSegments(regions.labels, regions.total, regions.spacing, contacts)


def _hierarchy(parts: _InputSegments, scene: SceneData, goal: MergeSettings, job: Job) -> Hierarchy:
    labels, count, spacing, contacts = parts
    areas = means = None
    if goal.threshold is not None or goal.min_area:
        features = scene.features
        if scene.heights is not None and goal.threshold is not None:
            with job.step(0.1):
                features = with_heights(features, scene.heights, 1, spacing, metric_of(), job)
        with job.step(0.15):
            measured = feature_statistics(labels, count, features, job)
        areas, means = measured.areas, None if goal.threshold is None else measured.means
        del measured
    with job.step(1):
        if contacts is None:
            found = measure_tables(labels, count, scene, spacing, job)
            if not _by_means(goal):
                return build_hierarchy(found, areas, means)
            contacts = found.pairs, found.lengths
    return Hierarchy(RegionGraph(areas, means, *contacts))


def _merge(
    hierarchy: Hierarchy, goal: MergeSettings, resolution: float, limit: float | None, job: Job
) -> None:
    # The top of the range joins all, also where a chance was rounded up to 1.
    scale = math.inf if goal.scale is None or goal.scale >= 1 else goal.scale
    if limit is not None:
        scale = limit
    elif goal.scale is None and goal.threshold is None and goal.objects is None:
        with job.step(0.5):
            scale = estimate_scale(hierarchy, resolution, job)
        job.feedback.info(tr("Estimated scale: {value:g}").format(value=scale))
    threshold = math.inf if goal.threshold is None else goal.threshold
    similar = (threshold, goal.objects or 1, math.inf, scale)
    rules = [similar]
    if goal.min_area:
        # A hair less, so that an area of exactly the minimum does not hang on rounding.
        too_small = (math.inf, 1, goal.min_area * (1 - 1e-9), math.inf)
        # Small objects get the chance to grow first, unless that would make a count come out short.
        rules = [*([] if goal.objects else rules), too_small, similar]
    for rule in rules:
        with job.step(1 / len(rules)):
            hierarchy.merge(job, *rule)


def _report(segments: int, sizes: np.ndarray, goal: MergeSettings, job: Job) -> None:
    message = tr("{segments} segments became {objects} objects.")
    job.feedback.info(message.format(segments=segments, objects=len(sizes)))
    share = sizes.max() / sizes.sum()
    if goal.objects is None and share > _WARNING_SHARE and segments > 1:
        message = tr(
            "One object covers {share:.0%} of the area. If it should be several, lower the "
            "scale or the threshold."
        )
        if goal.measure is not None:
            message = tr(
                "One object covers {share:.0%} of the area. If it should be several, set a larger "
                "number of objects."
            )
        job.feedback.warn(message.format(share=share))
    if goal.objects not in (None, len(sizes)) and goal.threshold is None and goal.scale is None:
        job.feedback.warn(
            tr(
                "There are {found} objects, not {count}. Segments are never split, only "
                "neighbours are joined, and the minimum area comes first."
            ).format(found=len(sizes), count=goal.objects)
        )
