"""Collect the outlines near the features to snap, as a graph of closely spaced points.

*Outlines* are lines with a strength from 0 to 1. A ``Corridor`` describes the surroundings of the
drawn features, and an ``OutlineGraph`` keeps the outlines' line segments inside it, for routing or
for fitting straight sides. A *leg* is a part of a drawn feature between two corners.

Points are complex numbers x + yi, either ``mapped`` (in the CRS) or on the ``ground`` (in metres).
"""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from scipy.sparse import csr_matrix

from ..geometry.plane import LocalPlane
from ..geometry.points import as_complex, as_pairs, kd_tree, subdivide
from ..geometry.topology import Topology
from ..geometry.wkb import parse_wkb
from ..runtime import Job, UserError, tr

# The WKB of some 2D LineStrings, and the strength of each.
OutlineBatch = tuple[list[bytes], list[float]]

MAX_TOLERANCES = 10_000_000  # the greatest total length of the features, which bounds memory


class Corridor:
    """Sample points along drawn ``edges`` (pairs of vertices), for finding what is near them.

    ``samples`` has the points on the ground, ``tree`` their k-d tree, and ``legs`` the leg of each.
    Whatever is within the tolerance of an edge is within ``reach`` metres of a sample. ``box`` is
    (x min, y min, x max, y max) around the corridor, in map coordinates.
    """

    def __init__(
        self, topology: Topology, edges: np.ndarray, legs: np.ndarray, tolerance: float
    ) -> None:
        starts, ends = topology.ground[edges].T
        lengths = np.abs(ends - starts)
        if lengths.sum() > MAX_TOLERANCES * tolerance:
            raise UserError(
                tr(
                    "The features are {length:.0f} km long; at this tolerance the limit is "
                    "{limit:.4g} km. Raise the tolerance, or snap some of them at a time."
                ).format(length=lengths.sum() / 1000, limit=MAX_TOLERANCES * tolerance / 1000)
            )
        segment, begin, end = subdivide(lengths, 2 * tolerance)
        samples = starts[segment] + (ends - starts)[segment] * (begin + end) / 2
        few = thin_steps(legs[segment], lengths[segment] * (end - begin), tolerance / 2)
        self.samples, self.legs, self.tree = samples[few], legs[segment[few]], kd_tree(samples[few])
        self.reach = 2 * tolerance
        points, ground = as_pairs(topology.mapped), as_pairs(topology.ground[:1])
        margin = np.abs(topology.plane.to_map(ground + self.reach * np.eye(2)) - points[0]).sum(0)
        self.box = np.append(points.min(axis=0) - margin, points.max(axis=0) + margin)


def thin_steps(legs: np.ndarray, lengths: np.ndarray, spacing: float) -> np.ndarray:
    """Return the indices of a subset of consecutive steps with these ``lengths``.

    The first step of each leg is kept. Short steps within ``spacing`` of a kept one are left out.
    """
    stretches = np.cumsum(lengths) // (spacing / 2)
    new = (np.diff(legs, prepend=-1) != 0) | (np.diff(stretches, prepend=-1) != 0)
    return np.flatnonzero(new)


class OutlineGraph:
    """The outlines in a corridor, as points at most ``spacing`` metres apart.

    - ``mapped``, ``ground``: the points. The first ``vertices`` of them are the outlines' own
      vertices, and the others subdivide their line segments. ``tree`` is their k-d tree.
    - ``links[p, q]``: the number, from 1, of the line segment on which p and q are neighbours.
    - ``strengths``: the strength of each line segment.
    - ``strongest``: the highest strength at each point, with a final 0 for the index -1.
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
        # A line segment that occurs twice counts once, with its higher strength.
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
        self.strongest = np.maximum.reduceat(np.append(at_points, 0), self.links.indptr)
        self.tree = kd_tree(self.ground)


def _near_segments(
    batch: OutlineBatch, corridor: Corridor, plane: LocalPlane
) -> tuple[np.ndarray, ...]:
    """Return the mapped ends, ground ends and strengths of the line segments near the corridor."""
    lines, strengths = batch
    points, counts = parse_wkb(lines)
    mapped, ground = as_complex(points), as_complex(plane.from_map(points))
    line = np.repeat(np.arange(len(counts)), counts)
    starts = np.flatnonzero((line[1:] == line[:-1]) & (np.abs(np.diff(ground)) > 0))
    ends = starts[:, None] + [0, 1]
    apart, _ = corridor.tree.query(as_pairs(ground[ends].mean(axis=1)))
    ends = ends[apart <= corridor.reach + np.abs(ground[starts + 1] - ground[starts]) / 2]
    return mapped[ends], ground[ends], np.array(strengths)[line[ends[:, 0]]]
