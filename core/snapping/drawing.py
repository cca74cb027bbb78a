"""What the user drew, as legs between corners. A leg that features share exists once."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ..geometry.linework import count_up
from ..runtime import Job, spans
from .points import as_pairs, least_of_each, project, tree_of

# Metres within which a vertex is taken to lie on another vertex or on an edge.
_TOUCHING = 0.001
# A bend of less than this share of the tolerance is no corner.
_LEAST_BEND = 0.5


class Drawing:
    """Lines and rings, called paths, whose vertices are given on the map and in ground metres.

    Leg i passes the vertices ``members[bounds[i] : bounds[i + 1]]``; its ``corners`` are the first
    and the last. ``paths`` lists the legs of each path, as ``~leg`` where it runs backwards.
    """

    def __init__(
        self, mapped: np.ndarray, ground: np.ndarray, counts: np.ndarray, tolerance: float, job: Job
    ) -> None:
        self.mapped, self.ground = mapped, ground
        vertices, owners = _shared_vertices(ground), np.repeat(np.arange(len(counts)), counts)
        moves = (np.diff(vertices, prepend=-1) != 0) | (np.diff(owners, prepend=-1) != 0)
        job.check()
        vertices, owners = _with_touching(vertices[moves], owners[moves], ground, job)
        chains, chains_of = _chains(vertices, owners, len(counts), job)
        members = np.fromiter(chain.from_iterable(chains), np.intp)
        sizes = np.array([len(own) for own in chains], np.intp)
        ends = np.cumsum(sizes) - 1
        cuts = _corners(ground[members], ends - sizes + 1, ends, _LEAST_BEND * tolerance, job)
        inside = ~np.isin(cuts[:-1], ends)
        firsts, lasts = cuts[:-1][inside], cuts[1:][inside]
        self.members = members[np.repeat(firsts, lasts - firsts + 1) + count_up(lasts - firsts + 1)]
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
        places = np.repeat(self.bounds[legs], counts) + count_up(counts)
        return (
            np.repeat(np.arange(len(legs)), counts),
            self.members[places],
            self.members[places + 1],
        )


def _shared_vertices(ground: np.ndarray) -> np.ndarray:
    """For each vertex, the one that stands for all at its place."""
    places, firsts, place_of = np.unique(ground, return_index=True, return_inverse=True)
    pairs = tree_of(places).query_pairs(_TOUCHING, output_type="ndarray")
    links = coo_matrix((np.ones(len(pairs), bool), tuple(pairs.T)), (len(places),) * 2)
    groups = connected_components(links, directed=False)[1]
    return firsts[np.unique(groups, return_index=True)[1]][groups][place_of]


def _with_touching(
    vertices: np.ndarray, owners: np.ndarray, ground: np.ndarray, job: Job
) -> tuple[np.ndarray, np.ndarray]:
    """Insert each vertex that lies on an edge into it, as where two parcels border a longer one."""
    distinct = np.unique(vertices)
    tree, edges = tree_of(ground[distinct]), np.flatnonzero(owners[1:] == owners[:-1])
    places, added = [edges[:0]], [edges[:0]]
    for span in spans(len(edges), 1000):
        own = edges[slice(*span)]
        starts, ends = ground[vertices[own]], ground[vertices[own + 1]]
        near = tree.query_ball_point(as_pairs((starts + ends) / 2), np.abs(ends - starts) / 2)
        edge = np.repeat(np.arange(len(own)), [len(found) for found in near])
        vertex = distinct[np.fromiter(chain.from_iterable(near), np.intp)]
        along, apart = project(ground[vertex], starts[edge], ends[edge])
        other = (vertex != vertices[own[edge]]) & (vertex != vertices[own[edge] + 1])
        hits = np.flatnonzero(other & (apart <= _TOUCHING))
        hits = hits[np.lexsort((along[hits], edge[hits]))]
        places.append(own[edge[hits]] + 1)
        added.append(vertex[hits])
        job.check()
    where = np.concatenate(places)
    return np.insert(vertices, where, np.concatenate(added)), np.insert(
        owners, where, owners[where]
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
        inner = firsts[chains] + 1 + count_up(lasts - firsts - 1)
        _, apart = project(points[inner], points[firsts[chains]], points[lasts[chains]])
        farthest = least_of_each(chains, -apart)
        farthest = farthest[apart[farthest] > bend]
        kept.append(inner[farthest])
        split = chains[farthest]
        firsts, lasts = np.append(firsts[split], kept[-1]), np.append(kept[-1], lasts[split])
        job.check()
    return np.sort(np.concatenate(kept))
