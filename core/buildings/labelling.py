"""Turn the roof mask into numbered buildings, with their areas, heights and confidence.

This is the last raster step of building extraction. It closes small holes, labels the connected
components, drops the small and the uncertain ones, and optionally splits those that touch. It works
in strips, so the mask may have any size. A component's rim is its outermost pixels. The constants
were chosen empirically.
"""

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

_MAX_HOLE = 3.0  # m²: an enclosed hole up to this size is closed, whatever its height
_MAX_RAISED_HOLE = 40.0  # m²: a raised hole up to this size is something on the roof
_HOLE_PERCENT = 50  # the roof probability that a closed hole is given
MIN_CONFIDENCE = 0.52  # components below this are dropped
_UNWALLED, _WALLED = 0.3, 0.75  # shares of the rim with walls that give factors of 0.5 and 1
_AREA, _HEIGHT, _PERCENT, _MEASURED, _RIM, _WALL = range(6)  # the rows of ``table``


class LabelledBuildings(NamedTuple):
    """Hold the label raster and the attributes of the buildings. Index i describes label i + 1."""

    labels: Store  # int32 (rows, columns), 0 for no building
    areas: np.ndarray  # m²
    heights: np.ndarray  # mean metres above the ground
    tops: np.ndarray  # greatest metres above the ground
    confidence: np.ndarray  # up to 1
    too_small: int  # the number of components that were dropped for their area
    rejected: int  # and for low confidence, or for having no measured height


def label_buildings(
    extraction: Extraction,
    ndsm: Store,
    grid: Grid,
    min_height: float,
    min_area: float,
    job: Job,
    split: bool = False,
) -> LabelledBuildings:
    """Close small holes in the roofs, and number the components that are large and confident.

    ``ndsm`` (the heights above the ground) and ``min_height`` are in metres, and ``min_area`` is in
    m². With ``split``, buildings that touch are separated after the filtering, so every piece is
    kept, however small.
    """
    roofs, share = extraction.roofs, 0.3 if split else 1

    def height(top: int, bottom: int) -> np.ndarray:
        return np.fmax(ndsm.read(top, bottom), 0, dtype=np.float32)[:, None]

    def layers(top: int, bottom: int) -> np.ndarray:
        """Return (rows, 5, columns) values whose means are the table rows from ``_HEIGHT`` on."""
        stages, percent = extraction.stages.read(top, bottom), roofs.read(top, bottom)
        flags = (stages & np.uint8(bit) > 0 for bit in (Stage.MEASURED, Stage.RIM, Stage.WALL))
        percent = np.where(percent, percent, np.uint8(_HOLE_PERCENT))
        return np.stack([height(top, bottom)[:, 0], percent, *flags], axis=1)

    def components(mask: Callable[[Span], np.ndarray]) -> Components:
        with job.step(0.25 * share):
            return connected_components(mask, ndsm.shape, job)

    def measured(labels: Store, count: int, rows: Callable[[int, int], np.ndarray]) -> np.ndarray:
        """Return a column for each label: its area, then the mean of each layer."""
        with job.step(0.2 * share):
            found = measure_rows(labels, count, rows, grid, job)
        return np.vstack([found.areas, found.means.T])

    holes = components(lambda span: roofs.read(*span) == 0)
    areas, heights = measured(holes.labels, holes.total, height)
    # A hole at ground level may be a courtyard, so it is closed only if it is tiny.
    closed = areas <= np.where(heights >= min_height, _MAX_RAISED_HOLE, _MAX_HOLE)
    closed = np.append(True, closed & (holes.edge_pixels[1:] == 0))
    labels, count, _ = components(lambda span: closed.take(holes.labels.read(*span)))
    table = measured(labels, count, layers)
    large = table[_AREA] >= min_area
    kept = large & (_confidence(table) >= MIN_CONFIDENCE) & (table[_MEASURED] > 0)
    with job.step(0.05 * share):
        relabel(labels, np.append(0, np.cumsum(kept) * kept), job)
    table = table[:, kept]

    if split and kept.any():
        with job.step(0.3):
            cut = cut_seams(labels, ndsm, grid, job)
        pieces, count, _ = components(lambda span: cut.read(*span))
        with job.step(0.2):
            labels = close_seams(pieces, labels, ndsm, job)
        table = measured(labels, count, layers)

    with job.step(1):
        tops = _max_heights(labels, table.shape[1], ndsm, job)
    dropped = int(np.sum(~large)), int(np.sum(large & ~kept))
    attributes = table[_AREA], table[_HEIGHT], tops, _confidence(table)
    return LabelledBuildings(labels, *attributes, *dropped)


def _confidence(table: np.ndarray) -> np.ndarray:
    """Return the mean roof probability, reduced by up to half if little of the rim has walls.

    That lowers the confidence of heaps, whose sides slope gently into the ground.
    """
    wall, rim = table[[_WALL, _RIM]] * table[_AREA] + 0.01
    return table[_PERCENT] / 100 * np.interp(wall / rim, (_UNWALLED, _WALLED), (0.5, 1))


def _max_heights(labels: Store, count: int, ndsm: Store, job: Job) -> np.ndarray:
    """Return the greatest height of each label from 1."""

    def of_runs(span: Span) -> tuple[np.ndarray, np.ndarray]:
        rows = labels.read(*span).ravel()
        starts = np.flatnonzero(np.append(True, rows[1:] != rows[:-1]))
        return rows[starts], np.fmax.reduceat(ndsm.read(*span).ravel(), starts)

    tops = np.zeros(count + 1)
    for owners, heights in job.map(of_runs, labels.strips()):
        np.fmax.at(tops, owners, heights)
    return tops[1:]
