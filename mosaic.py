"""Segment a raster of any size into superpixels, tile by tile on Dask.

This needs GDAL but not QGIS. The heavy packages are imported on the first call.
"""

from __future__ import annotations

import importlib.util
import os
from collections.abc import Sequence
from typing import Any, Callable

from .api import load_packages
from .core.mosaic.results import Incomplete, Mosaic

__all__ = ["Incomplete", "Mosaic", "superpixels"]

_REMEDIES = {
    "dask": "Install it with: pip install 'dask[distributed]', or GeoSLIC with its extra 'mosaic'.",
    "osgeo": "Install GDAL's Python bindings, as with: conda install gdal, or apt install "
    "python3-gdal.",
}


def superpixels(
    source: str | os.PathLike[str],
    folder: str | os.PathLike[str],
    *,
    size: float | None = None,
    cell_size: float | None = None,
    tile: int | None = None,
    client: Any = None,
    progress: bool | Callable[[int, int], object] = True,
    polygons: bool = True,
    bands: Sequence[int] | None = None,
    nodata: float | None = None,
    grid_crs: str | int = "EPSG:3035",
    parent_size: float | None = None,
    regularity: float = 1.5,
    compactness: float | None = None,
    adaptive: bool = False,
    refine: bool = False,
    distance: str | Callable[..., float] = "euclidean",
    scaling: str = "auto",
    min_size: float = 0.3,
    iterations: int = 10,
    centre: str = "auto",
    dtw_window: int | None = None,
    variables: int = 1,
    skip_collar: bool = False,
    bridge_gaps: bool = False,
    keep_values: bool = False,
    wide_labels: bool = False,
) -> Mosaic:
    """Segment a raster of any size, tile by tile and without seams, into a folder.

    The folder gets ``labels.vrt`` and ``superpixels.vrt``, with the labels and the polygons of
    ``geoslic:slic``; or, with ``cell_size``, of ``geoslic:gridslico``. Labels are unique but have
    gaps, and 0 is missing. To resume a run that has stopped, make the same call again.

    Parameters
    ----------
    source
        A raster that GDAL opens, such as a VRT or a COG. All workers must reach it by this name.
    folder
        Where the result goes. The client and all workers must reach it under this path.
    size
        The typical width of a superpixel in pixels, up to 1000. It is 20 if neither this nor
        ``cell_size`` is given.
    cell_size
        In place of ``size``: one superpixel for each cell of a statistical grid, in metres.
    tile
        The side of a tile in pixels. By default it is 4096; more for large superpixels, and less
        for many bands. Smaller tiles need less memory, but more time goes into their overlap.
    client
        A ``distributed.Client``. By default it is the current one, or else this machine's threads.
    progress
        True for lines on standard error, or a function of the tiles done and their total. It may
        raise an exception to stop the run.
    polygons
        False to write only the labels, which take far less disk space.
    bands
        The bands to use, counted from 1. By default all but alpha.
    nodata
        A stored value that marks missing pixels, in addition to what the source declares.
    grid_crs, parent_size, regularity
        Only with ``cell_size``: the grid's projected CRS; the size in metres of the coarser cells
        whose codes go to ``parent_id``; and how closely superpixels keep to their squares.
    compactness, adaptive, refine, distance, min_size, centre, dtw_window
        Only with ``size``, and as for `geoslic.superpixels`.
    scaling, iterations, variables, skip_collar, bridge_gaps, keep_values
        As for `geoslic.superpixels`, but "auto" scaling uses the bands' colour tags.
    wide_labels
        Store labels as Float64. Otherwise they get the first of Int32, UInt32 and Float64 that
        leaves spare labels in each tile.

    Returns
    -------
    Mosaic
        The paths of the two layers, the numbers of superpixels and tiles, and the compactness.

    Raises
    ------
    ValueError
        If an argument cannot be used, or the folder was made with other settings, another input
        or a newer GeoSLIC.
    Incomplete
        At the end, if some tiles could not be read. It names them; the others are kept.
    OSError
        If the folder cannot be written to, or another call is using it.
    ConnectionError
        If the source's server stays unavailable during the estimates, or for 16 tiles in a row.
    ImportError
        If Dask or GDAL is missing.

    Warns
    -----
    UserWarning
        If the source has fill values, empty bands, gaps, a collar or bands in unlike units.
    """
    arguments = dict(locals())
    for package, remedy in _REMEDIES.items():
        if importlib.util.find_spec(package) is None:
            raise ImportError(f"geoslic.mosaic needs the package '{package}'. {remedy}")
    load_packages()
    from .core.mosaic.running import make_mosaic

    return make_mosaic(**arguments)
