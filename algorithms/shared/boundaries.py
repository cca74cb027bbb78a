"""What the algorithms that compare lines with a reference share."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProcessingParameterFeatureSource,
    QgsWkbTypes,
)

from ...core.errors import UserError
from ...core.job import Job
from ...core.text import tr
from .base import Algorithm
from .inputs import Inputs
from .parameters import LINES, POLYGONS
from .vectors import VectorInput, plain_geometry

if TYPE_CHECKING:
    from ...core.accuracy.buffering import Area
    from ...core.accuracy.linework import Linework
    from ...core.accuracy.plane import Plane

_PLAIN = (
    QgsWkbTypes.Type.Polygon,
    QgsWkbTypes.Type.MultiPolygon,
    QgsWkbTypes.Type.LineString,
    QgsWkbTypes.Type.MultiLineString,
)


def declare_reference(algorithm: Algorithm) -> None:
    algorithm.add(
        QgsProcessingParameterFeatureSource("REFERENCE", tr("Reference"), [LINES, POLYGONS]),
        tr("The true boundaries, as lines or polygons in any CRS."),
    )


def declare_area(algorithm: Algorithm, advanced: bool = False) -> None:
    algorithm.add(
        QgsProcessingParameterFeatureSource(
            "AREA", tr("Area of interest"), [POLYGONS], optional=True
        ),
        tr("Polygons in which the reference is complete. Nothing outside them is counted."),
        advanced,
    )


def read_lines(
    layer: VectorInput, crs: QgsCoordinateReferenceSystem, plane: Plane, job: Job
) -> Linework:
    """The layer's lines and rings. ``crs`` is the plane's."""
    from ...core.accuracy.linework import Linework

    lines = Linework(plane, job)
    transform = layer.transform_to(crs)

    def wkb() -> Iterator[bytes]:
        for feature in layer.features(job):
            geometry = feature.geometry()
            # Most geometries need nothing done, and checking them would take half of the time.
            if transform is not None or geometry.wkbType() not in _PLAIN:
                geometry = plain_geometry(geometry, transform, repair=False)
            if geometry is None:
                skipped.append(feature.id())
            else:
                yield geometry.asWkb().data()

    skipped: list[int] = []
    lines.add_wkb(wkb())
    if not len(lines.runs):
        raise UserError(
            tr(
                "'{name}' has no usable geometry. Choose a layer with features, check its "
                "CRS, and select some if 'Selected features only' is ticked."
            ).format(name=layer.name)
        )
    if skipped:
        job.feedback.warn(
            tr(
                "Skipped {count} features of '{name}' that are empty or cannot be reprojected."
            ).format(count=len(skipped), name=layer.name)
        )
    return lines


def polygons_of(
    layer: VectorInput, crs: QgsCoordinateReferenceSystem, job: Job, repair: bool = False
) -> Iterator[QgsGeometry]:
    """Burning needs no ``repair``. A script can pass a layer of another kind, which is an error."""
    for _, geometry in layer.shapes(crs, job, repair):
        if geometry.type() != QgsWkbTypes.GeometryType.PolygonGeometry:
            raise UserError(
                tr("'{name}' holds lines or points. Choose a layer of polygons.").format(
                    name=layer.name
                )
            )
        yield geometry


def read_region(
    layer: VectorInput, crs: QgsCoordinateReferenceSystem, plane: Plane, job: Job
) -> QgsGeometry:
    """The polygons as one, a little wider so that lines along its edge are inside."""
    import numpy as np

    from ...core.accuracy.buffering import SAME_LINE

    start, end = plane.to_map(np.array([[0, 0], [SAME_LINE, 0]]))
    united = QgsGeometry.unaryUnion(list(polygons_of(layer, crs, job, repair=True)))
    return united.buffer(float(np.hypot(*(end - start))), 1)


def area_of(region: QgsGeometry, plane: Plane, job: Job) -> Area:
    from ...core.accuracy.buffering import Area
    from ...core.accuracy.linework import Linework

    rings = Linework(plane, job)
    if not region.isEmpty():
        rings.add_wkb([region.forceRHR().asWkb().data()])
    return Area.from_rings(rings, job)


def layer_names(inputs: Inputs, *layers: Any) -> list[tuple[str, str]]:
    """For a report: the labels of INPUT, REFERENCE and AREA, with the names of their layers."""
    given = zip(("INPUT", "REFERENCE", "AREA"), layers)
    return [(inputs.label(name), layer.name) for name, layer in given if layer is not None]


def no_reference(name: str) -> UserError:
    return UserError(
        tr(
            "'{name}' has no boundary in the area that is measured. Check that the layers overlap "
            "and that each has the right CRS."
        ).format(name=name)
    )
