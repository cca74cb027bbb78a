"""What the network is shown of the heights and the image, for each cell of about half a metre."""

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

DEFAULT_ROUGHNESS = 0.2  # metres: where trees usually begin
HEIGHT_FEATURES, IMAGE_FEATURES = 14, 13  # the numbers of cues
_THRESHOLD_LOGIT = 6.0  # of a limit that the user sets, in logarithms of odds
_ROOF_EDGE = 1.0  # metres: a roof's rim is rough, so each cell takes the best value this near
_MAX_GREENNESS_SCORE = 1.6  # more votes than greenness alone can cast
_MAX_HEIGHT = 30.0  # metres: greater heights say no more
_NOISE_FLOOR = 0.25  # of the way from the darkest pixels to the median one
_MAX_ROOF_SLOPE = 1.0  # gradients are cut here, so that a wall counts no more than a roof's pitch
_MAX_WALL_SLOPE = 2.0  # the same where only walls are to count
_MAX_EDGE_SLOPE = 0.15  # and for the logarithm of brightness, per metre
_WEAK_GRADIENT = 0.05  # a gradient, as a share of those two
_EPSILON = np.float32(1e-12)


class BrightnessScale(NamedTuple):
    """Brightness is compared by ratios: without haze, and with a floor to keep noise down."""

    black: float
    span: float  # from there to the median

    @classmethod
    def of(cls, brightness: np.ndarray) -> BrightnessScale:
        black, middle = np.percentile(brightness, [0.5, 50]).tolist()
        return cls(black, max(middle - black, float(brightness.std()) / 2) or 1.0)

    def light(self, brightness: np.ndarray) -> np.ndarray:
        """A logarithm that is 0 at the median."""
        share = np.maximum(brightness - np.float32(self.black), 0) * np.float32(1 / self.span)
        return np.log((share + np.float32(_NOISE_FLOOR)) * np.float32(1 / (1 + _NOISE_FLOOR)))


def height_features(surface: Surface) -> list[np.ndarray]:
    """``HEIGHT_FEATURES`` arrays, all 0 where the heights are not known."""
    above, raised, level, grid = surface.heights, surface.raised, surface.level, surface.grid
    slopes = _GradientField(level, grid, _MAX_ROOF_SLOPE)
    walls = _GradientField(box_mean(level, radii(grid, 1.0)), grid, _MAX_WALL_SLOPE)
    rough = np.log(np.minimum(_curvatures(level)[1], 40) + 0.1) / 2
    square = slopes.squareness(3.5, 0.3) * 4 - 1.3
    square_walls = walls.squareness(4.0, 0.3) * 4 - 1.5
    # A heap or a hilltop is as smooth as a roof, but its rim runs out into the ground.
    rim = raised & dilate(~raised, (1, 1))
    drop = np.minimum(above - erode(above, radii(grid, 1.5)), 3) - 2
    layers = [erode(rough, radii(grid, _ROOF_EDGE)), square, square_walls, rim, rim * drop]
    *along, rims, drops = map(surface.mean, layers)
    cues = [
        np.full(above.shape, np.clip(2 * grid.resolution, 0.7, 3) ** 0.5, np.float32),
        np.log(np.minimum(above, _MAX_HEIGHT) + 1) - 1.3,
        _signed_log(_curvatures(above)[0] * 5) / 2,
        np.log(slopes.steepness + 0.1) / 1.5,
        rough,
        2.5 * (above + 0.5) / (dilate(above, radii(grid, 2.5)) + 0.5) - 1.7,
        square,
        square_walls,
        walls.squareness(10.0, 0.3) * 4 - 1.3,
        2 * along[0] + raised,
        1.5 * along[1],
        1.5 * along[2],
        drops / (rims + np.float32(0.003)),
        np.log(surface.size * np.float32(grid.resolution**4) + 1) / 2.5 - 1.5 * raised,
    ]
    return cues if surface.known.all() else [cue * surface.known for cue in cues]


