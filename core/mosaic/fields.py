"""Define and compute the attribute fields of a mosaic's polygons.

The fields are those of ``geoslic:slic``, or of ``geoslic:gridslico`` on a statistical grid. Each
tile computes them for ``own``, the ascending labels of the superpixels that it has claimed.
"""

from __future__ import annotations

import numpy as np

from ..labels.statistics import Statistics, measure
from ..raster.pixels import Pixels
from ..runtime import Job, Store
from ..statgrid.cells import CellRaster
from ..statgrid.comparison import compare
from ..statgrid.grids import SquareGrid
from .options import Options
from .plan import MosaicPlan


def field_types(options: Options, plan: MosaicPlan) -> dict[str, str]:
    """Return the OGR type name of each field, in the order of the layer.

    ``segment_fields`` and ``cell_fields`` return the values of all but the first, in this order.
    """
    types = {"label": "Integer64"}
    if options.statgrid is not None:
        codes = ["cell_id", "short_id", "parent_id"][: 3 if options.statgrid.parent_size else 2]
        types.update(dict.fromkeys(codes, "String"))
        types.update(dict.fromkeys(("std", "std_cell", "shift_m", "coverage"), "Real"))
    bands = [options.source.bands[index] for index in plan.findings.kept]
    names = [f"{statistic}_{band}" for statistic in ("mean", "std") for band in bands]
    return {**types, **dict.fromkeys(("area_m2", *names), "Real")}


def segment_fields(
    labels: Store, own: np.ndarray, count: int, pixels: Pixels, job: Job
) -> list[np.ndarray]:
    """Return columns of area, band means and standard deviations. ``count`` is the top label."""
    return _statistics_columns(measure(labels, count, pixels, job), own - 1)


def cell_fields(
    labels: Store,
    own: np.ndarray,
    cell_map: CellRaster,
    grid: SquareGrid,
    parent_size: float | None,
    job: Job,
) -> list[np.ndarray]:
    """Return columns of cell codes, of the comparison with the square cells, and of statistics.

    A label above the number of cells is a fragment without a cell. Its codes are empty, and its
    comparison values are NaN.
    """
    count, cell_labels = len(cell_map.sides), labels
    index, strays = own[own <= count] - 1, int((own > count).sum())
    if strays:
        cell_labels = Store(labels.read() * (labels.read() <= count))
    found, cells = compare(cell_labels, cell_map, job), cell_map.cells.pick(index)
    codes = [grid.codes(cells), grid.short_codes(cells)]
    if parent_size:
        codes.append(grid.parent_codes(cells, parent_size))
    figures = found.std, found.std_cell, found.shift, found.coverage
    statistics = measure(labels, own[-1], cell_map.pixels, job) if strays else found.superpixels
    return [
        *(np.array(each + [""] * strays, "S") for each in codes),
        *(np.append(each[index], [np.nan] * strays) for each in figures),
        *_statistics_columns(statistics, own - 1),
    ]


def _statistics_columns(statistics: Statistics, index: np.ndarray) -> list[np.ndarray]:
    return [statistics.areas[index], *statistics.means[index].T, *statistics.stds[index].T]
