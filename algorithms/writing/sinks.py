"""Write features to a vector output in batches.

``Sink`` wraps a QGIS feature sink. It escapes text, replaces duplicate feature ids, and turns write
failures into clear errors. ``GeoPackageSink`` is a faster variant for simple geometries.
"""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import Any, Callable

from qgis.core import QgsFeature, QgsFeatureSink, QgsFields, QgsGeometry, QgsProcessingException
from qgis.PyQt import sip

from ...core.files.escaping import escape_for
from ...core.files.failures import cannot_write
from ...core.runtime import Job, tr
from .columns import is_text

# Shapefiles and MapInfo tables cut longer text, and QGIS does not pass on GDAL's warning.
_CUTTING_SUFFIXES, _TEXT_BYTES = (".shp", ".tab"), 254
_BATCH = 500


class _Ids:
    """Records the feature ids in use.

    Most ids arrive in ascending order. Those are kept in an array, in a tenth of a set's memory.
    """

    def __init__(self) -> None:
        self._rising, self._others = array("q"), {-1}  # GDAL takes -1 for none

    @property
    def highest(self) -> int:
        """Return the highest id in use, or 0 if there is no positive one."""
        return self._rising[-1] if self._rising else 0

    def claim(self, own: int) -> bool:
        """Record an id as used, and return whether it was free."""
        if own > self.highest:
            self._rising.append(own)
            return True
        if own in self._others or (own > 0 and self._rising[bisect_left(self._rising, own)] == own):
            return False
        self._others.add(own)
        return True


