"""Features as one graph, in which a vertex or an edge that they share exists once."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from scipy.sparse import coo_matrix, csr_matrix
from scipy.sparse.csgraph import connected_components

from ..runtime import Job
from ..runtime.jit import kernel
from .contacts import contacts, edge_tree
from .linework import count_up
from .plane import plane_around
from .points import as_complex, as_pairs, cross, least_of_each, project
from .shapes import Shape, take_apart

EXACTLY = 1e-6  # metres
# Rounding to centimetres moves a vertex by up to 7 mm, and the edge that it lay on by as much.
_TOUCHING = 0.015


class Network:
    """Path p, a line or ring of shape ``owners[p]``, is ``vertices[bounds[p] : bounds[p + 1]]``.

    The first ``free`` shapes may change. Vertices lie at ``mapped`` in the CRS, and at ``ground``
    on a ``plane`` in metres. ``steps`` has the edge that leaves each of ``vertices``, or -1 at a
    path's end. ``crossings`` are the pairs of ``edges`` that meet away from a vertex.
    """

    def __init__(
        self,
        geometries: Iterable[bytes],
        fixed: Iterable[bytes],
        crs: str,
        tolerance: float | None,
        job: Job,
    ) -> None:
        self._job = job
        self.shapes: list[Shape] = []
        with job.step(0.5):
            points = self._read(geometries, fixed)
        self.vertices, firsts = _numbered(points.view(np.int64).reshape(-1, 2))
        self.mapped = points[firsts]
        del points, firsts
        self.welded = np.zeros(len(self.shapes), bool)  # whether joining them changed a shape
        self._link()
        if not len(self.edges):
            return
        pairs = as_pairs(self.mapped)
        self.plane = plane_around(crs, pairs[:: 1 + len(pairs) // 200])
        self.ground = as_complex(self.plane.from_map(pairs))
        some = self.ground[self.edges[:: 1 + len(self.edges) // 10_000]]
        # Where everything is small, a centimetre is no rounding error.
        limits = np.median(np.abs(some[:, 1] - some[:, 0])) / 4, (tolerance or np.inf) / 2
        reach = max(float(min(_TOUCHING, *limits)), EXACTLY)
        near = self._contacts(reach)
        if len(near) and self._merge_vertices(near, reach):
            near = self._contacts(reach)
        if len(near):
            self._split_edges(near, reach)
            near = self._contacts(EXACTLY)
        self.crossings = near

    def paths_at(self, places: np.ndarray) -> np.ndarray:
        """The path of each of these indices into ``vertices``."""
        return np.searchsorted(self.bounds, places, "right") - 1

    def areas(self, points: np.ndarray | None = None, kept: np.ndarray | None = None) -> np.ndarray:
        """The signed area of each path, on the ground or with some vertices at other points."""
        areas = np.zeros(len(self.owners))
        kept = np.ones(len(self.ground), bool) if kept is None else kept
        _areas(self.ground if points is None else points, kept, self.vertices, self.bounds, areas)
        return areas

    @property
    def first_fixed(self) -> int:
        """Where the fixed shapes begin in ``vertices``."""
        return int(self.bounds[np.searchsorted(self.owners, self.free)])

    def _read(self, geometries: Iterable[bytes], fixed: Iterable[bytes]) -> np.ndarray:
        # One growing buffer, so that the geometries need not all be held beside it.
        data, lengths, counts = bytearray(), [0], []
        for group in (geometries, fixed):
            for wkb in group:
                paths: list[np.ndarray] = []
                self.shapes.append(take_apart(wkb, paths, len(lengths) - 1))
                for path in paths:
                    data += path.tobytes()
                    lengths.append(len(path))
                self._job.check()
            counts.append(len(self.shapes))
        self.free = counts[0]
        sizes = [sum(map(len, shape.parts)) for shape in self.shapes]
        self.owners = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
        self.is_ring = np.array([shape.is_area for shape in self.shapes], bool)[self.owners]
        self.bounds = np.cumsum(lengths, dtype=np.int64)
        points = np.frombuffer(data, "<c16") if data else np.empty(0, complex)
        points += 0  # no -0.0, since they are compared by their bits
        return points

    def _link(self) -> None:
        """Drop repeated vertices, and find the edges."""
        self._job.check()
        repeats = np.flatnonzero(self.vertices[1:] == self.vertices[:-1]) + 1
        repeats = repeats[~np.isin(repeats, self.bounds)]
        self.vertices = np.delete(self.vertices, repeats)
        self.bounds = self.bounds - np.searchsorted(repeats, self.bounds)
        leaves = np.ones(len(self.vertices), bool)
        leaves[self.bounds[1:] - 1] = False
        starts, ends = self.vertices[leaves], self.vertices[1:][leaves[:-1]]
        keys = np.minimum(starts, ends).astype(np.int64)
        keys <<= 32
        keys |= np.maximum(starts, ends)
        self.steps = np.full(len(leaves), -1, np.int32)
        self.steps[leaves], firsts = _numbered(keys.reshape(-1, 1))
        self.edges = np.column_stack([starts[firsts], ends[firsts]])

    def _contacts(self, reach: float) -> np.ndarray:
        return contacts(edge_tree(self.ground, self.edges), self.edges, reach, self._job)

    def _beside(self, near: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each end of an edge with each other edge that is near."""
        ends, others = self.edges[near].ravel(), np.repeat(near[:, ::-1].ravel(), 2)
        vertex, edge = np.divmod(
            np.unique(ends.astype(np.int64) * len(self.edges) + others), len(self.edges)
        )
        foreign = (self.edges[edge] != vertex[:, None]).all(axis=1)
        return vertex[foreign], edge[foreign]

    def _in_one_shape(self, *vertices: np.ndarray) -> np.ndarray:
        """Whether a shape has all of them. Joining those would pinch it."""
        asked = np.zeros(len(self.mapped), bool)
        asked[np.concatenate(vertices)] = True
        places = np.flatnonzero(asked[self.vertices])
        cells = self.vertices[places], self.owners[self.paths_at(places)]
        uses = csr_matrix((np.ones(len(places), bool), cells), (len(asked), len(self.shapes)))
        common = uses[vertices[0]]
        for others in vertices[1:]:
            common = common.multiply(uses[others])
        return common.getnnz(axis=1) > 0

    def _merge_vertices(self, near: np.ndarray, reach: float) -> bool:
        vertex, edge = self._beside(near)
        first, second = np.repeat(vertex, 2), self.edges[edge].ravel()
        apart = np.abs(self.ground[first] - self.ground[second])
        first, second, apart = (each[apart <= reach] for each in (first, second, apart))
        if not len(first):
            return False
        join = (apart <= EXACTLY) | ~self._in_one_shape(first, second)
        links = coo_matrix((join[join], (first[join], second[join])), (len(self.mapped),) * 2)
        groups = connected_components(links, directed=False)[1]
        # One of a fixed shape stands for its group, if there is one.
        leaders = np.empty(len(groups), np.int32)
        leaders[groups] = np.arange(len(groups))
        held = self.vertices[self.first_fixed :]
        leaders[groups[held]] = held
        merged = leaders[groups][self.vertices]
        self.welded[self.owners[self.paths_at(np.flatnonzero(merged != self.vertices))]] = True
        self.vertices = merged
        self._link()
        return bool(join.any())

    def _split_edges(self, near: np.ndarray, reach: float) -> None:
        """Insert each vertex that lies on an edge, as where two parcels border a longer one."""
        vertex, edge = self._beside(near)
        if not len(vertex):
            return
        along, apart = project(self.ground[vertex], *self.ground[self.edges[edge]].T)
        foreign = (apart <= EXACTLY) | ~self._in_one_shape(vertex, *self.edges[edge].T)
        hits = np.flatnonzero((apart <= reach) & (along > 0) & (along < 1) & foreign)
        hits = hits[np.argsort(edge[hits], kind="stable")]
        counts = np.bincount(edge[hits], minlength=len(self.edges) + 1)
        places = np.flatnonzero((counts > 0)[self.steps])
        own = self.steps[places]
        hits = hits[
            np.repeat((np.cumsum(counts) - counts)[own], counts[own]) + count_up(counts[own])
        ]
        places = np.repeat(places, counts[own])
        paths = self.paths_at(places)
        once = least_of_each(paths.astype(np.int64) * len(self.mapped) + vertex[hits], apart[hits])
        hits, places = hits[once], places[once]
        forwards = self.vertices[places] == self.edges[edge[hits], 0]
        order = np.lexsort((np.where(forwards, along[hits], -along[hits]), places))
        self.welded[self.owners[paths]] = True
        self.vertices = np.insert(self.vertices, places[order] + 1, vertex[hits[order]])
        self.bounds = self.bounds + np.searchsorted(places[order], self.bounds)
        self._link()


