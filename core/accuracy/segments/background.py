"""Decide what the unlabelled pixels of a layer mean in a segmentation accuracy assessment.

A pixel without a label is either *background* (known to hold no object) or *unknown* (left out of
the measures). Which it is depends on the raster's nodata, and on whether the result is *objects* on
a background, such as buildings, or *segments* that partition the ground.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...labels.reading import LABELLED, NODATA, NODATA_ZERO, read_labels
from ...labels.runs import relabel
from ...raster.grid import Grid
from ...raster.reading import Raster
from ...runtime import Job, Span, Store
from .labels import Overlaps, compare_labels

# Terraced houses have at least this share of their outlines against the background, while a mesh of
# 100 squares has less. It was chosen empirically.
_MIN_OPEN_SHARE = 0.2


class LayerLabels(NamedTuple):
    """This is a layer as int32 ``labels``, with 0 wherever it has no feature or no value.

    For a raster, ``states`` has each pixel's state from ``read_labels``, and pixels in one of the
    ``known_states`` are known. ``zero_is_value`` is whether the raster has valid pixels of value 0.
    ``binary`` is whether all objects share one label, as in a mask.
    """

    labels: Store
    states: Store | None = None
    known_states: tuple[int, ...] = (LABELLED,)
    zero_is_value: bool = False
    binary: bool = False

    def known(self, span: Span) -> np.ndarray:
        """Return which pixels in the rows of ``span`` are labelled or background."""
        if self.states is None:
            return np.ones((span[1] - span[0], self.labels.shape[1]), bool)
        return np.isin(np.arange(4), self.known_states)[self.states.read(*span)]

    @property
    def nodata_is_background(self) -> bool:
        """Return whether the raster's nodata counts as background rather than as unknown."""
        return len(self.known_states) > 1


def raster_labels(raster: Raster, grid: Grid, job: Job) -> LayerLabels:
    """Read a label raster or a mask onto the grid. Its value 0 stays 0, as it may be background.

    Nodata is unknown, unless the raster has no other way to express background. That is the case if
    it has no valid 0, and either its nodata value is 0 or all its valid pixels have one value.
    """
    states = job.store((grid.height, grid.width), np.uint8)
    with job.step(0.9):
        labels, values = read_labels(raster, grid, job, states=states)
    distinct = np.count_nonzero(values)
    if distinct < len(values):
        with job.step(0.1):
            relabel(labels, np.arange(len(values) + 1) * np.append(False, values != 0), job)
        return LayerLabels(labels, states, zero_is_value=True, binary=distinct <= 1)
    background = (
        state
        for state in ((NODATA_ZERO, NODATA) if distinct == 1 else (NODATA_ZERO,))
        if any((states.read(*span) == state).any() for span in states.strips())
    )
    return LayerLabels(labels, states, (LABELLED, *background), binary=distinct <= 1)


def has_background(result: LayerLabels, reference: LayerLabels, cropped: bool, job: Job) -> bool:
    """Return whether the result is objects on a background, rather than segments.

    It is if it is a mask, or if at least half of its boundary length borders on background.
    Terraced houses have less, but unlike segments they coincide with objects of the reference. If
    the grid is ``cropped`` to the result's extent, the grid's edge counts as background in that
    second test.
    """
    if result.binary:
        return True
    height = result.labels.shape[0]

    def count(span: Span) -> tuple[int, int, int]:
        """Count the pixel sides against background, on any boundary, and on the grid's edge."""
        labels, known = result.labels.read(*span), result.known(span)
        exposed = total = 0
        for here, there in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
            sides = (labels[here] != labels[there]) & known[here] & known[there]
            exposed += int(np.count_nonzero(sides & ((labels[here] == 0) | (labels[there] == 0))))
            total += int(np.count_nonzero(sides))
        ends = [row for row, is_end in ((0, span[0] == 0), (-1, span[1] == height)) if is_end]
        frame = np.count_nonzero(labels[:, [0, -1]]) + np.count_nonzero(labels[ends])
        return exposed, total, int(frame) * cropped

    with job.step(0.5):
        exposed, total, frame = map(sum, zip(*job.map(count, result.labels.strips())))
    if 2 * exposed >= total:
        return True
    if exposed + frame < _MIN_OPEN_SHARE * (total + frame):
        return False
    with job.step(0.5):
        overlaps = compare_labels(result.labels, reference.labels, job, 0).overlaps
    return _matches_reference(overlaps, reference.binary)


def _matches_reference(overlaps: Overlaps, with_mask: bool) -> bool:
    """Return whether most of the result's area coincides with the reference.

    Against a mask, over three quarters must lie inside it. Otherwise, over half must be in segments
    that have an intersection over union above 0.5 with a reference segment.
    """
    segment, reference, pixels = overlaps
    shared, total = pixels * ((segment != 0) & (reference != 0)), pixels[segment != 0].sum()
    if with_mask:
        return bool(shared.sum() > 0.75 * total)
    owners = (np.unique(labels, return_inverse=True)[1] for labels in (segment, reference))
    areas, reference_areas = (np.bincount(owner, pixels)[owner] for owner in owners)
    return bool(2 * areas[3 * shared > areas + reference_areas].sum() > total)


def counted_share(reference: LayerLabels, counted: Store, area: Store | None, job: Job) -> float:
    """Return the share of the reference's labelled pixels in ``area`` that is ``counted``."""

    def count(span: Span) -> tuple[int, int]:
        wanted = reference.labels.read(*span) != 0
        if area is not None:
            wanted &= area.read(*span)
        return int(np.count_nonzero(wanted & counted.read(*span))), int(np.count_nonzero(wanted))

    kept, wanted = map(sum, zip(*job.map(count, counted.strips())))
    return kept / wanted if wanted else 1.0


def counted_pixels(
    result: LayerLabels, reference: LayerLabels, objects: bool, area: Store | None, job: Job
) -> Store:
    """Return the mask of pixels to measure: those in ``area`` that are known in both layers.

    If the result is segments rather than ``objects``, its unlabelled pixels are left out too.
    """
    counted = job.store(result.labels.shape, bool)

    def decide(span: Span) -> None:
        keep = result.known(span) & reference.known(span)
        if not objects and not result.zero_is_value:
            keep &= result.labels.read(*span) != 0
        counted.write(span[0], keep if area is None else keep & area.read(*span))

    job.run(decide, counted.strips())
    return counted
