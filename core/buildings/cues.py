"""Measures that tell roofs from trees, rocks and lorries, for each cell of about half a metre."""

from __future__ import annotations

import numpy as np

from ..raster.grid import Grid
from ..terrain.filters import Radii, box_mean, box_sum, highest, lowest, radii
from .roles import Roles
from .spreading import spread

LOWEST = 2.0  # metres: what is lower is not weighed
ROUGHNESS = 0.2  # metres: where trees usually begin
_LIMIT_SAY = 4.0  # of a limit that the user sets, in logarithms of odds
_TALL = 12.0  # metres: greater heights say no more
_STRAIGHT_REACH = 3.5  # metres
_TEXTURE_REACH = 1.0
_ROOF_EDGE = 1.0  # a roof's rim is rough, so each cell takes the best value this near
_STEEPEST = 1.0  # gradients are cut here, so that a wall counts no more than a roof's pitch
_WALL = 2.0  # the same where only walls are to count
_SHARPEST = 0.15  # and for the logarithm of brightness, per metre
_FAINT = 0.05  # a gradient, as a share of those two
_TINY = np.float32(1e-12)


def level_cues(above: np.ndarray, grid: Grid) -> dict[str, np.ndarray]:
    """How high a cell stands, by itself and among its neighbours. ``above`` has no NaN."""
    own = np.maximum(above, np.float32(0.5))
    near, far = radii(grid, 1.0), radii(grid, 2.5)
    return {
        "height": np.log(np.minimum(own, _TALL) / 5),
        "top_near": own / highest(own, near) - 1,
        "top_far": own / highest(own, far) - 1,
        "foot": lowest(own, near) / own - 1,
    }


def without_pits(heights: np.ndarray) -> np.ndarray:
    """Raised to about the median of 3 × 3 cells: a laser passes through skylights and gaps."""
    middle = np.pad(heights, 1, mode="edge")
    for _ in range(2):
        a, b, c = middle[:-2], middle[1:-1], middle[2:]
        middle = np.maximum(np.minimum(a, b), np.minimum(np.maximum(a, b), c)).T
    return np.maximum(heights, middle)


def sharpness(above: np.ndarray, grid: Grid) -> np.ndarray:
    """The share of the relief nearby that is climbed within a metre or so: near 1 at true walls."""
    step, reach = radii(grid, 0.5), radii(grid, 2.5, 2)
    steps = highest(highest(above, step) - lowest(above, step), radii(grid, 2.0))
    return (steps + 0.1) / (highest(above, reach) - lowest(above, reach) + 0.1)


def leniency(above: np.ndarray, grid: Grid, limit: float) -> np.ndarray:
    """What is added to the logarithm of the odds if the roughest roof has ``limit`` metres.

    Only what lies between this and the usual limit changes sides. Scaling the cues would not do:
    the weights judge roughness against the surroundings, and know no other scale.
    """
    rough = local_mean(sum(_bends(without_pits(above), 1)) / 4, (1, 1))
    edge = radii(grid, _ROOF_EDGE)
    rough = np.log(local_mean(lowest(rough, edge), edge) + np.float32(0.005))
    given, usual = (
        np.clip(2 * (np.float32(np.log(max(metres, 1e-6))) - rough), -1, 1)
        for metres in (limit, ROUGHNESS)
    )
    return np.float32(_LIMIT_SAY) * (given - usual)


def shape_cues(above: np.ndarray, grid: Grid) -> dict[str, np.ndarray]:
    """All that the heights say."""
    pitted, above = above, without_pits(above)
    raised, edge = above >= LOWEST, radii(grid, _ROOF_EDGE)

    def logarithm(metres: np.ndarray) -> np.ndarray:
        return np.log(np.minimum(metres + np.float32(0.02), 3) / ROUGHNESS)

    fine, wide = _bends(above, 1), _bends(above, 3)
    rough = logarithm(local_mean(sum(fine) / 4, (1, 1)))
    cues = {
        "rough": rough,
        "rough_near": lowest(rough, edge),
        "bent": logarithm(sum(fine) / 4),
        "bent_least": logarithm(local_mean(np.minimum.reduce(fine), (1, 1))),
        "domed": lowest(logarithm(local_mean(sum(wide) / 12, (1, 1))), radii(grid, 1.5)),
        "domed_least": logarithm(local_mean(np.minimum.reduce(wide) / 3, (1, 1))),
    }
    slopes = _Slopes(above, grid, _STEEPEST)
    cues["square"] = slopes.squareness(radii(grid, _STRAIGHT_REACH, 3), 0.3) * 3 - 1
    cues["square_far"] = slopes.squareness(radii(grid, 8.0, 3), 0.3) * 3 - 1
    walls = _Slopes(local_mean(above, edge), grid, _WALL)
    cues["square_walls"] = walls.squareness(radii(grid, 4.0, 3), 0.3) * 3 - 1
    cues["square_walls_far"] = walls.squareness(radii(grid, 10.0, 3), 0.3) * 3 - 1
    cues["pits"] = local_mean(np.minimum(above - pitted, 1), radii(grid, 2.0)) * 5
    cues["steep"] = local_mean(slopes.strength, edge) * 2 - 1

    # A heap or a hilltop is as smooth as a roof, but its rim runs out into the ground.
    rim = raised & highest(~raised, (1, 1))
    drop = np.minimum(above - lowest(above, radii(grid, 1.5)), 3) - 2
    along = ["rough_near", "domed", "domed_least", "square", "square_walls"]
    layers = [*(cues[name] for name in along), cues["bent"] < -0.5, rim, rim * drop]
    (*means, plane, rims, drops), size = spread(layers, above, raised, grid.pixel_size)
    cues.update({f"{name}_along": mean for name, mean in zip(along, means)})
    planes = np.log(np.minimum(sum(fine), 4) + np.float32(0.05)) * raised
    cues["rough_around"] = local_mean(planes, radii(grid, 5.0)) / (
        local_mean(raised, radii(grid, 5.0)) + np.float32(0.01)
    )
    cues["plane_along"] = plane * 2 - 1
    cues["walled"] = drops / (rims + np.float32(0.003))
    cues["size"] = np.log(size * np.float32(grid.resolution**4) + np.float32(0.1)) / 4 - 1
    cues["noise"] = lowest(rough, radii(grid, 10.0)) + 2
    cues["sharp"] = local_mean(sharpness(above, grid), radii(grid, 4.0)) * 4 - 3
    own = np.maximum(above, np.float32(0.5))
    for name, metres in (("wider_than_wall", 0.9), ("wider_than_lorry", 1.6)):
        reach = radii(grid, metres)
        cues[name] = np.minimum(highest(lowest(own, reach), radii(grid, metres + 0.5)) / own, 1) - 1
    return {**cues, **level_cues(above, grid)}


