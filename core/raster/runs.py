"""Rows of labels as runs of equal values, which are some ten times fewer than the pixels."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime import Job, Span, Store
from ..runtime.jit import kernel


class Runs(NamedTuple):
    """Row r has runs ``rows[r]`` up to ``rows[r + 1] - 1``, where an end mark stands.

    Run i covers columns ``starts[i]`` up to ``starts[i + 1]``. End marks have the value -1.
    """

    rows: np.ndarray
    starts: np.ndarray
    values: np.ndarray


def find_runs(labels: np.ndarray) -> Runs:
    """The runs of an int32 (rows, columns) array."""
    height, width = labels.shape
    rows = np.empty(height + 1, np.intp)
    starts, values = np.empty((2, height * (width + 1) + 1), np.int32)
    _find_runs(labels, rows, starts, values)
    return Runs(rows, starts[: rows[-1]], values[: rows[-1]])


def paint_runs(runs: Runs, values: np.ndarray, width: int) -> np.ndarray:
    """The int32 (rows, columns) array in which each run has the given value."""
    height = len(runs.rows) - 1
    painted = np.empty(height * width + 16, np.int32)
    _paint(runs, values, width, painted)
    return painted[:-16].reshape(height, width)


def relabel(labels: Store, table: np.ndarray, job: Job) -> None:
    """Replace each label with ``table[label]``."""
    job.run(lambda span: relabel_rows(labels, span, table), labels.strips())


def relabel_rows(labels: Store, span: Span, table: np.ndarray) -> None:
    with labels.editing(*span) as rows:
        _look_up(rows.reshape(-1), table.astype(np.int32, copy=False))


@kernel
def _look_up(labels: np.ndarray, table: np.ndarray) -> None:
    for i in range(len(labels)):
        labels[i] = table[np.uint32(labels[i])]


@kernel
def _find_runs(
    labels: np.ndarray, rows: np.ndarray, starts: np.ndarray, values: np.ndarray
) -> None:
    height, width = labels.shape
    one, count = np.uintp(1), np.uintp(0)
    for row in range(height):
        line, first = labels[row], count
        rows[row], starts[count] = count, 0
        count += one
        previous = line[0]
        # Without a branch: where runs end cannot be predicted.
        for column in range(width):
            starts[count] = column
            count += np.uintp(line[column] != previous)
            previous = line[column]
        for run in range(first, count):
            values[run] = line[np.uintp(starts[run])]
        starts[count], values[count] = width, -1
        count += one
    rows[height] = count


@kernel
def _paint(runs: Runs, values: np.ndarray, width: int, painted: np.ndarray) -> None:
    for row in range(len(runs.rows) - 1):
        for run in range(runs.rows[row], runs.rows[row + 1] - 1):
            value = values[run]
            # Sixteen at a time; what spills over is covered by the next run.
            for start in range(
                row * width + runs.starts[run], row * width + runs.starts[run + 1], 16
            ):
                for i in range(16):
                    painted[np.uintp(start + i)] = value
