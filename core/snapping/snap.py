"""Snapping features together, so that what they shared stays shared."""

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
# Gives those in a box (x and y least, x and y most) with at least a strength; drives the progress.
OutlineReader = Callable[[np.ndarray, float], Iterable[OutlineBatch]]

_NODES_PER_BATCH = 25_000
_GRADUAL_ROUNDS = 12
_MAX_FAULTS_PER_ROUND = 3


class SnapSettings(NamedTuple):
    tolerance: float  # metres
    min_strength: float
    shape: int = FOLLOW


class SnapResult(NamedTuple):
    wkb: bytes | None  # None if it stays as it was
    share: float  # of its length that runs along outlines


def snap(
    geometries: Sequence[bytes],
    fixed: Sequence[bytes],
    crs: str,
    guide: OutlineReader | EdgeSource,
    settings: SnapSettings,
    job: Job,
) -> list[SnapResult]:
    """Move flat lines or polygons without curves onto what the ``guide`` shows near them.

    What they share with the ``fixed`` ones stays. Only outlines can be followed; straight sides
    take an image too. Geometries and outlines are in ``crs``.
    """
    tolerance, least, shape = settings
    with job.step(0.02):
        network = Topology(geometries, fixed, crs, tolerance, job)
    tolerance = usable_tolerance(network, tolerance, job)
    if shape == FOLLOW and callable(guide):
        settings = settings._replace(tolerance=tolerance)
        return _follow_outlines(network, guide, settings, job)
    del network
    evidence = (
        partial(OutlineEdges, lambda box: guide(box, least), tolerance, job)
        if callable(guide)
        else guide
    )
    wanted = StraightenSettings(tolerance, shape == RIGHT_ANGLES, clicked=True)
    with job.step(1, tr("Snapping")):
        done = straighten(geometries, crs, wanted, job, fixed, evidence)
    return list(map(SnapResult, done.wkb, done.shares.tolist()))


def _follow_outlines(
    network: Topology, outlines: OutlineReader, settings: SnapSettings, job: Job
) -> list[SnapResult]:
    tolerance, unchanged = settings.tolerance, [SnapResult(None, 0.0)] * network.free
    if not len(network.edges):
        return unchanged
    drawing = Legs(network, tolerance, job)
    legs, *ends = drawing.segments(np.arange(len(drawing.corners)))
    corridor = Corridor(network, np.column_stack(ends), legs, tolerance)
    with job.step(0.28, tr("Reading the outlines")):
        found = outlines(corridor.box, settings.min_strength)
        tracks = OutlineGraph(found, corridor, network.plane, tolerance / STEPS_PER_TOLERANCE, job)
    if not len(tracks.ground):
        return unchanged
    with job.step(0.7, tr("Snapping")), quiet_gdal():
        snapping = _OutlineSnapper(drawing, tracks, network, tolerance, job)
        return snapping.run(network.free, corridor)


