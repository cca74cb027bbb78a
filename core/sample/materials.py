"""This module lists the surface materials of the synthetic sample town.

Each has a land-cover class, a reflectance in the eight bands of the simulated satellite, and a
texture. The numbers are meant to look plausible, and are not measurements.
"""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple

# The bands of WorldView-2, in its order, and the indices of the true-colour bands.
BAND_NAMES = ("Coastal", "Blue", "Green", "Yellow", "Red", "Red Edge", "NIR1", "NIR2")
RED, GREEN, BLUE = 4, 2, 1


class Cover(IntEnum):
    """The classes of the scene's land-cover map, with their pixel values."""

    BUILDING = 1
    ROAD = 2
    TREE = 3
    GRASS = 4
    CROP = 5
    SOIL = 6
    WATER = 7


COVER_COLOURS = {
    Cover.BUILDING: (200, 70, 55),
    Cover.ROAD: (125, 125, 130),
    Cover.TREE: (35, 105, 55),
    Cover.GRASS: (160, 205, 115),
    Cover.CROP: (235, 215, 110),
    Cover.SOIL: (170, 130, 90),
    Cover.WATER: (70, 135, 200),
}


class Material(NamedTuple):
    """A surface material.

    - ``cover``: its land-cover class.
    - ``reflectance``: in per cent, for each band.
    - ``grain``: the relative variation of brightness from pixel to pixel.
    - ``mottle``: the relative variation of brightness over several metres.
    """

    cover: Cover
    reflectance: tuple[float, ...]
    grain: float
    mottle: float


GRASS = Material(Cover.GRASS, (5, 5.5, 11, 9.5, 7.5, 24, 40, 42), 0.10, 0.22)
MEADOW = Material(Cover.GRASS, (6, 7, 12.5, 12, 11, 23, 34, 36), 0.12, 0.25)
LEAVES = Material(Cover.TREE, (3, 3.4, 8, 6.2, 4.4, 21, 42, 44), 0.34, 0.15)
NEEDLES = Material(Cover.TREE, (2.8, 3.2, 5.8, 4.6, 3.4, 14, 27, 28), 0.34, 0.15)
MAIZE = Material(Cover.CROP, (4, 4.5, 10, 7.5, 5.5, 26, 50, 52), 0.10, 0.14)
WHEAT = Material(Cover.CROP, (9, 11, 19, 22, 23, 30, 36, 38), 0.07, 0.12)
SOIL = Material(Cover.SOIL, (7, 8.5, 12, 14.5, 16, 18.5, 21, 23), 0.09, 0.20)
WATER = Material(Cover.WATER, (6.5, 7, 6.5, 4.5, 3.2, 2.2, 1.2, 0.8), 0.03, 0.12)
ASPHALT = Material(Cover.ROAD, (10, 10.5, 11, 11.3, 11.5, 12, 12.5, 13), 0.05, 0.10)
PAVING = Material(Cover.ROAD, (17, 18.5, 20.5, 21.5, 22, 23, 24, 24.5), 0.07, 0.10)
GRAVEL = Material(Cover.ROAD, (15, 17, 22, 24.5, 26, 28, 30, 31), 0.10, 0.14)
TILES = Material(Cover.BUILDING, (6, 6.5, 10, 17, 23, 26, 28, 30), 0.09, 0.12)
SLATE = Material(Cover.BUILDING, (8.5, 8.5, 8.3, 8.2, 8.2, 8.5, 9, 9), 0.08, 0.10)
BITUMEN = Material(Cover.BUILDING, (13, 13.5, 14.5, 15, 15, 15.5, 16, 16), 0.06, 0.16)
METAL = Material(Cover.BUILDING, (29, 31, 32, 31.5, 31, 30, 29, 30), 0.02, 0.06)

MATERIALS = (
    *(GRASS, MEADOW, LEAVES, NEEDLES, MAIZE, WHEAT, SOIL, WATER),
    *(ASPHALT, PAVING, GRAVEL, TILES, SLATE, BITUMEN, METAL),
)
