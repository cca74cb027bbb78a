"""Transform points between coordinate reference systems, and measure distances on the ground.

A CRS is passed as WKT or as a code, and an empty string means that it is unknown. A *turn* is the x
distance after which a world map repeats: 360 degrees, or the length of the equator in Mercator.
Shifting by whole turns brings together data from both sides of the 180th meridian.
"""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from ..runtime import tr

# GDAL is imported only once there is a CRS: arrays are segmented without it.
if TYPE_CHECKING:
    from osgeo import osr

Points = tuple[np.ndarray, np.ndarray]

EQUAL_AREA = "EPSG:6933"  # an equal-area CRS for the whole globe
# Up to this scale error, as in UTM and national grids, map metres count as metres on the ground.
_SCALE_TOLERANCE = 0.002
_CYLINDRICAL = re.compile(r"\+proj=(merc|webmerc|eqc|cea|mill) ")


def spatial_reference(crs: str) -> osr.SpatialReference:
    """Parse WKT or a code such as ``EPSG:3035``, with x as easting or longitude."""
    from osgeo import osr

    from .gdal_calls import gdal_errors

    reference = osr.SpatialReference()
    with gdal_errors(_crs_error_message):
        reference.SetFromUserInput(crs)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def same_crs(first: str, second: str) -> bool:
    """Return whether coordinates need no transformation. An unknown CRS matches any other."""
    if not first or not second or first == second:
        return True
    return bool(spatial_reference(first).IsSame(spatial_reference(second)))


def transform_points(x: np.ndarray, y: np.ndarray, source: str, target: str) -> Points:
    """Transform coordinate arrays of any shape. Points that cannot be transformed become NaN."""
    if same_crs(source, target):
        return np.asarray(x, float), np.asarray(y, float)
    return _transform(x, y, spatial_reference(source), spatial_reference(target))


@lru_cache(maxsize=64)
def full_turn(crs: str) -> float:
    """Return the x distance after which the map repeats, such as 360 degrees, or 0 if none."""
    if not crs:
        return 0.0
    from .gdal_calls import quiet_gdal

    reference = spatial_reference(crs)
    if reference.IsGeographic():
        return round(math.tau / float(reference.GetAngularUnits()), 9)
    with quiet_gdal():
        try:
            if not reference.IsProjected() or not _CYLINDRICAL.search(reference.ExportToProj4()):
                return 0.0
        except RuntimeError:
            return 0.0
    geographic = reference.CloneGeogCS()
    geographic.SetAxisMappingStrategy(reference.GetAxisMappingStrategy())
    quarters = np.array([-1.5, -0.5, 0.5, 1.5]) * math.pi / 2 / geographic.GetAngularUnits()
    x, _ = _transform(quarters, np.zeros(4), geographic, reference)
    # Take the median, since one of the three quarter turns may cross the map's edge.
    return float(np.nan_to_num(4 * np.median(np.abs(np.diff(x)))))


def nearest_turn(x: Any, middle: Any, turn: float) -> Any:
    """Return ``x`` shifted by whole turns to lie as near to ``middle`` as possible."""
    return x - turn * np.round((x - middle) / turn) if turn else x


def overlapping_turns(
    moving: tuple[float, float], fixed: tuple[float, float], turn: float
) -> list[float]:
    """Return the shifts, in whole turns, that make the x range ``moving`` overlap ``fixed``.

    For a map that does not repeat, the result is ``[0.0]`` whether or not they overlap.
    """
    if not turn:
        return [0.0]
    first = math.floor((fixed[0] - moving[1]) / turn + 1e-12) + 1
    last = math.ceil((fixed[1] - moving[0]) / turn - 1e-12) - 1
    # Coordinates that go round the globe many times are in another CRS than they claim.
    return [turn * count for count in range(max(first, -2), min(last, 2) + 1)]