class Sink:
    """Writes the features of one output. Get one from ``Outputs.sink``.

    ``key`` is the index of the field that holds the feature ids, or -1. A ``deferred`` sink keeps
    its features in memory until ``close``, because it writes directly to a user's layer, which a
    failed run must not change. ``path`` is the staged (temporary) file, if there is one.
    """

    def __init__(
        self,
        open_sink: Callable[[], tuple[QgsFeatureSink, str]],
        fields: QgsFields,
        name: str,
        job: Job,
        key: int = -1,
        deferred: bool = False,
        path: str = "",
    ) -> None:
        self.count, self.identifier = 0, ""
        self._open_sink, self._fields, self._name = open_sink, fields, name
        self._job, self._key, self._path = job, key, path
        self._sink: Any = None
        self._held: list[QgsFeature] = []  # until a deferred sink is open
        self._clashes: list[QgsFeature] = []
        self._spare: list[QgsFeature] = []
        self._ids = _Ids()
        self._escape, self._escaped_count = escape_for(name), 0
        cuts = name.lower().endswith(_CUTTING_SUFFIXES)
        self._limited = [at for at, field in enumerate(fields) if cuts and is_text(field)]
        self._cut: set[int] = set()  # the fields among those that have text over the limit
        if not deferred:
            self._open()

    def write(
        self, geometries: Iterable[bytes | QgsGeometry | None], rows: Iterable[Sequence[Any]]
    ) -> None:
        """Add a feature for each geometry (WKB or QGIS's) and row of plain Python values."""
        batch, spare, geometry = [], self._spare, QgsGeometry()
        # Making and freeing features takes a third of the time, and the sink copies them anyway.
        reused, filled = self._sink is not None and self._key < 0, len(self._fields) > 0
        for shape, row in zip(geometries, rows):
            feature = spare.pop() if spare else QgsFeature(self._fields)
            if isinstance(shape, bytes):
                geometry.fromWkb(shape)
                feature.setGeometry(geometry)
            else:
                feature.setGeometry(QgsGeometry() if shape is None else shape)
            feature.setAttributes(self._escaped(row) if filled else [])
            for at in self._limited:
                if len(str(row[at]).encode(errors="replace")) > _TEXT_BYTES:
                    self._cut.add(at)
            batch.append(feature)
            if len(batch) == _BATCH:
                self._take(batch)
                spare += batch * reused
                batch = []
        self._take(batch)
        spare += batch * reused

    def close(self) -> None:
        """Write the remaining features, close the output, and warn of any text that was changed."""
        if self._clashes:
            self._renumber_clashes()
        if self._sink is None:
            self._open()
        self._add(self._held + self._clashes)
        try:
            getattr(self._sink, "finalize", self._sink.flushBuffer)()
        except QgsProcessingException as error:
            raise cannot_write(self._name, str(error), self._path) from error
        self.abandon()
        if self._escaped_count:
            message = tr(
                "{count} values in '{name}' now begin with an apostrophe, so that a spreadsheet "
                "does not run them as formulas. XLSX and GeoPackage keep text unchanged."
            )
            self._job.feedback.warn(message.format(count=self._escaped_count, name=self._name))
        if self._cut:
            message = tr(
                "The format of '{name}' holds 254 bytes of text in a field, so longer text in "
                "{fields} is cut. GeoPackage keeps it whole."
            )
            fields = ", ".join(self._fields[at].name() for at in sorted(self._cut))
            self._job.feedback.warn(message.format(name=self._name, fields=fields))

    def abandon(self) -> None:
        """Drop pending features and delete the writer, which is the only way to close its file."""
        self._held, self._clashes, self._ids = [], [], _Ids()
        if self._sink is not None and not sip.isdeleted(self._sink):
            sip.delete(self._sink)

    def _open(self) -> None:
        try:
            self._sink, self.identifier = self._open_sink()
        except QgsProcessingException as error:
            raise cannot_write(self._name, str(error), self._path) from error

    def _escaped(self, row: Sequence[Any]) -> list[Any]:
        values = list(row)
        if self._escape is not None:
            for index, value in enumerate(values):
                if isinstance(value, str):
                    values[index] = self._escape(value)
                    self._escaped_count += values[index] != value
                elif isinstance(value, list):  # QGIS may join its items to one text
                    values[index] = self._escaped(value)
        return values

    def _take(self, features: list[QgsFeature]) -> None:
        """Write a batch, or keep it for later if the sink is deferred."""
        self._job.check()
        self.count += len(features)
        if self._key >= 0:
            features = self._hold_clashes(features)
        if self._sink is None:
            self._held += features
        else:
            self._add(features)

    def _add(self, features: list[QgsFeature]) -> None:
        try:
            added = self._sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert)
        except QgsProcessingException as error:
            raise cannot_write(self._name, str(error), self._path) from error
        if features and not added:
            raise cannot_write(self._name, self._sink.lastError(), self._path)

    def _hold_clashes(self, features: list[QgsFeature]) -> list[QgsFeature]:
        """Return the features whose id is new, and keep the others for renumbering.

        Merged or split layers often have repeated ids.
        """
        firsts = []
        for feature in features:
            own = feature[self._key]
            if isinstance(own, int) and self._ids.claim(own):
                firsts.append(feature)
            else:
                self._clashes.append(feature)
        return firsts

    def _renumber_clashes(self) -> None:
        """Give new ids to the kept features. Which ids are free is known only at the end."""
        for new, feature in enumerate(self._clashes, self._ids.highest + 1):
            feature.setAttribute(self._key, new)
        message = tr("{count} features had an empty or repeated {field}, and got a new one.")
        field = self._fields[self._key].name()
        self._job.feedback.info(message.format(count=len(self._clashes), field=field))


class GeoPackageSink(Sink):
    """Writes features directly with SQLite, into an empty GeoPackage layer that QGIS creates."""

    def __init__(self, *arguments: Any) -> None:
        from ...core.files.geopackage import GeoPackageLoader

        super().__init__(*arguments)
        super().abandon()
        self._loader = GeoPackageLoader(self._path, self._name)

    def write(self, geometries: Any, rows: Iterable[Sequence[Any]]) -> None:
        """Add a feature for each row and each item of ``geometries``, a list of 2D WKB."""
        self._job.check()
        self._loader.add(geometries, rows)
        self.count += len(geometries)

    def close(self) -> None:
        """Finish the spatial index and the layer's metadata, and close the file."""
        self._loader.finish()

    def abandon(self) -> None:
        """Close the file without finishing it."""
        self._loader.close()
