"""All that is fixed for a mosaic before its first tile: tiles, estimates and label numbers."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from ..engine.decisions import Decisions
from ..engine.seeds import MAX_SEEDS
from ..raster.collars import Collar
from ..raster.fills import Fill
from ..raster.grid import Grid
from ..raster.inspection import Findings
from ..superpixels.arguments import check_integer
from .options import MosaicOptions
from .tiling import Tiling

# In spacings. A superpixel seldom sticks out of its tile by more than two.
_REACH = 3
# This far from a cut edge, it moves hardly a pixel. Tethered centres pass it on less than free
# ones, and the loose clusters before refinement more.
_HALO_OF_CELLS, _HALO, _HALO_IF_REFINED = 6, 8, 11
_MAX_TILES = 500_000
_TILE_BYTES = 1 << 30
_WORKING_BYTES = 18  # for each pixel, beside its values
# With more files, GDAL would close and reopen them for each look at the layer.
_MAX_SHARDS, _MIN_SHARD_SIDE = 64, 8192


class Numbering(NamedTuple):
    """The n-th tile that may hold data has the labels from n × ``stride`` + 1 on."""

    stride: int
    dtype: str


class MosaicPlan(NamedTuple):
    token: str  # tells this folder's files from those of any other
    grid: Grid
    tiling: Tiling
    sheet: int  # tiles along the side of a sheet, which is one file of polygons
    numbering: Numbering
    findings: Findings
    decisions: Decisions

    def sheet_of(self, tile: int) -> str:
        row, column = divmod(tile, self.tiling.across)
        return f"r{row // self.sheet}_c{column // self.sheet}"

    def as_json(self) -> dict[str, Any]:
        collar = self.findings.collar
        if collar is not None:
            collar = collar._replace(value=collar.value.tolist())
        return {
            "token": self.token,
            "tiling": self.tiling._asdict(),
            "sheet": self.sheet,
            "numbering": self.numbering._asdict(),
            "findings": self.findings._replace(collar=collar)._asdict(),
            "decisions": self.decisions,
        }

    @classmethod
    def from_json(cls, saved: dict[str, Any], grid: Grid) -> MosaicPlan:
        found = Findings(**saved["findings"])
        if found.collar is not None:
            value, noise, fringe = found.collar
            found = found._replace(collar=Collar(np.array(value, np.float32), noise, fringe))
        found = found._replace(fills=[Fill(*f) for f in found.fills], unlike=tuple(found.unlike))
        tiling, numbering = Tiling(**saved["tiling"]), Numbering(**saved["numbering"])
        return cls(
            saved["token"], grid, tiling, saved["sheet"], numbering, found, saved["decisions"]
        )


def tile_side(tile: Any, options: MosaicOptions, grid: Grid, pixel_bytes: int) -> int:
    """The user's ``tile`` checked; or one that keeps both the halo's share and the memory low."""
    if tile is None:
        halo = _halo(options)
        side = 4096 if halo <= 256 else 8192
        while side > max(4 * halo, 256) and (
            side**2 * (pixel_bytes + _WORKING_BYTES) > _TILE_BYTES or side > 1024 * options.spacing
        ):
            side //= 2
    else:
        side = check_integer("tile", tile, max(math.ceil(2 * options.extent), 16), 1_000_000)
    pixels = min(side, grid.width) * min(side, grid.height)
    if pixels > min(MAX_SEEDS / 4 * options.spacing**2, 1 << 30):
        raise ValueError(f"tile is {side}, which is too much for one task. Leave it out.")
    tiling = Tiling(grid.width, grid.height, side)
    if tiling.across * tiling.down > _MAX_TILES:
        raise ValueError(
            f"Tiles of {side} pixels would make {tiling.across * tiling.down:,} tasks; the limit "
            f"is {_MAX_TILES:,}. Choose a larger tile."
        )
    return side


def make_tiling(grid: Grid, side: int, options: MosaicOptions, decisions: Decisions) -> Tiling:
    coarse = decisions.get("on blocks", decisions)
    # The engine samples every few pixels of its coarsest level, and works on 8 × 8 samples.
    phase = coarse.get("block", 1) * math.lcm(8 * coarse["step"], 16)
    reach = math.ceil(_REACH * options.extent) + 1
    return Tiling(grid.width, grid.height, side, reach, _halo(options), phase)


def shard_side(tiling: Tiling, tiles: list[int]) -> int:
    rows, columns = np.divmod(np.array(tiles, np.int64), tiling.across)
    side = math.ceil(_MIN_SHARD_SIDE / tiling.side)
    while len(np.unique(rows // side * tiling.across + columns // side)) > _MAX_SHARDS:
        side += 1
    return side


def choose_numbering(
    tiling: Tiling, tiles: int, options: MosaicOptions, density: float
) -> Numbering:
    """The narrowest type in which each of so many ``tiles`` has labels to spare."""
    width, height = (min(tiling.side + 2 * tiling.reach, n) for n in (tiling.width, tiling.height))
    certain = width * height
    expected = certain * max(density, options.spacing**-2)
    if not options.wide_labels:
        # The greatest value of each type often stands for nodata.
        for dtype, most, spare in (("int32", 2**31 - 2, 2.5), ("uint32", 2**32 - 2, 1.5)):
            if most // tiles >= min(spare * expected, certain):
                return Numbering(min(most // tiles, certain), dtype)
    # Exact up to 2**53, and QGIS opens it, unlike Int64.
    return Numbering(certain, "float64")


def stored_bytes(pixels: int, options: MosaicOptions) -> float:
    """About what the labels and polygons of so many valid pixels take on disk."""
    # For each superpixel. Outlines, and with them both files, grow with its width.
    each = 4 * options.spacing
    if options.polygons:
        each += 60 * options.spacing + 200 + 18 * len(options.source.bands)
    return pixels / options.spacing**2 * each


def max_window_side(side: int, options: MosaicOptions) -> int:
    """With room for any phase."""
    return side + 2 * _halo(options) + 4 * math.ceil(options.extent) + 64


def task_bytes(tiling: Tiling, pixel_bytes: int) -> int:
    """About what a tile takes in memory."""
    width, height = (min(tiling.side + 2 * tiling.halo, n) for n in (tiling.width, tiling.height))
    return width * height * (pixel_bytes + _WORKING_BYTES)


def _halo(options: MosaicOptions) -> int:
    free = _HALO_IF_REFINED if options.slic.method.refine else _HALO
    # Fills and collars look some pixels around them, however small the superpixels are.
    return math.ceil((free if options.squares is None else _HALO_OF_CELLS) * options.extent) + 16
