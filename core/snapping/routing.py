"""The cheapest way along each leg, where a metre costs the less the stronger its outline is.

A leg's graph has the points of the line as drawn, and the outlines' points within the tolerance of
it. The graphs of many legs are searched as one.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import cKDTree

from ..geometry.points import argmin_by_group, as_pairs, near_pairs, project, subdivide
from .legs import Legs
from .outline_graph import OutlineGraph, thin_steps

STEPS_PER_TOLERANCE = 3
AS_DRAWN = -1  # in place of an outline's point
JUMP = 0  # in place of a segment: those of outlines count from 1, drawn ones from -1 down

# A metre as drawn costs 1. One on an outline of strength 1 costs this much less,
_MAX_SAVING = 0.85
# but at the very edge of the tolerance this share of the saving is lost.
_DISTANCE_PENALTY = 0.6
# In tolerances: the cost of leaving or joining an outline, and the longest gap to jump across.
_JUMP_COST = 0.15
_MAX_GAP = 1.5
_VERTEX_BONUS = 0.1  # in tolerances, for a corner on an outline's own vertex
_CORNER_MOVE_COST = 0.1  # for each metre that a corner moves
_SIDEWAYS_COST = 0.3  # more for a metre across the leg than along it, which keeps detours out
# Where a wide tolerance takes in very many outlines, only the nearest are tried:
_MAX_CORNER_CANDIDATES = 1500  # for a corner
_MAX_JUMPS = 48  # from a loose end
_NEAR_STEPS = 4


class Route(NamedTuple):
    mapped: np.ndarray
    ground: np.ndarray
    points: np.ndarray  # of the tracks, or AS_DRAWN
    segments: np.ndarray  # what each step runs along


class CornerCosts(NamedTuple):
    """What a leg would cost with one of its corners at each place where that could be."""

    corners: np.ndarray
    points: np.ndarray
    costs: np.ndarray


class RoutingGraph:
    """Its nodes are first the samples of the drawn legs, then the outlines' points near each."""

    def __init__(
        self, drawing: Legs, legs: np.ndarray, tracks: OutlineGraph, tolerance: float
    ) -> None:
        self._drawing, self._tracks, self._tolerance = drawing, tracks, tolerance
        self._corners, self._lengths = drawing.corners[legs], drawing.lengths[legs]
        owner, starts, ends = drawing.segments(legs)
        spacing = tolerance / STEPS_PER_TOLERANCE
        piece, begin, _ = subdivide(np.abs(drawing.ground[ends] - drawing.ground[starts]), spacing)
        closing = np.searchsorted(owner[piece], np.arange(len(legs)), "right")
        mapped, ground = (
            np.insert(
                at[starts[piece]] + begin * (at[ends] - at[starts])[piece],
                closing,
                at[self._corners[:, 1]],
            )
            for at in (drawing.mapped, drawing.ground)
        )
        self._pieces = np.insert(piece, closing, -1)
        self._lasts = closing + np.arange(len(legs))
        self._firsts = np.append(0, self._lasts[:-1] + 1)
        leg = np.insert(owner[piece], closing, np.arange(len(legs)))
        sizes = np.where(self._pieces >= 0, np.abs(np.diff(ground, append=0)), 0)
        reached = np.cumsum(sizes) - sizes

        steps = np.flatnonzero(self._pieces >= 0)
        middles = (ground[steps] + ground[steps + 1]) / 2
        few = thin_steps(leg[steps], sizes[steps], spacing)
        step, point = near_pairs(middles[few], tracks.tree, tolerance + spacing)
        own, point = np.divmod(
            np.unique(self._key(leg[steps[few[step]]], point)), len(tracks.ground)
        )
        row, step = _nearest(
            (middles, leg[steps]), (tracks.ground[point], own), _NEAR_STEPS, tolerance + spacing
        )
        step, point = steps[step], point[row]
        _, apart = project(tracks.ground[point], ground[step], ground[step + 1])
        best = argmin_by_group(row, apart)
        best = best[apart[best] <= tolerance * (1 + 1e-9)]
        step, point, apart = step[best], point[best], apart[best]

        self._samples = len(ground)
        self._keys = self._key(leg[step], point)
        self._legs = np.append(leg, leg[step])
        self._points = np.append(np.full(len(ground), AS_DRAWN), point)
        self._mapped = np.append(mapped, tracks.mapped[point])
        self._ground = np.append(ground, tracks.ground[point])
        # Not held within the step, since a corner may lie beyond the end of its leg.
        heading = (ground[step + 1] - ground[step]) / np.maximum(sizes[step], 1e-9)
        ahead = ((tracks.ground[point] - ground[step]) * heading.conj()).real
        progress = np.append(reached, reached[step] + ahead)
        self._progress = progress - reached[self._firsts[self._legs]]
        self._edges = self._connect(steps, step, apart)

    def offers(self) -> CornerCosts:
        ends = [self._places_for(side) for side in (0, 1)]
        offers = []
        for side, (nodes, costs) in enumerate(ends):
            reached = self._search(*ends[1 - side])[0][nodes]
            corners = self._corners[self._legs[nodes], side]
            offers.append((corners, self._points[nodes], costs + reached))
        return CornerCosts(*map(np.concatenate, zip(*offers)))

    def routes(self, places: np.ndarray) -> list[Route]:
        """The route of each leg, with each corner at its point in ``places``."""
        legs, (first, last) = np.arange(len(self._corners)), places[self._corners].T
        starts = np.where(first == AS_DRAWN, self._firsts, self._nodes(legs, first))
        ends = np.where(last == AS_DRAWN, self._lasts, self._nodes(legs, last))
        before = self._search(ends, np.ones(len(ends)))[1].tolist()
        nodes, bounds = [], [0]
        for node in starts.tolist():
            while node < len(self._points):
                nodes.append(node)
                node = before[node]
            bounds.append(len(nodes))
        path = np.array(nodes)
        mapped, ground, points = self._mapped[path], self._ground[path], self._points[path]
        segments = np.full(len(path) - 1, JUMP)
        low, high = np.minimum(path[:-1], path[1:]), np.maximum(path[:-1], path[1:])
        drawn, tracked = high < self._samples, low >= self._samples
        segments[drawn] = -1 - self._pieces[low[drawn]]
        if tracked.any():
            segments[tracked] = self._tracks.links[points[:-1][tracked], points[1:][tracked]].A1
        return [
            Route(mapped[a:b], ground[a:b], points[a:b], segments[a : b - 1])
            for a, b in zip(bounds, bounds[1:])
        ]

    def _connect(self, steps: np.ndarray, nearest: np.ndarray, apart: np.ndarray) -> np.ndarray:
        """Three rows: one node, the other, and the cost either way."""
        tracks, tolerance, samples = self._tracks, self._tolerance, self._samples
        visits = np.arange(samples, len(self._points))
        legs, points = self._legs[samples:], self._points[samples:]

        links = tracks.links[points].tocoo()
        others = self._nodes(legs[links.row], links.col)
        once = others > visits[links.row]
        sources, targets = visits[links.row[once]], others[once]
        off = (apart[sources - samples] + apart[targets - samples]) / (2 * tolerance)
        strengths = tracks.strengths[links.data[once] - 1]
        rates = 1 - _MAX_SAVING * strengths * (1 - _DISTANCE_PENALTY * off**2)
        edges: list[tuple[Any, ...]] = [(steps, steps + 1, 1, 0), (sources, targets, rates, 0)]

        # To and from the drawn line at half a right angle.
        lead = np.round(apart / tolerance * STEPS_PER_TOLERANCE - 0.5).astype(np.intp)
        behind = np.maximum(nearest - lead, self._firsts[legs])
        ahead = np.minimum(nearest + lead + 1, self._lasts[legs])
        jump = _JUMP_COST * tolerance
        edges += [(behind, visits, 1, jump), (ahead, visits, 1, jump)]

        loose = visits[np.diff(tracks.links.indptr)[points] == 1]
        end, other = _nearest(
            (self._ground[visits], legs),
            (self._ground[loose], self._legs[loose]),
            _MAX_JUMPS,
            _MAX_GAP * tolerance,
        )
        end, other = loose[end], visits[other]
        gap = end != other
        edges.append((np.minimum(end, other)[gap], np.maximum(end, other)[gap], 1, jump))
        table = np.hstack([[*edge[:2], self._costs(*edge)] for edge in edges])
        # A sparse matrix would add up the costs of two edges between the same nodes.
        return table[:, argmin_by_group(table[0] * len(self._points) + table[1], table[2])]

    def _costs(self, first: np.ndarray, second: np.ndarray, rate: Any, extra: float) -> np.ndarray:
        lengths = np.abs(self._ground[first] - self._ground[second])
        ahead = (self._progress[first] - self._progress[second]) / np.maximum(lengths, 1e-9)
        return lengths * (rate + _SIDEWAYS_COST * np.maximum(1 - ahead**2, 0)) + extra

    def _places_for(self, side: int) -> tuple[np.ndarray, np.ndarray]:
        """The nodes where the legs may start (0) or end (1), and what that costs."""
        moved = np.abs(self._ground - self._drawing.ground[self._corners[self._legs, side]])
        drawn = as_pairs(self._drawing.ground[self._corners[:, side]])
        reach, _ = self._tracks.tree.query(drawn, [_MAX_CORNER_CANDIDATES], 0, 2, self._tolerance)
        reach = np.minimum(reach[:, 0], self._tolerance)[self._legs]
        near = np.flatnonzero((moved <= reach) & (self._points != AS_DRAWN))
        nodes = np.append((self._firsts, self._lasts)[side], near)
        corners = self._corners[self._legs[nodes], side]
        skipped = self._progress[nodes]
        if side:
            skipped = self._lengths[self._legs[nodes]] - skipped
        # What is skipped has its price, or shapes would shrink. At a bend, what is added is paid
        # back, or corners would be cut.
        rates = (
            1
            - _MAX_SAVING
            * (1 - _DISTANCE_PENALTY / 2)
            * self._tracks.strongest[self._points[nodes]]
        )
        at_bend = self._drawing.degrees[corners] > 1
        skipped = np.where(at_bend, rates * skipped, np.maximum(skipped, 0))
        own = (self._points[nodes] != AS_DRAWN) & (self._points[nodes] < self._tracks.vertices)
        return nodes, skipped + _CORNER_MOVE_COST * moved[nodes] + self._tolerance * (
            2 - _VERTEX_BONUS * own
        )

    def _search(self, sources: np.ndarray, costs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each node's cost from the sources, and the node before it; a source's is out of range."""
        origin = len(self._points)
        first, second = self._edges[:2].astype(np.int32)
        rows = np.concatenate([first, second, np.full(len(sources), origin, np.int32)])
        columns = np.concatenate([second, first, sources.astype(np.int32)])
        weights = np.concatenate([self._edges[2], self._edges[2], costs])
        graph = csr_matrix((weights, (rows, columns)), (origin + 1, origin + 1))
        return tuple(dijkstra(graph, indices=origin, return_predecessors=True))

    def _key(self, legs: np.ndarray, points: np.ndarray) -> np.ndarray:
        return legs.astype(np.int64) * len(self._tracks.ground) + points

    def _nodes(self, legs: np.ndarray, points: np.ndarray) -> np.ndarray:
        """The node of each outline point in its leg's graph, or -1."""
        keys = self._key(legs, points)
        found = np.searchsorted(self._keys, keys)
        return np.where(np.append(self._keys, -2)[found] == keys, self._samples + found, -1)


def _nearest(
    among: tuple[np.ndarray, np.ndarray],
    around: tuple[np.ndarray, np.ndarray],
    count: int,
    reach: float,
) -> tuple[np.ndarray, np.ndarray]:
    """Both are points and their legs. Indices into ``around``, and to the nearest of its leg."""
    known, asked = (
        np.column_stack([as_pairs(points), legs * (2.0 * reach)])
        for points, legs in (among, around)
    )
    tree = cKDTree(known, balanced_tree=False, compact_nodes=False)
    found = tree.query(asked, count, distance_upper_bound=reach)[1]
    rows, columns = np.nonzero(found < len(known))
    return rows, found[rows, columns]
