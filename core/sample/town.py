"""This module lays out the synthetic sample town as random vector shapes.

A rotated grid of streets divides the scene into city blocks. Each block gets a land use, such as
houses, a park, fields or a river, which adds its ground patches, buildings and trees to the plan.
All lengths are in metres, and were chosen to look plausible. The order in which random numbers are
drawn determines the scene, so changing it changes the sample data.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from typing import Callable, NamedTuple, TypeVar

import numpy as np

from ..runtime import Job
from . import materials as m
from .shapes import GroundPatch, LocalAxes, TownBuilding, TownPlan, TreeCrown, Wing

Option = TypeVar("Option")

_BLOCK_METRES = (62.0, 80.0)  # the range of a block's sides
# Town and country alternate with this period, in blocks, so that large scenes keep the mix.
_PERIOD = 8
_RIVER_COLUMN = 2  # the column of blocks that is a river, in each period
_VERGE = 6.0  # metres along a block's edge that are left for the street


class _CityBlock(NamedTuple):
    """A rectangle between streets, centred on the origin of ``frame``."""

    frame: LocalAxes
    length: float
    width: float


def plan_town(metres: float, seed: int, job: Job) -> TownPlan:
    """Return the plan of a square town with sides of ``metres``, determined by ``seed``."""
    return _Planner(seed).plan(metres, job)


class _Planner:
    """A builder that collects the shapes of a town, with a method for each land use."""

    def __init__(self, seed: int) -> None:
        # Unlike Generator, RandomState gives the same numbers in every NumPy version.
        self._random = np.random.RandomState(seed)
        self._uniform: Callable[[float, float], float] = self._random.uniform
        self._ground: list[GroundPatch] = []
        self._pavements: list[GroundPatch] = []
        self._roads: list[GroundPatch] = []
        self._buildings: list[TownBuilding] = []
        self._trees: list[TreeCrown] = []

    def plan(self, metres: float, job: Job) -> TownPlan:
        """Lay out the street grid, develop each block that may be visible, and return the plan."""
        town = LocalAxes(self._uniform(-6, 6), self._uniform(-6, 6), self._uniform(0.15, 0.55))
        count = math.ceil(0.75 * metres / _BLOCK_METRES[0]) + 1
        across, up = (np.cumsum(self._random.uniform(*_BLOCK_METRES, 2 * count + 1)) for _ in "uv")
        across, up = across - across[count], up - up[count]
        for i, j in itertools.product(range(2 * count), repeat=2):
            job.check()
            frame = town.at((across[i] + across[i + 1]) / 2, (up[j] + up[j + 1]) / 2)
            if max(abs(frame.x), abs(frame.y)) < metres / 2 + _BLOCK_METRES[1]:
                block = _CityBlock(frame, across[i + 1] - across[i], up[j + 1] - up[j])
                self._develop(block, i - count, j - count)
        return TownPlan(self._ground + self._pavements + self._roads, self._buildings, self._trees)

    def _pick(self, options: Sequence[Option]) -> Option:
        return options[int(self._uniform(0, len(options)))]

    def _bernoulli(self, probability: float) -> bool:
        """Return True with this probability."""
        return self._uniform(0, 1) < probability

    def _develop(self, block: _CityBlock, column: int, row: int) -> None:
        """Give a block its land use, and add the streets on its south and west sides.

        ``column`` and ``row`` count blocks from the centre of the town.
        """
        i, j = ((index + _PERIOD // 2) % _PERIOD - _PERIOD // 2 for index in (column, row))
        urban = math.hypot(i + 0.8, j + 0.5) < 2.4
        # The four blocks at the centre are fixed, so that a small scene has something of each.
        centre = {(-1, -1): self._houses, (-1, 0): self._courtyard, (0, -1): self._park}
        if i == _RIVER_COLUMN:
            self._river(block)
        elif (i, j) == (0, 0):
            self._farm(block)
        elif urban:
            uses = [self._houses] * 5 + [self._courtyard, self._factory]
            centre.get((i, j), self._pick(uses))(block)
        else:
            self._pick([self._fields] * 5 + [self._wood, self._farm])(block)

        south = block.frame.at(0, -block.width / 2), block.length
        west = block.frame.at(-block.length / 2, 0, math.pi / 2), block.width
        for (frame, length), main in ((south, j == 0), (west, i == 0)):
            if main:
                self._pavements.append(GroundPatch(frame, length + 0.1, 10.5, m.PAVING))
                self._roads.append(GroundPatch(frame, length + 0.1, 7, m.ASPHALT))
            elif urban:
                self._roads.append(GroundPatch(frame, length + 4, self._pick([4, 5]), m.ASPHALT))
            elif i != _RIVER_COLUMN and self._bernoulli(0.6):
                self._pavements.append(GroundPatch(frame, length + 2, self._pick([2, 3]), m.GRAVEL))

    def _houses(self, block: _CityBlock) -> None:
        """Add two rows of three plots, each with a house, a drive and maybe a shed or trees."""
        plot, depth = (block.length - 2 * _VERGE) / 3, block.width / 2
        for index, turn in itertools.product((-1, 0, 1), (0, math.pi)):
            # The plot's second axis points to its street.
            frame = block.frame.at(0, 0, turn).at(index * plot, depth / 2)
            lawn = self._pick([m.GRASS, m.GRASS, m.MEADOW])
            self._ground.append(GroundPatch(frame, plot, depth, lawn, self._uniform(0.85, 1.15)))
            self._ground.append(GroundPatch(frame.at(2, depth / 4), 2.5, depth / 2, m.PAVING))
            length, width = self._uniform(10, min(14, plot - 3.5)), self._uniform(7.5, 9.5)
            skew = self._uniform(-0.3, 0.3) if self._bernoulli(0.3) else 0
            house = frame.at(0, depth / 2 - _VERGE - 7.5, skew)
            roof = self._pick([m.TILES, m.TILES, m.TILES, m.SLATE, m.BITUMEN])
            shape = _l_shape if self._bernoulli(0.35) else _box
            self._build(shape(house, length, width), self._uniform(3.5, 6.5), roof)
            if self._bernoulli(0.35):
                shed = frame.at(self._uniform(-4, 4), 3.2 - depth / 2)
                self._build(_box(shed, 5.5, 3.6), self._uniform(2.9, 3.4), m.BITUMEN)
            if self._bernoulli(0.6):
                # Close enough for its crown to reach over the roof.
                self._plant(house.at(length / 2 + 1, -width / 2 - 1.5))
            if self._bernoulli(0.4):
                self._plant(frame.at(self._uniform(-7, 7), 7 - depth / 2), 0.65)

    def _courtyard(self, block: _CityBlock) -> None:
        """Add one large building around a courtyard with a tree."""
        length, width = block.length - 2 * _VERGE - 8, block.width - 2 * _VERGE - 8
        self._ground.append(GroundPatch(block.frame, length + 5, width + 5, m.PAVING, 0.9))
        self._ground.append(GroundPatch(block.frame, length - 26, width - 26, m.GRASS))
        shape = _courtyard_shape(block.frame, length, width, self._uniform(9, 11))
        self._build(shape, self._uniform(9, 13), self._pick([m.TILES, m.SLATE]))
        self._plant(block.frame.at(self._uniform(-2, 2), self._uniform(-2, 2)))

    def _factory(self, block: _CityBlock) -> None:
        """Add a hall and an office building on asphalt."""
        frame, length, width = block
        self._ground.append(GroundPatch(frame, length - 9, width - 9, m.ASPHALT, 1.25))
        hall = _box(frame.at(0, width / 6), length - 26, width / 3)
        self._build(hall, self._uniform(7, 10), m.METAL)
        office = _l_shape(frame.at(-5, -width / 6), 26, 10)
        self._build(office, self._uniform(6, 12), m.BITUMEN)

    def _park(self, block: _CityBlock) -> None:
        frame, length, width = block
        self._ground.append(GroundPatch(frame, length, width, m.GRASS))
        self._ground.append(GroundPatch(frame.at(0, -width / 4, -0.2), length, 1.5, m.GRAVEL))
        pond = frame.at(-length / 8, width / 8, self._uniform(0, 1))
        self._ground.append(GroundPatch(pond, length / 2, width / 3, m.WATER, oval=True))
        for step in np.linspace(-0.35, 0.35, 6):
            self._plant(frame.at(length * self._uniform(0.25, 0.38), step * width))
            self._plant(frame.at(step * length, -width * self._uniform(0.3, 0.4)))

    def _farm(self, block: _CityBlock) -> None:
        frame, length, width = block
        self._fields(_CityBlock(frame.at(0, 15), length, width - 30), [m.SOIL, m.WHEAT, m.MAIZE])
        yard = frame.at(0, 18 - width / 2)
        self._ground.append(GroundPatch(yard.at(0, -4), 22, 28, m.GRAVEL))
        self._build(_l_shape(yard.at(-15, 3, self._uniform(-0.2, 0.2)), 15, 9), 5, m.TILES)
        self._build(_box(yard.at(14, 0, self._uniform(0.5, 1.1)), 18, 10), 6, m.METAL)
        self._plant(yard.at(-4, 7))

    def _fields(self, block: _CityBlock, crops: Sequence[m.Material] = ()) -> None:
        """Divide the block into fields of ``crops``, by default one to three random ones."""
        frame, length, width = block
        if self._bernoulli(0.5):
            frame, length, width = frame.at(0, 0, math.pi / 2), width, length
        kinds = [m.WHEAT, m.WHEAT, m.MAIZE, m.SOIL, m.MEADOW]
        crops = crops or [self._pick(kinds) for _ in range(self._pick([1, 1, 2, 3]))]
        strip = width / len(crops)
        for index, crop in enumerate(crops):
            field = frame.at(0, (index + 0.5) * strip - width / 2)
            furrows = 0 if crop is m.MEADOW else self._uniform(2, 3.5)
            tint = self._uniform(0.85, 1.15)
            self._ground.append(GroundPatch(field, length - 2, strip - 1, crop, tint, furrows))
        if self._bernoulli(0.3):
            for step in np.arange(8, length - 8, 5.0):
                self._plant(frame.at(step - length / 2, width / 2 - 4), 0.6)

    def _wood(self, block: _CityBlock) -> None:
        frame, length, width = block
        self._ground.append(GroundPatch(frame, length, width, m.GRASS, 0.7))
        for u, v in itertools.product(np.linspace(-0.42, 0.42, 9), repeat=2):
            if self._bernoulli(0.85):
                jitter = self._random.uniform(-2.5, 2.5, 2)
                self._plant(frame.at(u * length + jitter[0], v * width + jitter[1]))

    def _river(self, block: _CityBlock) -> None:
        """Add a meandering stretch of river, made of overlapping ovals, with trees on its banks."""
        frame, _, width = block
        swing = self._uniform(4, 10)
        for along in np.linspace(-0.5, 0.5, 20):
            # The bend is zero, and straight, where the next block takes over.
            bend = swing * math.sin(2 * math.pi * along) * math.cos(math.pi * along)
            centre = frame.at(bend, along * width)
            self._ground.append(GroundPatch(centre, 15, 15, m.WATER, oval=True))
            if abs(along) < 0.4 and self._bernoulli(0.6):
                bank = self._pick([-1, 1]) * self._uniform(10, 17)
                self._plant(frame.at(bend + bank, along * width))

    def _build(self, shape: _FloorPlan, eaves: float, roof: m.Material) -> None:
        """Add a building. Roofs of bitumen or metal are flat, and others get a random pitch."""
        pitch = 0 if roof in (m.BITUMEN, m.METAL) else self._uniform(0.5, 0.9)
        tint = self._uniform(0.8, 1.2)
        self._buildings.append(TownBuilding(shape.wings, shape.rings, eaves, pitch, roof, tint))

    def _plant(self, frame: LocalAxes, scale: float = 1.0) -> None:
        """Add a tree of random size and kind at the origin of ``frame``."""
        radius = scale * self._uniform(3, 5.5)
        height = radius * self._uniform(2.2, 3)
        kind = self._pick([m.LEAVES, m.LEAVES, m.NEEDLES])
        self._trees.append(TreeCrown(frame, radius, height, kind, self._uniform(0.8, 1.25)))


class _FloorPlan(NamedTuple):
    """The wings of a building, and the rings of its footprint."""

    wings: list[Wing]
    rings: list[np.ndarray]


def _box(frame: LocalAxes, length: float, width: float) -> _FloorPlan:
    return _FloorPlan([Wing(frame, length, width)], [frame.rectangle(length, width)])


def _l_shape(frame: LocalAxes, length: float, width: float) -> _FloorPlan:
    """Return a rectangle with a second wing at a right angle to one end."""
    u, v, arm, reach = length / 2, width / 2, 0.5 * length, 0.55 * width
    wing = Wing(frame.at(arm / 2 - u, -(v + reach) / 2, math.pi / 2), v + reach, arm)
    corners = [(-u, -v - reach), (arm - u, -v - reach), (arm - u, -v), (u, -v), (u, v), (-u, v)]
    return _FloorPlan([Wing(frame, length, width), wing], [frame.ring(corners)])


def _courtyard_shape(frame: LocalAxes, length: float, width: float, depth: float) -> _FloorPlan:
    """Return four wings, each ``depth`` metres deep, around a courtyard."""
    wings = []
    for side in (-1, 1):
        wings.append(Wing(frame.at(0, side * (width - depth) / 2), length, depth))
        across = frame.at(side * (length - depth) / 2, 0, math.pi / 2)
        wings.append(Wing(across, width - depth, depth))
    yard = frame.rectangle(length - 2 * depth, width - 2 * depth)[::-1]
    return _FloorPlan(wings, [frame.rectangle(length, width), yard])
