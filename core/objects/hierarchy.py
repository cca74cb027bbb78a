"""Greedy merging of a graph of regions: always the cheapest pair of neighbours first.

The cost of a pair is how much the squared error of the means would grow, per unit of the boundary
that goes away (Mumford and Shah's model). Small, alike regions with a long common boundary thus go
first. If the edges come with ``steps``, the cost is the boundary's mean step instead. Ties go to
the edge that is listed first.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from ..runtime import Job, spans
from ..runtime.jit import inline, kernel

_NEVER = 0x7F800000  # the bits of a float32 infinity
_EDGE_BITS = 32
_EDGE_MASK = (1 << _EDGE_BITS) - 1
_AT_A_TIME = 20_000
# A region with many neighbours has its costs renewed only after one merge for every so many of
# them; otherwise one large field would make the time quadratic.
_NEIGHBOURS_PER_MERGE = 64

# Columns of the tables. A half is one end of an edge: 2 * edge + side.
_END, _NEXT_HALF, _PLACE = 0, 2, 4  # links; _PLACE is in the heap, or -1 once the edge is gone
_LENGTH, _STEPS = range(2)  # weights
_PARENT, _FIRST_HALF, _LAST_HALF, _DEGREE, _STALE, _MEMBERS, _MARK, _ORDER = range(8)  # nodes
_HEAP_SIZE, _MERGES = range(2)  # counts


class Graph(NamedTuple):
    """Regions from 0, and edges between them. A pair may be listed more than once."""

    sizes: np.ndarray
    means: np.ndarray  # (regions, bands)
    pairs: np.ndarray  # (edges, 2)
    lengths: np.ndarray


class _State(NamedTuple):
    nodes: np.ndarray
    sizes: np.ndarray
    means: np.ndarray
    links: np.ndarray
    weights: np.ndarray
    heap: np.ndarray  # a cost's bits, then its edge
    costs: np.ndarray  # of each merge
    counts: np.ndarray


class _Rule(NamedTuple):
    by_steps: bool
    squared_threshold: float
    small: float


class Hierarchy:
    """The merging of one graph, which ``merge`` carries on under one rule after another."""

    def __init__(self, graph: Graph, steps: np.ndarray | None = None) -> None:
        regions, edges = len(graph.sizes), len(graph.pairs)
        self._pairs, self._by_steps = graph.pairs, steps is not None
        nodes = np.empty((regions, 8), np.int32)
        nodes[:] = 0, -1, -1, 0, 0, 1, -1, regions
        nodes[:, _PARENT] = np.arange(regions)
        links = np.empty((edges, 5), np.int32)
        links[:, _END : _END + 2], links[:, _PLACE] = graph.pairs, np.arange(edges)
        weights = np.empty((edges, 2), np.float32)
        weights[:, _LENGTH] = graph.lengths
        weights[:, _STEPS] = 0 if steps is None else steps * graph.lengths
        self._state = _State(
            nodes,
            graph.sizes.astype(np.float64),
            np.array(graph.means, np.float32, order="C"),
            links,
            weights,
            np.arange(edges, dtype=np.int64) + (_NEVER << _EDGE_BITS),
            np.zeros(regions, np.float32),
            np.array([edges, 0], np.int64),
        )
        _link(nodes, links)

    @property
    def count(self) -> int:
        """How many regions are left."""
        return len(self._state.nodes) - int(self._state.counts[_MERGES])

    def merge(
        self, job: Job, threshold: float = math.inf, count: int = 1, small: float = math.inf
    ) -> None:
        """Merge until ``count`` regions are left or no pair qualifies. Drives the step's progress.

        A pair qualifies if its means are at most ``threshold`` apart, and one of the two has a size
        under ``small``.
        """
        rule = _Rule(self._by_steps, float(threshold) * float(threshold), float(small))
        state, at_first = self._state, self.count
        outdated = np.arange(len(state.nodes), dtype=np.intp)
        while len(outdated) and self.count > count:
            for start, stop in spans(len(outdated), _AT_A_TIME):
                _work(state, rule, outdated[start:stop], 0)
                job.check()
            while _work(state, rule, outdated[:0], min(self.count - count, _AT_A_TIME)):
                job.advance((at_first - self.count) / (at_first - count))
            outdated = np.flatnonzero(state.nodes[:, _STALE])

    def groups(self) -> np.ndarray:
        """Each region's group, numbered from 0 in the order of their first members."""
        roots = self._state.nodes[:, _PARENT]
        while not np.array_equal(higher := roots[roots], roots):
            roots = higher
        _, firsts, groups = np.unique(roots, return_index=True, return_inverse=True)
        return np.argsort(np.argsort(firsts))[groups]

    def survival(self) -> np.ndarray:
        """For each edge, the highest cost paid until it went; infinite if it is still there."""
        orders = np.empty(len(self._pairs), np.int32)
        _joining_orders(self._state.nodes, np.ascontiguousarray(self._pairs, np.int32), orders)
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
def _work(state: _State, rule: _Rule, outdated: np.ndarray, most: int) -> int:
    """Renew the costs around ``outdated``, then make up to ``most`` merges. Gives how many."""
    nodes, sizes, means, links, weights, heap, costs, counts = state
    bits = np.empty(1, np.int32)
    cost = bits.view(np.float32)
    made, renewed = 0, 0
    while True:
        if renewed < len(outdated):
            node = outdated[renewed]
            renewed += 1
            if nodes[node, _PARENT] != node:
                continue
        elif made == most or not counts[_HEAP_SIZE] or heap[0] >> _EDGE_BITS >= _NEVER:
            return made
        else:
            edge = heap[0] & _EDGE_MASK
            node, other = _root(nodes, links[edge, _END]), _root(nodes, links[edge, _END + 1])
            if node == other:
                _remove(heap, links, counts, edge)
                continue
            if nodes[node, _STALE] or nodes[other, _STALE]:
                cost[0] = _cost(sizes, means, weights, rule, edge, node, other)
                if bits[0] > heap[0] >> _EDGE_BITS:
                    _settle(heap, links, counts, 0, (np.int64(bits[0]) << _EDGE_BITS) | edge)
                    continue
            if nodes[node, _MEMBERS] < nodes[other, _MEMBERS]:
                node, other = other, node
            bits[0] = heap[0] >> _EDGE_BITS
            costs[counts[_MERGES]], nodes[other, _ORDER] = cost[0], counts[_MERGES]
            counts[_MERGES] += 1
            made += 1
            _join(nodes, sizes, means, links, node, other)
            if nodes[node, _STALE] * _NEIGHBOURS_PER_MERGE < nodes[node, _DEGREE]:
                continue
        _tidy(nodes, links, weights, heap, counts, node)
        half = nodes[node, _FIRST_HALF]
        while half >= 0:
            edge = half >> 1
            other = links[edge, _END + 1 - (half & 1)]
            nodes[other, _MARK] = -1
            cost[0] = _cost(sizes, means, weights, rule, edge, node, other)
            key = (np.int64(bits[0]) << _EDGE_BITS) | edge
            _settle(heap, links, counts, links[edge, _PLACE], key)
            half = links[edge, _NEXT_HALF + (half & 1)]