def ground_vectors(crs: str, x: np.ndarray, y: np.ndarray, steps: np.ndarray) -> np.ndarray:
    """Return the ground vectors of two small map ``steps``, ((dx, dy), (dx, dy)), at each point.

    The result has the shape (2, *x.shape, 3) and is in metres. The lengths of the vectors are
    ground distances, and their cross product gives the ground area. They are chords of the
    ellipsoid, or simply the steps in metres where the projection is nearly true to scale. Without a
    CRS, map units count as metres.
    """
    steps = np.asarray(steps, float)
    planar = np.zeros((2, *np.shape(x), 3))
    for vector, step in zip(planar, steps):
        vector[..., :2] = step
    if not crs:
        return planar
    reference = spatial_reference(crs)
    planar *= reference.GetLinearUnits()
    if not (reference.IsProjected() or reference.IsGeographic()):
        return planar

    # An eighth of the step is measured, so that the chord of a large pixel follows the surface.
    # All ends go through one transformation, which takes longer to create than to use.
    shifts = np.array([steps, -steps]).reshape(2, 2, 2, *[1] * np.ndim(x)) / 16
    ahead, behind = _geocentric(reference, x + shifts[:, :, 0], y + shifts[:, :, 1])
    ground = 8 * (ahead - behind)
    if reference.IsProjected():
        scale = np.linalg.norm(ground, axis=-1) / np.linalg.norm(planar, axis=-1)
        unknown = ~np.isfinite(scale).all(axis=0)
        if not (np.abs(scale - 1) > _SCALE_TOLERANCE).any():
            return planar
        ground[:, unknown] = planar[:, unknown]
    return ground


def _geocentric(reference: osr.SpatialReference, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Return the Earth-centred (X, Y, Z) of map points on the ellipsoid, in metres."""
    geographic = reference.CloneGeogCS()
    geographic.SetAxisMappingStrategy(reference.GetAxisMappingStrategy())
    if reference.IsProjected():
        x, y = _transform(x, y, reference, geographic)
    longitude, latitude = x * geographic.GetAngularUnits(), y * geographic.GetAngularUnits()
    major, minor = reference.GetSemiMajor(), reference.GetSemiMinor()
    normal = major**2 / np.hypot(major * np.cos(latitude), minor * np.sin(latitude))
    around = normal * np.cos(latitude)
    up = normal * (minor / major) ** 2 * np.sin(latitude)
    return np.stack([around * np.cos(longitude), around * np.sin(longitude), up], axis=-1)


def _transform(
    x: np.ndarray, y: np.ndarray, source: osr.SpatialReference, target: osr.SpatialReference
) -> Points:
    """Transform points in batches, and bisect a batch that fails to isolate its bad points."""
    from osgeo import osr

    from .gdal_calls import gdal_errors, quiet_gdal

    with gdal_errors(_crs_error_message):
        transform = osr.CoordinateTransformation(source, target).TransformPoints
    points = np.column_stack([np.ravel(x), np.ravel(y)]).astype(float)
    moved = np.full((len(points), 2), np.nan)
    batches = [slice(start, start + 65536) for start in range(0, len(points), 65536)]
    with quiet_gdal():
        while batches:
            batch = batches.pop()
            try:
                moved[batch] = np.array(transform(points[batch].tolist()))[:, :2]
            except RuntimeError:
                # With GDAL's exceptions on, one point off the map fails its whole batch.
                count = len(points[batch])
                if count > 1:
                    middle = batch.start + count // 2
                    batches += [slice(batch.start, middle), slice(middle, batch.start + count)]
    moved[~np.isfinite(moved).all(axis=1)] = np.nan
    return moved[:, 0].reshape(np.shape(x)), moved[:, 1].reshape(np.shape(x))


def _crs_error_message(reason: str) -> str:
    return tr(
        "A coordinate reference system cannot be used: {reason}. Assign the right CRS to each "
        "layer in its properties."
    ).format(reason=reason)
