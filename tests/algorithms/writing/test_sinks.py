"""A sink holds back only the features that need a new id."""

from functools import partial

import numpy as np
import pytest
from helpers import memory_layer
from qgis.core import QgsProcessingContext, QgsProcessingUtils

from geoslic.algorithms.writing.sinks import Sink
from geoslic.core.runtime import Job


@pytest.mark.parametrize("seed", range(5))
def test_only_repeated_and_empty_ids_wait(seed):
    ids = [*np.random.default_rng(seed).integers(-3, 900, 1200).tolist(), None, 2**40, 7]
    firsts = [own for own in dict.fromkeys(ids) if own not in (None, -1)]
    like, context = memory_layer("Point", [], fields="field=fid:long"), QgsProcessingContext()
    layout = like.fields(), like.wkbType(), like.crs()
    opener = partial(QgsProcessingUtils.createFeatureSink, "memory:", context, *layout)
    sink = Sink(opener, like.fields(), "out", Job(), key=0)
    layer = context.getMapLayer(sink.identifier)
    sink.write([None] * len(ids), [[own] for own in ids])
    assert [feature[0] for feature in layer.getFeatures()] == firsts
    sink.close()
    new = range(2**40 + 1, 2**40 + 1 + len(ids) - len(firsts))
    assert [feature[0] for feature in layer.getFeatures()] == [*firsts, *new]
