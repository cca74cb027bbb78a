"""Compute boundary recall, under-segmentation and related measures of a label raster.

The labels are compared with reference labels on the same grid, strip by strip. The measures by area
all derive from one table: the number of pixels that each segment shares with each reference
segment.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...runtime import Job, Span, Store, UserError, tr
from ...runtime.jit import kernel


class Overlaps(NamedTuple):
    """This table has a row for each ``segment`` and ``reference`` label that share ``pixels``.

    It is sorted by segment.
    """

    segment: np.ndarray
    reference: np.ndarray
    pixels: np.ndarray


class LabelAccuracy(NamedTuple):
    """These are the measures of a segmentation. N is the number of ``pixels`` that are counted.

    - ``boundary_recall``: the share of the reference's boundary pixels that have one of the
      result's within the tolerance, or NaN if there are none. ``recall_curve`` is the same for
      other tolerances.
    - ``undersegmentation`` (Neubert and Protzel): for each overlap, the smaller of the segment's
      areas inside and outside the reference segment, summed and divided by N.
    - ``undersegmentation_eq10`` (Gharibbafghi et al. 2018, Equation 10): the same with the area
      outside. It is the only measure that can exceed 1.
    - ``asa`` (achievable segmentation accuracy): the sum of each segment's largest overlap, over N.
    - ``density``: the result's boundary pixels, over N.
    - ``compactness`` (Schick et al.): the mean of 4 pi area / perimeter², weighted by area.
    - ``segments`` and ``reference_segments``: the numbers of labels.
    """

    boundary_recall: float
    undersegmentation: float
    undersegmentation_eq10: float
    asa: float
    density: float
    compactness: float
    segments: int
    reference_segments: int
    pixels: int
    recall_curve: np.ndarray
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
    """Measure ``labels`` against ``reference``. Both are (rows, columns) of 32-bit integers.

    Every value is a label, including 0; only the mask ``valid`` leaves pixels out. A boundary pixel
    has a valid 4-neighbour with another label. ``tolerance`` and the tolerances in ``curve`` are
    Euclidean distances in the unit of ``pixel_size`` (width, height). With ``background``, label 0
    is left out of the compactness and the number of segments.
    """
    height = labels.shape[0]
    # In pixel heights, and slightly larger so that rounding does not lose a whole pixel.
    limits = np.append(curve, tolerance) / pixel_size[1] * (1 + 1e-4)
    reach, aspect = math.floor(limits.max()), pixel_size[0] / pixel_size[1]

    def measure(span: Span) -> tuple[np.ndarray, np.ndarray, np.ndarray, int]:
        """Return a strip's overlap keys and sums, its recall counts and its boundary count."""
        top, bottom = max(span[0] - reach - 1, 0), min(span[1] + reach + 1, height)
        first, last = span[0] - top, span[1] - top
        result = labels.read(top, bottom).astype(np.int32, copy=False)
        truth = reference.read(top, bottom).astype(np.int32, copy=False)
        known = np.ones(result.shape, bool) if valid is None else valid.read(top, bottom)
        found, wanted = _boundary(result, known), _boundary(truth, known)
        wanted[:first] = wanted[last:] = False
        squares = np.empty(np.count_nonzero(wanted))
        _squared_distances(wanted, found, reach, aspect, np.empty(result.shape, np.int16), squares)
        runs = np.empty((3, result[first:last].size), np.int64)
        count = _overlap_runs(result, truth, known, first, last, runs)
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
        reference_segments=len(np.unique(overlaps.reference)),
        pixels=total,
        recall_curve=np.array(counts) / (wanted or math.nan),
        overlaps=overlaps,
    )


def _boundary(labels: np.ndarray, known: np.ndarray) -> np.ndarray:
    """Return which pixels have a 4-neighbour with another label, where both are ``known``."""
    boundary = np.zeros(labels.shape, bool)
    for here, there in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
        differs = (labels[here] != labels[there]) & known[here] & known[there]
        boundary[here] |= differs
        boundary[there] |= differs
    return boundary


def _sum_by_key(keys: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the sorted distinct keys, and the sum of the columns of ``values`` for each."""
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
    """Write to ``squares`` the squared distance from each ``wanted`` pixel to a ``found`` one.

    It is the distance to the nearest, in pixel heights, and is exact below ``reach + 1``.
    ``aspect`` is a pixel's width over its height. ``gaps`` is work space for the vertical
    distances.
    """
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
    labels: np.ndarray, truth: np.ndarray, known: np.ndarray, top: int, stop: int, runs: np.ndarray
) -> int:
    """Run-length encode the pairs of labels in the rows from ``top`` up to ``stop``.

    A column of ``runs`` gets the pair as one 64-bit key, the number of pixels, and their
    contribution to the perimeter of the result's segment. Return the number of runs.
    """
    width = labels.shape[1]
    count = 0
    for row in range(top, stop):
        for column in range(width):
            if not known[row, column]:
                continue
            label = labels[row, column]
            key = (np.int64(label) << 32) | (np.int64(truth[row, column]) & 0xFFFFFFFF)
            if count == 0 or runs[0, count - 1] != key:
                runs[0, count], runs[1, count], runs[2, count] = key, 0, 0
                count += 1
            # A side shared within a segment is subtracted for both pixels, at the later one.
            sides = 4
            if row and known[row - 1, column] and labels[row - 1, column] == label:
                sides -= 2
            if column and known[row, column - 1] and labels[row, column - 1] == label:
                sides -= 2
            runs[1, count - 1] += 1
            runs[2, count - 1] += sides
    return count
