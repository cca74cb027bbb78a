"""Write the two outputs of every segmentation: polygons with statistics, and a label raster."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core.files.databases import MOST_BANDS_IN_A_TABLE
from ...core.raster.pixels import Pixels
from ...core.runtime import Job, UserError, tr
from ...core.runtime.memory import available_bytes
from .columns import Column, rows_of
from .styling import label_style, outline_style

if TYPE_CHECKING:
    from ...core.labels.statistics import Segments, Statistics
    from .outputs import Outputs


def check_polygon_memory(outputs: Outputs, job: Job, pixels: Pixels, count: int) -> None:
    """Check that the polygon output can hold about ``count`` segments with their statistics."""
    bands = len(pixels.bands)
    if outputs.wanted("OUTPUT") and bands > MOST_BANDS_IN_A_TABLE:
        raise UserError(
            tr(
                "Polygons can carry the statistics of {limit} bands, not {count}. Choose fewer "
                "bands, or only the label raster."
            ).format(limit=MOST_BANDS_IN_A_TABLE, count=bands)
        )
    if not outputs.in_memory("OUTPUT"):
        return
    vertices = 4 * math.sqrt(pixels.valid_count / count)
    check_memory_layer(count, 700 + 16 * vertices + 64 * bands, job)


def check_memory_layer(count: int, bytes_each: float, job: Job) -> None:
    """Warn if a memory layer would exceed the memory budget, and refuse it if it cannot fit."""
    size = count * bytes_each
    message = tr(
        "A temporary layer of about {count} features needs some {size} MB of memory. Save the "
        "output to a file, such as a GeoPackage, instead."
    ).format(count=f"{count:,}", size=round(size / 1e6))
    if size > (available_bytes() or math.inf):
        raise UserError(message)
    if size > job.memory_mb * 1e6:
        job.feedback.warn(message)


def band_columns(pixels: Pixels, statistics: Statistics) -> list[Column]:
    """Return the columns ``mean_n`` and ``std_n``, where n is the band's number in the input."""
    columns = []
    for prefix, values, alias in (
        ("mean", statistics.means, tr("Mean of {band}")),
        ("std", statistics.stds, tr("Std. dev. of {band}")),
    ):
        names = [band.name for band in pixels.bands]
        for index, band in enumerate(pixels.bands):
            # QGIS finds fields by alias too, so two must not share one.
            unique = band.name and names.count(band.name) == 1
            named = alias.format(band=band.name) if unique else ""
            columns.append(Column(f"{prefix}_{band.number}", named, float, values[:, index]))
    return columns


def write_labels(segments: Segments, outputs: Outputs, job: Job, share: float) -> None:
    """Write OUTPUT_LABELS if it is wanted, as ``share`` of the current step."""
    if outputs.wanted("OUTPUT_LABELS"):
        grid, style = segments.pixels.grid, label_style(segments.total)
        with job.step(share, tr("Writing the labels")):
            outputs.raster("OUTPUT_LABELS", grid, segments.labels.read, style, nodata=0)


def write_segments(
    segments: Segments,
    crs: QgsCoordinateReferenceSystem,
    simplify: float,
    outputs: Outputs,
    job: Job,
    extra: Sequence[Column] = (),
) -> None:
    """Write OUTPUT and OUTPUT_LABELS, if they are requested.

    ``simplify`` is the polygons' simplification tolerance in metres. The ``extra`` columns follow
    the label field.
    """
    from ...core.geometry.polygons import polygons
    from ...core.geometry.simplify import simplifier
    from ...core.labels.statistics import measure

    labels, count, pixels, multipart, statistics = segments
    write_labels(segments, outputs, job, 0.04 if outputs.wanted("OUTPUT") else 1)
    if not outputs.wanted("OUTPUT"):
        return
    if statistics is None:
        with job.step(0.04, tr("Measuring the segments")):
            statistics = measure(labels, count, pixels, job)
    columns = [
        Column("label", "", int, np.arange(1, count + 1)),
        *extra,
        Column("area_m2", tr("Area (m²)"), float, statistics.areas),
        *band_columns(pixels, statistics),
    ]
    kind = QgsWkbTypes.Type.MultiPolygon if multipart else QgsWkbTypes.Type.Polygon
    crs = crs if pixels.grid.crs else QgsCoordinateReferenceSystem()
    with job.step(1, tr("Writing the polygons")):
        fields = [each.field for each in columns]
        sink = outputs.sink("OUTPUT", fields, kind, crs, outline_style(), plain=True)
        reshape = simplifier(pixels.grid, simplify)
        for batch in polygons(labels, pixels.grid, job, multipart, reshape):
            sink.write(batch.wkb, rows_of(columns, batch.labels - 1))
