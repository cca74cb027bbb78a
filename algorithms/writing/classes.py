"""Write classified or clustered segments as a class raster and as polygons with new fields."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count, islice
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCoordinateReferenceSystem,
    QgsField,
    QgsFillSymbol,
    QgsPalettedRasterRenderer,
    QgsRendererCategory,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ...core.classes.legend import LegendEntry, code_table
from ...core.raster.grid import Grid
from ...core.runtime import Job, tr
from ..reading.segments import SegmentsInput
from ..reading.vectors import VectorInput
from .columns import Column, rows_of
from .styling import Style

if TYPE_CHECKING:
    from ...core.labels.segment_set import SegmentSet
    from .outputs import Outputs

_OPACITY = 0.5
_BATCH = 2000


class LookupColumn:
    """Provides column values by looking up ``indices`` in ``values``. Index -1 gives None."""

    def __init__(self, values: Sequence[Any], indices: np.ndarray) -> None:
        self._values, self._indices = np.array([*values, None], object), indices

    def __getitem__(self, index: Any) -> list[Any]:
        return list(self._values[self._indices[index]])


def with_unused_names(
    fields: Sequence[QgsField], columns: Sequence[Column], job: Job
) -> list[Column]:
    """Return the columns with names that no field has. If one is taken, all get the same prefix."""
    taken = {text.casefold() for field in fields for text in (field.name(), field.alias()) if text}
    prefixes = (f"r{run}_" if run > 1 else "" for run in count(1))
    prefix = next(
        prefix
        for prefix in prefixes
        if taken.isdisjoint(f"{prefix}{column.name}".casefold() for column in columns)
    )
    if prefix:
        message = tr("Some names are taken, so the new fields begin with {prefix}.")
        job.feedback.info(message.format(prefix=prefix))
    # QGIS finds fields by alias too, so two must not share one.
    aliases = (
        one.alias and f"{one.alias} ({prefix[:-1]})" if prefix else one.alias for one in columns
    )
    return [
        column._replace(name=prefix + column.name, alias="" if alias.casefold() in taken else alias)
        for column, alias in zip(columns, aliases)
    ]


def write_map(
    division: SegmentSet,
    given: SegmentsInput | None,
    place: tuple[Grid, QgsCoordinateReferenceSystem],
    legend: Sequence[LegendEntry],
    classes: np.ndarray,
    columns: Sequence[Column],
    outputs: Outputs,
    job: Job,
) -> None:
    """Write OUTPUT_CLASSES and OUTPUT, if they are requested.

    The first of ``columns`` holds the class. If the segments were ``given`` as a vector layer, its
    features are copied with the new fields. Otherwise the labels are polygonized.
    """
    from ...core.geometry.polygons import polygons

    grid, crs = place
    with job.step(0.03 if outputs.wanted("OUTPUT") else 1, tr("Writing the classes")):
        _write_raster(division, grid, legend, classes, outputs)
    if not outputs.wanted("OUTPUT"):
        return
    with job.step(1, tr("Writing the polygons")):
        if given is not None and isinstance(given.layer, VectorInput):
            _write_given(given, given.layer, legend, columns, outputs, job)
            return
        names = division.names(np.arange(division.total))
        every = [Column("label", "", division.name_type, names), *columns]
        kind = QgsWkbTypes.Type.Polygon if given is None else QgsWkbTypes.Type.MultiPolygon
        crs = crs if grid.crs else QgsCoordinateReferenceSystem()
        style = class_style(columns[0].name, legend)
        sink = outputs.sink("OUTPUT", [each.field for each in every], kind, crs, style, plain=True)
        for batch in polygons(division.labels, grid, job, multipart=given is not None):
            sink.write(batch.wkb, rows_of(every, batch.labels - 1))


def class_style(field: str, legend: Sequence[LegendEntry]) -> Style:
    """Return a style that fills polygons with the semi-transparent colour of their class."""

    def apply(layer: Any) -> None:
        categories = []
        for value, _, name, colour in legend:
            # An outline of the same colour closes the hairlines between neighbours.
            paint = {"color": colour, "outline_color": colour, "outline_width": "0"}
            categories.append(QgsRendererCategory(value, QgsFillSymbol.createSimple(paint), name))
        layer.setRenderer(QgsCategorizedSymbolRenderer(field, categories))
        layer.setOpacity(_OPACITY)

    return apply


def _write_given(
    given: SegmentsInput,
    layer: VectorInput,
    legend: Sequence[LegendEntry],
    columns: Sequence[Column],
    outputs: Outputs,
    job: Job,
) -> None:
    """Write the input features with their own fields, followed by ``columns``."""
    own = list(layer.source.fields())
    columns = with_unused_names(own, columns, job)
    fields, style = [*own, *(each.field for each in columns)], class_style(columns[0].name, legend)
    sink = outputs.sink("OUTPUT", fields, layer.source.wkbType(), layer.crs, style)
    features = given.copy.read(job)
    while batch := list(islice(features, _BATCH)):
        geometries, rows = zip(*batch)
        added = rows_of(columns, np.arange(sink.count, sink.count + len(batch)))
        sink.write(geometries, ([*row, *new] for row, new in zip(rows, added)))


def _write_raster(
    division: SegmentSet,
    grid: Grid,
    legend: Sequence[LegendEntry],
    classes: np.ndarray,
    outputs: Outputs,
) -> None:
    """Write the class codes, with class names as metadata and, for bytes, a colour table."""
    from osgeo import gdal

    codes, nodata = code_table(legend, classes)

    def prepare(dataset: Any) -> None:
        band, colours = dataset.GetRasterBand(1), gdal.ColorTable()
        band.SetMetadata({f"CLASS_{entry.code}": entry.name for entry in legend})
        if codes.dtype == np.uint8:
            for entry in legend:
                colours.SetColorEntry(entry.code, QColor(entry.colour).getRgb())
            band.SetColorTable(colours)

    def style(layer: Any) -> None:
        palette = [
            QgsPalettedRasterRenderer.Class(code, QColor(colour), name)
            for _, code, name, colour in legend
        ]
        renderer = QgsPalettedRasterRenderer(layer.dataProvider(), 1, palette)
        renderer.setOpacity(_OPACITY)
        layer.setRenderer(renderer)

    def rows(top: int, bottom: int) -> np.ndarray:
        return codes[division.labels.read(top, bottom)]

    outputs.raster("OUTPUT_CLASSES", grid, rows, style, nodata=nodata, prepare=prepare)
