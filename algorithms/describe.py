"""This algorithm adds zonal statistics of a raster to polygons or the segments of a label raster.

The polygons are read, measured by ``core.classes`` and written in batches, so they need not all fit
into memory.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import (
    QgsProcessingParameterBand,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterString,
    QgsWkbTypes,
)

from ..core.runtime import Job, UserError, spans, tr
from .base import Algorithm, Inputs, Outputs
from .base.parameters import POLYGONS, metres, raster_input
from .options.area import add_area, add_bands
from .options.classes import (
    ValuesInput,
    add_values,
    check_output,
    read_segments,
    segments_parameter,
)
from .reading.vectors import VectorInput
from .writing.classes import with_unused_names
from .writing.columns import Column, make_field, rows_of
from .writing.styling import outline_style

if TYPE_CHECKING:
    from ..core.classes.describing import DescribeSettings, ZonalStatistics
    from ..core.raster.pixels import Pixels
    from .writing.sinks import Sink

_MAX_FIELDS = 1990  # GeoPackage's limit is 2000 columns
_TASKS_PER_BATCH = 4  # each batch of polygons is divided among this many threads


class DescribeAlgorithm(Algorithm):
    """Implements ``geoslic:describe``."""

    ID = "describe"
    GROUP = "classes"
    GUIDE = "describe"

    def displayName(self) -> str:
        return tr("Add raster statistics to polygons")

    def keywords(self) -> str:
        return tr("zonal statistics,attributes,mean,median,majority,ndvi,texture,shape,change")

    def about(self) -> list[str]:
        return [
            tr("Adds statistics of a raster to segments or any other polygons."),
            tr(
                "The raster may have any CRS and resolution. A pixel counts if its centre lies in "
                "the polygon. A polygon that holds no centre gets the pixels that it overlaps, "
                "weighted by area. For a map of classes, you get the most common class and the "
                "share of each class. Existing fields stay, so run it again to add another date."
            ),
        ]

    def declare(self) -> None:
        self.add(raster_input("INPUT", tr("Raster")), tr("Imagery, heights, dates or classes."))
        self.add(
            segments_parameter(tr("Segments")),
            tr("Polygons or a label raster, from any tool and in any CRS. Their fields are kept."),
        )
        add_bands(self)
        statistics = [
            tr("Mean and standard deviation"),
            tr("Minimum and maximum"),
            tr("Percentiles"),
            "NDVI",
            tr("Texture"),
            tr("Shape"),
            tr("Surroundings"),
            tr("Sum"),
            tr("Share of missing pixels"),
        ]
        every = list(range(len(statistics)))
        # Scripts and models that rely on the default keep their fields; the dialog ticks all.
        chosen = QgsProcessingParameterEnum(
            "STATISTICS", tr("Statistics"), statistics, True, every[:-2]
        )
        chosen.setGuiDefaultValueOverride(every)
        self.add(
            chosen,
            tr(
                "Texture is the mean difference between neighbouring pixels. Shape is area, "
                "perimeter, compactness and elongation. Surroundings are the mean in a belt "
                "around the segment."
            ),
        )
        self.add(
            QgsProcessingParameterString(
                "PREFIX", tr("Prefix of the new fields"), None, False, True
            ),
            tr("Such as y2024_. If a name is taken, all new fields get a further prefix like r2_."),
        )
        self.add_advanced(
            QgsProcessingParameterString("PERCENTILES", tr("Percentiles"), "10; 50; 90"),
            tr("Numbers from 0 to 100. The median is 50."),
        )
        self.add_advanced(
            metres("SURROUNDINGS", tr("Width of the surroundings"), None),
            tr("If not set, it is 8 pixels."),
        )
        for name, label in (("RED", tr("Red band")), ("NIR", tr("Near-infrared band"))):
            self.add_advanced(
                QgsProcessingParameterBand(name, label, None, "INPUT", True),
                tr("For NDVI. If not set, it is taken from the names or wavelengths of the bands."),
            )
        add_values(self)
        add_area(self)
        self.add(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Described segments"), POLYGONS),
            tr("The segments as they were, with the new fields. A number in a name is the band's."),
        )

    def resolve(self, inputs: Inputs) -> None:
        self.values = ValuesInput(inputs)
        self.segments = read_segments(inputs, self.values.layer)

    def copied_fields(self) -> dict[str, str]:
        return {"SEGMENTS": ""}

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        from ..core.classes.describing import ZonalStatistics
        from ..core.labels.segment_set import no_overlap_error, warn_of_empty

        with job.step(0.08, tr("Reading the image")):
            groups = self.values.load(job, by_band=True)
        with job.step(0.02):
            describe = ZonalStatistics(groups, self._settings(groups, inputs, job), job)
        sink, empty = None, 0
        with job.step(0.9, tr("Measuring the segments")):
            for batch in self.segments.batches(groups[0].grid, job):
                # Opened only now, since a label raster's values decide the type of their field.
                sink = sink or self._open(describe, inputs.text("PREFIX").strip(), outputs, job)
                geometries, rows, shapes = batch
                whole = self.segments.equal_area_shapes(batch)
                cuts = spans(len(shapes), -(-len(shapes) // _TASKS_PER_BATCH))
                pieces = [(shapes[a:b], whole[a:b]) for a, b in cuts]
                with job.step(0):
                    found = list(job.map(lambda piece: describe(*piece), pieces))
                added = [row for fields in found for row in rows_of(_columns(fields), slice(None))]
                empty += sum(np.count_nonzero(fields[0].values == 0) for fields in found)
                sink.write(geometries, ([*row, *new] for row, new in zip(rows, added)))
        if sink is None or empty == sink.count:
            raise no_overlap_error(self.segments.name)
        warn_of_empty(empty, job)

    def _settings(self, groups: list[Pixels], inputs: Inputs, job: Job) -> DescribeSettings:
        from ..core.classes.describing import DescribeSettings, Statistic, ndvi_bands
        from ..core.raster.sensors import Metadata

        arguments = inputs.parameters, "STATISTICS", inputs.context
        values, statistics, ndvi = self.values, self.parameterAsEnums(*arguments), None
        metadata = Metadata.of(values.raster)
        if Statistic.NDVI in statistics and values.measurements:
            used = [band.number for group in groups for band in group.bands]
            red, nir = (inputs.optional_integer(name) or 0 for name in ("RED", "NIR"))
            ndvi = ndvi_bands(values.raster.bands, metadata, used, red, nir, job)
        ranks = inputs.numbers("PERCENTILES") if Statistic.PERCENTILES in statistics else []
        reach = inputs.optional_positive("SURROUNDINGS")
        return DescribeSettings(
            statistics,
            ranks,
            reach,
            ndvi,
            values.measurements,
            values.classes,
            values.legend,
            metadata,
        )

    def _open(self, describe: ZonalStatistics, prefix: str, outputs: Outputs, job: Job) -> Sink:
        """Open OUTPUT with the segments' own fields, followed by the new ones."""
        layer = self.segments.layer
        own, kind = [make_field("label", self.segments.label_type)], QgsWkbTypes.Type.MultiPolygon
        if isinstance(layer, VectorInput):
            own, kind = list(layer.source.fields()), layer.source.wkbType()
        columns = [
            # The alias would hide the prefix that distinguishes the dates.
            column._replace(name=prefix + column.name, alias="") if prefix else column
            for column in _columns(describe([b""]))
        ]
        fields = [*own, *(column.field for column in with_unused_names(own, columns, job))]
        if len(fields) > _MAX_FIELDS:
            raise UserError(
                tr(
                    "That would make {count} fields, and a layer holds at most {limit}. Choose "
                    "fewer bands or fewer statistics."
                ).format(count=len(fields), limit=_MAX_FIELDS)
            )
        if isinstance(layer, VectorInput):
            check_output(outputs, job, layer.source.featureCount(), len(fields))
        return outputs.sink("OUTPUT", fields, kind, layer.crs, outline_style())


def _columns(fields: Any) -> list[Column]:
    return [Column(*field) for field in fields]
