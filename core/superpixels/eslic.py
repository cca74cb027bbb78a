"""Edge-based SLIC (Gharibbafghi, Tian and Reinartz 2018)."""

from __future__ import annotations

from typing import NamedTuple

from ..engine.clustering import Method
from ..engine.edge_features import with_edges
from ..engine.features import Scaling, image_features
from ..engine.segment import segment
from ..engine.sizing import Size
from ..labels.statistics import Segments
from ..raster.pixels import Pixels
from ..runtime import Expect, Job, tr


class EslicSettings(NamedTuple):
    method: Method
    size: Size
    scaling: int
    edge_weight: float


def eslic_method(refine: bool, min_size: float | None = None) -> Method:
    """``min_size`` is in per cent of a superpixel; None for what suits."""
    # The edge terms make slivers along every edge, which cost segments and stop no leak.
    usual = (
        Method(refine=True, min_share=0.65, regularity=1.4) if refine else Method(min_share=0.03)
    )
    return usual if min_size is None else usual._replace(min_share=min_size / 100)


def eslic(pixels: Pixels, settings: EslicSettings, job: Job, expect: Expect = int) -> Segments:
    """Drives the current step's progress."""
    features = image_features(pixels, job, Scaling(settings.scaling))
    seeds = settings.size.seeds(features, job)
    expect(len(seeds.rows))
    with job.step(0.25, tr("Measuring edges and texture")):
        features = with_edges(features, settings.edge_weight, job)
    with job.step(1):
        found = segment(features, seeds, settings.method, job)
    if found.count > 2 * len(seeds.rows):
        expect(found.count)
    return Segments(found.labels, found.count, pixels)
