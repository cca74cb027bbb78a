"""Sample patches from all over a large mosaic, and assemble them into one small image.

Estimates that all tiles share, such as the compactness, are made on this image when the mosaic is
too large to load. The sample is deterministic. Its sizes and limits were chosen empirically.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ..raster.collars import BorderSample
from ..raster.gaps import NodataRules
from ..raster.grid import Window
from ..raster.images import nodata_rules
from ..raster.pixels import Pixels
from ..raster.reading import Raster
from ..runtime import Store, UserError
from .source import MosaicSource
from .tiling import Tiling

# Pixels. Patches are drawn from blocks of this side, so they do not depend on the tile size.
BLOCK = 4096
_SIDE = 256  # the approximate side of a patch in pixels
_PIXELS, _VALUES = 16_000_000, 64_000_000  # limits on the sample's pixels, and pixels × bands
_MIN_PATCHES = 9
_TRIES = 20  # positions to try for each patch that is wanted
_MAX_FAILURES = 100  # unreadable windows in each of the two searches, before any success
_STEPS = 0.7548776662, 0.5698402910  # of the R2 low-discrepancy sequence in two dimensions


class PatchSample(NamedTuple):
    """This is the assembled image, with its nodata ``rules``.

    ``cell`` is the (width, height) in pixels of one rectangle of the seed lattice. Patches consist
    of whole rectangles, and are separated by one rectangle of missing pixels.
    """

    pixels: Pixels
    rules: NodataRules
    cell: tuple[int, int]


class _Patch(NamedTuple):
    """A patch has stored values (rows, bands, columns), and masks of valid and unmasked pixels."""

    raw: np.ndarray
    valid: np.ndarray
    unmasked: np.ndarray


class _PatchReader:
    """This reader skips unreadable patches, since the tiles' tasks will report them."""

    def __init__(self, source: MosaicSource) -> None:
        self.source, self.raster = source, source.open()
        self.error = ""  # not the exception, whose traceback would keep datasets open
        self.failures = 0

    def at(self, window: Window) -> Raster:
        """Return an open raster from which the window can be read."""
        if self.source.path_for(window) != self.raster.source.path:
            self.raster = self.source.open(window)
        return self.raster

    def patch(self, window: Window) -> _Patch | None:
        """Read a patch. Return None if it is unreadable, or if no band has a value in it."""
        raster, numbers = self.at(window), self.source.bands
        try:
            raw, valid = raster.read(numbers, window)
            everywhere = np.ones((window.height, window.width), bool)
            if valid is None:
                return _Patch(raw, everywhere, everywhere)
            unmasked = raster.unmasked(numbers, window)
        except UserError as error:
            self.error = self.error or str(error)
            self.failures += 1
            return None
        # Keep partly missing pixels: the inspection may drop an empty band, or bridge a gap.
        known = (raster.is_valid(raster.bands[n - 1], raw[:, i]) for i, n in enumerate(numbers))
        return _Patch(raw, valid, unmasked) if any((k & unmasked).any() for k in known) else None


