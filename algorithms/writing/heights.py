"""Write height models as raster outputs, with a nodata value and a colour ramp."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Callable

import numpy as np

from ...core.raster.grid import Grid
from .raster_styles import height_style

if TYPE_CHECKING:
    from .outputs import Outputs


NO_HEIGHT = -9999.0


def write_heights(
    outputs: Outputs, name: str, grid: Grid, rows: Callable[[int, int], np.ndarray], **options: Any
) -> None:
    """Write the output ``name`` if it is requested.

    ``rows(top, bottom)`` returns the heights of those rows, with NaN where there is none. The
    colour ramp runs from the 1st to the 99th percentile of about 50 sampled rows.
    """
    if not outputs.wanted(name):
        return
    sample = np.concatenate([rows(y, y + 1) for y in range(0, grid.height, grid.height // 50 + 1)])
    sample = sample[np.isfinite(sample)]
    style = height_style(*np.percentile(sample, [1, 99]).tolist()) if sample.size else None

    def with_nodata(top: int, bottom: int) -> np.ndarray:
        return np.nan_to_num(rows(top, bottom), nan=NO_HEIGHT)

    outputs.raster(name, grid, with_nodata, style, nodata=NO_HEIGHT, **options)
