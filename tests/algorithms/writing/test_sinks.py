"""A sink holds back only the features that need a new id, and mixes up none."""

import struct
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


def test_a_feature_that_is_used_again_keeps_nothing():
    like, context = memory_layer("Point", [], fields="field=a:long"), QgsProcessingContext()
    layout = like.fields(), like.wkbType(), like.crs()
    opener = partial(QgsProcessingUtils.createFeatureSink, "memory:", context, *layout)
    sink = Sink(opener, like.fields(), "out", Job())
    values = [None if i % 3 == 0 else i for i in range(1300)]
    shapes = [None if i % 7 == 0 else struct.pack("<BI2d", 1, 1, i, 0) for i in range(1300)]
    for part in (slice(0, 1100), slice(1100, None)):
        sink.write(shapes[part], [[value] for value in values[part]])
    sink.close()
    features = list(context.getMapLayer(sink.identifier).getFeatures())
    assert [feature[0] or None for feature in features] == values
    assert [bytes(feature.geometry().asWkb()) or None for feature in features] == shapes
