"""Greedy merging of a graph of regions: always the cheapest pair of neighbours first.

With ``ModelInputs``, the cost of a pair is how likely its boundary is to part two objects, from
0 to 1. Without, it is how much the squared error of the means would grow, per unit of the
boundary that
goes away (Mumford and Shah's model). Ties go to the edge that is listed first.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from ..engine.distances.metric import Metric
from ..runtime import Job, spans
from ..runtime.jit import inline, kernel
from . import columns
from .boundary_model import (
    FEATURES,
    BoundaryModel,
    ancillary_logit,
    boundary_probability,
    pair_features,
)
from .means import EUCLIDEAN, join_means, squared_distance

_INFINITY = 0x7F800000  # the bits of a float32 infinity
_EDGE_BITS = 32
_EDGE_MASK = (1 << _EDGE_BITS) - 1
_BATCH = 20_000
# A region with many neighbours has its costs renewed only after one merge for every so many of
# them; otherwise one large field would make the time quadratic.
_NEIGHBOURS_PER_MERGE = 64

# Columns of the tables. A half is one end of an edge: 2 * edge + side.
_END, _NEXT_HALF, _HEAP_INDEX = 0, 2, 4  # links; _PLACE is in the heap, or -1 once the edge is gone
_PARENT, _FIRST_HALF, _LAST_HALF, _DEGREE, _STALE, _MEMBERS, _SEEN_EDGE, _ORDER = range(8)  # nodes
_UPDATED = 8  # the number of merges when the node's costs were last renewed
_HEAP_SIZE, _MERGES = range(2)  # counts


class RegionGraph(NamedTuple):
    """Regions from 0, and edges between them. A pair may be listed more than once."""

    sizes: np.ndarray
    means: np.ndarray  # (regions, bands)
    pairs: np.ndarray  # (edges, 2)
    lengths: np.ndarray


class ModelInputs(NamedTuple):
    """The tables of ``columns`` for a graph. The merging adds them up in place."""

    regions: np.ndarray
    boundaries: np.ndarray
    network: BoundaryModel


_EMPTY = np.empty((0, 0), np.float32)
_NO_MODEL = ModelInputs(np.empty((0, 0)), _EMPTY, BoundaryModel(_EMPTY, _EMPTY, _EMPTY.ravel()))


class _MergeState(NamedTuple):
    nodes: np.ndarray
    sizes: np.ndarray
    means: np.ndarray
    links: np.ndarray
    lengths: np.ndarray
    heap: np.ndarray  # a cost's bits, then its edge
    costs: np.ndarray  # of each merge
    counts: np.ndarray
    metric: Metric
    work: np.ndarray


class _MergeRule(NamedTuple):
    squared_threshold: float
    small: float


class Hierarchy:
    """The merging of one graph, which ``merge`` carries on under one rule after another."""

    def __init__(
        self, graph: RegionGraph, evidence: ModelInputs = _NO_MODEL, metric: Metric = EUCLIDEAN
    ) -> None:
        regions, edges = len(graph.sizes), len(graph.pairs)
        self._pairs, self._evidence = graph.pairs, evidence
        self._rule: _MergeRule | None = None
        nodes = np.empty((regions, 9), np.int32)
        nodes[:] = 0, -1, -1, 0, 0, 1, -1, regions, -1
        nodes[:, _PARENT] = np.arange(regions)
        links = np.empty((edges, 5), np.int32)
        links[:, _END : _END + 2], links[:, _HEAP_INDEX] = graph.pairs, np.arange(edges)
        self._state = _MergeState(
            nodes,
            graph.sizes.astype(np.float64),
            np.pad(np.ascontiguousarray(graph.means, np.float32), ((0, 1), (0, 0))),
            links,
            graph.lengths.astype(np.float32),
            np.arange(edges, dtype=np.int64) + (_INFINITY << _EDGE_BITS),
            np.zeros(regions, np.float32),
            np.array([edges, 0], np.int64),
            metric,
            metric.workspace(graph.means.shape[1]),
        )
        _link(nodes, links)

    @property
    def count(self) -> int:
        """How many regions are left."""
        return len(self._state.nodes) - int(self._state.counts[_MERGES])

    def merge(
        self,
        job: Job,
        threshold: float = math.inf,
        count: int = 1,
        small: float = math.inf,
        scale: float = math.inf,
    ) -> None:
        """Merge until ``count`` regions are left or no pair qualifies. Drives the step's progress.

        A pair qualifies if its means are at most ``threshold`` apart, and one of the two has a size
        under ``small``. It also ends at the first cost of ``scale`` or more; going on from there
        gives what one call would have given.
        """
        rule = _MergeRule(float(threshold) * float(threshold), float(small))
        state, evidence, at_first = self._state, self._evidence, self.count
        limit = int(np.float32(scale).view(np.int32))
        outdated = np.arange(0 if rule == self._rule else len(state.nodes), dtype=np.intp)
        while self.count > count:
            for start, stop in spans(len(outdated), _BATCH):
                _merge_batch(state, evidence, rule, outdated[start:stop], 0, limit)
                job.check()
            self._rule = rule
            while _merge_batch(
                state, evidence, rule, outdated[:0], min(self.count - count, _BATCH), limit
            ):
                job.advance((at_first - self.count) / (at_first - count))
            outdated = np.flatnonzero(state.nodes[:, _STALE])
            at_scale = state.counts[_HEAP_SIZE] and state.heap[0] >> _EDGE_BITS < _INFINITY
            if at_scale or not len(outdated):
                return

    def sizes(self) -> np.ndarray:
        """Of the regions that are left, in no order."""
        parents = self._state.nodes[:, _PARENT]
        return self._state.sizes[parents == np.arange(len(parents))]

    def groups(self) -> np.ndarray:
        """Each region's group, numbered from 0 in the order of their first members."""
        roots = self._state.nodes[:, _PARENT]
        while not np.array_equal(higher := roots[roots], roots):
            roots = higher
        _, firsts, groups = np.unique(roots, return_index=True, return_inverse=True)
        return np.argsort(np.argsort(firsts))[groups]

    def merges(self) -> tuple[np.ndarray, np.ndarray]:
        """In order: the region that stood for each of the two sides, and the highest cost so far.

        The first of the two goes on standing for their union.
        """
        nodes, made = self._state.nodes, int(self._state.counts[_MERGES])
        joined = np.argsort(nodes[:, _ORDER], kind="stable")[:made]
        levels = np.maximum.accumulate(self._state.costs[:made])
        return np.column_stack([nodes[joined, _PARENT], joined]), levels

    def edge_levels(self) -> np.ndarray:
        """For each edge, the highest cost paid until it went; infinite if it is still there."""
        orders = np.empty(len(self._pairs), np.int32)
        _merge_orders(self._state.nodes, np.ascontiguousarray(self._pairs, np.int32), orders)
        return np.append(np.maximum.accumulate(self._state.costs), np.float32(np.inf))[orders]


