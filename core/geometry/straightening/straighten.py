"""Straightening features together, so that what they shared stays shared."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import partial
from typing import Callable, NamedTuple

import numpy as np
from osgeo import ogr

from ...raster.gdal_calls import quiet_gdal
from ...runtime import Job
from ..network import EXACTLY, Network
from ..points import as_complex, as_pairs, project
from ..shapes import is_sound, put_together
from .evidence import Evidence
from .fitting import fit_sides
from .guard import Outcome
from .scale import fitting_tolerance
from .sides import Sides, find_sides
from .squaring import aligned, in_line, main_directions, squared
from .strokes import HELD, Strokes, find_strokes

_MARGIN = 0.95  # of the tolerance is for the sides, and the rest for making them meet
_SQUARE_LIMIT = math.sqrt(2)  # how far a right-angled corner moves when both its sides move by 1


class StraightenSettings(NamedTuple):
    tolerance: float | None = None  # metres; None for one that suits the features
    right_angles: bool = False
    clicked: bool = False  # the vertices are corners that someone meant, so keep them


class Straightened(NamedTuple):
    wkb: list[bytes | None]  # None where a feature stays as it was
    shares: np.ndarray  # of each one's length that lies on visible edges
    tolerance: float
    vertices: tuple[int, int]  # before and after


def straighten(
    geometries: Iterable[bytes],
    crs: str,
    settings: StraightenSettings,
    job: Job,
    fixed: Iterable[bytes] = (),
    evidence: Evidence | Callable[[Network], Evidence] | None = None,
) -> Straightened:
    """Give lines or polygons, as flat WKB without curves, the fewest sides within the tolerance.

    What they share with the ``fixed`` ones stays, and they do not come to cross those. With
    ``evidence``, or a function that finds it near the network, sides move onto visible edges.
    """
    with job.step(0.2):
        network = Network(geometries, fixed, crs, settings.tolerance, job)
    shares = np.zeros(network.free)
    if not (network.steps[: network.first_fixed] >= 0).any():
        return Straightened([None] * network.free, shares, settings.tolerance or 0.0, (0, 0))
    tolerance = float(settings.tolerance or fitting_tolerance(network))
    with job.step(0.1 if callable(evidence) else 0):
        evidence = evidence(network) if callable(evidence) else evidence
    held = np.zeros(len(network.ground), bool)
    held[network.vertices[network.first_fixed :]] = True
    sliding = _sliding(network)
    with job.step(0.3 if evidence is None else 0.5):
        settings = settings._replace(tolerance=tolerance)
        strokes, sides, visible = _sides(network, held & ~sliding, settings, evidence, job)
    if settings.right_angles:
        sides = in_line(strokes, sides, tolerance)
    if visible.any():
        shares = _shares(network, strokes, sides, visible)
    limit = tolerance * (_SQUARE_LIMIT if settings.right_angles else 1)
    with job.step(0.15):
        outcome = Outcome(network, strokes, sides, held, sliding, limit, settings.clicked, job)
        del sides
        outcome.settle()
    with job.step(1), quiet_gdal():
        wkb = _assemble(network, outcome, job)
    counted = np.ones(len(network.vertices), bool)
    counted[network.bounds[1:][network.is_ring] - 1] = counted[network.first_fixed :] = False
    kept = outcome.kept[network.vertices[counted]]
    return Straightened(wkb, shares, tolerance, (len(kept), int(kept.sum())))


def _sliding(network: Network) -> np.ndarray:
    """Vertices that leave a straight stretch of a fixed line, and may move along it."""
    sliding, first = np.zeros(len(network.ground), bool), network.first_fixed
    vertices, steps = network.vertices[first:], network.steps[first:]
    inner = 1 + np.flatnonzero((steps[:-2] >= 0) & (steps[1:-1] >= 0))
    inner = inner[~network.is_ring[network.paths_at(inner + first)]]
    if len(inner):
        before, here, after = (network.ground[vertices[inner + step]] for step in (-1, 0, 1))
        sliding[vertices[inner]] = project(here, before, after)[1] <= EXACTLY
        sliding &= np.bincount(network.edges.ravel(), minlength=len(sliding)) == 3
        sliding &= np.bincount(vertices, minlength=len(sliding)) == 1
    return sliding


def _sides(
    network: Network,
    held: np.ndarray,
    settings: StraightenSettings,
    evidence: Evidence | None,
    job: Job,
) -> tuple[Strokes, Sides, np.ndarray]:
    points, tolerance, square = network.ground, settings.tolerance or 0.0, settings.right_angles
    steps, held_edges = network.steps[network.first_fixed :], np.zeros(len(network.edges), bool)
    held_edges[steps[steps >= 0]] = True
    groups, directions = np.zeros(len(held_edges), np.int32), np.zeros(1, complex)
    if square:
        groups, directions = main_directions(network, held_edges, tolerance)
    groups[held_edges] = HELD
    strokes = find_strokes(network, groups, tolerance)
    # Traced walls get the room that right angles allow, or each bump would become a step.
    room = tolerance * (_SQUARE_LIMIT if square and not settings.clicked else 1)
    share = 1 / (1 + square) / (1 if evidence is None else 4)
    for _ in range(1 + square):
        with job.step(share):
            sides = find_sides(points, strokes, directions, _MARGIN * room, settings.clicked, job)
        if square:
            directions = aligned(directions, points, strokes, sides)
    if evidence is None:
        if square:
            sides = squared(directions, points, strokes, sides, held, room)
        return strokes, sides, np.zeros(len(sides.firsts), bool)
    fit = partial(fit_sides, points, network.plane, strokes, evidence, tolerance, job)
    with job.step(0.375):
        guess, _ = fit(sides)
    with job.step(1):
        if square:
            directions = aligned(directions, points, strokes, guess)
            sides, visible = fit(squared(directions, points, strokes, sides, held, room), True)
        else:
            sides, visible = fit(sides, guess=guess)
    return strokes, sides, visible


def _shares(network: Network, strokes: Strokes, sides: Sides, visible: np.ndarray) -> np.ndarray:
    changes = np.zeros(len(strokes.members), np.int8)
    changes[sides.firsts[visible]] += 1
    changes[sides.lasts[visible]] -= 1
    seen, size = np.flatnonzero(np.cumsum(changes)), len(network.ground)
    pairs = np.sort(np.column_stack([strokes.members[seen], strokes.members[seen + 1]]))
    keys = [
        ends[:, 0].astype(np.int64) * size + ends[:, 1] for ends in (np.sort(network.edges), pairs)
    ]
    lengths = np.abs(np.diff(network.ground[network.edges])[:, 0])
    owners = np.repeat(network.owners, np.diff(network.bounds))
    on_edges, total = (
        np.bincount(owners, np.append(weights, 0)[network.steps], len(network.shapes))
        for weights in (lengths * np.isin(*keys), lengths)
    )
    return (on_edges / np.maximum(total, 1e-300))[: network.free]


class _Paths:
    """The points of each path on the map, from the ``kept`` ones of all."""

    def __init__(self, network: Network, kept: np.ndarray, mapped: np.ndarray) -> None:
        self._network, self._kept, self._mapped = network, kept, mapped

    def __getitem__(self, path: int) -> np.ndarray:
        network = self._network
        own = network.vertices[network.bounds[path] : network.bounds[path + 1]]
        kept = own[self._kept[own]]
        if len(kept) < 2:
            return self._mapped[own]
        if own[0] == own[-1] and kept[0] != own[0]:
            kept = np.append(kept, kept[0])
        return self._mapped[kept]


def _assemble(network: Network, outcome: Outcome, job: Job) -> list[bytes | None]:
    """GEOS has the last word: a shape that it finds newly invalid is put back."""
    originals = _Paths(network, np.ones(len(network.mapped), bool), network.mapped)
    while True:
        moved = outcome.placed != network.ground
        mapped = network.mapped.copy()
        mapped[moved] = as_complex(network.plane.to_map(as_pairs(outcome.placed[moved])))
        altered = (moved | ~outcome.kept)[network.vertices]
        changed = network.welded.copy()
        changed[network.owners[np.logical_or.reduceat(altered, network.bounds[:-1])]] = True
        paths, spoilt = _Paths(network, outcome.kept, mapped), []
        results: list[bytes | None] = [None] * network.free
        for index in np.flatnonzero(changed[: network.free]).tolist():
            shape = network.shapes[index]
            wkb = put_together(shape, paths)
            if is_sound(geometry := ogr.CreateGeometryFromWkb(wkb)):
                results[index] = wkb
            elif is_sound(ogr.CreateGeometryFromWkb(put_together(shape, originals))):
                spoilt += shape.paths
            elif geometry.Length() or shape.is_area:
                results[index] = wkb
            job.advance(index / network.free)
        if not spoilt or not outcome.restore(np.array(spoilt)):
            return results
