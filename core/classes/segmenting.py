"""The segments that are made if none are given."""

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

_DEFAULT_SIZE = 12  # pixels
_COARSE = 4  # metres: smaller detail in finer pixels is mostly texture


def default_segments(
    pixels: Pixels, size: float | None, job: Job, expect: Expect = int, **settings: Any
) -> SegmentSet:
    """Refined SLIC superpixels. ``settings`` are any of ``SlicSettings``."""
    if size is None:
        size = min(_DEFAULT_SIZE, max(pixels.grid.width, pixels.grid.height))
        if pixels.traits.shares or pixels.grid.resolution >= _COARSE:
            size = min(size, suggested_size(pixels.traits))
    usual = SlicSettings(built_in()[0], Method(refine=True), Size(size))
    with job.step(0.97):
        labels, count, *_ = slic(pixels, usual._replace(**settings), job, expect).segments
    job.feedback.info(tr("Made {count} segments.").format(count=count))
    with job.step(0.03):
        return from_labels(labels, count, job)
