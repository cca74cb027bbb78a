"""64 floats as one value in a kernel, which the compiler maps to the processor's vector registers.

LLVM's own vectoriser is unreliable for the hot loops: it gives up, or falls back to scalar code,
from one Numba version to the next. Lanes take ``+ - * /`` and ``abs``, with each other and with
numbers. The functions here also take a single float32, so one source serves both.
"""

from __future__ import annotations

import operator
from typing import Any, Callable

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typeconv import Conversion
from numba.extending import (
    intrinsic,
    lower_builtin,
    lower_cast,
    models,
    register_model,
    type_callable,
)

from . import pointers
from .jit import inline

SIDE = 8  # lanes can be seen as a square, row by row
WIDTH = SIDE * SIDE
Value = Any  # lanes or a float32

_INT = ir.IntType(32)
_VECTOR = ir.VectorType(ir.FloatType(), WIDTH)


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__("Lanes")

    def can_convert_from(self, context: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.Number) else None

    def unify(self, context: Any, other: Any) -> Any:
        return self if isinstance(other, types.Number) else None


LANES = _LanesType()
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def aligned(count: int, zeroed: bool = True) -> np.ndarray:
    """float32 room for ``count`` lanes values, aligned as pointers to them must be."""
    buffer = (np.zeros if zeroed else np.empty)((count + 1) * WIDTH, np.float32)
    return buffer[-buffer.ctypes.data % (4 * WIDTH) // 4 :][: count * WIDTH]


@lower_cast(types.Number, _LanesType)
def _broadcast(context: Any, builder: Any, source: Any, _: Any, value: Any) -> Any:
    single = context.cast(builder, value, source, types.float32)
    first = builder.insert_element(_VECTOR(ir.Undefined), single, _INT(0))
    return _shuffle(builder, first, [0] * WIDTH)


def _shuffle(builder: Any, vector: Any, order: Any) -> Any:
    order = list(order)
    return builder.shuffle_vector(vector, vector, ir.VectorType(_INT, len(order))(order))


def _cast(context: Any, builder: Any, signature: Any, values: Any) -> list[Any]:
    kind = signature.return_type
    return [context.cast(builder, *pair, kind) for pair in zip(values, signature.args)]


def _define_operator(function: Any, instruction: str) -> None:
    @type_callable(function)
    def typer(_: Any) -> Any:
        return lambda first, second: LANES if LANES in (first, second) else None

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        operands = _cast(context, builder, signature, values)
        return getattr(builder, instruction)(*operands, flags=("contract",))

    for kinds in ((_LanesType, _LanesType), (_LanesType, types.Number), (types.Number, _LanesType)):
        lower_builtin(function, *kinds)(generate)


for _name, _instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    _define_operator(getattr(operator, _name), _instruction)
    _define_operator(getattr(operator, f"i{_name}"), _instruction)


def _llvm(builder: Any, name: str, value: Any) -> Any:
    suffix = f"v{WIDTH}f32" if value.type == _VECTOR else "f32"
    kind = ir.FunctionType(value.type, [value.type])
    function = cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.{suffix}")
    return builder.call(function, [value])


@type_callable(abs)
def _type_abs(_: Any) -> Any:
    return lambda value: LANES if value == LANES else None


@lower_builtin(abs, _LanesType)
def _abs(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return _llvm(builder, "fabs", values[0])


def _elementwise(build: Callable[..., Any], *kinds: Any) -> Any:
    """An intrinsic's signature and code: on lanes if any argument is, or else on float32."""
    result = LANES if LANES in kinds else types.float32
    return result(*kinds), lambda *call: build(call[1], *_cast(*call))


def _integers(value: Any) -> Any:
    return ir.VectorType(_INT, WIDTH) if value.type == _VECTOR else _INT


def _if_less(builder: Any, first: Any, second: Any, then: Any, otherwise: Any) -> Any:
    return builder.select(builder.fcmp_ordered("<", first, second), then, otherwise)


@intrinsic
def if_less(_: Any, first: Any, second: Any, then: Any, otherwise: Any) -> Any:
    """``then if first < second else otherwise``; NaN is not less."""
    return _elementwise(_if_less, first, second, then, otherwise)


@intrinsic
def if_equal(_: Any, first: Any, second: Any, then: Any, otherwise: Any) -> Any:
    def build(builder: Any, a: Any, b: Any, *choices: Any) -> Any:
        return builder.select(builder.fcmp_ordered("==", a, b), *choices)

    return _elementwise(build, first, second, then, otherwise)


@intrinsic
def minimum(_: Any, first: Any, second: Any) -> Any:
    return _elementwise(lambda builder, a, b: _if_less(builder, a, b, a, b), first, second)


@intrinsic
def maximum(_: Any, first: Any, second: Any) -> Any:
    return _elementwise(lambda builder, a, b: _if_less(builder, b, a, a, b), first, second)


@intrinsic
def sqrt(_: Any, value: Any) -> Any:
    return _elementwise(lambda builder, x: _llvm(builder, "sqrt", x), value)


@intrinsic
def floor(_: Any, value: Any) -> Any:
    return _elementwise(lambda builder, x: _llvm(builder, "floor", x), value)


@intrinsic
def bits_as_number(_: Any, value: Any) -> Any:
    """The float's bit pattern, read as an int32."""
    return _elementwise(lambda b, x: b.sitofp(b.bitcast(x, _integers(x)), x.type), value)


@intrinsic
def number_as_bits(_: Any, value: Any) -> Any:
    """The float whose bit pattern is this whole number."""
    return _elementwise(lambda b, x: b.bitcast(b.fptosi(x, _integers(x)), x.type), value)


@intrinsic
def column_numbers(_: Any) -> Any:
    """Each lane's column. As a constant, it lets the compiler work out one row for all."""
    return LANES(), lambda *_: _VECTOR([float(lane % SIDE) for lane in range(WIDTH)])


@intrinsic
def row_to_column(_: Any, lanes: Any) -> Any:
    """The first row's values, one to each row."""
    order = [lane // SIDE for lane in range(WIDTH)]
    return LANES(LANES), lambda context, builder, kinds, values: _shuffle(builder, values[0], order)


def fold(builder: Any, vector: Any, combine: Callable[[Any, Any], Any]) -> Any:
    """For intrinsics: ``combine`` a vector's halves until one value is left."""
    while (half := vector.type.count // 2) > 0:
        vector = combine(*(_shuffle(builder, vector, range(at, at + half)) for at in (0, half)))
    return builder.extract_element(vector, _INT(0))


@intrinsic
def total(_: Any, lanes: Any) -> Any:
    return types.float32(LANES), lambda _, builder, __, each: fold(builder, each[0], builder.fadd)


@intrinsic
def largest(_: Any, lanes: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return fold(builder, values[0], lambda a, b: _if_less(builder, b, a, a, b))

    return types.float32(LANES), generate


@intrinsic
def store_totals(_: Any, address: Any, four: Any) -> Any:
    """Store the ``total`` of each of four lanes values, in little more than the time of one."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        def joined(first: Any, second: Any, start: int, stop: int) -> Any:
            order = [*range(start, stop), *range(first.type.count + start, first.type.count + stop)]
            return builder.shuffle_vector(first, second, ir.VectorType(_INT, len(order))(order))

        a, b, c, d = cgutils.unpack_tuple(builder, values[1])
        pairs = (
            builder.fadd(joined(x, y, 0, WIDTH // 2), joined(x, y, WIDTH // 2, WIDTH))
            for x, y in ((a, b), (c, d))
        )
        vector = joined(next(pairs), next(pairs), 0, WIDTH)
        while (half := vector.type.count // 8) > 0:
            halves = (
                _shuffle(builder, vector, [i + i // half * half + start for i in range(4 * half)])
                for start in (0, half)
            )
            vector = builder.fadd(*halves)
        pointers.store(builder, values[0], vector, align=4)
        return context.get_dummy_value()

    return types.void(types.intp, types.UniTuple(LANES, 4)), generate


@intrinsic
def equal_bits(_: Any, first: Any, second: Any) -> Any:
    """A bit for each lane, set where the two are equal."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.bitcast(builder.fcmp_ordered("==", *values), ir.IntType(WIDTH))

    return types.int64(LANES, LANES), generate


@inline
def address_of(array: np.ndarray, index: int) -> int:
    """Where item ``index`` of a contiguous array of four-byte items lies."""
    return np.intp(array.ctypes.data) + 4 * index


@intrinsic
def load(_: Any, address: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return pointers.load(builder, values[0], _VECTOR, align=4)

    return LANES(types.intp), generate


@intrinsic
def load_one(_: Any, address: Any) -> Any:
    """A float32. Being atomic, it keeps LLVM from vectorising a loop over a few bands at a loss."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return pointers.load_atomic(builder, values[0], ir.FloatType(), align=4)

    return types.float32(types.intp), generate


@intrinsic
def store(_: Any, address: Any, lanes: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pointers.store(builder, values[0], values[1], align=4)
        return context.get_dummy_value()

    return types.void(types.intp, LANES), generate


@intrinsic
def copy(_: Any, target: Any, source: Any, count: Any) -> Any:
    """Copy ``count`` four-byte items between addresses; a constant count needs no call."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        ends = (pointers.pointer(builder, address) for address in values[:2])
        cgutils.raw_memcpy(builder, *ends, values[2], 4)
        return context.get_dummy_value()

    return types.void(types.intp, types.intp, types.intp), generate


@intrinsic
def transpose(_: Any, target: Any, target_width: Any, source: Any, source_width: Any) -> Any:
    """Copy a square between addresses, rows to columns. The widths are those of the arrays."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        line = ir.VectorType(ir.FloatType(), SIDE)

        def addresses(start: Any, width: Any) -> list[Any]:
            steps = (builder.mul(width, width.type(4 * row)) for row in range(SIDE))
            return [builder.add(start, step) for step in steps]

        rows = [pointers.load(builder, at, line, align=4) for at in addresses(*values[2:])]
        half = SIDE // 2
        order = [lane // 2 + lane % 2 * SIDE for lane in range(SIDE)]
        halves = [ir.VectorType(_INT, SIDE)([lane + at for lane in order]) for at in (0, half)]
        for _ in range(3):  # each interleaving swaps one bit of the row with one of the column
            pairs = zip(rows[:half], rows[half:])
            rows = [builder.shuffle_vector(*pair, each) for pair in pairs for each in halves]
        for row, address in zip(rows, addresses(*values[:2])):
            pointers.store(builder, address, row, align=4)
        return context.get_dummy_value()

    return types.void(*[types.intp] * 4), generate
