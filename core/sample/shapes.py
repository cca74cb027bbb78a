"""The pieces of a town plan, in metres east and north of the scene's centre."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from .materials import Material


class LocalAxes(NamedTuple):
    """Local axes: an origin, and the angle of the first axis from east."""

    x: float
    y: float
    angle: float

    def to_world(self, u: Any, v: Any) -> tuple[Any, Any]:
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return self.x + u * cos - v * sin, self.y + u * sin + v * cos

    def to_local(self, x: Any, y: Any) -> tuple[Any, Any]:
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        dx, dy = x - self.x, y - self.y
        return dx * cos + dy * sin, dy * cos - dx * sin

    def at(self, u: float, v: float, turn: float = 0.0) -> LocalAxes:
        x, y = self.to_world(u, v)
        return LocalAxes(x, y, self.angle + turn)

    def rectangle(self, length: float, width: float) -> np.ndarray:
        """The closed, anticlockwise ring of a rectangle around the origin."""
        u, v = length / 2, width / 2
        return self.ring([(-u, -v), (u, -v), (u, v), (-u, v)])

    def ring(self, corners: list[tuple[float, float]]) -> np.ndarray:
        return np.array([self.to_world(u, v) for u, v in [*corners, corners[0]]])


class GroundPatch(NamedTuple):
    """A rectangle of ground, or an oval with an uneven rim. Later patches cover earlier ones."""

    frame: LocalAxes
    length: float
    width: float
    material: Material
    tint: float = 1.0
    furrows: float = 0.0  # metres between plough lines
    oval: bool = False


class Wing(NamedTuple):
    """A rectangular part of a building. Its ridge runs along the first axis."""

    frame: LocalAxes
    length: float
    width: float


class TownBuilding(NamedTuple):
    wings: list[Wing]
    rings: list[np.ndarray]  # the outline, then any courtyard
    eaves: float  # metres above the ground at the first wing's centre
    pitch: float  # rise over run; 0 for a flat roof
    material: Material
    tint: float


class TreeCrown(NamedTuple):
    frame: LocalAxes
    radius: float
    height: float
    material: Material
    tint: float


class TownPlan(NamedTuple):
    patches: list[GroundPatch]
    buildings: list[TownBuilding]
    trees: list[TreeCrown]
