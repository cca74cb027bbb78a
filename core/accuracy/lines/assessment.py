"""Run the boundary accuracy assessment, and check that its result is meaningful.

This is the entry point of ``geoslic:boundaryaccuracy``. The measuring is done in ``buffering``.
"""

from __future__ import annotations

from typing import NamedTuple

from ...geometry.linework import Linework
from ...runtime import Job, UserError, tr
from ..names import no_reference_error
from .buffering import AreaOfInterest, BoundaryAccuracy, BufferProtocol, Receiver, compare_lines


class LineSettings(NamedTuple):
    """These settings control an assessment of outlines.

    ``protocol`` has the buffer, clip distance and cell size, and ``area`` limits what is counted.
    ``names`` are those of the outline layer and the reference layer, for messages. ``curves`` asks
    for results at other buffer widths too. ``receive`` is called with the matched, missed and false
    lines of each tile, and ``compact`` simplifies and groups those to save memory.
    """

    protocol: BufferProtocol
    area: AreaOfInterest | None
    names: tuple[str, str]
    curves: bool
    compact: bool
    receive: Receiver | None


def assess_lines(
    outlines: Linework, reference: Linework, settings: LineSettings, job: Job
) -> tuple[BoundaryAccuracy, list[str]]:
    """Measure outlines against reference lines, by the protocol of Crommelinck et al. (2017).

    Both layers must be on the same local plane, in metres. Return the accuracy and the warnings
    that were logged.
    """
    protocol, area, names, curves, compact, receive = settings
    result = compare_lines(outlines, reference, protocol, job, area, curves, receive, compact)
    warnings = _check_result(result, protocol, *names)
    for text in warnings:
        job.feedback.warn(text)
    return result, warnings


def _check_result(
    result: BoundaryAccuracy, protocol: BufferProtocol, name: str, reference: str
) -> list[str]:
    """Raise an error if the layers do not meet; otherwise return any warnings."""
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
