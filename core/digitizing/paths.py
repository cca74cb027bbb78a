"""This module finds least-cost paths along superpixel boundaries, for the map tool Trace.

The boundaries in the map view form a graph, in which a clear boundary is cheap to follow. The score
of a boundary, from 0 to 1, is the mean of its strength (its contrast) and its level (the scale at
which the region hierarchy removes it). Each click runs Dijkstra's algorithm once, so that a mouse
move only has to look up a path. The constants were chosen empirically.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import cKDTree

from ..geometry.lines import to_lines
from ..geometry.rings import trace
from ..geometry.simplify import simplifier
from ..runtime import Job, Store
from .view_hierarchy import ViewHierarchy

_MAX_STEP = 6.0  # pixels between two nodes of the graph
# One pixel of a path costs _BASE_COST + (1 - score) ** _EXPONENT.
_BASE_COST, _EXPONENT = 0.04, 3
_LEVEL_WEIGHT = 0.5  # in the score; the strength has the rest
# A boundary with a higher score counts as visible.
_VISIBLE = 0.15
# Nodes within _CLEARANCE superpixels of the line so far cost _RETRACING * _MAX_STEP more. The first
# and last _FREE_ENDS superpixels of the line are exempt.
_CLEARANCE, _FREE_ENDS, _RETRACING = 0.8, 1.5, 3.0


class BoundaryGraph:
    """The superpixel boundaries of one view, as a weighted graph.

    Its methods take and return points as x and y in the image's CRS. A node's score is the highest
    of the boundaries that meet there.
    """

    def __init__(self, view: ViewHierarchy, job: Job) -> None:
        self.view, grid, boundaries = view, view.grid, view.tree.boundaries
        simplify = simplifier(grid, 1.2 * grid.resolution, for_lines=True)
        starts, ends, scores = [], [], []
        for lines in trace(Store(view.tree.labels), job, lambda rings: to_lines(simplify(rings))):
            inner, score = lines.sides[:, 0] > 0, np.full(len(lines.sides), _VISIBLE)
            rows = boundaries.find(*lines.sides[inner].T)
            score[inner] = (1 - _LEVEL_WEIGHT) * boundaries.strength[rows]
            score[inner] += _LEVEL_WEIGHT * np.minimum(boundaries.levels[rows], 1)
            firsts = np.delete(np.arange(len(lines.points)), lines.bounds[1:] - 1)
            starts.append(lines.points[firsts])
            ends.append(lines.points[firsts + 1])
            scores.append(np.repeat(score, np.diff(lines.bounds) - 1))
        # Points become complex numbers, and line segments are cut into steps of at most _MAX_STEP.
        first, last = (np.concatenate(each) @ np.array([1, 1j]) for each in (starts, ends))
        pieces = np.ceil(np.abs(last - first) / _MAX_STEP).astype(np.intp)
        owner = np.repeat(np.arange(len(pieces)), pieces)
        rank = np.arange(len(owner)) - (np.cumsum(pieces) - pieces)[owner]
        step = ((last - first) / np.maximum(pieces, 1))[owner]
        both = np.round(first[owner] + step * np.stack([rank, rank + 1]), 3)
        places, nodes = np.unique(both.ravel(), return_inverse=True)
        nodes, score = nodes.reshape(2, -1).astype(np.int32), np.concatenate(scores)[owner]
        costs = np.abs(step) * (_BASE_COST + (1 - score) ** _EXPONENT)
        self._graph = csr_matrix(
            (np.tile(costs, 2), (nodes.ravel(), nodes[::-1].ravel())), (len(places),) * 2
        )
        self._scores = np.zeros(len(places))
        for side in nodes:
            order = np.argsort(score)
            best = np.zeros(len(places))
            best[side[order]] = score[order]
            self._scores = np.maximum(self._scores, best)
        self._places = np.column_stack([places.real, places.imag])
        self._index = cKDTree(self._places, balanced_tree=False, compact_nodes=False)

    def snap(self, point: np.ndarray, radius: float) -> np.ndarray:
        """Return the best visible node within ``radius`` map units, or else the point itself.

        Nodes are ranked by their score, which is reduced with the distance.
        """
        place, radius = self._in_pixels(point), max(radius / self.view.pixel, _MAX_STEP / 2)
        near = np.array(self._index.query_ball_point(place, radius), np.intp)
        near = near[self._scores[near] > _VISIBLE]
        if not len(near):
            return point
        distances = np.linalg.norm(self._places[near] - place, axis=1) / radius
        return self._on_map(near[[np.argmax(self._scores[near] * (1 - 0.6 * distances))]])[0]

    def predecessors(self, traced: np.ndarray) -> np.ndarray:
        """Return each node's predecessor on its cheapest path from the last of the points.

        ``traced`` (n, 2) is the line so far. Paths avoid it, so that a closing path goes round the
        other side of the object.
        """
        graph, size, places = self._graph, self.view.plan.size, self._in_pixels(traced)
        if len(places) > 1:
            along = np.append(0, np.cumsum(np.linalg.norm(np.diff(places, axis=0), axis=1)))
            free = _FREE_ENDS * size
            at = np.linspace(free, along[-1] - free, int(np.clip(along[-1] / 3, 0, 3000)))
            at = at if along[-1] > 2 * free else at[:0]
            samples = np.column_stack([np.interp(at, along, axis) for axis in places.T])
            used = np.zeros(len(self._places), bool)
            for near in self._index.query_ball_point(samples, _CLEARANCE * size):
                used[near] = True
            costs = graph.data + used[graph.indices] * (_RETRACING * _MAX_STEP)
            graph = csr_matrix((costs, graph.indices, graph.indptr), graph.shape)
        start = self._index.query(places[-1])[1]
        return dijkstra(graph, indices=start, return_predecessors=True)[1]

    def path(self, predecessors: np.ndarray, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """Return the points (n, 2) of the path after ``start``, up to and including ``end``.

        ``predecessors`` must be those for ``start``. If the path is not visible on average, the
        result is only ``end``, which gives a straight line.
        """
        nodes = [self._index.query(self._in_pixels(end))[1]]
        while (before := predecessors[nodes[-1]]) >= 0:
            nodes.append(before)
        if len(nodes) < 3 or self._scores[nodes].mean() < _VISIBLE:
            return end[None]
        points = self._on_map(np.array(nodes[::-1]))
        # An end point replaces its node if that is near. Otherwise a straight line joins them.
        near = np.linalg.norm(points[[0, -1]] - [start, end], axis=1) / self.view.pixel
        skip_first, skip_last = (int(each) for each in near < self.view.plan.size)
        return np.vstack([points[skip_first : len(points) - skip_last], end])

    def _in_pixels(self, points: np.ndarray) -> np.ndarray:
        return np.stack(self.view.grid.to_pixel(points[..., 0], points[..., 1]), axis=-1)

    def _on_map(self, nodes: np.ndarray) -> np.ndarray:
        return np.column_stack(self.view.grid.to_map(*self._places[nodes].T))


class TracedLine:
    """The line that the user is tracing, with one step for each click.

    It holds map coordinates, so it stays valid when the view and its graph change.
    """

    def __init__(self) -> None:
        self._steps: list[tuple[np.ndarray, bool]] = []  # points, and whether drawn straight
        self._search: tuple[BoundaryGraph, np.ndarray] | None = None

    def __len__(self) -> int:
        return len(self._steps)

    def points(self) -> np.ndarray:
        """Return the vertices so far as (n, 2)."""
        return np.vstack([np.empty((0, 2)), *(points for points, _ in self._steps)])

    def path_to(self, graph: BoundaryGraph | None, end: np.ndarray) -> np.ndarray:
        """Return the points that a step to ``end`` would add. Without a graph it is straight."""
        if graph is None or not self._steps:
            return end[None]
        if self._search is None or self._search[0] is not graph:
            self._search = graph, graph.predecessors(self.points())
        return graph.path(self._search[1], self._steps[-1][0][-1], end)

    def add(self, graph: BoundaryGraph | None, end: np.ndarray) -> None:
        """Add a step to ``end``. Without a graph it is straight."""
        self._steps.append((self.path_to(graph, end), graph is None))
        self._search = None

    def undo(self) -> None:
        """Remove the last step."""
        self._steps, self._search = self._steps[:-1], None

    def closing_path(self, graph: BoundaryGraph | None) -> np.ndarray:
        """Return the path back to the start, which is straight if the last step was."""
        if len(self._steps) < 2:
            return np.empty((0, 2))
        return self.path_to(None if self._steps[-1][1] else graph, self._steps[0][0][0])


def remove_spurs(points: np.ndarray) -> np.ndarray:
    """Return the points (n, 2) without repeats, and without parts that go out and straight back."""
    kept: list[list[float]] = []
    for point in points.tolist():
        if len(kept) > 1 and kept[-2] == point:
            kept.pop()
        elif not kept or kept[-1] != point:
            kept.append(point)
    return np.array(kept).reshape(-1, 2)
