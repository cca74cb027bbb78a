"""Trace the boundaries of a label raster as rings, in batches of whole labels.

All polygon and line outputs start here. A first pass over the raster finds the pixel corners at
which a ring may start. Each batch of labels then reads only the rows that it spans, and follows the
*cracks*, the sides between pixels of different labels, with the kernels in ``cracks.py``.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Callable, NamedTuple, TypeVar

import numpy as np

from ..runtime import Job, Span, Store
from .cracks import AREA, LABEL, OVERFLOW, SHELL, START, STOP, find_shells, find_starts, walk

Result = TypeVar("Result")

_STARTS_PER_BATCH = 4000
_ROWS_PER_BATCH = 512


class Rings(NamedTuple):
    """The outlines of some labels. The column names are defined in ``cracks.py``.

    - ``vertices``: int32 (n, 4). X and Y are a pixel corner. NEIGHBOUR is the label on the far side
      of the edge that leaves the vertex (0 for none). JUNCTION is 1 where three or more cracks
      meet.
    - ``rings``: int64 (m, 5). START and STOP in ``vertices``, LABEL, signed AREA in pixels
      (negative for a hole), and the row of its SHELL. They are sorted by label, and each shell is
      followed by its holes.
    - ``labels``: the rows of the label raster, from one above the rings to one below.
    - ``top``: the raster row of ``labels[0]``.

    There is a vertex at each turn and at each junction, so neighbours share all their vertices. A
    ring does not repeat its first vertex, which is a junction if the ring has any, and otherwise
    its top left vertex.
    """

    vertices: np.ndarray
    rings: np.ndarray
    labels: np.ndarray
    top: int


def trace(labels: Store, job: Job, convert: Callable[[Rings], Result]) -> Iterator[Result]:
    """Yield ``convert(rings)`` for batches of ascending labels; ``convert`` runs on the threads.

    ``labels`` is int32 (rows, columns), with 0 for background. A label may have several parts.
    Memory use is lowest when the labels increase down the raster.
    """
    if labels.dtype != np.int32:
        raise TypeError(f"Labels must be int32, not {labels.dtype}")
    height, width = labels.shape
    spans = labels.strips()

    def scan(span: Span) -> tuple[np.ndarray, int, int]:
        top = max(span[0] - 1, 0)
        found = np.empty(((span[1] - span[0]) * width, 3), np.int32)
        count, lowest, highest = find_starts(labels.read(top, span[1]), span[0] - top, top, found)
        return found[:count].copy(), lowest, highest

    with job.step(0.05):
        parts, lowest, highest = map(list, zip(*job.map(scan, spans)))
    starts = np.concatenate(parts)
    del parts
    starts = starts[np.argsort(starts[:, 0], kind="stable")]
    job.check()

    def trace_batch(batch: Span) -> Result:
        own = starts[slice(*batch)]
        overlapping = (np.array(lowest) <= own[-1, 0]) & (np.array(highest) >= own[0, 0])
        top = max(int(own[:, 1].min()) - 1, 0)
        bottom = spans[np.flatnonzero(overlapping)[-1]][1] + 1
        return convert(_trace(labels.read(top, min(bottom, height)), top, own))

    with job.step(0.95):
        yield from job.map(trace_batch, _split_into_batches(starts))


def _split_into_batches(starts: np.ndarray) -> list[Span]:
    """Return ranges of ``starts`` that hold whole labels, and not too many starts or rows."""
    firsts = np.flatnonzero(np.diff(starts[:, 0], prepend=0))
    band = np.maximum.accumulate(starts[firsts, 1]) // _ROWS_PER_BATCH
    cuts = firsts[np.diff(firsts // _STARTS_PER_BATCH + band, prepend=-1) > 0].tolist()
    return list(zip(cuts, [*cuts[1:], len(starts)]))


def _trace(labels: np.ndarray, top: int, starts: np.ndarray) -> Rings:
    """Trace one batch, with larger buffers until it fits, and put each hole after its shell."""
    capacity, count = 64 * len(starts), OVERFLOW
    while count == OVERFLOW:
        path, vertices = np.empty((2, capacity, 4), np.int32)
        rings = np.empty((capacity // 4 + 1, 5), np.int64)
        seen, pinches = np.zeros(len(starts), bool), np.empty(capacity, np.intp)
        count = walk(labels, top, starts, seen, path, pinches, vertices, rings)
        capacity *= 4
    rings = rings[:count]
    vertices = vertices[: rings[-1, STOP]]
    holes = rings[:, AREA] < 0
    if holes.any():
        xy, firsts = vertices[:, :2], rings[:, START]
        corners = np.minimum.reduceat(xy, firsts), np.maximum.reduceat(xy, firsts)
        order = np.lexsort((rings[:, AREA], holes, rings[:, LABEL]))
        rings = rings[order]
        find_shells(vertices, rings, 2 * np.hstack(corners)[order])
        rings = rings[np.argsort(rings[:, SHELL], kind="stable")]
        rings[:, SHELL] = np.maximum.accumulate(np.where(rings[:, AREA] > 0, np.arange(count), 0))
    return Rings(vertices, rings, labels, top)
