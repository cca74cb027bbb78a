"""Snap rough features to visible edges together, so that shared boundaries stay shared.

The method is GeoSLIC's own (docs/methods/outlines.md). STRAIGHT and RIGHT_ANGLES keep the clicked
corners and fit straight sides; ``straighten`` does that work. FOLLOW reroutes the features along
*outlines*, which are lines with a strength from 0 to 1:

1. Split the features into *legs* between corners. A shared leg exists once (``legs.py``).
2. Put each corner where its legs together cost least, and find each leg's cheapest *route*
   (``routing.py``).
3. Rebuild each *shape* (a feature's geometry). If it is invalid, overlaps a neighbour or has moved
   too far, *hold* a leg at that place as it was drawn, and repeat.

Points are complex numbers x + yi, either ``mapped`` (in the CRS) or on the ``ground`` (in metres).
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Callable, NamedTuple

import numpy as np
from osgeo import ogr
from scipy.sparse import csr_matrix

from ..geometry.overlaps import added_overlap
from ..geometry.points import argmin_by_group, as_pairs, near_pairs, project
from ..geometry.straightening.image_edges import EdgeSource
from ..geometry.straightening.straighten import StraightenSettings, straighten
from ..geometry.topology import Topology
from ..geometry.validity import SAFE_MOVE, is_valid_and_simple, points_beyond, self_intersections
from ..geometry.wkb import write_paths
from ..raster.gdal_calls import quiet_gdal
from ..runtime import Job, spans, tr
from .legs import Legs
from .outline_edges import OutlineEdges
from .outline_graph import Corridor, OutlineBatch, OutlineGraph
from .paths import has_collapsed, join_routes, turning_points
from .routing import AS_DRAWN, STEPS_PER_TOLERANCE, CornerCosts, Route, RoutingGraph
from .tolerance import usable_tolerance

FOLLOW, STRAIGHT, RIGHT_ANGLES = range(3)
# Returns the outlines in a box (x min, y min, x max, y max) that have at least a given strength.
OutlineReader = Callable[[np.ndarray, float], Iterable[OutlineBatch]]

_NODES_PER_BATCH = 25_000  # of the routing graph
_GRADUAL_ROUNDS = 12  # after these, all legs of a faulty shape are held; chosen empirically
_MAX_FAULTS_PER_ROUND = 3  # overlaps that are handled for one shape; chosen empirically


class SnapSettings(NamedTuple):
    """The settings of ``snap``.

    ``tolerance`` is how far a line may move, in metres. Outlines weaker than ``min_strength`` are
    ignored. ``shape`` is FOLLOW, STRAIGHT or RIGHT_ANGLES.
    """

    tolerance: float
    min_strength: float
    shape: int = FOLLOW


class SnapResult(NamedTuple):
    """One feature's new WKB (None if unchanged), and the share of its length on visible edges."""

    wkb: bytes | None
    share: float


def snap(
    geometries: Sequence[bytes],
    fixed: Sequence[bytes],
    crs: str,
    guide: OutlineReader | EdgeSource,
    settings: SnapSettings,
    job: Job,
) -> list[SnapResult]:
    """Move lines or polygons onto the edges that ``guide`` shows near them.

    ``geometries`` and ``fixed`` are 2D WKB without curves, in ``crs``, as the outlines are.
    Boundaries shared with the fixed features do not move. ``guide`` is a reader of outlines or an
    image's edges; only outlines can be followed. There is one result for each geometry.
    """
    tolerance, min_strength, shape = settings
    with job.step(0.02):
        topology = Topology(geometries, fixed, crs, tolerance, job)
    tolerance = usable_tolerance(topology, tolerance, job)
    if shape == FOLLOW and callable(guide):
        settings = settings._replace(tolerance=tolerance)
        return _follow_outlines(topology, guide, settings, job)
    del topology
    evidence = (
        partial(OutlineEdges, lambda box: guide(box, min_strength), tolerance, job)
        if callable(guide)
        else guide
    )
    wanted = StraightenSettings(tolerance, shape == RIGHT_ANGLES, clicked=True)
    with job.step(1, tr("Snapping")):
        done = straighten(geometries, crs, wanted, job, fixed, evidence)
    return list(map(SnapResult, done.wkb, done.shares.tolist()))


