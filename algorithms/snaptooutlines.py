"""Rerouting rough features along outlines."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsProcessingParameterFeatureSink,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..core.runtime import Job, tr
from .base import Algorithm, Inputs, Outputs
from .base.parameters import LINES, POLYGONS, metres, number, vector_input
from .reading.crs import crs_to_wkt
from .reading.outlines import OutlineInput, flat_wkb, rerouted
from .reading.vectors import straight
from .writing.columns import make_field
from .writing.grading import Grade, graded_style

_SHARE = "snapped"
_GRADES = Grade(0.5, "#ff3b30", 0.5), Grade(1, "#00e5ff", 0.5)


class SnapToOutlines(Algorithm):
    ID = "snaptooutlines"
    GROUP = "outlines"

    # Set only for editing in place: the layer, and what each of its selected features becomes.
    _edited: QgsVectorLayer | None = None
    _edits: dict[int, QgsFeature]

    def displayName(self) -> str:
        return tr("Snap to outlines")

    def keywords(self) -> str:
        return tr("snap,outlines,digitize,trace,parcels,cadastre,boundaries,reroute,refine,edit")

    def about(self) -> list[str]:
        return [
            tr("Reroutes roughly drawn lines or polygons along the strongest outlines near them."),
            tr(
                "Where there is no outline, a feature stays as drawn. Features that shared an edge "
                "still share it, valid polygons stay valid, and no new overlap arises."
            ),
            tr(
                "It also works with 'Edit Features In-Place'. Edges shared with unselected "
                "features then stay where they are; with 'Selected features only' they may move."
            ),
        ]

    def flags(self) -> Any:
        return super().flags() | QgsProcessingAlgorithm.Flag.FlagSupportsInPlaceEdits

    def declare(self) -> None:
        self.add(
            vector_input("INPUT", tr("Rough lines or polygons"), [LINES, POLYGONS]),
            tr("A click near each corner is enough."),
        )
        self.add(
            vector_input("OUTLINES", tr("Outlines"), [LINES]),
            tr("From 'Outlines for digitizing', or any lines with a strength from 0 to 1."),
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
        self._parameters = inputs.parameters
        self.rough = inputs.vector("INPUT")
        self.outlines = OutlineInput(inputs.vector("OUTLINES"))

    def execute(self, inputs: Inputs, outputs: Outputs, job: Job) -> None:
        from ..core.snapping.snap import SnapSettings, snap

        settings = SnapSettings(inputs.positive("TOLERANCE"), inputs.number("MIN_STRENGTH"))
        with job.step(0.05, tr("Reading the features")):
            features = list(self.rough.features(job))
            geometries = [flat_wkb(feature.geometry()) for feature in _checked(features, job)]
            fixed = [flat_wkb(other.geometry()) for other in _checked(self._unselected(), job)]
        crs = self.rough.crs if self.rough.crs.isValid() else self.outlines.crs
        if not crs.isValid():
            job.feedback.warn(
                tr("There is no CRS to measure in, so map units are taken as metres.")
            )
        outlines = partial(self.outlines.within, crs, job)
        with job.step(0.9):
            results = snap(geometries, fixed, crs_to_wkt(crs), outlines, settings, job)
        if features and not any(result.wkb for result in results):
            if fixed:
                job.feedback.warn(
                    tr("Edges shared with unselected features stay. Select those too.")
                )
            job.feedback.warn(
                tr(
                    "Nothing was snapped. Raise the tolerance, lower the minimum strength, or "
                    "check that the layers overlap and that each has the right CRS."
                )
            )
        fields, place = _with_share(self.rough.source.fields(), add=self._edited is None)
        for feature, result in zip(_checked(features, job), results):
            if result.wkb is not None:
                feature.setGeometry(rerouted(feature.geometry(), result.wkb))
            if place >= 0:
                values = feature.attributes()
                values[place : place + 1] = [round(result.share, 3)]
                feature.setAttributes(values)
        if self._edited is not None:
            self._edits = {feature.id(): feature for feature in features}
            return
        kind = QgsWkbTypes.linearType(self.rough.source.wkbType())
        style = graded_style(fields.at(place).name(), _GRADES)
        outputs.sink("OUTPUT", fields, kind, self.rough.crs, style).write(
            (straight(feature.geometry()) for feature in features),
            (feature.attributes() for feature in features),
        )

    def _unselected(self) -> Iterator[QgsFeature]:
        """When editing in place, the features around the selection."""
        if self._edited is not None:
            selected, box = (
                set(self._edited.selectedFeatureIds()),
                self._edited.boundingBoxOfSelected(),
            )
            box.grow(max(box.width(), box.height()) / 2)
            around = self._edited.getFeatures(QgsFeatureRequest(box).setNoAttributes())
            yield from (feature for feature in around if feature.id() not in selected)

    # Editing in place. With the methods of a feature-based algorithm, QGIS changes geometries;
    # without them it would delete the features and add new ones.

    def supportInPlaceEdit(self, layer: Any) -> bool:
        kinds = QgsWkbTypes.GeometryType.LineGeometry, QgsWkbTypes.GeometryType.PolygonGeometry
        return isinstance(layer, QgsVectorLayer) and layer.geometryType() in kinds

    def processFeature(
        self, feature: QgsFeature, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> list[QgsFeature]:
        if self._edited is None:
            source = {"INPUT": self._parameters["INPUT"].source}
            self._edited, self._edits = self.parameterAsVectorLayer(source, "INPUT", context), {}
            try:
                self.processAlgorithm(self._parameters, context, feedback)
            except QgsProcessingException as error:
                # If it were raised, QGIS would roll back all of the layer's unsaved edits.
                feedback.reportError(str(error), True)
        return [self._edits.get(feature.id(), feature)]

    def sourceFlags(self) -> Any:
        return QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks

    def outputFields(self, fields: QgsFields) -> QgsFields:
        return fields

    def outputWkbType(self, kind: Any) -> Any:
        return kind

    def outputCrs(self, crs: Any) -> Any:
        return crs


def _checked(features: Any, job: Job) -> Iterator[QgsFeature]:
    for feature in features:
        job.check()
        yield feature


def _with_share(fields: QgsFields, add: bool) -> tuple[QgsFields, int]:
    """The fields, and which is for the share: an earlier run's, a new one, or -1."""
    fields, share, count = QgsFields(fields), make_field(_SHARE, float, tr("Share snapped")), 1
    while (place := fields.lookupField(share.name())) >= 0:
        if fields.at(place).type() == share.type():
            return fields, place
        count += 1
        share.setName(f"{_SHARE}_{count}")
    if add:
        fields.append(share)
    return fields, fields.lookupField(share.name())
