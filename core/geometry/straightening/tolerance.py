"""Choose the tolerance of straightening from the features, when the user gives none.

The noise of a traced outline is a few times the length of its edges, so the tolerance is a multiple
of the median edge length. It is capped at a share of the features' size, so that they keep their
form. For polygonized rasters it is raised above the pixel size, so that the staircase disappears.
The constants were chosen empirically.
"""

from __future__ import annotations

import numpy as np

from ..topology import Topology

_MAX_SIZE_SHARE = 0.06  # the cap, as a share of the typical size
_EDGE_LENGTHS = 4  # the tolerance in median edge lengths
_MIN_PIXELS = 1.2  # the lower limit for a polygonized raster, in pixels
_MAX_PATHS = 2000  # about this many lines and rings are sampled


def automatic_tolerance(topology: Topology) -> float:
    """Return a tolerance in metres, rounded to two significant digits.

    A ring's size is the square root of its area, and a line's is half its length. The typical size
    is their median, weighted by length.
    """
    paths = np.flatnonzero((topology.owners < topology.free) & (np.diff(topology.bounds) > 1))
    sizes, lengths, steps = [], [], []
    for path in paths[:: 1 + len(paths) // _MAX_PATHS]:
        line = topology.ground[topology.path(path)]
        steps.append(np.diff(line))
        lengths.append(np.abs(steps[-1]).sum())
        area = abs(((line[:-1] - line[0]).conj() * steps[-1]).imag.sum()) / 2
        sizes.append(np.sqrt(area) if topology.is_ring[path] else lengths[-1] / 2)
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
    """Return the pixel size if the edge vectors (x + yi) form a raster's staircase, or else 0.

    In a staircase nearly all edges run along two perpendicular axes, and many are one pixel long.
    """
    lengths = np.abs(edges)
    pixel = float(np.quantile(lengths, 0.1))
    on_two_axes = abs(((edges / lengths) ** 4).mean()) > 0.9
    return pixel if on_two_axes and (np.abs(lengths / pixel - 1) < 0.05).mean() > 0.2 else 0.0
