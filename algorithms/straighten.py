"""This algorithm gives lines or polygons straight sides and sharp corners.

The method is in ``core.geometry.straightening``. It can fit the sides to the edges in an image.
"""

from __future__ import annotations

from qgis.core import QgsProcessingParameterFeatureSink, QgsWkbTypes

from ..core.runtime import Job, tr
from .base import Inputs, Outputs
from .base.parameters import LINES, POLYGONS, flag, metres, raster_input, vector_input
from .base.reshaping import ReshapingAlgorithm
from .reading.crs import crs_to_wkt
from .reading.snapping import image_edges
from .writing.styling import Style, outline_style


class StraightenAlgorithm(ReshapingAlgorithm):
    """Implements ``geoslic:straighten``."""

    ID = "straighten"
    GROUP = "outlines"

    def displayName(self) -> str:
        return tr("Straighten lines or polygons")

    def keywords(self) -> str:
        return tr("straighten,simplify,generalize,regularize,orthogonalize,square,corners,parcels")

    def about(self) -> list[str]:
        return [
            tr("Gives lines or polygons the fewest straight sides within a tolerance."),
            tr(
                "Corners become sharp, and real curves stay smooth. Features that shared an edge "
                "still share it, valid polygons stay valid, and no new gap or overlap arises."
            ),
            tr(
                "It also works with 'Edit Features In-Place'. Edges shared with unselected "
                "features then stay where they are; with 'Selected features only' they may move."
            ),
        ]

    def declare(self) -> None:
        self.add(
            vector_input("INPUT", tr("Lines or polygons"), [LINES, POLYGONS]),
            tr("From any source, such as merged objects, a polygonized raster or a GPS track."),
        )
        self.add(
            metres("TOLERANCE", tr("Tolerance (automatic if not set)"), None),
            tr(
                "How far a line may move, on the ground. Choose a little more than its noise, and "
                "less than the smallest real step. The log shows the automatic value."
            ),
        )
        self.add(
            flag("RIGHT_ANGLES", tr("Right angles")),
            tr(
                "For buildings. Clearly oblique sides stay oblique. A line may then move by 1.4 "
                "times the tolerance."
            ),
        )
        self.add(
            raster_input("IMAGE", tr("Image"), optional=True),
            tr("Sides are then fitted to the edges that it shows within the tolerance."),
        )
        self.add(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Straightened")),
            tr("The features with their attributes."),
        )

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        from ..core.geometry.straightening.straighten import StraightenSettings, straighten

        tolerance = inputs.optional_positive("TOLERANCE")
        settings = StraightenSettings(tolerance, inputs.flag("RIGHT_ANGLES"))
        fixed = self.neighbours(job)
        crs, edges = self.crs_to_measure_in(self.image, job), None
        if self.image is not None:
            with job.step(0.05, tr("Reading the image")):
                edges = image_edges(
                    self.image, self.rough, crs, tolerance or 0, self.transforms, job
                )
        with job.step(0.7, tr("Straightening")):
            done = straighten(self.geometries(job), crs_to_wkt(crs), settings, job, fixed, edges)
        if tolerance is None and done.tolerance:
            job.feedback.info(tr("Estimated tolerance: {value:g} m").format(value=done.tolerance))
        before, after = done.vertices
        job.feedback.info(
            tr("Vertices: {before} before, {after} after").format(before=before, after=after)
        )
        if edges is not None and done.wkb and not done.shares.any():
            job.feedback.warn(
                tr(
                    "The image shows no edge near the features. Check that they overlap and that "
                    "each has the right CRS, or raise the tolerance."
                )
            )
        if done.wkb and not any(done.wkb):
            text = tr(
                "Nothing was straightened. If the lines are still jagged, raise the tolerance."
            )
            self.warn_unchanged(text, fixed, job)
        with job.step(1):
            fields = self.rough.source.fields()
            self.write(done.wkb, fields, _style(self.rough.source.wkbType()), outputs, job)


def _style(kind: QgsWkbTypes.Type) -> Style | None:
    is_area = QgsWkbTypes.geometryType(kind) == QgsWkbTypes.GeometryType.PolygonGeometry
    return outline_style(width=0.45) if is_area else None
