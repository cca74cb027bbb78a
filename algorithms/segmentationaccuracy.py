"""This algorithm measures how well segments or a mask fit a reference.

Both may be polygons or rasters. ``core.accuracy.segments`` compares them on a common pixel grid.
"""

from __future__ import annotations

from typing import Any

from qgis.core import QgsCoordinateReferenceSystem

from ..core.accuracy.names import label_measures, mask_measures
from ..core.runtime import Job, tr
from .base import Algorithm, Inputs, Outputs
from .base.figures import declare_figures, report_figures
from .base.parameters import choice, metres, number, raster_input, report
from .options.classes import segments_parameter
from .options.reference import declare_area, layer_names
from .reading.crs import crs_to_wkt
from .reading.rasters import RasterInput


class SegmentationAccuracyAlgorithm(Algorithm):
    """Implements ``geoslic:segmentationaccuracy``."""

    ID = "segmentationaccuracy"
    GROUP = "accuracy"

    def displayName(self) -> str:
        return tr("Segmentation accuracy")

    def about(self) -> list[str]:
        return [
            tr("Measures how well segments or a mask fit reference regions."),
            tr(
                "It gives boundary recall, under-segmentation error, achievable segmentation "
                "accuracy (ASA), boundary density and compactness. For objects on a background, "
                "such as buildings, it also gives IoU, completeness and correctness by area and "
                "by object. Shares run from 0 to 1."
            ),
            tr(
                "Nodata is left out, unless it is a raster's only way to mark the background. The "
                "log shows how each layer was interpreted."
            ),
        ]

    def keywords(self) -> str:
        return tr("accuracy,boundary recall,undersegmentation,asa,iou,mask,validate,ground truth")

    def declare(self) -> None:
        self.add(
            segments_parameter(tr("Segments or mask"), name="INPUT"),
            tr("The result to assess: polygons, a label raster or a mask, from any source."),
        )
        self.add(
            segments_parameter(tr("Reference"), name="REFERENCE"),
            tr(
                "The true regions: polygons, a label raster or a mask. Each feature or value is "
                "one region, and the background is another."
            ),
        )
        self.add(
            metres("TOLERANCE", tr("Tolerance (not set: 2 pixels)"), None),
            tr("How far a boundary may lie from the reference's and still count for recall."),
        )
        declare_area(self)
        self.add_advanced(
            choice(
                "KIND",
                tr("Kind of result"),
                [tr("Automatic"), tr("Segments"), tr("Objects on a background")],
            ),
            tr(
                "Ground without a segment is left out; ground without an object is background. "
                "'Automatic' treats shapes that mostly border on each other as segments, unless "
                "they match the reference's objects."
            ),
        )
        self.add_advanced(
            number("MIN_AREA", tr("Smallest object (m²)"), 0, decimals=2),
            tr("Smaller objects, such as specks in a mask, are left out of the figures by object."),
        )
        self.add_advanced(
            raster_input("GRID", tr("Use the pixels of"), optional=True),
            tr(
                "The raster on whose pixels the layers are compared, such as the segmented image. "
                "Without it, they are those of the result, or else of the reference."
            ),
        )
        self.add_advanced(
            metres("CELL_SIZE", tr("Pixel size for polygons"), None),
            tr(
                "Used if no layer is a raster. If it is not set, the pixels that the result was "
                "traced from are taken, or else a size that suits the polygons."
            ),
        )
        self.add(report(), tr("All figures, with a curve of recall against tolerance."))
        declare_figures(self, _labels())

    def resolve(self, inputs: Inputs) -> None:
        self._result = inputs.raster_or_vector("INPUT")
        self._reference = inputs.raster_or_vector("REFERENCE")
        self._template = inputs.optional_raster("GRID")
        self._area = inputs.optional_vector("AREA")

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> dict[str, Any]:
        from ..core.accuracy.segments.assessment import AssessmentSettings, assess_segments
        from ..core.accuracy.segments.report import segmentation_report

        settings = AssessmentSettings(
            tolerance=inputs.optional_number("TOLERANCE"),
            cell=inputs.optional_positive("CELL_SIZE"),
            objects=(None, False, True)[inputs.choice("KIND")],
            min_area=inputs.number("MIN_AREA"),
            curve=outputs.wanted("OUTPUT_HTML"),
        )
        found = assess_segments(lambda: self._read(job), settings, job)
        if settings.curve:
            names = layer_names(inputs, self._result, self._reference, self._area)
            outputs.html("OUTPUT_HTML", segmentation_report(*found[:4], names, found.notes))
        values = {**found.labels._asdict(), **(found.masks._asdict() if found.masks else {})}
        return report_figures(values, _labels(), job)

    def _read(self, job: Job) -> Any:
        """Return the input layers, with all polygons in the CRS of the first raster."""
        from ..core.accuracy.segments.pairing import LayerPair
        from .reading.boundaries import read_polygons

        given = self._template, self._result, self._reference
        rasters = {layer: layer.open(job) for layer in given if isinstance(layer, RasterInput)}
        first = self._result if self._result.crs.isValid() else self._reference
        crs = first.crs if rasters or isinstance(first, RasterInput) else first.gathered(job)
        for layer, raster in list(rasters.items())[:1]:
            crs = layer.crs if raster.grid.crs else QgsCoordinateReferenceSystem()
        if not crs.isValid():
            job.feedback.warn(
                tr("There is no CRS to measure in, so map units are taken as metres.")
            )

        def read(layer: Any, share: float) -> Any:
            with job.step(share):
                return layer and (rasters.get(layer) or read_polygons(layer, crs, job))

        parts = read(self._result, 0.8), read(self._reference, 0.2), read(self._area, 0)
        names = self._result.name, self._reference.name
        return LayerPair(*parts, next(iter(rasters.values()), None), crs_to_wkt(crs), names)


def _labels() -> dict[str, str]:
    return {**label_measures(), **mask_measures()}
