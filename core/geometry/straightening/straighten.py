"""Straightening features together, so that what they shared stays shared."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import partial
from typing import Callable, NamedTuple

import numpy as np

from ...raster.gdal_calls import quiet_gdal
from ...runtime import Job, Span, spans, tr
from ..points import project
from ..topology import EPSILON, Topology
from ..validity import SAFE_MOVE
from .assembly import ShapeBuilder
from .edge_fitting import fit_sides
from .image_edges import EdgeSource
from .placement import VertexPlacement
from .sides import Sides, find_sides
from .squaring import main_directions, make_collinear, refine_directions, square_sides
from .strokes import FIXED_GROUP, Strokes, find_strokes
from .tolerance import automatic_tolerance

_SIDE_TOLERANCE_SHARE = 0.95  # of the tolerance is for the sides, and the rest for making them meet
_POINTS_PER_BATCH = 20_000
_RIGHT_ANGLE_FACTOR = math.sqrt(
    2
)  # how far a right-angled corner moves when both its sides move by 1


class StraightenSettings(NamedTuple):
    tolerance: float | None = None  # metres; None for one that suits the features
    right_angles: bool = False
    # For snapping: clicked vertices stay corners, and what the evidence does not show stays put.
    clicked: bool = False


class StraightenResult(NamedTuple):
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
    evidence: EdgeSource | Callable[[Topology], EdgeSource] | None = None,
) -> StraightenResult:
    """Give lines or polygons, as flat WKB without curves, the fewest sides within the tolerance.

    What they share with the ``fixed`` ones stays, and they do not come to cross those. With
    ``evidence``, or a function that finds it near the network, sides move onto visible edges.
    """
    with job.step(0.2):
        network = Topology(geometries, fixed, crs, settings.tolerance, job)
    shares = np.zeros(network.free)
    if not (network.steps[: network.first_fixed] >= 0).any():
        return StraightenResult([None] * network.free, shares, settings.tolerance or 0.0, (0, 0))
    tolerance = float(settings.tolerance or automatic_tolerance(network))
    with job.step(0.1 if callable(evidence) else 0):
        evidence = evidence(network) if callable(evidence) else evidence
    held = np.zeros(len(network.ground), bool)
    held[network.vertices[network.first_fixed :]] = True
    sliding = _sliding_vertices(network)
    with job.step(0.3 if evidence is None else 0.5):
        settings = settings._replace(tolerance=tolerance)
        strokes, sides, visible = _compute_sides(network, held & ~sliding, settings, evidence, job)
    if settings.right_angles:
        sides = make_collinear(strokes, sides, tolerance)
    snapping = settings.clicked and evidence is not None
    weldable = np.ones(len(held), bool)
    covered = (
        _covered_vertices(network, evidence, tolerance, job) if evidence and snapping else weldable
    )
    seen = _edges_of(strokes, sides, visible)
    seen = seen[covered[seen].any(axis=1)]
    if len(seen):
        shares = _visible_shares(network, seen)
    if snapping:
        # Nothing moves off the image, and a shape without a visible side only with a neighbour.
        unseen = _vertices_of(network, shares == 0)
        unseen[seen] = False
        unseen |= ~covered
        held, sliding = held | unseen, sliding & ~unseen
        weldable = covered & _vertices_of(network, shares > 0)
    limit = _max_displacement(settings) * (SAFE_MOVE if settings.clicked else 1) - network.shift
    with job.step(0.15):
        outcome = VertexPlacement(
            network, strokes, sides, held, sliding, limit, settings.clicked, job
        )
        del sides
        outcome.settle()
    with job.step(1), quiet_gdal():
        assembly = ShapeBuilder(network, strokes, outcome, job)
        wkb = assembly.checked(weldable)
    if count := np.count_nonzero(assembly.reverted):
        shares[assembly.reverted] = 0
        message = tr(
            "{count} features keep their shape, since they would become invalid or overlap a "
            "neighbour. Check them for slivers, or lower the tolerance."
        )
        job.feedback.warn(message.format(count=count))
    counted = np.ones(len(network.vertices), bool)
    counted[network.bounds[1:][network.is_ring] - 1] = counted[network.first_fixed :] = False
    kept = outcome.kept[network.vertices[counted]]
    return StraightenResult(wkb, shares, tolerance, (len(kept), int(kept.sum())))


def _max_displacement(settings: StraightenSettings) -> float:
    """Return how far a line may move."""
    # Traced walls get the room that right angles allow, or each bump would become a step.
    traced_walls = settings.right_angles and not settings.clicked
    return (settings.tolerance or 0.0) * (_RIGHT_ANGLE_FACTOR if traced_walls else 1)


def _vertices_of(network: Topology, chosen: np.ndarray) -> np.ndarray:
    """Flag the vertices of the ``chosen`` free shapes."""
    flags = np.zeros(len(network.ground), bool)
    owners = np.repeat(network.owners, np.diff(network.bounds))[: network.first_fixed]
    flags[network.vertices[: len(owners)][chosen[owners]]] = True
    return flags


def _covered_vertices(
    network: Topology, evidence: EdgeSource, tolerance: float, job: Job
) -> np.ndarray:
    """Flag the vertices that lie on the image, or within the tolerance of it."""

    def look(span: Span) -> np.ndarray:
        points = network.ground[slice(*span), None] + tolerance * np.array([0, 1, 1j, -1, -1j])
        return evidence.covers(network.plane, points).any(axis=1)

    with job.step(0):
        return np.concatenate(list(job.map(look, spans(len(network.ground), _POINTS_PER_BATCH))))


def _sliding_vertices(network: Topology) -> np.ndarray:
    """Vertices that leave a straight stretch of a fixed line, and may move along it."""
    sliding, first = np.zeros(len(network.ground), bool), network.first_fixed
    vertices, steps = network.vertices[first:], network.steps[first:]
    inner = 1 + np.flatnonzero((steps[:-2] >= 0) & (steps[1:-1] >= 0))
    inner = inner[~network.is_ring[network.paths_at(inner + first)]]
    if len(inner):
        before, here, after = (network.ground[vertices[inner + step]] for step in (-1, 0, 1))
        sliding[vertices[inner]] = project(here, before, after)[1] <= EPSILON
        sliding &= np.bincount(network.edges.ravel(), minlength=len(sliding)) == 3
        sliding &= np.bincount(vertices, minlength=len(sliding)) == 1
    return sliding


def _compute_sides(
    network: Topology,
    held: np.ndarray,
    settings: StraightenSettings,
    evidence: EdgeSource | None,
    job: Job,
) -> tuple[Strokes, Sides, np.ndarray]:
    points, tolerance, square = network.ground, settings.tolerance or 0.0, settings.right_angles
    steps, held_edges = network.steps[network.first_fixed :], np.zeros(len(network.edges), bool)
    held_edges[steps[steps >= 0]] = True
    groups, directions = np.zeros(len(held_edges), np.int32), np.zeros(1, complex)
    if square:
        groups, directions = main_directions(network, held_edges, tolerance)
    groups[held_edges] = FIXED_GROUP
    strokes = find_strokes(network, groups, tolerance)
    room = _max_displacement(settings)
    share = 1 / (1 + square) / (1 if evidence is None else 4)
    for _ in range(1 + square):
        with job.step(share):
            sides = find_sides(
                points, strokes, directions, _SIDE_TOLERANCE_SHARE * room, settings.clicked, job
            )
        if square:
            directions = refine_directions(directions, points, strokes, sides)
    if evidence is None:
        if square:
            sides = square_sides(directions, points, strokes, sides, held, room)
        return strokes, sides, np.zeros(len(sides.firsts), bool)
    fit = partial(fit_sides, points, network.plane, strokes, evidence, tolerance, job)
    with job.step(0.375):
        guess, _ = fit(sides)
    with job.step(1):
        if square:
            directions = refine_directions(directions, points, strokes, guess)
            sides, visible = fit(square_sides(directions, points, strokes, sides, held, room), True)
        else:
            sides, visible = fit(sides, guess=guess)
    return strokes, sides, visible


def _edges_of(strokes: Strokes, sides: Sides, chosen: np.ndarray) -> np.ndarray:
    """Return the two vertices of each edge that the ``chosen`` sides replace."""
    changes = np.zeros(len(strokes.members), np.int8)
    changes[sides.firsts[chosen]] += 1
    changes[sides.lasts[chosen]] -= 1
    return strokes.members[np.flatnonzero(np.cumsum(changes))[:, None] + [0, 1]]


def _visible_shares(network: Topology, seen: np.ndarray) -> np.ndarray:
    keys = [
        np.sort(ends).astype(np.int64) @ [len(network.ground), 1] for ends in (network.edges, seen)
    ]
    lengths = np.abs(np.diff(network.ground[network.edges])[:, 0])
    owners = np.repeat(network.owners, np.diff(network.bounds))
    on_edges, total = (
        np.bincount(owners, np.append(weights, 0)[network.steps], len(network.shapes))
        for weights in (lengths * np.isin(*keys), lengths)
    )
    return (on_edges / np.maximum(total, 1e-300))[: network.free]
