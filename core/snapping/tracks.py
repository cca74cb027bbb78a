"""The outlines near a drawing, as points that a route can step along."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from scipy.sparse import csr_matrix

from ..geometry.linework import parse_wkb
from ..geometry.plane import Plane
from ..runtime import Job
from .drawing import Drawing
from .points import as_complex, as_pairs, divide, tree_of

# The WKB of some single, flat, straight lines, and the strength of each.
OutlineBatch = tuple[list[bytes], list[float]]


class Corridor:
    """Posts along the legs, twice the tolerance apart, to tell what is near them."""

    def __init__(self, drawing: Drawing, tolerance: float) -> None:
        legs, starts, ends = drawing.segments(np.arange(len(drawing.corners)))
        starts, steps = drawing.ground[starts], drawing.ground[ends] - drawing.ground[starts]
        segment, begin, end = divide(np.abs(steps), 2 * tolerance)
        self.posts = starts[segment] + steps[segment] * (begin + end) / 2
        self.legs, self.tree = legs[segment], tree_of(self.posts)
        self.reach = 2 * tolerance  # what is within the tolerance of a leg is this near a post


class Tracks:
    """The outlines' own ``vertices``, and then points that fill in to ``spacing``.

    ``links[p, q]`` is the number, from 1, of the straight segment on which p and q are neighbours.
    """

    def __init__(
        self,
        outlines: Iterable[OutlineBatch],
        corridor: Corridor,
        plane: Plane,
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
        segment, begin, end = divide(np.abs(ground[pairs[:, 1]] - ground[pairs[:, 0]]), spacing)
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
        self.tree = tree_of(self.ground)


def _near_segments(batch: OutlineBatch, corridor: Corridor, plane: Plane) -> tuple[np.ndarray, ...]:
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
