"""Split the features to snap into legs, the units that are rerouted along outlines.

A *path* is a line or ring of a feature. Paths are first cut into *chains* at the vertices where
they meet, separate or end. Chains are then cut into *legs* at their clear bends, which
Douglas-Peucker finds. The ends of a leg are its *corners*. A leg that several features share exists
once, so it is routed once and stays shared.
"""

from __future__ import annotations

from itertools import chain

import numpy as np

from ..geometry.linework import ragged_arange
from ..geometry.points import argmin_by_group, project
from ..geometry.topology import Topology
from ..runtime import Job

_MIN_BEND = 0.5  # tolerances; a smaller bend is no corner. Chosen empirically.


class Legs:
    """The legs of a topology, for a snapping ``tolerance`` in metres.

    - ``mapped``, ``ground``: each vertex as x + yi, in the CRS and in metres.
    - ``members``, ``bounds``: leg i passes the vertices ``members[bounds[i] : bounds[i + 1]]``.
    - ``corners``: (legs, 2), the first and last vertex of each leg.
    - ``lengths``: the length of each leg in metres.
    - ``degrees``: the number of leg ends at each vertex.
    - ``paths``: the legs of each path in order, as ``~leg`` where it runs through one backwards.
    """

    def __init__(self, topology: Topology, tolerance: float, job: Job) -> None:
        self.mapped, self.ground = topology.mapped, topology.ground
        ground = topology.ground
        chains, chains_of = _chains(topology, job)
        members = np.fromiter(chain.from_iterable(chains), np.intp)
        sizes = np.array([len(own) for own in chains], np.intp)
        ends = np.cumsum(sizes) - 1
        cuts = _corners(ground[members], ends - sizes + 1, ends, _MIN_BEND * tolerance, job)
        inside = ~np.isin(cuts[:-1], ends)
        firsts, lasts = cuts[:-1][inside], cuts[1:][inside]
        counts = lasts - firsts + 1
        self.members = members[np.repeat(firsts, counts) + ragged_arange(counts)]
        self.bounds = np.append(0, np.cumsum(counts))
        self.corners = np.column_stack([members[firsts], members[lasts]])
        self.degrees = np.bincount(self.corners.ravel())
        legs = np.append(0, np.searchsorted(lasts, ends, "right")).tolist()
        self.paths = [
            [
                leg
                for own in path
                for leg in (
                    range(legs[own], legs[own + 1])
                    if own >= 0
                    else range(~legs[~own + 1] + 1, ~legs[~own] + 1)
                )
            ]
            for path in chains_of
        ]
        _, starts, stops = self.edges(np.arange(len(firsts)))
        lengths = np.abs(ground[stops] - ground[starts])
        self.lengths = np.bincount(np.repeat(np.arange(len(firsts)), lasts - firsts), lengths)

    def edges(self, legs: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return three arrays: each edge's index into ``legs``, and its two vertices."""
        counts = self.bounds[legs + 1] - self.bounds[legs] - 1
        places = np.repeat(self.bounds[legs], counts) + ragged_arange(counts)
        owners = np.repeat(np.arange(len(legs)), counts)
        return owners, self.members[places], self.members[places + 1]


def _chains(topology: Topology, job: Job) -> tuple[list[tuple[int, ...]], list[list[int]]]:
    """Return the vertices of each chain, and each path's chains, as ``~chain`` if reversed."""
    vertices, counts = topology.vertices, np.diff(topology.bounds)
    owners = np.repeat(np.arange(len(counts)), counts)
    joined = owners[1:] == owners[:-1]
    anchors = np.bincount(topology.edges.ravel(), minlength=len(topology.ground)) != 2
    anchors[vertices[np.append(True, ~joined) | np.append(~joined, True)]] = True
    cuts, listed = np.flatnonzero(anchors[vertices]).tolist(), vertices.tolist()
    chains: dict[tuple[int, ...], int] = {}
    paths: list[list[int]] = [[] for _ in counts]
    for first, last in zip(cuts, cuts[1:]):
        if owners[first] == owners[last]:
            forwards = tuple(listed[first : last + 1])
            key = min(forwards, forwards[::-1])
            number = chains.setdefault(key, len(chains))
            paths[owners[first]].append(number if key == forwards else ~number)
            job.check()
    return list(chains), paths


def _corners(
    points: np.ndarray, firsts: np.ndarray, lasts: np.ndarray, bend: float, job: Job
) -> np.ndarray:
    """Run Douglas-Peucker on all chains at once, and return the indices of the kept points."""
    kept = [firsts, lasts]
    while len(firsts):
        chains = np.repeat(np.arange(len(firsts)), lasts - firsts - 1)
        inner = firsts[chains] + 1 + ragged_arange(lasts - firsts - 1)
        _, apart = project(points[inner], points[firsts[chains]], points[lasts[chains]])
        farthest = argmin_by_group(chains, -apart)
        farthest = farthest[apart[farthest] > bend]
        kept.append(inner[farthest])
        split = chains[farthest]
        firsts, lasts = np.append(firsts[split], kept[-1]), np.append(kept[-1], lasts[split])
        job.check()
    return np.sort(np.concatenate(kept))
