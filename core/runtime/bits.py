"""Comparing many labels at once, so that a kernel can jump from one boundary to the next."""

from __future__ import annotations

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from . import pointers
from .jit import inline
from .lanes import WIDTH, address_of

_INT = ir.IntType(32)
_LABELS = ir.VectorType(_INT, WIDTH)


@intrinsic
def unequal_bits(_: Any, first: Any, second: Any) -> Any:
    """A bit for each of the 64 int32 at these two addresses, set where they differ."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        labels = (pointers.load(builder, address, _LABELS, align=4) for address in values)
        differ = builder.icmp_signed("!=", *labels)
        return builder.bitcast(differ, ir.IntType(WIDTH))

    return types.int64(types.intp, types.intp), generate


@intrinsic
def neighbours_with(_: Any, address: Any, pitch: Any, label: Any) -> Any:
    """A bit for each of the 8 int32 around one, clockwise from above, set where it is ``label``.

    Rows have ``pitch`` items. One more item is read beyond the lower right neighbour.
    """

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        def picked(first: Any, second: Any, order: list[int]) -> Any:
            return builder.shuffle_vector(first, second, ir.VectorType(_INT, len(order))(order))

        middle, step, wanted = values
        four, eight = ir.VectorType(_INT, 4), ir.VectorType(_INT, 8)
        above, own, below = (
            pointers.load(builder, pointers.element(builder, middle, _INT, offset), four, align=4)
            for offset in (builder.not_(step), step.type(-1), builder.sub(step, step.type(1)))
        )
        upper, lower = picked(above, own, [1, 2, 6, 0]), picked(below, own, [2, 1, 0, 4])
        ring = picked(upper, lower, [0, 1, 2, 4, 5, 6, 7, 3])
        same = builder.insert_element(eight(ir.Undefined), wanted, _INT(0))
        equal = builder.icmp_signed("==", ring, picked(same, same, [0] * 8))
        return builder.zext(builder.bitcast(equal, ir.IntType(8)), step.type)

    return types.intp(types.intp, types.intp, types.int32), generate


@intrinsic
def lowest_bit(_: Any, bits: Any) -> Any:
    """The place of the lowest bit that is set, or 64."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.cttz(values[0], ir.IntType(1)(0))

    return types.int64(types.int64), generate


@inline
def differences(labels: np.ndarray, first: int, second: int, count: int) -> int:
    """``unequal_bits`` for two places in a flat array, on at most ``count`` items."""
    if count >= WIDTH:
        return unequal_bits(address_of(labels, first), address_of(labels, second))
    bits = 0
    for i in range(count):
        bits |= np.int64(labels[np.uintp(first + i)] != labels[np.uintp(second + i)]) << i
    return bits
