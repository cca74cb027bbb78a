"""Extremely randomised trees, grown in groves so that a job can follow and stop the work."""

from __future__ import annotations

import numpy as np
from sklearn.ensemble import ExtraTreesClassifier

from ..runtime import Job

_TREES = 25  # in a grove


class Forest:
    """For classes from 0 to ``count`` - 1, which weigh alike however many rows they have."""

    def __init__(
        self, rows: np.ndarray, classes: np.ndarray, count: int, job: Job, groves: int = 8
    ) -> None:
        self._count, self._forest = count, ExtraTreesClassifier(random_state=0, warm_start=True)
        # Not on the job's threads: fitting swaps the warning filters of the whole process.
        for grove in range(1, groves + 1):
            self._forest.set_params(n_estimators=grove * _TREES)
            self._forest.fit(rows, classes, 1 / np.bincount(classes)[classes])
            job.advance(grove / groves)

    def votes(self, rows: np.ndarray) -> np.ndarray:
        """(rows, classes): the share of the trees for each. ``rows`` are float32."""
        rows = np.ascontiguousarray(rows, np.float32)
        trees = self._forest.estimators_
        votes = np.zeros((len(rows), self._count))
        # Tree by tree: the forest's own call would swap those filters too.
        found = sum(tree.predict_proba(rows, check_input=False) for tree in trees)
        votes[:, self._forest.classes_] = found / len(trees)
        return votes

    def importances(self) -> np.ndarray:
        """Each feature's share of the trees' decrease in impurity."""
        return self._forest.feature_importances_
