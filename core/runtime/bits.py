"""Compare many int32 labels with one vector instruction, and return the result as a bit mask.

A kernel can then jump from one boundary to the next with ``lowest_bit``, instead of testing each
pixel. These functions can be called only from Numba kernels. Addresses are plain integers, as from
``lanes.address_of``, and are not checked.
"""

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
    """Compare the 64 int32 at two addresses, and return a mask with bit i set if item i differs."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        labels = (pointers.load(builder, address, _LABELS, align=4) for address in values)
        differ = builder.icmp_signed("!=", *labels)
        return builder.bitcast(differ, ir.IntType(WIDTH))

    return types.int64(types.intp, types.intp), generate


@intrinsic
def neighbours_with(_: Any, address: Any, pitch: Any, label: Any) -> Any:
    """Return a mask of which 8 neighbours of the int32 at ``address`` are equal to ``label``.

    Bit 0 is the neighbour above, and the others follow clockwise. Rows have ``pitch`` items. One
    more item is read beyond the lower right neighbour.
    """

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        def shuffle(first: Any, second: Any, order: list[int]) -> Any:
            return builder.shuffle_vector(first, second, ir.VectorType(_INT, len(order))(order))

        middle, step, wanted = values
        four, eight = ir.VectorType(_INT, 4), ir.VectorType(_INT, 8)
        above, own, below = (
            pointers.load(builder, pointers.element(builder, middle, _INT, offset), four, align=4)
            for offset in (builder.not_(step), step.type(-1), builder.sub(step, step.type(1)))
        )
        upper, lower = shuffle(above, own, [1, 2, 6, 0]), shuffle(below, own, [2, 1, 0, 4])
        ring = shuffle(upper, lower, [0, 1, 2, 4, 5, 6, 7, 3])
        same = builder.insert_element(eight(ir.Undefined), wanted, _INT(0))
        equal = builder.icmp_signed("==", ring, shuffle(same, same, [0] * 8))
        return builder.zext(builder.bitcast(equal, ir.IntType(8)), step.type)

    return types.intp(types.intp, types.intp, types.int32), generate


@intrinsic
def lowest_bit(_: Any, bits: Any) -> Any:
    """Return the index of the lowest bit that is set, or 64 if none is."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.cttz(values[0], ir.IntType(1)(0))

    return types.int64(types.int64), generate


@inline
def differences(labels: np.ndarray, first: int, second: int, count: int) -> int:
    """Return ``unequal_bits`` for two indices into a flat array, on at most ``count`` items."""
    if count >= WIDTH:
        return unequal_bits(address_of(labels, first), address_of(labels, second))
    bits = 0
    for i in range(count):
        bits |= np.int64(labels[np.uintp(first + i)] != labels[np.uintp(second + i)]) << i
    return bits
