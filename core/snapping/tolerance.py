"""Limit the snapping tolerance among many small polygons.

If the tolerance spans whole polygons and their neighbours, they all snap to the same few strong
edges, and removing the resulting overlaps takes very long.
"""

from __future__ import annotations

import numpy as np

from ..geometry.points import as_pairs, kd_tree
from ..geometry.topology import Topology
from ..runtime import Job, tr

_NEIGHBOURS = 4  # spacing is measured to the fourth-nearest ring; chosen empirically


def usable_tolerance(topology: Topology, tolerance: float, job: Job) -> float:
    """Return ``tolerance`` in metres, or half the polygons' spacing if it exceeds that spacing.

    The user is warned when it is lowered.
    """
    spacing = _spacing(topology)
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


def _spacing(topology: Topology) -> float:
    """Return the typical spacing of the rings in metres, or infinity if there are only a few.

    A ring's spacing is the greater of its width (4 × area / perimeter) and the distance between its
    centre and that of its fourth-nearest neighbour.
    """
    if np.count_nonzero(topology.is_ring) <= _NEIGHBOURS or not len(topology.edges):
        return np.inf
    lengths = np.append(np.abs(np.diff(topology.ground[topology.edges])[:, 0]), 0)[topology.steps]
    perimeters = np.add.reduceat(lengths, topology.bounds[:-1])
    rings = np.flatnonzero(topology.is_ring & (perimeters > 0))
    if len(rings) <= _NEIGHBOURS:
        return np.inf
    sums = np.add.reduceat(topology.ground[topology.vertices] * lengths, topology.bounds[:-1])
    perimeters, centres = perimeters[rings], sums[rings] / perimeters[rings]
    apart = kd_tree(centres).query(as_pairs(centres), [_NEIGHBOURS + 1])[0][:, 0]
    spacings = np.maximum(4 * np.abs(topology.areas()[rings]) / perimeters, apart)
    # Take the median weighted by perimeter, so that small slivers count little.
    order = np.argsort(spacings)
    reached = np.cumsum(perimeters[order])
    return float(spacings[order[np.searchsorted(reached, reached[-1] / 2)]]) or np.inf
