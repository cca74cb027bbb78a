"""A tolerance that suits the features, where none is given."""

from __future__ import annotations

import numpy as np

from ..topology import Topology

_MAX_SIZE_SHARE = 0.06
_EDGE_LENGTHS = 4  # a traced line wobbles by a few of its own edges
_MIN_PIXELS = 1.2  # less would keep the steps
_MAX_PATHS = 2000


def automatic_tolerance(network: Topology) -> float:
    """Metres, to two digits: a few edges, but little beside the features' size."""
    paths = np.flatnonzero((network.owners < network.free) & (np.diff(network.bounds) > 1))
    sizes, lengths, steps = [], [], []
    for path in paths[:: 1 + len(paths) // _MAX_PATHS]:
        line = network.ground[network.path(path)]
        steps.append(np.diff(line))
        lengths.append(np.abs(steps[-1]).sum())
        area = abs(((line[:-1] - line[0]).conj() * steps[-1]).imag.sum()) / 2
        sizes.append(np.sqrt(area) if network.is_ring[path] else lengths[-1] / 2)
    if not steps:
        return 1.0
    order = np.argsort(sizes)
    reached = np.cumsum(np.array(lengths)[order])
    size = sizes[order[np.searchsorted(reached, reached[-1] / 2)]]
    edges = np.concatenate(steps)
    tolerance = min(_MAX_SIZE_SHARE * size, _EDGE_LENGTHS * np.median(np.abs(edges)))
    if len(edges) > 8 * len(steps):
        tolerance = max(tolerance, _MIN_PIXELS * _pixel_size(edges))
    return float(f"{tolerance or reached[-1] / len(edges) / 100:.2g}")


def _pixel_size(edges: np.ndarray) -> float:
    """That of the raster whose steps the edges follow, or 0."""
    lengths = np.abs(edges)
    pixel = float(np.quantile(lengths, 0.1))
    on_two_axes = abs(((edges / lengths) ** 4).mean()) > 0.9
    return pixel if on_two_axes and (np.abs(lengths / pixel - 1) < 0.05).mean() > 0.2 else 0.0
