"""This module is the engine's entry point: it makes superpixels from features and seeds.

The method is SLIC (Achanta et al. 2012), generalised to any distance between features (Nowosad and
Stepinski 2021). Its steps are:

1. Estimate the compactness, which balances feature distance against position, unless it is given.
2. Find the cluster centres by local k-means on a sample of the pixels.
3. Assign every pixel to a centre, and merge small disconnected pieces into their neighbours.
4. Optionally refine the boundaries. Steps 2 and 3 then run on coarse blocks of pixels.

The constants below apply only with refinement. They were tuned on the scene ``uav_kampala`` of
docs/benchmarks/superpixels.md.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..runtime import Job, Span, Store, tr
from .assignment import assign
from .centres import centres_by_strip
from .clustering import Method, draw_sample, find_centres
from .compactness import shared_compactness
from .connectivity import ConnectedLabels, connect
from .decisions import decide_once
from .distances.compiling import metric_of
from .distances.metric import Metric
from .features import Features
from .pyramid import halve_resolution
from .refinement import refine
from .seeds import Seeds

# Refinement smooths boundaries, so clustering can use a lower compactness and minimum size.
_COMPACTNESS_FACTOR, _MIN_SIZE_FACTOR = 0.3, 0.5
# The minimum size rises again if there would be more than this many segments per seed.
_MAX_PER_SEED = 1.2
# Refinement starts on the largest blocks of which at least this many fit across a superpixel.
_BLOCKS_ACROSS = 8


@dataclass(frozen=True)
class Segmentation:
    """The result of ``segment``.

    - ``labels``: int32 (rows, columns), from 1 to ``count``, and 0 where a pixel is missing.
    - ``seeds``: the seed of label i at index i - 1, or a negative number if it has none.
    - ``compactness``: the value that was given or estimated.
    """

    labels: Store
    count: int
    seeds: np.ndarray
    compactness: float


def segment(features: Features, seeds: Seeds, method: Method, job: Job) -> Segmentation:
    """Segment a raster's ``features`` into superpixels, starting from ``seeds``.

    Segments are 4-connected, and numbered from the top of the raster down. With
    ``method.one_per_seed`` they are numbered as the seeds are, and missing pixels may divide one
    into several parts.
    """
    if method.refine:
        features = features.with_half_lightness()
    if method.decisions is None:
        method = method._replace(decisions={})
    with (method.metric or metric_of()).until_cancelled(job) as metric:
        compactness = method.compactness
        if compactness is None:
            compactness = shared_compactness(features, seeds, metric, method.decisions, job)
            compactness *= method.regularity
            job.feedback.info(tr("Estimated compactness: {value:.4g}").format(value=compactness))
        method = method._replace(compactness=compactness)
        run = _cluster_and_refine if method.refine else _cluster
        found = run(features, seeds, method, metric, job)
    return Segmentation(found.labels, len(found.clusters), found.clusters, compactness)


def _min_size(features: Features, seeds: Seeds, method: Method) -> float:
    """Return the minimum size of a segment, in pixels."""
    mean = min(features.valid_count / len(seeds.rows), seeds.spacing.min() ** 2)
    return method.min_share * decide_once(method.decisions, "mean size", lambda: float(mean))


def _cluster(
    features: Features, seeds: Seeds, method: Method, metric: Metric, job: Job
) -> ConnectedLabels:
    """Run SLIC without refinement: sample, iterate, assign every pixel and enforce connectivity."""
    with job.step(0.1, tr("Sampling the image")):
        sample = draw_sample(features, seeds, method, job)
    with job.step(0.35, tr("Clustering")):
        centres = find_centres(features, seeds, sample, method, metric, job)
    del sample
    by_strip = centres_by_strip(centres.table, features.strips())

    def last_pass(span: Span, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return assign(values, span[0], 1, centres, by_strip[span], metric)[0], by_strip[span]

    with job.step(0.55, tr("Connecting the segments")):
        min_size = _min_size(features, seeds, method)
        if method.one_per_seed:
            return connect(features, last_pass, metric, min_size, job, seeds)
        cap = round(_MAX_PER_SEED * len(seeds.rows)) if method.refine else None
        return connect(features, last_pass, metric, min_size, job, None, cap, method.decisions)


def _cluster_and_refine(
    features: Features, seeds: Seeds, method: Method, metric: Metric, job: Job
) -> ConnectedLabels:
    """Run SLIC on the coarsest level of an image pyramid, and refine it down to single pixels."""
    compactness = method.compactness or 1
    method = method._replace(
        compactness=compactness * _COMPACTNESS_FACTOR, min_share=method.min_share * _MIN_SIZE_FACTOR
    )
    levels, coarse = [features], seeds
    # With one segment per seed there are no blocks, because two seeds could fall into one.
    while coarse.spacing.min() >= 2 * _BLOCKS_ACROSS and not method.one_per_seed:
        with job.step(0.12 / 4 ** (len(levels) - 1), tr("Sampling the image")):
            levels.append(halve_resolution(levels[-1], job))
        coarse = Seeds(coarse.rows // 2, coarse.columns // 2, coarse.spacing / 2)
    on_blocks = len(levels) > 1
    initial = method
    if on_blocks:
        block = {"block": 2 ** (len(levels) - 1)}
        decisions = decide_once(method.decisions, "on blocks", lambda: block)
        initial = method._replace(decisions=decisions)
    with job.step(0.24):
        labels, clusters = _cluster(levels[-1], coarse, initial, metric, job)
    min_size = _min_size(features, seeds, method)
    with job.step(0.55, tr("Refining the boundaries")):
        spacing, pinned = seeds.typical_spacing, seeds if method.one_per_seed else None
        labels = refine(
            labels, len(clusters), levels, spacing, compactness, min_size, metric, job, pinned
        )
    gaps = features.valid is not None
    if not (decide_once(method.decisions, "gaps", lambda: gaps) or gaps) or not on_blocks:
        return ConnectedLabels(labels, clusters)

    # A block can span a gap of missing pixels, so a segment may be disconnected at full resolution.
    def refined(span: Span, _: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return labels.read(*span) - np.int32(1), every_label

    every_label = np.arange(len(clusters))
    with job.step(0.05, tr("Connecting the segments")):
        labels, sources = connect(features, refined, metric, min_size, job)
    return ConnectedLabels(labels, clusters[sources])
