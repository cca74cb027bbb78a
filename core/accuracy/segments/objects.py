"""A mask against a mask, by area and by object."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from .labels import Overlaps


class MaskAccuracy(NamedTuple):
    """Shares from 0 to 1. By object, one counts if the other mask covers at least half of it."""

    iou: float
    completeness: float
    correctness: float
    object_iou: float
    object_completeness: float
    object_correctness: float
    object_quality: float
    objects: int
    reference_objects: int
    best_ious: np.ndarray  # of each reference object with one object of the result


def compare_masks(overlaps: Overlaps, least_pixels: float = 0) -> MaskAccuracy:
    """Label 0 is background and every other label an object; each side needs at least one.

    Objects under ``least_pixels`` count by area only. If none is left, shares by object are NaN.
    """
    segment, region, pixels = overlaps
    shared = pixels * ((segment != 0) & (region != 0))

    def objects_of(labels: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, float]:
        values, owner = np.unique(labels, return_inverse=True)
        areas, real = np.bincount(owner, pixels), values != 0
        covered = 2 * np.bincount(owner, shared) >= areas
        large = real & (areas >= least_pixels)
        return owner, areas, large, _mean(covered[large])

    our_owner, our_areas, ours, correctness = objects_of(segment)
    their_owner, their_areas, theirs, completeness = objects_of(region)
    best = np.zeros(len(their_areas))
    unions = our_areas[our_owner] + their_areas[their_owner] - shared
    np.maximum.at(best, their_owner, shared / unions)
    both, drawn, wanted = shared.sum(), pixels[segment != 0].sum(), pixels[region != 0].sum()
    product = completeness * correctness
    return MaskAccuracy(
        iou=float(both / (drawn + wanted - both)),
        completeness=float(both / wanted),
        correctness=float(both / drawn),
        object_iou=_mean(best[theirs]),
        object_completeness=completeness,
        object_correctness=correctness,
        object_quality=product and product / (completeness + correctness - product),
        objects=int(ours.sum()),
        reference_objects=int(theirs.sum()),
        best_ious=best[theirs],
    )


def _mean(values: np.ndarray) -> float:
    return float(values.mean()) if len(values) else math.nan
