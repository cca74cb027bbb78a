"""Define the plan of a mosaic, and choose its tile size, halo, shards and label numbering.

The plan is everything that is fixed before the first tile. It is stored in ``mosaic.json``. A tile
is read with a *halo* of extra pixels around it, and may claim pixels up to its *reach* outside it.
A *shard* is one GeoPackage with the polygons of a square block of tiles. The *spacing* is the width
of a superpixel in pixels. The constants were chosen empirically; docs/benchmarks/mosaics.md shows
how closely the result agrees with an untiled run.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal_array

from ..engine.decisions import Decisions
from ..engine.seeds import MAX_SEEDS
from ..raster.collars import Collar
from ..raster.fills import Fill
from ..raster.grid import Grid
from ..raster.inspection import Findings
from ..superpixels.arguments import check_integer
from .options import Options
from .tiling import Tiling

# In spacings. A superpixel seldom extends more than two beyond its tile.
_REACH = 3
# In spacings: at this distance, the edge of the window changes hardly any label. Its effect spreads
# less far if centres are tied to grid cells, and farther with refinement's looser clusters.
_HALO_OF_CELLS, _HALO, _HALO_IF_REFINED = 6, 8, 11
_MAX_TILES = 500_000
_TILE_BYTES = 1 << 30  # the memory that a tile of the default size should stay within
_WORKING_BYTES = 18  # per pixel, in addition to its band values
# With more shards, GDAL would reopen them for each request. The side is in pixels.
_MAX_SHARDS, _MIN_SHARD_SIDE = 64, 8192


class Numbering(NamedTuple):
    """The n-th tile that may hold data has the labels from n × ``stride`` + 1 on.

    n counts from 0, and ``dtype`` is the NumPy type of the label rasters.
    """

    stride: int
    dtype: str

    @property
    def gdal_type(self) -> int:
        """Return GDAL's code for ``dtype``."""
        return int(gdal_array.NumericTypeCodeToGDALTypeCode(np.dtype(self.dtype)))


class MosaicPlan(NamedTuple):
    """The plan holds what all tiles share.

    ``token`` is a random id that distinguishes this folder's files from any other's. ``shard_side``
    is the number of tiles along the side of a shard. ``findings`` is the result of the input
    inspection, and ``decisions`` has the engine's estimates, such as the compactness.
    """

    token: str
    grid: Grid
    tiling: Tiling
    shard_side: int
    numbering: Numbering
    findings: Findings
    decisions: Decisions

    def shard_of(self, tile: int) -> str:
        """Return the name of the shard that holds a tile's polygons."""
        row, column = divmod(tile, self.tiling.across)
        return f"r{row // self.shard_side}_c{column // self.shard_side}"

    def as_json(self) -> dict[str, Any]:
        """Return the plan, without its grid, as JSON values.

        The keys are part of the folder's format. They include the field names of ``Tiling``,
        ``Numbering`` and ``Findings``, and "sheet" for ``shard_side``.
        """
        collar = self.findings.collar
        if collar is not None:
            collar = collar._replace(value=collar.value.tolist())
        return {
            "token": self.token,
            "tiling": self.tiling._asdict(),
            "sheet": self.shard_side,
            "numbering": self.numbering._asdict(),
            "findings": self.findings._replace(collar=collar)._asdict(),
            "decisions": self.decisions,
        }

    @classmethod
    def from_json(cls, saved: dict[str, Any], grid: Grid) -> MosaicPlan:
        """Restore a plan from the result of ``as_json`` and the source's grid."""
        found = Findings(**saved["findings"])
        if found.collar is not None:
            value, noise, fringe = found.collar
            found = found._replace(collar=Collar(np.array(value, np.float32), noise, fringe))
        found = found._replace(fills=[Fill(*f) for f in found.fills], unlike=tuple(found.unlike))
        tiling, numbering = Tiling(**saved["tiling"]), Numbering(**saved["numbering"])
        return cls(
            saved["token"], grid, tiling, saved["sheet"], numbering, found, saved["decisions"]
        )


