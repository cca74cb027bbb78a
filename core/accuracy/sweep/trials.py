"""Run and rank the trials of a parameter sweep.

A trial segments the image with one combination of superpixel size and compactness. Its outlines are
measured against the reference lines. If the reference is polygons, its labels are measured against
those too. SLICO is the variant of SLIC that adapts its compactness to each superpixel.
"""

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

_COMPACTNESS_FACTORS = (0.25, 0.5, 1, 2)  # times the estimated compactness; chosen empirically


class Criterion(IntEnum):
    """A criterion selects the best trial. The values are those of the CRITERION parameter."""

    OMISSION = 0
    BOTH_ERRORS = 1
    QUALITY = 2
    BALANCED = 3


class Combination(NamedTuple):
    """A trial uses a ``size`` in the user's unit, which is ``spacing`` in pixels.

    ``compactness`` is None for SLICO.
    """

    size: float
    spacing: float
    compactness: float | None


class GroundTruth(NamedTuple):
    """This is the reference that every trial is measured against.

    ``lines`` are compared by ``protocol`` inside ``area``. ``labels`` is the rasterized reference,
    or None for a layer of lines. ``counted`` is the mask of measured pixels (None for all), and
    ``square_metres`` is their area.
    """

    lines: Linework
    area: AreaOfInterest
    protocol: BufferProtocol
    labels: Store | None
    counted: Store | None
    square_metres: float


class Trial(NamedTuple):
    """A trial holds the accuracy of one segmentation, by ``lines`` and by ``labels``.

    ``compactness`` is the value that was used, or SLICO's starting value. ``segments`` is the
    number of superpixels.
    """

    setting: Combination
    compactness: float
    segments: int
    lines: BoundaryAccuracy
    labels: LabelAccuracy | None
    balanced_error: float

    @property
    def adaptive(self) -> bool:
        """Return whether the trial used SLICO."""
        return self.setting.compactness is None

    def measure(self, key: str) -> Any:
        """Return the measure with the attribute name ``key``, or NaN if the trial has none."""
        owners = (each for each in (self.lines, self.labels, self) if hasattr(each, key))
        return next((getattr(owner, key) for owner in owners), math.nan)


class SweepResult(NamedTuple):
    """A sweep yields its ``trials`` in order of size, and the two that are recommended."""

    trials: list[Trial]
    best: Trial
    lowest_omission: Trial


class _QuietFeedback(Feedback):
    """This feedback passes on progress, warnings and cancellation, and drops other messages."""

    def __init__(self, parent: Feedback) -> None:
        self._parent = parent

    def cancelled(self) -> bool:
        return self._parent.cancelled()

    def progress(self, fraction: float) -> None:
        self._parent.progress(fraction)

    def warn(self, text: str) -> None:
        self._parent.warn(text)


@contextmanager
def suppress_info(job: Job) -> Iterator[None]:
    """Keep the engine's messages out of the log, since every trial would repeat them."""
    parent = job.feedback
    job.feedback = _QuietFeedback(parent)
    try:
        yield
    finally:
        job.feedback = parent


def run_trial(
    features: Features, setting: Combination, truth: GroundTruth, refine: bool, job: Job
) -> Trial:
    """Segment the image as ``geoslic:slic`` does by default, and measure the result."""
    with job.step(0.01):
        seeds = lattice_seeds(features, setting.spacing, job)
    with job.step(0.35):
        adaptive = setting.compactness is None
        method = Method(compactness=setting.compactness, adaptive=adaptive, refine=refine)
        found = segment(features, seeds, method, job)
    with job.step(0.15):
        outlines = inner_outlines(found.labels, features.grid, truth.lines.plane, job)
    with job.step(0.4):
        lines = compare_lines(outlines, truth.lines, truth.protocol, job, truth.area)
    labels = None
    if truth.labels is not None:
        with job.step(0.09):
            labels = compare_labels(found.labels, truth.labels, job, valid=truth.counted)
        # Drop the table of overlaps, which would take too much memory over all trials.
        labels = labels._replace(overlaps=Overlaps(*np.empty((3, 0), int)))
    error = balanced_error(lines, labels, truth)
    return Trial(setting, float(found.compactness), found.count, lines, labels, error)


def balanced_error(
    lines: BoundaryAccuracy, labels: LabelAccuracy | None, truth: GroundTruth
) -> float:
    """Return the sum of missed reference, buffer coverage and under-segmentation, in per cent.

    Buffer coverage is the outlines' length times the buffer's full width, over the area; overlaps
    are ignored. Random outlines would find at most that share of the reference, so longer or more
    ragged outlines alone gain nothing.
    """
    cover = 2 * truth.protocol.buffer * lines.outline_length / truth.square_metres
    leakage = 0 if labels is None else np.nan_to_num(labels.undersegmentation)
    return float(100 - lines.completeness + 100 * (cover + leakage))


def best_trial(trials: Sequence[Trial], criterion: Criterion) -> Trial:
    """Return the best trial by the criterion. A tie goes to the one with the fewest segments."""

    def cost(trial: Trial) -> tuple[float, int]:
        lines = trial.lines
        both = lines.omission + lines.commission
        error = (lines.omission, both, -lines.quality, trial.balanced_error)[criterion]
        return math.inf if math.isnan(error) else round(error, 6), trial.segments

    return min(trials, key=cost)


def default_compactness(features: Features, spacing: float, job: Job) -> list[float]:
    """Return round compactness values below and above the estimate for this image."""
    estimate = estimate_compactness(features, spacing, metric_of(), job)
    return [float(f"{factor * estimate:.2g}") for factor in _COMPACTNESS_FACTORS]


def inner_outlines(labels: Store, grid: Grid, plane: LocalPlane, job: Job) -> Linework:
    """Return the boundaries between segments as lines, each of them once.

    Edges against missing pixels or the image's border are left out, as they are not detections.
    """

    def to_lines(traced: Rings) -> tuple[np.ndarray, np.ndarray]:
        """Return the vertices of the lines, and the number of vertices in each.

        A ring keeps only its edges against a higher label, so that no edge is repeated.
        """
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
    """Return the area of the valid pixels, eroded by one pixel.

    A reference that was clipped to the image has lines along its border, which must not count.
    """
    grid, valid = features.grid, features.valid
    inner = job.store((grid.height, grid.width), np.int32)

    def erode(span: Span) -> None:
        top, bottom = max(span[0] - 1, 0), min(span[1] + 1, grid.height)
        shape = bottom - top, grid.width
        known = np.ones(shape, bool) if valid is None else valid.read(top, bottom)
        inner.write(span[0], ndimage.binary_erosion(known)[span[0] - top : span[1] - top])

    with job.step(0.5):
        job.run(erode, inner.strips())
    rings = Linework(plane, job)
    with job.step(0.5):
        rings.add_wkb(wkb for batch in polygons(inner, grid, job) for wkb in batch.wkb)
    return AreaOfInterest.from_rings(rings, job)


def intersect_masks(first: Store | None, second: Store, job: Job) -> Store:
    """Return the logical AND of two masks. None stands for a mask that is true everywhere."""
    if first is None:
        return second
    both = job.store(first.shape, bool)
    job.run(lambda span: both.write(span[0], first.read(*span) & second.read(*span)), both.strips())
    return both
