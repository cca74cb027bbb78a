"""Build the tiny inputs on which the warm-up runs every method, to compile its kernels.

Numba compiles a kernel for the exact types of its arguments. So these inputs are written as rasters
and read back by the same code as a user's files.
"""

from __future__ import annotations

import secrets
from typing import Any

import numpy as np
from osgeo import gdal

from ..geometry.linework import Linework
from ..geometry.plane import local_plane
from ..raster.heights import height_model
from ..raster.images import load_image
from ..raster.reading import Raster
from ..raster.writing import write_raster
from ..runtime import Job
from ..sample.scene import sample_scene

_SIDE = 160  # pixels


class WarmupScene:
    """Holds a small synthetic town as an image, a DSM, building footprints and points.

    Its files are in GDAL's memory file system, so a killed process leaves none behind.
    """

    def __init__(self) -> None:
        self.job, self._files = Job(threads=1), list[str]()
        self.scene = scene = sample_scene(_SIDE)
        self.grid, self.crs = scene.grid, scene.grid.crs
        self.image = self.raster(scene.image)
        self.pixels = load_image(self.image, self.job)
        self.dsm = height_model(self.raster(scene.dsm), None, False, self.job)
        self.footprints = self.raster(scene.footprints.astype(np.uint16))
        self.polygons = [building.wkb for building in scene.buildings]
        self.points = np.column_stack(self.grid.to_map(*np.array([[20.5, 80.5, 130.5]] * 2)))
        self.plane = local_plane(self.crs, self.points)

    def raster(self, values: np.ndarray, nodata: Any = None) -> Raster:
        """Write an array on the scene's grid to a GeoTIFF in memory, and open it."""
        self._files.append(path := f"/vsimem/{secrets.token_hex(8)}.tif")
        write_raster(path, self.grid, lambda top, bottom: values[top:bottom], self.job, nodata)
        return Raster(path)

    def lines(self, shapes: list[bytes]) -> Linework:
        """Return WKB geometries as linework in the scene's local plane."""
        lines = Linework(self.plane, self.job)
        lines.add_wkb(shapes)
        return lines

    def close(self) -> None:
        """Stop the job, and delete the files in memory."""
        self.job.close()
        for path in self._files:
            gdal.Unlink(path)
