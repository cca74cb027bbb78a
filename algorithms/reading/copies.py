"""Keep a copy of a source's features, so that results can be joined to them by position."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis.core import QgsGeometry
from qgis.PyQt.QtCore import QByteArray, QDataStream, QIODevice

from ...core.objects.spool import Spool
from ...core.runtime import Job


class FeatureCopy:
    """Stores geometries and attributes in a temporary file, in the order in which they are added.

    Reading the source again would not be safe: a GML file may then give other feature ids, and a
    database or web service another order, or even other features.
    """

    def __init__(self, job: Job) -> None:
        self._spool = Spool((), job)
        self._rows_in_memory: dict[int, list[Any]] = {}

    def add(self, geometry: QgsGeometry, row: list[Any]) -> None:
        """Append one feature's geometry and attribute values."""
        # Qt cannot serialize a geometry in a field, as a table with two geometry columns has.
        if any(isinstance(value, QgsGeometry) for value in row):
            self._rows_in_memory[len(self._spool)], row = row, []
        data = QByteArray()
        stream = QDataStream(data, QIODevice.OpenModeFlag.WriteOnly)
        stream.writeQVariantList([geometry.asWkb(), *row])
        self._spool.append(data.data())

    def read(self, job: Job) -> Iterator[tuple[QgsGeometry, list[Any]]]:
        """Yield each feature's geometry and attribute values."""
        for index, record in enumerate(self._spool):
            job.advance(index / len(self._spool))
            data, geometry = QByteArray(record), QgsGeometry()
            wkb, *row = QDataStream(data).readQVariantList()
            if wkb:
                geometry.fromWkb(wkb)
            yield geometry, self._rows_in_memory.get(index, row)
