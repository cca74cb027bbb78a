"""What the empty pixels of a result mean, and which pixels count."""

from __future__ import annotations

import numpy as np

from ...labels.reading import Labelled
from ...runtime import Job, Span, Store
from .labels import Overlaps, compare_labels

# Terraces have at least this share of their walls in the open; a mesh of 100 squares has less.
_LEAST_OPEN = 0.2


def has_background(result: Labelled, reference: Labelled, cropped: bool, job: Job) -> bool:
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
    if free + frame < _LEAST_OPEN * (every + frame):
        return False
    with job.step(0.5):
        overlaps = compare_labels(result.labels, reference.labels, job, 0).overlaps
    return _coincide(overlaps, reference.binary)


def _coincide(overlaps: Overlaps, with_mask: bool) -> bool:
    """Whether most of the result lies in a mask, or in shapes with an IoU above a half."""
    segment, region, pixels = overlaps
    shared, whole = pixels * ((segment != 0) & (region != 0)), pixels[segment != 0].sum()
    if with_mask:
        return bool(shared.sum() > 0.75 * whole)
    owners = (np.unique(labels, return_inverse=True)[1] for labels in (segment, region))
    ours, theirs = (np.bincount(owner, pixels)[owner] for owner in owners)
    return bool(2 * ours[3 * shared > ours + theirs].sum() > whole)


def counted_share(reference: Labelled, counted: Store, area: Store | None, job: Job) -> float:
    """How much of the reference's regions on the grid and in ``area`` is measured."""

    def count(span: Span) -> tuple[int, int]:
        wanted = reference.labels.read(*span) != 0
        if area is not None:
            wanted &= area.read(*span)
        return int(np.count_nonzero(wanted & counted.read(*span))), int(np.count_nonzero(wanted))

    kept, wanted = map(sum, zip(*job.map(count, counted.strips())))
    return kept / wanted if wanted else 1.0


def counted_pixels(
    result: Labelled, reference: Labelled, objects: bool, area: Store | None, job: Job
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
