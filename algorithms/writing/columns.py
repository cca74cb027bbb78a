"""The fields of a feature output, with their values."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from qgis.core import Qgis, QgsField
from qgis.PyQt import QtCore


def make_field(name: str, kind: type, alias: str = "") -> QgsField:
    """A field that holds ``int`` (64 bit), ``float`` or ``str``."""
    if Qgis.QGIS_VERSION_INT >= 33800:
        types = QtCore.QMetaType.Type
        text = types.QString
    else:
        types = QtCore.QVariant.Type
        text = types.String
    field = QgsField(name, {int: types.LongLong, float: types.Double, str: text}[kind])
    field.setAlias(alias)
    return field


class Column(NamedTuple):
    """A field, and its value for each label from 1 on. NaN is written as NULL."""

    name: str
    alias: str
    kind: type
    values: Any  # an array, or anything that gives a list for an array of indices

    @property
    def field(self) -> QgsField:
        return make_field(self.name, self.kind, self.alias)


def rows_of(columns: Sequence[Column], index: Any) -> list[tuple[Any, ...]]:
    """Attribute rows for the labels at ``index``."""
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
