"""Streaming features to an output."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsGeometry,
    QgsProcessingException,
    QgsVectorLayer,
)
from qgis.PyQt import sip

from ...core.files.spatial_index import build_index
from ...core.runtime import Job, tr
from .staging import cannot_write

_BATCH = 500
# Opening a text format to count its features means parsing all of it.
_QUICK_TO_COUNT = (".gpkg", ".shp", ".sqlite", ".fgb")


class Sink:
    """An open feature output. Get one from ``Outputs.sink``."""

    def __init__(
        self, sink: QgsFeatureSink, fields: QgsFields, name: str, path: str, index: bool, job: Job
    ) -> None:
        self.fields = fields
        self.count = 0
        self._sink = sink
        self._name = name
        self._path = path  # empty unless it is a file of its own
        self._index = index
        self._job = job

    def write(
        self, geometries: Iterable[bytes | QgsGeometry | None], rows: Iterable[Sequence[Any]]
    ) -> None:
        """Add a feature for each geometry (WKB or QGIS's) and row of plain Python values."""
        batch = []
        for shape, row in zip(geometries, rows):
            feature = QgsFeature(self.fields)
            if isinstance(shape, bytes):
                geometry = QgsGeometry()
                geometry.fromWkb(shape)
                feature.setGeometry(geometry)
            elif shape is not None:
                feature.setGeometry(shape)
            feature.setAttributes(list(row))
            batch.append(feature)
            if len(batch) == _BATCH:
                self._add(batch)
                batch = []
        self._add(batch)

    def close(self) -> None:
        """Finish writing, and make sure that it all arrived."""
        try:
            # A file is finished only by deleting its writer, and QGIS does not tell if that fails.
            getattr(self._sink, "finalize", self._sink.flushBuffer)()
        except QgsProcessingException as error:
            raise cannot_write(self._name, str(error)) from error
        self.abandon()
        if self._index:
            with self._job.step(0, tr("Building the spatial index")):
                build_index(
                    self._path, lambda reason: str(cannot_write(self._name, reason)), self._job
                )
        if self._path.lower().endswith(_QUICK_TO_COUNT):
            options = QgsVectorLayer.LayerOptions(False)
            options.skipCrsValidation = True
            written = QgsVectorLayer(self._path, "", "ogr", options)
            complete = written.isValid() and written.featureCount() == self.count
            sip.delete(written)
            if not complete:
                raise cannot_write(self._name, tr("the file is incomplete"))

    def abandon(self) -> None:
        """Let go of the file."""
        if not sip.isdeleted(self._sink):
            sip.delete(self._sink)

    def _add(self, features: list[QgsFeature]) -> None:
        self._job.check()
        try:
            added = self._sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert)
        except QgsProcessingException as error:
            raise cannot_write(self._name, str(error)) from error
        if features and not added:
            raise cannot_write(self._name, self._sink.lastError())
        self.count += len(features)
