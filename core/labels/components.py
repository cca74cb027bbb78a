"""The connected parts of a mask of any size."""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy import ndimage
from scipy.sparse import coo_matrix, csgraph

from ..runtime import Job, Span


class Parts:
    """4-connected regions are found strip by strip, and joined where they meet.

    ``describe(labels, count, span)`` gives a row of ``table`` for each piece in a strip, and
    ``region`` says to which region each row belongs.
    """

    def __init__(
        self,
        mask: Callable[[Span], np.ndarray],
        shape: tuple[int, ...],
        describe: Callable[[np.ndarray, int, Span], np.ndarray],
        job: Job,
    ) -> None:
        self.parts = job.store(shape, np.int32)

        def label(span: Span) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
            parts, count = ndimage.label(mask(span), output=np.int32)
            self.parts.write(span[0], parts)
            return describe(parts, count, span), parts[0].copy(), parts[-1].copy()

        tables, links, self._offsets = [], [np.empty((2, 0), np.int64)], {}
        offset, last = 0, None
        spans = self.parts.strips()
        for span, (table, first, final) in zip(spans, job.map(label, spans)):
            if last is not None:
                pairs = np.array([last, first + offset - 1])[:, (last >= 0) & (first > 0)]
                links.append(pairs[:, np.diff(pairs, prepend=-1).any(axis=0)])
            last = np.where(final > 0, final + offset - 1, -1)
            self._offsets[span] = offset, offset + len(table)
            tables.append(table)
            offset += len(table)
        pairs, self.table = np.concatenate(links, axis=1), np.concatenate(tables)
        graph = coo_matrix((np.ones(pairs.shape[1]), tuple(pairs)), (offset + 1,) * 2)
        self.region = csgraph.connected_components(graph, directed=False)[1][:-1]

    def painted(self, span: Span, values: np.ndarray) -> np.ndarray:
        """One of ``parts.strips()`` with ``values[region + 1]``, and ``values[0]`` elsewhere."""
        own = np.append(0, self.region[slice(*self._offsets[span])] + 1)
        return values[own].take(self.parts.read(*span))


def rim(values: np.ndarray, span: Span, height: int) -> np.ndarray:
    """Of rows ``span`` of a raster, the pixels on its edge."""
    ends = [values[0]] * (span[0] == 0) + [values[-1]] * (span[1] == height)
    return np.concatenate([values[:, 0], values[:, -1], *ends])
