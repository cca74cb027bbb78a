"""This module defines the vector shapes that make up the plan of the synthetic sample town.

Lengths are in metres, and world coordinates are metres east and north of the scene's centre. Each
shape is centred on the origin of its ``frame``, with its length along the u axis and its width
along v. A ``tint`` is a factor on the brightness of the shape's material.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from .materials import Material


class LocalAxes(NamedTuple):
    """Local axes u and v with their origin at (x, y). u points ``angle`` radians left of east."""

    x: float
    y: float
    angle: float

    def to_world(self, u: Any, v: Any) -> tuple[Any, Any]:
        """Return the world coordinates of local ones."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return self.x + u * cos - v * sin, self.y + u * sin + v * cos

    def to_local(self, x: Any, y: Any) -> tuple[Any, Any]:
        """Return the local coordinates of world ones."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        dx, dy = x - self.x, y - self.y
        return dx * cos + dy * sin, dy * cos - dx * sin

    def at(self, u: float, v: float, turn: float = 0.0) -> LocalAxes:
        """Return axes with their origin at the local point (u, v), rotated by ``turn`` radians."""
        x, y = self.to_world(u, v)
        return LocalAxes(x, y, self.angle + turn)

    def rectangle(self, length: float, width: float) -> np.ndarray:
        """Return the closed, anticlockwise ring of a rectangle centred on the origin."""
        u, v = length / 2, width / 2
        return self.ring([(-u, -v), (u, -v), (u, v), (-u, v)])

    def ring(self, corners: list[tuple[float, float]]) -> np.ndarray:
        """Return the closed ring (points, 2) through these local corners, in world coordinates."""
        return np.array([self.to_world(u, v) for u, v in [*corners, corners[0]]])


class GroundPatch(NamedTuple):
    """A rectangle of ground or, if ``oval``, an ellipse with an uneven edge."""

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
    """A building made of rectangular wings.

    - ``rings``: the outline, then any courtyard, in world coordinates.
    - ``eaves``: the height of the eaves above the ground at the first wing's centre.
    - ``pitch``: the roof's rise over run, or 0 for a flat roof.
    """

    wings: list[Wing]
    rings: list[np.ndarray]
    eaves: float
    pitch: float
    material: Material
    tint: float


class TreeCrown(NamedTuple):
    """A tree with a dome-shaped crown, whose top is ``height`` metres above the ground."""

    frame: LocalAxes
    radius: float
    height: float
    material: Material
    tint: float


class TownPlan(NamedTuple):
    """All shapes of a town. Later patches cover earlier ones."""

    patches: list[GroundPatch]
    buildings: list[TownBuilding]
    trees: list[TreeCrown]
