"""Between QGIS's view of a CRS and the core's."""

from __future__ import annotations

import re

from qgis.core import QgsCoordinateReferenceSystem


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
