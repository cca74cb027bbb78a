"""Present a layer of outlines as edge strengths, so that straight sides can snap to it.

Straightening moves sides onto the edges that an ``EdgeSource`` reports, which is usually an image.
Here the strength at a point is 1, plus a Gaussian of its distance from the nearest outline, scaled
by that outline's strength. The constants were chosen empirically.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Callable

import numpy as np

from ..geometry.plane import LocalPlane
from ..geometry.points import as_pairs
from ..geometry.topology import Topology
from ..runtime import Job
from .outline_graph import Corridor, OutlineBatch, OutlineGraph

_BLUR = 0.1  # the Gaussian's sigma, in tolerances
_GAIN = 3  # what an outline of strength 1 adds to the background of 1


class OutlineEdges:
    """An ``EdgeSource`` of the outlines within about ``tolerance`` metres of a topology's edges.

    ``outlines`` is called once, with a box in map coordinates, and returns the outlines in it.
    """

    def __init__(
        self,
        outlines: Callable[[np.ndarray], Iterable[OutlineBatch]],
        tolerance: float,
        job: Job,
        topology: Topology,
    ) -> None:
        self.resolution = _BLUR * tolerance
        corridor = Corridor(topology, topology.edges, np.arange(len(topology.edges)), tolerance)
        found = outlines(corridor.box)
        self._graph = OutlineGraph(found, corridor, topology.plane, self.resolution, job)

    def covers(self, plane: LocalPlane, points: np.ndarray) -> np.ndarray:
        """Return True for all points, since outlines do not record where their image ended."""
        return np.ones(points.shape, bool)

    def profiles(
        self,
        plane: LocalPlane,
        ends: np.ndarray,
        across: np.ndarray,
        shape: tuple[int, int],
        reach: float,
    ) -> np.ndarray:
        """Return the strengths around each side, as ``EdgeSource.profiles`` describes."""
        rows, columns = shape
        graph, blur = self._graph, self.resolution
        if not len(graph.ground):
            return np.full((len(ends), *shape), np.nan, np.float32)
        along = ends[:, :1] + np.diff(ends) * (np.arange(rows) + 0.5) / rows
        places = along[..., None] + across[:, None, None] * (np.arange(columns) - columns // 2)
        apart, nearest = graph.tree.query(as_pairs(places), distance_upper_bound=3 * blur)
        strengths = graph.strongest[nearest] * np.exp(-((apart / blur) ** 2) / 2)
        return (1 + _GAIN * strengths).astype(np.float32).reshape(places.shape)