@inline
def _root(nodes: np.ndarray, node: Any) -> Any:
    # Paths are not shortened, since they record the order of the merges; they stay logarithmic.
    node = np.intp(node)
    while nodes[node, _PARENT] != node:
        node = np.intp(nodes[node, _PARENT])
    return node


@inline
def _cost(
    sizes: np.ndarray,
    means: np.ndarray,
    weights: np.ndarray,
    rule: _Rule,
    edge: int,
    first: int,
    second: int,
) -> float:
    if rule.by_steps:
        return np.float64(weights[edge, _STEPS] / weights[edge, _LENGTH])
    apart = 0.0
    for band in range(means.shape[1]):
        apart += np.float64(means[first, band] - means[second, band]) ** 2
    if apart > rule.squared_threshold or min(sizes[first], sizes[second]) >= rule.small:
        return np.inf
    weight = sizes[first] * sizes[second] / (sizes[first] + sizes[second])
    # The root keeps the order, and is in the units of the means.
    return min(np.sqrt(apart * weight / weights[edge, _LENGTH]), 3e38)


@inline
def _join(
    nodes: np.ndarray,
    sizes: np.ndarray,
    means: np.ndarray,
    links: np.ndarray,
    node: int,
    other: int,
) -> None:
    nodes[other, _PARENT], nodes[other, _STALE] = node, 0
    nodes[node, _STALE] += 1
    nodes[node, _MEMBERS] += nodes[other, _MEMBERS]
    nodes[node, _DEGREE] += nodes[other, _DEGREE]
    sizes[node] += sizes[other]
    for band in range(means.shape[1]):
        means[node, band] += sizes[other] / sizes[node] * (means[other, band] - means[node, band])
    last = nodes[node, _LAST_HALF]
    links[last >> 1, _NEXT_HALF + (last & 1)] = nodes[other, _FIRST_HALF]
    nodes[node, _LAST_HALF] = nodes[other, _LAST_HALF]


@inline
def _tidy(
    nodes: np.ndarray,
    links: np.ndarray,
    weights: np.ndarray,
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
        if links[edge, _PLACE] < 0:
            continue
        other = _root(nodes, links[edge, _END + 1 - side])
        twin = nodes[other, _MARK]
        if other == node or twin >= 0:
            if twin >= 0:
                weights[twin, _LENGTH] += weights[edge, _LENGTH]
                weights[twin, _STEPS] += weights[edge, _STEPS]
            _remove(heap, links, counts, edge)
            continue
        links[edge, _END + side], links[edge, _END + 1 - side] = node, other
        nodes[other, _MARK], links[edge, _NEXT_HALF + side] = edge, kept
        if kept < 0:
            nodes[node, _LAST_HALF] = half
        kept, degree = half, degree + 1
    nodes[node, _FIRST_HALF], nodes[node, _DEGREE], nodes[node, _STALE] = kept, degree, 0


@inline
def _remove(heap: np.ndarray, links: np.ndarray, counts: np.ndarray, edge: int) -> None:
    place, links[edge, _PLACE] = links[edge, _PLACE], -1
    counts[_HEAP_SIZE] -= 1
    if place < counts[_HEAP_SIZE]:
        _settle(heap, links, counts, place, heap[counts[_HEAP_SIZE]])


@inline
def _settle(heap: np.ndarray, links: np.ndarray, counts: np.ndarray, place: Any, key: int) -> None:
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
        heap[place], links[heap[target] & _EDGE_MASK, _PLACE] = heap[target], place
        heap[target], place = key, target
    heap[place], links[key & _EDGE_MASK, _PLACE] = key, place


@kernel
def _joining_orders(nodes: np.ndarray, pairs: np.ndarray, orders: np.ndarray) -> None:
    for edge in range(len(pairs)):
        first, second, order = pairs[edge, 0], pairs[edge, 1], 0
        while first != second and order < len(nodes):
            if nodes[first, _ORDER] > nodes[second, _ORDER]:
                first, second = second, first
            first, order = nodes[first, _PARENT], nodes[first, _ORDER]
        orders[edge] = order
