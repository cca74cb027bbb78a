"""Any label raster or mask as labels on a grid."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..raster.aligning import resample
from ..raster.grid import Grid, Window
from ..raster.reading import Raster
from ..runtime import Job, Span, Store, UserError, tr

_VALUE, _MISSING_ZERO, _MISSING, _OUTSIDE = range(4)


class Labelled(NamedTuple):
    """Labels with 0 wherever there is no feature or no value."""

    labels: Store  # int32
    states: Store | None = None
    known_states: tuple[int, ...] = (_VALUE,)
    zero_is_value: bool = False  # rather than the lack of one
    binary: bool = False  # one label for all objects

    def known(self, span: Span) -> np.ndarray:
        if self.states is None:
            return np.ones((span[1] - span[0], self.labels.shape[1]), bool)
        return np.isin(np.arange(4), self.known_states)[self.states.read(*span)]

    @property
    def nodata_is_background(self) -> bool:
        return len(self.known_states) > 1


class _CodedRaster(Raster):
    """Gives missing pixels as fractions, so that they stay apart from the outside when warped."""

    def __init__(self, raster: Raster) -> None:
        super().__init__(raster.source)
        self.bands = [band._replace(scale=1.0, offset=0.0) for band in self.bands]
        self._raster = raster

    def read(self, numbers: Sequence[int], window: Window) -> tuple[np.ndarray, None]:
        raw, valid = self._raster.read(numbers, window)
        values = raw.astype(float)
        if raw.dtype.kind == "f" or raw.dtype.itemsize > 4:
            given = values if valid is None else values[:, 0][valid]
            if ((given != np.round(given)) | (given < -(2**31)) | (given >= 2**32)).any():
                raise _not_labels(self.name)
        if valid is not None:
            states = np.where(raw[:, 0][~valid] == 0, _MISSING_ZERO, _MISSING)
            values[:, 0][~valid] = states / 4
        return values, None


def raster_labels(raster: Raster, grid: Grid, job: Job) -> Labelled:
    """The nearest label for each pixel of ``grid``.

    Nodata is unknown ground, unless the raster has no other way to say "nothing here": it has no
    valid 0, and either its nodata is 0 or all its valid pixels have one value.
    """
    numbers = raster.data_bands()
    if len(numbers) > 1:
        raise _not_labels(raster.name)
    coded, warped = _CodedRaster(raster), None
    if not raster.grid.matches(grid):
        with job.step(0.6):
            warped = resample(coded, grid, job, numbers[0], "near").raw
    labels = job.store((grid.height, grid.width), np.int32)
    states = job.store((grid.height, grid.width), np.uint8)

    def convert(span: Span) -> tuple[set[int], set[int], bool]:
        rows = Window(0, span[0], grid.width, span[1] - span[0])
        values = (coded.read(numbers, rows)[0] if warped is None else warped.read(*span))[:, 0]
        values = np.where(np.isnan(values), _OUTSIDE / 4, values)
        whole = values.astype(np.int64)
        state = (4 * (values - whole)).astype(np.uint8)
        labels.write(span[0], whole.astype(np.int32))
        states.write(span[0], state)
        named = whole[whole != 0]
        extremes = {int(named.min()), int(named.max())} if len(named) else set()
        missing = {code for code in (_MISSING_ZERO, _MISSING) if (state == code).any()}
        return extremes, missing, bool((values == 0).any())

    with job.step(1):
        extremes, missing, zeros = zip(*job.map(convert, labels.strips()))
    distinct = len(set().union(*extremes))
    background = set() if any(zeros) else {_MISSING_ZERO, _MISSING if distinct == 1 else _VALUE}
    known = (_VALUE, *(background & set().union(*missing)))
    return Labelled(labels, states, known, any(zeros), distinct <= 1)


def _not_labels(name: str) -> UserError:
    return UserError(
        tr(
            "'{name}' is not a label raster or mask. Choose a raster with one band of whole "
            "numbers that fit in 32 bits."
        ).format(name=name)
    )
