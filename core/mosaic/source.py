"""Reading windows of the input, and telling whether it is still the same."""

from __future__ import annotations

import hashlib
import math
import zlib
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any, Callable, NamedTuple

import numpy as np
from osgeo import gdal

from ..files.places import files_behind, files_in
from ..raster.credentials import redact
from ..raster.gaps import NodataRules
from ..raster.gdal_calls import quiet_gdal
from ..raster.grid import Grid, Window
from ..raster.images import nodata_rules
from ..raster.pixels import Pixels
from ..raster.reading import Raster, RasterSource
from ..runtime import Job, UserError
from .retrying import Result, RetryingRaster, retrying
from .tiling import overlap
from .vrt import Vrt
from .window_grid import WindowGrid

_WORDS = 1024  # in a sum of the checksum
_MANY_SOURCES, _SUBSET_SIDE = 1000, 1 << 15


class MosaicSource(NamedTuple):
    """All that a worker needs to read the mosaic."""

    raster: RasterSource
    bands: list[int]
    name: str  # without credentials
    call: str = ""  # identifies the call, for ``retrying``
    cuts: str = ""  # the folder of a large VRT's cuts
    widest: int = 0  # the largest window that any cut is sure to hold

    def __repr__(self) -> str:
        """Leave out the path, since Dask logs the arguments of a task that fails."""
        return f"Source({self.name!r})"

    def retrying(self, read: Callable[[], Result]) -> Result:
        """Return ``read()``, which must itself open the datasets that it uses."""
        return retrying(read, self.name, self.call)

    def with_cuts(self, vrt: Vrt | None, grid: Grid, widest: int, folder: Path) -> MosaicSource:
        """Write the cuts, if the source is a VRT that is slow to open."""
        if vrt is None or len(vrt.places) < _MANY_SOURCES or not vrt.can_be_cut():
            return self
        source, side = self._replace(cuts=str(folder), widest=widest), _SUBSET_SIDE + widest
        for left, top in product(
            range(0, grid.width, _SUBSET_SIDE), range(0, grid.height, _SUBSET_SIDE)
        ):
            path = Path(source.path_for(Window(left, top, 1, 1)))
            path.write_bytes(vrt.cut(Window(left, top, side, side)))
        return source

    def path_for(self, window: Window) -> str:
        if max(window.width, window.height) > self.widest:
            return self.raster.path
        return str(
            Path(self.cuts, f"{window.top // _SUBSET_SIDE}_{window.left // _SUBSET_SIDE}.vrt")
        )

    def open(self, window: Window = Window(0, 0, 1, 1)) -> Raster:  # noqa: B008
        """The whole mosaic, but its pixels may be right only within the window."""
        source = replace(self.raster, path=self.path_for(window), name=self.name)
        return RetryingRaster(source, self.name, self.call)

    def load(self, window: Window, job: Job) -> tuple[Pixels, NodataRules]:
        """The window's pixels before the look."""
        raster = self.open(window)
        pixels = raster.load(job, self.bands, window, may_be_empty=True)
        marks = nodata_rules(raster, self.bands, window)
        return replace(pixels, grid=WindowGrid.of(raster.grid, window)), marks

    def readable_part(self, core: Window, window: Window) -> Window:
        """The window, less the sides of its halo that cannot be read. Raises if the core can't."""
        if error := self._trouble(core):
            vrt = self.retrying(partial(Vrt.read, self.path_for(core)))
            parts = {n: overlap(w, core) for n, w in vrt.files(core).items()} if vrt else {}
            files = [name for name, part in parts.items() if min(part[2:]) and self._trouble(part)]
            names = ", ".join(map(redact, files))
            raise UserError(f"{error} Files at fault: {names}" if files else error)
        across = window.left, core.left, core.left + core.width, window.left + window.width
        down = window.top, core.top, core.top + core.height, window.top + window.height
        lost_across: set[int] = set()
        lost_down: set[int] = set()
        # The sides first: a corner is often lost with one of them.
        for x, y in [(0, 1), (2, 1), (1, 0), (1, 2), *product((0, 2), repeat=2)]:
            part = Window(across[x], down[y], across[x + 1] - across[x], down[y + 1] - down[y])
            if x in lost_across or y in lost_down or not part.width * part.height:
                continue
            if self._trouble(part):
                (lost_across if y == 1 else lost_down).add(x if y == 1 else y)
        left, right = across[int(0 in lost_across)], across[3 - (2 in lost_across)]
        top, bottom = down[int(0 in lost_down)], down[3 - (2 in lost_down)]
        return Window(left, top, right - left, bottom - top)

    def _trouble(self, window: Window) -> str:
        try:
            # Opened anew, as a VRT tells only once why a file cannot be read.
            self.open(window).read(self.bands, window)
        except UserError as error:
            return str(error)
        return ""


def header(raster: Raster) -> dict[str, Any]:
    """What the input says of itself."""
    grid, dataset = raster.grid, raster.dataset
    kinds = [dataset.GetRasterBand(band.number).DataType for band in raster.bands]
    return {
        "size": [grid.width, grid.height],
        "position": list(grid.transform),
        "CRS": grid.crs,
        "bands": [[*band, kind] for band, kind in zip(raster.bands, kinds)],
        "nodata value": [repr(raster.nodata(band)) for band in raster.bands],
    }


def file_stamp(path: str, vrt: Vrt | None) -> str:
    """Changes when a file behind the input does. Of a remote input, only its first file counts."""
    marks = []
    names = files_behind(path) if vrt is None else files_in(path)
    for name in vrt.files() if vrt else ():
        names |= files_behind(name) if name.lower().endswith(".vrt") else files_in(name)
    for name in sorted(names):
        # Viewers add these.
        if not name.lower().endswith((".aux.xml", ".ovr")):
            status = Path(name).stat()
            marks.append((name, status.st_size, status.st_mtime_ns))
    if not marks:
        with quiet_gdal():
            remote = gdal.VSIStatL(path)
        marks.append((path, remote.size if remote else 0, remote.mtime if remote else 0))
    return hashlib.sha256(ascii(marks).encode()).hexdigest()


def checksum(pixels: Pixels) -> int:
    """Of the stored values and their validity."""
    found = 0
    for store in filter(None, (pixels.raw, pixels.valid)):
        data = store.read().reshape(-1).view(np.uint8)
        whole = len(data) // (8 * _WORDS) * 8 * _WORDS
        # A CRC of all the bytes would take a tenth of the whole run.
        sums = data[:whole].view("<u8").reshape(-1, _WORDS).sum(axis=1)
        found = zlib.crc32(data[whole:], zlib.crc32(sums, found))
    return found


def bytes_per_pixel(raster: Raster, bands: list[int]) -> int:
    kinds = (raster.dataset.GetRasterBand(number).DataType for number in bands)
    return len(bands) * math.ceil(max(map(gdal.GetDataTypeSize, kinds)) / 8)
