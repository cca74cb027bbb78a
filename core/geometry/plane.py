"""Define a local plane in ground metres for data in any CRS.

Vector methods measure distances and angles on this plane, and convert their results back to map
coordinates. Where the CRS has a nearly constant scale over the data, the plane is an affine
transform of it. Otherwise the data are first reprojected to a stereographic projection centred on
them.

The plane's axes are rotated against the map's. Boundary accuracy counts the cells of a grid on this
plane that lie near a line. For a line along the rows or a diagonal, that count is too high or too
low over its whole length. At an angle that no map or pixel grid has, the errors cancel.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from osgeo import osr

from ..raster.crs import (
    full_turn,
    ground_vectors,
    nearest_turn,
    spatial_reference,
    transform_points,
)
from ..runtime import UserError, tr
from ..runtime.jit import kernel

_ANGLE = math.atan((math.sqrt(5) - 1) / 2)  # of the rotation; its slope is the golden ratio
_ROTATION = np.array([[math.cos(_ANGLE), -math.sin(_ANGLE)], [math.sin(_ANGLE), math.cos(_ANGLE)]])
_ZERO = np.zeros(2)
_MAX_SCALE_ERROR = 0.001  # relative change of scale up to which no reprojection is needed
_MAX_RADIUS = 1_280_000  # metres from the centre, where a stereographic projection is 1 % too large


class LocalPlane(NamedTuple):
    """A conversion between map coordinates in ``crs`` and ground metres, for (n, 2) arrays.

    Points are reprojected to ``projection``, which equals ``crs`` if that is not needed. Then
    ``origin`` is subtracted, and the result is multiplied by the 2 × 2 ``matrix``. On the way back,
    longitudes are wrapped to lie near ``middle``.
    """

    crs: str
    projection: str
    origin: np.ndarray
    matrix: np.ndarray
    middle: float = 0.0

    def from_map(self, points: np.ndarray) -> np.ndarray:
        """Convert map coordinates to metres on the plane."""
        moved = _reproject(points, self.crs, self.projection)
        return _transform(moved, self.matrix, self.origin)

    def to_map(self, points: np.ndarray) -> np.ndarray:
        """Convert metres on the plane to map coordinates."""
        # After np.linalg.inv, the threads of BLAS would busy-wait and occupy a core.
        (a, b), (c, d) = self.matrix
        moved = _transform(points, np.array([[d, -b], [-c, a]]) / (a * d - b * c)) + self.origin
        if self.projection != self.crs:
            moved = _reproject(moved, self.projection, self.crs)
            moved[:, 0] = nearest_turn(moved[:, 0], self.middle, full_turn(self.crs))
        return moved


def unrotate(points: np.ndarray) -> np.ndarray:
    """Undo the plane's rotation, so that x runs along the map's x axis."""
    return _transform(points, _ROTATION.T)


def local_plane(crs: str, places: np.ndarray, others: np.ndarray | None = None) -> LocalPlane:
    """Return a plane whose scale is true at ``places``, and as nearly as possible at ``others``.

    Both are (n, 2) map coordinates in ``crs``. Raises ``UserError`` if the places do not fit the
    CRS, or lie too far apart for one plane.
    """
    origin = (places.min(axis=0) + places.max(axis=0)) / 2
    geographic = bool(crs) and spatial_reference(crs).IsGeographic()
    if geographic and np.abs(places[:, 1]).max() > 100:
        raise _wrong_crs_error()
    probes = np.concatenate([[origin], places, places[:0] if others is None else others])
    step = 1e-4 if geographic else 1.0
    along, up = ground_vectors(crs, probes[:, 0], probes[:, 1], step * np.eye(2)) / step
    width, height = np.linalg.norm(along, axis=1), np.linalg.norm(up, axis=1)
    with np.errstate(invalid="ignore", divide="ignore"):
        scale_error = np.abs([width / width[0] - 1, height / height[0] - 1]).max()
    crosses_antimeridian = 0 < full_turn(crs) < 2 * np.ptp(probes[:, 0])
    if crosses_antimeridian or not scale_error <= _MAX_SCALE_ERROR:
        return LocalPlane(crs, _stereographic(crs, places), _ZERO, _ROTATION, float(origin[0]))
    shear = along[0] @ up[0] / width[0]
    matrix = np.array([[width[0], 0], [shear, math.sqrt(height[0] ** 2 - shear**2)]])
    return LocalPlane(crs, crs, origin, matrix @ _ROTATION)


def _stereographic(crs: str, places: np.ndarray) -> str:
    """Return the WKT of a stereographic projection centred on ``places``."""
    degrees = _reproject(places, crs, "EPSG:4326")
    longitude, latitude = np.radians(degrees[np.isfinite(degrees).all(axis=1)]).T
    if not len(longitude):
        raise _wrong_crs_error()
    # Measured from one of the places, so that both sides of the 180th meridian are neighbours.
    east = (longitude - longitude[0] + math.pi) % math.tau - math.pi
    centre = longitude[0] + (east.min() + east.max()) / 2, (latitude.min() + latitude.max()) / 2
    projection = osr.SpatialReference()
    projection.SetWellKnownGeogCS("WGS84")
    projection.SetStereographic(math.degrees(centre[1]), math.degrees(centre[0]), 1, 0, 0)
    wkt = str(projection.ExportToWkt())
    if np.nanmax(np.hypot(*_reproject(places, crs, wkt).T)) > _MAX_RADIUS:
        raise UserError(
            tr(
                "The features spread over more than 2500 km, too far to measure on one plane. "
                "Check their CRS, or take one region at a time."
            )
        )
    return wkt


def _reproject(points: np.ndarray, source: str, target: str) -> np.ndarray:
    if source == target:
        return points
    return np.column_stack(transform_points(points[:, 0], points[:, 1], source, target))


def _transform(points: np.ndarray, matrix: np.ndarray, origin: np.ndarray = _ZERO) -> np.ndarray:
    """Return ``(points - origin) @ matrix``."""
    result = np.empty(points.shape)
    _multiply(np.ascontiguousarray(points, float), origin, np.ascontiguousarray(matrix), result)
    return result


@kernel
def _multiply(
    points: np.ndarray, origin: np.ndarray, matrix: np.ndarray, result: np.ndarray
) -> None:
    xx, xy, yx, yy = matrix[0, 0], matrix[0, 1], matrix[1, 0], matrix[1, 1]
    for index in range(len(points)):
        x, y = points[index, 0] - origin[0], points[index, 1] - origin[1]
        result[index, 0], result[index, 1] = x * xx + y * yx, x * xy + y * yy


def _wrong_crs_error() -> UserError:
    return UserError(
        tr(
            "The coordinates do not fit the layer's CRS. Assign the right CRS to each layer in "
            "its properties."
        )
    )
