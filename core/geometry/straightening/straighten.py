"""Straighten lines and polygons together, so that their shared boundaries stay shared.

This serves the algorithms straighten and snaptooutlines, the map tools, and the squaring of
buildings. The method is GeoSLIC's own (docs/methods/outlines.md). Its steps are:

1. Join all features into one graph (``Topology``).
2. Chain its edges into *strokes*, which continue straight through junctions (``strokes``).
3. Approximate each stroke by straight *sides* (``sides``). Optionally turn them to right angles
   (``squaring``), and move them onto the edges in an image (``edge_fitting``).
4. Put corners where sides meet, and undo moves that go too far or cross a line (``placement``).
5. Rebuild the features, and check them with GEOS (``assembly``).

A *held* vertex may not move. A *sliding* one may move only along the fixed line that it lies on.
Points are complex numbers x + yi in metres.
"""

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

_SIDE_SHARE = 0.95  # of the tolerance; the rest is left for making sides meet. Chosen empirically.
_POINTS_PER_BATCH = 20_000
_RIGHT_ANGLE_FACTOR = math.sqrt(2)  # how far a square corner moves if both its sides move by 1


class StraightenSettings(NamedTuple):
    """The settings of ``straighten``.

    - ``tolerance``: how far a line may move, in metres, or None to derive that from the features.
    - ``right_angles``: whether to turn sides along or across each shape's main direction.
    - ``clicked``: for snapping. Vertices that the user clicked stay corners, and features without a
      visible edge do not move.
    """

    tolerance: float | None = None
    right_angles: bool = False
    clicked: bool = False


class StraightenResult(NamedTuple):
    """The result of ``straighten``.

    - ``wkb``: each feature's new geometry, or None if it is unchanged.
    - ``shares``: the share of each feature's length that lies on visible edges, from 0 to 1.
    - ``tolerance``: the tolerance that was used, in metres.
    - ``vertices``: the total number of vertices before and after.
    """

    wkb: list[bytes | None]
    shares: np.ndarray
    tolerance: float
    vertices: tuple[int, int]


def straighten(
    geometries: Iterable[bytes],
    crs: str,
    settings: StraightenSettings,
    job: Job,
    fixed: Iterable[bytes] = (),
    evidence: EdgeSource | Callable[[Topology], EdgeSource] | None = None,
) -> StraightenResult:
    """Give lines or polygons few straight sides that stay within the tolerance.

    ``geometries`` and ``fixed`` are 2D WKB without curves, in ``crs``. Boundaries shared with the
    fixed features do not move, and no new crossing with them arises. With ``evidence``, or a
    function that builds it for the topology, sides move onto visible edges.
    """
    with job.step(0.2):
        topology = Topology(geometries, fixed, crs, settings.tolerance, job)
    shares = np.zeros(topology.free)
    if not (topology.steps[: topology.first_fixed] >= 0).any():
        return StraightenResult([None] * topology.free, shares, settings.tolerance or 0.0, (0, 0))
    tolerance = float(settings.tolerance or automatic_tolerance(topology))
    with job.step(0.1 if callable(evidence) else 0):
        evidence = evidence(topology) if callable(evidence) else evidence
    held = np.zeros(len(topology.ground), bool)
    held[topology.vertices[topology.first_fixed :]] = True
    sliding = _sliding_vertices(topology)
    with job.step(0.3 if evidence is None else 0.5):
        settings = settings._replace(tolerance=tolerance)
        strokes, sides, visible = _compute_sides(topology, held & ~sliding, settings, evidence, job)
    if settings.right_angles:
        sides = make_collinear(strokes, sides, tolerance)
    clicked, snapping = settings.clicked, settings.clicked and evidence is not None
    weldable = np.ones(len(held), bool)
    covered = _on_image(topology, evidence, tolerance, job) if evidence and snapping else weldable
    seen = _edges_of(strokes, sides, visible)
    seen = seen[covered[seen].any(axis=1)]
    if len(seen):
        shares = _visible_shares(topology, seen)
    if snapping:
        # Hold vertices off the image, and those of shapes with no visible side, unless shared with
        # a neighbour's visible side.
        unseen = _vertices_of(topology, shares == 0)
        unseen[seen] = False
        unseen |= ~covered
        held, sliding = held | unseen, sliding & ~unseen
        weldable = covered & _vertices_of(topology, shares > 0)
    limit = _max_displacement(settings) * (SAFE_MOVE if clicked else 1) - topology.shift
    with job.step(0.15):
        state = VertexPlacement(topology, strokes, sides, held, sliding, limit, clicked, job)
        del sides
        state.repair()
    with job.step(1), quiet_gdal():
        builder = ShapeBuilder(topology, strokes, state, job)
        wkb = builder.build(weldable)
    if count := np.count_nonzero(builder.reverted):
        shares[builder.reverted] = 0
        message = tr(
            "{count} features keep their shape, since they would become invalid or overlap a "
            "neighbour. Check them for slivers, or lower the tolerance."
        )
        job.feedback.warn(message.format(count=count))
    counted = np.ones(len(topology.vertices), bool)
    counted[topology.bounds[1:][topology.is_ring] - 1] = counted[topology.first_fixed :] = False
    kept = state.kept[topology.vertices[counted]]
    return StraightenResult(wkb, shares, tolerance, (len(kept), int(kept.sum())))


