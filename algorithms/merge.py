"""Merging segments into objects."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessing, QgsProcessingParameterMapLayer

from ..core.runtime import Job, tr
from .base import Algorithm, Inputs, Outputs
from .base.parameters import POLYGONS, integer, number, raster_input
from .options.area import Area, add_area, add_bands
from .options.heights import add_height_unit, open_heights
from .options.segments import add_segment_outputs
from .reading.rasters import RasterInput
from .writing.columns import Column
from .writing.segments import check_room, write_segments


class Merge(Algorithm):
    ID = "merge"
    GROUP = "outlines"

    def displayName(self) -> str:
        return tr("Merge segments into objects")

    def keywords(self) -> str:
        return tr("merge,join,region merging,objects,obia,segmentation,roofs,fields,roads")

    def about(self) -> list[str]:
        return [
            tr("Joins similar neighbouring segments into objects such as roofs, fields and roads."),
            tr(
                "Small, alike neighbours with a long common boundary are joined first. Set a "
                "threshold, a number of objects, or neither; with both, merging ends at whichever "
                "comes first."
            ),
        ]

    def declare(self) -> None:
        self.add(
            raster_input("INPUT", tr("Image")),
            tr("The raster by whose values the segments are compared."),
        )
        kinds = [POLYGONS, QgsProcessing.SourceType.TypeRaster]
        self.add(
            QgsProcessingParameterMapLayer("SEGMENTS", tr("Segments"), types=kinds),
            tr(
                "Polygons or a label raster, from any tool and in any CRS. They are laid on the "
                "image's pixels, and each connected part counts as a segment."
            ),
        )
        self.add(
            number("THRESHOLD", tr("Threshold (estimated if not set)"), None),
            tr(
                "Neighbours are joined while their means differ by no more than this: in CIELAB "
                "for red, green and blue, otherwise in the raster's units. The log shows the "
                "estimate; raise it for larger objects."
            ),
        )
        self.add(
            integer("COUNT", tr("Number of objects"), None, 1),
            tr("Merging ends when this many objects are left."),
        )
        self.add(
            number("MIN_AREA", tr("Minimum area (m²)"), 0, decimals=2),
            tr("Smaller objects join a neighbour, whatever the threshold."),
        )
        add_bands(self, advanced=True)
        self.add_advanced(
            raster_input("DSM", tr("Surface model (DSM)"), optional=True),
            tr("Heights, as one more band. Any resolution, extent and CRS will do."),
        )
        add_height_unit(self)
        add_area(self)
        add_segment_outputs(self, tr("Objects"))

    def resolve(self, inputs: Inputs) -> None:
        self.image = inputs.raster("INPUT")
        self.segments = inputs.raster_or_vector("SEGMENTS")
        self.area = Area(inputs, self.image.crs)
        self.dsm = inputs.optional_raster("DSM")

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        from ..core.objects.merging import MergeSettings, merge

        settings = MergeSettings(
            inputs.optional_number("THRESHOLD"),
            inputs.optional_integer("COUNT"),
            inputs.number("MIN_AREA"),
            open_heights(self.dsm, inputs, job),
        )
        with job.step(0.1, tr("Reading the image")):
            pixels = self.area.load(self.image.open_image(job), inputs.integers("BANDS"), job)
        check_room(outputs, job, pixels, 1)
        if isinstance(self.segments, RasterInput):
            given: Any = self.segments.open(job)
        else:
            shapes = self.segments.shapes(self.image.crs, job, repair=False)
            given = (shape.asWkb().data() for _, shape in shapes)
        with job.step(0.7):
            objects, members = merge(pixels, given, settings, job)
        check_room(outputs, job, pixels, objects.total)
        extra = [Column("segments", tr("Number of segments"), int, members)]
        write_segments(objects, self.image.crs, inputs.number("SIMPLIFY"), outputs, job, extra)
