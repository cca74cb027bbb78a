"""Build one graph from many features, in which a shared vertex or edge exists only once.

Snapping and straightening move the vertices of this graph, so neighbours keep their common
boundaries. A *shape* is one feature's geometry, a *path* is one of its lines or rings, and an
*edge* joins two consecutive vertices. *Free* shapes may be changed; *fixed* ones are neighbours
that must stay. Points are complex numbers x + yi.

Coordinates are often rounded, so that neighbours do not quite touch. *Welding* repairs this: it
merges vertices that nearly coincide, and inserts a vertex into any edge that it nearly lies on.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Callable

import numpy as np
from osgeo import ogr
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ..raster.gdal_calls import quiet_gdal
from ..runtime import Job
from ..runtime.jit import kernel
from .contacts import edge_tree, find_contacts
from .linework import ragged_arange
from .plane import local_plane
from .points import argmin_by_group, as_complex, as_pairs, cross, kd_tree, near_pairs, project
from .validity import is_valid_and_simple, self_intersections
from .wkb import PathLayout, read_paths, write_paths

EPSILON = 1e-6  # metres; points closer than this coincide
# In metres. Rounding to centimetres moves a vertex by up to 7 mm, and its edge by as much.
_WELD_DISTANCE = 0.015


class Topology:
    """The welded graph of the WKB ``geometries`` (free) and ``fixed``, which are in ``crs``.

    The caller's ``tolerance``, in metres, limits the welding distance.

    - ``shapes``: the layout of each shape. The first ``free`` of them may change.
    - ``mapped``, ``ground``: each vertex in the CRS, and in metres on the ``plane``.
    - ``vertices``, ``bounds``: path p has the vertices ``vertices[bounds[p] : bounds[p + 1]]``.
    - ``owners``, ``is_ring``: each path's shape, and whether that is a polygon.
    - ``edges``: (n, 2), the two vertices of each distinct edge.
    - ``steps``: the edge that leaves each entry of ``vertices``, or -1 at a path's end.
    - ``crossings``: (n, 2), the pairs of edges that meet away from a common vertex.
    - ``welded``: whether welding changed each shape. It moved no line by more than ``shift``
      metres.

    If there are no edges, ``plane``, ``ground``, ``crossings`` and ``shift`` are not set.
    """

    bounds: np.ndarray
    edges: np.ndarray

    def __init__(
        self,
        geometries: Iterable[bytes],
        fixed: Iterable[bytes],
        crs: str,
        tolerance: float | None,
        job: Job,
    ) -> None:
        self._job = job
        self.shapes: list[PathLayout] = []
        with job.step(0.5):
            points = self._read(geometries, fixed)
        self.vertices, firsts = _unique_rows(points.view(np.int64).reshape(-1, 2))
        self.mapped = points[firsts]
        del points, firsts
        self.welded = np.zeros(len(self.shapes), bool)
        self._link()
        self._original = self.vertices, self.bounds
        if not len(self.edges):
            return
        pairs = as_pairs(self.mapped)
        self.plane = local_plane(crs, pairs[:: 1 + len(pairs) // 200])
        self.ground = as_complex(self.plane.from_map(pairs))
        some = self.ground[self.edges[:: 1 + len(self.edges) // 10_000]]
        # With very short edges or a tiny tolerance, a centimetre is real detail.
        limits = np.median(np.abs(some[:, 1] - some[:, 0])) / 4, (tolerance or np.inf) / 8
        reach = max(float(min(_WELD_DISTANCE, *limits)), EPSILON)
        self._locked = np.zeros(len(self.mapped), bool)  # vertices that are not welded
        self._weld(reach)
        while self.shift > EPSILON and self._lock_where_invalid(reach):
            self.vertices, self.bounds = self._original
            self._link()
            self._weld(reach)

    def path(self, path: int) -> np.ndarray:
        """Return the path's vertices."""
        return self.vertices[self.bounds[path] : self.bounds[path + 1]]

    def original_path(self, path: int) -> np.ndarray:
        """Return the path's vertices before welding."""
        vertices, bounds = self._original
        return vertices[bounds[path] : bounds[path + 1]]

    def original(self, index: int) -> ogr.Geometry:
        """Return a shape as it was before welding."""
        return self._geometry(self.shapes[index], self.original_path)

    def geometry(self, index: int) -> ogr.Geometry:
        """Return a shape as it is after welding."""
        return self._geometry(self.shapes[index], self.path)

    def paths_at(self, places: np.ndarray) -> np.ndarray:
        """Return the path of each of these indices into ``vertices``."""
        return np.searchsorted(self.bounds, places, "right") - 1

    def areas(self, points: np.ndarray | None = None, kept: np.ndarray | None = None) -> np.ndarray:
        """Return the signed area of each path in square metres.

        ``points`` replaces the vertices' positions, and ``kept`` flags the vertices to use.
        """
        areas = np.zeros(len(self.owners))
        kept = np.ones(len(self.ground), bool) if kept is None else kept
        _areas(self.ground if points is None else points, kept, self.vertices, self.bounds, areas)
        return areas

    @property
    def first_fixed(self) -> int:
        """Return the index in ``vertices`` at which the fixed shapes begin."""
        return int(self.bounds[np.searchsorted(self.owners, self.free)])

    def _read(self, geometries: Iterable[bytes], fixed: Iterable[bytes]) -> np.ndarray:
        """Set the shapes and paths, and return the points of all paths, concatenated."""
        # One growing buffer, so that the geometries need not all be held beside it.
        data, lengths, sizes, counts = bytearray(), [0], [], []
        for group in (geometries, fixed):
            for wkb in group:
                paths: list[np.ndarray] = []
                self.shapes.append(read_paths(wkb, paths, len(lengths) - 1))
                sizes.append(len(paths))
                for path in paths:
                    data += path.tobytes()
                    lengths.append(len(path))
                self._job.check()
            counts.append(len(self.shapes))
        self.free = counts[0]
        self.owners = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
        self.is_ring = np.array([shape.is_area for shape in self.shapes], bool)[self.owners]
        self.bounds = np.cumsum(lengths, dtype=np.int64)
        points = np.frombuffer(data, "<c16") if data else np.empty(0, complex)
        points += 0  # turns -0.0 into 0.0, since points are compared by their bits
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
        self.steps[leaves], firsts = _unique_rows(keys.reshape(-1, 1))
        self.edges = np.column_stack([starts[firsts], ends[firsts]])

    def _geometry(self, shape: PathLayout, vertices: Callable[[int], np.ndarray]) -> ogr.Geometry:
        paths = {path: self.mapped[vertices(path)] for path in shape.paths}
        return ogr.CreateGeometryFromWkb(write_paths(shape, paths))

    def _weld(self, reach: float) -> None:
        """Merge vertices and split edges within ``reach`` metres, then find the crossings."""
        self.welded[:], self.shift = False, 0.0
        near = self._contacts(reach)
        if len(near) and self._merge_vertices(near, reach):
            near = self._contacts(reach)
        if len(near):
            self._split_edges(near, reach)
            near = self._contacts(EPSILON)
        self.crossings = near

    def _lock_where_invalid(self, reach: float) -> bool:
        """Lock the vertices where welding made a shape invalid. Return whether there are any."""
        locked = self._locked.copy()
        with quiet_gdal():
            for index in np.flatnonzero(self.welded).tolist():
                self._job.check()
                shape, geometry = self.shapes[index], self.geometry(index)
                if is_valid_and_simple(geometry) or not is_valid_and_simple(self.original(index)):
                    continue
                paths = [*map(self.path, shape.paths), *map(self.original_path, shape.paths)]
                own = np.concatenate(paths)
                own = own[~locked[own]]
                places = as_complex(self.plane.from_map(as_pairs(self_intersections(geometry))))
                near = near_pairs(self.ground[own], kd_tree(places), 3 * reach)[0]
                self._locked[own[near] if len(near) else own] = True
        return bool((locked != self._locked).any())

    def _contacts(self, reach: float) -> np.ndarray:
        return find_contacts(edge_tree(self.ground, self.edges), self.edges, reach, self._job)

    def _vertex_edge_pairs(self, near: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Pair the unlocked ends of each edge in ``near`` with the other edge of its pair."""
        ends, others = self.edges[near].ravel(), np.repeat(near[:, ::-1].ravel(), 2)
        keys = np.unique(ends.astype(np.int64) * len(self.edges) + others)
        vertex, edge = np.divmod(keys, len(self.edges))
        foreign = (self.edges[edge] != vertex[:, None]).all(axis=1) & ~self._locked[vertex]
        return vertex[foreign], edge[foreign]

    def _merge_vertices(self, near: np.ndarray, reach: float) -> bool:
        """Merge each group of vertices within ``reach`` into one. Return whether there were any."""
        vertex, edge = self._vertex_edge_pairs(near)
        first, second = np.repeat(vertex, 2), self.edges[edge].ravel()
        close = (np.abs(self.ground[first] - self.ground[second]) <= reach) & ~self._locked[second]
        if not close.any():
            return False
        links = coo_matrix((close[close], (first[close], second[close])), (len(self.mapped),) * 2)
        groups = connected_components(links, directed=False)[1]
        # Each group merges into one leader, which is a vertex of a fixed shape if it has one.
        leaders = np.empty(len(groups), np.int32)
        leaders[groups] = np.arange(len(groups))
        held = self.vertices[self.first_fixed :]
        leaders[groups[held]] = held
        leaders = leaders[groups]
        # A long chain of close vertices must not shrink to a point.
        shifts = np.abs(self.ground[leaders] - self.ground)
        far = np.flatnonzero(shifts > 3 * reach)
        leaders[far], shifts[far] = far, 0
        self.shift += float(shifts.max())
        merged = leaders[self.vertices]
        self.welded[self.owners[self.paths_at(np.flatnonzero(merged != self.vertices))]] = True
        self.vertices = merged
        self._link()
        return True

    def _split_edges(self, near: np.ndarray, reach: float) -> None:
        """Insert each vertex that lies on an edge, as where two parcels border a longer one."""
        vertex, edge = self._vertex_edge_pairs(near)
        if not len(vertex):
            return
        along, apart = project(self.ground[vertex], *self.ground[self.edges[edge]].T)
        hits = np.flatnonzero((apart <= reach) & (along > 0) & (along < 1))
        hits = hits[np.argsort(edge[hits], kind="stable")]
        counts = np.bincount(edge[hits], minlength=len(self.edges) + 1)
        places = np.flatnonzero((counts > 0)[self.steps])
        own = self.steps[places]
        firsts = (np.cumsum(counts) - counts)[own]
        hits = hits[np.repeat(firsts, counts[own]) + ragged_arange(counts[own])]
        places = np.repeat(places, counts[own])
        paths = self.paths_at(places)
        keys = paths.astype(np.int64) * len(self.mapped) + vertex[hits]
        once = argmin_by_group(keys, apart[hits])  # a path takes a vertex at its nearest edge only
        hits, places = hits[once], places[once]
        forwards = self.vertices[places] == self.edges[edge[hits], 0]
        order = np.lexsort((np.where(forwards, along[hits], -along[hits]), places))
        self.welded[self.owners[paths]] = True
        self.shift += float(apart[hits].max(initial=0))
        self.vertices = np.insert(self.vertices, places[order] + 1, vertex[hits[order]])
        self.bounds = self.bounds + np.searchsorted(places[order], self.bounds)
        self._link()


def _unique_rows(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Number the distinct rows in order of appearance.

    Return each row's number, and the first row of each number. Rows have one or two int64.
    """
    numbers, firsts = np.empty(len(rows), np.int32), np.empty(len(rows), np.int32)
    table = np.zeros(1 << (3 * len(rows) // 2).bit_length(), np.int32)
    count = _number_rows(rows, table, numbers, firsts)
    return numbers, firsts[:count]


@kernel
def _number_rows(rows: np.ndarray, table: np.ndarray, ids: np.ndarray, firsts: np.ndarray) -> int:
    """Fill ``ids`` and ``firsts`` by means of an empty hash ``table``, and return the count."""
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
        ids[row] = table[slot] - 1
    return count


@kernel
def _areas(
    points: np.ndarray,
    kept: np.ndarray,
    vertices: np.ndarray,
    bounds: np.ndarray,
    areas: np.ndarray,
) -> None:
    """Add each path's signed area to ``areas``, by the shoelace formula on its kept vertices."""
    for path in range(len(areas)):
        first = previous = -1
        for vertex in vertices[bounds[path] : bounds[path + 1]]:
            if kept[vertex]:
                if first < 0:
                    first = previous = vertex
                origin = points[first]
                areas[path] += cross(points[previous] - origin, points[vertex] - origin) / 2
                previous = vertex
