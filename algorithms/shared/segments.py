"""The two outputs of every segmentation: polygons with statistics, and a label raster."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterRasterDestination,
    QgsWkbTypes,
)

from ...core.errors import UserError
from ...core.job import Job
from ...core.memory import available_bytes
from ...core.text import tr
from .base import Algorithm
from .compat import make_field
from .outputs import Outputs
from .parameters import POLYGONS, metres
from .styling import label_style, outline_style

if TYPE_CHECKING:
    import numpy as np

    from ...core.raster.pixels import Pixels
    from ...core.statistics import Statistics
    from ...core.store import Store

# GeoPackage's limit is 2000 fields.
_MOST_BANDS_IN_A_TABLE = 950


class Column(NamedTuple):
    """A field, and its value for each label from 1 on. NaN is written as NULL."""

    name: str
    alias: str
    kind: type
    values: Any  # an array, or anything that gives a list for an array of indices


def add_segment_outputs(algorithm: Algorithm, title: str) -> None:
    """OUTPUT and OUTPUT_LABELS, and SIMPLIFY, which ``write_segments`` reads."""
    algorithm.add(
        metres("SIMPLIFY", tr("Simplify outlines by"), 0),
        tr(
            "Straightens the pixel steps by up to this distance, without gaps or overlaps. About "
            "one and a half pixels works well. Statistics and labels stay those of the pixels."
        ),
        advanced=True,
    )
    algorithm.add(
        QgsProcessingParameterFeatureSink("OUTPUT", title, POLYGONS, None, True, True),
        tr(
            "A polygon for each segment, with its label, its area on the ground, and the mean and "
            "standard deviation of each band."
        ),
    )
    add_label_output(algorithm)


def add_label_output(algorithm: Algorithm) -> None:
    algorithm.add(
        QgsProcessingParameterRasterDestination("OUTPUT_LABELS", tr("Labels"), None, True, False),
        tr("A raster on the input's pixels with each one's label, from 1; 0 is nodata."),
    )


def check_room(outputs: Outputs, job: Job, pixels: Pixels, count: int) -> None:
    """Speak up before the work if about ``count`` polygons are too many for a memory layer."""
    bands = len(pixels.bands)
    if outputs.wanted("OUTPUT") and bands > _MOST_BANDS_IN_A_TABLE:
        raise UserError(
            tr(
                "Polygons can carry the statistics of {limit} bands, not {count}. Choose fewer "
                "bands, or only the label raster."
            ).format(limit=_MOST_BANDS_IN_A_TABLE, count=bands)
        )
    if not outputs.in_memory("OUTPUT"):
        return
    vertices = 4 * math.sqrt(pixels.valid_count / count)
    check_memory_layer(count, 700 + 16 * vertices + 64 * bands, job)


def check_memory_layer(count: int, bytes_each: float, job: Job) -> None:
    """Warn of a memory layer that exceeds the budget, and refuse one that cannot fit."""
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
    """``mean_n`` and ``std_n``, where n is the band's number in the input."""
    columns = []
    for prefix, values, alias in (
        ("mean", statistics.means, tr("Mean of {band}")),
        ("std", statistics.stds, tr("Std. dev. of {band}")),
    ):
        names = [band.name for band in pixels.bands]
        for index, band in enumerate(pixels.bands):
            # QGIS finds fields by alias too, so two must not share one.
            telling = band.name and names.count(band.name) == 1
            named = alias.format(band=band.name) if telling else ""
            columns.append(Column(f"{prefix}_{band.number}", named, float, values[:, index]))
    return columns


def rows_of(columns: Sequence[Column], index: np.ndarray) -> list[tuple[Any, ...]]:
    """Attribute rows for the labels at ``index``."""
    lists = []
    for column in columns:
        values = column.values[index]
        if not isinstance(values, list):
            if (values != values).any():
                values = [column.kind(each) if each == each else None for each in values.tolist()]
            else:
                values = (values.astype("int64") if column.kind is int else values).tolist()
        lists.append(values)
    return list(zip(*lists))


def write_labels(
    labels: Store, count: int, pixels: Pixels, outputs: Outputs, job: Job, share: float
) -> None:
    """Write OUTPUT_LABELS if it is wanted, as ``share`` of the current step."""
    if outputs.wanted("OUTPUT_LABELS"):
        with job.step(share, tr("Writing the labels")):
            outputs.raster("OUTPUT_LABELS", pixels.grid, labels.read, label_style(count), nodata=0)


def write_segments(
    labels: Store,
    count: int,
    pixels: Pixels,
    crs: QgsCoordinateReferenceSystem,
    outputs: Outputs,
    job: Job,
    extra: Sequence[Column] = (),
    statistics: Statistics | None = None,
    multipart: bool = False,
) -> None:
    """Write whichever of OUTPUT and OUTPUT_LABELS is wanted. Drives the current step's progress."""
    import numpy as np

    from ...core.statistics import measure
    from ...core.tracing.polygons import polygons
    from ...core.tracing.simplify import simplifier

    write_labels(labels, count, pixels, outputs, job, 0.1 if outputs.wanted("OUTPUT") else 1)
    if not outputs.wanted("OUTPUT"):
        return
    if statistics is None:
        with job.step(0.1, tr("Measuring the segments")):
            statistics = measure(labels, count, pixels, job)
    columns = [
        Column("label", "", int, np.arange(1, count + 1)),
        *extra,
        Column("area_m2", tr("Area (m²)"), float, statistics.areas),
        *band_columns(pixels, statistics),
    ]
    fields = [make_field(column.name, column.kind, column.alias) for column in columns]
    kind = QgsWkbTypes.Type.MultiPolygon if multipart else QgsWkbTypes.Type.Polygon
    crs = crs if pixels.grid.crs else QgsCoordinateReferenceSystem()
    with job.step(1, tr("Writing the polygons")):
        sink = outputs.sink("OUTPUT", fields, kind, crs, outline_style())
        reshape = simplifier(pixels.grid, outputs.options.number("SIMPLIFY"))
        for batch in polygons(labels, pixels.grid, job, multipart, reshape):
            sink.write(batch.wkb, rows_of(columns, batch.labels - 1))
