"""Open the source of ``geoslic.mosaic.superpixels``, and validate its arguments.

There are two modes. With ``size``, superpixels start from a regular *lattice* of seeds. With
``cell_size``, there is one superpixel for each cell of a *statistical grid*. Arguments that belong
to the other mode are refused. All errors are raised before anything is written.
"""

from __future__ import annotations

import math
import os
import secrets
from dataclasses import replace
from functools import partial
from numbers import Real
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..engine.distances.catalogue import Values
from ..engine.distances.compiling import metric_of
from ..engine.sizing import Size
from ..files.databases import MOST_BANDS_IN_A_TABLE
from ..raster.credentials import redact, safe_name
from ..raster.crs import spatial_reference, transform_points
from ..raster.grid import Grid, Window
from ..raster.images import correct_band_tags
from ..raster.inspection import RepairOptions, format_ranges
from ..raster.pixels import MAX_BANDS
from ..raster.reading import Raster, RasterSource
from ..runtime import Job, UserError
from ..statgrid.grids import SquareGrid, sample_cell_sides
from ..statgrid.slico import cell_method
from ..superpixels.arguments import REPAIR_NAMES, check_integer, check_number, slic_settings
from ..superpixels.slic import SlicSettings
from .retrying import retrying
from .source import MosaicSource

# Pixels. A tile is read with a halo several superpixels wide, and must fit in memory.
_MAX_SIZE = 1000
_LATTICE_DEFAULTS = {
    "compactness": None,
    "adaptive": False,
    "refine": False,
    "distance": "euclidean",
    "min_size": 0.3,
    "centre": "auto",
    "dtw_window": None,
}
_GRID_DEFAULTS = {"grid_crs": "EPSG:3035", "parent_size": None, "regularity": 1.5}


class GridSpec(NamedTuple):
    """A statistical grid has a ``crs``, a cell ``size`` and a ``parent_size`` (metres or None)."""

    crs: str
    size: float
    parent_size: float | None

    def over(self, grid: Grid) -> SquareGrid:
        """Return this statistical grid, laid over the pixels of a raster."""
        return SquareGrid(grid, self.crs, self.size, 0)


class Options(NamedTuple):
    """These are the validated arguments of a call.

    ``statgrid`` is None on a lattice. On a statistical grid, ``slic`` is the equivalent lattice
    segmentation, which is used for estimates on patches. ``spacing`` is the width of a superpixel
    in pixels; where cells vary, it is the smallest. ``max_spacing`` is the largest such width along
    a row or a column. ``settings`` has every argument that affects the result, as JSON values. It
    is stored in the folder, and compared when a run is resumed.
    """

    source: MosaicSource
    slic: SlicSettings
    statgrid: GridSpec | None
    repairs: RepairOptions
    spacing: float
    max_spacing: float
    polygons: bool
    wide_labels: bool
    settings: dict[str, Any]


def open_source(
    source: Any, bands: Any, nodata: Any, keep_values: Any, job: Job
) -> tuple[MosaicSource, Raster]:
    """Open the source and select its bands. Return a description for the tasks, and the raster."""
    if not isinstance(source, (str, os.PathLike)):
        raise ValueError(
            f"source is {type(source).__name__}. Give the path of a raster, such as a VRT that "
            "gdalbuildvrt has made of your files; for an array, use geoslic.superpixels."
        )
    path = os.fspath(source)
    # Workers have other working directories.
    if os.path.exists(path):  # noqa: PTH110  Path.exists raises for a name that is too long
        path = str(Path(path).absolute())
    name = safe_name(Path(path).name if Path(path).suffix else path, path)
    return retrying(partial(_open_source, path, name, bands, nodata, keep_values, job), name)


