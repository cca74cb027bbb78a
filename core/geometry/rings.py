"""Labels to rings, in batches of whole labels."""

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
    """The outlines of some labels. The columns are named in ``walking``.

    A vertex stands at each turn and at each junction of three or more cracks, so neighbours share
    all their vertices. Its ACROSS is the label on the far side of the edge that leaves it (0 for
    none). A ring does not repeat its first vertex, which is a junction if the ring has any, and
    otherwise its top left one.
    """

    vertices: np.ndarray  # int32 (n, 4): X, Y at pixel corners, ACROSS, JUNCTION
    # int64 (m, 5): START, STOP in vertices, LABEL, signed AREA in pixels (negative for a hole) and
    # the index of its SHELL. Sorted by label, and each shell is followed by its holes.
    rings: np.ndarray
    labels: np.ndarray  # rows of the label raster, from one above the rings to one below
    top: int  # the raster row of labels[0]


def trace(labels: Store, job: Job, convert: Callable[[Rings], Result]) -> Iterator[Result]:
    """Yield ``convert(rings)`` for batches of rising labels; ``convert`` runs on the threads.

    Any int32 labels will do, in several parts too; 0 is background. Memory stays lowest when
    labels rise down the raster. Drives the current step's progress.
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
        holding = (np.array(lowest) <= own[-1, 0]) & (np.array(highest) >= own[0, 0])
        top, bottom = max(int(own[:, 1].min()) - 1, 0), spans[np.flatnonzero(holding)[-1]][1] + 1
        return convert(_trace(labels.read(top, min(bottom, height)), top, own))

    with job.step(0.95):
        yield from job.map(trace_batch, _split_into_batches(starts))


def _split_into_batches(starts: np.ndarray) -> list[Span]:
    """Runs of ``starts`` that split no label, and hold neither too many nor too tall a stretch."""
    firsts = np.flatnonzero(np.diff(starts[:, 0], prepend=0))
    band = np.maximum.accumulate(starts[firsts, 1]) // _ROWS_PER_BATCH
    cuts = firsts[np.diff(firsts // _STARTS_PER_BATCH + band, prepend=-1) > 0].tolist()
    return list(zip(cuts, [*cuts[1:], len(starts)]))


def _trace(labels: np.ndarray, top: int, starts: np.ndarray) -> Rings:
    room, count = 64 * len(starts), OVERFLOW
    while count == OVERFLOW:
        path, vertices = np.empty((2, room, 4), np.int32)
        rings = np.empty((room // 4 + 1, 5), np.int64)
        seen, pinches = np.zeros(len(starts), bool), np.empty(room, np.intp)
        count = walk(labels, top, starts, seen, path, pinches, vertices, rings)
        room *= 4
    rings = rings[:count]
    vertices = vertices[: rings[-1, STOP]]
    holes = rings[:, AREA] < 0
    if holes.any():
        corners = [
            extreme.reduceat(vertices[:, :2], rings[:, START])
            for extreme in (np.minimum, np.maximum)
        ]
        order = np.lexsort((rings[:, AREA], holes, rings[:, LABEL]))
        rings = rings[order]
        find_shells(vertices, rings, 2 * np.hstack(corners)[order])
        rings = rings[np.argsort(rings[:, SHELL], kind="stable")]
        rings[:, SHELL] = np.maximum.accumulate(np.where(rings[:, AREA] > 0, np.arange(count), 0))
    return Rings(vertices, rings, labels, top)