def tile_side(tile: Any, options: Options, grid: Grid, pixel_bytes: int) -> int:
    """Return the side of a tile in pixels: the validated ``tile``, or a default if that is None.

    The default is large compared with the halo, but small enough for memory. ``pixel_bytes`` is the
    size of one pixel's band values.
    """
    if tile is None:
        halo = _halo(options)
        side = 4096 if halo <= 256 else 8192
        while side > max(4 * halo, 256) and (
            side**2 * (pixel_bytes + _WORKING_BYTES) > _TILE_BYTES or side > 1024 * options.spacing
        ):
            side //= 2
    else:
        side = check_integer("tile", tile, max(math.ceil(2 * options.max_spacing), 16), 1_000_000)
    area = min(side, grid.width) * min(side, grid.height)
    if area > min(MAX_SEEDS / 4 * options.spacing**2, 1 << 30):
        raise ValueError(f"tile is {side}, which is too much for one task. Leave it out.")
    tiling = Tiling(grid.width, grid.height, side)
    if tiling.across * tiling.down > _MAX_TILES:
        raise ValueError(
            f"Tiles of {side} pixels would make {tiling.across * tiling.down:,} tasks; the limit "
            f"is {_MAX_TILES:,}. Choose a larger tile."
        )
    return side


def make_tiling(grid: Grid, side: int, options: Options, decisions: Decisions) -> Tiling:
    """Return the tiling, with the reach, halo and alignment that the superpixels need."""
    coarse = decisions.get("on blocks", decisions)
    # Align to the engine's sampling step at its coarsest level, in blocks of 8 × 8 samples.
    phase = coarse.get("block", 1) * math.lcm(8 * coarse["step"], 16)
    reach = math.ceil(_REACH * options.max_spacing) + 1
    return Tiling(grid.width, grid.height, side, reach, _halo(options), phase)


def shard_side(tiling: Tiling, tiles: list[int]) -> int:
    """Return the smallest shard side, in tiles, that keeps the number of shards within bounds."""
    rows, columns = np.divmod(np.array(tiles, np.int64), tiling.across)
    side = math.ceil(_MIN_SHARD_SIDE / tiling.side)
    while len(np.unique(rows // side * tiling.across + columns // side)) > _MAX_SHARDS:
        side += 1
    return side


def choose_numbering(tiling: Tiling, count: int, options: Options, density: float) -> Numbering:
    """Return the narrowest label type that leaves spare labels in each of ``count`` tiles.

    ``density`` is the estimated number of superpixels per pixel. No tile can need more labels than
    it has pixels.
    """
    width, height = (min(tiling.side + 2 * tiling.reach, n) for n in (tiling.width, tiling.height))
    pixels = width * height
    expected = pixels * max(density, options.spacing**-2)
    if not options.wide_labels:
        # The greatest value of each type often stands for nodata.
        for dtype, max_label, margin in (("int32", 2**31 - 2, 2.5), ("uint32", 2**32 - 2, 1.5)):
            if max_label // count >= min(margin * expected, pixels):
                return Numbering(min(max_label // count, pixels), dtype)
    # Exact up to 2**53, and QGIS opens it, unlike Int64.
    return Numbering(pixels, "float64")


def stored_bytes(pixels: int, options: Options) -> float:
    """Estimate the disk space for the labels and polygons of that many valid pixels."""
    # Bytes per superpixel. Both outputs grow with the length of its outline.
    each = 4 * options.spacing
    if options.polygons:
        each += 60 * options.spacing + 200 + 18 * len(options.source.bands)
    return pixels / options.spacing**2 * each


def max_window_side(side: int, options: Options) -> int:
    """Return an upper estimate of a tile's side with halo, before its alignment is known."""
    return side + 2 * _halo(options) + 4 * math.ceil(options.max_spacing) + 64


def task_bytes(tiling: Tiling, pixel_bytes: int) -> int:
    """Estimate the memory that one tile's task needs."""
    width, height = (min(tiling.side + 2 * tiling.halo, n) for n in (tiling.width, tiling.height))
    return width * height * (pixel_bytes + _WORKING_BYTES)


def _halo(options: Options) -> int:
    """Return the width of the halo in pixels."""
    on_lattice = _HALO_IF_REFINED if options.slic.method.refine else _HALO
    spacings = on_lattice if options.statgrid is None else _HALO_OF_CELLS
    # Detecting fills and collars needs some context, however small the superpixels are.
    return math.ceil(spacings * options.max_spacing) + 16
