"""This module has the base class of the algorithms that change the geometries of a layer.

Snapping and straightening process all features together, so that shared edges stay shared. They
write a new layer, or work in QGIS's "Edit Features In-Place" mode. *Flat WKB* is a geometry without
curves, Z or M values.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import tee
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsGeometry,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.runtime import Job, tr
from ..reading.copies import FeatureCopy
from ..reading.snapping import flat_wkb, restore_z_and_m
from ..reading.vectors import segmentize
from . import Algorithm, Inputs, Outputs


class ReshapingAlgorithm(Algorithm):
    """Reads the features of INPUT and an optional IMAGE, and writes them reshaped to OUTPUT."""

    # Set only for editing in place: the edited layer, and a map from the WKB of each selected
    # geometry to its replacement and its new field values.
    _edited: QgsVectorLayer | None = None
    _edits: dict[bytes, tuple[QgsGeometry, dict[int, float]]]

    def flags(self) -> Any:
        return super().flags() | QgsProcessingAlgorithm.Flag.FlagSupportsInPlaceEdits

    def resolve(self, inputs: Inputs) -> None:
        self._parameters = inputs.parameters
        self.transforms = inputs.context.transformContext()
        self.rough = inputs.vector("INPUT")
        self._unit = self.rough.crs.unit if self.rough.crs.isValid() else None
        self.image = inputs.optional_raster("IMAGE")

    def copied_fields(self) -> dict[str, str]:
        return {"INPUT": ""}

    @property
    def in_place(self) -> bool:
        """Return whether this run edits the input layer in place."""
        return self._edited is not None

    def geometries(self, job: Job) -> Iterator[bytes]:
        """Yield the features' flat WKB, and keep a copy of the features for ``write``."""
        self._copy = FeatureCopy(job)
        for feature in self.rough.features(job):
            self._copy.add(feature.geometry(), feature.attributes())
            yield flat_wkb(feature.geometry(), self._unit)

    def neighbours(self, job: Job) -> list[bytes]:
        """Return the flat WKB of the unselected features nearby, which must not change."""
        found = []
        for other in self._unselected():
            found.append(flat_wkb(other.geometry(), self._unit))
            job.check()
        return found

    def warn_unchanged(self, text: str, fixed: list[bytes], job: Job) -> None:
        """Warn that nothing changed, and that ``fixed`` neighbours may be the cause."""
        if fixed:
            job.feedback.warn(tr("Edges shared with unselected features stay. Select those too."))
        job.feedback.warn(text)

    def crs_to_measure_in(self, other: Any, job: Job) -> Any:
        """Return the features' CRS, or that of the ``other`` input if they have none."""
        crs = self.rough.crs if self.rough.crs.isValid() or other is None else other.crs
        if not crs.isValid():
            job.feedback.warn(
                tr("There is no CRS to measure in, so map units are taken as metres.")
            )
        return crs

    def write(
        self,
        shapes: Sequence[bytes | None],
        fields: QgsFields,
        style: Any,
        outputs: Outputs,
        job: Job,
        values: tuple[int, Sequence[float]] | None = None,
    ) -> None:
        """Write each feature with its new geometry. A shape of None keeps the old geometry.

        ``values`` is the index of a field and its new value for each feature.
        """

        def reshaped() -> Iterator[tuple[QgsGeometry, QgsGeometry, list[Any]]]:
            for index, (old, row) in enumerate(self._copy.read(job)):
                if values is not None:
                    row[values[0] : values[0] + 1] = [values[1][index]]
                yield old, old if (wkb := shapes[index]) is None else restore_z_and_m(old, wkb), row

        if self.in_place:
            self._edits = {
                old.asWkb().data(): (new, {} if values is None else {values[0]: row[values[0]]})
                for old, new, row in reshaped()
            }
            return
        kind = QgsWkbTypes.linearType(self.rough.source.wkbType())
        first, second = tee(reshaped())
        outputs.sink("OUTPUT", fields, kind, self.rough.crs, style).write(
            (segmentize(new, self._unit) for _, new, _ in first), (row for _, _, row in second)
        )

    def _unselected(self) -> Iterator[QgsFeature]:
        """Yield the features around the selection, when editing in place."""
        if self._edited is not None:
            selected = set(self._edited.selectedFeatureIds())
            box = self._edited.boundingBoxOfSelected()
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
        """Return the reshaped feature. The first call runs the algorithm on the whole selection."""
        if self._edited is None:
            source = {"INPUT": self._parameters["INPUT"].source}
            self._edited, self._edits = self.parameterAsVectorLayer(source, "INPUT", context), {}
            try:
                self.processAlgorithm(self._parameters, context, feedback)
            except QgsProcessingException as error:
                # If it were raised, QGIS would roll back all of the layer's unsaved edits.
                feedback.reportError(str(error), True)
        if edit := self._edits.get(feature.geometry().asWkb().data()):
            feature.setGeometry(edit[0])
            for field, value in edit[1].items():
                feature.setAttribute(field, value)
        return [feature]

    def sourceFlags(self) -> Any:
        return QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks

    def outputFields(self, fields: QgsFields) -> QgsFields:
        return fields

    def outputWkbType(self, kind: Any) -> Any:
        return kind

    def outputCrs(self, crs: Any) -> Any:
        return crs
