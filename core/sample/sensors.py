"""This module simulates the satellite image and the stereo surface model of the sample town.

Its input is a ``Canvas``, which holds the true material and height of each pixel. The constants
were chosen to look plausible, and do not model a particular sensor. Arrays go only through
arithmetic and square roots, which give the same bits on every computer.
"""

from __future__ import annotations

import numpy as np

from .canvas import PIXEL, Canvas
from .materials import MATERIALS, Cover

# Pixels around a strip that the longest shadow and the blurs need.
MARGIN = 40
# The unit vector towards the sun, which is in the south-south-east and 50° high.
_SUN_EAST, _SUN_NORTH, _SUN_UP = 0.288, -0.575, 0.766
# For each band, the fraction of light that is diffuse. It is mostly blue, so shadows are too.
_SKYLIGHT = (0.40, 0.36, 0.29, 0.25, 0.23, 0.19, 0.16, 0.15)
_HAZE = (150, 110, 70, 50, 40, 30, 20, 15)  # added to each band, in reflectance × 10,000
_SENSOR_NOISE = 24.0  # standard deviation, in reflectance × 10,000


def shadows(canvas: Canvas) -> np.ndarray:
    """Return a boolean raster of the cast shadows: where the surface hides the sun from a pixel."""
    surface = canvas.surface.astype(np.float32)
    rows, columns = surface.shape
    horizon = surface.copy()
    for down in range(1, MARGIN - 4):
        right = round(down * _SUN_EAST / -_SUN_NORTH)
        climb = np.float32(down * PIXEL * _SUN_UP / -_SUN_NORTH)
        seen = horizon[: rows - down, : columns - right]
        np.maximum(seen, surface[down:, right:] - climb, out=seen)
    return horizon > surface + np.float32(0.2)


def render_image(canvas: Canvas, shadow: np.ndarray, random: np.random.RandomState) -> np.ndarray:
    """Return the satellite image: reflectance × 10,000 as uint16 (rows, bands, columns).

    Each material's reflectance is textured, lit by sun and sky, blurred, and given haze and noise.
    """
    material = canvas.material
    grain = np.array([kind.grain for kind in MATERIALS], np.float32)[material]
    mottle = np.array([kind.mottle for kind in MATERIALS], np.float32)[material]
    patchy = 0.6 * canvas.noise(11, 3) + 0.4 * canvas.noise(3.1, 4)
    brightness = canvas.tint * (1 + grain * canvas.noise(0.6, 5) + mottle * patchy)
    # Colour varies too: drier plants are redder, and darker in the infrared.
    dryness = mottle * canvas.noise(17, 6)
    sunlight = _sunlight(canvas.surface) * ~shadow
    image = np.empty((len(material), len(_HAZE), material.shape[1]), np.uint16)
    for band, redder in enumerate((0.1, 0.1, 0.1, 0.5, 0.7, 0.0, -0.4, -0.4)):
        albedos = np.array([100 * kind.reflectance[band] for kind in MATERIALS], np.float32)
        light = _SKYLIGHT[band] + (1 - _SKYLIGHT[band]) * sunlight
        radiance = _blur(albedos[material] * brightness * (1 + redder * dryness) * light, 0.11)
        noise = _SENSOR_NOISE * random.standard_normal(material.shape)
        image[:, band] = (radiance + _HAZE[band] + noise).clip(1, 65535)
    return image


def surface_model(canvas: Canvas, cover: np.ndarray, shadow: np.ndarray) -> np.ndarray:
    """Return float32 heights in metres as stereo matching would give them: blurred and noisy.

    Voids are NaN. They are most frequent on water, frequent in shadow, and rare elsewhere.
    """
    heights = _blur(_blur(canvas.surface, 0.25), 0.25)
    heights += 0.08 * canvas.noise(0.7, 7) + 0.1 * canvas.noise(4, 8)
    difficulty = 0.75 * canvas.noise(6, 9) + 0.25 * canvas.noise(1.5, 10)
    void = difficulty > np.where(cover == Cover.WATER, -0.3, np.where(shadow, 0.3, 0.72))
    return np.where(void, np.nan, heights).astype(np.float32)


def _sunlight(surface: np.ndarray) -> np.ndarray:
    """Return the direct light on each pixel by Lambert's law, relative to level ground."""
    east, north = _slope(surface), -_slope(surface.T).T
    facing = _SUN_UP - east * _SUN_EAST - north * _SUN_NORTH
    light = facing / (_SUN_UP * np.sqrt(1 + east * east + north * north))
    return light.clip(0).astype(np.float32)


def _slope(surface: np.ndarray) -> np.ndarray:
    """Return the slope along each row: the gentler of the two sides, so that walls tilt no roof."""
    steps = np.pad(np.diff(surface) / PIXEL, ((0, 0), (1, 1)))
    before, after = steps[:, :-1], steps[:, 1:]
    return np.where(np.abs(before) < np.abs(after), before, after)


def _blur(values: np.ndarray, side: float) -> np.ndarray:
    """Blur with the kernel (side, 1 - 2 side, side) along both axes.

    The array's edges wrap around, which affects only the margin of the canvas.
    """
    for axis in (0, 1):
        neighbours = np.roll(values, 1, axis) + np.roll(values, -1, axis)
        values = (1 - 2 * side) * values + side * neighbours
    return values
