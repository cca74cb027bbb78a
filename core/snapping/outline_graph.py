"""The outlines near a drawing, as points that a route can step along."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from scipy.sparse import csr_matrix

from ..geometry.plane import LocalPlane
from ..geometry.points import as_complex, as_pairs, kd_tree, subdivide
from ..geometry.topology import Topology
from ..geometry.wkb import parse_wkb
from ..runtime import Job, UserError, tr

# The WKB of some single, flat, straight lines, and the strength of each.
OutlineBatch = tuple[list[bytes], list[float]]

MAX_TOLERANCES = 10_000_000  # the length of all that is drawn


class Corridor:
    """Posts along ``edges``, which belong to ``legs``, to tell what is near them."""

    def __init__(
        self, network: Topology, edges: np.ndarray, legs: np.ndarray, tolerance: float
    ) -> None:
        starts, ends = network.ground[edges].T
        lengths = np.abs(ends - starts)
        if lengths.sum() > MAX_TOLERANCES * tolerance:
            raise UserError(
                tr(
                    "The features are {length:.0f} km long; at this tolerance the limit is "
                    "{limit:.4g} km. Raise the tolerance, or snap some of them at a time."
                ).format(length=lengths.sum() / 1000, limit=MAX_TOLERANCES * tolerance / 1000)
            )
        segment, begin, end = subdivide(lengths, 2 * tolerance)
        posts = starts[segment] + (ends - starts)[segment] * (begin + end) / 2
        few = thin_steps(legs[segment], lengths[segment] * (end - begin), tolerance / 2)
        self.posts, self.legs, self.tree = posts[few], legs[segment[few]], kd_tree(posts[few])
        self.reach = 2 * tolerance  # what is within the tolerance of a leg is this near a post
        points, ground = as_pairs(network.mapped), as_pairs(network.ground[:1])
        margin = np.abs(network.plane.to_map(ground + self.reach * np.eye(2)) - points[0]).sum(0)
        # On the map: x and y least, x and y most.
        self.box = np.append(points.min(axis=0) - margin, points.max(axis=0) + margin)


def thin_steps(legs: np.ndarray, lengths: np.ndarray, spacing: float) -> np.ndarray:
    """Indices of steps in a row, leaving out short ones within ``spacing`` of one before."""
    stretches = np.cumsum(lengths) // (spacing / 2)
    new = (np.diff(legs, prepend=-1) != 0) | (np.diff(stretches, prepend=-1) != 0)
    return np.flatnonzero(new)


class OutlineGraph:
    """The outlines' own ``vertices``, and then points that fill in to ``spacing``.

    ``links[p, q]`` is the number, from 1, of the straight segment on which p and q are neighbours.
    """

    def __init__(
        self,
        outlines: Iterable[OutlineBatch],
        corridor: Corridor,
        plane: LocalPlane,
        spacing: float,
        job: Job,
    ) -> None:
        parts = [(np.empty((0, 2), complex), np.empty((0, 2), complex), np.empty(0))]
        parts += [_near_segments(batch, corridor, plane) for batch in outlines]
        mapped, ground, strengths = map(np.concatenate, zip(*parts))
        del parts
        # An edge that is there twice counts once, with its higher strength.
        order = np.argsort(-strengths, kind="stable")
        _, firsts, ends = np.unique(mapped.ravel(), return_index=True, return_inverse=True)
        job.check()
        pairs = np.sort(ends.reshape(-1, 2)[order], axis=1).astype(np.int64)
        distinct = np.unique(pairs[:, 0] * len(firsts) + pairs[:, 1], return_index=True)[1]
        pairs, self.strengths = pairs[distinct], strengths[order[distinct]]
        mapped, ground = mapped.ravel()[firsts], ground.ravel()[firsts]
        job.check()
        segment, begin, end = subdivide(np.abs(ground[pairs[:, 1]] - ground[pairs[:, 0]]), spacing)
        first, last = pairs[segment].T
        self.vertices, added = len(firsts), begin > 0
        self.mapped, self.ground = (
            np.append(points, (points[first] + begin * (points[last] - points[first]))[added])
            for points in (mapped, ground)
        )
        sources = np.where(added, len(firsts) + np.cumsum(added) - 1, first)
        targets = np.where(end < 1, np.roll(sources, -1), last)
        job.check()
        both_ways = np.append(sources, targets), np.append(targets, sources)
        self.links = csr_matrix((np.tile(segment + 1, 2), both_ways), (len(self.ground),) * 2)
        job.check()
        at_points = self.strengths[self.links.data - 1]
        # The strongest outline at each point, and 0 for the index -1.
        self.strongest = np.maximum.reduceat(np.append(at_points, 0), self.links.indptr)
        self.tree = kd_tree(self.ground)


def _near_segments(
    batch: OutlineBatch, corridor: Corridor, plane: LocalPlane
) -> tuple[np.ndarray, ...]:
    """The two ends of each on the map and on the ground, and its strength."""
    lines, strengths = batch
    points, counts = parse_wkb(lines)
    mapped, ground = as_complex(points), as_complex(plane.from_map(points))
    line = np.repeat(np.arange(len(counts)), counts)
    starts = np.flatnonzero((line[1:] == line[:-1]) & (np.abs(np.diff(ground)) > 0))
    ends = starts[:, None] + [0, 1]
    apart, _ = corridor.tree.query(as_pairs(ground[ends].mean(axis=1)))
    ends = ends[apart <= corridor.reach + np.abs(ground[starts + 1] - ground[starts]) / 2]
    return mapped[ends], ground[ends], np.array(strengths)[line[ends[:, 0]]]
