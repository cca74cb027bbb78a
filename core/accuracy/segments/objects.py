"""Compare objects on a background, such as buildings, with reference objects.

The measures by area count pixels. The measures by object count each object once, whatever its size.
IoU is intersection over union.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from .labels import Overlaps


class MaskAccuracy(NamedTuple):
    """These are the measures of a mask, as shares from 0 to 1.

    Completeness is the share of the reference that the result covers, and correctness the share of
    the result that the reference covers. By object, one counts as covered if at least half of it
    is. ``object_quality`` is 1 / (1 / completeness + 1 / correctness - 1). ``best_ious`` has each
    reference object's highest IoU with one object of the result, and ``object_iou`` is their mean.
    """

    iou: float
    completeness: float
    correctness: float
    object_iou: float
    object_completeness: float
    object_correctness: float
    object_quality: float
    objects: int
    reference_objects: int
    best_ious: np.ndarray


def compare_masks(overlaps: Overlaps, min_pixels: float = 0) -> MaskAccuracy:
    """Compute the measures from the pixels that each pair of labels has in common.

    Label 0 is background, and every other label is an object. Each layer needs at least one.
    Objects below ``min_pixels`` count by area only. If none is left, the shares by object are NaN.
    """
    segment, reference, pixels = overlaps
    shared = pixels * ((segment != 0) & (reference != 0))

    def objects_of(labels: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, float]:
        """Return each row's object, the objects' areas, which count, and the share covered."""
        values, owner = np.unique(labels, return_inverse=True)
        areas, is_object = np.bincount(owner, pixels), values != 0
        covered = 2 * np.bincount(owner, shared) >= areas
        large = is_object & (areas >= min_pixels)
        return owner, areas, large, _mean(covered[large])

    result_index, result_areas, result_kept, correctness = objects_of(segment)
    truth_index, truth_areas, truth_kept, completeness = objects_of(reference)
    best = np.zeros(len(truth_areas))
    unions = result_areas[result_index] + truth_areas[truth_index] - shared
    np.maximum.at(best, truth_index, shared / unions)
    both = shared.sum()
    detected, expected = pixels[segment != 0].sum(), pixels[reference != 0].sum()
    product = completeness * correctness
    return MaskAccuracy(
        iou=float(both / (detected + expected - both)),
        completeness=float(both / expected),
        correctness=float(both / detected),
        object_iou=_mean(best[truth_kept]),
        object_completeness=completeness,
        object_correctness=correctness,
        object_quality=product and product / (completeness + correctness - product),
        objects=int(result_kept.sum()),
        reference_objects=int(truth_kept.sum()),
        best_ious=best[truth_kept],
    )


def _mean(values: np.ndarray) -> float:
    return float(values.mean()) if len(values) else math.nan