def image_features(
    values: np.ndarray,
    surface: Surface,
    roles: BandRoles,
    tone: BrightnessScale,
    scales: Mapping[str, FeatureScale],
) -> np.ndarray:
    """(``IMAGE_FEATURES``, rows, columns) from (rows, bands, columns), 0 where those are NaN."""
    brightness, grid = values.mean(axis=1), surface.grid
    light, cues = tone.light(brightness), np.zeros((IMAGE_FEATURES, *brightness.shape), np.float32)
    blurred = box_mean(light, (1, 1))
    fine, wide = (
        _GradientField(light, grid, _MAX_EDGE_SLOPE),
        _GradientField(blurred, grid, 2 * _MAX_EDGE_SLOPE),
    )
    cues[0], cues[1] = 0.5, 1.3 * np.minimum(light, 2)
    cues[2] = np.log(fine.steepness + 0.15) / 1.3
    sharp = vegetation_indices(values, roles)
    for name, cue in smoothed_indices(values, roles).items():
        votes = cues[3 if name == "ndvi" else 4] = scales[name].score(cue)
        cues[9] += scales[name].score(sharp[name]) - votes
    if roles.red and (roles.blue or roles.green):
        red, other = (np.fmax(values[:, n - 1], 0) for n in (roles.red, roles.blue or roles.green))
        warmth = (red - other) / (red + other + _EPSILON)
        # Only its changes: the colour balance of an image is anyone's guess.
        cues[5] = _signed_log((warmth - box_mean(warmth, (4, 4))) * 20) / 1.5
    cues[6], cues[7] = fine.squareness(3.5, 0.2) * 5 - 1, wide.squareness(5.0, 0.2) * 5 - 1.2
    cues[8] = 1.5 * np.log(erode(fine.least(1.0), radii(grid, _ROOF_EDGE)) + 0.05) + 1.5
    np.copyto(cues, 0, where=np.isnan(brightness))
    if sharp:
        cues[10] = surface.mean(cues[3] + cues[4])
    cues[11], cues[12] = surface.mean(cues[6] + cues[7]), surface.mean(cues[8])
    return cues


def texture_features(of_image: np.ndarray, surface: Surface) -> np.ndarray:
    """(6, rows, columns): means along the surface that tell leaves from tiles, even in grey."""
    light, edges = of_image[1:3]
    return np.array([*of_image[-3:], *map(surface.mean, (edges, light, np.abs(light)))])


def vegetation_veto(of_image: np.ndarray) -> np.ndarray:
    """Above 0 where NDVI and greenness both call nearly all of a surface a plant, and up to 1."""
    return np.clip(-of_image[-3] - np.float32(_MAX_GREENNESS_SCORE), 0, 1)


def vegetation_indices(values: np.ndarray, roles: BandRoles) -> dict[str, np.ndarray]:
    """``ndvi`` and ``greenness``, as far as the bands allow. ``roles`` count in ``values``."""
    red, green, blue, nir = (np.maximum(values[:, band - 1], 0) for band in roles)
    cues = {}
    if roles.nir and any(roles[:3]):
        visible = red if roles.red else green if roles.green else blue
        cues["ndvi"] = (nir - visible) / (nir + visible + _EPSILON)
    if all(roles[:3]):
        cues["greenness"] = (2 * green - red - blue) / (red + green + blue + _EPSILON)
    return cues


def smoothed_indices(values: np.ndarray, roles: BandRoles) -> dict[str, np.ndarray]:
    """``vegetation_indices`` of 3 × 3 cells: the ratios of single dark pixels are mostly noise."""
    used = sorted(set(roles) - {0})
    if len(used) < 2:
        return {}
    sums = np.stack([box_sum(np.fmax(values[:, band - 1], 0), (1, 1)) for band in used], axis=1)
    sums += 0 * values[:, :1]  # what is missing stays so
    return vegetation_indices(sums, BandRoles(*(band and used.index(band) + 1 for band in roles)))


def roughness(surface: Surface) -> np.ndarray:
    """Metres by which a cell's neighbourhood leaves its plane."""
    return box_mean(_curvatures(surface.level)[1] / 4, (1, 1))


def wall_sharpness(surface: Surface) -> np.ndarray:
    """The share of the relief nearby that is climbed within a metre or so: near 1 at true walls."""
    above, grid = surface.heights, surface.grid
    step, reach = radii(grid, 0.5), radii(grid, 2.5, 2)
    steps = dilate(dilate(above, step) - erode(above, step), radii(grid, 2.0))
    return (steps + 0.1) / (dilate(above, reach) - erode(above, reach) + 0.1)


