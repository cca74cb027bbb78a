from pathlib import Path

import numpy as np
import pytest
from helpers import Log, column, provider_settings, run
from images import read_image, write_image
from planted import SIDE, cell_labels, patterns, planted_types, seasons
from qgis.core import QgsProcessingException
from sklearn.metrics import adjusted_rand_score

from geoslic.core.engine.distances.catalogue import built_in

TYPES = planted_types(0)
DISTANCES = [distance.name for distance in built_in()]


@pytest.fixture
def cells(tmp_path):
    return write_image(tmp_path / "cells.tif", cell_labels(*TYPES.shape))


def agreement(result):
    found = read_image(result["OUTPUT_CLASSES"])[::SIDE, ::SIDE]
    return adjusted_rand_score(TYPES.ravel(), found.ravel())


@pytest.mark.parametrize("distance", [name for name in DISTANCES if name not in ("dtw", "emd")])
def test_planted_patterns_are_recovered_from_a_map_of_classes(tmp_path, cells, distance):
    path = write_image(tmp_path / "map.tif", patterns(TYPES, 1))
    options = {"COUNT": 4, "DISTANCE": DISTANCES.index(distance), "VALUES": 2}
    assert agreement(run("cluster", INPUT=path, SEGMENTS=cells, **options)) > 0.9


def test_time_warping_recovers_shifted_seasons_and_euclidean_does_not(tmp_path, cells):
    given = {"INPUT": write_image(tmp_path / "s.tif", seasons(TYPES, 1)), "SEGMENTS": cells}
    warped = run("cluster", COUNT=4, DISTANCE=DISTANCES.index("dtw"), **given)
    assert agreement(warped) > 0.9 > agreement(run("cluster", COUNT=4, **given))
    page = Path(warped["OUTPUT_HTML"]).read_text()
    assert page.count("<polyline") == 8 and "Type 4" in page
    areas = np.bincount(column(warped["OUTPUT"], "type"), column(warped["OUTPUT"], "type_m2"))
    assert (np.diff(areas[1:]) <= 0).all() and areas.sum() == TYPES.size * SIDE**2


def test_the_map_does_not_depend_on_threads_or_memory(tmp_path):
    path, maps = write_image(tmp_path / "s.tif", seasons(TYPES, 1)[..., 8:14]), []
    for memory, threads in ((1024, 1), (1, 3)):
        with provider_settings(memory, threads):
            maps.append(read_image(run("cluster", INPUT=path)["OUTPUT_CLASSES"]))
    assert np.array_equal(*maps) and set(maps[0].ravel()) == set(range(1, 7))


def test_too_few_different_segments(tmp_path, cells):
    image = (TYPES % 2 * 50.5).repeat(SIDE, axis=0).repeat(SIDE, axis=1)
    log = Log()
    found = run("cluster", log, INPUT=write_image(tmp_path / "two.tif", image), SEGMENTS=cells)
    assert set(column(found["OUTPUT"], "type")) == {1, 2} and "Only 2 types" in log.text
    with pytest.raises(QgsProcessingException, match="All segments are alike"):
        run("cluster", INPUT=write_image(tmp_path / "one.tif", 0 * image), SEGMENTS=cells)


def test_a_map_of_classes_needs_segments(tmp_path):
    with pytest.raises(QgsProcessingException, match="Land-cover composition"):
        run("cluster", INPUT=write_image(tmp_path / "map.tif", patterns(TYPES, 1)), VALUES=2)
