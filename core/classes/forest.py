"""This module wraps scikit-learn's extremely randomised trees, the classifier of segments.

The trees are trained in batches, so that the job can report progress and be cancelled.
"""

from __future__ import annotations

import numpy as np
from sklearn.ensemble import ExtraTreesClassifier

from ..runtime import Job

_TREES = 25  # in a batch


class Forest:
    """A forest that is trained, when it is created, on ``rows`` (n, features) and their classes.

    Classes run from 0 to ``count`` - 1. Each has the same total weight, however many rows it has.
    """

    def __init__(
        self, rows: np.ndarray, classes: np.ndarray, count: int, job: Job, batches: int = 8
    ) -> None:
        self._count, self._forest = count, ExtraTreesClassifier(random_state=0, warm_start=True)
        # This must not run on the job's threads: fitting swaps the process's warning filters.
        for batch in range(1, batches + 1):
            self._forest.set_params(n_estimators=batch * _TREES)
            self._forest.fit(rows, classes, 1 / np.bincount(classes)[classes])
            job.advance(batch / batches)

    def votes(self, rows: np.ndarray) -> np.ndarray:
        """Return each class's share of the trees' votes, as (rows, classes)."""
        rows = np.ascontiguousarray(rows, np.float32)
        trees = self._forest.estimators_
        votes = np.zeros((len(rows), self._count))
        # The trees are called one by one, as the forest's own method also swaps those filters.
        found = sum(tree.predict_proba(rows, check_input=False) for tree in trees)
        votes[:, self._forest.classes_] = found / len(trees)
        return votes

    def importances(self) -> np.ndarray:
        """Return each feature's share of the trees' total decrease in impurity."""
        return self._forest.feature_importances_
