"""Outlines with right angles: the fewest straight walls that fit a traced ring."""

from __future__ import annotations

import math
import struct
from typing import Any

import numpy as np
from osgeo import ogr

from ..geometry.rings import Rings
from ..geometry.walking import AREA, START, STOP, X, Y
from ..raster.gdal_calls import quiet_gdal
from ..raster.grid import Grid
from ..runtime import Job
from ..runtime.jit import kernel

_ALONG, _ACROSS, _OBLIQUE = range(3)
_SPACING = 0.5  # metres between the points that are fitted
_WALL_PRICE = 2.0  # m³ of squared misfit along a wall that one more wall must save
_OBLIQUE_PRICE = 3.5  # in walls
_LONGEST = 400  # points in a wall; longer ones are joined from parts
_MOST_POINTS = 20_000
_LEAST_OVERLAP = 0.75


def squared(
    traced: Rings, grid: Grid, pixel_size: tuple[float, float], job: Job
) -> list[bytes | None]:
    """WKB for each polygon, or None where no valid and close fit was found."""
    scale = np.array(pixel_size)
    shells = [*np.flatnonzero(traced.rings[:, AREA] > 0), len(traced.rings)]
    shapes: list[bytes | None] = []
    for first, last in zip(shells, shells[1:]):
        job.check()
        rings = [
            traced.vertices[start:stop, [X, Y]] * scale
            for start, stop in traced.rings[first:last, [START, STOP]]
        ]
        fitted = square_rings(rings, scale * (grid.width, grid.height), max(_SPACING, *pixel_size))
        shape = _polygon([np.column_stack(grid.to_map(*(ring / scale).T)) for ring in fitted or []])
        shapes.append(bytes(shape.ExportToWkb()) if fitted and _valid(shape) else None)
    return shapes


def square_rings(
    rings: list[np.ndarray], frame: np.ndarray, spacing: float = _SPACING
) -> list[np.ndarray] | None:
    """A shell and its holes, as (points, 2) in metres, with walls in the shell's directions.

    They stay within the raster, which reaches from the origin to ``frame``.
    """
    points = [_resampled(ring, spacing) for ring in rings]
    if sum(map(len, points)) > _MOST_POINTS:
        return None
    price = _WALL_PRICE * spacing / _SPACING**2
    angle = _main_direction(points[0], frame)
    for _ in range(2):
        angle += _misalignment(_walls(points[0] @ _turn(angle), price))
    turn, original = _turn(angle), _polygon(rings)
    # More walls follow a narrow part that fewer would cut through.
    for share in (1, 0.3, 0.1):
        fitted = [_corners(_walls(ring @ turn, share * price), spacing) @ turn.T for ring in points]
        if min(map(len, fitted)) < 3 or not _valid(shape := _polygon(fitted)):
            continue
        if (fitted[0] < 0).any() or (fitted[0] > frame).any():
            shape = shape.Intersection(_polygon([frame * [(0, 0), (1, 0), (1, 1), (0, 1)]]))
        if shape.GetGeometryType() == ogr.wkbPolygon:
            common = shape.Intersection(original).GetArea()
            if common >= _LEAST_OVERLAP * (shape.GetArea() + original.GetArea() - common):
                return [np.array(ring.GetPoints())[:-1].clip(0, frame) for ring in shape]
    return None


def _valid(shape: Any) -> bool:
    with quiet_gdal():
        return bool(shape.IsValid())


def _turn(angle: float) -> np.ndarray:
    return np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])


def _resampled(ring: np.ndarray, spacing: float) -> np.ndarray:
    closed = np.vstack([ring, ring[:1]])
    along = np.append(0, np.cumsum(np.hypot(*np.diff(closed, axis=0).T)))
    places = np.linspace(0, along[-1], max(round(along[-1] / spacing), 16), endpoint=False)
    return np.column_stack([np.interp(places, along, axis) for axis in closed.T])


