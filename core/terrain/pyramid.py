"""Downsample and upsample rasters by whole factors, and interpolate smoothly across gaps.

``factors`` are the (rows, columns) of fine pixels in a block, which is one coarse pixel. Blocks at
the bottom and right edges may be partial. NaN marks missing values. The terrain and building
modules use these functions to work at the resolution that each step needs.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..raster.grid import Grid
from ..raster.pixels import Pixels
from ..runtime import Job, Span, Store, spans
from .filters import Radii
from .tiles import Tile, map_tiles

_SWEEPS = 12  # Jacobi iterations at each resolution; chosen empirically
_CHUNK_VALUES = 1 << 21  # fine values that are read at a time, to limit memory


def block_reduce(values: Store, factors: Radii, job: Job, minimum: bool = False) -> Store:
    """Return the mean or the ``minimum`` of each block of a (rows, columns) store, ignoring NaN."""
    rows, columns = math.ceil(values.shape[0] / factors[0]), math.ceil(values.shape[1] / factors[1])
    result = job.store((rows, columns), np.float32)

    def shrink(span: Span) -> None:
        part = values.read(span[0] * factors[0], span[1] * factors[0])
        coarse = reduce_blocks(part, factors, np.fmin) if minimum else block_mean(part, factors)
        result.write(span[0], coarse)

    job.run(shrink, spans(rows, max(1, _CHUNK_VALUES // (values.shape[1] * factors[0]))))
    return result


def coarser_grid(grid: Grid, factors: Radii) -> Grid:
    """Return the grid of the blocks. The last ones may reach beyond the edge."""
    x0, xx, xy, y0, yx, yy = grid.transform
    down, across = factors
    width, height = math.ceil(grid.width / across), math.ceil(grid.height / down)
    transform = x0, xx * across, xy * down, y0, yx * across, yy * down
    return replace(grid, width=width, height=height, transform=transform)


def reduce_image(pixels: Pixels, factors: Radii, job: Job) -> Pixels:
    """Return an image of the mean of the valid pixels in each block."""
    if factors == (1, 1):
        return pixels
    grid = coarser_grid(pixels.grid, factors)
    raw = job.store((grid.height, len(pixels.bands), grid.width), np.float32)
    valid, collared = job.store((grid.height, grid.width), bool), pixels.traits.inside
    inside = collared and job.store(valid.shape, bool)

    def shrink(span: Span) -> int:
        if collared is not None and inside is not None:
            rows = collared.read(span[0] * factors[0], span[1] * factors[0])
            inside.write(span[0], rows[:: factors[0], :: factors[1]])
        means = block_mean(pixels.values(span[0] * factors[0], span[1] * factors[0]), factors)
        raw.write(span[0], means)
        valid.write(span[0], ~np.isnan(means[:, 0]))
        return int(np.count_nonzero(valid.read(*span)))

    row_values = math.prod(pixels.raw.shape[1:]) * factors[0]
    count = sum(job.map(shrink, spans(grid.height, max(1, _CHUNK_VALUES // row_values))))
    bands = [band._replace(scale=1.0, offset=0.0) for band in pixels.bands]
    traits = pixels.traits._replace(inside=inside)
    return Pixels(grid, bands, raw, pixels.valid and valid, count, traits)


def upsample_nearest(
    coarse: Store, factors: Radii, width: int, top: int, bottom: int
) -> np.ndarray:
    """Return rows ``top`` to ``bottom`` of the fine raster, repeating each block's value."""
    if factors == (1, 1):
        return coarse.read(top, bottom)
    rows = np.arange(top, bottom) // factors[0]
    part = coarse.read(rows[0], rows[-1] + 1).repeat(factors[1], axis=-1)[..., :width]
    return part.take(rows - rows[0], axis=0)


def block_mean(values: np.ndarray, factors: Radii) -> np.ndarray:
    """Return the block means of (rows, columns) or (rows, bands, columns), ignoring NaN."""
    if factors == (1, 1):
        return values
    known = values == values
    with np.errstate(invalid="ignore"):
        total = reduce_blocks(np.where(known, values, 0), factors, np.add)
        return total / reduce_blocks(known.astype(np.float32), factors, np.add)


def upsample_bilinear(coarse: Store, factors: Radii, rows: Span, columns: Span) -> np.ndarray:
    """Return a window of the fine raster, interpolated bilinearly and extrapolated at the edges."""
    if factors == (1, 1):
        return coarse.read(*rows)[:, slice(*columns)]
    above, below, down = _neighbours(rows, factors[0], coarse.shape[0])
    left, right, across = _neighbours(columns, factors[1], coarse.shape[1])
    part = coarse.read(above[0], below[-1] + 1)
    start = part.take(left, axis=1).astype(np.float32, copy=False)
    part = start + (part.take(right, axis=1) - start) * across
    start = part[above - above[0]]
    return start + (part[below - above[0]] - start) * down[:, None]


def fill_harmonic(values: Store, job: Job) -> Store:
    """Replace NaN by a smooth surface between the known values (harmonic interpolation).

    Laplace's equation is solved approximately, from coarse to fine. The raster is filled at half
    its resolution, recursively, and that result is the start for a few damped Jacobi sweeps.
    """
    if max(values.shape) == 1:
        return values
    with job.step(0.2):
        half = block_reduce(values, (2, 2), job)
    with job.step(0.2):
        half = fill_harmonic(half, job)

    def relax(tile: Tile) -> list[np.ndarray]:
        known = tile.of(values)
        gaps = np.isnan(known)
        if not gaps.any():
            return [known]
        guess = upsample_bilinear(half, (2, 2), tile.rows, tile.columns)
        padded = np.pad(np.where(gaps, guess, known), 1)
        inner = padded[1:-1, 1:-1]
        for _ in range(_SWEEPS):
            padded[0], padded[-1] = padded[1], padded[-2]
            padded[:, 0], padded[:, -1] = padded[:, 1], padded[:, -2]
            around = padded[:-2, 1:-1] + padded[2:, 1:-1] + padded[1:-1, :-2] + padded[1:-1, 2:]
            np.copyto(inner, (around + inner) / 5, where=gaps)
        return [inner]

    with job.step(0.6):
        return map_tiles(relax, values.shape, [np.float32], _SWEEPS, job)[0]


def reduce_blocks(values: np.ndarray, factors: Radii, combine: np.ufunc) -> np.ndarray:
    """Combine the values of each block with a ufunc such as ``np.add``, rows first.

    ``values`` is (rows, columns) or (rows, bands, columns).
    """
    for factor in factors:
        result = values[::factor].copy(order="K")
        for offset in range(1, factor):
            part = values[offset::factor]
            combine(result[: len(part)], part, out=result[: len(part)])
        values = result.T
    return values


def _neighbours(span: Span, factor: int, length: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return the two coarse indices around each fine index, and the weight of the second."""
    places = (np.arange(*span) + 0.5) / factor - 0.5
    first = np.floor(places).clip(0, max(length - 2, 0)).astype(np.intp)
    return first, np.minimum(first + 1, length - 1), (places - first).astype(np.float32)
