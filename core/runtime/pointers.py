"""Emit LLVM memory accesses that work with both the typed and the opaque pointers of llvmlite.

Numba intrinsics, such as those in ``lanes.py``, call these helpers while they generate code.
``builder`` is llvmlite's IR builder. An ``address`` is an LLVM integer or pointer, and a ``kind``
is the LLVM type of the value there.
"""

from __future__ import annotations

from typing import Any

from llvmlite import ir

# Opaque pointers came with llvmlite 0.44. Earlier builders have no argument for the value's type.
_TAKES_TYPES = hasattr(ir.PointerType, "is_opaque")
BYTE = ir.IntType(8)


def pointer(builder: Any, address: Any, kind: Any = BYTE) -> Any:
    """Return the address as a pointer, which is typed for as long as llvmlite has such pointers."""
    target = kind.as_pointer() if hasattr(kind, "as_pointer") else ir.PointerType()
    convert = builder.inttoptr if isinstance(address.type, ir.IntType) else builder.bitcast
    return convert(address, target)


def element(builder: Any, address: Any, kind: Any, index: Any) -> Any:
    """Return a pointer to item ``index`` of the array that starts at the address."""
    named = {"source_etype": kind} if _TAKES_TYPES else {}
    return builder.gep(pointer(builder, address, kind), [index], **named)


def load(builder: Any, address: Any, kind: Any, align: int | None = None) -> Any:
    """Load a value. The default alignment is that of its type."""
    named = {"typ": kind} if _TAKES_TYPES else {}
    return builder.load(pointer(builder, address, kind), align=align, **named)


def load_atomic(builder: Any, address: Any, kind: Any, align: int) -> Any:
    """Load a value atomically, with no ordering against other threads."""
    named = {"typ": kind} if _TAKES_TYPES else {}
    return builder.load_atomic(pointer(builder, address, kind), "unordered", align, **named)


def store(builder: Any, address: Any, value: Any, align: int | None = None) -> None:
    """Store a value. The default alignment is that of its type."""
    builder.store(value, pointer(builder, address, value.type), align=align)


def call(builder: Any, address: Any, arguments: list[Any]) -> None:
    """Call the C function at the address, which returns nothing."""
    kind = ir.FunctionType(ir.VoidType(), [argument.type for argument in arguments])
    builder.call(_Callee(pointer(builder, address, kind), kind), arguments)


class _Callee(ir.Value):
    """Pairs a function pointer with its signature, which an opaque pointer does not carry."""

    def __init__(self, target: Any, function_type: Any) -> None:
        self.type, self.get_reference = target.type, target.get_reference
        self.function_type = function_type
        self.name = target.name
