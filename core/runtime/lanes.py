"""Define *lanes*, a Numba type of 64 float32 values that the compiler maps to vector registers.

The hot loops use it for explicit SIMD, because LLVM's automatic vectoriser is unreliable: from one
Numba version to the next, it gives up or falls back to scalar code. A lanes value can be seen as a
block of 8 × 8 pixels in row-major order.

Lanes support ``+ - * /`` and ``abs``, with each other and with numbers. The element-wise functions
also accept a single float32, so the same source serves both. Except for ``aligned`` and ``fold``,
the functions can be called only from kernels. Addresses are plain integers from ``address_of``, and
are not checked. The first parameter of an intrinsic is Numba's typing context, which callers omit.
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

SIDE = 8  # of the square block that a lanes value can represent
WIDTH = SIDE * SIDE
Value = Any  # lanes or a float32

_INT = ir.IntType(32)
_VECTOR = ir.VectorType(ir.FloatType(), WIDTH)


class _LanesType(types.Type):
    """Represents lanes in Numba's type system. Numbers convert to it implicitly."""

    def __init__(self) -> None:
        super().__init__("Lanes")

    def can_convert_from(self, context: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.Number) else None

    def unify(self, context: Any, other: Any) -> Any:
        return self if isinstance(other, types.Number) else None