@kernel
def _link(nodes: np.ndarray, links: np.ndarray) -> None:
    for half in range(2 * len(links)):
        node = links[half >> 1, _END + (half & 1)]
        links[half >> 1, _NEXT_HALF + (half & 1)] = nodes[node, _FIRST_HALF]
        nodes[node, _FIRST_HALF] = half
        if nodes[node, _LAST_HALF] < 0:
            nodes[node, _LAST_HALF] = half


@kernel
def _merge_batch(
    state: _MergeState,
    evidence: ModelInputs,
    rule: _MergeRule,
    outdated: np.ndarray,
    most: int,
    limit: int,
) -> int:
    """Renew the costs around ``outdated``, then make up to ``most`` merges. Gives how many."""
    nodes, sizes, means, links, lengths, heap, costs, counts, metric, work = state
    regions, cues, (limits, hidden, output) = evidence
    traits = np.empty(FEATURES, np.float32)
    bits = np.empty(1, np.int32)
    cost = bits.view(np.float32)
    made, renewed = 0, 0
    while True:
        if renewed < len(outdated):
            node = outdated[renewed]
            renewed += 1
            if nodes[node, _PARENT] != node:
                continue
        elif made == most or not counts[_HEAP_SIZE] or heap[0] >> _EDGE_BITS >= limit:
            return made
        else:
            edge = heap[0] & _EDGE_MASK
            node, other = _root(nodes, links[edge, _END]), _root(nodes, links[edge, _END + 1])
            if node == other:
                _remove(heap, links, counts, edge)
                continue
            stale = nodes[node, _STALE] or nodes[other, _STALE]
            tidied = max(nodes[node, _UPDATED], nodes[other, _UPDATED]) == counts[_MERGES]
            if stale and len(regions) and not tidied:
                # The edge may be just a weak piece of their boundary, so gather the rest first.
                node = node if nodes[node, _DEGREE] < nodes[other, _DEGREE] else other
            else:
                if stale and not len(regions):
                    apart = squared_distance(means, metric, work, node, other)
                    cost[0] = _error_cost(sizes, apart, rule, lengths[edge], node, other)
                    if bits[0] > heap[0] >> _EDGE_BITS:
                        _sift(heap, links, counts, 0, (np.int64(bits[0]) << _EDGE_BITS) | edge)
                        continue
                if nodes[node, _MEMBERS] < nodes[other, _MEMBERS]:
                    node, other = other, node
                bits[0] = heap[0] >> _EDGE_BITS
                costs[counts[_MERGES]], nodes[other, _ORDER] = cost[0], counts[_MERGES]
                counts[_MERGES] += 1
                made += 1
                _join(nodes, sizes, links, node, other)
                join_means(means, metric, work, node, other, sizes[other] / sizes[node])
                if len(regions):
                    _add_row(regions, node, other)
                    regions[node, columns.PERIMETER] -= 2 * lengths[edge]
                    regions[node, columns.WALL_TOP] -= cues[edge, columns.WALL_SCORE]
                if nodes[node, _STALE] * _NEIGHBOURS_PER_MERGE < nodes[node, _DEGREE]:
                    continue
        _compact_edges(nodes, links, lengths, cues, heap, counts, node)
        nodes[node, _UPDATED] = counts[_MERGES]
        half = nodes[node, _FIRST_HALF]
        while half >= 0:
            edge = half >> 1
            other = links[edge, _END + 1 - (half & 1)]
            nodes[other, _SEEN_EDGE] = -1
            apart = squared_distance(means, metric, work, node, other)
            cost[0] = _error_cost(sizes, apart, rule, lengths[edge], node, other)
            if len(regions) and bits[0] < _INFINITY:
                pair_features(regions, cues, lengths[edge], edge, node, np.intp(other), traits)
                given = ancillary_logit(regions, cues, lengths[edge], edge, node, np.intp(other))
                cost[0] = boundary_probability(limits, hidden, output, traits, given)
            key = (np.int64(bits[0]) << _EDGE_BITS) | edge
            _sift(heap, links, counts, links[edge, _HEAP_INDEX], key)
            half = links[edge, _NEXT_HALF + (half & 1)]


