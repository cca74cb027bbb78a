"""This algorithm draws a polygon for each point, around the object that the point lies on.

It is the batch form of the Pick tool. ``core.digitizing`` finds the objects. Each outline is then
given the chosen shape, and fitted to the polygons that were drawn before it.
"""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsProcessing, QgsSpatialIndex, QgsWkbTypes

from ..core.runtime import Job, UserError, tr
from .base import Algorithm, Inputs, Outputs
from .base.parameters import POLYGONS, choice, features_output, metres, raster_input, vector_input
from .options.heights import add_height_unit, open_heights
from .options.repairs import add_keep_values
from .reading.crs import crs_to_wkt
from .writing.neighbours import GAP, PixelSpace, fit_to_neighbours, from_wkb
from .writing.parcels import Draft, OutlineShape, finish_shape, shape_names
from .writing.styling import outline_style

_WEB_WIDTH = 150  # metres; the default object width, which sets how much of a web map is read


class PolygonsFromPointsAlgorithm(Algorithm):
    """Implements ``geoslic:polygonsfrompoints``."""

    ID = "polygonsfrompoints"
    GROUP = "outlines"
    GUIDE = "parcels"

    def displayName(self) -> str:
        return tr("Polygons from points")

    def keywords(self) -> str:
        return tr("points,polygons,parcels,fields,roofs,pick,digitize,delineate,magic wand")

    def about(self) -> list[str]:
        return [
            tr("Draws the field, roof or other object that each point lies on."),
            tr(
                "A polygon never includes another point, so a point in each neighbour helps. "
                "Polygons do not overlap, and those that adjoin share their edge."
            ),
            tr("Boundaries are rated by a small trained neural network that comes with GeoSLIC."),
        ]

    def declare(self) -> None:
        self.add(
            vector_input("INPUT", tr("Points"), [QgsProcessing.SourceType.TypeVectorPoint]),
            tr("One point well inside each object."),
        )
        self.add(raster_input("IMAGE", tr("Image")), tr("Only the parts near points are read."))
        self.add(
            raster_input("DSM", tr("Surface model (DSM)"), optional=True),
            tr("Heights, so that walls separate objects. Any resolution, extent and CRS will do."),
        )
        self.add(
            choice("SHAPE", tr("Shape"), shape_names(), int(OutlineShape.STRAIGHT)),
            tr("Straight sides suit fields, and right angles suit roofs."),
        )
        self.add(
            metres("WIDTH", tr("Typical width of an object"), None),
            tr("It sets the detail. Give it for objects that are hundreds of pixels wide."),
        )
        add_height_unit(self)
        add_keep_values(self)
        self.add(
            features_output("OUTPUT", tr("Polygons"), POLYGONS),
            tr("One for each point, with its attributes."),
        )

    def resolve(self, inputs: Inputs) -> None:
        self.points = inputs.vector("INPUT")
        self.image = inputs.raster("IMAGE")
        self.dsm = inputs.optional_raster("DSM")

    def copied_fields(self) -> dict[str, str]:
        return {"INPUT": ""}

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        from ..core.digitizing.imagery import FileImagery
        from ..core.digitizing.points import objects_at

        crs, width = self.image.crs, inputs.optional_positive("WIDTH")
        with job.step(0.02, tr("Reading the features")):
            records = [
                (feature.attributes(), point.x(), point.y())
                for feature, shape in self.points.shapes(crs, job)
                for point in shape.vertices()
            ]
        points = np.array([record[1:] for record in records])
        if crs.boundless:
            box = QgsGeometry.fromMultiPointXY([QgsPointXY(*each) for each in points]).boundingBox()
            crs.narrow(box.buffered(3 * (width or _WEB_WIDTH) / crs.unit))
        raster, dsm = self.image.open_image(job), open_heights(self.dsm, inputs, job)
        drawn: dict[int, QgsGeometry] = {}
        index, shape, cut = QgsSpatialIndex(), OutlineShape(inputs.choice("SHAPE")), 0
        with job.step(0.9, tr("Drawing the polygons")):
            for found in objects_at(points, FileImagery(raster), raster.grid, width, dsm, job):
                outline, view = from_wkb(found.wkb), found.view
                space = PixelSpace(QgsPointXY(*points[found.point]), view.pixel, view.pixel)
                around = outline.boundingBox().buffered(3 * GAP * space.pixel)
                near = [drawn[key] for key in sorted(index.intersects(around))]
                with job.step(0):
                    draft = Draft(outline, crs_to_wkt(crs), space, near)
                    outline = fit_to_neighbours(finish_shape(draft, shape, view, job), near, space)
                if not outline.isEmpty():
                    outline.convertToMultiType()
                    drawn[found.point], cut = outline, cut + found.truncated
                    index.addFeature(found.point, outline.boundingBox())
        self._report_counts(len(points), len(drawn), cut, job)
        fields, kind = self.points.source.fields(), QgsWkbTypes.Type.MultiPolygon
        with job.step(1):
            outputs.sink("OUTPUT", fields, kind, crs, outline_style(width=0.45)).write(
                (drawn[key] for key in sorted(drawn)), (records[key][0] for key in sorted(drawn))
            )

    def _report_counts(self, points: int, drawn: int, cut: int, job: Job) -> None:
        """Warn of points without a polygon and of truncated polygons. Fail if none was drawn."""
        if not drawn:
            raise UserError(
                tr(
                    "No point lies on a valid pixel of '{name}'. Check that the two overlap and "
                    "that each has the right CRS."
                ).format(name=self.image.name)
            )
        if drawn < points:
            job.feedback.warn(
                tr(
                    "{count} points got no polygon: they lie off the image, on missing pixels, or "
                    "right beside another point."
                ).format(count=points - drawn)
            )
        if cut:
            job.feedback.warn(
                tr("{count} polygons are cut off. Raise the typical width.").format(count=cut)
            )
