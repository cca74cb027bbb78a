"""Chain the edges of a topology into strokes, the first step of straightening.

A *junction* is a vertex where lines meet, separate or end. A *stroke*, as in road network
generalization, is a chain of edges that continues through a junction if it bends little there. So
the long side of a field becomes one straight line, however many neighbours border it.

The kernels use half-edges. Half-edge h leaves the vertex ``tails[h]`` along edge ``h >> 1``, and
``h ^ 1`` is its reverse. Its *partner* is the other half-edge of the same stroke that leaves the
same vertex, or -1. Points are complex numbers x + yi in metres. The constants were chosen
empirically.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...runtime.jit import inline, kernel
from ..points import dot, norm, unit
from ..topology import Topology

FIXED_GROUP = -1  # the group of edges that belong to a fixed shape
_HEADING_DISTANCE = 6  # tolerances over which a branch's direction is measured
_COS_MAX_DEFLECTION = math.cos(math.radians(35))  # the sharpest bend through a junction
_MAX_BRANCHES = 16  # that are considered at one junction


class Strokes(NamedTuple):
    """All strokes. Stroke i passes the vertices ``members[bounds[i] : bounds[i + 1]]``.

    - ``closed``: whether each is a loop that may begin anywhere. Its last vertex repeats the first.
    - ``groups``: the group that all edges of each stroke belong to.
    - ``of_edges``: the stroke of each edge of the topology.
    - ``junctions``: whether each vertex of the topology is a junction.
    - ``sizes``: the square root of the largest ring area that each borders, in metres. It is
      infinite if the stroke is part of a line feature.
    """

    members: np.ndarray
    bounds: np.ndarray
    closed: np.ndarray
    groups: np.ndarray
    of_edges: np.ndarray
    junctions: np.ndarray
    sizes: np.ndarray

    def at(self, places: np.ndarray) -> np.ndarray:
        """Return the stroke of each of these indices into ``members``."""
        return np.searchsorted(self.bounds, places, "right") - 1


def find_strokes(topology: Topology, groups: np.ndarray, tolerance: float) -> Strokes:
    """Chain the edges into strokes. ``tolerance`` is that of straightening, in metres.

    ``groups`` has a number for each edge. Only edges of the same group are joined at a junction.
    """
    tails, vertices = topology.edges.ravel(), topology.vertices
    junctions = np.bincount(tails, minlength=len(topology.ground)) != 2
    firsts, lasts = vertices[topology.bounds[:-1]], vertices[topology.bounds[1:] - 1]
    is_open = ~topology.is_ring | (firsts != lasts)
    junctions[firsts[is_open]] = junctions[lasts[is_open]] = True
    turns_back = (topology.steps[1:] == topology.steps[:-1]) & (topology.steps[1:] >= 0)
    junctions[vertices[1:][turns_back]] = True
    partners = np.full(len(tails), -1, np.int32)
    _pair_half_edges(topology.ground, tails, groups, junctions, tolerance, partners)
    members, of_edges = np.empty(len(tails), np.int32), np.full(len(groups), -1, np.int32)
    bounds, seeds = np.zeros(len(groups) + 1, np.int64), np.empty(len(groups), np.int32)
    count = _chain_half_edges(tails, partners, members, bounds, seeds, of_edges)
    bounds, seeds = bounds[: count + 1].copy(), seeds[:count]
    members = members[: bounds[-1]].copy()
    sizes = np.zeros(count)
    own = np.where(topology.is_ring, np.sqrt(np.abs(topology.areas())), np.inf)
    _stroke_sizes(own, topology.steps, topology.bounds, of_edges, sizes)
    closed = partners[seeds] >= 0
    return Strokes(members, bounds, closed, groups[seeds >> 1], of_edges, junctions, sizes)


@kernel
def _stroke_sizes(
    own: np.ndarray, steps: np.ndarray, bounds: np.ndarray, of_edges: np.ndarray, sizes: np.ndarray
) -> None:
    """Give each stroke the largest of the sizes ``own`` of the paths that use it."""
    for path in range(len(own)):
        for edge in steps[bounds[path] : bounds[path + 1] - 1]:
            sizes[of_edges[edge]] = max(sizes[of_edges[edge]], own[path])


@kernel
def _pair_half_edges(
    points: np.ndarray,
    tails: np.ndarray,
    groups: np.ndarray,
    junctions: np.ndarray,
    tolerance: float,
    partners: np.ndarray,
) -> None:
    """Fill ``partners``. At a junction, the branches that continue straightest are paired first."""
    heads, following = np.full(len(points), -1, np.int32), np.empty(len(tails), np.int32)
    for half in range(len(tails)):
        other = following[half] = heads[tails[half]]
        heads[tails[half]] = half
        if other >= 0 and not junctions[tails[half]]:
            partners[half], partners[other] = other, half
    halves, headings = np.empty(_MAX_BRANCHES, np.int32), np.empty(_MAX_BRANCHES, np.complex128)
    for vertex in range(len(points)):
        count, half = 0, heads[vertex]
        while junctions[vertex] and half >= 0 and count < _MAX_BRANCHES:
            halves[count] = half
            headings[count] = _heading(points, tails, partners, junctions, half, tolerance)
            count, half = count + 1, following[half]
        for _ in range(count // 2):
            best, one, other = _COS_MAX_DEFLECTION, -1, -1
            for i in range(count):
                for j in range(i):
                    a, b, straightness = halves[i], halves[j], -dot(headings[i], headings[j])
                    free = partners[a] < 0 and partners[b] < 0
                    if free and groups[a >> 1] == groups[b >> 1] and straightness > best:
                        best, one, other = straightness, a, b
            if one >= 0:
                partners[one], partners[other] = other, one


@inline
def _heading(
    points: np.ndarray,
    tails: np.ndarray,
    partners: np.ndarray,
    junctions: np.ndarray,
    half: int,
    tolerance: float,
) -> complex:
    """Return the unit vector in which a half-edge leaves its junction.

    It is measured over several edges to ignore noise, but not past a corner or another junction.
    """
    start, course = points[tails[half]], 0j
    ahead = points[tails[half ^ 1]] - start
    while not junctions[tails[half ^ 1]] and norm(ahead) < _HEADING_DISTANCE * tolerance:
        if course == 0 and norm(ahead) >= 2 * tolerance:
            course = ahead
        half = partners[half ^ 1]
        ahead = points[tails[half ^ 1]] - start
        if course != 0 and dot(unit(course), unit(ahead)) < _COS_MAX_DEFLECTION:
            return unit(course)
    return unit(ahead)


@kernel
def _chain_half_edges(
    tails: np.ndarray,
    partners: np.ndarray,
    members: np.ndarray,
    bounds: np.ndarray,
    seeds: np.ndarray,
    of_edges: np.ndarray,
) -> int:
    """Follow the partners to build open strokes and then loops, and return their number.

    ``seeds`` gets the first half-edge of each stroke.
    """
    count = size = 0
    for rings in range(2):
        for seed in range(len(tails)):
            if of_edges[seed >> 1] >= 0 or (partners[seed] >= 0 and not rings):
                continue
            half, members[size], seeds[count] = seed, tails[seed], seed
            size += 1
            while half >= 0 and of_edges[half >> 1] < 0:
                of_edges[half >> 1], members[size] = count, tails[half ^ 1]
                half, size = partners[half ^ 1], size + 1
            count += 1
            bounds[count] = size
    return count
