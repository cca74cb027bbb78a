"""Outlines as evidence for straight sides."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Callable

import numpy as np

from ..geometry.plane import LocalPlane
from ..geometry.points import as_pairs
from ..geometry.topology import Topology
from ..runtime import Job
from .outline_graph import Corridor, OutlineBatch, OutlineGraph

_BLUR = 0.1  # tolerances
_GAIN = 3  # an outline of strength 1 is this much above ordinary texture


class OutlineEdges:
    """``outlines`` is asked for those in a box around the network."""

    def __init__(
        self,
        outlines: Callable[[np.ndarray], Iterable[OutlineBatch]],
        tolerance: float,
        job: Job,
        network: Topology,
    ) -> None:
        self.resolution = _BLUR * tolerance
        corridor = Corridor(network, network.edges, np.arange(len(network.edges)), tolerance)
        found = outlines(corridor.box)
        self._tracks = OutlineGraph(found, corridor, network.plane, self.resolution, job)

    def covers(self, plane: LocalPlane, points: np.ndarray) -> np.ndarray:
        """Outlines do not tell where their image ended, so all points count as covered."""
        return np.ones(points.shape, bool)

    def profiles(
        self,
        plane: LocalPlane,
        ends: np.ndarray,
        across: np.ndarray,
        shape: tuple[int, int],
        reach: float,
    ) -> np.ndarray:
        rows, columns = shape
        tracks, blur = self._tracks, self.resolution
        if not len(tracks.ground):
            return np.full((len(ends), *shape), np.nan, np.float32)
        along = ends[:, :1] + np.diff(ends) * (np.arange(rows) + 0.5) / rows
        places = along[..., None] + across[:, None, None] * (np.arange(columns) - columns // 2)
        apart, nearest = tracks.tree.query(as_pairs(places), distance_upper_bound=3 * blur)
        strengths = tracks.strongest[nearest] * np.exp(-((apart / blur) ** 2) / 2)
        return (1 + _GAIN * strengths).astype(np.float32).reshape(places.shape)