def _main_direction(points: np.ndarray, frame: np.ndarray) -> float:
    """The commonest direction, up to right angles, of chords that skip the pixels' steps."""
    lag = min(8, len(points) // 8)
    chords = (np.roll(points, lag, axis=0) - points) @ [1, 1j]
    # Where the raster cuts a building off there is no wall.
    inside = ((points > 1e-6) & (points < frame - 1e-6)).all(axis=1)
    chords = chords[inside & np.roll(inside, lag)]
    angles = np.radians(np.arange(90))
    support = np.exp(4 * np.cos(4 * (np.angle(chords) - angles[:, None]))) * np.abs(chords) ** 2
    return float(angles[support.sum(axis=1).argmax()])


def _walls(points: np.ndarray, price: float) -> list[tuple[int, np.ndarray]]:
    """The kind and the points of each wall, from a corner onwards."""
    points = np.roll(points, -int(points.sum(axis=1).argmax()), axis=0)
    x, y = (points - points.mean(axis=0)).T
    sums = np.zeros((len(x) + 1, 5))
    sums[1:] = np.cumsum(np.column_stack([x, y, x * x, y * y, x * y]), axis=0)
    choices = np.zeros((len(sums), 2), np.intp)
    _cheapest_walls(sums, price, np.zeros(len(sums)), choices)
    walls, stop = [], len(x)
    while stop:
        start, kind = choices[stop].tolist()
        walls.append((kind, points[start:stop]))
        stop = start
    return walls[::-1]


@kernel
def _cheapest_walls(sums: np.ndarray, price: float, costs: np.ndarray, choices: np.ndarray) -> None:
    """For each number of points, the start and kind of the last wall of their best split."""
    for stop in range(1, len(sums)):
        costs[stop] = np.inf
        for start in range(max(stop - _LONGEST, 0), stop):
            count = stop - start
            x, y = sums[stop, 0] - sums[start, 0], sums[stop, 1] - sums[start, 1]
            xx = sums[stop, 2] - sums[start, 2] - x * x / count
            yy = sums[stop, 3] - sums[start, 3] - y * y / count
            xy = sums[stop, 4] - sums[start, 4] - x * y / count
            free = (xx + yy) / 2 - math.sqrt((xx - yy) ** 2 / 4 + xy * xy)
            for kind, cost in enumerate((yy, xx, free + (_OBLIQUE_PRICE - 1) * price)):
                if costs[start] + cost + price < costs[stop]:
                    costs[stop] = costs[start] + cost + price
                    choices[stop, 0], choices[stop, 1] = start, kind


def _moment(points: np.ndarray) -> complex:
    """Its angle is twice that of the line that fits the points best."""
    return complex(np.sum(((points - points.mean(axis=0)) @ [1, 1j]) ** 2))


def _misalignment(walls: list[tuple[int, np.ndarray]]) -> float:
    """The turn that makes the walls fit best. Long oblique ones count if they are nearly square."""
    total = 0j
    for _, points in walls:
        moment = _moment(points)
        if abs(moment.imag) < 0.3 * abs(moment.real):
            total += moment if moment.real > 0 else -moment
    return float(np.angle(total)) / 2


def _corners(walls: list[tuple[int, np.ndarray]], spacing: float) -> np.ndarray:
    lines = []
    for kind, points in walls:
        angle = np.angle(_moment(points)) / 2 if kind == _OBLIQUE else kind * math.pi / 2
        normal = _turn(angle)[:, 1]
        # The median, as a rounded corner would pull a mean inwards.
        lines.append((normal, float(np.median(points @ normal)), points))
    corners = []
    for (first, a, before), (second, b, after) in zip(lines[-1:] + lines, lines):
        joint = (before[-1] + after[0]) / 2
        sine = first[0] * second[1] - first[1] * second[0]
        if abs(sine) > 0.2:
            corner = np.array([a * second[1] - b * first[1], b * first[0] - a * second[0]]) / sine
            if np.hypot(*(corner - joint)) < 10 * spacing:
                corners.append(corner)
                continue
        # Walls that do not meet nearby are joined by a step.
        corners += [joint + (a - joint @ first) * first, joint + (b - joint @ second) * second]
    ring = np.array(corners)
    return ring[np.abs(ring - np.roll(ring, 1, axis=0)).sum(axis=1) > 1e-6]


def _polygon(rings: list[np.ndarray]) -> ogr.Geometry:
    parts = [struct.pack("<BII", 1, 3, len(rings))]
    for ring in rings:
        parts += [
            struct.pack("<I", len(ring) + 1),
            np.vstack([ring, ring[:1]]).astype("<f8").tobytes(),
        ]
    return ogr.CreateGeometryFromWkb(b"".join(parts))
