"""This module estimates a classifier's accuracy by spatial cross-validation.

Each row is a training segment, which comes from an example: a point or polygon that the user has
labelled. Nearby segments resemble each other, so random folds would overstate the accuracy. A fold
therefore holds one spatially compact group of examples from each class.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime import Job
from .forest import Forest

FOLDS = 5


class AccuracyCheck(NamedTuple):
    """The result of an accuracy assessment.

    confusion: The confusion matrix, with a row for each true class and a column for each mapped
        one.
    names: The classes of the rows. The first of them are also those of the columns.
    independent: Whether it comes from a validation layer rather than from cross-validation.
    """

    confusion: np.ndarray
    names: list[str]
    independent: bool

    @property
    def accuracy(self) -> float:
        """Return the overall accuracy from 0 to 1, or NaN if nothing was checked."""
        total = self.confusion.sum()
        return float(np.trace(self.confusion) / total) if total else np.nan


def spatial_folds(places: np.ndarray, classes: np.ndarray, examples: np.ndarray) -> np.ndarray:
    """Return the fold of each row, given its position (n, 2), its class and its example's index.

    All rows of one example and class are in the same fold. A class with only one example cannot be
    held out, and its rows get -1.
    """
    folds = np.full(len(classes), -1)
    for one in np.unique(classes):
        rows = np.flatnonzero(classes == one)
        _, owners, sizes = np.unique(examples[rows], return_inverse=True, return_counts=True)
        if len(sizes) > 1:
            centres = np.column_stack([np.bincount(owners, at) / sizes for at in places[rows].T])
            folds[rows] = _spatial_groups(centres, min(FOLDS, len(sizes)))[owners]
    return folds


def _spatial_groups(places: np.ndarray, count: int) -> np.ndarray:
    """Number ``count`` groups of equally many points, by recursive cuts across the longer side."""
    groups = np.zeros(len(places), int)
    if count > 1:
        order = places[:, np.ptp(places, axis=0).argmax()].argsort(kind="stable")
        first, second = np.split(order, [len(order) * (count // 2) // count])
        groups[first] = _spatial_groups(places[first], count // 2)
        groups[second] = count // 2 + _spatial_groups(places[second], count - count // 2)
    return groups


def cross_validate(
    rows: np.ndarray, classes: np.ndarray, folds: np.ndarray, count: int, job: Job
) -> np.ndarray:
    """Classify each fold by a forest trained on the other rows, and return the confusion matrix.

    ``rows`` is (n, features), and ``classes`` run from 0 to ``count`` - 1.
    """
    confusion = np.zeros((count, count), np.int64)
    for fold in range(folds.max() + 1):
        out = folds == fold
        with job.step(1 / FOLDS):
            forest = Forest(rows[~out], classes[~out], count, job, batches=4)
        np.add.at(confusion, (classes[out], forest.votes(rows[out]).argmax(axis=1)), 1)
    return confusion
