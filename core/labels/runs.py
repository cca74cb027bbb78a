"""Run-length encode rows of labels, paint them back, and sum values along runs.

A *run* is a sequence of equal labels within one row. Superpixels have about ten times fewer runs
than pixels, so the connectivity and statistics steps work on runs.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from ..runtime import Job, Span, Store, pointers
from ..runtime.bits import differences, lowest_bit
from ..runtime.jit import inline, kernel
from ..runtime.lanes import WIDTH, fold

_VECTOR_LENGTH = 16  # pixels of a run that are handled in one vector operation


class Runs(NamedTuple):
    """Holds the runs of some rows, with an end marker of value -1 after each row.

    Row r has the runs from ``rows[r]`` up to, but excluding, its end marker at ``rows[r + 1] - 1``.
    Run i has the label ``values[i]`` in the columns ``starts[i] : starts[i + 1]``.
    """

    rows: np.ndarray
    starts: np.ndarray
    values: np.ndarray


def find_runs(labels: np.ndarray) -> Runs:
    """Return the runs of an int32 array of (rows, columns)."""
    height, width = labels.shape
    rows = np.empty(height + 1, np.intp)
    starts, values = np.empty((2, height * (width + 1) + 1), np.int32)
    _find_runs(np.ascontiguousarray(labels, np.int32).reshape(-1), width, rows, starts, values)
    return Runs(rows, starts[: rows[-1]], values[: rows[-1]])


def paint_runs(runs: Runs, values: np.ndarray, labels: Store, top: int) -> None:
    """Write ``values[i]`` to the pixels of run i, in the rows of ``labels`` from ``top`` on."""
    with labels.editing(top, top + len(runs.rows) - 1, keep=False) as rows:
        _paint(runs, values.astype(np.int32, copy=False), rows.shape[1], rows.reshape(-1))


def relabel(labels: Store, table: np.ndarray, job: Job) -> None:
    """Replace each label with ``table[label]``."""
    job.run(lambda span: relabel_rows(labels, span, table), labels.strips())


def relabel_rows(labels: Store, span: Span, table: np.ndarray) -> None:
    """Replace each label in the rows ``span`` with ``table[label]``."""
    with labels.editing(*span) as rows:
        _apply_table(rows.reshape(-1), table.astype(np.int32, copy=False))


@kernel
def _apply_table(labels: np.ndarray, table: np.ndarray) -> None:
    for i in range(len(labels)):
        labels[i] = table[np.uint32(labels[i])]


@kernel
def _find_runs(
    labels: np.ndarray, width: int, rows: np.ndarray, starts: np.ndarray, values: np.ndarray
) -> None:
    """Encode flattened labels, comparing 64 at once and jumping from one change to the next."""
    one, count = np.uintp(1), np.uintp(0)
    for row in range(len(rows) - 1):
        first = row * width
        rows[row], starts[count], values[count] = count, 0, labels[first]
        count += one
        for left in range(1, width, WIDTH):
            changes = differences(labels, first + left, first + left - 1, width - left)
            while changes:
                column = left + lowest_bit(changes)
                starts[count], values[count] = column, labels[np.uintp(first + column)]
                count += one
                changes &= changes - 1
        starts[count], values[count] = width, -1
        count += one
    rows[-1] = count


@kernel
def _paint(runs: Runs, values: np.ndarray, width: int, painted: np.ndarray) -> None:
    for row in range(len(runs.rows) - 1):
        for run in range(np.uintp(runs.rows[row]), np.uintp(runs.rows[row + 1] - 1)):
            value, place = values[run], row * width + runs.starts[run]
            stop = row * width + runs.starts[run + np.uintp(1)]
            # Whole vectors are written. The next run overwrites any excess.
            while place < stop and place + _VECTOR_LENGTH <= len(painted):
                for i in range(_VECTOR_LENGTH):
                    painted[np.uintp(place + i)] = value
                place += _VECTOR_LENGTH
            while place < stop:
                painted[np.uintp(place)] = value
                place += 1


@intrinsic
def _vector_sums(_: Any, values: Any, start: Any, count: Any, origin: Any) -> Any:
    """Return ``run_sums`` for one vector from ``start``, of which only ``count`` items are used."""

    def generate(context: Any, builder: Any, signature: Any, passed: Any) -> Any:
        stored, exact = (context.get_data_type(kind) for kind in (values.dtype, origin))
        lanes, index = ir.VectorType(exact, _VECTOR_LENGTH), ir.IntType(32)

        def broadcast(value: Any) -> Any:
            kind = ir.VectorType(value.type, _VECTOR_LENGTH)
            first = builder.insert_element(kind(ir.Undefined), value, index(0))
            return builder.shuffle_vector(first, first, ir.VectorType(index, _VECTOR_LENGTH)(None))

        data = context.make_array(values)(context, builder, passed[0]).data
        address = pointers.element(builder, data, stored, passed[1])
        vector = pointers.load(builder, address, ir.VectorType(stored, _VECTOR_LENGTH), align=1)
        if isinstance(values.dtype, types.Integer):
            vector = (builder.sitofp if values.dtype.signed else builder.uitofp)(vector, lanes)
        elif values.dtype != origin:
            vector = builder.fpext(vector, lanes)
        places = ir.VectorType(index, _VECTOR_LENGTH)(list(range(_VECTOR_LENGTH)))
        inside = builder.icmp_signed("<", places, broadcast(builder.trunc(passed[2], index)))
        vector = builder.select(inside, builder.fsub(vector, broadcast(passed[3])), lanes(None))
        sums = [
            fold(builder, each, builder.fadd) for each in (vector, builder.fmul(vector, vector))
        ]
        return context.make_tuple(builder, signature.return_type, sums)

    return types.UniTuple(origin, 2)(values, types.intp, types.intp, origin), generate


@inline
def run_sums(values: np.ndarray, start: int, stop: int, origin: Any) -> tuple[Any, Any]:
    """Return the sums of ``values[start:stop] - origin`` and of its squares, in ``origin``'s type.

    It uses masked vectors, because a plain loop would spend most of its time on the mispredicted
    branch at the end of each short run.
    """
    total = squares = origin - origin
    while start < stop and start + _VECTOR_LENGTH <= len(values):
        more = _vector_sums(values, start, stop - start, origin)
        total, squares, start = total + more[0], squares + more[1], start + _VECTOR_LENGTH
    while start < stop:
        value = values[np.uintp(start)] - origin
        total, squares, start = total + value, squares + value * value, start + 1
    return total, squares
