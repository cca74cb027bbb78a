"""The connected regions of a mask of any size, with their areas, heights and confidence."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ..labels.components import Components, connected_components
from ..labels.runs import relabel
from ..labels.statistics import measure_rows
from ..raster.grid import Grid
from ..runtime import Job, Span, Store
from .extraction import Extraction, Stage
from .splitting import close_seams, cut_seams

_MAX_HOLE = 3.0  # m²: a hole up to this size is closed whatever it is
_MAX_RAISED_HOLE = 40.0  # m²: a raised hole up to this size is something on the roof
_HOLE_PERCENT = 50  # per cent: the chance that a closed hole is given
MIN_CONFIDENCE = 0.52
_UNWALLED, _WALLED = 0.3, 0.75  # shares of a rim that halve the confidence, and that leave it
_AREA, _HEIGHT, _PERCENT, _MEASURED, _RIM, _WALL = range(6)


class LabelledBuildings(NamedTuple):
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
) -> LabelledBuildings:
    """Close the small holes of the roofs, and number those that are large and sure enough.

    With ``part``, those that touch are parted; each part is then kept, however small.
    """
    roofs, share = extraction.roofs, 0.3 if part else 1

    def height(top: int, bottom: int) -> np.ndarray:
        return np.fmax(above.read(top, bottom), 0, dtype=np.float32)[:, None]

    def layers(top: int, bottom: int) -> np.ndarray:
        stages, chances = extraction.stages.read(top, bottom), roofs.read(top, bottom)
        marks = (stages & np.uint8(bit) > 0 for bit in (Stage.MEASURED, Stage.RIM, Stage.WALL))
        chances = np.where(chances, chances, np.uint8(_HOLE_PERCENT))
        return np.stack([height(top, bottom)[:, 0], chances, *marks], axis=1)

    def components(mask: Callable[[Span], np.ndarray]) -> Components:
        with job.step(0.25 * share):
            return connected_components(mask, above.shape, job)

    def measured(labels: Store, count: int, rows: Callable[[int, int], np.ndarray]) -> np.ndarray:
        """Return a column for each label: its area, then the mean of each layer."""
        with job.step(0.2 * share):
            found = measure_rows(labels, count, rows, grid, job)
        return np.vstack([found.areas, found.means.T])

    holes = components(lambda span: roofs.read(*span) == 0)
    areas, heights = measured(holes.labels, holes.total, height)
    # A courtyard lies on the ground, so only its size can close it.
    closed = areas <= np.where(heights >= min_height, _MAX_RAISED_HOLE, _MAX_HOLE)
    closed = np.append(True, closed & (holes.edge_pixels[1:] == 0))
    labels, count, _ = components(lambda span: closed.take(holes.labels.read(*span)))
    table = measured(labels, count, layers)
    large = table[_AREA] >= min_area
    kept = large & (_confidence(table) >= MIN_CONFIDENCE) & (table[_MEASURED] > 0)
    with job.step(0.05 * share):
        relabel(labels, np.append(0, np.cumsum(kept) * kept), job)
    table = table[:, kept]

    if part and kept.any():
        with job.step(0.3):
            cut = cut_seams(labels, above, grid, job)
        pieces, count, _ = components(lambda span: cut.read(*span))
        with job.step(0.2):
            labels = close_seams(pieces, labels, above, job)
        table = measured(labels, count, layers)

    with job.step(1):
        tops = _max_heights(labels, table.shape[1], above, job)
    dropped = int(np.sum(~large)), int(np.sum(large & ~kept))
    return LabelledBuildings(
        labels, table[_AREA], table[_HEIGHT], tops, _confidence(table), *dropped
    )


def _confidence(table: np.ndarray) -> np.ndarray:
    """The mean chance of a roof, lowered if the rim runs out into the ground as a heap's does."""
    wall, rim = table[[_WALL, _RIM]] * table[_AREA] + 0.01
    return table[_PERCENT] / 100 * np.interp(wall / rim, (_UNWALLED, _WALLED), (0.5, 1))


def _max_heights(labels: Store, count: int, above: Store, job: Job) -> np.ndarray:
    """Return the greatest height of each label from 1."""

    def of_runs(span: Span) -> tuple[np.ndarray, np.ndarray]:
        rows = labels.read(*span).ravel()
        starts = np.flatnonzero(np.append(True, rows[1:] != rows[:-1]))
        return rows[starts], np.fmax.reduceat(above.read(*span).ravel(), starts)

    tops = np.zeros(count + 1)
    for owners, heights in job.map(of_runs, labels.strips()):
        np.fmax.at(tops, owners, heights)
    return tops[1:]