def _bends(heights: np.ndarray, step: int) -> list[np.ndarray]:
    """The second differences in four directions, without their sign."""
    rim, twice = np.pad(heights, step, mode="edge"), 2 * heights
    before, here, after = slice(-2 * step), slice(step, -step), slice(2 * step, None)
    return [
        np.abs(rim[here, before] + rim[here, after] - twice),
        np.abs(rim[before, here] + rim[after, here] - twice),
        np.abs(rim[before, before] + rim[after, after] - twice),
        np.abs(rim[before, after] + rim[after, before] - twice),
    ]


def local_mean(values: np.ndarray, reach: Radii) -> np.ndarray:
    """As ``box_mean``, but quicker, for values without NaN."""
    rows, columns = (
        box_sum(np.ones((length, 1), np.float32), (radius, 0))
        for length, radius in zip(values.shape, reach)
    )
    return box_sum(values, reach) / (rows * columns.T)


def texture_cues(brightness: np.ndarray, grid: Grid) -> dict[str, np.ndarray]:
    """``lines``: how far edges keep to two directions at right angles, 0 to 1.

    ``clutter``: the logarithm of the contrast that is left along the calmest direction.
    """
    slopes = _Slopes(np.log(brightness), grid, _SHARPEST)
    least = lowest(slopes.least(radii(grid, _TEXTURE_REACH, 2)), radii(grid, _ROOF_EDGE))
    blurred = _Slopes(box_mean(np.log(brightness), (1, 1)), grid, 2 * _SHARPEST)
    return {
        "lines_wide": blurred.squareness(radii(grid, 5.0, 3), 0.2),
        "brightness": np.log(brightness),
        "lines": slopes.squareness(radii(grid, _STRAIGHT_REACH, 3), 0.2),
        "clutter": np.log(least + np.float32(0.02)),
    }


def colour_cues(values: np.ndarray, roles: Roles) -> dict[str, np.ndarray]:
    """``ndvi`` and ``greenness``, as far as the bands allow. ``roles`` count in ``values``."""
    red, green, blue, nir = (np.maximum(values[:, band - 1], 0) for band in roles)
    cues = {}
    if roles.nir and any(roles[:3]):
        visible = red if roles.red else green if roles.green else blue
        cues["ndvi"] = (nir - visible) / (nir + visible + _TINY)
    if all(roles[:3]):
        cues["greenness"] = (2 * green - red - blue) / (red + green + blue + _TINY)
    return cues


class _Slopes:
    """Scharr gradients per metre, as a strength up to 1 and the double angle of their direction."""

    def __init__(self, values: np.ndarray, grid: Grid, steepest: float) -> None:
        rim = np.pad(values, 1, mode="edge")
        across, down = rim[:, 2:] - rim[:, :-2], rim[2:] - rim[:-2]
        width, height = (32 * steepest * side for side in grid.pixel_size)
        x = (3 * (across[:-2] + across[2:]) + 10 * across[1:-1]) * np.float32(1 / width)
        y = (3 * (down[:, :-2] + down[:, 2:]) + 10 * down[:, 1:-1]) * np.float32(1 / height)
        square = x * x + y * y
        self._known = square == square
        x, y, square = (np.where(self._known, part, 0) for part in (x, y, square))
        self.strength = np.minimum(np.sqrt(square), 1)
        square += _TINY
        self._cos, self._sin = (x * x - y * y) / square, 2 * x * y / square

    def squareness(self, reach: Radii, neutral: float) -> np.ndarray:
        """Directions a right angle apart agree once the angle is taken four times."""
        cos, sin, strength = self._cos, self._sin, self.strength
        a = box_sum(strength * (cos * cos - sin * sin), reach)
        b = box_sum(strength * 2 * cos * sin, reach)
        # Where all is flat there are no directions, and the result is to say nothing.
        doubt = _FAINT * (2 * reach[0] + 1) * (2 * reach[1] + 1)
        return (np.sqrt(a * a + b * b) + neutral * doubt) / (box_sum(strength, reach) + doubt)

    def least(self, reach: Radii) -> np.ndarray:
        """The root of the structure tensor's smaller eigenvalue."""
        energy = self.strength * self.strength
        a, b = box_sum(energy * self._cos, reach), box_sum(energy * self._sin, reach)
        rest = np.maximum(box_sum(energy, reach) - np.sqrt(a * a + b * b), 0)
        with np.errstate(invalid="ignore"):
            return np.sqrt(rest / (2 * box_sum(self._known, reach)))
