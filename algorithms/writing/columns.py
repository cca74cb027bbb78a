"""Define the fields of a feature output, and convert arrays of values to attribute rows."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from qgis.core import Qgis, QgsField
from qgis.PyQt import QtCore

if Qgis.QGIS_VERSION_INT >= 33800:
    _TYPES, _TEXT = QtCore.QMetaType.Type, QtCore.QMetaType.Type.QString
else:
    _TYPES, _TEXT = QtCore.QVariant.Type, QtCore.QVariant.Type.String


def make_field(name: str, kind: type, alias: str = "") -> QgsField:
    """Return a field of the kind ``int`` (64 bit), ``float`` or ``str``."""
    field = QgsField(name, {int: _TYPES.LongLong, float: _TYPES.Double, str: _TEXT}[kind])
    field.setAlias(alias)
    return field


def is_integer(field: QgsField) -> bool:
    """Return whether a field holds signed integers of 32 or 64 bits."""
    return field.type() in (_TYPES.Int, _TYPES.LongLong)


def is_text(field: QgsField) -> bool:
    """Return whether a field holds text."""
    return bool(field.type() == _TEXT)


class Column(NamedTuple):
    """Holds a field's definition and its values. Label n is at index n - 1, and NaN means NULL."""

    name: str
    alias: str
    kind: type
    values: Any  # an array, or anything that gives a list for an array of indices

    @property
    def field(self) -> QgsField:
        """Return the QGIS field for this column."""
        return make_field(self.name, self.kind, self.alias)


def rows_of(columns: Sequence[Column], index: Any) -> list[tuple[Any, ...]]:
    """Return a row of plain Python values for each entry of the array ``index``."""
    lists = []
    for column in columns:
        values = column.values[index]
        if isinstance(values, list):
            # Cast, as SQLite would take one of NumPy's numbers for a blob.
            values = [None if each is None else column.kind(each) for each in values]
        elif (values != values).any():
            values = [column.kind(each) if each == each else None for each in values.tolist()]
        else:
            values = (values.astype("int64") if column.kind is int else values).tolist()
        lists.append(values)
    return list(zip(*lists))
