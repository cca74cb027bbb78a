"""Attach a layer's extent to its CRS, and convert a QGIS CRS to the WKT that the core takes."""

from __future__ import annotations

import re
from functools import cached_property

from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle, QgsUnitTypes

from ...core.raster.crs import full_turn

METRES_PER_DEGREE = 111_320.0


class LayerCrs(QgsCoordinateReferenceSystem):
    """Represents a layer's CRS together with the layer's extent and pixel size.

    A CRS alone leaves open whether 20° W is stored as -20 or as 340, but the extent, ``box``,
    does. The ``crs`` of every input is of this class, so geometries that are read in it get the
    longitudes of that input.

    ``pixel`` is the pixel size in map units, or 0 if the layer has no pixels. ``boundless`` is True
    for a web map, which needs a call of ``narrow`` before it is read. ``wanted`` and
    ``wanted_metres`` hold the arguments of that call.
    """

    def __init__(
        self, crs: QgsCoordinateReferenceSystem, box: QgsRectangle | None = None, pixel: float = 0
    ) -> None:
        super().__init__(crs)
        self.box = QgsRectangle() if box is None else box
        self.pixel = pixel  # in map units; 0 if there are none
        self.boundless = False  # a web map, which has to be narrowed before it is read
        self.wanted: QgsRectangle | None = None
        self.wanted_metres: float | None = None

    @classmethod
    def of(cls, crs: QgsCoordinateReferenceSystem) -> LayerCrs:
        """Return ``crs`` if it is of this class already, or else wrap it without an extent."""
        return crs if isinstance(crs, LayerCrs) else cls(crs)

    def narrow(self, box: QgsRectangle, pixel_metres: float | None = None) -> None:
        """Select the part of a web map to read, and optionally its pixel size on the ground."""
        self.box = self.wanted = box
        self.wanted_metres = pixel_metres

    @property
    def middle(self) -> float:
        """Return the x of the extent's centre, or 0 if the extent is unknown."""
        return float(self.box.center().x()) if is_box(self.box) else 0.0

    @cached_property
    def turn(self) -> float:
        """Return the width of 360° of longitude in map units, or 0 if the map does not wrap."""
        return full_turn(crs_to_wkt(self))

    @cached_property
    def unit(self) -> float:
        """Return the approximate length of a map unit in metres."""
        metres = QgsUnitTypes.DistanceUnit.DistanceMeters
        return float(QgsUnitTypes.fromUnitToUnitFactor(self.mapUnits(), metres))


def is_box(box: QgsRectangle) -> bool:
    """Return whether the rectangle is finite and not null. It may be a single point."""
    return bool(box.isFinite() and not box.isNull() and box.xMinimum() <= box.xMaximum())


def known_crs(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
    """Return ``crs``, or an invalid CRS if it is a GeoPackage's placeholder for no CRS."""
    placeholder = re.search(
        r'"Undefined (geographic |Cartesian )?SRS"', crs_to_wkt(crs), re.IGNORECASE
    )
    return QgsCoordinateReferenceSystem() if placeholder else crs


def crs_to_wkt(crs: QgsCoordinateReferenceSystem) -> str:
    """Return the WKT of a CRS, or an empty string for an invalid one."""
    if not crs.isValid():
        return ""
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL))
