"""Find the features whose coordinates are missing, unreadable or infinite.

Such features mostly come from CSV files. QGIS drops some of them silently, and passes others on
with a wrong layer extent. ``VectorInput`` uses these functions to warn of both.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from qgis.core import QgsFeature, QgsFeatureRequest, QgsGeometry, QgsRectangle, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QUrl, QUrlQuery

from ...core.runtime import Job

# No CRS has larger coordinates, but fill values such as -3.4e38 are, and overflow when squared.
_LARGEST = 1e15


class CoordinateCheck(NamedTuple):
    """Holds the extent and the number of the usable features, and the ids of the others."""

    extent: QgsRectangle  # of the usable features
    usable: int
    unusable: list[int]  # feature ids


def within_range(box: QgsRectangle) -> bool:
    """Return whether all four sides of the box are possible coordinates."""
    sides = box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
    return all(abs(side) < _LARGEST for side in sides)


def has_bad_vertex(geometry: QgsGeometry, check_box: bool) -> bool:
    """Return whether a coordinate is out of range or is not a number.

    Edge lengths show NaN, which a box leaves out. The box takes longer, but also covers points.
    """
    # The geometry's own ``length`` would convert it to GEOS, which is slow.
    shape = geometry.constGet()
    if shape is not None and not (shape.perimeter() or shape.length()) < _LARGEST:
        return True
    return check_box and not geometry.isEmpty() and not within_range(geometry.boundingBox())


def stated_extent(source: Any) -> QgsRectangle | None:
    """Return the extent that the provider reports, or None if it has an impossible coordinate."""
    try:
        extent = source.sourceExtent()
    except Exception:  # On an infinite vertex, the delimited text provider raises just this type.
        return None
    return extent if extent.isNull() or within_range(extent) else None


@contextmanager
def readable_extent(layer: QgsVectorLayer | None) -> Iterator[None]:
    """Give a layer an out-of-range extent for a while, if QGIS cannot compute its own.

    QGIS 3.44 asks for the extent when it makes a feature source, and fails on minus infinity.
    """
    if layer is None or _has_extent(layer):
        yield
        return
    layer.setExtent(QgsRectangle(-_LARGEST, -_LARGEST, _LARGEST, _LARGEST))
    try:
        yield
    finally:
        layer.updateExtents(True)


def _has_extent(layer: QgsVectorLayer) -> bool:
    try:
        layer.extent()
    except Exception:  # QGIS raises just this type.
        return False
    return True


def check_coordinates(features: Iterable[QgsFeature]) -> CoordinateCheck:
    """Return the extent and number of the features with a geometry, and the ids of the others."""
    low, high, usable, unusable = (_LARGEST, _LARGEST), (-_LARGEST, -_LARGEST), 0, []
    for feature in features:
        if not (geometry := feature.geometry()).isEmpty():
            # Not combineExtentWith, which takes a point at the origin for no box.
            box, usable = geometry.boundingBox(), usable + 1
            low = min(low[0], box.xMinimum()), min(low[1], box.yMinimum())
            high = max(high[0], box.xMaximum()), max(high[1], box.yMaximum())
        else:
            unusable.append(feature.id())
    return CoordinateCheck(
        QgsRectangle(*low, *high) if usable else QgsRectangle(), usable, unusable
    )


def has_geometry_fields(layer: QgsVectorLayer) -> bool:
    """Return whether it is a delimited text layer for which geometry fields were chosen."""
    query = QUrlQuery(QUrl.fromEncoded(layer.source().encode()))
    chosen = query.hasQueryItem("xField") or query.hasQueryItem("wktField")
    return bool(chosen) and layer.providerType() == "delimitedtext"


def discarded_lines(uri: str, job: Job) -> list[int]:
    """Return the lines of a delimited text layer that QGIS leaves out for their geometry."""
    url = QUrl.fromEncoded(uri.encode())
    query = QUrlQuery(url)
    for key in ("watchFile", "spatialIndex"):
        query.removeAllQueryItems(key)
    loaded = _open(url, query)
    for key in ("xField", "yField", "zField", "mField", "wktField", "geomType"):
        query.removeAllQueryItems(key)
    query.addQueryItem("geomType", "none")
    table = _open(url, query)
    try:
        if table.featureCount() <= loaded.featureCount():
            return []
        return sorted(_line_numbers(table, job) - _line_numbers(loaded, job))
    finally:
        # Now, and in the thread that made them: Windows locks a file while it is open.
        sip.delete(loaded)
        sip.delete(table)


def _open(url: QUrl, query: QUrlQuery) -> QgsVectorLayer:
    url, options = QUrl(url), QgsVectorLayer.LayerOptions(False)
    url.setQuery(query)
    options.skipCrsValidation = True
    return QgsVectorLayer(url.toEncoded().data().decode(), "", "delimitedtext", options)


def _line_numbers(layer: QgsVectorLayer, job: Job) -> set[int]:
    """Return the feature ids, which this provider takes from the line numbers."""
    numbers = set()
    for feature in layer.getFeatures(QgsFeatureRequest().setNoAttributes()):
        job.check()
        numbers.add(feature.id())
    return numbers
