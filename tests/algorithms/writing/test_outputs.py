"""Cancelling, failures and files: nothing is lost, and nothing half-written is left."""

import resource
import signal
import threading
from contextlib import contextmanager

import numpy as np
import processing
import pytest
from helpers import Log, column, memory_layer, provider_settings, run
from images import patchwork, read_image, write_image
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEventLoop

from geoslic.algorithms.writing import segments


@pytest.fixture(scope="module")
def picture(tmp_path_factory):
    image = patchwork(600, 500, patches=5, noise=30)[0]
    return write_image(tmp_path_factory.mktemp("input") / "image.tif", image)


class CancelAt(Log):
    def __init__(self, stage):
        super().__init__()
        self.stage = stage

    def setProgressText(self, text):
        super().setProgressText(text)
        if len(self.stages) > self.stage:
            self.cancel()


@contextmanager
def disk_full_at(size):
    """Files cannot grow beyond ``size`` bytes, and writes fail as they do on a full disk."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
        signal.signal(signal.SIGXFSZ, handler)


@pytest.mark.parametrize(
    ("algorithm", "options"), [("slic", {"REFINE": True, "QUALITY": True}), ("gridslico", {})]
)
def test_cancelling_at_any_stage_keeps_old_files_and_leaves_no_new_ones(
    tmp_path, tmp_path_factory, picture, algorithm, options
):
    old = tmp_path / "segments.gpkg"
    old.write_text("an earlier result")
    parameters = {
        "INPUT": picture,
        "OUTPUT": str(old),
        "OUTPUT_LABELS": str(tmp_path / "l.tif"),
        **options,
    }
    whole = Log()
    elsewhere = tmp_path_factory.mktemp("whole")
    outputs = {"OUTPUT": str(elsewhere / "a.gpkg"), "OUTPUT_LABELS": str(elsewhere / "a.tif")}
    run(algorithm, whole, **{**parameters, **outputs})
    assert len(whole.stages) >= 7
    for stage in range(len(whole.stages)):
        log = CancelAt(stage)
        assert not run(algorithm, log, **parameters)
        assert len(log.stages) == stage + 1
        assert list(tmp_path.iterdir()) == [old] and old.read_text() == "an earlier result"


def test_progress_rises_steadily_to_the_end(picture):
    log, shown = Log(), []
    log.progressChanged.connect(shown.append)
    run("slic", log, INPUT=picture, SIZE=8)
    assert shown == sorted(shown) and shown[-1] == 100 and len(shown) > 10


@pytest.mark.parametrize(
    "parameters",
    [
        {"OUTPUT": "a.gpkg"},
        {"OUTPUT": "a.shp"},
        {"OUTPUT": "a.geojson"},
        *({"OUTPUT": f"a.{suffix}"} for suffix in ("csv", "kml", "gml", "sqlite", "xlsx", "fgb")),
        {"OUTPUT": "a.gpkg|layername=b"},
        {"OUTPUT": None, "OUTPUT_LABELS": "a.tif"},
        {"OUTPUT": None, "OUTPUT_LABELS": "a.img"},
    ],
)
def test_a_full_disk_gives_a_clear_error_and_leaves_nothing(tmp_path, picture, parameters):
    run("slic", INPUT=picture, SIZE=4, OUTPUT_LABELS="TEMPORARY_OUTPUT")  # kernels are cached first
    parameters = {name: value and str(tmp_path / value) for name, value in parameters.items()}
    size = 30 if str(parameters["OUTPUT"]).endswith(".kml") else 4  # GDAL writes KML very slowly
    with pytest.raises(QgsProcessingException, match="free space"), disk_full_at(120_000):
        run("slic", INPUT=picture, SIZE=size, **parameters)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["a.shp", "a.geojson", "a.gpkg|layername=b"])
def test_a_disk_that_is_full_from_the_start_is_not_blamed_on_the_format(tmp_path, picture, name):
    run("slic", INPUT=picture)
    with pytest.raises(QgsProcessingException, match="free space") as error, disk_full_at(50):
        run("slic", INPUT=picture, OUTPUT=str(tmp_path / name))
    assert f"{name.split('|')[0]}'" in str(error.value) and ".gpkg.gpkg'" not in str(error.value)


def test_a_failure_of_another_kind_is_not_blamed_on_the_disk(tmp_path):
    fields = "&".join(f"field=f{number}:integer" for number in range(2100))
    wide = memory_layer("Polygon", ["POLYGON((0 0, 90 0, 90 90, 0 0))"], fields=fields)
    with pytest.raises(QgsProcessingException, match=r"(?i)columns.*another format") as error:
        run("straighten", INPUT=wide, OUTPUT=str(tmp_path / "a.gpkg"))
    assert "disk" not in str(error.value) and not list(tmp_path.iterdir())


def test_a_full_scratch_disk_gives_a_clear_error(picture):
    expected = pytest.raises(QgsProcessingException, match=r"working data.*Free some disk space")
    with expected, provider_settings(memory_mb=1), disk_full_at(500_000):
        run("slic", INPUT=picture)


def test_an_unwritable_output_is_refused_before_the_work(tmp_path, picture):
    (tmp_path / "file").touch()
    log = Log()
    with pytest.raises(QgsProcessingException, match="is a file, not a folder"):
        run("slic", log, INPUT=picture, OUTPUT=str(tmp_path / "file" / "segments.gpkg"))
    assert not log.stages


def test_a_geopackage_whose_name_sqlite_reserves_is_refused_before_the_work(tmp_path, picture):
    log = Log()
    with pytest.raises(QgsProcessingException, match="does not allow 'sqlite_a'"):
        run("slic", log, INPUT=picture, OUTPUT=str(tmp_path / "sqlite_a.gpkg"))
    assert not log.stages


def test_an_output_never_replaces_an_input(picture):
    with pytest.raises(QgsProcessingException, match="already an input"):
        run("slic", INPUT=picture, OUTPUT_LABELS=picture)
    assert read_image(picture).shape == (600, 500, 3)


def test_no_output_replaces_a_file_or_table_behind_an_input_or_another_output(tmp_path, picture):
    ortho, grid, inner, outer = (
        str(tmp_path / name) for name in ("o.gpkg", "g.gpkg", "i.vrt", "o.vrt")
    )
    gdal.Translate(ortho, picture, creationOptions=["RASTER_TABLE=ortho"])
    gdal.BuildVRT(inner, [picture])
    gdal.BuildVRT(outer, [inner])
    run("gridslico", INPUT=picture, CELL_SIZE=100, OUTPUT_GRID=grid)

    def table(path, name):
        return f"ogr:dbname='{path}' table=\"{name}\" (geom)"

    for parameters in (
        {"INPUT": QgsRasterLayer(f"GPKG:{ortho}:ortho"), "OUTPUT": ortho},
        {"INPUT": outer, "OUTPUT_LABELS": picture},
        {"GRID": grid, "OUTPUT": table(grid, "g")},
        {"OUTPUT": ortho, "OUTPUT_GRID": table(ortho, "cells")},
        {"OUTPUT": table(grid, "new"), "OUTPUT_GRID": table(grid, "NEW")},
        {"OUTPUT": table(ortho, "ortho")},
    ):
        with pytest.raises(QgsProcessingException, match=r"already an input|a raster in it"):
            run("gridslico", **{"INPUT": picture, "CELL_SIZE": 100, **parameters})
    beside = run(
        "gridslico", INPUT=ortho, GRID=grid, OUTPUT=table(ortho, "a"), OUTPUT_GRID=table(grid, "b")
    )
    assert (
        QgsVectorLayer(beside["OUTPUT"]).featureCount()
        == QgsVectorLayer(f"{grid}|layername=g").featureCount()
    )
    assert read_image(ortho).shape[:2] == read_image(picture).shape[:2]


def test_a_layer_in_a_geopackage_leaves_the_other_layers_alone(tmp_path, picture):
    path = tmp_path / "project.gpkg"
    run("slic", INPUT=picture, SIZE=100, OUTPUT=str(path))

    def tables():
        dataset = gdal.OpenEx(str(path))
        return {
            dataset.GetLayer(i).GetName(): dataset.GetLayer(i).GetFeatureCount()
            for i in range(dataset.GetLayerCount())
        }

    target = f"ogr:dbname='{path}' table=\"second\" (geom)"
    result = run("slic", INPUT=picture, SIZE=50, OUTPUT=target)["OUTPUT"]
    before = tables()
    assert (
        set(before) == {"project", "second"}
        and QgsVectorLayer(result).featureCount() == before["second"]
    )
    for name in ("second", "third"):
        log = Log()
        log.progressChanged.connect(lambda percent, log=log: percent > 80 and log.cancel())
        run("slic", log, INPUT=picture, SIZE=5, OUTPUT=target.replace("second", name))
        assert log.isCanceled() and tables() == before


@pytest.mark.parametrize("name", ["memory:", "a.gpkg", "a.shp"])
def test_a_plain_run_warns_of_nothing(tmp_path, picture, name):
    log = Log()
    run("slic", log, INPUT=picture, OUTPUT=name if ":" in name else str(tmp_path / name))
    assert log.warnings == []


def test_a_geopackage_has_a_spatial_index(tmp_path, picture):
    layer = QgsVectorLayer(run("slic", INPUT=picture, OUTPUT=str(tmp_path / "it's.gpkg"))["OUTPUT"])
    assert layer.hasSpatialIndex() == layer.SpatialIndexPresence.SpatialIndexPresent
    corner = layer.extent()
    corner.scale(0.1)
    expected = [
        each.id() for each in layer.getFeatures() if each.geometry().boundingBoxIntersects(corner)
    ]
    assert set(expected) >= {each.id() for each in layer.getFeatures(corner)} and len(expected) > 4
    assert len(list(layer.getFeatures(corner))) > 4


def test_loaded_files_are_styled_and_keep_their_aliases(tmp_path, picture):
    project = QgsProject.instance()
    parameters = {
        "INPUT": picture,
        "OUTPUT": str(tmp_path / "a.gpkg"),
        "OUTPUT_LABELS": str(tmp_path / "a.tif"),
    }
    try:
        processing.runAndLoadResults("geoslic:slic", parameters, Log())
        raster, vector = sorted(
            project.mapLayers().values(), key=lambda layer: layer.source(), reverse=True
        )
        assert vector.attributeAliases()["area_m2"] == "Area (m²)"
        assert vector.renderer().symbol().symbolLayer(1).layerType() == "SimpleLine"
        assert raster.renderer().type() == "singlebandpseudocolor"
    finally:
        project.clear()


def test_a_memory_layer_that_would_not_fit_is_announced_beforehand(picture, monkeypatch):
    log = Log()
    with provider_settings(memory_mb=1):
        run("slic", log, INPUT=picture, SIZE=10)
    assert "Save the output to a file" in log.warnings[0]
    monkeypatch.setattr(segments, "available_bytes", lambda: 1000)
    log = Log()
    with pytest.raises(QgsProcessingException, match="GeoPackage"):
        run("slic", log, INPUT=picture)
    assert "Clustering" not in log.stages


@pytest.mark.parametrize("algorithm", ["slic", "gridslico"])
def test_the_budget_and_the_threads_change_nothing(picture, algorithm):
    results = []
    for memory, threads in ((1, 3), (4000, 1)):
        with provider_settings(memory, threads):
            results.append(run(algorithm, INPUT=picture, OUTPUT_LABELS="TEMPORARY_OUTPUT"))
    np.testing.assert_array_equal(*(read_image(result["OUTPUT_LABELS"]) for result in results))
    np.testing.assert_array_equal(*(column(result["OUTPUT"], "std_1") for result in results))


def test_a_run_in_the_background_outlives_the_dialog_that_started_it(tmp_path, picture):
    algorithm = QgsApplication.processingRegistry().algorithmById("geoslic:slic")
    parameters = {"INPUT": picture, "OUTPUT": str(tmp_path / "a.gpkg")}
    # Nothing here keeps the context or the feedback, as after a dialog has been closed.
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, QgsProcessingContext(), Log())
    loop, outcome = QEventLoop(), []
    task.executed.connect(lambda *result: (outcome.extend(result), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert outcome[0] and QgsVectorLayer(outcome[1]["OUTPUT"]).featureCount() > 500


def test_two_algorithms_run_at_once(tmp_path, picture):
    def prepared(name, path):
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"geoslic:{name}")
        arguments = (
            {"INPUT": picture, "OUTPUT": None, "OUTPUT_LABELS": str(path)},
            QgsProcessingContext(),
            Log(),
        )
        assert algorithm.prepare(*arguments)
        return algorithm, arguments

    names = ["slic", "gridslico"]
    runs = [prepared(name, tmp_path / f"{name}.tif") for name in names]
    threads = [
        threading.Thread(target=each.processAlgorithm, args=arguments) for each, arguments in runs
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    for name in names:
        alone = run(name, INPUT=picture, OUTPUT_LABELS="TEMPORARY_OUTPUT")["OUTPUT_LABELS"]
        np.testing.assert_array_equal(read_image(tmp_path / f"{name}.tif"), read_image(alone))
