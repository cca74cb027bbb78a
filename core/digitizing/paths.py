"""The way along the strongest boundaries from one point of a sheet to any other."""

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

_MAX_STEP = 6.0  # pixels between the places at which a way can end
# A pixel of the clearest boundary costs this much, and one of no boundary 1 more.
_BASE_COST, _EXPONENT = 0.04, 3
_LEVEL_WEIGHT = 0.5
# A boundary this clear counts as visible.
_VISIBLE = 0.15
# A way keeps this many superpixels from what is traced already, except near its ends.
_CLEARANCE, _FREE_ENDS, _RETRACING = 0.8, 1.5, 3.0


class BoundaryGraph:
    """The boundaries of a sheet's superpixels as a graph. Points are (n, 2) on the map."""

    def __init__(self, sheet: ViewHierarchy, job: Job) -> None:
        self.sheet, grid, boundaries = sheet, sheet.grid, sheet.tree.boundaries
        simplify = simplifier(grid, 1.2 * grid.resolution, for_lines=True)
        starts, ends, clarities = [], [], []
        for lines in trace(Store(sheet.tree.labels), job, lambda rings: to_lines(simplify(rings))):
            inner, clarity = lines.sides[:, 0] > 0, np.full(len(lines.sides), _VISIBLE)
            rows = boundaries.find(*lines.sides[inner].T)
            clarity[inner] = (1 - _LEVEL_WEIGHT) * boundaries.strength[rows]
            clarity[inner] += _LEVEL_WEIGHT * np.minimum(boundaries.levels[rows], 1)
            firsts = np.delete(np.arange(len(lines.points)), lines.bounds[1:] - 1)
            starts.append(lines.points[firsts])
            ends.append(lines.points[firsts + 1])
            clarities.append(np.repeat(clarity, np.diff(lines.bounds) - 1))
        first, last = (np.concatenate(each) @ np.array([1, 1j]) for each in (starts, ends))
        pieces = np.ceil(np.abs(last - first) / _MAX_STEP).astype(np.intp)
        owner = np.repeat(np.arange(len(pieces)), pieces)
        rank = np.arange(len(owner)) - (np.cumsum(pieces) - pieces)[owner]
        step = ((last - first) / np.maximum(pieces, 1))[owner]
        both = np.round(first[owner] + step * np.stack([rank, rank + 1]), 3)
        places, nodes = np.unique(both.ravel(), return_inverse=True)
        nodes, clarity = nodes.reshape(2, -1).astype(np.int32), np.concatenate(clarities)[owner]
        costs = np.abs(step) * (_BASE_COST + (1 - clarity) ** _EXPONENT)
        self._graph = csr_matrix(
            (np.tile(costs, 2), (nodes.ravel(), nodes[::-1].ravel())), (len(places),) * 2
        )
        self._clarity = np.zeros(len(places))
        for side in nodes:
            order = np.argsort(clarity)
            clearest = np.zeros(len(places))
            clearest[side[order]] = clarity[order]
            self._clarity = np.maximum(self._clarity, clearest)
        self._places = np.column_stack([places.real, places.imag])
        self._index = cKDTree(self._places, balanced_tree=False, compact_nodes=False)

    def snap(self, point: np.ndarray, reach: float) -> np.ndarray:
        """The clearest place within ``reach`` map units; the point itself if none is visible."""
        place, reach = self._in_pixels(point), max(reach / self.sheet.pixel, _MAX_STEP / 2)
        near = np.array(self._index.query_ball_point(place, reach), np.intp)
        near = near[self._clarity[near] > _VISIBLE]
        if not len(near):
            return point
        apart = np.linalg.norm(self._places[near] - place, axis=1) / reach
        return self._on_map(near[[np.argmax(self._clarity[near] * (1 - 0.6 * apart))]])[0]

    def spread(self, traced: np.ndarray) -> np.ndarray:
        """Each node's predecessor on its best way from the last of the points traced so far."""
        graph, size, places = self._graph, self.sheet.plan.size, self._in_pixels(traced)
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

    def way(self, spread: np.ndarray, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """The points after ``start``, up to ``end``. It is straight where nothing is visible."""
        nodes = [self._index.query(self._in_pixels(end))[1]]
        while (before := spread[nodes[-1]]) >= 0:
            nodes.append(before)
        if len(nodes) < 3 or self._clarity[nodes].mean() < _VISIBLE:
            return end[None]
        points = self._on_map(np.array(nodes[::-1]))
        # An end on the sheet takes the place of its node; from further off, a line leads to it.
        near = np.linalg.norm(points[[0, -1]] - [start, end], axis=1) / self.sheet.pixel
        skip_first, skip_last = (int(each) for each in near < self.sheet.plan.size)
        return np.vstack([points[skip_first : len(points) - skip_last], end])

    def _in_pixels(self, points: np.ndarray) -> np.ndarray:
        return np.stack(self.sheet.grid.to_pixel(points[..., 0], points[..., 1]), axis=-1)

    def _on_map(self, nodes: np.ndarray) -> np.ndarray:
        return np.column_stack(self.sheet.grid.to_map(*self._places[nodes].T))


class TracedLine:
    """A line in the making. It outlives the sheets that it is drawn on."""

    def __init__(self) -> None:
        self._steps: list[tuple[np.ndarray, bool]] = []  # points, and whether drawn straight
        self._spread: tuple[BoundaryGraph, np.ndarray] | None = None

    def __len__(self) -> int:
        return len(self._steps)

    def points(self) -> np.ndarray:
        return np.vstack([np.empty((0, 2)), *(points for points, _ in self._steps)])

    def path_to(self, paths: BoundaryGraph | None, end: np.ndarray) -> np.ndarray:
        """What a step to ``end`` would add. Without ``paths`` it is straight."""
        if paths is None or not self._steps:
            return end[None]
        if self._spread is None or self._spread[0] is not paths:
            self._spread = paths, paths.spread(self.points())
        return paths.way(self._spread[1], self._steps[-1][0][-1], end)

    def add(self, paths: BoundaryGraph | None, end: np.ndarray) -> None:
        self._steps.append((self.path_to(paths, end), paths is None))
        self._spread = None

    def undo(self) -> None:
        self._steps, self._spread = self._steps[:-1], None

    def closing_path(self, paths: BoundaryGraph | None) -> np.ndarray:
        """The way back to the start, which is straight if the last step was."""
        if len(self._steps) < 2:
            return np.empty((0, 2))
        return self.path_to(None if self._steps[-1][1] else paths, self._steps[0][0][0])


def remove_spurs(points: np.ndarray) -> np.ndarray:
    """Less each stretch that is walked there and straight back."""
    kept: list[list[float]] = []
    for point in points.tolist():
        if len(kept) > 1 and kept[-2] == point:
            kept.pop()
        elif not kept or kept[-1] != point:
            kept.append(point)
    return np.array(kept).reshape(-1, 2)
