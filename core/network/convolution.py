"""A 3 × 3 convolution of float32 (planes, rows, columns), with zeros beyond their edges.

Four rows are done at once from six mixtures of the rows around them, which halves the products:
Winograd's F(4, 3), as in Lavin and Gray (2016), down the columns only.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from ..runtime import lanes, pointers
from ..runtime.jit import kernel, subroutine

# Six outputs of 16 cells, and what they are made from, just fit the registers of AVX2.
GROUP, RUN = 6, 16
# The six mixtures of a filter's three rows.
FILTER_TRANSFORM = (
    np.float32([[6, 0, 0], [-4, -4, -4], [-4, 4, -4], [1, 2, 4], [1, -2, 4], [0, 0, 24]]) / 24
)


def convolve_3x3(
    planes: np.ndarray, weights: np.ndarray, offsets: np.ndarray, least: float
) -> np.ndarray:
    """Raised to ``least``. ``weights`` are (outputs, planes, 3, 3), in whole groups of outputs."""
    count, rows, columns = planes.shape
    if columns < lanes.WIDTH:
        wider = np.zeros((count, rows, lanes.WIDTH), np.float32)
        wider[..., :columns] = planes
        return np.ascontiguousarray(convolve_3x3(wider, weights, offsets, least)[..., :columns])
    taps = weights.reshape(-1, GROUP, count, 3, 3).transpose(3, 0, 2, 4, 1).reshape(3, -1)
    result = np.empty((len(weights), rows, columns), np.float32)
    spare = transform_buffer(count, columns), transform_buffer(len(weights), columns)
    planes, taps = (
        np.ascontiguousarray(each, np.float32) for each in (planes, FILTER_TRANSFORM @ taps)
    )
    _convolve(planes, taps, offsets, np.float32(least), *spare, result)
    return result


def transform_buffer(count: int, columns: int) -> np.ndarray:
    """Zeros for the six mixtures of ``count`` planes, with room before and after each row."""
    # An odd number of runs keeps the rows from competing for the same lines of the cache.
    length = RUN * (columns // RUN + 3 | 1)
    size = 6 * count * length
    return lanes.aligned(size // lanes.WIDTH + 1)[:size].reshape(6, count, length)


@kernel
def _convolve(
    planes: np.ndarray,
    taps: np.ndarray,
    offsets: np.ndarray,
    least: np.float32,
    mixed: np.ndarray,
    sums: np.ndarray,
    result: np.ndarray,
) -> None:
    (count, rows, columns), length = planes.shape, mixed.shape[2]
    for top in range(0, rows, 4):
        transform_input(planes, top, mixed)
        for mixture in range(6):
            for place in range(RUN, RUN + columns, RUN):
                for out in range(0, len(result), GROUP):
                    _multiply_accumulate(
                        lanes.address_of(mixed, mixture * count * length + place - 1),
                        lanes.address_of(taps, mixture * taps.shape[1] + 3 * count * out),
                        lanes.address_of(sums, (mixture * len(result) + out) * length + place),
                        count,
                        4 * length,
                    )
        _transform_output(sums, offsets, least, top, result)


@subroutine
def transform_input(planes: np.ndarray, top: int, mixed: np.ndarray) -> None:
    """Fill ``transform_buffer`` for the four rows from ``top``."""
    (count, rows, columns), step = planes.shape, mixed.strides[0]
    for plane in range(count):
        for start in range(0, columns, lanes.WIDTH):
            first = min(start, columns - lanes.WIDTH)
            at, down = lanes.address_of(planes, (plane * rows + top) * columns + first), 4 * columns
            a = lanes.load(at - down) if top else 0
            b = lanes.load(at)
            c = lanes.load(at + down) if top + 1 < rows else 0
            d = lanes.load(at + 2 * down) if top + 2 < rows else 0
            e = lanes.load(at + 3 * down) if top + 3 < rows else 0
            f = lanes.load(at + 4 * down) if top + 4 < rows else 0
            target = lanes.address_of(mixed, plane * mixed.shape[2] + RUN + first)
            lanes.store(target, 4 * a - 5 * c + e)
            lanes.store(target + step, (e - 4 * c) + (d - 4 * b))
            lanes.store(target + 2 * step, (e - 4 * c) - (d - 4 * b))
            lanes.store(target + 3 * step, (e - c) + 2 * (d - b))
            lanes.store(target + 4 * step, (e - c) - 2 * (d - b))
            lanes.store(target + 5 * step, 4 * b - 5 * d + f)


@subroutine
def _transform_output(
    sums: np.ndarray, offsets: np.ndarray, least: np.float32, top: int, result: np.ndarray
) -> None:
    (count, rows, columns), step = result.shape, sums.strides[0]
    for plane in range(count):
        for start in range(0, columns, lanes.WIDTH):
            first = min(start, columns - lanes.WIDTH)
            at = lanes.address_of(sums, plane * sums.shape[2] + RUN + first)
            b, c = lanes.load(at + step) + offsets[plane], lanes.load(at + 2 * step)
            d, e = lanes.load(at + 3 * step), lanes.load(at + 4 * step)
            target = lanes.address_of(result, (plane * rows + top) * columns + first)
            lanes.store(target, lanes.maximum(lanes.load(at) + (b + c) + (d + e), least))
            if top + 1 < rows:
                lanes.store(target + 4 * columns, lanes.maximum((b - c) + 2 * (d - e), least))
            if top + 2 < rows:
                lanes.store(target + 8 * columns, lanes.maximum((b + c) + 4 * (d + e), least))
            if top + 3 < rows:
                last = (b - c) + 8 * (d - e) + lanes.load(at + 5 * step)
                lanes.store(target + 12 * columns, lanes.maximum(last, least))


@intrinsic
def _multiply_accumulate(_: Any, cells: Any, taps: Any, sums: Any, count: Any, stride: Any) -> Any:
    """A run of cells for a group of outputs: three taps along each of ``count`` rows, summed.

    The first three are addresses. Rows of ``cells`` and of ``sums`` lie ``stride`` bytes apart.
    """

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        cells, taps, sums, count, stride = values
        run, whole, index = ir.VectorType(ir.FloatType(), RUN), stride.type, ir.IntType(32)
        everywhere = ir.VectorType(index, RUN)([0] * RUN)
        totals = [cgutils.alloca_once_value(builder, run([0.0] * RUN)) for _ in range(GROUP)]

        def pointer(start: Any, row: Any, step: Any, item: int = 0) -> Any:
            first = builder.add(start, builder.mul(row, step))
            return pointers.element(builder, first, run.element, index(item))

        with cgutils.for_range(builder, count) as loop:
            for tap in range(3):
                given = pointers.load(builder, pointer(cells, loop.index, stride, tap), run, 4)
                for item, total in enumerate(totals, GROUP * tap):
                    address = pointer(taps, loop.index, whole(12 * GROUP), item)
                    weight = pointers.load(builder, address, run.element)
                    one = builder.insert_element(run(ir.Undefined), weight, index(0))
                    factor = builder.shuffle_vector(one, one, everywhere)
                    product = builder.fmul(given, factor, flags=("contract",))
                    before = pointers.load(builder, total, run)
                    builder.store(builder.fadd(before, product, flags=("contract",)), total)
        for out, total in enumerate(totals):
            target = pointer(sums, whole(out), stride)
            pointers.store(builder, target, pointers.load(builder, total, run), align=4)
        return context.get_dummy_value()

    return types.void(*[types.intp] * 5), generate
