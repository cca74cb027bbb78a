"""Read windows of a mosaic's input raster, and detect whether the input has changed.

A VRT of very many files is slow to open. Tasks then open a *subset*, a temporary VRT of the same
size that lists only the files in one area. A tile's *core* is the tile itself, and its *window*
adds a *halo* of context.
"""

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

_WORDS = 1024  # 64-bit words that the checksum adds up before it takes a CRC
_MANY_SOURCES, _SUBSET_SIDE = 1000, 1 << 15  # files and pixels; chosen empirically


class MosaicSource(NamedTuple):
    """This is all that a worker needs to read the input, in a form that can be pickled.

    ``name`` is for messages, and has no credentials. ``call`` identifies the current call, for
    ``retrying``. ``subset_folder`` holds the subsets, if any. ``max_window`` is the side in pixels
    of the largest window that is sure to lie within one subset.
    """

    raster: RasterSource
    bands: list[int]
    name: str
    call: str = ""
    subset_folder: str = ""
    max_window: int = 0

    def __repr__(self) -> str:
        """Leave out the path, since Dask logs the arguments of a task that fails."""
        return f"Source({self.name!r})"

    def retrying(self, read: Callable[[], Result]) -> Result:
        """Return ``read()``, which must itself open the datasets that it uses."""
        return retrying(read, self.name, self.call)

    def with_subsets(
        self, vrt: Vrt | None, grid: Grid, max_window: int, folder: Path
    ) -> MosaicSource:
        """If the source is a large VRT, write subsets and return a source that uses them."""
        if vrt is None or len(vrt.rects) < _MANY_SOURCES or not vrt.can_subset():
            return self
        source = self._replace(subset_folder=str(folder), max_window=max_window)
        side, step = _SUBSET_SIDE + max_window, _SUBSET_SIDE
        for left, top in product(range(0, grid.width, step), range(0, grid.height, step)):
            path = Path(source.path_for(Window(left, top, 1, 1)))
            path.write_bytes(vrt.subset(Window(left, top, side, side)))
        return source

    def path_for(self, window: Window) -> str:
        """Return the path of the subset that contains the window, or else of the source itself."""
        if max(window.width, window.height) > self.max_window:
            return self.raster.path
        row, column = window.top // _SUBSET_SIDE, window.left // _SUBSET_SIDE
        return str(Path(self.subset_folder, f"{row}_{column}.vrt"))

    def open(self, window: Window = Window(0, 0, 1, 1)) -> Raster:  # noqa: B008
        """Open a raster of the mosaic's full size, whose pixels may be right only in the window."""
        source = replace(self.raster, path=self.path_for(window), name=self.name)
        return RetryingRaster(source, self.name, self.call)

    def load(self, window: Window, job: Job) -> tuple[Pixels, NodataRules]:
        """Return the window's pixels, before any inspection or repair, and their nodata rules."""
        raster = self.open(window)
        pixels = raster.load(job, self.bands, window, may_be_empty=True)
        rules = nodata_rules(raster, self.bands, window)
        return replace(pixels, grid=WindowGrid.of(raster.grid, window)), rules

    def readable_window(self, core: Window, window: Window) -> Window:
        """Return the window without the sides of its halo that cannot be read.

        If the core cannot be read, raise a ``UserError`` that names the files at fault.
        """
        if error := self._read_error(core):
            vrt = self.retrying(partial(Vrt.read, self.path_for(core)))
            parts = {n: overlap(w, core) for n, w in vrt.files(core).items()} if vrt else {}
            files = [n for n, part in parts.items() if min(part[2:]) and self._read_error(part)]
            names = ", ".join(map(redact, files))
            raise UserError(f"{error} Files at fault: {names}" if files else error)
        across = window.left, core.left, core.left + core.width, window.left + window.width
        down = window.top, core.top, core.top + core.height, window.top + window.height
        lost_across: set[int] = set()
        lost_down: set[int] = set()
        # Test the sides before the corners, which are often dropped with a side.
        for x, y in [(0, 1), (2, 1), (1, 0), (1, 2), *product((0, 2), repeat=2)]:
            part = Window(across[x], down[y], across[x + 1] - across[x], down[y + 1] - down[y])
            if x in lost_across or y in lost_down or not part.width * part.height:
                continue
            if self._read_error(part):
                (lost_across if y == 1 else lost_down).add(x if y == 1 else y)
        left, right = across[int(0 in lost_across)], across[3 - (2 in lost_across)]
        top, bottom = down[int(0 in lost_down)], down[3 - (2 in lost_down)]
        return Window(left, top, right - left, bottom - top)

    def _read_error(self, window: Window) -> str:
        """Return the error from reading the window, or an empty string."""
        try:
            # Open it again, since a VRT reports only once why a file cannot be read.
            self.open(window).read(self.bands, window)
        except UserError as error:
            return str(error)
        return ""


def header(raster: Raster) -> dict[str, Any]:
    """Return the input's size, georeferencing and bands, as they are stored in ``mosaic.json``."""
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
    """Return a hash of the names, sizes and modification times of the input's files.

    For a remote input, only the file at ``path`` is considered.
    """
    entries = []
    names = files_behind(path) if vrt is None else files_in(path)
    for name in vrt.files() if vrt else ():
        names |= files_behind(name) if name.lower().endswith(".vrt") else files_in(name)
    for name in sorted(names):
        # Viewers add these.
        if not name.lower().endswith((".aux.xml", ".ovr")):
            status = Path(name).stat()
            entries.append((name, status.st_size, status.st_mtime_ns))
    if not entries:
        with quiet_gdal():
            remote = gdal.VSIStatL(path)
        entries.append((path, remote.size if remote else 0, remote.mtime if remote else 0))
    return hashlib.sha256(ascii(entries).encode()).hexdigest()


def checksum(pixels: Pixels) -> int:
    """Return a checksum of the stored values and the validity mask."""
    found = 0
    for store in filter(None, (pixels.raw, pixels.valid)):
        data = store.read().reshape(-1).view(np.uint8)
        whole = len(data) // (8 * _WORDS) * 8 * _WORDS
        # A CRC of all the bytes would take a tenth of the whole run.
        sums = data[:whole].view("<u8").reshape(-1, _WORDS).sum(axis=1)
        found = zlib.crc32(data[whole:], zlib.crc32(sums, found))
    return found


def bytes_per_pixel(raster: Raster, bands: list[int]) -> int:
    """Return the memory of one pixel, with all ``bands`` in the widest of their types."""
    kinds = (raster.dataset.GetRasterBand(number).DataType for number in bands)
    return len(bands) * math.ceil(max(map(gdal.GetDataTypeSize, kinds)) / 8)
