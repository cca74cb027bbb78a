"""Convolve float32 (planes, rows, columns) arrays with 3 × 3 filters, for the layers of a network.

A plane is one channel. The method is Winograd's F(4, 3) (Lavin and Gray 2016), applied down the
columns only. Six input rows and the three filter rows are each transformed into six linear
combinations. These are correlated along the rows, and the six results are transformed into four
output rows. That needs half the multiplications of the direct method.

The kernels work on byte addresses (4 bytes a value) and on ``lanes``, which are SIMD vectors.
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

# Sums for 6 output planes of 16 columns, and their operands, just fit the registers of AVX2.
GROUP, RUN = 6, 16
# Winograd's matrix G, which maps the three rows of a filter to six transformed rows.
FILTER_TRANSFORM = (
    np.float32([[6, 0, 0], [-4, -4, -4], [-4, 4, -4], [1, 2, 4], [1, -2, 4], [0, 0, 24]]) / 24
)


def convolve_3x3(
    planes: np.ndarray, weights: np.ndarray, biases: np.ndarray, floor: float
) -> np.ndarray:
    """Return ``max(correlation + biases, floor)`` as float32 (outputs, rows, columns).

    ``weights`` is (outputs, planes, 3, 3), where outputs is a multiple of ``GROUP``. The input is
    padded with zeros. A ``floor`` of 0 gives a ReLU, and ``-inf`` gives no activation.
    """
    count, rows, columns = planes.shape
    if columns < lanes.WIDTH:
        wider = np.zeros((count, rows, lanes.WIDTH), np.float32)
        wider[..., :columns] = planes
        return np.ascontiguousarray(convolve_3x3(wider, weights, biases, floor)[..., :columns])
    taps = weights.reshape(-1, GROUP, count, 3, 3).transpose(3, 0, 2, 4, 1).reshape(3, -1)
    result = np.empty((len(weights), rows, columns), np.float32)
    buffers = transform_buffer(count, columns), transform_buffer(len(weights), columns)
    planes = np.ascontiguousarray(planes, np.float32)
    taps = np.ascontiguousarray(FILTER_TRANSFORM @ taps, np.float32)
    _convolve(planes, taps, biases, np.float32(floor), *buffers, result)
    return result


def transform_buffer(count: int, columns: int) -> np.ndarray:
    """Return zeros for the six transformed rows of ``count`` planes, padded at both ends."""
    # An odd number of runs keeps the rows from competing for the same cache lines.
    length = RUN * (columns // RUN + 3 | 1)
    size = 6 * count * length
    return lanes.aligned(size // lanes.WIDTH + 1)[:size].reshape(6, count, length)


@kernel
def _convolve(
    planes: np.ndarray,
    taps: np.ndarray,
    biases: np.ndarray,
    floor: np.float32,
    transformed: np.ndarray,
    sums: np.ndarray,
    result: np.ndarray,
) -> None:
    """Fill ``result``, four rows at a time. ``transformed`` and ``sums`` are work buffers."""
    (count, rows, columns), length = planes.shape, transformed.shape[2]
    for top in range(0, rows, 4):
        transform_input(planes, top, transformed)
        for term in range(6):
            for place in range(RUN, RUN + columns, RUN):
                for out in range(0, len(result), GROUP):
                    _multiply_accumulate(
                        lanes.address_of(transformed, term * count * length + place - 1),
                        lanes.address_of(taps, term * taps.shape[1] + 3 * count * out),
                        lanes.address_of(sums, (term * len(result) + out) * length + place),
                        count,
                        4 * length,
                    )
        _transform_output(sums, biases, floor, top, result)


@subroutine
def transform_input(planes: np.ndarray, top: int, transformed: np.ndarray) -> None:
    """Apply Winograd's input transform to rows ``top - 1`` to ``top + 4`` of each plane.

    The result goes into ``transformed``, which comes from ``transform_buffer``.
    """
    (count, rows, columns), step = planes.shape, transformed.strides[0]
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
            target = lanes.address_of(transformed, plane * transformed.shape[2] + RUN + first)
            lanes.store(target, 4 * a - 5 * c + e)
            lanes.store(target + step, (e - 4 * c) + (d - 4 * b))
            lanes.store(target + 2 * step, (e - 4 * c) - (d - 4 * b))
            lanes.store(target + 3 * step, (e - c) + 2 * (d - b))
            lanes.store(target + 4 * step, (e - c) - 2 * (d - b))
            lanes.store(target + 5 * step, 4 * b - 5 * d + f)


@subroutine
def _transform_output(
    sums: np.ndarray, biases: np.ndarray, floor: np.float32, top: int, result: np.ndarray
) -> None:
    """Turn six rows of sums into four output rows from ``top``, with bias and activation."""
    (count, rows, columns), step = result.shape, sums.strides[0]
    for plane in range(count):
        for start in range(0, columns, lanes.WIDTH):
            first = min(start, columns - lanes.WIDTH)
            at = lanes.address_of(sums, plane * sums.shape[2] + RUN + first)
            b, c = lanes.load(at + step) + biases[plane], lanes.load(at + 2 * step)
            d, e = lanes.load(at + 3 * step), lanes.load(at + 4 * step)
            target = lanes.address_of(result, (plane * rows + top) * columns + first)
            lanes.store(target, lanes.maximum(lanes.load(at) + (b + c) + (d + e), floor))
            if top + 1 < rows:
                lanes.store(target + 4 * columns, lanes.maximum((b - c) + 2 * (d - e), floor))
            if top + 2 < rows:
                lanes.store(target + 8 * columns, lanes.maximum((b + c) + 4 * (d + e), floor))
            if top + 3 < rows:
                last = (b - c) + 8 * (d - e) + lanes.load(at + 5 * step)
                lanes.store(target + 12 * columns, lanes.maximum(last, floor))


@intrinsic
def _multiply_accumulate(_: Any, cells: Any, taps: Any, sums: Any, count: Any, stride: Any) -> Any:
    """Emit LLVM code that computes ``RUN`` columns of sums for ``GROUP`` output planes.

    Each sum runs over the three taps (filter weights) of a row and over ``count`` input planes.
    ``cells``, ``taps`` and ``sums`` are addresses. The rows of ``cells`` and of ``sums`` lie
    ``stride`` bytes apart.
    """

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        cells, taps, sums, count, stride = values
        run, integer, index = ir.VectorType(ir.FloatType(), RUN), stride.type, ir.IntType(32)
        broadcast = ir.VectorType(index, RUN)([0] * RUN)
        totals = [cgutils.alloca_once_value(builder, run([0.0] * RUN)) for _ in range(GROUP)]

        def pointer(start: Any, row: Any, step: Any, item: int = 0) -> Any:
            first = builder.add(start, builder.mul(row, step))
            return pointers.element(builder, first, run.element, index(item))

        with cgutils.for_range(builder, count) as loop:
            for tap in range(3):
                inputs = pointers.load(builder, pointer(cells, loop.index, stride, tap), run, 4)
                for item, total in enumerate(totals, GROUP * tap):
                    address = pointer(taps, loop.index, integer(12 * GROUP), item)
                    weight = pointers.load(builder, address, run.element)
                    one = builder.insert_element(run(ir.Undefined), weight, index(0))
                    factor = builder.shuffle_vector(one, one, broadcast)
                    product = builder.fmul(inputs, factor, flags=("contract",))
                    before = pointers.load(builder, total, run)
                    builder.store(builder.fadd(before, product, flags=("contract",)), total)
        for out, total in enumerate(totals):
            target = pointer(sums, integer(out), stride)
            pointers.store(builder, target, pointers.load(builder, total, run), align=4)
        return context.get_dummy_value()

    return types.void(*[types.intp] * 5), generate