def _max_displacement(settings: StraightenSettings) -> float:
    """Return how far a line may move, in metres."""
    # Squared traced outlines need the extra distance, or each bump would become a step.
    traced_walls = settings.right_angles and not settings.clicked
    return (settings.tolerance or 0.0) * (_RIGHT_ANGLE_FACTOR if traced_walls else 1)


def _vertices_of(topology: Topology, chosen: np.ndarray) -> np.ndarray:
    """Flag the vertices of the ``chosen`` free shapes."""
    flags = np.zeros(len(topology.ground), bool)
    owners = np.repeat(topology.owners, np.diff(topology.bounds))[: topology.first_fixed]
    flags[topology.vertices[: len(owners)][chosen[owners]]] = True
    return flags


def _on_image(topology: Topology, evidence: EdgeSource, tolerance: float, job: Job) -> np.ndarray:
    """Flag the vertices that lie on the image, or within the tolerance of it."""

    def check(span: Span) -> np.ndarray:
        points = topology.ground[slice(*span), None] + tolerance * np.array([0, 1, 1j, -1, -1j])
        return evidence.covers(topology.plane, points).any(axis=1)

    with job.step(0):
        return np.concatenate(list(job.map(check, spans(len(topology.ground), _POINTS_PER_BATCH))))


def _sliding_vertices(topology: Topology) -> np.ndarray:
    """Flag the vertices where one free edge meets a straight part of a fixed line."""
    sliding, first = np.zeros(len(topology.ground), bool), topology.first_fixed
    vertices, steps = topology.vertices[first:], topology.steps[first:]
    inner = 1 + np.flatnonzero((steps[:-2] >= 0) & (steps[1:-1] >= 0))
    inner = inner[~topology.is_ring[topology.paths_at(inner + first)]]
    if len(inner):
        before, here, after = (topology.ground[vertices[inner + step]] for step in (-1, 0, 1))
        sliding[vertices[inner]] = project(here, before, after)[1] <= EPSILON
        sliding &= np.bincount(topology.edges.ravel(), minlength=len(sliding)) == 3
        sliding &= np.bincount(vertices, minlength=len(sliding)) == 1
    return sliding


def _compute_sides(
    topology: Topology,
    held: np.ndarray,
    settings: StraightenSettings,
    evidence: EdgeSource | None,
    job: Job,
) -> tuple[Strokes, Sides, np.ndarray]:
    """Return the strokes, their sides, and whether each side lies on a visible edge.

    With right angles, sides are found twice, the second time with refined main directions. With
    ``evidence`` they are fitted twice, since the first fit shows how the neighbours run.
    """
    points, tolerance, square = topology.ground, settings.tolerance or 0.0, settings.right_angles
    steps, held_edges = topology.steps[topology.first_fixed :], np.zeros(len(topology.edges), bool)
    held_edges[steps[steps >= 0]] = True
    groups, directions = np.zeros(len(held_edges), np.int32), np.zeros(1, complex)
    if square:
        groups, directions = main_directions(topology, held_edges, tolerance)
    groups[held_edges] = FIXED_GROUP
    strokes = find_strokes(topology, groups, tolerance)
    limit = _max_displacement(settings)
    side_limit, share = _SIDE_SHARE * limit, 1 / (1 + square) / (1 if evidence is None else 4)
    for _ in range(1 + square):
        with job.step(share):
            sides = find_sides(points, strokes, directions, side_limit, settings.clicked, job)
        if square:
            directions = refine_directions(directions, points, strokes, sides)
    if evidence is None:
        if square:
            sides = square_sides(directions, points, strokes, sides, held, limit)
        return strokes, sides, np.zeros(len(sides.firsts), bool)
    fit = partial(fit_sides, points, topology.plane, strokes, evidence, tolerance, job)
    with job.step(0.375):
        guess, _ = fit(sides)
    with job.step(1):
        if square:
            directions = refine_directions(directions, points, strokes, guess)
            sides = square_sides(directions, points, strokes, sides, held, limit)
            sides, visible = fit(sides, square=True)
        else:
            sides, visible = fit(sides, guess=guess)
    return strokes, sides, visible


def _edges_of(strokes: Strokes, sides: Sides, chosen: np.ndarray) -> np.ndarray:
    """Return the two vertices of each edge that the ``chosen`` sides replace."""
    changes = np.zeros(len(strokes.members), np.int8)
    changes[sides.firsts[chosen]] += 1
    changes[sides.lasts[chosen]] -= 1
    return strokes.members[np.flatnonzero(np.cumsum(changes))[:, None] + [0, 1]]


def _visible_shares(topology: Topology, seen: np.ndarray) -> np.ndarray:
    """Return the share of each free shape's length on the edges ``seen`` (pairs of vertices)."""
    radix = [len(topology.ground), 1]
    keys = [np.sort(ends).astype(np.int64) @ radix for ends in (topology.edges, seen)]
    lengths = np.abs(np.diff(topology.ground[topology.edges])[:, 0])
    owners = np.repeat(topology.owners, np.diff(topology.bounds))
    on_edges, total = (
        np.bincount(owners, np.append(weights, 0)[topology.steps], len(topology.shapes))
        for weights in (lengths * np.isin(*keys), lengths)
    )
    return (on_edges / np.maximum(total, 1e-300))[: topology.free]
