"""How well segments or a mask fit reference regions."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterEnum,
    QgsProcessingParameterMapLayer,
    QgsProcessingParameterRasterLayer,
)

from ..core.accuracy.names import label_measures, mask_measures
from ..core.errors import UserError
from ..core.job import Job
from ..core.text import tr
from .shared import boundaries
from .shared.base import Algorithm
from .shared.figures import declare_figures, report_figures
from .shared.inputs import Inputs
from .shared.outputs import Outputs
from .shared.parameters import POLYGONS, metres, number, report

if TYPE_CHECKING:
    from ..core.accuracy.labels import LabelAccuracy
    from ..core.accuracy.objects import MaskAccuracy
    from ..core.raster.grid import Grid
    from .shared.labelpairs import LabelPair

_USUAL_TOLERANCE = 2
_MOST_TOLERANCE = 100
_MUCH_LEFT_OUT = 0.1


class SegmentationAccuracyAlgorithm(Algorithm):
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
                "log says how each layer was understood."
            ),
        ]

    def keywords(self) -> str:
        return tr("accuracy,boundary recall,undersegmentation,asa,iou,mask,validate,ground truth")

    def declare(self) -> None:
        kinds = [POLYGONS, QgsProcessing.SourceType.TypeRaster]
        self.add(
            QgsProcessingParameterMapLayer("INPUT", tr("Segments or mask"), types=kinds),
            tr("The result to assess: polygons, a label raster or a mask, from any source."),
        )
        self.add(
            QgsProcessingParameterMapLayer("REFERENCE", tr("Reference"), types=kinds),
            tr(
                "The true regions: polygons, a label raster or a mask. Each feature or value is "
                "one region, and the background is another."
            ),
        )
        self.add(
            metres("TOLERANCE", tr("Tolerance (not set: 2 pixels)"), None),
            tr("How far a boundary may lie from the reference's and still count for recall."),
        )
        boundaries.declare_area(self)
        self.add(
            QgsProcessingParameterEnum(
                "KIND",
                tr("Kind of result"),
                [tr("Automatic"), tr("Segments"), tr("Objects on a background")],
                defaultValue=0,
            ),
            tr(
                "Ground without a segment is left out; ground without an object is background. "
                "'Automatic' takes shapes that border mostly on each other for segments, unless "
                "they match the reference's objects."
            ),
            advanced=True,
        )
        self.add(
            number("MIN_AREA", tr("Smallest object (m²)"), 0, decimals=2),
            tr("Smaller objects, such as specks in a mask, are left out of the figures by object."),
            advanced=True,
        )
        self.add(
            QgsProcessingParameterRasterLayer("GRID", tr("Use the pixels of"), optional=True),
            tr(
                "The raster on whose pixels the layers are compared, such as the segmented image. "
                "Without it, they are those of the result, or else of the reference."
            ),
            advanced=True,
        )
        self.add(
            metres("CELL_SIZE", tr("Pixel size for polygons"), None),
            tr(
                "Used if no layer is a raster. If it is not set, the pixels that the result was "
                "traced from are taken, or else a size that suits the polygons."
            ),
            advanced=True,
        )
        self.add(report(), tr("All figures, with a curve of recall against tolerance."))
        declare_figures(self, _labels())

    def resolve(self, inputs: Inputs) -> None:
        self._result, self._reference = (
            inputs.raster_or_vector("INPUT"),
            inputs.raster_or_vector("REFERENCE"),
        )
        self._template = inputs.optional_raster("GRID")
        self._area = inputs.optional_vector("AREA")

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> dict[str, Any]:
        from ..core.accuracy.labelling import counted_pixels, counted_share
        from ..core.accuracy.labels import compare_labels
        from ..core.accuracy.reports import segmentation_report
        from .shared.labelpairs import Request, on_one_grid

        cell = inputs.positive("CELL_SIZE") if inputs.given("CELL_SIZE") else None
        objects = (None, False, True)[inputs.choice("KIND")]
        request = Request(self._result, self._reference, self._area, self._template, cell, objects)
        with job.step(0.6, tr("Reading the layers")):
            pair = on_one_grid(request, job)
        notes = self._understanding(pair)
        for note in notes:
            job.feedback.info(note)
        tolerance, size = _tolerance(inputs.optional_number("TOLERANCE"), pair.grid, job)
        curve = []
        if outputs.wanted("OUTPUT_HTML"):
            stride = max(1, round(tolerance / min(size) / 5)) * min(size)
            curve = sorted({tolerance, *(count * stride for count in range(11))})
        with job.step(0.4, tr("Measuring")):
            with job.step(0.1):
                counted = counted_pixels(pair.result, pair.reference, pair.objects, pair.area, job)
            with job.step(0.1):
                left_out = 1 - pair.on_grid * counted_share(pair.reference, counted, pair.area, job)
            with job.step(0.8):
                labels = pair.result.labels, pair.reference.labels
                result = compare_labels(*labels, job, tolerance, counted, curve, size, pair.objects)
            self._refuse_empty(result)
            masks = None
            if pair.objects and (result.overlaps.region == 0).any():
                masks = _compare_masks(pair, result, inputs.number("MIN_AREA"), job)
        if left_out >= _MUCH_LEFT_OUT:
            notes.append(
                tr(
                    "About {share:.0f} % of the reference is left out of the figures, because "
                    "'{name}' has no segment or no data there."
                ).format(share=100 * left_out, name=self._result.name)
            )
            job.feedback.warn(notes[-1])
        if curve:
            layers = boundaries.layer_names(inputs, self._result, self._reference, self._area)
            page = segmentation_report(result, masks, tolerance, curve, layers, notes)
            outputs.html("OUTPUT_HTML", page)
        values = {**result._asdict(), **(masks._asdict() if masks else {})}
        return report_figures(values, _labels(), job)

    def _understanding(self, pair: LabelPair) -> list[str]:
        """The choices that were made for the user."""
        grid = pair.grid
        notes = [
            tr("The layers are compared on {width} × {height} pixels of {size:.4g} m.").format(
                width=grid.width, height=grid.height, size=grid.resolution
            )
        ]
        if pair.objects:
            kind = tr("'{name}' is taken as objects on a background.")
        else:
            kind = tr("'{name}' is taken as segments. Ground without a segment is left out.")
        notes.append(kind.format(name=self._result.name))
        nodata = tr("The nodata of '{name}' is taken as background.")
        if pair.objects and pair.result.nodata_is_background:
            notes.append(nodata.format(name=self._result.name))
        if pair.reference.nodata_is_background:
            notes.append(nodata.format(name=self._reference.name))
        return notes

    def _refuse_empty(self, result: LabelAccuracy) -> None:
        if math.isnan(result.boundary_recall):
            raise boundaries.no_reference(self._reference.name)
        if not result.overlaps.segment.any():
            raise UserError(
                tr(
                    "'{name}' has no segment or object in the area that is measured. Check that "
                    "the layers overlap and that each has the right CRS."
                ).format(name=self._result.name)
            )


def _labels() -> dict[str, str]:
    return {**label_measures(), **mask_measures()}


def _tolerance(given: float | None, grid: Grid, job: Job) -> tuple[float, tuple[float, float]]:
    """The tolerance, and the width and height of a pixel to measure it by, in metres."""
    square = grid.resolution, grid.resolution
    if given is None:
        return _USUAL_TOLERANCE * grid.resolution, square
    size = square if grid.aspect == 1 else grid.pixel_size
    pixels = given / min(size)
    if pixels > _MOST_TOLERANCE:
        raise UserError(
            tr(
                "A tolerance of {tolerance:g} m is {pixels:.0f} pixels. Enter at most "
                "{limit:.3g} m."
            ).format(tolerance=given, pixels=pixels, limit=_MOST_TOLERANCE * min(size))
        )
    if 0 < pixels < 0.999:
        job.feedback.warn(
            tr(
                "A tolerance of {tolerance:g} m is less than a pixel, so only exact hits count."
            ).format(tolerance=given)
        )
    return given, size


def _compare_masks(
    pair: LabelPair, result: LabelAccuracy, least_area: float, job: Job
) -> MaskAccuracy:
    from ..core.accuracy.objects import compare_masks

    masks = compare_masks(result.overlaps, least_area / pair.grid.resolution**2)
    if not masks.iou:
        job.feedback.warn(tr("No object overlaps the reference. Check the CRS of each layer."))
    return masks
