"""From segments to objects."""

from __future__ import annotations

import math
from collections.abc import Iterable
from contextlib import ExitStack
from typing import Callable, NamedTuple

import numpy as np

from ..engine.compactness import estimate_compactness
from ..engine.distances.compiling import metric_of
from ..engine.features import Features, image_features
from ..engine.heights import with_heights
from ..raster.aligning import burn
from ..raster.heights import HeightModel
from ..raster.labels import Labelled, raster_labels
from ..raster.pixels import Pixels
from ..raster.reading import Raster
from ..raster.statistics import Segments
from ..runtime import Job, Span, tr
from .hierarchy import Graph, Hierarchy
from .moments import feature_statistics
from .regions import Regions, find_regions, renumber
from .spool import spooled


class MergeSettings(NamedTuple):
    """Merging ends at the threshold or the count. With neither, the threshold is estimated."""

    threshold: float | None = None  # the largest distance between means that may be joined
    objects: int | None = None
    min_area: float = 0  # square metres
    dsm: HeightModel | None = None


def merge(
    pixels: Pixels, segments: Raster | Iterable[bytes], settings: MergeSettings, job: Job
) -> tuple[Segments, np.ndarray]:
    """Join the segments of a label raster, or of WKB polygons in the image's CRS.

    Also gives the number of segments in each object. Drives the current step's progress.
    """
    with job.step(0.34, tr("Reading the segments")):
        read = _on_pixels(segments, pixels, job)
    with job.step(0.2):
        regions = find_regions(read, (pixels.grid.height, pixels.grid.width), job)
    del read
    features = image_features(pixels, job)
    if settings.dsm is not None:
        with job.step(0.11, tr("Reading the surface model")):
            heights = settings.dsm.on(pixels.grid, job)
            features = with_heights(features, heights, 1, regions.spacing, metric_of(), job)
            del heights
    with job.step(1, tr("Merging")):
        members = _merge_regions(regions, features, settings, job)
    message = tr("{segments} segments became {objects} objects.")
    job.feedback.info(message.format(segments=regions.total, objects=len(members)))
    if settings.objects not in (None, len(members)) and settings.threshold is None:
        job.feedback.warn(
            tr(
                "There are {found} objects, not {count}. Segments are never split, only "
                "neighbours are joined, and the minimum area comes first."
            ).format(found=len(members), count=settings.objects)
        )
    return Segments(regions.labels, len(members), pixels), members


def _on_pixels(
    segments: Raster | Iterable[bytes], pixels: Pixels, job: Job
) -> Callable[[Span], np.ndarray]:
    """Rows of the segments on the image's pixels, with 0 where there is none."""
    if isinstance(segments, Raster):
        given = Labelled(*raster_labels(segments, pixels.grid, job)[:2])
    else:
        with ExitStack() as stack:
            with job.step(0.3):
                waiting = stack.enter_context(spooled(segments, job))
            with job.step(0.7):
                given = Labelled(burn(waiting, pixels.grid, job, range(1, len(waiting) + 1)))

    def read(span: Span) -> np.ndarray:
        values = given.labels.read(*span)
        if given.states is not None:
            # In a raster, 0 is a label like any other unless it is nodata.
            values = np.where(given.known(span), values.astype(np.int64) + (1 << 32), 0)
        return values if pixels.valid is None else values * pixels.valid.read(*span)

    return read


def _merge_regions(
    regions: Regions, features: Features, goal: MergeSettings, job: Job
) -> np.ndarray:
    """Renumber ``regions.labels`` to objects from 1, and give each one's number of regions."""
    threshold = goal.threshold
    if threshold is None and goal.objects is None:
        # Regions are alike if they differ no more than nearby pixels usually do.
        threshold = estimate_compactness(features, regions.spacing, metric_of(), job)
        job.feedback.info(tr("Estimated threshold: {value:.4g}").format(value=threshold))
    with job.step(0.3):
        found = feature_statistics(regions.labels, regions.total, features, job)
    hierarchy = Hierarchy(Graph(found.areas, found.means, regions.pairs, regions.lengths))
    del found
    # A hair less, so that an area of exactly the minimum does not hang on rounding.
    small = goal.min_area * (1 - 1e-9)
    similar = (math.inf if threshold is None else threshold, goal.objects or 1, math.inf)
    rules = [similar]
    if small:
        # Small objects get the chance to grow first, unless that would make a count come out short.
        rules = [*([] if goal.objects else rules), (math.inf, 1, small), similar]
    for rule in rules:
        with job.step(0.6 / len(rules)):
            hierarchy.merge(job, *rule)
    groups = hierarchy.groups()
    table = np.append(0, groups + 1).astype(np.int32)
    with job.step(0.1):
        renumber(regions.labels, lambda _: table, job)
    return np.bincount(groups)
