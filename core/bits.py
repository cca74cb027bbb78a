"""A float32's bits as an int32 and back, for kernels."""

from __future__ import annotations

from typing import Any

from numba import types
from numba.extending import intrinsic


def _reinterpret(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return builder.bitcast(values[0], context.get_value_type(signature.return_type))


@intrinsic
def int_of(_: Any, value: Any) -> Any:
    return types.int32(types.float32), _reinterpret


@intrinsic
def float_of(_: Any, bits: Any) -> Any:
    return types.float32(types.int32), _reinterpret
