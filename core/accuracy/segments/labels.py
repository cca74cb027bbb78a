"""Comparing a label raster with a reference on the same grid, strip by strip."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...runtime import Job, Span, Store, UserError, tr
from ...runtime.jit import kernel


class Overlaps(NamedTuple):
    """The pairs of a segment and a reference region that share pixels, sorted by segment."""

    segment: np.ndarray
    region: np.ndarray
    pixels: np.ndarray


class LabelAccuracy(NamedTuple):
    """Shares from 0 to 1, but for Equation 10's error, which can be far larger."""

    boundary_recall: float  # NaN if the reference has no boundary
    undersegmentation: float  # Neubert and Protzel: the smaller of a segment's two parts
    undersegmentation_eq10: float  # Gharibbafghi et al.: all of a segment's part outside
    asa: float
    density: float
    compactness: float  # Schick et al.: 4 pi area / perimeter², weighted by area
    segments: int
    regions: int
    pixels: int
    recall_curve: np.ndarray  # recall within each tolerance of ``curve``
    overlaps: Overlaps


def compare_labels(
    labels: Store,
    reference: Store,
    job: Job,
    tolerance: float = 2,
    valid: Store | None = None,
    curve: Sequence[float] = (),
    pixel_size: tuple[float, float] = (1, 1),
    background: bool = False,
) -> LabelAccuracy:
    """Measure ``labels`` against ``reference``; both hold 32-bit whole numbers (rows, columns).

    Every value is a label, 0 too; only ``valid`` leaves pixels out. A boundary pixel has a valid
    4-neighbour with another label. ``tolerance`` and those of ``curve`` are Euclidean distances in
    the unit of ``pixel_size`` (width, height). With ``background``, label 0 is neither counted nor
    judged as a shape.
    """
    height = labels.shape[0]
    # In pixel heights, and a hair wider, so that rounding does not lose a whole pixel.
    limits = np.append(curve, tolerance) / pixel_size[1] * (1 + 1e-4)
    reach, aspect = math.floor(limits.max()), pixel_size[0] / pixel_size[1]

    def measure(span: Span) -> tuple[np.ndarray, np.ndarray, np.ndarray, int]:
        top, bottom = max(span[0] - reach - 1, 0), min(span[1] + reach + 1, height)
        first, last = span[0] - top, span[1] - top
        ours = labels.read(top, bottom).astype(np.int32, copy=False)
        theirs = reference.read(top, bottom).astype(np.int32, copy=False)
        known = np.ones(ours.shape, bool) if valid is None else valid.read(top, bottom)
        found, wanted = _boundary(ours, known), _boundary(theirs, known)
        wanted[:first] = wanted[last:] = False
        squares = np.empty(np.count_nonzero(wanted))
        _squared_distances(wanted, found, reach, aspect, np.empty(ours.shape, np.int16), squares)
        runs = np.empty((3, ours[first:last].size), np.int64)
        count = _overlap_runs(ours, theirs, known, first, last, runs)
        recalled = np.append(np.searchsorted(np.sort(squares), limits**2, "right"), len(squares))
        keys, sums = _sum_by_key(runs[0, :count], runs[1:, :count])
        return keys, sums, recalled, int(np.count_nonzero(found[first:last]))

    keys, sums, recalled, boundary = zip(*job.map(measure, labels.strips()))
    pairs, (pixels, sides) = _sum_by_key(np.concatenate(keys), np.concatenate(sums, axis=1))
    if not len(pairs):
        raise UserError(
            tr(
                "The result and the reference have no valid pixel in common. Check that they "
                "overlap and that each has the right CRS."
            )
        )
    overlaps = Overlaps(pairs >> 32, pairs.astype(np.int32), pixels)
    total = int(pixels.sum())
    _, starts, owner = np.unique(overlaps.segment, return_index=True, return_inverse=True)
    areas, perimeters = np.add.reduceat(pixels, starts), np.add.reduceat(sides, starts)
    outside = areas[owner] - pixels
    shapes = (overlaps.segment[starts] != 0) | (not background)
    areas, perimeters = areas[shapes], perimeters[shapes]
    *counts, within, wanted = np.sum(recalled, axis=0)
    return LabelAccuracy(
        boundary_recall=float(within / wanted) if wanted else math.nan,
        undersegmentation=float(np.minimum(pixels, outside).sum() / total),
        undersegmentation_eq10=float(outside.sum() / total),
        asa=float(np.maximum.reduceat(pixels, starts).sum() / total),
        density=sum(boundary) / total,
        compactness=float(4 * math.pi * np.sum((areas / perimeters) ** 2) / max(areas.sum(), 1)),
        segments=len(areas),
        regions=len(np.unique(overlaps.region)),
        pixels=total,
        recall_curve=np.array(counts) / (wanted or math.nan),
        overlaps=overlaps,
    )


def _boundary(labels: np.ndarray, known: np.ndarray) -> np.ndarray:
    boundary = np.zeros(labels.shape, bool)
    for here, there in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
        differs = (labels[here] != labels[there]) & known[here] & known[there]
        boundary[here] |= differs
        boundary[there] |= differs
    return boundary


def _sum_by_key(keys: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    order = np.argsort(keys, kind="stable")
    keys = keys[order]
    starts = np.flatnonzero(np.diff(keys, prepend=keys[:1] - 1))
    return keys[starts], np.add.reduceat(values[:, order], starts, axis=1)


@kernel
def _squared_distances(
    wanted: np.ndarray,
    found: np.ndarray,
    reach: int,
    aspect: float,
    gaps: np.ndarray,
    squares: np.ndarray,
) -> None:
    """From each ``wanted`` pixel to the nearest ``found`` one; exact below ``reach + 1``."""
    height, width = found.shape
    far = reach + 1
    for row in range(height):
        for column in range(width):
            above = min(gaps[row - 1, column] + 1, far) if row else far
            gaps[row, column] = 0 if found[row, column] else above
    for row in range(height - 2, -1, -1):
        for column in range(width):
            gaps[row, column] = min(gaps[row, column], gaps[row + 1, column] + 1)
    count = 0
    for row in range(height):
        for column in range(width):
            if wanted[row, column]:
                best, step = float(far * far), 0
                while (step * aspect) ** 2 < best:
                    left, right = max(column - step, 0), min(column + step, width - 1)
                    gap = np.int64(min(gaps[row, left], gaps[row, right]))
                    best = min(best, gap * gap + (step * aspect) ** 2)
                    step += 1
                squares[count] = best
                count += 1


@kernel
def _overlap_runs(
    ours: np.ndarray, theirs: np.ndarray, known: np.ndarray, first: int, last: int, runs: np.ndarray
) -> int:
    """For each run of one pair of labels: the pair, its pixels, and their sides on an outline."""
    width = ours.shape[1]
    count = 0
    for row in range(first, last):
        for column in range(width):
            if not known[row, column]:
                continue
            label = ours[row, column]
            key = (np.int64(label) << 32) | (np.int64(theirs[row, column]) & 0xFFFFFFFF)
            if count == 0 or runs[0, count - 1] != key:
                runs[0, count], runs[1, count], runs[2, count] = key, 0, 0
                count += 1
            # Sides shared with the same label are taken off twice, by the later of the two pixels.
            sides = 4
            if row and known[row - 1, column] and ours[row - 1, column] == label:
                sides -= 2
            if column and known[row, column - 1] and ours[row, column - 1] == label:
                sides -= 2
            runs[1, count - 1] += 1
            runs[2, count - 1] += sides
    return count
