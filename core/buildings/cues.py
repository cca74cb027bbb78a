"""Measures that tell roofs from trees, each for every pixel."""

from __future__ import annotations

import numpy as np

from ..raster.grid import Grid
from ..runtime import Store
from ..terrain.filters import Radii, box_sum, lowest, radii
from ..terrain.pyramid import block_mean, coarser_grid, finer
from .roles import Roles
from .votes import RULES

CELL = 0.499  # metres: shape and texture are measured on cells of about this size
_STRAIGHT_REACH = 3.5  # metres
_TEXTURE_REACH = 1.0
_ROOF_EDGE = 1.0  # a roof's rim is rough, so each cell takes the best value this near
_STEEPEST = 1.0  # gradients are cut here, so that a wall counts no more than a roof's pitch
_SHARPEST = 0.15  # the same for the logarithm of brightness, per metre
_FAINT = 0.05  # a gradient, as a share of those two
_TINY = np.float32(1e-12)


def surface_cues(heights: np.ndarray, grid: Grid, cell: float) -> dict[str, np.ndarray]:
    """``roughness``: the logarithm of the metres by which a cell is off its neighbours' plane.

    ``walls``: how far slopes keep to two directions at right angles, 0 to 1.
    """
    factors = radii(grid, max(cell, CELL))
    heights, grid, shape = block_mean(heights, factors), coarser_grid(grid, factors), heights.shape
    rim = np.pad(heights, 1, mode="reflect", reflect_type="odd")
    twice = 2 * heights
    bends = np.abs(rim[1:-1, :-2] + rim[1:-1, 2:] - twice)
    bends += np.abs(rim[:-2, 1:-1] + rim[2:, 1:-1] - twice)
    bends += np.abs(rim[:-2, :-2] + rim[2:, 2:] - twice)
    bends += np.abs(rim[:-2, 2:] + rim[2:, :-2] - twice)
    # A mean over 3 × 3 cells, which is NaN unless all were measured.
    bends = box_sum(np.pad(bends, 1, mode="edge"), (1, 1))[1:-1, 1:-1] / 36
    cues = {
        "roughness": np.log(lowest(bends, radii(grid, _ROOF_EDGE)) + np.float32(0.01)),
        "walls": _Slopes(heights, grid, _STEEPEST).squareness(
            radii(grid, _STRAIGHT_REACH, 3), RULES["walls"].usual
        ),
    }
    return {name: _spread(values, factors, shape) for name, values in cues.items()}


def texture_cues(brightness: np.ndarray, grid: Grid) -> dict[str, np.ndarray]:
    """``lines``: as ``walls``, for edges in the image.

    ``clutter``: the logarithm of the contrast that is left along the calmest direction.
    """
    factors = radii(grid, CELL)
    logarithm, grid = block_mean(np.log(brightness), factors), coarser_grid(grid, factors)
    slopes = _Slopes(logarithm, grid, _SHARPEST)
    least = lowest(slopes.least(radii(grid, _TEXTURE_REACH, 2)), radii(grid, _ROOF_EDGE))
    cues = {
        "lines": slopes.squareness(radii(grid, _STRAIGHT_REACH, 3), RULES["lines"].usual),
        "clutter": np.log(least + np.float32(0.02)),
    }
    return {name: _spread(values, factors, brightness.shape) for name, values in cues.items()}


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
        self._strength = np.minimum(np.sqrt(square), 1)
        square += _TINY
        self._cos, self._sin = (x * x - y * y) / square, 2 * x * y / square

    def squareness(self, reach: Radii, neutral: float) -> np.ndarray:
        """Directions a right angle apart agree once the angle is taken four times."""
        cos, sin, strength = self._cos, self._sin, self._strength
        a = box_sum(strength * (cos * cos - sin * sin), reach)
        b = box_sum(strength * 2 * cos * sin, reach)
        # Where all is flat there are no directions, and the result is to say nothing.
        doubt = _FAINT * (2 * reach[0] + 1) * (2 * reach[1] + 1)
        return (np.sqrt(a * a + b * b) + neutral * doubt) / (box_sum(strength, reach) + doubt)

    def least(self, reach: Radii) -> np.ndarray:
        """The root of the structure tensor's smaller eigenvalue."""
        energy = self._strength * self._strength
        a, b = box_sum(energy * self._cos, reach), box_sum(energy * self._sin, reach)
        rest = np.maximum(box_sum(energy, reach) - np.sqrt(a * a + b * b), 0)
        with np.errstate(invalid="ignore"):
            return np.sqrt(rest / (2 * box_sum(self._known, reach)))


def _spread(values: np.ndarray, factors: Radii, shape: tuple[int, ...]) -> np.ndarray:
    return finer(Store(values), factors, (0, shape[0]), (0, shape[1]))
