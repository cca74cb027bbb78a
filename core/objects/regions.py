"""This module turns a label raster into connected regions and their adjacency, ready to merge."""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

import numpy as np

from ..labels.adjacency import adjacency
from ..labels.components import connected_components
from ..runtime import Job, Span, Store, UserError, tr

# Merging needs about 300 bytes for each region.
MAX_REGIONS = 10_000_000


class Regions(NamedTuple):
    """The 4-connected components of a label raster, and the pairs of them that touch.

    labels: int32 labels from 1 to ``total``, in the order in which a scan of the rows meets them.
    pairs: (edges, 2) The labels of two neighbours, minus one.
    lengths: (edges,) The length of their common boundary, in pixels.
    spacing: The square root of the mean area of a region, in pixels.
    """

    labels: Store
    total: int
    pairs: np.ndarray
    lengths: np.ndarray
    spacing: float


def find_regions(
    labels: Store, job: Job, read: Callable[[Span], np.ndarray] | None = None
) -> Regions:
    """Relabel ``labels`` in place as connected components, and find their neighbours.

    0 means no segment. If ``read`` is given, the components are those of the integers that it
    returns for a span of rows, and ``labels`` only receives the result.
    """
    read = read or (lambda span: labels.read(*span))
    with job.step(0.6):
        total = connected_components(read, labels.shape, job, _check_count, labels).total
    with job.step(0.4):
        pairs, lengths = adjacency(labels, job)
    covered = sum(int(np.count_nonzero(labels.read(*span))) for span in labels.strips())
    return Regions(labels, total, pairs - 1, lengths, math.sqrt(covered / total))


def _check_count(count: int) -> None:
    if count > MAX_REGIONS:
        raise UserError(
            tr(
                "The segments fall into more than {limit} pieces. Check that the layer holds "
                "segments, or merge a part of it at a time."
            ).format(limit=f"{MAX_REGIONS:,}")
        )
