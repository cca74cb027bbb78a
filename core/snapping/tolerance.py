"""The widest tolerance that makes sense among many polygons."""

from __future__ import annotations

import numpy as np

from ..geometry.points import as_pairs, kd_tree
from ..geometry.topology import Topology
from ..runtime import Job, tr

_NEIGHBOURS = 4


def usable_tolerance(network: Topology, tolerance: float, job: Job) -> float:
    """Less, with a warning, if it spans whole polygons and their neighbours.

    All of those would then make for the same few edges, and parting them again takes very long.
    """
    spacing = _spacing(network)
    if tolerance <= spacing:
        return tolerance
    used = float(f"{spacing / 2:.2g}")
    job.feedback.warn(
        tr(
            "A tolerance of {asked:g} m spans whole polygons, so {used:g} m is used. Choose a "
            "little more than the error of the corners. If the whole layer is out of place, move "
            "it first."
        ).format(asked=tolerance, used=used)
    )
    return used


def _spacing(network: Topology) -> float:
    """A typical polygon's width, or how far its neighbours are if that is more."""
    if np.count_nonzero(network.is_ring) <= _NEIGHBOURS or not len(network.edges):
        return np.inf
    lengths = np.append(np.abs(np.diff(network.ground[network.edges])[:, 0]), 0)[network.steps]
    perimeters = np.add.reduceat(lengths, network.bounds[:-1])
    rings = np.flatnonzero(network.is_ring & (perimeters > 0))
    if len(rings) <= _NEIGHBOURS:
        return np.inf
    sums = np.add.reduceat(network.ground[network.vertices] * lengths, network.bounds[:-1])
    perimeters, centres = perimeters[rings], sums[rings] / perimeters[rings]
    apart = kd_tree(centres).query(as_pairs(centres), [_NEIGHBOURS + 1])[0][:, 0]
    spacings = np.maximum(4 * np.abs(network.areas()[rings]) / perimeters, apart)
    # The median by length, so that slivers have little say.
    order = np.argsort(spacings)
    reached = np.cumsum(perimeters[order])
    return float(spacings[order[np.searchsorted(reached, reached[-1] / 2)]]) or np.inf
