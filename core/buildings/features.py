"""Compute the input features of the roof network from the heights and the image.

Features are float32 (rows, columns) arrays on cells of about 0.5 m. Image ``values`` are (rows,
bands, columns), with NaN where they are missing. A cell is raised if it is at least 2 m above the
ground. A surface mean (``Surface.mean``) averages along a roof or a tree crown, but not across
walls. Squareness measures how well the gradients nearby keep to two perpendicular directions.

All constants were chosen empirically. The factors and offsets in the formulas bring each feature to
roughly unit range. The network was trained with them, so changing one requires retraining.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..raster.band_roles import BandRoles
from ..raster.grid import Grid
from ..runtime.jit import kernel
from ..terrain.filters import box_mean, box_sum, dilate, erode, radii
from .reliability import FeatureScale
from .surface import Surface

DEFAULT_ROUGHNESS = 0.2  # metres: rougher surfaces are usually trees
HEIGHT_FEATURES, IMAGE_FEATURES = 14, 13  # the numbers of features
ALL_FEATURES = HEIGHT_FEATURES + IMAGE_FEATURES
_THRESHOLD_LOGIT = 6.0  # the weight of a user's roughness threshold, in logits
_ROOF_EDGE = 1.0  # metres: roof edges are rough, so each cell takes the minimum in this radius
_MAX_GREENNESS_SCORE = 1.6  # just above the largest score that one vegetation index can reach
_MAX_HEIGHT = 30.0  # metres: heights are clipped here, as greater ones add no information
_NOISE_FLOOR = 0.25  # added before the logarithm, as a share of the range from black to median
_MAX_ROOF_SLOPE = 1.0  # gradients are clipped here, so that a wall weighs no more than a roof
_MAX_WALL_SLOPE = 2.0  # the same limit for the features that respond mainly to walls
_MAX_EDGE_SLOPE = 0.15  # the same limit for log brightness, per metre
_WEAK_GRADIENT = 0.05  # the weight of the prior in squareness, as a share of those limits
_EPSILON = np.float32(1e-12)


class BrightnessScale(NamedTuple):
    """Map brightness to a logarithmic scale that does not depend on the image's units.

    Haze is subtracted first, and a floor limits the noise of dark pixels.
    """

    black: float  # the brightness of the darkest pixels, which is mostly haze
    span: float  # from black to the median brightness

    @classmethod
    def of(cls, brightness: np.ndarray) -> BrightnessScale:
        """Estimate the scale from a sample of brightness values."""
        black, middle = np.percentile(brightness, [0.5, 50]).tolist()
        return cls(black, max(middle - black, float(brightness.std()) / 2) or 1.0)

    def normalise(self, brightness: np.ndarray) -> np.ndarray:
        """Return the logarithm of the relative brightness, which is 0 at the median."""
        share = np.maximum(brightness - np.float32(self.black), 0) * np.float32(1 / self.span)
        return np.log((share + np.float32(_NOISE_FLOOR)) * np.float32(1 / (1 + _NOISE_FLOOR)))


def height_features(surface: Surface) -> list[np.ndarray]:
    """Return the ``HEIGHT_FEATURES`` features of the heights. All are 0 in voids.

    In order, they are the cell size, height, Laplacian, slope, roughness and height relative to the
    local maximum; the squareness of slopes, and of walls at two scales; the surface means of
    roughness and of the first two squarenesses; the mean drop at the rim; and the surface's size.
    """
    ndsm, raised, pitless, grid = surface.heights, surface.raised, surface.pitless, surface.grid
    slopes = _GradientField(pitless, grid, _MAX_ROOF_SLOPE)
    walls = _GradientField(box_mean(pitless, radii(grid, 1.0)), grid, _MAX_WALL_SLOPE)
    rough = np.log(np.minimum(_curvatures(pitless)[1], 40) + 0.1) / 2
    square = slopes.squareness(3.5, 0.3) * 4 - 1.3
    square_walls = walls.squareness(4.0, 0.3) * 4 - 1.5
    # A heap or a hilltop is as smooth as a roof, but has no sudden drop at its rim.
    rim = raised & dilate(~raised, (1, 1))
    drop = np.minimum(ndsm - erode(ndsm, radii(grid, 1.5)), 3) - 2
    layers = [erode(rough, radii(grid, _ROOF_EDGE)), square, square_walls, rim, rim * drop]
    *along, rims, drops = map(surface.mean, layers)
    features = [
        np.full(ndsm.shape, np.clip(2 * grid.resolution, 0.7, 3) ** 0.5, np.float32),
        np.log(np.minimum(ndsm, _MAX_HEIGHT) + 1) - 1.3,
        _signed_log(_curvatures(ndsm)[0] * 5) / 2,
        np.log(slopes.steepness + 0.1) / 1.5,
        rough,
        2.5 * (ndsm + 0.5) / (dilate(ndsm, radii(grid, 2.5)) + 0.5) - 1.7,
        square,
        square_walls,
        walls.squareness(10.0, 0.3) * 4 - 1.3,
        2 * along[0] + raised,
        1.5 * along[1],
        1.5 * along[2],
        drops / (rims + np.float32(0.003)),
        np.log(surface.size * np.float32(grid.resolution**4) + 1) / 2.5 - 1.5 * raised,
    ]
    return features if surface.known.all() else [feature * surface.known for feature in features]


def image_features(
    values: np.ndarray,
    surface: Surface,
    roles: BandRoles,
    tone: BrightnessScale,
    scales: Mapping[str, FeatureScale],
) -> np.ndarray:
    """Return the (``IMAGE_FEATURES``, rows, columns) features of the image.

    ``scales`` converts each vegetation index to a score that is positive for roofs. The planes are:

    - 0: a constant that shows that there is an image.
    - 1, 2: the brightness and its gradient.
    - 3, 4: the scores of NDVI and greenness. 9: the detail that their smoothing removed.
    - 5: the local change in the balance of red and blue (or green).
    - 6, 7: the squareness of edges at two scales. 8: the corner strength.
    - 10, 11, 12: the surface means of 3 + 4, of 6 + 7, and of 8.

    Planes 0 to 9 are 0 where the image is missing.
    """
    brightness, grid = values.mean(axis=1), surface.grid
    light = tone.normalise(brightness)
    features = np.zeros((IMAGE_FEATURES, *brightness.shape), np.float32)
    fine = _GradientField(light, grid, _MAX_EDGE_SLOPE)
    wide = _GradientField(box_mean(light, (1, 1)), grid, 2 * _MAX_EDGE_SLOPE)
    features[0], features[1] = 0.5, 1.3 * np.minimum(light, 2)
    features[2] = np.log(fine.steepness + 0.15) / 1.3
    sharp = vegetation_indices(values, roles)
    for name, feature in smoothed_indices(values, roles).items():
        scores = features[3 if name == "ndvi" else 4] = scales[name].score(feature)
        features[9] += scales[name].score(sharp[name]) - scores
    if roles.red and (roles.blue or roles.green):
        red, other = (np.fmax(values[:, n - 1], 0) for n in (roles.red, roles.blue or roles.green))
        warmth = (red - other) / (red + other + _EPSILON)
        # Use only local changes, because the colour balance of the image is unknown.
        features[5] = _signed_log((warmth - box_mean(warmth, (4, 4))) * 20) / 1.5
    features[6] = fine.squareness(3.5, 0.2) * 5 - 1
    features[7] = wide.squareness(5.0, 0.2) * 5 - 1.2
    corners = erode(fine.corner_strength(1.0), radii(grid, _ROOF_EDGE))
    features[8] = 1.5 * np.log(corners + 0.05) + 1.5
    np.copyto(features, 0, where=np.isnan(brightness))
    if sharp:
        features[10] = surface.mean(features[3] + features[4])
    features[11], features[12] = surface.mean(features[6] + features[7]), surface.mean(features[8])
    return features


def texture_features(planes: np.ndarray, surface: Surface) -> np.ndarray:
    """Return six surface means that distinguish foliage from roofs, even in a grey image.

    ``planes`` is the result of ``image_features``. The result is (6, rows, columns).
    """
    light, edges = planes[1:3]
    return np.array([*planes[-3:], *map(surface.mean, (edges, light, np.abs(light)))])


def vegetation_veto(planes: np.ndarray) -> np.ndarray:
    """Return a value from 0 to 1 that is positive where a surface is clearly vegetation.

    NDVI and greenness must both indicate it nearly everywhere on the surface. ``planes`` is the
    result of ``image_features``.
    """
    return np.clip(-planes[-3] - np.float32(_MAX_GREENNESS_SCORE), 0, 1)


def vegetation_indices(values: np.ndarray, roles: BandRoles) -> dict[str, np.ndarray]:
    """Return ``ndvi`` and ``greenness``, as far as the bands allow.

    ``roles`` has the positions of the bands in ``values``, from 1, and 0 for a missing band.
    """
    red, green, blue, nir = (np.maximum(values[:, band - 1], 0) for band in roles)
    features = {}
    if roles.nir and any(roles[:3]):
        visible = red if roles.red else green if roles.green else blue
        features["ndvi"] = (nir - visible) / (nir + visible + _EPSILON)
    if all(roles[:3]):
        features["greenness"] = (2 * green - red - blue) / (red + green + blue + _EPSILON)
    return features


def smoothed_indices(values: np.ndarray, roles: BandRoles) -> dict[str, np.ndarray]:
    """Return the vegetation indices of 3 × 3 sums. Those of single dark pixels are mostly noise."""
    used = sorted(set(roles) - {0})
    if len(used) < 2:
        return {}
    sums = np.stack([box_sum(np.fmax(values[:, band - 1], 0), (1, 1)) for band in used], axis=1)
    sums += 0 * values[:, :1]  # missing pixels stay NaN
    return vegetation_indices(sums, BandRoles(*(band and used.index(band) + 1 for band in roles)))


def roughness(surface: Surface) -> np.ndarray:
    """Return the mean size of the second differences of the heights, in metres. A plane has 0."""
    return box_mean(_curvatures(surface.pitless)[1] / 4, (1, 1))


def wall_sharpness(surface: Surface) -> np.ndarray:
    """Return the share of the local height range that is climbed within about 1 m.

    It is near 1 beside a vertical wall, and lower where the DSM is blurred.
    """
    ndsm, grid = surface.heights, surface.grid
    step, radius = radii(grid, 0.5), radii(grid, 2.5, 2)
    steps = dilate(dilate(ndsm, step) - erode(ndsm, step), radii(grid, 2.0))
    return (steps + 0.1) / (dilate(ndsm, radius) - erode(ndsm, radius) + 0.1)


def edge_products(values: np.ndarray, surface: Surface, tone: BrightnessScale) -> np.ndarray:
    """Return (3, rows, columns) terms whose sums give the correlation of image edges with walls.

    They are the dot products of the orientation vectors: image · walls, image · image and walls ·
    walls.
    """
    light = tone.normalise(values.mean(axis=1))
    light, walls = (
        _GradientField(box_mean(layer, (1, 1)), surface.grid, steepest).directions()
        for layer, steepest in ((light, 2 * _MAX_EDGE_SLOPE), (surface.pitless, _MAX_WALL_SLOPE))
    )
    return np.array([(a * b).sum(axis=0) for a, b in ((light, walls), (light,) * 2, (walls,) * 2)])


def roughness_bias(surface: Surface, threshold: float) -> np.ndarray:
    """Return the change in the roof logits for a user's roughness ``threshold`` in metres.

    Only surfaces whose roughness lies between this and the default threshold change class.
    Rescaling the features would not work: the network compares roughness with its surroundings, and
    was trained at one scale only.
    """
    edge = radii(surface.grid, _ROOF_EDGE)
    rough = np.log(box_mean(erode(roughness(surface), edge), edge) + np.float32(0.005))
    given, usual = (
        np.clip(2 * (np.float32(np.log(max(metres, 1e-6))) - rough), -1, 1)
        for metres in (threshold, DEFAULT_ROUGHNESS)
    )
    return np.float32(_THRESHOLD_LOGIT) * (given - usual)


def _signed_log(values: np.ndarray) -> np.ndarray:
    return np.copysign(np.log(1 + np.abs(values)), values)


def _curvatures(heights: np.ndarray) -> np.ndarray:
    """Return the Laplacian, and the sum of the absolute second differences in four directions."""
    found = np.empty((2, *heights.shape), np.float32)
    _second_differences(np.pad(heights, 1, mode="edge"), *found)
    return found


class _GradientField:
    """Hold the Scharr gradients of an array, and derive measures of their orientation.

    ``steepness`` is the magnitude per metre divided by ``steepest``, and is 0 beside NaN. As a
    weight, the magnitude is clipped at 1.
    """

    def __init__(self, values: np.ndarray, grid: Grid, steepest: float) -> None:
        rim = np.pad(values.astype(np.float32, copy=False), 1, mode="edge")
        self._grid, planes = grid, [np.empty(values.shape, np.float32) for _ in range(4)]
        across, down = (np.float32(1 / (32 * steepest * side)) for side in grid.pixel_size)
        _gradients(rim, across, down, *planes)
        steepness, self._strength, self._cos, self._sin = planes  # of twice the direction
        self._known, self.steepness = steepness == steepness, np.fmax(steepness, 0)

    def squareness(self, metres: float, neutral: float) -> np.ndarray:
        """Return how well the gradients within ``metres`` keep to two perpendicular axes, 0 to 1.

        It is the length of their weighted mean after each angle is multiplied by four, which makes
        perpendicular directions coincide.
        """
        cos, sin, strength = self._cos, self._sin, self._strength
        radius = radii(self._grid, metres, 3)
        a = box_sum(strength * (cos * cos - sin * sin), radius)
        b = box_sum(strength * cos * sin, radius) * 2
        # A flat area has no directions, so a prior pulls its result towards ``neutral``.
        prior = _WEAK_GRADIENT * (2 * radius[0] + 1) * (2 * radius[1] + 1)
        return (np.sqrt(a * a + b * b) + neutral * prior) / (box_sum(strength, radius) + prior)

    def directions(self) -> np.ndarray:
        """Return (2, rows, columns) double-angle vectors: the local mean less a much wider mean."""
        parts = self._strength * self._cos, self._strength * self._sin
        return np.array([box_mean(part, (2, 2)) - box_mean(part, (20, 20)) for part in parts])

    def corner_strength(self, metres: float) -> np.ndarray:
        """Return the square root of the structure tensor's smaller eigenvalue.

        It is low on plain areas and straight edges, and high in foliage.
        """
        radius, energy = radii(self._grid, metres, 2), self._strength * self._strength
        a, b = box_sum(energy * self._cos, radius), box_sum(energy * self._sin, radius)
        rest = np.maximum(box_sum(energy, radius) - np.sqrt(a * a + b * b), 0)
        return np.sqrt(rest / (2 * box_sum(self._known, radius) + _EPSILON))


@kernel
def _gradients(
    rim: np.ndarray,
    across: np.float32,
    down: np.float32,
    steepness: np.ndarray,
    strength: np.ndarray,
    cos: np.ndarray,
    sin: np.ndarray,
) -> None:
    """Fill the gradient's magnitude, its clipped magnitude, and cos and sin of twice its angle.

    ``rim`` is the input, padded by one cell. ``across`` and ``down`` scale the two components.
    """
    zero, one, side, middle = np.float32(0), np.float32(1), np.float32(3), np.float32(10)
    for row in range(len(cos)):
        a, b, c = rim[row], rim[row + 1], rim[row + 2]
        for i in range(cos.shape[1]):
            x = (
                side * ((a[i + 2] - a[i]) + (c[i + 2] - c[i])) + middle * (b[i + 2] - b[i])
            ) * across
            y = (
                side * ((c[i] - a[i]) + (c[i + 2] - a[i + 2])) + middle * (c[i + 1] - a[i + 1])
            ) * down
            square = x * x + y * y
            length, share = np.sqrt(square), one / (square + _EPSILON)
            steepness[row, i] = length
            strength[row, i] = min(length, one) if square > 0 else zero
            cos[row, i] = (x * x - y * y) * share if square > 0 else zero
            sin[row, i] = (x + x) * y * share if square > 0 else zero


@kernel
def _second_differences(rim: np.ndarray, sums: np.ndarray, sizes: np.ndarray) -> None:
    for row in range(len(sums)):
        a, b, c = rim[row], rim[row + 1], rim[row + 2]
        for i in range(sums.shape[1]):
            twice = b[i + 1] + b[i + 1]
            across, down = b[i] + b[i + 2] - twice, a[i + 1] + c[i + 1] - twice
            slanting = abs(a[i] + c[i + 2] - twice) + abs(a[i + 2] + c[i] - twice)
            sums[row, i], sizes[row, i] = across + down, abs(across) + abs(down) + slanting
