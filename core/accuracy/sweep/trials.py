"""Segmenting one image with many settings, and measuring each result."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from scipy import ndimage

from ...engine.clustering import Method
from ...engine.compactness import estimate_compactness
from ...engine.distances.compiling import metric_of
from ...engine.features import Features
from ...engine.seeds import lattice_seeds
from ...engine.segment import segment
from ...geometry.cracks import LABEL, NEIGHBOUR, START, STOP, X, Y
from ...geometry.linework import Linework, ragged_arange
from ...geometry.plane import LocalPlane
from ...geometry.polygons import polygons
from ...geometry.rings import Rings, trace
from ...raster.grid import Grid
from ...runtime import Feedback, Job, Span, Store
from ..lines.buffering import AreaOfInterest, BoundaryAccuracy, BufferProtocol, compare_lines
from ..segments.labels import LabelAccuracy, Overlaps, compare_labels

_COMPACTNESS_FACTORS = (0.25, 0.5, 1, 2)


class Criterion(IntEnum):
    """In the order of the CRITERION parameter."""

    OMISSION = 0
    BOTH_ERRORS = 1
    QUALITY = 2
    BALANCED = 3


class Combination(NamedTuple):
    size: float  # in the user's unit
    spacing: float  # pixels
    compactness: float | None  # None for SLICO


class GroundTruth(NamedTuple):
    """What each result is measured against."""

    lines: Linework
    area: AreaOfInterest
    protocol: BufferProtocol
    regions: Store | None  # the reference burnt in, if it is polygons
    counted: Store | None
    ground: float  # m² that are measured


class Trial(NamedTuple):
    setting: Combination
    compactness: float  # as used; for SLICO its starting value
    segments: int
    lines: BoundaryAccuracy
    labels: LabelAccuracy | None
    balanced_error: float

    @property
    def adaptive(self) -> bool:
        return self.setting.compactness is None

    def measure(self, key: str) -> Any:
        """A measure by length, cells or labels; NaN if there is none."""
        owners = (each for each in (self.lines, self.labels, self) if hasattr(each, key))
        return next((getattr(owner, key) for owner in owners), math.nan)


class SweepResult(NamedTuple):
    trials: list[Trial]  # in the order of their sizes
    best: Trial
    lowest_omission: Trial


class _QuietFeedback(Feedback):
    def __init__(self, loud: Feedback) -> None:
        self._loud = loud

    def cancelled(self) -> bool:
        return self._loud.cancelled()

    def progress(self, fraction: float) -> None:
        self._loud.progress(fraction)

    def warn(self, text: str) -> None:
        self._loud.warn(text)


@contextmanager
def suppress_info(job: Job) -> Iterator[None]:
    """Keep the engine's stages and notes, which every trial would repeat, out of the log."""
    loud = job.feedback
    job.feedback = _QuietFeedback(loud)
    try:
        yield
    finally:
        job.feedback = loud


def run_trial(
    features: Features, setting: Combination, truth: GroundTruth, refine: bool, job: Job
) -> Trial:
    """Segment as ``geoslic:slic`` does at its defaults, and measure. Drives the step's progress."""
    with job.step(0.01):
        seeds = lattice_seeds(features, setting.spacing, job)
    with job.step(0.35):
        method = Method(
            compactness=setting.compactness, adaptive=setting.compactness is None, refine=refine
        )
        found = segment(features, seeds, method, job)
    with job.step(0.15):
        outlines = inner_outlines(found.labels, features.grid, truth.lines.plane, job)
    with job.step(0.4):
        lines = compare_lines(outlines, truth.lines, truth.protocol, job, truth.area)
    labels = None
    if truth.regions is not None:
        with job.step(0.09):
            labels = compare_labels(found.labels, truth.regions, job, valid=truth.counted)
        # A row for each segment of each trial would add up.
        labels = labels._replace(overlaps=Overlaps(*np.empty((3, 0), int)))
    error = balanced_error(lines, labels, truth)
    return Trial(setting, float(found.compactness), found.count, lines, labels, error)


