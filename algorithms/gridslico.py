"""This algorithm makes one superpixel for each cell of a statistical grid.

The method, in ``core.statgrid``, is SLICO seeded at the cell centres (Lang and Csillik 2017). This
module also writes the cells' codes, the plain cells and the report.
"""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any, Callable

import numpy as np
from qgis.core import QgsWkbTypes

from ..core.runtime import Job, UserError, spans, tr
from .base import Algorithm, Inputs, Outputs
from .base.parameters import POLYGONS, features_output, number, raster_input, report
from .options.area import AreaOptions, add_area, add_bands
from .options.grids import GridOptions, add_grid
from .options.segments import add_segment_outputs
from .options.sizing import add_iterations, add_scaling
from .writing.columns import Column, rows_of
from .writing.segments import band_columns, check_polygon_memory, write_labels, write_segments
from .writing.styling import outline_style

if TYPE_CHECKING:
    from ..core.statgrid.cells import CellRaster
    from ..core.statgrid.comparison import Comparison
    from ..core.statgrid.grids import Cells, StatisticalGrid


class GridSlicoAlgorithm(Algorithm):
    """Implements ``geoslic:gridslico``."""

    ID = "gridslico"
    GROUP = "superpixels"

    def displayName(self) -> str:
        return tr("Superpixels on a statistical grid")

    def keywords(self) -> str:
        return tr("superpixels,slico,grid,statistics,inspire,etrs89,laea,cells,reporting units")

    def about(self) -> list[str]:
        return [
            tr("Makes exactly one superpixel for each cell of a statistical grid."),
            tr(
                "The superpixels follow the image where the squares cut through it, and still join "
                "to your tables by the INSPIRE code in cell_id. Every cell that holds the centre "
                "of a valid pixel gets one. The method is SLICO, seeded at the cell centres (Lang "
                "and Csillik 2017)."
            ),
        ]

    def declare(self) -> None:
        self.add(
            raster_input("INPUT", tr("Image")), tr("The raster to segment. It must have a CRS.")
        )
        add_grid(self)
        add_bands(self, advanced=True)
        add_scaling(self)
        add_area(self)
        self.add_advanced(
            number("REGULARITY", tr("Regularity"), 1.5, decimals=2),
            tr("Higher keeps superpixels closer to their squares; lower follows the image more."),
        )
        add_iterations(self)
        add_segment_outputs(self, tr("Grid superpixels"))
        self.add(
            features_output("OUTPUT_GRID", tr("Grid cells"), POLYGONS, by_default=False),
            tr("The plain cells, in the grid's CRS, with the same codes and statistics."),
        )
        self.add(
            report(by_default=False),
            tr("Compares the superpixels with the squares, in maps and plots."),
        )

    def resolve(self, inputs: Inputs) -> None:
        self.image = inputs.raster("INPUT")
        self.area = AreaOptions(inputs, self.image.crs)
        self.options = GridOptions(inputs)

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        from ..core.statgrid import comparison
        from ..core.statgrid.slico import GridSettings, grid_superpixels

        if not self.image.open(job).grid.crs:
            raise UserError(
                tr(
                    "'{name}' has no CRS, so its place on the grid is unknown. Assign one in the "
                    "layer's properties, or georeference the image."
                ).format(name=self.image.name)
            )
        raster = self.image.open_image(job)
        with job.step(0.02):
            grid = self.options.over(self.area.grid_of(raster), self.image.crs, job)
        settings = GridSettings(
            grid,
            split_above=inputs.number("SPLIT_ABOVE"),
            scaling=inputs.choice("SCALING"),
            regularity=inputs.positive("REGULARITY"),
            iterations=inputs.integer("ITERATIONS"),
            compare=any(map(outputs.wanted, ("OUTPUT", "OUTPUT_GRID", "OUTPUT_HTML"))),
        )
        with job.step(0.1, tr("Reading the image")):
            pixels = self.area.load(raster, inputs.integers("BANDS"), job)
        with job.step(0.58):
            expect = partial(check_polygon_memory, outputs, job, pixels)
            segments, division, found = grid_superpixels(pixels, settings, job, expect)
        if found is None:
            return write_labels(segments, outputs, job, 1)
        codes = self._code_columns(grid, division.cells)
        if outputs.wanted("OUTPUT_HTML"):
            with job.step(0.02):
                maps = segments.labels, division.cell_labels
                outputs.html(
                    "OUTPUT_HTML", comparison.report(found, *maps, self._settings(grid), job)
                )
        if outputs.wanted("OUTPUT_GRID"):
            with job.step(0.06, tr("Writing the cells")):
                self._write_cells(grid, division, found, codes, outputs, job)
        extra = [
            *codes,
            Column("std", tr("Std. dev. in the superpixel"), float, found.std),
            Column("std_cell", tr("Std. dev. in the cell"), float, found.std_cell),
            Column("shift_m", tr("Shift of the centre (m)"), float, found.shift),
            Column("coverage", tr("Share of the cell covered"), float, found.coverage),
        ]
        write_segments(segments, self.image.crs, inputs.number("SIMPLIFY"), outputs, job, extra)

    def _code_columns(self, grid: StatisticalGrid, cells: Cells) -> list[Column]:
        """Return the columns that identify each cell, its parent, and how it was split."""
        from ..core.statgrid.grids import SquareGrid

        options = self.options
        columns = [Column("cell_id", tr("Cell code"), options.id_kind, _CellIds(grid.codes, cells))]
        if isinstance(grid, SquareGrid):
            columns.append(
                Column("short_id", tr("Short code"), str, _CellIds(grid.short_codes, cells))
            )
            if size := options.parent_size:
                parents = _CellIds(lambda some: grid.parent_codes(some, size), cells)
                columns.append(Column("parent_id", tr("Parent cell"), str, parents))
        if options.depth:
            zeros = 0 * cells.depth
            whole = _CellIds(grid.codes, cells._replace(depth=zeros, column=zeros, row=zeros))
            columns.append(Column("base_id", tr("Cell before splitting"), str, whole))
            columns.append(Column("depth", tr("Times split"), int, cells.depth))
        return columns

    def _write_cells(
        self,
        grid: StatisticalGrid,
        division: CellRaster,
        found: Comparison,
        codes: list[Column],
        outputs: Outputs,
        job: Job,
    ) -> None:
        """Write the plain grid cells with their statistics to OUTPUT_GRID."""
        count = len(found.std)
        columns = [
            Column("label", "", int, np.arange(1, count + 1)),
            *codes,
            Column("std", tr("Std. dev. in the superpixel"), float, found.std),
            Column("std_cell", tr("Std. dev. in the cell"), float, found.std_cell),
            Column("area_m2", tr("Area of the valid pixels (m²)"), float, found.squares.areas),
            *band_columns(division.pixels, found.squares),
        ]
        fields = [column.field for column in columns]
        kinds = QgsWkbTypes.Type
        kind = kinds.Polygon if self.options.layer is None else kinds.MultiPolygon
        crs = self.options.crs if self.options.crs.isValid() else self.image.crs
        style, squares = outline_style("#00e5ff", 0.15), self.options.layer is None
        sink = outputs.sink("OUTPUT_GRID", fields, kind, crs, style, plain=squares)
        for start, stop in spans(count, 2000):
            index = np.arange(start, stop)
            sink.write(grid.shapes(division.cells.pick(index)), rows_of(columns, index))
            job.advance(stop / count)

    def _settings(self, grid: StatisticalGrid) -> list[tuple[str, str]]:
        """Return the (label, value) rows that name the inputs in the report."""
        from ..core.statgrid.grids import SquareGrid

        options = self.options
        rows = [(tr("Image"), self.image.name)]
        if options.layer is not None:
            rows.append((tr("Own grid layer"), options.layer.name))
        if isinstance(grid, SquareGrid):
            rows.append(
                (tr("CRS of the grid"), f"{options.crs.authid()} {options.crs.description()}")
            )
            rows.append((tr("Cell size"), f"{grid.size:g} m"))
        return [*rows, (tr("Split mixed cells (times)"), str(options.depth))]


class _CellIds:
    """Formats the codes of cells batch by batch, since millions of them would fill the memory."""

    def __init__(self, encode: Callable[[Cells], list[Any]], cells: Cells) -> None:
        self._encode, self._cells = encode, cells

    def __getitem__(self, index: Any) -> list[Any]:
        return self._encode(self._cells.pick(index))
