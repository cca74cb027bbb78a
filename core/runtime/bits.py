"""Comparing 64 labels at once, so that a kernel can jump from one boundary to the next."""

from __future__ import annotations

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from .jit import inline
from .lanes import WIDTH, address_of

_LABELS = ir.VectorType(ir.IntType(32), WIDTH)


@intrinsic
def unequal(_: Any, first: Any, second: Any) -> Any:
    """A bit for each of the 64 int32 at these two addresses, set where they differ."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pointers = (builder.inttoptr(value, _LABELS.as_pointer()) for value in values)
        differ = builder.icmp_signed("!=", *(builder.load(each, align=4) for each in pointers))
        return builder.bitcast(differ, ir.IntType(WIDTH))

    return types.int64(types.intp, types.intp), generate


@intrinsic
def lowest_bit(_: Any, bits: Any) -> Any:
    """The place of the lowest bit that is set, or 64."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.cttz(values[0], ir.IntType(1)(0))

    return types.int64(types.int64), generate


@inline
def differences(labels: np.ndarray, first: int, second: int, count: int) -> int:
    """``unequal`` for two places in a flat array, on at most ``count`` items."""
    if count >= WIDTH:
        return unequal(address_of(labels, first), address_of(labels, second))
    bits = 0
    for i in range(count):
        bits |= np.int64(labels[np.uintp(first + i)] != labels[np.uintp(second + i)]) << i
    return bits
