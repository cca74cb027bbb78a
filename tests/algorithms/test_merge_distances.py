"""Contiguous regions of patterns and time series."""

import numpy as np
import pytest
from helpers import Log, run
from images import read_image, write_image
from planted import SIDE, cell_labels, patterns, planted_types, seasons
from qgis.core import QgsProcessingException
from skimage.measure import label
from sklearn.metrics import adjusted_rand_score

TYPES = planted_types(0)
REGIONS = label(TYPES + 1, connectivity=1).repeat(SIDE, axis=0).repeat(SIDE, axis=1)
JENSEN_SHANNON, WARPING, ANGLE = 2, 3, 5


def regions(image, log=None, **parameters):
    result = run("merge", log, INPUT=image, OUTPUT_LABELS="TEMPORARY_OUTPUT", **parameters)
    return read_image(result["OUTPUT_LABELS"])


def agreement(found):
    return adjusted_rand_score(REGIONS.ravel(), found.ravel())


def test_regions_of_patterns_from_the_shares_alone(tmp_path):
    classes = write_image(tmp_path / "map.tif", patterns(TYPES, 1, 4 * SIDE))
    shares, log = run("composition", INPUT=classes, WINDOW=4)["OUTPUT"], Log()
    assert agreement(regions(shares, DISTANCE=JENSEN_SHANNON, COUNT=REGIONS.max())) > 0.9
    assert agreement(regions(shares, DISTANCE=JENSEN_SHANNON)) > 0.9
    regions(shares, log)
    assert "choose Jensen-Shannon" in log.text


def test_regions_of_shifted_seasons(tmp_path):
    series = write_image(tmp_path / "series.tif", seasons(TYPES, 1))
    cells = write_image(tmp_path / "cells.tif", cell_labels(*TYPES.shape))
    given = {"SEGMENTS": cells, "COUNT": REGIONS.max()}
    warped = agreement(regions(series, DISTANCE=WARPING, **given))
    assert warped > 0.9 > agreement(regions(series, THRESHOLD=1e9, **given))


def test_the_threshold_is_in_the_distance(tmp_path):
    # Angles of 45°, 45° and 90°, whatever the brightness.
    image = np.float32([[(1, 1), (90, 90), (0, 90)]]).repeat(4, axis=0).repeat(4, axis=1)
    path = write_image(tmp_path / "a.tif", image)
    given = {"SEGMENTS": write_image(tmp_path / "b.tif", cell_labels(1, 3, 4)), "DISTANCE": ANGLE}
    assert regions(path, THRESHOLD=0.78, **given)[0, ::4].tolist() == [1, 1, 2]
    assert regions(path, THRESHOLD=0.79, **given).max() == 1
    with pytest.raises(QgsProcessingException, match="only the means count"):
        regions(path, SCALE=0.3, **given)