LANES = _LanesType()
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def aligned(count: int, zeroed: bool = True) -> np.ndarray:
    """Return a float32 array for ``count`` lanes values, aligned to the size of one."""
    buffer = (np.zeros if zeroed else np.empty)((count + 1) * WIDTH, np.float32)
    return buffer[-buffer.ctypes.data % (4 * WIDTH) // 4 :][: count * WIDTH]


@lower_cast(types.Number, _LanesType)
def _broadcast(context: Any, builder: Any, source: Any, _: Any, value: Any) -> Any:
    """Convert a number to lanes by repeating it."""
    single = context.cast(builder, value, source, types.float32)
    first = builder.insert_element(_VECTOR(ir.Undefined), single, _INT(0))
    return _shuffle(builder, first, [0] * WIDTH)


def _shuffle(builder: Any, vector: Any, order: Any) -> Any:
    order = list(order)
    return builder.shuffle_vector(vector, vector, ir.VectorType(_INT, len(order))(order))


def _cast(context: Any, builder: Any, signature: Any, values: Any) -> list[Any]:
    """Cast all arguments of a call to its return type."""
    kind = signature.return_type
    return [context.cast(builder, *pair, kind) for pair in zip(values, signature.args)]


def _define_operator(function: Any, instruction: str) -> None:
    """Register a Python operator for lanes, as the given LLVM instruction."""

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
    """Call the LLVM intrinsic ``name`` on lanes or on a float32."""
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
    """Return an intrinsic's signature and code: for lanes if any argument is, or else float32."""
    result = LANES if LANES in kinds else types.float32
    return result(*kinds), lambda *call: build(call[1], *_cast(*call))


def _integers(value: Any) -> Any:
    """Return the LLVM int32 type, vector or scalar, that has the shape of ``value``."""
    return ir.VectorType(_INT, WIDTH) if value.type == _VECTOR else _INT


def _if_less(builder: Any, first: Any, second: Any, then: Any, otherwise: Any) -> Any:
    return builder.select(builder.fcmp_ordered("<", first, second), then, otherwise)


@intrinsic
def if_less(_: Any, first: Any, second: Any, then: Any, otherwise: Any) -> Any:
    """Return ``then if first < second else otherwise`` for each lane. NaN is never less."""
    return _elementwise(_if_less, first, second, then, otherwise)


@intrinsic
def if_equal(_: Any, first: Any, second: Any, then: Any, otherwise: Any) -> Any:
    """Return ``then if first == second else otherwise`` for each lane. NaN is never equal."""

    def build(builder: Any, a: Any, b: Any, *choices: Any) -> Any:
        return builder.select(builder.fcmp_ordered("==", a, b), *choices)

    return _elementwise(build, first, second, then, otherwise)


@intrinsic
def minimum(_: Any, first: Any, second: Any) -> Any:
    """Return the smaller value in each lane, or ``second`` if either is NaN."""
    return _elementwise(lambda builder, a, b: _if_less(builder, a, b, a, b), first, second)


@intrinsic
def maximum(_: Any, first: Any, second: Any) -> Any:
    """Return the larger value in each lane, or ``second`` if either is NaN."""
    return _elementwise(lambda builder, a, b: _if_less(builder, b, a, a, b), first, second)


@intrinsic
def sqrt(_: Any, value: Any) -> Any:
    """Return the square root of each lane."""
    return _elementwise(lambda builder, x: _llvm(builder, "sqrt", x), value)


@intrinsic
def floor(_: Any, value: Any) -> Any:
    """Round each lane down to a whole number."""
    return _elementwise(lambda builder, x: _llvm(builder, "floor", x), value)


@intrinsic
def bits_as_number(_: Any, value: Any) -> Any:
    """Read each float's bit pattern as an int32, and return that number as a float."""
    return _elementwise(lambda b, x: b.sitofp(b.bitcast(x, _integers(x)), x.type), value)


@intrinsic
def number_as_bits(_: Any, value: Any) -> Any:
    """Return the float whose bit pattern is the given whole number, for each lane."""
    return _elementwise(lambda b, x: b.bitcast(b.fptosi(x, _integers(x)), x.type), value)


@intrinsic
def column_numbers(_: Any) -> Any:
    """Return each lane's column, 0 to 7. As a constant, it lets LLVM compute one row for all."""
    return LANES(), lambda *_: _VECTOR([float(lane % SIDE) for lane in range(WIDTH)])


@intrinsic
def row_to_column(_: Any, lanes: Any) -> Any:
    """Return lanes in which all of row i has the value i of the first row."""
    order = [lane // SIDE for lane in range(WIDTH)]
    return LANES(LANES), lambda context, builder, kinds, values: _shuffle(builder, values[0], order)


def fold(builder: Any, vector: Any, combine: Callable[[Any, Any], Any]) -> Any:
    """Emit code that reduces an LLVM vector to one value, by combining its halves repeatedly."""
    while (half := vector.type.count // 2) > 0:
        vector = combine(*(_shuffle(builder, vector, range(at, at + half)) for at in (0, half)))
    return builder.extract_element(vector, _INT(0))


@intrinsic
def total(_: Any, lanes: Any) -> Any:
    """Return the sum of all lanes."""
    return types.float32(LANES), lambda _, builder, __, each: fold(builder, each[0], builder.fadd)


@intrinsic
def largest(_: Any, lanes: Any) -> Any:
    """Return the maximum of all lanes."""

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
    """Return an int64 with a bit for each lane, set where the two values are equal."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.bitcast(builder.fcmp_ordered("==", *values), ir.IntType(WIDTH))

    return types.int64(LANES, LANES), generate


@inline
def address_of(array: np.ndarray, index: int) -> int:
    """Return the address of item ``index`` in a contiguous array of four-byte items."""
    return np.intp(array.ctypes.data) + 4 * index


@intrinsic
def load(_: Any, address: Any) -> Any:
    """Load 64 consecutive float32 as lanes."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return pointers.load(builder, values[0], _VECTOR, align=4)

    return LANES(types.intp), generate


@intrinsic
def load_one(_: Any, address: Any) -> Any:
    """Load one float32 atomically, which stops LLVM from vectorising short loops over bands.

    Vectorising a loop over a few bands would make it slower.
    """

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return pointers.load_atomic(builder, values[0], ir.FloatType(), align=4)

    return types.float32(types.intp), generate


@intrinsic
def store(_: Any, address: Any, lanes: Any) -> Any:
    """Store lanes as 64 consecutive float32."""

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
    """Copy an 8 × 8 block between addresses, transposed. The widths are the arrays' row lengths."""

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
