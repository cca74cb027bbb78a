"""This module builds the complete region hierarchy of an image in memory, as a binary tree.

The leaves are superpixels, and each other node is the union of two neighbouring regions. They are
merged in order of the probability that their boundary separates two objects. The map tools choose
objects from this tree.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..engine.features import image_features
from ..engine.sizing import Size
from ..raster.pixels import Pixels
from ..runtime import Job
from .edge_raster import EdgeRaster
from .feature_tables import SceneData, measure_tables
from .levels import build_hierarchy, estimate_scale
from .strength import Boundaries, local_contrast, rank_boundaries
from .superpixels import superpixels


class RegionTree(NamedTuple):
    """A binary partition tree. Node i is the superpixel with the label i + 1.

    The unions follow the superpixels in the order of merging, so a parent comes after its children.

    labels: int32 (rows, columns) The superpixels from 1, with 0 at missing pixels.
    total: The number of superpixels.
    parents: int32 (nodes,) The parent, or -1 for a root. Each island of valid pixels has a root.
    levels: (nodes,) The scale, from 0 to 1, above which the node exists. Levels never decrease.
    scale: The estimated scale, at which the tool ``merge`` would cut the tree.
    boundaries: The strengths of the boundaries between the superpixels.
    """

    labels: np.ndarray
    total: int
    parents: np.ndarray
    levels: np.ndarray
    scale: float
    boundaries: Boundaries

    def ancestors(self, node: int) -> list[int]:
        """Return the node and all nodes that contain it, smallest first."""
        chain = [int(node)]
        while self.parents[chain[-1]] >= 0:
            chain.append(int(self.parents[chain[-1]]))
        return chain

    def members(self, node: int) -> np.ndarray:
        """Return whether each label from 0 is in the node. Indexing by ``labels`` gives a mask."""
        return np.append(False, self._highest(node + 1) == node)

    def cut(self, scale: float) -> np.ndarray:
        """Return the node that contains each label from 0 at this scale, and -1 for label 0."""
        made = np.searchsorted(self.levels[self.total :], np.float32(scale))
        return np.append(-1, self._highest(self.total + int(made)))

    def _highest(self, nodes: int) -> np.ndarray:
        """Return each superpixel's highest ancestor among the first ``nodes`` nodes."""
        above = self.parents[: max(nodes, self.total)]
        above = np.where((above >= 0) & (above < nodes), above, np.arange(len(above)))
        while not np.array_equal(higher := above[above], above):
            above = higher
        return above[: self.total]


def region_tree(
    pixels: Pixels,
    size: Size,
    job: Job,
    heights: Pixels | None = None,
    edge_raster: EdgeRaster | None = None,
) -> RegionTree:
    """Segment an image into superpixels of the given size, and merge them all into a tree.

    ``heights`` (in metres) and ``edge_raster`` are optional, and must be on the image's grid.
    """
    scene = SceneData(image_features(pixels, job), heights, edge_raster)
    seeds = size.seeds(scene.features, job)
    with job.step(0.45):
        labels, count = superpixels(scene, seeds, None, job)
    with job.step(0.35):
        tables = measure_tables(labels, count, scene, seeds.typical_spacing, job)
    with job.step(0.2):
        contrast, hierarchy = local_contrast(tables), build_hierarchy(tables)
        scale = estimate_scale(hierarchy, pixels.grid.resolution, job)
        hierarchy.merge(job)
    boundaries = rank_boundaries(tables, contrast, hierarchy.edge_levels())
    merges, levels = hierarchy.merges()
    parents, nodes = np.full(count + len(merges), -1, np.int32), list(range(count))
    for node, (kept, joined) in enumerate(merges.tolist(), count):
        parents[nodes[kept]] = parents[nodes[joined]] = nodes[kept] = node
    levels = np.append(np.zeros(count, np.float32), levels)
    return RegionTree(labels.read(), count, parents, levels, scale, boundaries)
