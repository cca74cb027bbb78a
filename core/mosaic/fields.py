"""The polygons' fields, which are those of ``geoslic:slic`` and ``geoslic:gridslico``."""

from __future__ import annotations

import numpy as np

from ..labels.statistics import Statistics, measure
from ..raster.pixels import Pixels
from ..runtime import Job, Store
from ..statgrid.cells import CellRaster
from ..statgrid.comparison import compare
from ..statgrid.grids import SquareGrid
from .options import MosaicOptions
from .plan import MosaicPlan


def field_types(options: MosaicOptions, plan: MosaicPlan) -> dict[str, str]:
    """By name, as OGR calls them. The two functions below give all but the first, in this order."""
    types = {"label": "Integer64"}
    if options.squares is not None:
        codes = ["cell_id", "short_id", "parent_id"][: 3 if options.squares.parent_size else 2]
        types.update(dict.fromkeys(codes, "String"))
        types.update(dict.fromkeys(("std", "std_cell", "shift_m", "coverage"), "Real"))
    bands = [options.source.bands[place] for place in plan.findings.kept]
    names = [f"{figure}_{band}" for figure in ("mean", "std") for band in bands]
    return {**types, **dict.fromkeys(("area_m2", *names), "Real")}


def segment_fields(
    labels: Store, own: np.ndarray, count: int, pixels: Pixels, job: Job
) -> list[np.ndarray]:
    return _statistics_columns(measure(labels, count, pixels, job), own - 1)


def cell_fields(
    labels: Store,
    own: np.ndarray,
    division: CellRaster,
    grid: SquareGrid,
    parent_size: float | None,
    job: Job,
) -> list[np.ndarray]:
    """Labels beyond the last cell have no code."""
    count, cell_labels = len(division.sides), labels
    index, strays = own[own <= count] - 1, int((own > count).sum())
    if strays:
        cell_labels = Store(labels.read() * (labels.read() <= count))
    found, cells = compare(cell_labels, division, job), division.cells.pick(index)
    codes = [grid.codes(cells), grid.short_codes(cells)]
    if parent_size:
        codes.append(grid.parent_codes(cells, parent_size))
    figures = found.std, found.std_cell, found.shift, found.coverage
    statistics = measure(labels, own[-1], division.pixels, job) if strays else found.superpixels
    return [
        *(np.array(each + [""] * strays, "S") for each in codes),
        *(np.append(each[index], [np.nan] * strays) for each in figures),
        *_statistics_columns(statistics, own - 1),
    ]


def _statistics_columns(statistics: Statistics, index: np.ndarray) -> list[np.ndarray]:
    return [statistics.areas[index], *statistics.means[index].T, *statistics.stds[index].T]
