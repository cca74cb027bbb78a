"""Convert between QGIS layers and the inputs and outputs of snapping and straightening.

An outline is a line along an edge in the image, with a strength from 0 to 1. Snapping moves
features onto outlines, which come from a layer or are computed from an image. Straightening reads
the image directly. The tolerance is the distance in metres by which a line may move.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsGeometry,
    QgsPointXY,
    QgsRectangle,
    QgsWkbTypes,
)

from ...core.runtime import Job, UserError, tr
from .crs import LayerCrs
from .rasters import RasterInput
from .reprojection import transform_between
from .vectors import VectorInput, box_outline, plain_geometry, segmentize

if TYPE_CHECKING:
    from ...core.geometry.straightening.image_edges import ImageEdges
    from ...core.raster.reading import Raster
    from ...core.snapping.outline_graph import OutlineBatch

# The number of lines in a batch. The other constants here were chosen empirically.
_BATCH = 5000
# The size of the superpixels that outlines are computed from, and its limits in pixels.
_SIZE_IN_TOLERANCES = 3
_SIZES = 8, 40
# The margin that is downloaded from a web map, because edge strength depends on the pixels on both
# sides. The minimum is in metres.
_MARGIN_IN_TOLERANCES, _LEAST_MARGIN = 4, 10
# The upper limit of an automatic tolerance, relative to the size of a feature.
_TOLERANCE_IN_SIZES = 0.06


class OutlineInput:
    """Reads outlines from a line layer with a ``strength`` field. Create it in the main thread."""

    def __init__(self, layer: VectorInput) -> None:
        self._layer, self.crs = layer, layer.crs
        fields = layer.source.fields()
        self._field = fields.lookupField("strength")
        if self._field < 0 or not fields.at(self._field).isNumeric():
            raise UserError(
                tr(
                    "'{name}' has no number field called strength. Choose a result of 'Outlines "
                    "for digitizing', or add that field with values from 0 to 1."
                ).format(name=layer.name)
            )
        if not layer.source.featureCount():
            raise UserError(
                tr(
                    "'{name}' has no outlines. Make them again with a lower minimum strength, or "
                    "untick 'Selected features only'."
                ).format(name=layer.name)
            )

    def within(
        self, crs: QgsCoordinateReferenceSystem, job: Job, box: np.ndarray, least: float
    ) -> Iterator[OutlineBatch]:
        """Yield batches of WKB lines and strengths for the outlines of at least strength ``least``.

        ``box`` is (x min, y min, x max, y max). It and the lines are in ``crs``.
        """
        transform = self._layer.transform_to(crs)
        near = _untransformed(QgsRectangle(*box.tolist()), transform)
        lines: list[bytes] = []
        strengths: list[float] = []
        for feature in self._layer.features(job, near):
            strength = feature.attribute(self._field)
            if not isinstance(strength, (int, float)) or not strength > 0 or strength < least:
                continue
            if strength > 1:
                raise UserError(
                    tr(
                        "'{name}' has a strength of {value:g}. Rescale that field to run from 0 "
                        "to 1."
                    ).format(name=self._layer.name, value=strength)
                )
            for line in _single_lines(feature.geometry(), transform):
                lines.append(line.asWkb().data())
                strengths.append(strength)
            if len(lines) >= _BATCH:
                yield lines, strengths
                lines, strengths = [], []
        if lines:
            yield lines, strengths


class ImageOutlines:
    """Computes the outlines of an image, only for the area that is requested."""

    def __init__(
        self, image: RasterInput, tolerance: float, context: QgsCoordinateTransformContext
    ) -> None:
        self._image, self._tolerance, self._context = image, tolerance, context

    def within(
        self, crs: QgsCoordinateReferenceSystem, job: Job, box: np.ndarray, least: float
    ) -> Iterator[OutlineBatch]:
        """Yield the outlines around ``box`` in the same form as ``OutlineInput.within``."""
        from ...core.engine.sizing import Size
        from ...core.objects.ranked_outlines import OutlineSettings, outlines
        from ...core.raster.images import load_image

        with job.step(0.1, tr("Reading the image")):
            raster, area = _open_around(
                self._image, QgsRectangle(*box.tolist()), crs, self._context, job
            )
            _warn_if_coarse(raster, self._tolerance, job)
            size = float(
                np.clip(_SIZE_IN_TOLERANCES * self._tolerance / raster.grid.resolution, *_SIZES)
            )
            corners = np.array([(at.x(), at.y()) for at in area.vertices()]).reshape(-1, 2)
            window = raster.grid.window_around(corners[:, 0], corners[:, 1], round(4 * size))
            if window is None:
                return
            size = min(size, max(window.width, window.height))
            pixels = load_image(raster, job, (), window)
        with job.step(0.5):
            batches = outlines(pixels, OutlineSettings(Size(size), least_strength=least), job)[1]
        transform = transform_between(self._image.crs, crs, self._context)
        with job.step(1):
            for batch in batches:
                pairs = [
                    (line.asWkb().data(), strength)
                    for wkb, strength in zip(batch.wkb, batch.strength.tolist())
                    for line in _single_lines(_from_wkb(wkb), transform)
                    if strength > 0
                ]
                if pairs:
                    yield [wkb for wkb, _ in pairs], [strength for _, strength in pairs]


def image_edges(
    image: RasterInput,
    layer: VectorInput,
    crs: QgsCoordinateReferenceSystem,
    tolerance: float,
    context: QgsCoordinateTransformContext,
    job: Job,
) -> ImageEdges:
    """Return the image edges that guide the straightening of a layer's features.

    The features are in ``crs``. ``tolerance`` is 0 if it is still to be estimated.
    """
    from ...core.geometry.straightening.image_edges import ImageEdges

    box, longest = QgsRectangle(), 0.0
    if image.crs.boundless:
        # Not the layer's extent, which may be far larger than that of a selection.
        with job.step(0):
            for feature in layer.features(job):
                if not feature.geometry().isEmpty():
                    own = feature.geometry().boundingBox()
                    box.combineExtentWith(own)
                    longest = max(longest, own.width(), own.height())
        layer.account_for(int(longest > 0), 0, job)
        reach = tolerance / LayerCrs.of(crs).unit or _TOLERANCE_IN_SIZES * longest / 2
        box.grow(_MARGIN_IN_TOLERANCES * reach)
    raster = _open_around(image, box, crs, context, job)[0]
    _warn_if_coarse(raster, tolerance, job)
    return ImageEdges.of_raster(raster)


def _warn_if_coarse(raster: Raster, tolerance: float, job: Job) -> None:
    if 0 < tolerance < 0.99 * raster.grid.resolution:
        job.feedback.warn(
            tr(
                "The tolerance of {tolerance:g} m is less than a pixel of '{name}', which "
                "measures {pixel:.3g} m. Raise it to two pixels, or use a finer image. A web map "
                "is read in more detail for a smaller selection."
            ).format(tolerance=tolerance, name=raster.name, pixel=raster.grid.resolution)
        )


def _open_around(
    image: RasterInput,
    box: QgsRectangle,
    crs: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
    job: Job,
) -> tuple[Raster, QgsGeometry]:
    """Return the raster, and the box in its CRS. Only that part of a web map is downloaded."""
    area = box_outline(box, transform_between(crs, image.crs, context))
    if image.crs.boundless and area is not None:
        image.crs.narrow(area.boundingBox().buffered(_LEAST_MARGIN / image.crs.unit))
    return image.open_image(job), QgsGeometry() if area is None else area


def flat_wkb(geometry: QgsGeometry, unit: float | None = None) -> bytes:
    """Return WKB without curves, Z or M, or empty bytes. ``unit`` is a map unit in metres."""
    flat = plain_geometry(segmentize(geometry, unit), None, repair=False)
    return b"" if flat is None else bytes(flat.asWkb().data())


def restore_z_and_m(original: QgsGeometry, wkb: bytes) -> QgsGeometry:
    """Return ``wkb`` as a geometry, with the Z and M of the nearest points on ``original``."""
    geometry, kind = _from_wkb(wkb), original.wkbType()
    if not (QgsWkbTypes.hasZ(kind) or QgsWkbTypes.hasM(kind)):
        return geometry
    original = QgsGeometry(original.constGet().segmentize())
    shape = geometry.get()
    if QgsWkbTypes.hasZ(kind):
        shape.addZValue()
    if QgsWkbTypes.hasM(kind):
        shape.addMValue()
    for number in range(shape.nCoordinates()):
        vertex = geometry.vertexIdFromVertexNr(number)[1]
        point = shape.vertexAt(vertex)
        _, nearest, after, _ = original.closestSegmentWithContext(QgsPointXY(point), 1e-30)
        start, end = original.vertexAt(after - 1), original.vertexAt(after)
        share = start.distance(nearest.x(), nearest.y()) / (start.distance(end) or 1)
        point.setZ(start.z() + share * (end.z() - start.z()))
        point.setM(start.m() + share * (end.m() - start.m()))
        shape.moveVertex(vertex, point)
    return geometry


def _from_wkb(wkb: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(wkb)
    return geometry


def _single_lines(
    geometry: QgsGeometry, transform: QgsCoordinateTransform | None
) -> list[QgsGeometry]:
    """Return the geometry's parts that are lines, as transformed 2D line strings."""
    if transform is None and geometry.wkbType() == QgsWkbTypes.Type.LineString:
        return [geometry]
    plain = plain_geometry(geometry, transform, repair=False)
    parts = [] if plain is None else plain.asGeometryCollection()
    return [part for part in parts if part.wkbType() == QgsWkbTypes.Type.LineString]


def _untransformed(box: QgsRectangle, transform: QgsCoordinateTransform | None) -> QgsRectangle:
    """Return the box in the source CRS. If that fails, return a null box, which filters nothing."""
    if transform is None:
        return box
    backwards = QgsCoordinateTransform(
        transform.destinationCrs(), transform.sourceCrs(), transform.context()
    )
    try:
        return backwards.transformBoundingBox(box)
    except QgsCsException:
        return QgsRectangle()
