"""Loading a raster so that a gap in one band does not remove pixels from the others."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Callable

import numpy as np

from ..raster.gaps import Marks, mended
from ..raster.grid import Window
from ..raster.images import load_image, marks_of
from ..raster.look import Repairs, look, spelled
from ..raster.pixels import Pixels
from ..raster.reading import Mask, Raster
from ..runtime import Feedback, Job, Span, Store, UserError, tr


class _HeldMessages(Feedback):
    """Holds a job's messages back inside a ``with`` block. ``release`` gives each of them once."""

    def __init__(self, job: Job) -> None:
        self._job, self._feedback = job, job.feedback
        self._messages: dict[str, Callable[[str], None]] = {}

    def __enter__(self) -> _HeldMessages:
        self._job.feedback = self
        return self

    def __exit__(self, *_: object) -> None:
        self._job.feedback = self._feedback

    def cancelled(self) -> bool:
        return self._feedback.cancelled()

    def progress(self, fraction: float) -> None:
        self._feedback.progress(fraction)

    def info(self, text: str) -> None:
        self._messages[text] = self._feedback.info

    def warn(self, text: str) -> None:
        self._messages[text] = self._feedback.warn

    def release(self) -> None:
        for text, report in self._messages.items():
            report(text)


def load_band_groups(
    raster: Raster,
    job: Job,
    numbers: Sequence[int],
    window: Window,
    masks: Sequence[Mask],
    repairs: Repairs,
) -> list[Pixels]:
    """Like ``load_image``, but if the bands differ in their gaps, return each one separately."""
    if len(numbers) == 1 or repairs.bridge_gaps:
        return [load_image(raster, job, numbers, window, masks, repairs)]
    marks = marks_of(raster, numbers, window, masks)
    with _HeldMessages(job) as messages, job.step(0.5):
        try:
            joint = load_image(raster, job, numbers, window, masks, repairs)
        except UserError:
            joint = None  # If the cause is not a lack of common pixels, it is raised again below.
    if joint is None or len(joint.bands) < len(numbers):
        del joint
        with job.step(0.3):
            joint = raster.load(job, numbers, window, masks, may_be_empty=True)
    elif not _drops_values(joint, marks, repairs.skip_collar, job):
        messages.release()
        return [joint]
    with job.step(1):
        groups = _single_bands(joint, marks, raster.name, repairs, job)
    if not groups:
        raise raster.no_valid_pixels(bool(masks))
    if empty := sorted(set(numbers) - {group.bands[0].number for group in groups}):
        message = tr("These bands of '{name}' are empty, and are skipped: {bands}.")
        job.feedback.warn(message.format(name=raster.name, bands=spelled(empty)))
    return groups


def _drops_values(pixels: Pixels, marks: Marks, skip_collar: bool, job: Job) -> bool:
    """Return whether a pixel is left out although one of its bands may have a value."""
    if (valid := pixels.valid) is None:
        return False

    def drops(span: Span) -> bool:
        missing, raw = ~valid.read(*span), pixels.raw.read(*span)
        known = [marks.known(band, raw[:, i][missing]) for i, band in enumerate(pixels.bands)]
        dropped = np.any(known, axis=0) & ~(np.all(known, axis=0) & skip_collar)
        return bool(dropped.any() and marks.inside(*span)[missing][dropped].any())

    with job.step(0.1):
        return any(list(job.map(drops, pixels.raw.strips())))


def _single_bands(
    pixels: Pixels, marks: Marks, name: str, repairs: Repairs, job: Job
) -> list[Pixels]:
    """Return each band that is not empty, inspected as an image of its own."""
    inside, bands = job.store((pixels.grid.height, pixels.grid.width), bool), []
    with job.step(0.1):
        job.run(lambda span: inside.write(span[0], marks.inside(*span)), inside.strips())
    marks = marks._replace(inside=inside.read)
    with _HeldMessages(job) as messages:
        for index in range(len(pixels.bands)):
            with job.step(0.9 / len(pixels.bands)):
                band = mended(pixels, marks, [index], [], 0, job)
                bands.append(look(band, marks, name, repairs, job) if band.valid_count else band)
    messages.release()
    return [band for band in bands if band.valid_count]


def valid_in_any(groups: Sequence[Pixels], job: Job) -> Store | None:
    """Return the pixels that are valid in at least one group; None stands for all."""
    masks = [group.valid for group in groups if group.valid is not None]
    if len(groups) == 1 or len(masks) < len(groups):
        return groups[0].valid if len(groups) == 1 else None
    valid = job.store(masks[0].shape, bool)

    def unite(span: Span) -> None:
        valid.write(span[0], np.any([mask.read(*span) for mask in masks], axis=0))

    job.run(unite, groups[0].grid.strips(len(masks)))
    return valid


def with_bands(groups: Sequence[Pixels], numbers: Sequence[int], job: Job) -> Pixels:
    """Return an image that has these bands, and is valid where all of them are."""
    if len(groups) == 1:
        return groups[0]
    chosen = [group for group in groups if group.bands[0].number in numbers]
    first, (height, _, width) = chosen[0], chosen[0].raw.shape
    raw = job.store((height, len(chosen), width), first.raw.dtype)
    valid = job.store((height, width), bool)

    def stack(span: Span) -> int:
        raw.write(span[0], np.concatenate([group.raw.read(*span) for group in chosen], axis=1))
        rows = np.ones((span[1] - span[0], width), bool)
        for group in chosen:
            rows &= group.valid is None or group.valid.read(*span)
        valid.write(span[0], rows)
        return int(np.count_nonzero(rows))

    count, bands = sum(job.map(stack, raw.strips())), [group.bands[0] for group in chosen]
    return replace(first, bands=bands, raw=raw, valid=valid, valid_count=count)
