"""This module runs the map tools' geometry code on a tiny example before the user needs it.

Numba compiles a kernel, or loads it from its cache, on the first call. Making that call early in a
background thread avoids a delay on the first click.
"""

from __future__ import annotations

import numpy as np

from ..geometry.polygons import polygons
from ..geometry.straightening.image_edges import ImageEdges
from ..geometry.straightening.straighten import StraightenSettings, straighten
from ..raster.grid import Grid
from ..runtime import Job, Store

_GRID = Grid(40, 40)


def warm_outlines() -> None:
    """Prepare the kernels of ``ViewHierarchy.outline``, so that the GUI thread may call it."""
    _outlines(_ring_and_neighbour())


def warm_straightening(job: Job) -> None:
    """Prepare the kernels that straighten a polygon, with and without right angles."""
    labels = _ring_and_neighbour()
    ring, neighbour = _outlines(labels)
    edges = ImageEdges.of_array(labels[:, None].astype(np.float32), _GRID)
    for right_angles in (False, True):
        straighten([ring], "", StraightenSettings(2, right_angles), job, [neighbour], edges)


def _ring_and_neighbour() -> np.ndarray:
    """Return the labels of a polygon with a hole and a notch, and of an adjacent rectangle."""
    labels = np.zeros((_GRID.height, _GRID.width), np.int32)
    labels[4:34, 4:30], labels[14:24, 12:22], labels[2:38, 30:38], labels[4, 4:9] = 1, 0, 2, 0
    return labels


def _outlines(labels: np.ndarray) -> list[bytes]:
    batches = polygons(Store(labels), _GRID, Job(threads=1), multipart=True)
    return [wkb for batch in batches for wkb in batch.wkb]
