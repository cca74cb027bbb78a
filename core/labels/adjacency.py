"""Find which segments of a label raster are neighbours, and the lengths of their boundaries.

The result is the edge list of a region adjacency graph. The raster is read in strips of rows.
"""

from __future__ import annotations

import numpy as np

from ..runtime import Job, Span, Store


def adjacency(labels: Store, job: Job) -> tuple[np.ndarray, np.ndarray]:
    """Return the (n, 2) pairs of labels above 0 that share pixel sides, and how many they share.

    The lower label comes first. A pair has a row for each strip in which it occurs, because
    joining those would double the memory.
    """

    def in_strip(span: Span) -> tuple[np.ndarray, np.ndarray]:
        rows = labels.read(span[0], span[1] + 1)
        own, keys = rows[: span[1] - span[0]], []
        for first, second in ((own[:, :-1], own[:, 1:]), (rows[:-1], rows[1:])):
            differ = first != second
            first, second = first[differ].astype(np.int64), second[differ]
            low, high = np.minimum(first, second), np.maximum(first, second)
            keys.append((low << 32 | high)[low > 0])
        unique, counts = np.unique(np.concatenate(keys), return_counts=True)
        pairs = np.column_stack([unique >> 32, unique & 0xFFFFFFFF])
        return pairs.astype(np.int32), counts.astype(np.float32)

    pairs, lengths = zip(*job.map(in_strip, labels.strips()))
    return np.concatenate(pairs), np.concatenate(lengths)