def edge_products(values: np.ndarray, surface: Surface, tone: BrightnessScale) -> np.ndarray:
    """(3, rows, columns), whose sums give the correlation of the image's edges with the walls.

    They are the products of their directions: image by walls, and each by itself.
    """
    light, walls = (
        _GradientField(box_mean(layer, (1, 1)), surface.grid, steepest).directions()
        for layer, steepest in (
            (tone.light(values.mean(axis=1)), 2 * _MAX_EDGE_SLOPE),
            (surface.level, _MAX_WALL_SLOPE),
        )
    )
    return np.array([(a * b).sum(axis=0) for a, b in ((light, walls), (light,) * 2, (walls,) * 2)])


def roughness_bias(surface: Surface, limit: float) -> np.ndarray:
    """What is added to the logarithm of the odds if the roughest roof has ``limit`` metres.

    Only what lies between this and the usual limit changes sides. Scaling the cues would not do:
    the weights judge roughness against the surroundings, and know no other scale.
    """
    edge = radii(surface.grid, _ROOF_EDGE)
    rough = np.log(box_mean(erode(roughness(surface), edge), edge) + np.float32(0.005))
    given, usual = (
        np.clip(2 * (np.float32(np.log(max(metres, 1e-6))) - rough), -1, 1)
        for metres in (limit, DEFAULT_ROUGHNESS)
    )
    return np.float32(_THRESHOLD_LOGIT) * (given - usual)


def _signed_log(values: np.ndarray) -> np.ndarray:
    return np.copysign(np.log(1 + np.abs(values)), values)


def _curvatures(heights: np.ndarray) -> np.ndarray:
    """Of the second differences: the sum along both axes, and of the sizes in four directions."""
    found = np.empty((2, *heights.shape), np.float32)
    _second_differences(np.pad(heights, 1, mode="edge"), *found)
    return found


class _GradientField:
    """Scharr gradients per metre, in units of the ``steepest``; 0 beside NaN."""

    def __init__(self, values: np.ndarray, grid: Grid, steepest: float) -> None:
        rim = np.pad(values.astype(np.float32, copy=False), 1, mode="edge")
        self._grid, planes = grid, [np.empty(values.shape, np.float32) for _ in range(4)]
        across, down = (np.float32(1 / (32 * steepest * side)) for side in grid.pixel_size)
        _gradients(rim, across, down, *planes)
        steepness, self._strength, self._cos, self._sin = planes  # of twice the direction
        self._known, self.steepness = steepness == steepness, np.fmax(steepness, 0)

    def squareness(self, metres: float, neutral: float) -> np.ndarray:
        """Directions a right angle apart agree once the angle is taken four times."""
        cos, sin, strength = self._cos, self._sin, self._strength
        reach = radii(self._grid, metres, 3)
        a = box_sum(strength * (cos * cos - sin * sin), reach)
        b = box_sum(strength * cos * sin, reach) * 2
        # Where all is flat there are no directions, and the result is to say nothing.
        doubt = _WEAK_GRADIENT * (2 * reach[0] + 1) * (2 * reach[1] + 1)
        return (np.sqrt(a * a + b * b) + neutral * doubt) / (box_sum(strength, reach) + doubt)

    def directions(self) -> np.ndarray:
        """(2, rows, columns): those nearby, less those of the whole quarter."""
        parts = self._strength * self._cos, self._strength * self._sin
        return np.array([box_mean(part, (2, 2)) - box_mean(part, (20, 20)) for part in parts])

    def least(self, metres: float) -> np.ndarray:
        """The root of the structure tensor's smaller eigenvalue."""
        reach, energy = radii(self._grid, metres, 2), self._strength * self._strength
        a, b = box_sum(energy * self._cos, reach), box_sum(energy * self._sin, reach)
        rest = np.maximum(box_sum(energy, reach) - np.sqrt(a * a + b * b), 0)
        return np.sqrt(rest / (2 * box_sum(self._known, reach) + _EPSILON))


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
