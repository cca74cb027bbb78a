"""Having kernels compiled or loaded before the user waits for them."""

from __future__ import annotations

import numpy as np

from ..geometry.polygons import polygons
from ..geometry.straightening.image_edges import ImageEdges
from ..geometry.straightening.straighten import StraightenSettings, straighten
from ..raster.grid import Grid
from ..runtime import Job, Store

_GRID = Grid(40, 40)


def warm_outlines() -> None:
    """After this, ``Sheet.outline`` compiles nothing, so the window's thread may call it."""
    _outlines(_ring_and_neighbour())


def warm_straightening(job: Job) -> None:
    labels = _ring_and_neighbour()
    ring, neighbour = _outlines(labels)
    edges = ImageEdges.of_array(labels[:, None].astype(np.float32), _GRID)
    for right_angles in (False, True):
        straighten([ring], "", StraightenSettings(2, right_angles), job, [neighbour], edges)


def _ring_and_neighbour() -> np.ndarray:
    labels = np.zeros((_GRID.height, _GRID.width), np.int32)
    labels[4:34, 4:30], labels[14:24, 12:22], labels[2:38, 30:38], labels[4, 4:9] = 1, 0, 2, 0
    return labels


def _outlines(labels: np.ndarray) -> list[bytes]:
    batches = polygons(Store(labels), _GRID, Job(threads=1), multipart=True)
    return [wkb for batch in batches for wkb in batch.wkb]
