"""Patches from all over a mosaic, laid side by side as one small image to estimate on."""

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

# The patches do not depend on the user's tiles, or the result would.
BLOCK = 4096
_SIDE = 256  # of a patch, about
_PIXELS, _VALUES = 16_000_000, 64_000_000
_MIN_PATCHES = 9
_TRIES = 20  # for each patch that is wanted
_MAX_FAILURES = 100  # for each of the two searches, while no patch has been found
_STEPS = 0.7548776662, 0.5698402910  # of a sequence that spreads evenly over a square


class PatchSample(NamedTuple):
    """Patches are whole cells of a lattice, with a missing cell between them."""

    pixels: Pixels
    marks: NodataRules
    cell: tuple[int, int]  # width and height


class _Patch(NamedTuple):
    raw: np.ndarray
    valid: np.ndarray
    unmasked: np.ndarray


class _PatchReader:
    """Passes over what cannot be read: the tiles will name it."""

    def __init__(self, source: MosaicSource) -> None:
        self.source, self.raster = source, source.open()
        self.error = ""  # not the exception, whose traceback would keep datasets open
        self.failures = 0

    def at(self, window: Window) -> Raster:
        if self.source.path_for(window) != self.raster.source.path:
            self.raster = self.source.open(window)
        return self.raster

    def patch(self, window: Window) -> _Patch | None:
        """None if no band has a value there."""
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
        # The look may yet drop an empty band, or bridge a gap.
        known = (raster.is_valid(raster.bands[n - 1], raw[:, i]) for i, n in enumerate(numbers))
        return _Patch(raw, valid, unmasked) if any((k & unmasked).any() for k in known) else None


def sample_patches(source: MosaicSource, blocks: np.ndarray, spacing: float) -> PatchSample:
    """From the ``blocks``, which are tiles of ``BLOCK`` pixels that may hold data."""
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
    """As ``collars.edge_of``, without the pixels that cannot be read."""
    reader = _PatchReader(source)
    right, bottom = reader.raster.grid.width - 1, reader.raster.grid.height - 1
    across, down = (np.linspace(0, end, 40).astype(int).tolist() for end in (right, bottom))
    places = [(x, y) for x in (0, right) for y in (0, bottom, *down)]
    places.sort(key=lambda place: place[1] not in (0, bottom))
    values, valid = [], []
    for x, y in places + [(x, y) for y in (0, bottom) for x in across]:
        with suppress(UserError):
            raw, known = reader.at(Window(x, y, 1, 1)).read(source.bands, Window(x, y, 1, 1))
            values.append(raw.ravel())
            valid.append(known is None)
    return BorderSample(np.array(values), np.array(valid)) if values else None


def _choose_patches(
    reader: _PatchReader, tiling: Tiling, blocks: np.ndarray, shape: tuple[int, int], wanted: int
) -> list[_Patch]:
    """The first that are found; but a collar or a fill may take up no more than three quarters."""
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
    # Small islands of data in a raster that does not tell where they are.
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
    """Windows that are evenly spread over the blocks, however few are taken."""
    cores = np.array([tiling.core(block) for block in blocks.tolist()], np.int64).reshape(-1, 4)
    areas = np.cumsum(cores[:, 2] * cores[:, 3])
    for turn in range(1, count + 1 if len(cores) else 0):
        core = cores[np.searchsorted(areas, turn * 0.6180339887 % 1 * areas[-1])]
        left, top = (
            int(np.clip(start + turn * step % 1 * length - side / 2, 0, limit - side))
            for start, length, step, side, limit in zip(core[:2], core[2:], _STEPS, shape, tiling)
        )
        yield Window(left, top, *shape)


def _shuffle(blocks: np.ndarray) -> np.ndarray:
    return blocks[np.argsort(np.arange(len(blocks)) * 0.6180339887 % 1)]


def _covering_windows(area: Window, shape: tuple[int, int]) -> Iterator[Window]:
    right, bottom = area.left + area.width, area.top + area.height
    for top in range(area.top, bottom, shape[1]):
        for left in range(area.left, right, shape[0]):
            yield Window(left, top, min(shape[0], right - left), min(shape[1], bottom - top))


def _assemble(
    patches: list[_Patch], pitch: tuple[int, int], raster: Raster, numbers: list[int]
) -> tuple[Pixels, NodataRules]:
    across = math.ceil(math.sqrt(len(patches)))
    width, height = across * pitch[0], math.ceil(len(patches) / across) * pitch[1]
    raw = np.zeros((height, len(numbers), width), patches[0].raw.dtype)
    valid, unmasked = np.zeros((2, height, width), bool)
    for index, patch in enumerate(patches):
        top, left = index // across * pitch[1], index % across * pitch[0]
        rows, columns = slice(top, top + len(patch.raw)), slice(left, left + patch.raw.shape[2])
        raw[rows, :, columns] = patch.raw
        valid[rows, columns], unmasked[rows, columns] = patch.valid, patch.unmasked
    # About the mosaic's middle, where the shape of its pixels is measured.
    whole = raster.grid
    grid = whole.crop(
        Window((whole.width - width) // 2, (whole.height - height) // 2, width, height)
    )
    bands = [raster.bands[number - 1] for number in numbers]
    pixels = Pixels(grid, bands, Store(raw), Store(valid), int(np.count_nonzero(valid)))
    marks = nodata_rules(raster, numbers, Window(0, 0, width, height))
    return pixels, marks._replace(inside=lambda *span: unmasked[slice(*span)])
