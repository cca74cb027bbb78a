"""Between QGIS's view of a CRS and the core's."""

from __future__ import annotations

import re
from functools import cached_property

from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle, QgsUnitTypes

from ...core.raster.crs import full_turn

METRES_PER_DEGREE = 111_320.0


class LayerCrs(QgsCoordinateReferenceSystem):
    """A layer's CRS, with where the layer lies: a CRS does not say whether 20° W is -20 or 340.

    Every input's ``crs`` is one, so whatever is read in it lands on that input.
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
        return crs if isinstance(crs, LayerCrs) else cls(crs)

    def narrow(self, box: QgsRectangle, pixel_metres: float | None = None) -> None:
        """Say which part of a web map is to be read, and with what pixel size on the ground."""
        self.box = self.wanted = box
        self.wanted_metres = pixel_metres

    @property
    def middle(self) -> float:
        return float(self.box.center().x()) if is_box(self.box) else 0.0

    @cached_property
    def turn(self) -> float:
        """After how much x the map repeats itself; 0 if it does not."""
        return full_turn(crs_to_wkt(self))

    @cached_property
    def unit(self) -> float:
        """Roughly the metres in a map unit."""
        metres = QgsUnitTypes.DistanceUnit.DistanceMeters
        return float(QgsUnitTypes.fromUnitToUnitFactor(self.mapUnits(), metres))


def is_box(box: QgsRectangle) -> bool:
    """Whether it says where something is, if only a point."""
    return bool(box.isFinite() and not box.isNull() and box.xMinimum() <= box.xMaximum())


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
