"""A flat coordinate system in ground metres, for any CRS."""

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

# Counted in cells, a line along the rows or a diagonal is too wide or too narrow all along. Rows at
# an angle that no map or pixel grid has let those errors cancel.
_ROTATION_ANGLE = math.atan((math.sqrt(5) - 1) / 2)
_ROTATION = np.array(
    [
        [math.cos(_ROTATION_ANGLE), -math.sin(_ROTATION_ANGLE)],
        [math.sin(_ROTATION_ANGLE), math.cos(_ROTATION_ANGLE)],
    ]
)
_ZERO = np.zeros(2)
_MAX_SCALE_ERROR = 0.001
# Here a stereographic projection is 1 % too large.
_MAX_RADIUS = 1_280_000


class LocalPlane(NamedTuple):
    """Points are arrays of shape (n, 2)."""

    crs: str
    projection: str  # what ``crs`` is projected to first; the same if its scale is even
    origin: np.ndarray
    matrix: np.ndarray
    middle: float = 0.0  # the x near which longitudes are given back

    def from_map(self, points: np.ndarray) -> np.ndarray:
        moved = _reproject(points, self.crs, self.projection)
        return _transform(moved, self.matrix, self.origin)

    def to_map(self, points: np.ndarray) -> np.ndarray:
        # Not np.linalg.inv, after which the threads of BLAS spin and take a core from ours.
        (a, b), (c, d) = self.matrix
        moved = _transform(points, np.array([[d, -b], [-c, a]]) / (a * d - b * c)) + self.origin
        if self.projection != self.crs:
            moved = _reproject(moved, self.projection, self.crs)
            moved[:, 0] = nearest_turn(moved[:, 0], self.middle, full_turn(self.crs))
        return moved


def unrotate(points: np.ndarray) -> np.ndarray:
    """Points of a plane, turned back so that x runs along the map's x axis."""
    return _transform(points, _ROTATION.T)


def local_plane(crs: str, places: np.ndarray, others: np.ndarray | None = None) -> LocalPlane:
    """A plane that is true at ``places``, and as far as can be at ``others``."""
    origin = (places.min(axis=0) + places.max(axis=0)) / 2
    geographic = bool(crs) and spatial_reference(crs).IsGeographic()
    if geographic and np.abs(places[:, 1]).max() > 100:
        raise _wrong_crs_error()
    probes = np.concatenate([[origin], places, places[:0] if others is None else others])
    step = 1e-4 if geographic else 1.0
    along, up = ground_vectors(crs, probes[:, 0], probes[:, 1], step * np.eye(2)) / step
    width, height = np.linalg.norm(along, axis=1), np.linalg.norm(up, axis=1)
    with np.errstate(invalid="ignore", divide="ignore"):
        uneven = np.abs([width / width[0] - 1, height / height[0] - 1]).max()
    across_the_seam = 0 < full_turn(crs) < 2 * np.ptp(probes[:, 0])
    if across_the_seam or not uneven <= _MAX_SCALE_ERROR:
        return LocalPlane(crs, _stereographic(crs, places), _ZERO, _ROTATION, float(origin[0]))
    shear = along[0] @ up[0] / width[0]
    matrix = np.array([[width[0], 0], [shear, math.sqrt(height[0] ** 2 - shear**2)]])
    return LocalPlane(crs, crs, origin, matrix @ _ROTATION)


def _stereographic(crs: str, places: np.ndarray) -> str:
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
