"""Coarser and finer copies of a surface, and smooth interpolation over gaps of any size."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..raster.grid import Grid
from ..raster.pixels import Pixels
from ..runtime import Job, Span, Store, spans
from .filters import Radii
from .tiles import Tile, map_tiles

_SWEEPS = 12
_CHUNK_VALUES = 1 << 21


def block_reduce(values: Store, factors: Radii, job: Job, low: bool = False) -> Store:
    """The mean, or with ``low`` the minimum, of what is not NaN in each block."""
    height, width = values.shape
    rows, columns = math.ceil(height / factors[0]), math.ceil(width / factors[1])
    result = job.store((rows, columns), np.float32)

    def shrink(span: Span) -> None:
        part = values.read(span[0] * factors[0], span[1] * factors[0])
        result.write(
            span[0], reduce_blocks(part, factors, np.fmin) if low else block_mean(part, factors)
        )

    job.run(shrink, spans(rows, max(1, _CHUNK_VALUES // (width * factors[0]))))
    return result


def coarser_grid(grid: Grid, factors: Radii) -> Grid:
    """Blocks of pixels. The last ones may reach beyond the edge."""
    x0, xx, xy, y0, yx, yy = grid.transform
    down, across = factors
    return replace(
        grid,
        width=math.ceil(grid.width / across),
        height=math.ceil(grid.height / down),
        transform=(x0, xx * across, xy * down, y0, yx * across, yy * down),
    )


def reduce_image(pixels: Pixels, factors: Radii, job: Job) -> Pixels:
    """The mean of each block of pixels."""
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
    return Pixels(
        grid, bands, raw, pixels.valid and valid, count, pixels.traits._replace(inside=inside)
    )


def upsample_nearest(
    coarse: Store, factors: Radii, width: int, top: int, bottom: int
) -> np.ndarray:
    """Rows of the finer raster, in which each block has its one value."""
    if factors == (1, 1):
        return coarse.read(top, bottom)
    rows = np.arange(top, bottom) // factors[0]
    part = coarse.read(rows[0], rows[-1] + 1).repeat(factors[1], axis=-1)[..., :width]
    return part.take(rows - rows[0], axis=0)


def block_mean(values: np.ndarray, factors: Radii) -> np.ndarray:
    """Of (rows, columns) or (rows, bands, columns); NaN is left out."""
    if factors == (1, 1):
        return values
    known = values == values
    with np.errstate(invalid="ignore"):
        total = reduce_blocks(np.where(known, values, 0), factors, np.add)
        return total / reduce_blocks(known.astype(np.float32), factors, np.add)


def upsample_bilinear(coarse: Store, factors: Radii, rows: Span, columns: Span) -> np.ndarray:
    """Part of the finer raster, interpolated bilinearly and extended straight at the edges."""
    if factors == (1, 1):
        return coarse.read(*rows)[:, slice(*columns)]
    above, below, down = _linear_weights(rows, factors[0], coarse.shape[0])
    left, right, across = _linear_weights(columns, factors[1], coarse.shape[1])
    part = coarse.read(above[0], below[-1] + 1)
    start = part.take(left, axis=1).astype(np.float32, copy=False)
    part = start + (part.take(right, axis=1) - start) * across
    start = part[above - above[0]]
    return start + (part[below - above[0]] - start) * down[:, None]


def fill_harmonic(values: Store, job: Job) -> Store:
    """With NaN replaced by a membrane stretched between the known values. Drives the progress."""
    if max(values.shape) == 1:
        return values
    with job.step(0.2):
        half = block_reduce(values, (2, 2), job)
    with job.step(0.2):
        half = fill_harmonic(half, job)

    def bridge(tile: Tile) -> list[np.ndarray]:
        known = tile.of(values)
        gaps = np.isnan(known)
        if not gaps.any():
            return [known]
        frame = np.pad(
            np.where(gaps, upsample_bilinear(half, (2, 2), tile.rows, tile.columns), known), 1
        )
        inner = frame[1:-1, 1:-1]
        for _ in range(_SWEEPS):
            frame[0], frame[-1] = frame[1], frame[-2]
            frame[:, 0], frame[:, -1] = frame[:, 1], frame[:, -2]
            around = frame[:-2, 1:-1] + frame[2:, 1:-1] + frame[1:-1, :-2] + frame[1:-1, 2:]
            np.copyto(inner, (around + inner) / 5, where=gaps)
        return [inner]

    with job.step(0.6):
        return map_tiles(bridge, values.shape, [np.float32], _SWEEPS, job)[0]


def reduce_blocks(values: np.ndarray, factors: Radii, join: np.ufunc) -> np.ndarray:
    for factor in factors:
        joined = values[::factor].copy(order="K")
        for offset in range(1, factor):
            part = values[offset::factor]
            join(joined[: len(part)], part, out=joined[: len(part)])
        values = joined.T
    return values


def _linear_weights(
    span: Span, factor: int, length: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    places = (np.arange(*span) + 0.5) / factor - 0.5
    first = np.floor(places).clip(0, max(length - 2, 0)).astype(np.intp)
    return first, np.minimum(first + 1, length - 1), (places - first).astype(np.float32)
