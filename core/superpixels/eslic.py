"""This module implements ESLIC, the edge-based SLIC of Gharibbafghi, Tian and Reinartz (2018).

ESLIC is SLIC superpixel clustering on the image's bands plus two features that are high near edges:
the gradient magnitude and the grey-level co-occurrence contrast.
"""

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
    """The settings of ``eslic``.

    - ``method``: the clustering options, usually from ``eslic_method``.
    - ``size``: the size of a superpixel.
    - ``scaling``: a value of ``Scaling``.
    - ``edge_weight``: the factor on the two edge features. At 0 they are left out.
    """

    method: Method
    size: Size
    scaling: int
    edge_weight: float


def eslic_method(refine: bool, min_size: float | None = None) -> Method:
    """Return the clustering options for ESLIC, with or without boundary refinement.

    ``min_size`` is the smallest segment in per cent of the mean superpixel area, or None for the
    default. With refinement the default is high, because the edge features make slivers along every
    edge, which add segments without improving accuracy. The refined defaults were tuned on seven
    scenes (see docs/benchmarks/buildings.md), and the other was chosen empirically.
    """
    usual = (
        Method(refine=True, min_share=0.65, regularity=1.4) if refine else Method(min_share=0.03)
    )
    return usual if min_size is None else usual._replace(min_share=min_size / 100)


def eslic(pixels: Pixels, settings: EslicSettings, job: Job, expect: Expect = int) -> Segments:
    """Segment an image into superpixels with ESLIC.

    The labels are int32 (rows, columns), from 1, and 0 where a pixel is missing. ``expect`` is
    called with the expected number of segments before the long work, and may raise to refuse it. It
    is called again if there turn out to be more than twice as many.
    """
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
