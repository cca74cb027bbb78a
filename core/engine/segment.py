"""Superpixels from features and seeds."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..distances.compiling import metric_of
from ..job import Job
from ..store import Store
from ..text import tr
from .clustering import Method, draw_sample, find_centres
from .compactness import estimate_compactness
from .connectivity import connect
from .features import Features
from .seeds import Seeds


class Segmentation(NamedTuple):
    labels: Store  # int32 (rows, columns): 1 to count, and 0 where a pixel is missing
    count: int
    seeds: np.ndarray  # the seed behind each label from 1 on; negative if there is none
    compactness: float


def segment(features: Features, seeds: Seeds, method: Method, job: Job) -> Segmentation:
    """Cluster and connect. Drives the current step's progress.

    Segments are 4-connected and numbered as a scan of the rows meets them. With
    ``method.one_per_seed`` they are numbered as the seeds are, and missing data may cut one apart.
    """
    metric = method.metric or metric_of()
    with job.step(0.1, tr("Sampling the image")):
        sample = draw_sample(features, seeds, method.every_pixel, job)
    compactness = method.compactness
    if compactness is None:
        compactness = estimate_compactness(features, float(np.median(seeds.spacing)), metric, job)
        job.feedback.info(tr("Estimated compactness: {value:.4g}").format(value=compactness))
    with job.step(0.4, tr("Clustering")):
        method = replace(method, compactness=compactness)
        centres = find_centres(features, seeds, sample, method, metric, job)
    del sample
    min_size = method.min_share * min(
        features.valid_count / len(seeds.rows), seeds.spacing.min() ** 2
    )
    with job.step(0.5, tr("Connecting the segments")):
        found = connect(features, seeds, centres, metric, min_size, method.one_per_seed, job)
    return Segmentation(found.labels, len(found.seeds), found.seeds, compactness)