@inline
def _root(nodes: np.ndarray, node: Any) -> Any:
    # Paths are not shortened, since they record the order of the merges; they stay logarithmic.
    node = np.intp(node)
    while nodes[node, _PARENT] != node:
        node = np.intp(nodes[node, _PARENT])
    return node


@inline
def _error_cost(
    sizes: np.ndarray, apart: float, rule: _MergeRule, length: float, first: int, second: int
) -> float:
    """The cost without evidence; infinite for a pair that the rule bars."""
    if apart > rule.squared_threshold or min(sizes[first], sizes[second]) >= rule.small:
        return np.inf
    weight = sizes[first] * sizes[second] / (sizes[first] + sizes[second])
    # The root keeps the order, and is in the units of the means.
    return min(np.sqrt(apart * weight / length), 3e38)


@inline
def _add_row(table: np.ndarray, row: Any, added: Any) -> None:
    for column in range(table.shape[1]):
        table[row, column] += table[added, column]


@inline
def _join(nodes: np.ndarray, sizes: np.ndarray, links: np.ndarray, node: int, other: int) -> None:
    nodes[other, _PARENT], nodes[other, _STALE] = node, 0
    nodes[node, _STALE] += 1
    nodes[node, _MEMBERS] += nodes[other, _MEMBERS]
    nodes[node, _DEGREE] += nodes[other, _DEGREE]
    sizes[node] += sizes[other]
    last = nodes[node, _LAST_HALF]
    links[last >> 1, _NEXT_HALF + (last & 1)] = nodes[other, _FIRST_HALF]
    nodes[node, _LAST_HALF] = nodes[other, _LAST_HALF]


