"""What differs between QGIS versions, and between QGIS's and GDAL's view of a CRS."""

from __future__ import annotations

import re
from typing import Any

from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsField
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


def known_crs(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
    """``crs``, or an invalid one if it is only a GeoPackage's way of saying that there is none."""
    placeholder = re.search(
        r'"Undefined (geographic |Cartesian )?SRS"', crs_to_wkt(crs), re.IGNORECASE
    )
    return QgsCoordinateReferenceSystem() if placeholder else crs


def crs_to_wkt(crs: QgsCoordinateReferenceSystem) -> str:
    """WKT for the core; empty for an unknown CRS."""
    if not crs.isValid():
        return ""
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL))


def enum_value(member: Any) -> int:
    """The number of an enum member, which is an int under Qt 5 but need not be under Qt 6."""
    return int(getattr(member, "value", member))
