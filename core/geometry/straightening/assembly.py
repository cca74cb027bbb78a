"""Putting straightened shapes together, and undoing what GEOS finds wrong with them."""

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

_LOCAL_ATTEMPTS = 12
_MAX_FAULT_POINTS = 200  # of one fault, in one round

Fault = tuple[list[int], np.ndarray]  # the shapes, and places on the map


class ShapeBuilder:
    """The shapes of an outcome."""

    def __init__(
        self, network: Topology, strokes: Strokes, outcome: VertexPlacement, job: Job
    ) -> None:
        self._network, self._outcome, self._job = network, outcome, job
        self._mapped = network.mapped.copy()
        self._results: list[bytes | None] = [None] * len(network.shapes)
        self._attempts = np.zeros(len(network.shapes), int)
        self._is_area = np.array([shape.is_area for shape in network.shapes])
        self._vertices = self._incidence(network.vertices, len(network.mapped))
        self._suspects = self._may_overlap(strokes)

    def checked(self, weldable: np.ndarray) -> list[bytes | None]:
        """Return each free shape's WKB, or None if it stays as it was.

        One that was only welded stays too, unless it has one of the ``weldable`` vertices.
        Where one is invalid or overlapping, its sides step back. If that does not
        help, all its vertices go back, and at last the welding is undone too.
        """
        network, outcome = self._network, self._outcome
        changed = self._shapes_with((outcome.placed != network.ground) | ~outcome.kept)
        changed |= network.welded & self._shapes_with(weldable)
        while faults := [*self._build(changed), *self._overlaps(changed)]:
            placed, kept = outcome.placed.copy(), outcome.kept.copy()
            faulty = np.unique(np.concatenate([shapes for shapes, _ in faults]))
            self._attempts[faulty] += 1
            ends = np.concatenate(list(self._sides_at(faults)))
            failed = faulty[self._attempts[faulty] >= _LOCAL_ATTEMPTS]
            outcome.retreat(ends, self._vertices[failed].indices)
            changed = self._shapes_with((outcome.placed != placed) | (outcome.kept != kept))
            changed[faulty] = True
        return self._results[: network.free]

    @property
    def reverted(self) -> np.ndarray:
        """Flag the free shapes that were put back whole, since no local repair helped."""
        return self._attempts[: self._network.free] >= _LOCAL_ATTEMPTS

    def _may_overlap(self, strokes: Strokes) -> np.ndarray:
        """Return the pairs (2, n) of shapes that may overlap already. The guard parts the rest.

        Either their strokes cross, or they meet at two vertices and have unshared edges there.
        """
        network, count = self._network, len(strokes.groups)
        uses = self._incidence(np.append(strokes.of_edges, count)[network.steps], count + 1)
        crossed = strokes.of_edges[network.crossings]
        crossing = uses[:, crossed[:, 0]] @ uses[:, crossed[:, 1]].T
        unshared = (network.steps >= 0) & (np.bincount(network.steps + 1) == 1)[network.steps + 1]
        forks = (unshared | np.roll(unshared, 1)) & strokes.junctions[network.vertices]
        meets = self._incidence(network.vertices, len(network.mapped), forks).astype(np.int32)
        return np.array((crossing + (meets @ meets.T > 1)).nonzero())

    def _build(self, changed: np.ndarray) -> Iterator[Fault]:
        """Put these shapes together, and yield those that are invalid."""
        network, placed = self._network, self._outcome.placed
        moved = placed != network.ground
        self._mapped[:] = network.mapped
        self._mapped[moved] = as_complex(network.plane.to_map(as_pairs(placed[moved])))
        for index in np.flatnonzero(changed[: network.free]).tolist():
            self._job.advance(index / network.free)
            shape, self._results[index] = network.shapes[index], None
            if self._attempts[index] > _LOCAL_ATTEMPTS:
                continue
            wkb = write_paths(shape, {path: self._mapped[self._kept(path)] for path in shape.paths})
            geometry = ogr.CreateGeometryFromWkb(wkb)
            if shape.is_area or geometry.Length():
                self._results[index] = wkb
            if not is_valid_and_simple(geometry) and is_valid_and_simple(network.original(index)):
                yield [index], self_intersections(geometry)

    def _overlaps(self, changed: np.ndarray) -> Iterator[Fault]:
        """Yield the pairs of polygons with one of these that overlap more than they did."""
        network, results = self._network, self._results
        # Their neighbours are welded to them, but they keep their original vertices.
        unwelded = np.flatnonzero(network.welded & [wkb is None for wkb in results])
        rows, others = (self._vertices @ self._vertices[unwelded].T).nonzero()
        pairs = np.hstack([self._suspects, (rows, unwelded[others])]).T
        pairs = pairs[changed[pairs].any(axis=1) & self._is_area[pairs].all(axis=1)]
        for pair in np.unique(np.sort(pairs[pairs[:, 0] != pairs[:, 1]]), axis=0).tolist():
            self._job.check()
            if len(places := added_overlap(network, pair, [results[index] for index in pair])):
                yield pair, places

    def _sides_at(self, faults: list[Fault]) -> Iterator[np.ndarray]:
        """Yield the ends of the sides that are nearest to the places of the faults."""
        for shapes, places in faults:
            self._job.check()
            places = places[:: 1 + len(places) // _MAX_FAULT_POINTS, None]
            paths = [self._kept(path) for one in shapes for path in self._network.shapes[one].paths]
            sides = np.hstack([(vertices[:-1], vertices[1:]) for vertices in paths])
            apart = project(places, *self._mapped[sides])[1]
            nearest = apart.min(axis=1, keepdims=True, initial=np.inf) + 1e-12 * np.abs(places)
            yield sides[:, (apart <= nearest).any(axis=0)].ravel()

    def _kept(self, path: int) -> np.ndarray:
        own = self._network.path(path)
        kept = own[self._outcome.kept[own]]
        if len(kept) < 2:
            return own
        return np.append(kept, kept[0]) if own[0] == own[-1] and kept[0] != own[0] else kept

    def _incidence(self, columns: np.ndarray, width: int, chosen: Any = True) -> csr_matrix:
        """Return a row for each shape, with the ``columns`` of its entries in ``vertices``."""
        network, count = self._network, len(self._results)
        starts = network.bounds[np.searchsorted(network.owners, np.arange(count + 1))]
        matrix = csr_matrix((np.full(len(columns), chosen), columns.copy(), starts), (count, width))
        matrix.eliminate_zeros()
        return matrix

    def _shapes_with(self, vertices: np.ndarray) -> np.ndarray:
        return np.asarray(self._vertices @ vertices, bool)
