"""This module merges a region adjacency graph greedily, always along the edge of lowest cost.

A node is a region (a segment, or a union of segments), and an edge joins two regions that touch.
There are two kinds of cost. With ``ModelInputs``, it is the probability from ``boundary_model``
that the boundary separates two objects. Without, it is sqrt(a * b / (a + b) * d**2 / l), for the
sizes a and b, the distance d between the means, and the boundary length l. That is the root of the
increase in squared error per length of removed boundary, as in the Mumford-Shah model. Ties go to
the edge that is listed first.

The regions form a union-find forest, and the edges wait in a priority queue (a 4-ary heap). Each
edge has two half-edges, numbered 2 * edge + side, and each region has a linked list of its
half-edges. A region is stale if it has grown since the costs of its edges were last updated.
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
_BATCH = 20_000  # merges or updates between two checks for cancellation
# The costs around a region with many neighbours are updated only after one merge for every so many
# neighbours. Otherwise one large field would make the run time quadratic.
_NEIGHBOURS_PER_MERGE = 64

# Indices into the arrays ``links``, ``nodes`` and ``counts``. ``_MergeState`` explains them.
_END, _NEXT_HALF, _HEAP_INDEX = 0, 2, 4
_PARENT, _FIRST_HALF, _LAST_HALF, _DEGREE, _STALE, _MEMBERS, _SEEN_EDGE, _ORDER = range(8)
_UPDATED = 8
_HEAP_SIZE, _MERGES = range(2)


class RegionGraph(NamedTuple):
    """A region adjacency graph, with regions numbered from 0.

    sizes: (regions,) The areas, in any unit.
    means: (regions, bands) The mean values.
    pairs: (edges, 2) The two regions of each edge. A pair may be listed more than once.
    lengths: (edges,) The lengths of the common boundaries.
    """

    sizes: np.ndarray
    means: np.ndarray
    pairs: np.ndarray
    lengths: np.ndarray


class ModelInputs(NamedTuple):
    """The boundary model, and the region and boundary tables that it reads (see ``columns``).

    Merging changes the tables in place.
    """

    regions: np.ndarray
    boundaries: np.ndarray
    model: BoundaryModel


_EMPTY = np.empty((0, 0), np.float32)
_NO_MODEL = ModelInputs(np.empty((0, 0)), _EMPTY, BoundaryModel(_EMPTY, _EMPTY, _EMPTY.ravel()))


class _MergeState(NamedTuple):
    """The arrays that the merging kernel works on.

    nodes: (regions, 9) For each region: its parent in the forest; the first and last half-edge of
        its list; the length of that list; its merges since its last update (_STALE); the number of
        segments in it; the edge by which the region being updated has reached it, or -1
        (_SEEN_EDGE); the number of the merge that absorbed it (_ORDER); and the count of merges at
        its last update (_UPDATED).
    links: (edges, 5) For each edge: its two regions, the next half-edge in the list of each, and
        its index in the heap, which is -1 once the edge is removed.
    heap: Keys with the bits of a float32 cost in the upper half, and the edge in the lower half.
        Costs are never negative, so the keys sort as the costs do.
    costs: The cost of each merge so far.
    counts: The size of the heap, and the number of merges so far.
    work: Scratch memory for the ``metric``.
    """

    nodes: np.ndarray
    sizes: np.ndarray
    means: np.ndarray
    links: np.ndarray
    lengths: np.ndarray
    heap: np.ndarray
    costs: np.ndarray
    counts: np.ndarray
    metric: Metric
    work: np.ndarray


class _MergeRule(NamedTuple):
    """A pair may merge if its means are within the threshold and one size is under ``small``."""

    squared_threshold: float
    small: float


class Hierarchy:
    """The greedy merging of one graph. Each call of ``merge`` continues from the previous one."""

    def __init__(
        self, graph: RegionGraph, inputs: ModelInputs = _NO_MODEL, metric: Metric = EUCLIDEAN
    ) -> None:
        regions, edges = len(graph.sizes), len(graph.pairs)
        self._pairs, self._inputs = graph.pairs, inputs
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
        """Return the number of regions that are left."""
        return len(self._state.nodes) - int(self._state.counts[_MERGES])

    def merge(
        self,
        job: Job,
        threshold: float = math.inf,
        count: int = 1,
        small: float = math.inf,
        scale: float = math.inf,
    ) -> None:
        """Merge until ``count`` regions are left, or until no pair qualifies.

        A pair qualifies if its means are at most ``threshold`` apart, and one of the two has a size
        under ``small``. Merging also stops before the first cost of ``scale`` or more. Continuing
        from there with a higher scale gives the same result as a single call.
        """
        rule = _MergeRule(float(threshold) * float(threshold), float(small))
        state, inputs, initial = self._state, self._inputs, self.count
        limit = int(np.float32(scale).view(np.int32))
        outdated = np.arange(0 if rule == self._rule else len(state.nodes), dtype=np.intp)
        while self.count > count:
            for start, stop in spans(len(outdated), _BATCH):
                _merge_batch(state, inputs, rule, outdated[start:stop], 0, limit)
                job.check()
            self._rule = rule
            while _merge_batch(
                state, inputs, rule, outdated[:0], min(self.count - count, _BATCH), limit
            ):
                job.advance((initial - self.count) / (initial - count))
            outdated = np.flatnonzero(state.nodes[:, _STALE])
            at_scale = state.counts[_HEAP_SIZE] and state.heap[0] >> _EDGE_BITS < _INFINITY
            if at_scale or not len(outdated):
                return

    def sizes(self) -> np.ndarray:
        """Return the sizes of the regions that are left, in no particular order."""
        parents = self._state.nodes[:, _PARENT]
        return self._state.sizes[parents == np.arange(len(parents))]

    def groups(self) -> np.ndarray:
        """Return the merged region of each input region, numbered from 0 by first appearance."""
        roots = self._state.nodes[:, _PARENT]
        while not np.array_equal(higher := roots[roots], roots):
            roots = higher
        _, firsts, groups = np.unique(roots, return_index=True, return_inverse=True)
        return np.argsort(np.argsort(firsts))[groups]

    def merges(self) -> tuple[np.ndarray, np.ndarray]:
        """Return the merges so far as (merges, 2) input regions, and the level of each merge.

        Each side of a merge is represented by one of its input regions. The first of the two then
        represents the union. The level of a merge is the highest cost up to and including it.
        """
        nodes, made = self._state.nodes, int(self._state.counts[_MERGES])
        joined = np.argsort(nodes[:, _ORDER], kind="stable")[:made]
        levels = np.maximum.accumulate(self._state.costs[:made])
        return np.column_stack([nodes[joined, _PARENT], joined]), levels

    def edge_levels(self) -> np.ndarray:
        """Return the level of the merge that removed each edge, or infinity if it remains."""
        orders = np.empty(len(self._pairs), np.int32)
        _merge_orders(self._state.nodes, np.ascontiguousarray(self._pairs, np.int32), orders)
        return np.append(np.maximum.accumulate(self._state.costs), np.float32(np.inf))[orders]


@kernel
def _link(nodes: np.ndarray, links: np.ndarray) -> None:
    """Put each half-edge into the linked list of its region."""
    for half in range(2 * len(links)):
        node = links[half >> 1, _END + (half & 1)]
        links[half >> 1, _NEXT_HALF + (half & 1)] = nodes[node, _FIRST_HALF]
        nodes[node, _FIRST_HALF] = half
        if nodes[node, _LAST_HALF] < 0:
            nodes[node, _LAST_HALF] = half


@kernel
def _merge_batch(
    state: _MergeState,
    inputs: ModelInputs,
    rule: _MergeRule,
    outdated: np.ndarray,
    most: int,
    limit: int,
) -> int:
    """Update the costs around the ``outdated`` regions, then merge, and return how many times.

    It makes at most ``most`` merges, at costs below ``limit`` (the bits of a float32). Each turn of
    the loop takes an outdated region or merges a pair, and then updates that region's edges.
    """
    nodes, sizes, means, links, lengths, heap, costs, counts, metric, work = state
    regions, edges, (limits, hidden, output) = inputs
    features = np.empty(FEATURES, np.float32)
    bits = np.empty(1, np.int32)
    cost = bits.view(np.float32)
    made, updated = 0, 0
    while True:
        if updated < len(outdated):
            node = outdated[updated]
            updated += 1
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
            current = max(nodes[node, _UPDATED], nodes[other, _UPDATED]) == counts[_MERGES]
            if stale and len(regions) and not current:
                # This edge may be only a weak piece of their boundary, so combine the pieces first.
                node = node if nodes[node, _DEGREE] < nodes[other, _DEGREE] else other
            else:
                # A stale cost may be too low. If so, the edge goes back into the heap.
                if stale and not len(regions):
                    squared = squared_distance(means, metric, work, node, other)
                    cost[0] = _error_cost(sizes, squared, rule, lengths[edge], node, other)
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
                    regions[node, columns.WALL_TOP] -= edges[edge, columns.WALL_SCORE]
                if nodes[node, _STALE] * _NEIGHBOURS_PER_MERGE < nodes[node, _DEGREE]:
                    continue
        _compact_edges(nodes, links, lengths, edges, heap, counts, node)
        nodes[node, _UPDATED] = counts[_MERGES]
        half = nodes[node, _FIRST_HALF]
        while half >= 0:
            edge = half >> 1
            other = links[edge, _END + 1 - (half & 1)]
            nodes[other, _SEEN_EDGE] = -1
            squared = squared_distance(means, metric, work, node, other)
            cost[0] = _error_cost(sizes, squared, rule, lengths[edge], node, other)
            if len(regions) and bits[0] < _INFINITY:
                pair_features(regions, edges, lengths[edge], edge, node, np.intp(other), features)
                extra = ancillary_logit(regions, edges, lengths[edge], edge, node, np.intp(other))
                cost[0] = boundary_probability(limits, hidden, output, features, extra)
            key = (np.int64(bits[0]) << _EDGE_BITS) | edge
            _sift(heap, links, counts, links[edge, _HEAP_INDEX], key)
            half = links[edge, _NEXT_HALF + (half & 1)]


@inline
def _root(nodes: np.ndarray, node: Any) -> Any:
    """Return the region that now contains ``node``."""
    # Paths are not compressed, as they record the order of the merges. They stay logarithmic.
    node = np.intp(node)
    while nodes[node, _PARENT] != node:
        node = np.intp(nodes[node, _PARENT])
    return node


@inline
def _error_cost(
    sizes: np.ndarray, squared: float, rule: _MergeRule, length: float, first: int, second: int
) -> float:
    """Return the cost from the squared distance of the means, or infinity if the rule forbids."""
    if squared > rule.squared_threshold or min(sizes[first], sizes[second]) >= rule.small:
        return np.inf
    weight = sizes[first] * sizes[second] / (sizes[first] + sizes[second])
    # The square root keeps the order of the costs, and has the unit of the means.
    return min(np.sqrt(squared * weight / length), 3e38)


@inline
def _add_row(table: np.ndarray, row: Any, added: Any) -> None:
    for column in range(table.shape[1]):
        table[row, column] += table[added, column]


@inline
def _join(nodes: np.ndarray, sizes: np.ndarray, links: np.ndarray, node: int, other: int) -> None:
    """Make ``other`` a part of ``node``, and concatenate their lists of half-edges."""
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
    edges: np.ndarray,
    heap: np.ndarray,
    counts: np.ndarray,
    node: int,
) -> None:
    """Combine the node's parallel edges and remove its inner ones, so each neighbour has one edge.

    That edge is left in the neighbour's _SEEN_EDGE, which the caller must reset.
    """
    following, kept, degree = nodes[node, _FIRST_HALF], -1, 0
    nodes[node, _LAST_HALF] = -1
    while following >= 0:
        half, edge, side = following, following >> 1, following & 1
        following = links[edge, _NEXT_HALF + side]
        if links[edge, _HEAP_INDEX] < 0:
            continue
        other = _root(nodes, links[edge, _END + 1 - side])
        parallel = nodes[other, _SEEN_EDGE]
        if other == node or parallel >= 0:
            if parallel >= 0:
                lengths[parallel] += lengths[edge]
                _add_row(edges, parallel, edge)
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
    """Remove an edge from the heap."""
    place, links[edge, _HEAP_INDEX] = links[edge, _HEAP_INDEX], -1
    counts[_HEAP_SIZE] -= 1
    if place < counts[_HEAP_SIZE]:
        _sift(heap, links, counts, place, heap[counts[_HEAP_SIZE]])


@inline
def _sift(heap: np.ndarray, links: np.ndarray, counts: np.ndarray, place: Any, key: int) -> None:
    """Put ``key`` at index ``place`` of the 4-ary heap, and sift it up or down."""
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
    """Write the number of the merge that united each pair, or len(nodes) if none did."""
    for edge in range(len(pairs)):
        first, second, order = pairs[edge, 0], pairs[edge, 1], 0
        while first != second and order < len(nodes):
            if nodes[first, _ORDER] > nodes[second, _ORDER]:
                first, second = second, first
            first, order = nodes[first, _PARENT], nodes[first, _ORDER]
        orders[edge] = order