def _open_source(
    path: str, name: str, bands: Any, nodata: Any, keep_values: Any, job: Job
) -> tuple[MosaicSource, Raster]:
    try:
        raster = Raster(RasterSource(path, name, keep_values=bool(keep_values)))
    except UserError as error:
        if "No such file" not in str(error):
            raise
        raise ValueError(f"There is no '{redact(path)}'. Check the source's path.") from None
    if nodata is not None:
        if not isinstance(nodata, Real):
            raise ValueError(f"nodata is {nodata!r}. Give a number, or None.")
        scaled = {band.number: float(nodata) * band.scale + band.offset for band in raster.bands}
        ranges = {number: [(value, value)] for number, value in scaled.items()}
        raster = Raster(replace(raster.source, missing_ranges=ranges))
    try:
        raster = correct_band_tags(raster, job)
    except UserError:
        raster = Raster(raster.source)  # the tiles' tasks will report what is unreadable
    if bands is not None and (np.ndim(bands) != 1 or not len(bands)):
        raise ValueError(f"bands is {bands!r}. Give a list of band numbers, counted from 1.")
    last = len(raster.bands)
    chosen = [] if bands is None else [check_integer("A band", n, 1, last) for n in bands]
    numbers = raster.data_bands(chosen)
    if any(raster.bands[number - 1].colour == "palette" for number in numbers):
        raise ValueError(
            f"'{name}' has a colour palette, so its values are classes, not measurements. Turn it "
            "into class shares with geoslic:composition, and segment those. If it is a scanned "
            "picture, convert it with gdal_translate -expand rgb."
        )
    if bad := sorted(raster.source.bad_bands - set(numbers)):
        job.feedback.info(f"These bands are listed as bad, and are skipped: {format_ranges(bad)}.")
    if not raster.grid.crs:
        unit = "its map units" if raster.grid.georeferenced else "its pixels"
        job.feedback.info(f"'{name}' has no CRS, so areas take {unit} as metres.")
    return MosaicSource(raster.source, numbers, name, secrets.token_hex(4)), raster


def check_options(source: MosaicSource, grid: Grid, job: Job, **given: Any) -> Options:
    """Validate the ``given`` keyword arguments against the source, and return them as options."""
    size, cell_size = given["size"], given["cell_size"]
    if size is not None and cell_size is not None:
        raise ValueError("Give size for a lattice or cell_size for a statistical grid, not both.")
    unused = _GRID_DEFAULTS if cell_size is None else _LATTICE_DEFAULTS
    for name in unused:
        if given[name] != unused[name]:
            needed = "cell_size" if cell_size is None else "size"
            raise ValueError(f"{name} has no effect without {needed}. Leave it out.")
    if given["polygons"] and len(source.bands) > MOST_BANDS_IN_A_TABLE:
        raise ValueError(
            f"Polygons can carry the statistics of {MOST_BANDS_IN_A_TABLE} bands, not "
            f"{len(source.bands)}. Choose fewer bands, or pass polygons=False."
        )
    stretch, statgrid = math.sqrt(max(grid.aspect, 1 / grid.aspect)), None
    if cell_size is None:
        limit = min(max(grid.width, grid.height), _MAX_SIZE)
        spacing = widest = check_number("size", 20 if size is None else size, 1, limit)
    else:
        statgrid = _check_grid(grid, cell_size, given["grid_crs"], given["parent_size"], job)
        spacing, widest = _cell_widths(grid, statgrid)
    names = *_LATTICE_DEFAULTS, "scaling", "iterations", "variables"
    slic = slic_settings(len(source.bands), Size(spacing), **{name: given[name] for name in names})
    if statgrid is not None:
        regularity = check_number("regularity", given["regularity"], 1e-30)
        slic = slic._replace(method=cell_method(False, regularity, slic.method.iterations))
    series = check_integer("variables", given["variables"], 1, MAX_BANDS)
    repairs = RepairOptions(
        bool(given["skip_collar"]), bool(given["bridge_gaps"]), series, REPAIR_NAMES
    )
    polygons, wide = bool(given["polygons"]), bool(given["wide_labels"])
    method = slic.method
    settings = {
        "size": None if statgrid else spacing,
        **dict(zip(("grid_crs", "cell_size", "parent_size"), statgrid or (None,) * 3)),
        "bands": source.bands,
        "nodata": None if given["nodata"] is None else repr(float(given["nodata"])),
        "compactness": method.compactness,
        "regularity": method.regularity,
        "adaptive": method.adaptive,
        "refine": method.refine,
        "distance": _distance_fingerprint(slic, len(source.bands)),
        "scaling": given["scaling"].lower(),
        "min_size": method.min_share,
        "iterations": method.iterations,
        "centre": given["centre"].lower(),
        "dtw_window": slic.window,
        "variables": series,
        "skip_collar": repairs.skip_collar,
        "bridge_gaps": repairs.bridge_gaps,
        "keep_values": source.raster.keep_values,
        "polygons": polygons,
        "wide_labels": wide,
    }
    spacings = spacing, widest * stretch
    return Options(source, slic, statgrid, repairs, *spacings, polygons, wide, settings)


