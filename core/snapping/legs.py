"""What the user drew, as legs between corners. A leg that features share exists once."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

import numpy as np

from ..geometry.linework import ragged_arange
from ..geometry.points import argmin_by_group, project
from ..geometry.topology import Topology
from ..runtime import Job

# A bend of less than this share of the tolerance is no corner.
_MIN_BEND = 0.5


class Legs:
    """Lines and rings, called paths, whose vertices are given on the map and in ground metres.

    Leg i passes the vertices ``members[bounds[i] : bounds[i + 1]]``; its ``corners`` are the first
    and the last. ``paths`` lists the legs of each path, as ``~leg`` where it runs backwards.
    """

    def __init__(self, network: Topology, tolerance: float, job: Job) -> None:
        self.mapped, self.ground = network.mapped, network.ground
        ground, counts = network.ground, np.diff(network.bounds)
        owners = np.repeat(np.arange(len(counts)), counts)
        chains, chains_of = _chains(network.vertices, owners, len(counts), job)
        members = np.fromiter(chain.from_iterable(chains), np.intp)
        sizes = np.array([len(own) for own in chains], np.intp)
        ends = np.cumsum(sizes) - 1
        cuts = _corners(ground[members], ends - sizes + 1, ends, _MIN_BEND * tolerance, job)
        inside = ~np.isin(cuts[:-1], ends)
        firsts, lasts = cuts[:-1][inside], cuts[1:][inside]
        self.members = members[
            np.repeat(firsts, lasts - firsts + 1) + ragged_arange(lasts - firsts + 1)
        ]
        self.bounds = np.append(0, np.cumsum(lasts - firsts + 1))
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
        _, starts, stops = self.segments(np.arange(len(firsts)))
        lengths = np.abs(ground[stops] - ground[starts])
        self.lengths = np.bincount(np.repeat(np.arange(len(firsts)), lasts - firsts), lengths)

    def segments(self, legs: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The straight pieces of ``legs``: each one's index into ``legs``, and its two vertices."""
        counts = self.bounds[legs + 1] - self.bounds[legs] - 1
        places = np.repeat(self.bounds[legs], counts) + ragged_arange(counts)
        return (
            np.repeat(np.arange(len(legs)), counts),
            self.members[places],
            self.members[places + 1],
        )


def _chains(
    vertices: np.ndarray, owners: np.ndarray, path_count: int, job: Job
) -> tuple[Sequence[tuple[int, ...]], list[list[int]]]:
    """The stretches between the vertices where paths meet, part or end, and those of each path."""
    joined = owners[1:] == owners[:-1]
    edges = np.sort(np.column_stack([vertices[:-1], vertices[1:]])[joined], axis=1)
    size = int(vertices.max()) + 1
    distinct = np.divmod(np.unique(edges[:, 0].astype(np.int64) * size + edges[:, 1]), size)
    anchors = np.bincount(np.concatenate(distinct), minlength=size) != 2
    anchors[vertices[np.append(True, ~joined) | np.append(~joined, True)]] = True
    cuts, listed = np.flatnonzero(anchors[vertices]).tolist(), vertices.tolist()
    chains: dict[tuple[int, ...], int] = {}
    paths: list[list[int]] = [[] for _ in range(path_count)]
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
    """Douglas-Peucker on all chains at once: the indices of the points that it keeps."""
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
