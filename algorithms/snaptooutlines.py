"""This algorithm moves roughly drawn lines or polygons onto nearby edges.

The edges come from an image or from a layer of outlines. The method is in ``core.snapping``.
"""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsFields, QgsProcessingParameterFeatureSink

from ..core.runtime import Job, UserError, tr
from .base import Inputs, Outputs
from .base.parameters import (
    LINES,
    POLYGONS,
    choice,
    gui_default,
    metres,
    number,
    raster_input,
    vector_input,
)
from .base.reshaping import ReshapingAlgorithm
from .reading.crs import crs_to_wkt
from .reading.snapping import ImageOutlines, OutlineInput, image_edges
from .writing.columns import make_field
from .writing.grading import Grade, graded_style

_SHARE_FIELD = "snapped"
# Features that follow edges for at most half of their length are drawn in red.
_GRADES = Grade(0.5, "#ff3b30", 0.5), Grade(1, "#00e5ff", 0.5)


class SnapToOutlinesAlgorithm(ReshapingAlgorithm):
    """Implements ``geoslic:snaptooutlines``."""

    ID = "snaptooutlines"
    GROUP = "outlines"

    def displayName(self) -> str:
        return tr("Snap to edges or outlines")

    def keywords(self) -> str:
        return tr("snap,outlines,digitize,trace,parcels,cadastre,boundaries,reroute,refine,edit")

    def about(self) -> list[str]:
        return [
            tr("Moves roughly drawn lines or polygons onto the clearest edges near them."),
            tr(
                "Where there is no outline, a feature stays as drawn. Features that shared an edge "
                "still share it, valid polygons stay valid, and no new overlap arises."
            ),
            tr(
                "It also works with 'Edit Features In-Place'. Edges shared with unselected "
                "features then stay where they are; with 'Selected features only' they may move."
            ),
            tr("To follow the outlines of an image, it rates them with a small trained network."),
        ]

    def declare(self) -> None:
        self.add(
            vector_input("INPUT", tr("Rough lines or polygons"), [LINES, POLYGONS]),
            tr("A click near each corner is enough."),
        )
        self.add(
            raster_input("IMAGE", tr("Image"), optional=True),
            tr("With it, no outlines are needed. If both are given, straight sides use the image."),
        )
        self.add(
            vector_input("OUTLINES", tr("Outlines"), [LINES], optional=True),
            tr("From 'Outlines for digitizing', or any lines with a strength from 0 to 1."),
        )
        shapes = [tr("Follow the outlines"), tr("Straight sides"), tr("Right angles")]
        shape = choice("SHAPE", tr("Shape"), shapes)
        shape.setFlags(shape.flags() | shape.Flag.FlagOptional)
        self.add(
            gui_default(shape, 1),
            tr(
                "With straight sides, four clicks give four corners. Right angles suit buildings. "
                "Following the outlines suits winding edges, and adds many vertices."
            ),
        )
        self.add(
            metres("TOLERANCE", tr("Tolerance"), 1),
            tr(
                "How far a feature may move, on the ground. Choose a little more than the error of "
                "your clicks, and at least two pixels."
            ),
        )
        self.add(
            number("MIN_STRENGTH", tr("Minimum strength"), 0.15, 0, 1, decimals=2),
            tr("Weaker outlines count as not visible."),
        )
        self.add(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Snapped")),
            tr(
                "The features with their attributes. The field 'snapped' is the share of each "
                "one's length that follows outlines, from 0 to 1; it replaces an earlier run's."
            ),
        )

    def resolve(self, inputs: Inputs) -> None:
        super().resolve(inputs)
        lines = inputs.optional_vector("OUTLINES")
        self.outlines = None if lines is None else OutlineInput(lines)

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        from ..core.snapping.snap import FOLLOW, SnapSettings, snap

        tolerance, shape = inputs.positive("TOLERANCE"), inputs.choice("SHAPE")
        settings = SnapSettings(tolerance, inputs.number("MIN_STRENGTH"), shape)
        with job.step(0.05, tr("Reading the features")):
            geometries, fixed = list(self.geometries(job)), self.neighbours(job)
        crs = self.crs_to_measure_in(self.outlines or self.image, job)
        guide: Any
        if self.image is not None and shape != FOLLOW:
            with job.step(0.02, tr("Reading the image")):
                guide = image_edges(self.image, self.rough, crs, tolerance, self.transforms, job)
        elif self.outlines is not None:
            guide = partial(self.outlines.within, crs, job)
        elif self.image is not None:
            guide = partial(ImageOutlines(self.image, tolerance, self.transforms).within, crs, job)
        else:
            raise UserError(tr("There is nothing to snap to. Choose an image or outlines."))
        with job.step(0.88):
            results = snap(geometries, fixed, crs_to_wkt(crs), guide, settings, job)
        if results and not any(result.share if shape else result.wkb for result in results):
            message = tr(
                "Nothing was snapped. Raise the tolerance, lower the minimum strength, or "
                "check that the layers overlap and that each has the right CRS."
            )
            self.warn_unchanged(message, fixed, job)
        elif count := sum(bool(wkb) and not one.share for wkb, one in zip(geometries, results)):
            message = tr(
                "{count} features were not snapped: they lie off the image, or no outline is "
                "within the tolerance."
            )
            job.feedback.warn(message.format(count=count))
        fields, place = _with_share(self.rough.source.fields(), add=not self.in_place)
        shares = (place, [round(result.share, 3) for result in results]) if place >= 0 else None
        style = None if self.in_place else graded_style(fields.at(place).name(), _GRADES)
        with job.step(1):
            self.write([result.wkb for result in results], fields, style, outputs, job, shares)


def _with_share(fields: QgsFields, add: bool) -> tuple[QgsFields, int]:
    """Return the fields, and the index of the field for the snapped share.

    An earlier run's field is reused. Otherwise one is appended if ``add`` is true, or else the
    index is -1.
    """
    fields, count = QgsFields(fields), 1
    share = make_field(_SHARE_FIELD, float, tr("Share snapped"))
    while (place := fields.lookupField(share.name())) >= 0:
        if fields.at(place).type() == share.type():
            return fields, place
        count += 1
        share.setName(f"{_SHARE_FIELD}_{count}")
    if add:
        fields.append(share)
    return fields, fields.lookupField(share.name())
