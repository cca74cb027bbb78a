"""Label the connected components of a mask or a label raster that need not fit in memory.

Each strip of rows is labelled on its own, which gives *pieces*. Pieces of equal value that touch
across the seam between two strips are linked in a graph. The components of that graph are the final
labels, which a second pass writes.
"""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np
from scipy import ndimage
from scipy.sparse import coo_matrix, csgraph

from ..runtime import Job, Span, Store
from .runs import relabel_rows


class Components(NamedTuple):
    """Holds 4-connected components, numbered in row-major order of their first pixels.

    ``labels`` is an int32 store with values from 1 to ``total``, and 0 as background.
    ``edge_pixels`` counts, for each label from 0, its pixels on the raster's four edges.
    """

    labels: Store
    total: int
    edge_pixels: np.ndarray


def connected_components(
    read: Callable[[Span], np.ndarray],
    shape: tuple[int, ...],
    job: Job,
    check_count: Callable[[int], object] = int,
    out: Store | None = None,
) -> Components:
    """Label the 4-connected areas of equal value in a raster of ``shape`` (rows, columns).

    ``read((top, bottom))`` returns rows of a mask or of integers, where 0 is the background.
    ``check_count`` is called with the number of pieces so far, and may raise an error. The labels
    go into ``out`` if it is given, which may be the store that ``read`` reads.
    """
    labels = out or job.store(shape, np.int32)
    strips = labels.strips()

    def label_strip(span: Span) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        values = read(span)
        pieces, count = _label(values)
        values = values[[0, -1]]
        labels.write(span[0], pieces)
        ends = [pieces[0]] * (span[0] == 0) + [pieces[-1]] * (span[1] == shape[0])
        edge = np.concatenate([pieces[:, 0], pieces[:, -1], *ends])
        return np.bincount(edge, minlength=count + 1)[1:], values, pieces[[0, -1]]

    offsets, edges, links, above = [0], [np.zeros(1)], [np.empty((2, 0), np.int64)], None
    with job.step(0.8):
        for edge, values, pieces in job.map(label_strip, strips):
            first, last = pieces.astype(np.int64) + offsets[-1]
            if above is not None:
                pairs = np.array([above[1], first])[:, (above[0] == values[0]) & (pieces[0] > 0)]
                links.append(pairs[:, np.diff(pairs, prepend=-1).any(axis=0)])
            above = values[1], last
            edges.append(edge)
            offsets.append(offsets[-1] + len(edge))
            check_count(offsets[-1])
    pairs = np.concatenate(links, axis=1)
    graph = coo_matrix((np.ones(pairs.shape[1], bool), tuple(pairs)), (offsets[-1] + 1,) * 2)
    count, final = csgraph.connected_components(graph, directed=False)

    def renumber(strip: int) -> None:
        table = np.append(0, final[offsets[strip] + 1 : offsets[strip + 1] + 1])
        relabel_rows(labels, strips[strip], table)

    with job.step(0.2):
        job.run(renumber, range(len(strips)))
    return Components(labels, count - 1, np.bincount(final, np.concatenate(edges)))


def _label(values: np.ndarray) -> tuple[np.ndarray, int]:
    """Return the component labels of one strip, and their number."""
    if values.dtype == bool:
        return ndimage.label(values, output=np.int32)
    from skimage.measure import label  # takes half a second, and most runs never come here

    return label(values, connectivity=1, return_num=True)
