"""How often a classifier is right on examples that it has not seen."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime import Job
from .forest import Forest

FOLDS = 5


class AccuracyCheck(NamedTuple):
    """``confusion`` has a row for each true class, and a column for each mapped one."""

    confusion: np.ndarray
    names: list[str]  # of the rows, which begin with the columns' classes
    independent: bool  # from a validation layer, rather than from folds

    @property
    def accuracy(self) -> float:
        total = self.confusion.sum()
        return float(np.trace(self.confusion) / total) if total else np.nan


def spatial_folds(places: np.ndarray, classes: np.ndarray, examples: np.ndarray) -> np.ndarray:
    """Each row's fold: every class is cut into compact regions, and no example is cut apart.

    A class with one example cannot be held out, and gets -1.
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
    """Numbers for ``count`` regions with equally many places, by cuts across the longer side."""
    regions = np.zeros(len(places), int)
    if count > 1:
        order = places[:, np.ptp(places, axis=0).argmax()].argsort(kind="stable")
        first, second = np.split(order, [len(order) * (count // 2) // count])
        regions[first] = _spatial_groups(places[first], count // 2)
        regions[second] = count // 2 + _spatial_groups(places[second], count - count // 2)
    return regions


def cross_validate(
    rows: np.ndarray, classes: np.ndarray, folds: np.ndarray, count: int, job: Job
) -> np.ndarray:
    """The confusion matrix of each fold under a forest that is grown on the others."""
    confusion = np.zeros((count, count), np.int64)
    for fold in range(folds.max() + 1):
        out = folds == fold
        with job.step(1 / FOLDS):
            forest = Forest(rows[~out], classes[~out], count, job, groves=4)
        np.add.at(confusion, (classes[out], forest.votes(rows[out]).argmax(axis=1)), 1)
    return confusion