@inline
def _compact_edges(
    nodes: np.ndarray,
    links: np.ndarray,
    lengths: np.ndarray,
    cues: np.ndarray,
    heap: np.ndarray,
    counts: np.ndarray,
    node: int,
) -> None:
    """Leave one edge to each neighbour in the node's list, and mark the neighbour with it."""
    following, kept, degree = nodes[node, _FIRST_HALF], -1, 0
    nodes[node, _LAST_HALF] = -1
    while following >= 0:
        half, edge, side = following, following >> 1, following & 1
        following = links[edge, _NEXT_HALF + side]
        if links[edge, _HEAP_INDEX] < 0:
            continue
        other = _root(nodes, links[edge, _END + 1 - side])
        twin = nodes[other, _SEEN_EDGE]
        if other == node or twin >= 0:
            if twin >= 0:
                lengths[twin] += lengths[edge]
                _add_row(cues, twin, edge)
            _remove(heap, links, counts, edge)
            continue
        links[edge, _END + side], links[edge, _END + 1 - side] = node, other
        nodes[other, _SEEN_EDGE], links[edge, _NEXT_HALF + side] = edge, kept
        if kept < 0:
            nodes[node, _LAST_HALF] = half
        kept, degree = half, degree + 1
    nodes[node, _FIRST_HALF], nodes[node, _DEGREE], nodes[node, _STALE] = kept, degree, 0


@inline
def _remove(heap: np.ndarray, links: np.ndarray, counts: np.ndarray, edge: int) -> None:
    place, links[edge, _HEAP_INDEX] = links[edge, _HEAP_INDEX], -1
    counts[_HEAP_SIZE] -= 1
    if place < counts[_HEAP_SIZE]:
        _sift(heap, links, counts, place, heap[counts[_HEAP_SIZE]])


@inline
def _sift(heap: np.ndarray, links: np.ndarray, counts: np.ndarray, place: Any, key: int) -> None:
    """Put ``key`` at ``place``, and move it up or down to where it belongs. Four children each."""
    place, size = np.intp(place), counts[_HEAP_SIZE]
    while True:
        target = (place - 1) >> 2
        if place == 0 or heap[target] < key:
            target, lowest = place, key
            for child in range(4 * place + 1, min(4 * place + 5, size)):
                if heap[child] < lowest:
                    target, lowest = child, heap[child]
            if target == place:
                break
        heap[place], links[heap[target] & _EDGE_MASK, _HEAP_INDEX] = heap[target], place
        heap[target], place = key, target
    heap[place], links[key & _EDGE_MASK, _HEAP_INDEX] = key, place


@kernel
def _merge_orders(nodes: np.ndarray, pairs: np.ndarray, orders: np.ndarray) -> None:
    for edge in range(len(pairs)):
        first, second, order = pairs[edge, 0], pairs[edge, 1], 0
        while first != second and order < len(nodes):
            if nodes[first, _ORDER] > nodes[second, _ORDER]:
                first, second = second, first
            first, order = nodes[first, _PARENT], nodes[first, _ORDER]
        orders[edge] = order