def _numbered(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Equal rows get one number, in the order in which they appear; and each number's first row."""
    numbers, firsts = np.empty(len(rows), np.int32), np.empty(len(rows), np.int32)
    table = np.zeros(1 << (3 * len(rows) // 2).bit_length(), np.int32)
    count = _number(rows, table, numbers, firsts)
    return numbers, firsts[:count]


@kernel
def _number(rows: np.ndarray, table: np.ndarray, numbers: np.ndarray, firsts: np.ndarray) -> int:
    count, last = 0, len(table) - 1
    for row in range(len(rows)):
        a, b = rows[row, 0], rows[row, -1]
        key = (a ^ (a >> 29)) * 0x2545F4914F6CDD1D + (b ^ (b >> 31)) * 0x1B873593CC9E2D51
        slot = (((key ^ (key >> 32)) * 0x2545F4914F6CDD1D) >> 32) & last
        while table[slot]:
            other = firsts[table[slot] - 1]
            if rows[other, 0] == a and rows[other, -1] == b:
                break
            slot = (slot + 1) & last
        if not table[slot]:
            firsts[count] = row
            count += 1
            table[slot] = count
        numbers[row] = table[slot] - 1
    return count


@kernel
def _areas(
    points: np.ndarray,
    kept: np.ndarray,
    vertices: np.ndarray,
    bounds: np.ndarray,
    areas: np.ndarray,
) -> None:
    for path in range(len(areas)):
        first = previous = -1
        for vertex in vertices[bounds[path] : bounds[path + 1]]:
            if kept[vertex]:
                if first < 0:
                    first = previous = vertex
                origin = points[first]
                areas[path] += cross(points[previous] - origin, points[vertex] - origin) / 2
                previous = vertex
