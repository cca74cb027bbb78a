"""This module has the parameters of a statistical grid, and builds the grid over a raster.

The grid is either squares of a given size in a projected CRS, or the polygons of a layer.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingParameterCrs,
    QgsProcessingParameterField,
    QgsRectangle,
)

from ...core.raster.crs import transform_points
from ...core.raster.grid import Grid
from ...core.runtime import Job, UserError, tr
from ..base import Algorithm, Inputs
from ..base.parameters import POLYGONS, integer, metres, number, vector_input
from ..reading.crs import crs_to_wkt
from ..reading.vectors import VectorInput, plain_geometry

if TYPE_CHECKING:
    from ...core.statgrid.grids import LayerGrid, StatisticalGrid


def add_grid(algorithm: Algorithm) -> None:
    """Add the parameters for square cells, a grid layer, parent cells and splitting."""
    algorithm.add(
        metres("CELL_SIZE", tr("Cell size"), None),
        tr(
            "The side of a grid cell. If not set, the usual size nearest to 20 pixels is taken. "
            "Set it when results are to be compared between images."
        ),
    )
    algorithm.add(
        QgsProcessingParameterCrs("GRID_CRS", tr("CRS of the grid"), "EPSG:3035"),
        tr("Any projected CRS. The image stays in its own CRS and is not resampled."),
    )
    algorithm.add(
        vector_input("GRID", tr("Own grid layer"), [POLYGONS], optional=True),
        tr(
            "Cells to use instead of the cell size and CRS above. Pixels outside them are left out."
        ),
    )
    algorithm.add(
        QgsProcessingParameterField(
            "GRID_ID_FIELD", tr("Id field of the grid layer"), None, "GRID", optional=True
        ),
        tr("Its values must be unique, and go to cell_id. If not set, feature ids are used."),
    )
    algorithm.add_advanced(
        metres("PARENT_SIZE", tr("Size of parent cells"), None),
        tr("A multiple of the cell size. The field parent_id gets the code of that coarser cell."),
    )
    algorithm.add_advanced(
        integer("SPLIT_DEPTH", tr("Split mixed cells (times)"), 0, 0, 4),
        tr(
            "Splits mixed cells into four, up to this many times, to follow narrow roads and "
            "rivers. Each part has its own code, and that of the whole cell in base_id."
        ),
    )
    algorithm.add_advanced(
        number("SPLIT_ABOVE", tr("A cell is mixed above"), 1.3, decimals=2),
        tr(
            "A multiple of the standard deviation of a uniform cell, which is taken as the lower "
            "quartile of all cells. Lower splits more."
        ),
    )


class GridOptions:
    """Reads the parameters of ``add_grid``. Create it in ``resolve``.

    ``layer`` is the user's grid layer or None, ``depth`` how often a cell may be split, and
    ``id_kind`` the type of the cell ids.
    """

    def __init__(self, inputs: Inputs) -> None:
        self.layer = inputs.optional_vector("GRID")
        self.depth = inputs.integer("SPLIT_DEPTH")
        self.parent_size = inputs.optional_positive("PARENT_SIZE")
        self.id_kind: type = str
        self._field = inputs.text("GRID_ID_FIELD")
        if self.layer is not None:
            self.crs = self.layer.crs
            return
        self._size = inputs.optional_positive("CELL_SIZE")
        self.crs = inputs.algorithm.parameterAsCrs(inputs.parameters, "GRID_CRS", inputs.context)
        if not self.crs.isValid():
            raise UserError(tr("The grid has no CRS. Choose a projected one, such as EPSG:3035."))

    def over(self, raster: Grid, crs: QgsCoordinateReferenceSystem, job: Job) -> StatisticalGrid:
        """Return the statistical grid that covers a raster whose CRS is ``crs``."""
        from ...core.statgrid.grids import SquareGrid

        if self.layer is not None:
            if self.parent_size:
                raise UserError(
                    tr(
                        "Parent cells are not known for your own grid layer. Clear their size, "
                        "and join your layer's fields by cell_id instead."
                    )
                )
            return self._from_layer(self.layer, raster, crs, job)
        grid = SquareGrid(raster, crs_to_wkt(self.crs), self._size, self.depth)
        if self._size is None:
            job.feedback.info(tr("Cell size: {size:g} m").format(size=grid.size))
        ratio = (self.parent_size or grid.size) / grid.size
        if abs(ratio - round(ratio)) > 1e-9 * ratio:
            raise UserError(
                tr(
                    "Cells of {size:g} m do not nest in parents of {parent:g} m. Choose a whole "
                    "multiple of the cell size."
                ).format(size=grid.size, parent=self.parent_size)
            )
        self._check_area_of_use(raster, job)
        return grid

    def _check_area_of_use(self, raster: Grid, job: Job) -> None:
        """Warn if the raster lies outside the area of use of the grid's CRS."""
        area = self.crs.bounds()
        longitude, latitude = transform_points(*raster.lattice(5, 5), raster.crs, "EPSG:4326")
        # Modulo 360, since an area may span the date line.
        width = (area.xMaximum() - area.xMinimum()) % 360 or 360
        beside = (longitude - area.xMinimum()) % 360 > width
        outside = beside | (latitude < area.yMinimum()) | (latitude > area.yMaximum())
        if area.height() > 0 and outside.any():
            job.feedback.warn(
                tr(
                    "The image lies outside the area of use of {crs}, in whole or in part, so the "
                    "cells may be distorted on the ground. Choose a grid CRS for that region."
                ).format(crs=self.crs.authid() or self.crs.description())
            )

    def _from_layer(
        self, layer: VectorInput, raster: Grid, crs: QgsCoordinateReferenceSystem, job: Job
    ) -> LayerGrid:
        """Return the layer's cells near the raster, in both the layer's and the raster's CRS."""
        from ...core.statgrid.grids import LayerGrid

        index = layer.source.fields().lookupField(self._field) if self._field else None
        if index == -1:
            raise UserError(
                tr("'{name}' has no field '{field}'. Choose one of its fields.").format(
                    name=layer.name, field=self._field
                )
            )
        transform, joining = layer.transform_to(crs), layer.transform_to(layer.crs)
        cells: dict[Any, tuple[bytes, bytes]] = {}
        box = _box_around(raster, crs_to_wkt(layer.crs))
        by_id = index is None and layer.check_ids(job, box)
        for feature in layer.features(job, box):
            own = plain_geometry(feature.geometry(), joining)
            moved = None if own is None else plain_geometry(own, transform, False)
            if own is None or moved is None or not own.area():
                continue
            number = feature.id() if by_id else len(cells) + 1
            value = number if index is None else feature.attribute(index)
            code = _plain_id(value)
            if code is None or code in cells:
                raise UserError(
                    tr(
                        "The field '{field}' of '{name}' has the empty or duplicate id '{value}'. "
                        "Choose a field that has a different value for every cell."
                    ).format(field=self._field, name=layer.name, value=value)
                )
            cells[code] = bytes(own.asWkb()), bytes(moved.asWkb())
        if not cells:
            raise UserError(
                tr(
                    "'{name}' has no cell over the image. Check that the two overlap and that each "
                    "has the right CRS."
                ).format(name=layer.name)
            )
        if not self.depth and all(isinstance(code, int) for code in cells):
            self.id_kind = int
        own_shapes, moved_shapes = zip(*cells.values())
        ids = [self.id_kind(code) for code in cells]
        return LayerGrid(raster, crs_to_wkt(layer.crs), ids, own_shapes, moved_shapes, self.depth)


def _plain_id(value: Any) -> int | str | None:
    """Return a field value as an int or a string, or None if it is empty."""
    if isinstance(value, float) and value.is_integer():
        return int(value)
    if isinstance(value, int):
        return value
    is_null = value is None or (hasattr(value, "isNull") and value.isNull())
    return None if is_null or value == "" else str(value)


def _box_around(raster: Grid, crs: str) -> QgsRectangle | None:
    """Return the raster's bounding box in ``crs`` plus 5 %, or None if it is not finite there."""
    x, y = transform_points(*raster.lattice(), raster.crs, crs)
    if not np.isfinite(x).all():
        return None
    box = QgsRectangle(x.min(), y.min(), x.max(), y.max())
    box.scale(1.05)
    return box
