"""How well outlines follow reference lines, and what may distort the figures."""

from __future__ import annotations

from typing import Callable, NamedTuple

from ...geometry.linework import Linework
from ...runtime import Job, UserError, tr
from ..names import no_reference_error
from .buffering import (
    AreaOfInterest,
    BoundaryAccuracy,
    BufferProtocol,
    ClassifiedLines,
    compare_lines,
)


class LineSettings(NamedTuple):
    protocol: BufferProtocol
    area: AreaOfInterest | None
    names: tuple[str, str]  # of the outlines and the reference
    curves: bool
    compact: bool
    receive: Callable[[ClassifiedLines], None] | None


def assess_lines(
    outlines: Linework, reference: Linework, settings: LineSettings, job: Job
) -> tuple[BoundaryAccuracy, list[str]]:
    """The figures, and the warnings given. Drives the current step's progress."""
    protocol, area, names, curves, compact, receive = settings
    result = compare_lines(outlines, reference, protocol, job, area, curves, receive, compact)
    notes = _check_result(result, protocol, *names)
    for note in notes:
        job.feedback.warn(note)
    return result, notes


def _check_result(
    result: BoundaryAccuracy, protocol: BufferProtocol, name: str, reference: str
) -> list[str]:
    """Refuse figures that mean nothing, and say what may distort the others."""
    if not result.reference_length:
        raise no_reference_error(reference)
    clipped = result.true_positives + result.false_positives
    if not clipped and not result.found_length:
        raise UserError(
            tr(
                "No line of '{name}' comes within {distance:g} m of '{reference}'. Check that "
                "they overlap and that each has the right CRS, or raise the buffer and the "
                "clip distance."
            ).format(name=name, distance=max(protocol.clip, protocol.buffer), reference=reference)
        )
    beyond = 100 * result.beyond_length / result.reference_length
    if beyond < 2:
        return []
    return [
        tr(
            "{share:.0f} % of the reference lies outside the extent of the outlines and counts "
            "as missed. To leave it out, choose an area of interest."
        ).format(share=beyond)
    ]
