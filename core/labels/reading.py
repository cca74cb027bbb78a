"""Read a label raster of any data type, grid and CRS as segments numbered from 1.

Labels may be negative, sparse or 64 bits wide, while the methods need consecutive int32 numbers on
the image's grid. So each label is first replaced with a temporary 32-bit *code*. The codes are
resampled by nearest neighbour if the grids differ, and are then mapped to the final numbers.
"""

from __future__ import annotations

import threading
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..raster.aligning import resample
from ..raster.grid import Grid, Window
from ..raster.reading import Raster
from ..runtime import Job, Span, Store, UserError, tr
from .runs import find_runs, relabel

# The states of a pixel. NODATA_ZERO is a missing pixel whose stored value is 0.
OUTSIDE, NODATA_ZERO, NODATA, LABELLED = range(4)


class Labels(NamedTuple):
    """Holds segments numbered from 1, and their original labels.

    ``numbers`` is an int32 store, with 0 where there is no segment. ``values[i]`` is the label of
    number i + 1, in the raster's own data type.
    """

    numbers: Store
    values: np.ndarray


class _CodedRaster(Raster):
    """Reads 32-bit codes in place of labels, because warping would round labels of 64 bits.

    Code ``LABELLED + i`` stands for item i of the concatenated ``tables``. Each call of ``read``
    adds a table, so one label can have several codes.
    """

    def __init__(self, raster: Raster) -> None:
        super().__init__(raster.source)
        self.bands = [band._replace(scale=1.0, offset=0.0) for band in self.bands]
        self.tables: list[np.ndarray] = []
        self._raster, self._next_code, self._lock = raster, LABELLED, threading.Lock()

    def read(self, numbers: Sequence[int], window: Window) -> tuple[np.ndarray, None]:
        """Return the codes of a window. Missing pixels have codes too, so there is no mask."""
        raw, valid = self._raster.read(numbers, window)
        flat, known = raw.ravel(), np.ones(raw.size, bool) if valid is None else valid.ravel()
        changes = (flat[1:] != flat[:-1]) & known[1:] | (known[1:] != known[:-1])
        changes |= (flat[1:] == 0) != (flat[:-1] == 0)
        starts = np.flatnonzero(np.append(True, changes))
        values, known = flat[starts], known[starts]
        table, places = np.unique(values[known], return_inverse=True)
        if table.dtype.kind == "f" and (table != np.round(table)).any():
            raise _not_labels(self.name)
        codes = np.where(values == 0, NODATA_ZERO, NODATA).astype(np.int32)
        with self._lock:
            codes[known] = self._next_code + places
            self._next_code += len(table)
            self.tables.append(table)
        return np.repeat(codes, np.diff(starts, append=raw.size)).reshape(raw.shape), None


def read_labels(
    raster: Raster, grid: Grid, job: Job, valid: Store | None = None, states: Store | None = None
) -> Labels:
    """Read the nearest label for each ``valid`` pixel of ``grid``, and number the segments.

    Every value that is not declared as nodata is a segment, including 0. The numbers increase down
    the raster. If ``states`` is given, it receives OUTSIDE, NODATA_ZERO, NODATA or LABELLED for
    each pixel. Raises ``UserError`` for a raster with several bands or with fractional values.
    """
    bands = raster.data_bands()
    if len(bands) > 1:
        raise _not_labels(raster.name)
    coded, warped = _CodedRaster(raster), None
    if not raster.grid.matches(grid):
        with job.step(0.6):
            warped = resample(coded, grid, job, bands[0], "near").raw
    numbers = job.store((grid.height, grid.width), np.int32)

    def read_codes(span: Span) -> np.ndarray:
        if warped is None:
            codes = coded.read(bands, Window(0, span[0], grid.width, span[1] - span[0]))[0][:, 0]
        else:
            codes = np.fmax(warped.read(*span)[:, 0], OUTSIDE).astype(np.int32)
        if valid is not None:
            codes *= valid.read(*span)
        if states is not None:
            states.write(span[0], np.minimum(codes, LABELLED))
        numbers.write(span[0], codes)
        present = np.unique(find_runs(codes).values)
        return present[present >= LABELLED]

    with job.step(0.85 if warped is None else 0.3):
        present = list(job.map(read_codes, numbers.strips()))
    codes, code_labels = np.concatenate(present), np.concatenate(coded.tables)
    values, firsts, places = np.unique(
        code_labels[codes - LABELLED], return_index=True, return_inverse=True
    )
    # Sort by first strip, then by value, since the codes depend on the order of the threads.
    first_strips = np.searchsorted(np.cumsum([len(each) for each in present]), firsts, "right")
    order = first_strips.argsort(kind="stable")
    table = np.zeros(LABELLED + len(code_labels), np.int32)
    table[codes] = order.argsort()[places] + 1
    with job.step(1):
        relabel(numbers, table, job)
    return Labels(numbers, values[order])


def field_values(values: np.ndarray) -> np.ndarray:
    """Return labels as int64, or as text if one of them is too large for any integer field."""
    if int(values.min()) >= -(2**63) and int(values.max()) < 2**63:
        return values.astype(np.int64)
    return np.array([str(int(value)) for value in values.tolist()])


def _not_labels(name: str) -> UserError:
    return UserError(
        tr(
            "'{name}' is not a label raster or mask. Choose a raster with one band of whole "
            "numbers."
        ).format(name=name)
    )