def _follow_outlines(
    topology: Topology, reader: OutlineReader, settings: SnapSettings, job: Job
) -> list[SnapResult]:
    tolerance, unchanged = settings.tolerance, [SnapResult(None, 0.0)] * topology.free
    if not len(topology.edges):
        return unchanged
    drawing = Legs(topology, tolerance, job)
    legs, *ends = drawing.edges(np.arange(len(drawing.corners)))
    corridor = Corridor(topology, np.column_stack(ends), legs, tolerance)
    with job.step(0.28, tr("Reading the outlines")):
        found = reader(corridor.box, settings.min_strength)
        spacing = tolerance / STEPS_PER_TOLERANCE
        outlines = OutlineGraph(found, corridor, topology.plane, spacing, job)
    if not len(outlines.ground):
        return unchanged
    with job.step(0.7, tr("Snapping")), quiet_gdal():
        snapping = _OutlineSnapper(drawing, outlines, topology, tolerance, job)
        return snapping.run(topology.free, corridor)


class _OutlineSnapper:
    """The state of following outlines: the corners' positions, the routes and the held legs."""

    def __init__(
        self, drawing: Legs, outlines: OutlineGraph, topology: Topology, tolerance: float, job: Job
    ) -> None:
        self._drawing, self._outlines, self._topology = drawing, outlines, topology
        self._tolerance, self._job = tolerance, job
        self._shapes = shapes = topology.shapes
        uses = [
            (index, max(leg, ~leg))
            for index, shape in enumerate(shapes)
            for path in shape.paths
            for leg in drawing.paths[path]
        ]
        size = len(shapes), len(drawing.corners)
        self._uses = csr_matrix((np.ones(len(uses), bool), tuple(np.array(uses).T)), size)
        self._held = drawing.corners[:, 0] == drawing.corners[:, 1]  # legs that stay as drawn
        self._places = np.full(len(drawing.ground), AS_DRAWN)  # each corner's outline point
        self._routes: dict[int, Route] = {}  # of the legs that changed
        self._turns = np.zeros(len(outlines.ground) + 1, bool)  # where any route turns
        self._too_far: list[int] = []  # legs to hold, found by ``_assemble``
        self._results = [SnapResult(None, 0.0)] * len(shapes)

    def run(self, free: int, corridor: Corridor) -> list[SnapResult]:
        """Snap the first ``free`` shapes, holding legs that cause a fault until none does."""
        job, corners, uses = self._job, self._drawing.corners, self._uses
        self._held[uses[free:].indices] = True
        self._sizes = self._graph_sizes(corridor)
        legs = np.flatnonzero(~self._held)
        with job.step(0.3):
            self._place_corners(legs)
        neighbours = self._neighbours(corridor)
        rounds = 0
        while len(legs):
            self._places[corners[self._held]] = AS_DRAWN
            with job.step(0.01 if rounds else 0.25):
                self._route(legs)
            changed = np.flatnonzero(uses[:, legs].getnnz(axis=1))
            with job.step(0.01 if rounds else 0.35):
                to_hold = self._build(changed, neighbours, rounds < _GRADUAL_ROUNDS)
            self._held[to_hold] = True
            legs = np.flatnonzero(np.isin(corners, corners[to_hold]).any(axis=1))
            rounds += 1
        return self._results[:free]

    def _graph_sizes(self, corridor: Corridor) -> np.ndarray:
        """Estimate the number of nodes in each leg's routing graph."""
        sizes = STEPS_PER_TOLERANCE * (self._drawing.lengths / self._tolerance + 2)
        tree = self._outlines.tree
        for span in spans(len(corridor.samples), 200):
            samples = as_pairs(corridor.samples[slice(*span)])
            counts = tree.query_ball_point(samples, self._tolerance, return_length=True)
            np.add.at(sizes, corridor.legs[slice(*span)], counts)
            self._job.check()
        return sizes

    def _batches(self, legs: np.ndarray) -> list[np.ndarray]:
        work = np.cumsum(self._sizes[legs]) // _NODES_PER_BATCH
        return np.split(legs, np.flatnonzero(np.diff(work)) + 1) if len(legs) else []

    def _graph(self, legs: np.ndarray) -> RoutingGraph:
        return RoutingGraph(self._drawing, legs, self._outlines, SAFE_MOVE * self._tolerance)

    def _place_corners(self, legs: np.ndarray) -> None:
        """Put each corner where all its legs together are cheapest."""
        batches = self._batches(legs)
        parts = list(self._job.map(lambda some: self._graph(some).corner_costs(), batches))
        if not parts:
            return
        options = CornerCosts(*map(np.concatenate, zip(*parts)))
        size = len(self._outlines.ground) + 1
        keys, index = np.unique(
            options.corners * np.int64(size) + options.points + 1, return_inverse=True
        )
        corners, points = np.divmod(keys, size)
        self._job.check()
        reachable = np.bincount(index) == np.bincount(self._drawing.corners[legs].ravel())[corners]
        totals = np.where(reachable, np.bincount(index, options.costs), np.inf)
        best = argmin_by_group(corners, totals)
        self._places[corners[best]] = points[best] - 1

    def _route(self, legs: np.ndarray) -> None:
        """Find new routes for these legs. Held legs get none."""
        for leg in legs.tolist():
            self._routes.pop(leg, None)
        batches = self._batches(legs[~self._held[legs]])
        found = self._job.map(lambda some: self._graph(some).routes(self._places), batches)
        for routes, some in zip(found, batches):
            for leg, route in zip(some.tolist(), routes):
                if (route.points != AS_DRAWN).any():
                    self._routes[leg] = route
                    self._turns[route.points[turning_points(route)]] = True
        self._turns[AS_DRAWN] = False

    def _current_route(self, leg: int) -> Route:
        """Return the leg as it runs now, without the points inside straight line segments."""
        drawing, route = self._drawing, self._routes.get(leg)
        if route is None:
            own = drawing.members[drawing.bounds[leg] : drawing.bounds[leg + 1]]
            return Route(drawing.mapped[own], drawing.ground[own], own, np.full(len(own) - 1, -1))
        # A point where another route turns is kept too, so that the two agree exactly.
        keep = turning_points(route) | self._turns[route.points]
        segments = route.segments[keep[:-1]]
        return Route(route.mapped[keep], route.ground[keep], route.points[keep], segments)

    def _legs_of(self, shapes: list[int]) -> list[int]:
        starts, legs = self._uses.indptr, self._uses.indices
        return sorted({int(leg) for i in shapes for leg in legs[starts[i] : starts[i + 1]]})

    def _assemble(self, index: int) -> SnapResult:
        """Build a shape from its legs, and note in ``_too_far`` those that moved too far."""
        shape = self._shapes[index]
        if not any(leg in self._routes for leg in self._legs_of([index])):
            return SnapResult(None, 0.0)
        paths, snapped, total = {}, 0.0, 0.0
        for path in shape.paths:
            routes = [
                (self._current_route(max(leg, ~leg)), leg >= 0) for leg in self._drawing.paths[path]
            ]
            if not routes:
                return SnapResult(None, 0.0)
            found = join_routes(routes, shape.is_area)
            paths[path] = found.mapped
            snapped, total = snapped + found.on_outlines, total + found.length
            drawn = self._topology.ground[self._topology.original_path(path)]
            places = points_beyond(drawn, found.ground, self._tolerance)
            self._too_far += [self._leg_too_far(index, place) for place in places]
        return SnapResult(write_paths(shape, paths), snapped / total if total else 0.0)

    def _leg_too_far(self, shape: int, place: complex) -> int:
        """Return the leg that moved most of the changed ones around a point on the ground."""
        legs = np.array([leg for leg in self._legs_of([shape]) if leg in self._routes])
        owners, starts, ends = self._drawing.edges(legs)
        _, apart = project(place, self._drawing.ground[starts], self._drawing.ground[ends])
        near = legs[owners[apart <= apart.min() + self._tolerance]]
        return max(sorted(set(near.tolist())), key=self._farthest_move)

    def _farthest_move(self, leg: int) -> float:
        drawing = self._drawing
        drawn = drawing.ground[drawing.members[drawing.bounds[leg] : drawing.bounds[leg + 1]]]
        _, apart = project(self._routes[leg].ground[:, None], drawn[:-1], drawn[1:])
        return float(apart.min(axis=1).max())

    def _build(self, changed: np.ndarray, neighbours: csr_matrix, gradual: bool) -> list[int]:
        """Assemble and check the ``changed`` shapes. Return the legs to hold for their faults."""
        valid, job = set(), self._job
        to_hold = self._too_far = []
        for done, index in enumerate(changed.tolist()):
            self._results[index] = self._assemble(index)
            if is_valid_and_simple(geometry := self._geometry(index)):
                valid.add(index)
            elif has_collapsed(geometry) or is_valid_and_simple(self._topology.original(index)):
                to_hold += self._legs_at([index], self_intersections(geometry), gradual)
            job.advance(0.5 * done / len(changed))
        invalid = set(changed.tolist()) - valid
        for done, index in enumerate(sorted(valid)):
            own, faults = set(self._legs_of([index])), 0
            for other in neighbours.indices[slice(*neighbours.indptr[index : index + 2])].tolist():
                if (other > index or other not in valid) and other not in invalid:
                    to_hold += (legs := self._legs_at_overlap(index, other, gradual))
                    faults += not own.isdisjoint(legs)
                    job.check()
                # The shape is rebuilt and checked again in the next round.
                if faults == _MAX_FAULTS_PER_ROUND:
                    break
            job.advance(0.5 + 0.5 * done / len(valid))
        return to_hold

    def _legs_at_overlap(self, first: int, second: int, gradual: bool) -> list[int]:
        """Return the legs to hold if two polygons overlap more than before."""
        pair = [first, second]
        places = added_overlap(self._topology, pair, [self._results[index].wkb for index in pair])
        return self._legs_at(pair, places, gradual) if len(places) else []

    def _legs_at(self, shapes: list[int], places: np.ndarray, gradual: bool) -> list[int]:
        """Return the shortest changed leg of the shapes through one of the map points ``places``.

        If there is none, or if ``gradual`` is false, return all their changed legs.
        """
        changed = [leg for leg in self._legs_of(shapes) if leg in self._routes]
        for leg in sorted(changed, key=self._drawing.lengths.__getitem__) if gradual else []:
            points = self._current_route(leg).mapped
            _, apart = project(places[:100, None], points[:-1], points[1:])
            if (apart <= 1e-12 * np.abs(points[0]) + 1e-12).any():
                return [leg]
        return changed

    def _geometry(self, index: int) -> ogr.Geometry:
        wkb = self._results[index].wkb
        return ogr.CreateGeometryFromWkb(wkb) if wkb else self._topology.original(index)

    def _neighbours(self, corridor: Corridor) -> csr_matrix:
        """Return a Boolean matrix of the polygons that are near enough to come to overlap."""
        count, pairs = len(self._held), []
        for span in spans(len(corridor.samples), 500):
            samples, legs = corridor.samples[slice(*span)], corridor.legs
            own, other = near_pairs(samples, corridor.tree, 2 * corridor.reach)
            pairs.append(np.unique(legs[own + span[0]] * np.int64(count) + legs[other]))
            self._job.check()
        keys = np.concatenate(pairs)
        near = csr_matrix((np.ones(len(keys), bool), np.divmod(keys, count)), (count, count))
        areas = self._uses.multiply(np.array([[shape.is_area] for shape in self._shapes])).tocsr()
        areas.eliminate_zeros()
        return (areas @ near @ areas.T).tocsr()