class _OutlineSnapper:
    def __init__(
        self, drawing: Legs, tracks: OutlineGraph, network: Topology, tolerance: float, job: Job
    ) -> None:
        self._drawing, self._tracks, self._tolerance, self._job = drawing, tracks, tolerance, job
        self._network = network
        self._shapes = shapes = network.shapes
        uses = [
            (index, max(leg, ~leg))
            for index, shape in enumerate(shapes)
            for path in shape.paths
            for leg in drawing.paths[path]
        ]
        size = len(shapes), len(drawing.corners)
        self._uses = csr_matrix((np.ones(len(uses), bool), tuple(np.array(uses).T)), size)
        self._held = drawing.corners[:, 0] == drawing.corners[:, 1]  # legs that stay as drawn
        self._places = np.full(len(drawing.ground), AS_DRAWN)  # of the corners
        self._routes: dict[int, Route] = {}  # of the legs that changed
        self._turns = np.zeros(len(tracks.ground) + 1, bool)  # where any route turns
        self._too_far: list[int] = []  # legs to hold, found while assembling
        self._results = [SnapResult(None, 0.0)] * len(shapes)

    def run(self, free: int, corridor: Corridor) -> list[SnapResult]:
        """Snap the first ``free`` shapes. Legs that spoil a shape are held, until none does."""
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
                blamed = self._build(changed, neighbours, rounds < _GRADUAL_ROUNDS)
            self._held[blamed] = True
            legs = np.flatnonzero(np.isin(corners, corners[blamed]).any(axis=1))
            rounds += 1
        return self._results[:free]

    def _graph_sizes(self, corridor: Corridor) -> np.ndarray:
        """About how many nodes each leg's graph has."""
        sizes = STEPS_PER_TOLERANCE * (self._drawing.lengths / self._tolerance + 2)
        for span in spans(len(corridor.posts), 200):
            posts = as_pairs(corridor.posts[slice(*span)])
            counts = self._tracks.tree.query_ball_point(posts, self._tolerance, return_length=True)
            np.add.at(sizes, corridor.legs[slice(*span)], counts)
            self._job.check()
        return sizes

    def _batches(self, legs: np.ndarray) -> list[np.ndarray]:
        work = np.cumsum(self._sizes[legs]) // _NODES_PER_BATCH
        return np.split(legs, np.flatnonzero(np.diff(work)) + 1) if len(legs) else []

    def _graph(self, legs: np.ndarray) -> RoutingGraph:
        return RoutingGraph(self._drawing, legs, self._tracks, SAFE_MOVE * self._tolerance)

    def _place_corners(self, legs: np.ndarray) -> None:
        """Put each corner where all its legs together are cheapest."""
        parts = list(self._job.map(lambda some: self._graph(some).offers(), self._batches(legs)))
        if not parts:
            return
        offers = CornerCosts(*map(np.concatenate, zip(*parts)))
        size = len(self._tracks.ground) + 1
        keys, index = np.unique(
            offers.corners * np.int64(size) + offers.points + 1, return_inverse=True
        )
        corners, points = np.divmod(keys, size)
        self._job.check()
        everyone = np.bincount(index) == np.bincount(self._drawing.corners[legs].ravel())[corners]
        best = argmin_by_group(
            corners, np.where(everyone, np.bincount(index, offers.costs), np.inf)
        )
        self._places[corners[best]] = points[best] - 1

    def _route(self, legs: np.ndarray) -> None:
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

    def _course(self, leg: int) -> Route:
        """The leg as it runs now, without the points in the middle of straight stretches."""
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
        shape = self._shapes[index]
        if not any(leg in self._routes for leg in self._legs_of([index])):
            return SnapResult(None, 0.0)
        paths, snapped, total = {}, 0.0, 0.0
        for path in shape.paths:
            routes = [(self._course(max(leg, ~leg)), leg >= 0) for leg in self._drawing.paths[path]]
            if not routes:
                return SnapResult(None, 0.0)
            found = join_routes(routes, shape.is_area)
            paths[path] = found.mapped
            snapped, total = snapped + found.on_outlines, total + found.length
            drawn = self._network.ground[self._network.original_path(path)]
            places = points_beyond(drawn, found.ground, self._tolerance)
            self._too_far += [self._blame_distance(index, place) for place in places]
        return SnapResult(write_paths(shape, paths), snapped / total if total else 0.0)

    def _blame_distance(self, shape: int, place: complex) -> int:
        """Return the leg that moved most of the changed ones around a place on the ground."""
        legs = np.array([leg for leg in self._legs_of([shape]) if leg in self._routes])
        owners, starts, ends = self._drawing.segments(legs)
        _, apart = project(place, self._drawing.ground[starts], self._drawing.ground[ends])
        near = legs[owners[apart <= apart.min() + self._tolerance]]
        return max(sorted(set(near.tolist())), key=self._farthest_move)

    def _farthest_move(self, leg: int) -> float:
        drawing = self._drawing
        drawn = drawing.ground[drawing.members[drawing.bounds[leg] : drawing.bounds[leg + 1]]]
        _, apart = project(self._routes[leg].ground[:, None], drawn[:-1], drawn[1:])
        return float(apart.min(axis=1).max())

    def _build(self, changed: np.ndarray, neighbours: csr_matrix, with_care: bool) -> list[int]:
        """Assemble these shapes, and give legs to hold for each that came out wrong."""
        sound, job = set(), self._job
        blamed = self._too_far = []
        for done, index in enumerate(changed.tolist()):
            self._results[index] = self._assemble(index)
            if is_valid_and_simple(geometry := self._geometry(index)):
                sound.add(index)
            elif has_collapsed(geometry) or is_valid_and_simple(self._network.original(index)):
                blamed += self._blame([index], self_intersections(geometry), with_care)
            job.advance(0.5 * done / len(changed))
        unsound = set(changed.tolist()) - sound
        for done, index in enumerate(sorted(sound)):
            own, faults = set(self._legs_of([index])), 0
            for other in neighbours.indices[slice(*neighbours.indptr[index : index + 2])].tolist():
                if (other > index or other not in sound) and other not in unsound:
                    blamed += (legs := self._blame_overlap(index, other, with_care))
                    faults += not own.isdisjoint(legs)
                    job.check()
                # It is built and checked anew in the next round.
                if faults == _MAX_FAULTS_PER_ROUND:
                    break
            job.advance(0.5 + 0.5 * done / len(sound))
        return blamed

    def _blame_overlap(self, first: int, second: int, with_care: bool) -> list[int]:
        pair = [first, second]
        places = added_overlap(self._network, pair, [self._results[index].wkb for index in pair])
        return self._blame(pair, places, with_care) if len(places) else []

    def _blame(self, shapes: list[int], places: np.ndarray, with_care: bool) -> list[int]:
        """The shortest changed leg of the shapes that passes one of the places, or else all."""
        changed = [leg for leg in self._legs_of(shapes) if leg in self._routes]
        for leg in sorted(changed, key=self._drawing.lengths.__getitem__) if with_care else []:
            points = self._course(leg).mapped
            _, apart = project(places[:100, None], points[:-1], points[1:])
            if (apart <= 1e-12 * np.abs(points[0]) + 1e-12).any():
                return [leg]
        return changed

    def _geometry(self, index: int) -> ogr.Geometry:
        wkb = self._results[index].wkb
        return ogr.CreateGeometryFromWkb(wkb) if wkb else self._network.original(index)

    def _neighbours(self, corridor: Corridor) -> csr_matrix:
        """Which polygons come near enough to each other to overlap after snapping."""
        count, pairs = len(self._held), []
        for span in spans(len(corridor.posts), 500):
            own, other = near_pairs(corridor.posts[slice(*span)], corridor.tree, 2 * corridor.reach)
            pairs.append(
                np.unique(corridor.legs[own + span[0]] * np.int64(count) + corridor.legs[other])
            )
            self._job.check()
        keys = np.concatenate(pairs)
        near = csr_matrix((np.ones(len(keys), bool), np.divmod(keys, count)), (count, count))
        areas = self._uses.multiply(np.array([[shape.is_area] for shape in self._shapes])).tocsr()
        areas.eliminate_zeros()
        return (areas @ near @ areas.T).tocsr()
