"""Rebuild the straightened features and check them with GEOS, the last step of straightening.

A ``VertexPlacement`` gives the vertices that are kept and their new positions. From those, each
*shape* (a feature's geometry) is written as WKB in map coordinates. A *fault* is a shape that has
become invalid, or two polygons that overlap more than before. The sides nearest to a fault move
back towards the original, and the affected shapes are rebuilt, until no fault is left.

*Free* shapes are those that may change. *Welding* is the joining of nearly coincident vertices,
which ``Topology`` has done before.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from osgeo import ogr
from scipy.sparse import csr_matrix

from ...runtime import Job
from ..overlaps import added_overlap
from ..points import as_complex, as_pairs, project
from ..topology import Topology
from ..validity import is_valid_and_simple, self_intersections
from ..wkb import write_paths
from .placement import VertexPlacement
from .strokes import Strokes

_LOCAL_ATTEMPTS = 12  # rounds of repair before a whole shape is restored; chosen empirically
_MAX_FAULT_POINTS = 200  # about this many points of a fault are used in one round

Fault = tuple[list[int], np.ndarray]  # the shapes, and points x + yi in map coordinates


class ShapeBuilder:
    """Builds the WKB of all shapes from a vertex placement, which it rolls back at faults."""

    def __init__(
        self, topology: Topology, strokes: Strokes, state: VertexPlacement, job: Job
    ) -> None:
        self._topology, self._state, self._job = topology, state, job
        self._mapped = topology.mapped.copy()
        self._results: list[bytes | None] = [None] * len(topology.shapes)
        self._attempts = np.zeros(len(topology.shapes), int)
        self._is_area = np.array([shape.is_area for shape in topology.shapes])
        self._vertices = self._incidence(topology.vertices, len(topology.mapped))
        self._suspects = self._may_overlap(strokes)

    def build(self, weldable: np.ndarray) -> list[bytes | None]:
        """Return each free shape's WKB, or None if it is unchanged.

        A shape that was only welded counts as unchanged, unless it has one of the ``weldable``
        vertices. If local repairs of a fault do not help, all vertices of the shape are restored,
        and as a last resort its welding is undone too.
        """
        topology, state = self._topology, self._state
        changed = self._shapes_with((state.placed != topology.ground) | ~state.kept)
        changed |= topology.welded & self._shapes_with(weldable)
        while faults := [*self._rebuild(changed), *self._overlaps(changed)]:
            placed, kept = state.placed.copy(), state.kept.copy()
            faulty = np.unique(np.concatenate([shapes for shapes, _ in faults]))
            self._attempts[faulty] += 1
            ends = np.concatenate(list(self._sides_at(faults)))
            failed = faulty[self._attempts[faulty] >= _LOCAL_ATTEMPTS]
            state.roll_back(ends, self._vertices[failed].indices)
            changed = self._shapes_with((state.placed != placed) | (state.kept != kept))
            changed[faulty] = True
        return self._results[: topology.free]

    @property
    def reverted(self) -> np.ndarray:
        """Flag the free shapes that were restored entirely, since no local repair helped."""
        return self._attempts[: self._topology.free] >= _LOCAL_ATTEMPTS

    def _may_overlap(self, strokes: Strokes) -> np.ndarray:
        """Return the pairs (2, n) of shapes that may overlap in the input.

        Either their strokes cross, or they meet at two vertices and have unshared edges there.
        ``VertexPlacement`` keeps all other pairs apart.
        """
        topology, count = self._topology, len(strokes.groups)
        uses = self._incidence(np.append(strokes.of_edges, count)[topology.steps], count + 1)
        crossed = strokes.of_edges[topology.crossings]
        crossing = uses[:, crossed[:, 0]] @ uses[:, crossed[:, 1]].T
        steps = topology.steps
        unshared = (steps >= 0) & (np.bincount(steps + 1) == 1)[steps + 1]
        forks = (unshared | np.roll(unshared, 1)) & strokes.junctions[topology.vertices]
        meets = self._incidence(topology.vertices, len(topology.mapped), forks).astype(np.int32)
        return np.array((crossing + (meets @ meets.T > 1)).nonzero())

    def _rebuild(self, changed: np.ndarray) -> Iterator[Fault]:
        """Write the WKB of the ``changed`` shapes. Yield a fault for each that became invalid."""
        topology, placed = self._topology, self._state.placed
        moved = placed != topology.ground
        self._mapped[:] = topology.mapped
        self._mapped[moved] = as_complex(topology.plane.to_map(as_pairs(placed[moved])))
        for index in np.flatnonzero(changed[: topology.free]).tolist():
            self._job.advance(index / topology.free)
            shape, self._results[index] = topology.shapes[index], None
            if self._attempts[index] > _LOCAL_ATTEMPTS:
                continue
            wkb = write_paths(shape, {path: self._mapped[self._kept(path)] for path in shape.paths})
            geometry = ogr.CreateGeometryFromWkb(wkb)
            if shape.is_area or geometry.Length():
                self._results[index] = wkb
            if not is_valid_and_simple(geometry) and is_valid_and_simple(topology.original(index)):
                yield [index], self_intersections(geometry)

    def _overlaps(self, changed: np.ndarray) -> Iterator[Fault]:
        """Yield a fault wherever a ``changed`` polygon overlaps a neighbour more than before."""
        topology, results = self._topology, self._results
        # These keep their original vertices, although their neighbours were welded to them.
        unwelded = np.flatnonzero(topology.welded & [wkb is None for wkb in results])
        rows, others = (self._vertices @ self._vertices[unwelded].T).nonzero()
        pairs = np.hstack([self._suspects, (rows, unwelded[others])]).T
        pairs = pairs[changed[pairs].any(axis=1) & self._is_area[pairs].all(axis=1)]
        for pair in np.unique(np.sort(pairs[pairs[:, 0] != pairs[:, 1]]), axis=0).tolist():
            self._job.check()
            if len(places := added_overlap(topology, pair, [results[index] for index in pair])):
                yield pair, places

    def _sides_at(self, faults: list[Fault]) -> Iterator[np.ndarray]:
        """Yield the end vertices of the sides that are nearest to the points of each fault."""
        for shapes, places in faults:
            self._job.check()
            places = places[:: 1 + len(places) // _MAX_FAULT_POINTS, None]
            layouts = [self._topology.shapes[shape] for shape in shapes]
            paths = [self._kept(path) for layout in layouts for path in layout.paths]
            sides = np.hstack([(vertices[:-1], vertices[1:]) for vertices in paths])
            apart = project(places, *self._mapped[sides])[1]
            nearest = apart.min(axis=1, keepdims=True, initial=np.inf) + 1e-12 * np.abs(places)
            yield sides[:, (apart <= nearest).any(axis=0)].ravel()

    def _kept(self, path: int) -> np.ndarray:
        """Return the kept vertices of a line or ring. A ring stays closed."""
        own = self._topology.path(path)
        kept = own[self._state.kept[own]]
        if len(kept) < 2:
            return own
        return np.append(kept, kept[0]) if own[0] == own[-1] and kept[0] != own[0] else kept

    def _incidence(self, columns: np.ndarray, width: int, chosen: Any = True) -> csr_matrix:
        """Return a Boolean matrix (shapes, width) of the ``columns`` that each shape uses.

        ``columns`` and ``chosen`` have a value for each entry of ``Topology.vertices``.
        """
        topology, count = self._topology, len(self._results)
        starts = topology.bounds[np.searchsorted(topology.owners, np.arange(count + 1))]
        matrix = csr_matrix((np.full(len(columns), chosen), columns.copy(), starts), (count, width))
        matrix.eliminate_zeros()
        return matrix

    def _shapes_with(self, vertices: np.ndarray) -> np.ndarray:
        """Flag the shapes that have one of the flagged vertices."""
        return np.asarray(self._vertices @ vertices, bool)
