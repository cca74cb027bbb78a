"""Any label raster or mask as labels on a grid, and what its empty pixels mean."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..errors import UserError
from ..job import Job
from ..raster.aligning import resample
from ..raster.grid import Grid, Window
from ..raster.reading import Raster
from ..store import Span, Store
from ..text import tr
from .labels import Overlaps, compare_labels

_VALUE, _MISSING_ZERO, _MISSING, _OUTSIDE = range(4)
# Terraces have at least this share of their walls in the open; a mesh of 100 squares has less.
_LEAST_OPEN = 0.2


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


def has_background(result: Labelled, reference: Labelled, cropped: bool, job: Job) -> bool:
    """Whether the result is objects on a background. A ``cropped`` grid ends where it does.

    Objects border on the background more than on each other. Terraces do not, but unlike segments
    they coincide with objects of the reference.
    """
    if result.binary:
        return True
    height = result.labels.shape[0]

    def count(span: Span) -> tuple[int, int, int]:
        labels, known = result.labels.read(*span), result.known(span)
        free = every = 0
        for here, there in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
            sides = (labels[here] != labels[there]) & known[here] & known[there]
            free += int(np.count_nonzero(sides & ((labels[here] == 0) | (labels[there] == 0))))
            every += int(np.count_nonzero(sides))
        ends = [row for row, is_end in ((0, span[0] == 0), (-1, span[1] == height)) if is_end]
        frame = np.count_nonzero(labels[:, [0, -1]]) + np.count_nonzero(labels[ends])
        return free, every, int(frame) * cropped

    with job.step(0.5):
        free, every, frame = map(sum, zip(*job.map(count, result.labels.strips())))
    if 2 * free >= every:
        return True
    if free + frame < _LEAST_OPEN * (every + frame):
        return False
    with job.step(0.5):
        overlaps = compare_labels(result.labels, reference.labels, job, 0).overlaps
    return _coincide(overlaps, reference.binary)


def _coincide(overlaps: Overlaps, with_mask: bool) -> bool:
    """Whether most of the result lies in a mask, or in shapes with an IoU above a half."""
    segment, region, pixels = overlaps
    shared, whole = pixels * ((segment != 0) & (region != 0)), pixels[segment != 0].sum()
    if with_mask:
        return bool(shared.sum() > 0.75 * whole)
    owners = (np.unique(labels, return_inverse=True)[1] for labels in (segment, region))
    ours, theirs = (np.bincount(owner, pixels)[owner] for owner in owners)
    return bool(2 * ours[3 * shared > ours + theirs].sum() > whole)


def counted_share(reference: Labelled, counted: Store, area: Store | None, job: Job) -> float:
    """How much of the reference's regions on the grid and in ``area`` is measured."""

    def count(span: Span) -> tuple[int, int]:
        wanted = reference.labels.read(*span) != 0
        if area is not None:
            wanted &= area.read(*span)
        return int(np.count_nonzero(wanted & counted.read(*span))), int(np.count_nonzero(wanted))

    kept, wanted = map(sum, zip(*job.map(count, counted.strips())))
    return kept / wanted if wanted else 1.0


def counted_pixels(
    result: Labelled, reference: Labelled, objects: bool, area: Store | None, job: Job
) -> Store:
    """Where both are known. A segmentation says nothing of the ground that it leaves empty."""
    counted = job.store(result.labels.shape, bool)

    def decide(span: Span) -> None:
        keep = result.known(span) & reference.known(span)
        if not objects and not result.zero_is_value:
            keep &= result.labels.read(*span) != 0
        counted.write(span[0], keep if area is None else keep & area.read(*span))

    job.run(decide, counted.strips())
    return counted


def _not_labels(name: str) -> UserError:
    return UserError(
        tr(
            "'{name}' is not a label raster or mask. Choose a raster with one band of whole "
            "numbers that fit in 32 bits."
        ).format(name=name)
    )
