"""Any labels as a graph of connected regions."""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

import numpy as np

from ..labels.adjacency import adjacency
from ..labels.components import connected_components
from ..runtime import Job, Span, Store, UserError, tr

# Merging takes some 300 bytes for each.
MAX_REGIONS = 10_000_000


class Regions(NamedTuple):
    """4-connected regions, numbered as a scan of the rows meets them."""

    labels: Store  # int32, from 1
    total: int
    pairs: np.ndarray  # (edges, 2): labels less one
    lengths: np.ndarray  # of each pair's common boundary, in pixels
    spacing: float  # the width of a mean region, in pixels


def find_regions(
    labels: Store, job: Job, read: Callable[[Span], np.ndarray] | None = None
) -> Regions:
    """Split ``labels`` into connected regions, in place. Drives the step's progress.

    ``read`` may give other integers for their rows. 0 stands for no segment.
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
