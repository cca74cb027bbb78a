"""This module makes superpixels for ``classify`` and ``cluster`` if the user gives no segments."""

from __future__ import annotations

from typing import Any

from ..engine.clustering import Method
from ..engine.distances.catalogue import built_in
from ..engine.sizing import Size
from ..labels.segment_set import SegmentSet, from_labels
from ..raster.pixels import Pixels
from ..raster.traits import suggested_size
from ..runtime import Expect, Job, tr
from ..superpixels.slic import SlicSettings, slic

_DEFAULT_SIZE = 12  # pixels; chosen by the comparison in docs/benchmarks/classes.md
_COARSE = 4  # metres, chosen empirically; in finer pixels, small detail is mostly texture


def default_segments(
    pixels: Pixels, size: float | None, job: Job, expect: Expect = int, **settings: Any
) -> SegmentSet:
    """Segment the image into SLIC superpixels with refined boundaries.

    ``size`` is their width in pixels. The default is 12, or less on class shares or coarse pixels
    with fine detail. ``settings`` replace fields of ``SlicSettings``. ``expect`` is called early
    with the approximate number of segments.
    """
    if size is None:
        size = min(_DEFAULT_SIZE, max(pixels.grid.width, pixels.grid.height))
        if pixels.traits.shares or pixels.grid.resolution >= _COARSE:
            size = min(size, suggested_size(pixels.traits))
    defaults = SlicSettings(built_in()[0], Method(refine=True), Size(size))
    with job.step(0.97):
        labels, count, *_ = slic(pixels, defaults._replace(**settings), job, expect).segments
    job.feedback.info(tr("Made {count} segments.").format(count=count))
    with job.step(0.03):
        return from_labels(labels, count, job)