def balanced_error(
    lines: BoundaryAccuracy, labels: LabelAccuracy | None, truth: GroundTruth
) -> float:
    """Missed reference, the outlines' length and leakage, each in per cent.

    Length is charged as the share of the ground that the outlines' buffer takes. Outlines drawn
    blindly find no more of the reference than that, so raggedness alone gains nothing.
    """
    cover = 2 * truth.protocol.buffer * lines.outline_length / truth.ground
    leakage = 0 if labels is None else np.nan_to_num(labels.undersegmentation)
    return float(100 - lines.completeness + 100 * (cover + leakage))


def best_trial(trials: Sequence[Trial], criterion: Criterion) -> Trial:
    """Of equally good ones, that with the fewest segments."""

    def cost(trial: Trial) -> tuple[float, int]:
        lines = trial.lines
        both = lines.omission + lines.commission
        error = (lines.omission, both, -lines.quality, trial.balanced_error)[criterion]
        return math.inf if math.isnan(error) else round(error, 6), trial.segments

    return min(trials, key=cost)


def default_compactness(features: Features, spacing: float, job: Job) -> list[float]:
    """Round values on both sides of the estimate."""
    estimate = estimate_compactness(features, spacing, metric_of(), job)
    return [float(f"{factor * estimate:.2g}") for factor in _COMPACTNESS_FACTORS]


def inner_outlines(labels: Store, grid: Grid, plane: LocalPlane, job: Job) -> Linework:
    """Each edge between two segments, once. Where the image ends, nothing has been detected."""

    def to_lines(traced: Rings) -> tuple[np.ndarray, np.ndarray]:
        starts, sizes = traced.rings[:, START], traced.rings[:, STOP] - traced.rings[:, START]
        steps, closing = ragged_arange(sizes + 1), np.repeat(sizes, sizes + 1)
        vertices = traced.vertices.take(np.repeat(starts, sizes + 1) + steps % closing, axis=0)
        own = np.repeat(traced.rings[:, LABEL], sizes + 1)
        leaves = (vertices[:, NEIGHBOUR] > own) & (steps < closing)
        arrives = np.roll(leaves, 1)
        counts = np.flatnonzero(arrives & ~leaves) - np.flatnonzero(leaves & ~arrives) + 1
        kept = vertices.compress(leaves | arrives, axis=0)
        return np.column_stack(grid.to_map(kept[:, X], kept[:, Y])), counts

    outlines = Linework(plane, job)
    for points, counts in trace(labels, job, to_lines):
        outlines.add(points, counts)
    return outlines


def valid_area(features: Features, plane: LocalPlane, job: Job) -> AreaOfInterest:
    """The valid pixels less their outermost ones, since a reference cut to the image runs there."""
    grid, valid = features.grid, features.valid
    inner = job.store((grid.height, grid.width), np.int32)

    def shrink(span: Span) -> None:
        top, bottom = max(span[0] - 1, 0), min(span[1] + 1, grid.height)
        known = (
            np.ones((bottom - top, grid.width), bool) if valid is None else valid.read(top, bottom)
        )
        inner.write(span[0], ndimage.binary_erosion(known)[span[0] - top : span[1] - top])

    with job.step(0.5):
        job.run(shrink, inner.strips())
    rings = Linework(plane, job)
    with job.step(0.5):
        rings.add_wkb(wkb for batch in polygons(inner, grid, job) for wkb in batch.wkb)
    return AreaOfInterest.from_rings(rings, job)


def intersect_masks(first: Store | None, second: Store, job: Job) -> Store:
    """The pixels that two masks keep; None keeps all."""
    if first is None:
        return second
    both = job.store(first.shape, bool)
    job.run(lambda span: both.write(span[0], first.read(*span) & second.read(*span)), both.strips())
    return both