def sample_patches(source: MosaicSource, blocks: np.ndarray, spacing: float) -> PatchSample:
    """Return a sample for superpixels that are ``spacing`` pixels wide.

    ``blocks`` has the numbers of the squares of ``BLOCK`` pixels that may hold data, row by row.
    """
    reader = _PatchReader(source)
    grid, stretch = reader.raster.grid, math.sqrt(reader.raster.grid.aspect)
    cell = max(round(spacing / stretch), 1), max(round(spacing * stretch), 1)
    cells = int(np.clip(round(_SIDE / spacing), 3, 64))
    pitch = (cells + 1) * cell[0], (cells + 1) * cell[1]
    wanted = max(min(_PIXELS, _VALUES // len(source.bands)) // math.prod(pitch), _MIN_PATCHES)
    shape = min(cells * cell[0], grid.width), min(cells * cell[1], grid.height)
    tiling = Tiling(grid.width, grid.height, BLOCK)
    patches = _choose_patches(reader, tiling, blocks, shape, wanted)
    if not patches:
        raise UserError(reader.error) if reader.error else reader.raster.no_valid_pixels()
    return PatchSample(*_assemble(patches, pitch, reader.raster, source.bands), cell)


def edge_of_mosaic(source: MosaicSource) -> BorderSample | None:
    """Sample the mosaic's border, corners first, for detecting a collar. Skip unreadable pixels."""
    reader = _PatchReader(source)
    right, bottom = reader.raster.grid.width - 1, reader.raster.grid.height - 1
    across, down = (np.linspace(0, end, 40).astype(int).tolist() for end in (right, bottom))
    points = [(x, y) for x in (0, right) for y in (0, bottom, *down)]
    points.sort(key=lambda point: point[1] not in (0, bottom))
    values, valid = [], []
    for x, y in points + [(x, y) for y in (0, bottom) for x in across]:
        with suppress(UserError):
            raw, known = reader.at(Window(x, y, 1, 1)).read(source.bands, Window(x, y, 1, 1))
            values.append(raw.ravel())
            valid.append(known is None)
    return BorderSample(np.array(values), np.array(valid)) if values else None


def _choose_patches(
    reader: _PatchReader, tiling: Tiling, blocks: np.ndarray, shape: tuple[int, int], wanted: int
) -> list[_Patch]:
    """Return about ``wanted`` patches of ``shape`` (width, height), those that vary first.

    A constant patch is probably collar or fill, so the search continues until a quarter vary. If
    too few do, whole blocks are scanned.
    """
    varied: list[_Patch] = []
    flat: list[_Patch] = []

    def keep(patch: _Patch | None) -> None:
        if patch is not None and not (patch.raw == patch.raw[:1, :, :1]).all():
            varied.append(patch)
        elif patch is not None and len(flat) < wanted:
            flat.append(patch)

    for window in _spread_windows(tiling, blocks, shape, _TRIES * wanted):
        keep(reader.patch(window))
        if len(varied) + len(flat) >= wanted and 4 * len(varied) >= wanted:
            break
        if not (varied or flat) and reader.failures >= _MAX_FAILURES:
            break
    # Find small islands of data in a raster that does not record where they are.
    for block in _shuffle(blocks).tolist() if len(varied) < _MIN_PATCHES else []:
        for window in _covering_windows(tiling.core(block), shape):
            if len(varied) < wanted:
                keep(reader.patch(window))
            if not (varied or flat) and reader.failures >= 2 * _MAX_FAILURES:
                return []
        if len(varied) >= _MIN_PATCHES:
            break
    return varied + flat[: wanted - len(varied)]


def _spread_windows(
    tiling: Tiling, blocks: np.ndarray, shape: tuple[int, int], count: int
) -> Iterator[Window]:
    """Yield ``count`` windows in an order such that any first few are spread over the blocks.

    Blocks are chosen in proportion to their area, by the golden ratio sequence.
    """
    cores = np.array([tiling.core(block) for block in blocks.tolist()], np.int64).reshape(-1, 4)
    areas = np.cumsum(cores[:, 2] * cores[:, 3])
    for index in range(1, count + 1 if len(cores) else 0):
        core = cores[np.searchsorted(areas, index * 0.6180339887 % 1 * areas[-1])]
        left, top = (
            int(np.clip(start + index * step % 1 * length - side / 2, 0, limit - side))
            for start, length, step, side, limit in zip(core[:2], core[2:], _STEPS, shape, tiling)
        )
        yield Window(left, top, *shape)


def _shuffle(blocks: np.ndarray) -> np.ndarray:
    """Return the blocks in a fixed order that is spread over the mosaic."""
    return blocks[np.argsort(np.arange(len(blocks)) * 0.6180339887 % 1)]


def _covering_windows(area: Window, shape: tuple[int, int]) -> Iterator[Window]:
    right, bottom = area.left + area.width, area.top + area.height
    for top in range(area.top, bottom, shape[1]):
        for left in range(area.left, right, shape[0]):
            yield Window(left, top, min(shape[0], right - left), min(shape[1], bottom - top))


def _assemble(
    patches: list[_Patch], pitch: tuple[int, int], raster: Raster, numbers: list[int]
) -> tuple[Pixels, NodataRules]:
    """Arrange the patches in a square, at intervals of ``pitch`` (x, y) pixels."""
    across = math.ceil(math.sqrt(len(patches)))
    width, height = across * pitch[0], math.ceil(len(patches) / across) * pitch[1]
    raw = np.zeros((height, len(numbers), width), patches[0].raw.dtype)
    valid, unmasked = np.zeros((2, height, width), bool)
    for index, patch in enumerate(patches):
        top, left = index // across * pitch[1], index % across * pitch[0]
        rows, columns = slice(top, top + len(patch.raw)), slice(left, left + patch.raw.shape[2])
        raw[rows, :, columns] = patch.raw
        valid[rows, columns], unmasked[rows, columns] = patch.valid, patch.unmasked
    # Place it at the mosaic's centre, where the ground shape of a pixel is measured.
    whole = raster.grid
    grid = whole.crop(
        Window((whole.width - width) // 2, (whole.height - height) // 2, width, height)
    )
    bands = [raster.bands[number - 1] for number in numbers]
    pixels = Pixels(grid, bands, Store(raw), Store(valid), int(np.count_nonzero(valid)))
    rules = nodata_rules(raster, numbers, Window(0, 0, width, height))
    return pixels, rules._replace(inside=lambda *span: unmasked[slice(*span)])
