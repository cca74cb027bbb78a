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
from .vectors import VectorInput

if TYPE_CHECKING:
    from ...core.accuracy.buffering import Area
    from ...core.accuracy.linework import Linework
    from ...core.accuracy.plane import Plane


def declare_reference(algorithm: Algorithm) -> None:
    algorithm.add(
        QgsProcessingParameterFeatureSource("REFERENCE", tr("Reference"), [LINES, POLYGONS]),
        tr("The true boundaries, as lines or polygons in any CRS."),
    )


def declare_area(algorithm: Algorithm) -> None:
    algorithm.add(
        QgsProcessingParameterFeatureSource(
            "AREA", tr("Area of interest"), [POLYGONS], optional=True
        ),
        tr("Polygons in which the reference is complete. Nothing outside them is counted."),
    )


def shapes_of(
    layer: VectorInput, crs: QgsCoordinateReferenceSystem, job: Job, repair: bool = False
) -> Iterator[QgsGeometry]:
    return (geometry for _, geometry in layer.shapes(crs, job, repair))


def read_lines(
    layer: VectorInput, crs: QgsCoordinateReferenceSystem, plane: Plane, job: Job
) -> Linework:
    """The layer's lines and rings. ``crs`` is the plane's."""
    from ...core.accuracy.linework import Linework

    lines = Linework(plane, job)
    lines.add_wkb(geometry.asWkb().data() for geometry in shapes_of(layer, crs, job))
    if not len(lines.runs):
        raise UserError(
            tr(
                "'{name}' has no line or polygon that can be measured. Choose a layer with lines "
                "or polygons, and check its CRS."
            ).format(name=layer.name)
        )
    return lines


def polygons_of(
    layer: VectorInput, crs: QgsCoordinateReferenceSystem, job: Job
) -> Iterator[QgsGeometry]:
    """Valid polygons. A script can pass a layer of another kind, which is an error."""
    for geometry in shapes_of(layer, crs, job, repair=True):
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
    united = QgsGeometry.unaryUnion(list(polygons_of(layer, crs, job)))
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
