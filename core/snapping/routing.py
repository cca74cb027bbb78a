"""Find the cheapest route of each leg along nearby outlines, with Dijkstra's algorithm.

A *leg* is a part of a drawn feature between two corners, and *outlines* are lines with a strength
from 0 to 1. A leg's graph has sample points on the drawn line, and the outlines' points within the
tolerance of it. A route may follow either, and *jump* between them or across a gap in the outlines.
The graphs of many legs are searched as one.

A metre along the drawn line or on a jump costs 1. A metre along an outline costs

    1 - _MAX_SAVING * strength * (1 - _DISTANCE_PENALTY * (distance from the leg / tolerance)²)

Every metre also costs _SIDEWAYS_COST * sin²(angle to the leg), which discourages detours.

Points are complex numbers x + yi, either ``mapped`` (in the CRS) or on the ``ground`` (in metres).
The constants were chosen empirically; docs/benchmarks/outlines.md names the scenes.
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

STEPS_PER_TOLERANCE = 3  # sets the spacing of the graph's points
AS_DRAWN = -1  # replaces the index of an outline point for a point on the drawn line
JUMP = 0  # replaces the number of a line segment for a jump

_MAX_SAVING = 0.85
_DISTANCE_PENALTY = 0.6
_SIDEWAYS_COST = 0.3
_JUMP_COST = 0.15  # extra for each jump, in tolerances
_MAX_GAP = 1.5  # the longest jump from the end of an outline, in tolerances
_VERTEX_BONUS = 0.1  # in tolerances, for a corner on an outline's own vertex
_MOVE_COST = 0.1  # for each metre that a corner moves
# Where a wide tolerance includes very many outline points, only the nearest are tried:
_MAX_CORNER_CANDIDATES = 1500  # positions for a corner
_MAX_JUMPS = 48  # jumps from the end of an outline
_NEAR_STEPS = 4  # steps of the drawn line, to measure an outline point's distance from it


class Route(NamedTuple):
    """The course of one leg, with its points in the CRS (``mapped``) and in metres (``ground``).

    ``points`` has each point's index in the ``OutlineGraph``, or AS_DRAWN. ``segments`` has the
    line segment that each step runs along: from 1 up for an outline's, from -1 down for a drawn
    one, or JUMP.
    """

    mapped: np.ndarray
    ground: np.ndarray
    points: np.ndarray
    segments: np.ndarray


class CornerCosts(NamedTuple):
    """The ``costs`` of a leg if one of its ``corners`` lies at one of the outline ``points``.

    There is one entry for each leg, end and candidate point, including AS_DRAWN.
    """

    corners: np.ndarray
    points: np.ndarray
    costs: np.ndarray


class RoutingGraph:
    """The graphs of some ``legs`` of a drawing, for a ``tolerance`` in metres.

    The nodes are first the samples of the drawn legs, then the outline points near each leg. A
    point near several legs has a node for each. A node's *progress* is its position along its leg.
    """

    def __init__(
        self, drawing: Legs, legs: np.ndarray, outlines: OutlineGraph, tolerance: float
    ) -> None:
        self._drawing, self._outlines, self._tolerance = drawing, outlines, tolerance
        self._corners, self._lengths = drawing.corners[legs], drawing.lengths[legs]
        owner, starts, ends = drawing.edges(legs)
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

        # Find the outline points near each leg, and the drawn step that is nearest to each.
        steps = np.flatnonzero(self._pieces >= 0)
        middles = (ground[steps] + ground[steps + 1]) / 2
        few = thin_steps(leg[steps], sizes[steps], spacing)
        step, point = near_pairs(middles[few], outlines.tree, tolerance + spacing)
        keys = np.unique(self._key(leg[steps[few[step]]], point))
        own, point = np.divmod(keys, len(outlines.ground))
        row, step = _nearest(
            (middles, leg[steps]), (outlines.ground[point], own), _NEAR_STEPS, tolerance + spacing
        )
        step, point = steps[step], point[row]
        _, apart = project(outlines.ground[point], ground[step], ground[step + 1])
        best = argmin_by_group(row, apart)
        best = best[apart[best] <= tolerance * (1 + 1e-9)]
        step, point, apart = step[best], point[best], apart[best]

        self._samples = len(ground)
        self._keys = self._key(leg[step], point)
        self._legs = np.append(leg, leg[step])
        self._points = np.append(np.full(len(ground), AS_DRAWN), point)
        self._mapped = np.append(mapped, outlines.mapped[point])
        self._ground = np.append(ground, outlines.ground[point])
        # Progress is not clipped to the step, since a corner may lie beyond the end of its leg.
        heading = (ground[step + 1] - ground[step]) / np.maximum(sizes[step], 1e-9)
        ahead = ((outlines.ground[point] - ground[step]) * heading.conj()).real
        progress = np.append(reached, reached[step] + ahead)
        self._progress = progress - reached[self._firsts[self._legs]]
        self._edges = self._connect(steps, step, apart)

    def corner_costs(self) -> CornerCosts:
        """Return each leg's lowest cost for each position of one corner, with the other free."""
        ends = [self._end_nodes(side) for side in (0, 1)]
        options = []
        for side, (nodes, costs) in enumerate(ends):
            reached = self._search(*ends[1 - side])[0][nodes]
            corners = self._corners[self._legs[nodes], side]
            options.append((corners, self._points[nodes], costs + reached))
        return CornerCosts(*map(np.concatenate, zip(*options)))

    def routes(self, places: np.ndarray) -> list[Route]:
        """Return each leg's route, with corner i at the outline point ``places[i]`` or AS_DRAWN."""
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
            segments[tracked] = self._outlines.links[points[:-1][tracked], points[1:][tracked]].A1
        return [
            Route(mapped[a:b], ground[a:b], points[a:b], segments[a : b - 1])
            for a, b in zip(bounds, bounds[1:])
        ]

    def _connect(self, steps: np.ndarray, nearest: np.ndarray, apart: np.ndarray) -> np.ndarray:
        """Return the graph's edges as three rows: one node, the other, and the cost either way.

        ``steps`` has the nodes that begin a drawn step. For each outline node, ``nearest`` is the
        nearest of those steps, and ``apart`` its distance.
        """
        outlines, tolerance, samples = self._outlines, self._tolerance, self._samples
        nodes = np.arange(samples, len(self._points))
        legs, points = self._legs[samples:], self._points[samples:]

        links = outlines.links[points].tocoo()
        others = self._nodes(legs[links.row], links.col)
        once = others > nodes[links.row]
        sources, targets = nodes[links.row[once]], others[once]
        off = (apart[sources - samples] + apart[targets - samples]) / (2 * tolerance)
        strengths = outlines.strengths[links.data[once] - 1]
        rates = 1 - _MAX_SAVING * strengths * (1 - _DISTANCE_PENALTY * off**2)
        edges: list[tuple[Any, ...]] = [(steps, steps + 1, 1, 0), (sources, targets, rates, 0)]

        # Jumps to and from the drawn line, at about 45°.
        lead = np.round(apart / tolerance * STEPS_PER_TOLERANCE - 0.5).astype(np.intp)
        behind = np.maximum(nearest - lead, self._firsts[legs])
        ahead = np.minimum(nearest + lead + 1, self._lasts[legs])
        jump = _JUMP_COST * tolerance
        edges += [(behind, nodes, 1, jump), (ahead, nodes, 1, jump)]

        # Jumps across gaps, from the dead ends of outlines.
        dead_ends = nodes[np.diff(outlines.links.indptr)[points] == 1]
        end, other = _nearest(
            (self._ground[nodes], legs),
            (self._ground[dead_ends], self._legs[dead_ends]),
            _MAX_JUMPS,
            _MAX_GAP * tolerance,
        )
        end, other = dead_ends[end], nodes[other]
        gap = end != other
        edges.append((np.minimum(end, other)[gap], np.maximum(end, other)[gap], 1, jump))
        table = np.hstack([[*edge[:2], self._costs(*edge)] for edge in edges])
        # A sparse matrix would add up the costs of two edges between the same nodes.
        return table[:, argmin_by_group(table[0] * len(self._points) + table[1], table[2])]

    def _costs(self, first: np.ndarray, second: np.ndarray, rate: Any, extra: float) -> np.ndarray:
        """Return the costs of edges between nodes, at ``rate`` for each metre plus ``extra``."""
        lengths = np.abs(self._ground[first] - self._ground[second])
        ahead = (self._progress[first] - self._progress[second]) / np.maximum(lengths, 1e-9)
        return lengths * (rate + _SIDEWAYS_COST * np.maximum(1 - ahead**2, 0)) + extra

    def _end_nodes(self, side: int) -> tuple[np.ndarray, np.ndarray]:
        """Return the nodes where the legs may start (side 0) or end (1), and the cost of each."""
        moved = np.abs(self._ground - self._drawing.ground[self._corners[self._legs, side]])
        drawn = as_pairs(self._drawing.ground[self._corners[:, side]])
        reach, _ = self._outlines.tree.query(drawn, [_MAX_CORNER_CANDIDATES], 0, 2, self._tolerance)
        reach = np.minimum(reach[:, 0], self._tolerance)[self._legs]
        near = np.flatnonzero((moved <= reach) & (self._points != AS_DRAWN))
        nodes = np.append((self._firsts, self._lasts)[side], near)
        corners = self._corners[self._legs[nodes], side]
        skipped = self._progress[nodes]
        if side:
            skipped = self._lengths[self._legs[nodes]] - skipped
        # The length that a moved corner skips is charged, or shapes would shrink. At a bend, length
        # that it adds is refunded, or corners would be cut.
        strengths = self._outlines.strongest[self._points[nodes]]
        rates = 1 - _MAX_SAVING * (1 - _DISTANCE_PENALTY / 2) * strengths
        at_bend = self._drawing.degrees[corners] > 1
        skipped = np.where(at_bend, rates * skipped, np.maximum(skipped, 0))
        own = (self._points[nodes] != AS_DRAWN) & (self._points[nodes] < self._outlines.vertices)
        costs = skipped + _MOVE_COST * moved[nodes] + self._tolerance * (2 - _VERTEX_BONUS * own)
        return nodes, costs  # the 2 keeps them positive, as Dijkstra's algorithm needs

    def _search(self, sources: np.ndarray, costs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return each node's lowest cost from ``sources``, which start at ``costs``.

        Also return each node's predecessor. That of a source is an extra node after all others.
        """
        origin = len(self._points)
        first, second = self._edges[:2].astype(np.int32)
        rows = np.concatenate([first, second, np.full(len(sources), origin, np.int32)])
        columns = np.concatenate([second, first, sources.astype(np.int32)])
        weights = np.concatenate([self._edges[2], self._edges[2], costs])
        graph = csr_matrix((weights, (rows, columns)), (origin + 1, origin + 1))
        return tuple(dijkstra(graph, indices=origin, return_predecessors=True))

    def _key(self, legs: np.ndarray, points: np.ndarray) -> np.ndarray:
        return legs.astype(np.int64) * len(self._outlines.ground) + points

    def _nodes(self, legs: np.ndarray, points: np.ndarray) -> np.ndarray:
        """Return the node of each outline point in its leg's graph, or -1."""
        keys = self._key(legs, points)
        found = np.searchsorted(self._keys, keys)
        return np.where(np.append(self._keys, -2)[found] == keys, self._samples + found, -1)


def _nearest(
    among: tuple[np.ndarray, np.ndarray],
    around: tuple[np.ndarray, np.ndarray],
    count: int,
    reach: float,
) -> tuple[np.ndarray, np.ndarray]:
    """Pair each point of ``around`` with the ``count`` nearest of ``among`` within ``reach``.

    Both are (points, their legs), and only points of the same leg are paired. Return the indices
    into ``around`` and into ``among``.
    """
    known, asked = (
        np.column_stack([as_pairs(points), legs * (2.0 * reach)])
        for points, legs in (among, around)
    )
    tree = cKDTree(known, balanced_tree=False, compact_nodes=False)
    found = tree.query(asked, count, distance_upper_bound=reach)[1]
    rows, columns = np.nonzero(found < len(known))
    return rows, found[rows, columns]
