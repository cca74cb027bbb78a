"""The connected regions of a mask of any size, with their areas, heights and confidence."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ..labels.components import Parts
from ..raster.grid import Grid
from ..runtime import Job, Span, Store
from .extraction import Extraction, Stage
from .parting import with_seams, without_seams

_LARGEST_GAP = 3.0  # m²: a hole up to this size is closed whatever it is
_LARGEST_CLUTTER = 40.0  # m²: a raised hole up to this size is something on the roof
_HOLE = 50  # per cent: the chance that a closed hole is given
LEAST_CONFIDENCE = 0.52
_UNWALLED, _WALLED = 0.3, 0.75  # shares of a rim that halve the confidence, and that leave it
_AREA, _VOLUME, _CHANCE, _MEASURED, _RIM, _WALL, _EDGE, _TOP = range(8)


class Buildings(NamedTuple):
    """Row i of the arrays is about label i + 1."""

    labels: Store  # int32 (rows, columns), 0 for no building
    areas: np.ndarray  # m²
    heights: np.ndarray  # mean metres above the ground
    tops: np.ndarray  # greatest metres above the ground
    confidence: np.ndarray  # up to 1
    too_small: int  # regions that were left out
    doubtful: int


def label_buildings(
    extraction: Extraction,
    above: Store,
    grid: Grid,
    min_height: float,
    min_area: float,
    job: Job,
    part: bool = False,
) -> Buildings:
    """Close the small holes of the roofs, and number those that are large and sure enough.

    With ``part``, those that touch are parted; each part is then kept, however small.
    """
    roofs, share = extraction.roofs, 0.3 if part else 1

    def describe(parts: np.ndarray, count: int, span: Span) -> np.ndarray:
        stages, chances = extraction.stages.read(*span), roofs.read(*span)
        marks = (stages & np.uint8(bit) > 0 for bit in (Stage.MEASURED, Stage.RIM, Stage.WALL))
        chances = np.where(chances, chances, np.uint8(_HOLE))
        return _describe(parts, count, (above.read(*span), chances, *marks), grid, span)

    def regions(mask: Callable[[Span], np.ndarray], progress: float) -> tuple[Parts, np.ndarray]:
        with job.step(progress * share):
            parts = Parts(mask, above.shape, describe, job)
        table = _joined(parts.region, parts.table)
        del parts.table
        return parts, table

    def numbered(parts: Parts, kept: np.ndarray) -> Store:
        numbers = np.append(0, np.cumsum(kept) * kept).astype(np.int32)
        with job.step(0.2 * share):
            strips = parts.parts.strips()
            job.run(lambda span: parts.parts.write(span[0], parts.painted(span, numbers)), strips)
        return parts.parts

    holes, table = regions(lambda span: roofs.read(*span) == 0, 0.35)
    # A courtyard lies on the ground, so only its size can close it.
    raised = table[_VOLUME] >= min_height * table[_AREA]
    closed = table[_AREA] <= np.where(raised, _LARGEST_CLUTTER, _LARGEST_GAP)
    closed = np.append(True, closed & (table[_EDGE] == 0))
    found, table = regions(lambda span: holes.painted(span, closed), 0.45)
    large = table[_AREA] >= min_area
    kept = large & (_confidence(table) >= LEAST_CONFIDENCE) & (table[_MEASURED] > 0)
    labels, table = numbered(found, kept), table[:, kept]

    if part and kept.any():
        with job.step(0.3):
            cut = without_seams(labels, above, grid, job)
        found, pieces = regions(lambda span: cut.read(*span), 0.45)
        with job.step(0.2):
            labels = with_seams(numbered(found, pieces[_AREA] > 0), labels, above, job)

        def measure(span: Span) -> tuple[np.ndarray, np.ndarray]:
            rows = labels.read(*span)
            present = np.union1d(0, rows[np.diff(rows, prepend=0) != 0])
            local = np.searchsorted(present, rows)
            return present[1:] - 1, describe(local, len(present) - 1, span)

        table = _joined(*map(np.concatenate, zip(*job.map(measure, labels.strips()))))

    areas, dropped = table[_AREA], (int(np.sum(~large)), int(np.sum(large & ~kept)))
    heights, confidence = table[_VOLUME] / areas, _confidence(table)
    return Buildings(labels, areas, heights, table[_TOP], confidence, *dropped)


def _confidence(table: np.ndarray) -> np.ndarray:
    """The mean chance of a roof, lowered if the rim runs out into the ground as a heap's does."""
    walled = (table[_WALL] + 0.01) / (table[_RIM] + 0.01)
    return table[_CHANCE] / table[_AREA] / 100 * np.interp(walled, (_UNWALLED, _WALLED), (0.5, 1))


def _joined(owners: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """(columns, regions) from the ``rows`` of the regions' pieces."""
    sums = [np.bincount(owners, column) for column in rows.T[:_TOP]]
    tops = np.zeros(len(sums[0]))
    np.maximum.at(tops, owners, rows[:, _TOP])
    return np.array([*sums, tops])


def _describe(
    parts: np.ndarray, count: int, layers: tuple[np.ndarray, ...], grid: Grid, span: Span
) -> np.ndarray:
    """A row for each part: its area, the integrals of ``layers``, its runs at the edge, its top.

    The first layer is the height.
    """
    changes = np.ones(parts.shape, bool)
    np.not_equal(parts[:, 1:], parts[:, :-1], out=changes[:, 1:])
    starts = np.flatnonzero(changes)
    owners, lengths = parts.take(starts), np.diff(starts, append=parts.size)
    rows, columns = np.divmod(starts, grid.width)
    knots = grid.pixel_areas(*span)
    nearest = np.rint((columns + lengths / 2) / grid.width * (knots.shape[1] - 1)).astype(np.intp)
    areas, heights = knots[rows, nearest], np.fmax(layers[0], 0).ravel()
    edge = (columns == 0) | (columns + lengths == grid.width)
    edge |= (rows + span[0]) % max(grid.height - 1, 1) == 0
    runs = (np.add.reduceat(v.ravel(), starts, dtype=np.float32) for v in (heights, *layers[1:]))
    sums = [areas * lengths, *(areas * run for run in runs), edge]
    tops = np.zeros(count + 1)
    np.maximum.at(tops, owners, np.maximum.reduceat(heights, starts))
    return np.column_stack([*(np.bincount(owners, part, count + 1) for part in sums), tops])[1:]