def _distance_fingerprint(slic: SlicSettings, bands: int) -> str:
    """Return a text that identifies the distance, for comparison when a run is resumed.

    A user's function is identified by its values on fixed inputs, since its name proves nothing.
    """
    distance = slic.distance
    if not callable(distance.function):
        return distance.name
    pairs = (np.arange(1, 16 * bands + 1) ** 2 * 0.618034 % 1).reshape(2, 8, bands)
    pairs *= 1 if distance.values is Values.SHARES else 100
    found = metric_of(distance).between(*pairs.astype(np.float32))
    return f"{distance.name} of {distance.values.value}: {' '.join(f'{v:.4g}' for v in found)}"


def _check_grid(grid: Grid, cell_size: Any, crs: Any, parent_size: Any, job: Job) -> GridSpec:
    """Validate the statistical grid, and warn if the source is outside its CRS's area of use."""
    size = check_number("cell_size", cell_size, 1e-30)
    if not grid.crs:
        raise ValueError(
            "The source has no CRS, so its place on the grid is unknown. Assign one, as with "
            "gdalbuildvrt -a_srs, or give size in place of cell_size."
        )
    parent = None if parent_size is None else check_number("parent_size", parent_size, 1e-30)
    ratio = (parent or size) / size
    if abs(ratio - round(ratio)) > 1e-9 * ratio:
        raise ValueError(
            f"Cells of {size:g} m do not nest in parents of {parent:g} m. Make parent_size a "
            "whole multiple of cell_size."
        )
    crs = f"EPSG:{crs}" if isinstance(crs, int) else str(crs)
    if not spatial_reference(crs).GetName():
        raise ValueError(
            f"grid_crs is {crs!r}, which GDAL does not know. Give one like 'EPSG:3035'."
        )
    area = spatial_reference(crs).GetAreaOfUse()
    if area is not None:
        longitude, latitude = transform_points(*grid.lattice(5, 5), grid.crs, "EPSG:4326")
        # Modulo 360, since an area may span the date line.
        width = (area.east_lon_degree - area.west_lon_degree) % 360 or 360
        beside = (longitude - area.west_lon_degree) % 360 > width
        if (beside | (latitude < area.south_lat_degree) | (latitude > area.north_lat_degree)).any():
            job.feedback.warn(
                f"The source lies outside the area of use of {spatial_reference(crs).GetName()}, "
                "in whole or in part, so the cells may be distorted on the ground. Choose a "
                "grid_crs for that region."
            )
    return GridSpec(crs, size, parent)


def _cell_widths(grid: Grid, statgrid: GridSpec) -> tuple[float, float]:
    """Return the smallest and largest side of a cell in pixels, which vary across a continent."""
    middle = statgrid.over(grid.crop(Window(grid.width // 2, grid.height // 2, 1, 1)))
    sides = sample_cell_sides(middle, grid)
    if np.nanmax(sides) > _MAX_SIZE:
        raise ValueError(
            f"Cells of {statgrid.size:g} m are {np.nanmax(sides):.0f} pixels wide; the limit is "
            f"{_MAX_SIZE}. Make the source coarser, as with gdalbuildvrt -tr, or choose a "
            "smaller cell_size and give this one as parent_size."
        )
    return float(np.nanmin(sides)), float(np.nanmax(sides))
