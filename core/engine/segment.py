"""Superpixels from features and seeds."""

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

# Refinement smooths outlines, so the clusters before it may be looser and their pieces smaller.
_COMPACTNESS_FACTOR, _MIN_SIZE_FACTOR = 0.3, 0.5
# But the small objects that this keeps should not outnumber what the user asked for.
_MAX_PER_SEED = 1.2
# Refinement starts on the largest blocks of which a superpixel spans this many.
_BLOCKS_ACROSS = 8


@dataclass(frozen=True)
class Segmentation:
    labels: Store  # int32 (rows, columns): 1 to count, and 0 where a pixel is missing
    count: int
    seeds: np.ndarray  # the seed behind each label from 1 on; negative if there is none
    compactness: float


def segment(features: Features, seeds: Seeds, method: Method, job: Job) -> Segmentation:
    """Cluster, connect and refine. Drives the current step's progress.

    Segments are 4-connected and numbered down the raster. With ``method.one_per_seed`` they are
    numbered as the seeds are, and missing data may cut one apart.
    """
    with (method.metric or metric_of()).until_cancelled(job) as metric:
        return _segment(features, seeds, method, metric, job)


def _segment(
    features: Features, seeds: Seeds, method: Method, metric: Metric, job: Job
) -> Segmentation:
    if method.refine:
        features = features.with_half_lightness()
    if method.decisions is None:
        method = method._replace(decisions={})
    compactness = method.compactness
    if compactness is None:
        compactness = shared_compactness(features, seeds, metric, method.decisions, job)
        compactness *= method.regularity
        job.feedback.info(tr("Estimated compactness: {value:.4g}").format(value=compactness))
    method = method._replace(compactness=compactness)
    found = (_cluster_and_refine if method.refine else _cluster)(
        features, seeds, method, metric, job
    )
    return Segmentation(found.labels, len(found.clusters), found.clusters, compactness)


def _min_size(features: Features, seeds: Seeds, method: Method) -> float:
    mean = min(features.valid_count / len(seeds.rows), seeds.spacing.min() ** 2)
    return method.min_share * decide_once(method.decisions, "mean size", lambda: float(mean))


def _cluster(
    features: Features, seeds: Seeds, method: Method, metric: Metric, job: Job
) -> ConnectedLabels:
    with job.step(0.1, tr("Sampling the image")):
        sample = draw_sample(features, seeds, method, job)
    with job.step(0.35, tr("Clustering")):
        centres = find_centres(features, seeds, sample, method, metric, job)
    del sample
    near = centres_by_strip(centres.table, features.strips())

    def last_pass(span: Span, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return assign(values, span[0], 1, centres, near[span], metric)[0], near[span]

    with job.step(0.55, tr("Connecting the segments")):
        min_size = _min_size(features, seeds, method)
        if method.one_per_seed:
            return connect(features, last_pass, metric, min_size, job, seeds)
        most = round(_MAX_PER_SEED * len(seeds.rows)) if method.refine else None
        return connect(features, last_pass, metric, min_size, job, None, most, method.decisions)


def _cluster_and_refine(
    features: Features, seeds: Seeds, method: Method, metric: Metric, job: Job
) -> ConnectedLabels:
    compactness = method.compactness or 1
    method = method._replace(
        compactness=compactness * _COMPACTNESS_FACTOR, min_share=method.min_share * _MIN_SIZE_FACTOR
    )
    levels, coarse = [features], seeds
    # Seeds that must each keep a segment could fall into one block.
    while coarse.spacing.min() >= 2 * _BLOCKS_ACROSS and not method.one_per_seed:
        with job.step(0.12 / 4 ** (len(levels) - 1), tr("Sampling the image")):
            levels.append(halve_resolution(levels[-1], job))
        coarse = Seeds(coarse.rows // 2, coarse.columns // 2, coarse.spacing / 2)
    on_blocks = len(levels) > 1
    first = method
    if on_blocks:
        block = {"block": 2 ** (len(levels) - 1)}
        first = method._replace(decisions=decide_once(method.decisions, "on blocks", lambda: block))
    with job.step(0.24):
        labels, clusters = _cluster(levels[-1], coarse, first, metric, job)
    min_size = _min_size(features, seeds, method)
    with job.step(0.55, tr("Refining the boundaries")):
        spacing, pinned = seeds.typical_spacing, seeds if method.one_per_seed else None
        labels = refine(
            labels, len(clusters), levels, spacing, compactness, min_size, metric, job, pinned
        )
    gaps = features.valid is not None
    if not (decide_once(method.decisions, "gaps", lambda: gaps) or gaps) or not on_blocks:
        return ConnectedLabels(labels, clusters)

    # Blocks bridge gaps of missing pixels, so a segment may have come apart.
    def refined(span: Span, _: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return labels.read(*span) - np.int32(1), every_label

    every_label = np.arange(len(clusters))
    with job.step(0.05, tr("Connecting the segments")):
        labels, sources = connect(features, refined, metric, min_size, job)
    return ConnectedLabels(labels, clusters[sources])
