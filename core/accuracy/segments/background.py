"""What the empty pixels of a result mean, and which pixels count."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...labels.reading import LABELLED, NODATA, NODATA_ZERO, read_labels
from ...labels.runs import relabel
from ...raster.grid import Grid
from ...raster.reading import Raster
from ...runtime import Job, Span, Store
from .labels import Overlaps, compare_labels

# Terraces have at least this share of their walls in the open; a mesh of 100 squares has less.
_MIN_OPEN_SHARE = 0.2


class LayerLabels(NamedTuple):
    """Labels with 0 wherever there is no feature or no value."""

    labels: Store  # int32
    states: Store | None = None
    known_states: tuple[int, ...] = (LABELLED,)
    zero_is_value: bool = False  # rather than the lack of one
    binary: bool = False  # one label for all objects

    def known(self, span: Span) -> np.ndarray:
        if self.states is None:
            return np.ones((span[1] - span[0], self.labels.shape[1]), bool)
        return np.isin(np.arange(4), self.known_states)[self.states.read(*span)]

    @property
    def nodata_is_background(self) -> bool:
        return len(self.known_states) > 1


def raster_labels(raster: Raster, grid: Grid, job: Job) -> LayerLabels:
    """Read a label raster or mask. Its value 0 stays 0, since it may be the background.

    Nodata is unknown ground, unless the raster has no other way to say "nothing here": it has no
    valid 0, and either its nodata is 0 or all its valid pixels have one value.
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
    """Whether the result is objects on a background. A ``cropped`` grid ends where it does.

    Objects border on the background more than on each other. Terraces do not, but unlike segments
    they coincide with objects of the reference.
    """
    if result.binary:
        return True
    height = result.labels.shape[0]

    def count(span: Span) -> tuple[int, int, int]:
        labels, known = result.labels.read(*span), result.known(span)
        free = every = 0
        for here, there in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
            sides = (labels[here] != labels[there]) & known[here] & known[there]
            free += int(np.count_nonzero(sides & ((labels[here] == 0) | (labels[there] == 0))))
            every += int(np.count_nonzero(sides))
        ends = [row for row, is_end in ((0, span[0] == 0), (-1, span[1] == height)) if is_end]
        frame = np.count_nonzero(labels[:, [0, -1]]) + np.count_nonzero(labels[ends])
        return free, every, int(frame) * cropped

    with job.step(0.5):
        free, every, frame = map(sum, zip(*job.map(count, result.labels.strips())))
    if 2 * free >= every:
        return True
    if free + frame < _MIN_OPEN_SHARE * (every + frame):
        return False
    with job.step(0.5):
        overlaps = compare_labels(result.labels, reference.labels, job, 0).overlaps
    return _matches_reference(overlaps, reference.binary)


def _matches_reference(overlaps: Overlaps, with_mask: bool) -> bool:
    """Whether most of the result lies in a mask, or in shapes with an IoU above a half."""
    segment, region, pixels = overlaps
    shared, whole = pixels * ((segment != 0) & (region != 0)), pixels[segment != 0].sum()
    if with_mask:
        return bool(shared.sum() > 0.75 * whole)
    owners = (np.unique(labels, return_inverse=True)[1] for labels in (segment, region))
    ours, theirs = (np.bincount(owner, pixels)[owner] for owner in owners)
    return bool(2 * ours[3 * shared > ours + theirs].sum() > whole)


def counted_share(reference: LayerLabels, counted: Store, area: Store | None, job: Job) -> float:
    """How much of the reference's regions on the grid and in ``area`` is measured."""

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
    """Where both are known. A segmentation says nothing of the ground that it leaves empty."""
    counted = job.store(result.labels.shape, bool)

    def decide(span: Span) -> None:
        keep = result.known(span) & reference.known(span)
        if not objects and not result.zero_is_value:
            keep &= result.labels.read(*span) != 0
        counted.write(span[0], keep if area is None else keep & area.read(*span))

    job.run(decide, counted.strips())
    return counted
