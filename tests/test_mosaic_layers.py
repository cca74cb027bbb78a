"""A mosaic's folder in QGIS, and beside the algorithms."""

import re
import runpy
import subprocess
import sys

import numpy as np
import pytest
from headless import ROOT
from helpers import run
from images import NORTH_UP, read_image, write_image
from mosaics import RGB, agreement, boundaries, features, landscape, with_holes, write_repeated
from osgeo import gdal
from qgis.core import (
    QgsFeatureRequest,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsPointXY,
    QgsProcessingException,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QImage

from geoslic.mosaic import superpixels

IMAGE = with_holes(landscape(260, 300))
LEFT, TOP = NORTH_UP[0], NORTH_UP[3]


@pytest.fixture
def source(tmp_path):
    return write_image(tmp_path / "image.tif", IMAGE, nodata=0, colours=RGB)


def drawn(layer, zoom=3):
    """The red, green and blue of a map of the whole image."""
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setOutputSize(QSize(300 * zoom, 260 * zoom))
    settings.setExtent(QgsRectangle(LEFT, TOP - 260, LEFT + 300, TOP))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage().convertToFormat(QImage.Format.Format_RGB888)
    data = image.constBits().asstring(image.sizeInBytes())
    return np.frombuffer(data, np.uint8).reshape(260 * zoom, 300 * zoom, 3).astype(int)


def test_a_moved_folder_opens_as_one_raster_and_one_polygon_layer(source, tmp_path, monkeypatch):
    monkeypatch.setattr("geoslic.core.mosaic.plan._MIN_SHARD_SIDE", 128)
    monkeypatch.setattr("geoslic.core.mosaic.layers._OVERVIEW_ABOVE", 128)
    found = superpixels(source, tmp_path / "made", size=20, tile=64, progress=False)
    labels, folder = read_image(found.labels), (tmp_path / "made").rename(tmp_path / "é & 5% more")
    assert len(list(folder.glob("polygons/*.gpkg"))) > 4
    raster = QgsRasterLayer(str(folder / "labels.vrt"))
    polygons = QgsVectorLayer(str(folder / "superpixels.vrt"))
    assert raster.crs().authid() == polygons.crs().authid() == "EPSG:32633"
    assert raster.extent().contains(polygons.extent())
    assert polygons.featureCount() == len(set(polygons.allFeatureIds())) == found.superpixels
    for row, column in np.argwhere(labels)[::4000].tolist():
        point = QgsPointXY(LEFT + column + 0.5, TOP - row - 0.5)
        request = QgsFeatureRequest(QgsRectangle.fromCenterAndSize(point, 0.2, 0.2))
        (feature,) = polygons.getFeatures(request.setFlags(QgsFeatureRequest.Flag.ExactIntersect))
        assert raster.dataProvider().sample(point, 1)[0] == labels[row, column] == feature["label"]
        assert polygons.getFeature(feature.id())["label"] == labels[row, column]
    edges = boundaries(labels).any(axis=0)
    edges = edges | np.roll(edges, 1, 0) | np.roll(edges, 1, 1)
    inner = (labels > 0) & ~edges
    inner[[0, -1]] = inner[:, [0, -1]] = False
    for layer in (raster, polygons):
        blocks = drawn(layer)[..., 2].reshape(260, 3, 300, 3)
        varied = np.ptp(blocks, axis=(1, 3)) > 10
        assert varied[edges & (labels > 0)].mean() > 0.7 and varied[inner].mean() < 0.1


@pytest.mark.parametrize(
    ("algorithm", "parameters", "options"),
    [
        ("slic", {"SIZE": 11}, {"size": 11}),
        ("gridslico", {"CELL_SIZE": 10, "PARENT_SIZE": 100}, {"cell_size": 10, "parent_size": 100}),
    ],
)
def test_the_polygons_are_those_of_the_algorithm(source, tmp_path, algorithm, parameters, options):
    paths = {"OUTPUT": str(tmp_path / "one.gpkg"), "OUTPUT_LABELS": str(tmp_path / "one.tif")}
    run(algorithm, INPUT=source, **paths, **parameters)
    found = superpixels(source, tmp_path / "tiled", tile=128, progress=False, **options)
    assert agreement(read_image(paths["OUTPUT_LABELS"]), read_image(found.labels)) >= 0.999
    one, tiled = (
        {row.pop("wkb"): {**row, "label": 0} for row in features(path).values()}
        for path in (paths["OUTPUT"], found.polygons)
    )
    assert len(one.keys() & tiled.keys()) > 0.98 * len(one)
    for shape in one.keys() & tiled.keys():
        assert list(tiled[shape]) == list(one[shape])
        for name, value in one[shape].items():
            close = value if isinstance(value, str) else pytest.approx(value, rel=1e-4, abs=1e-6)
            assert tiled[shape][name] == close


@pytest.mark.parametrize(
    ("algorithm", "parameters", "side"),
    [("slic", {}, 200_000), ("gridslico", {"CELL_SIZE": 10}, 100_000), ("slic", {"SIZE": 1}, 4500)],
)
def test_too_large_a_raster_is_pointed_to_the_mosaic(source, tmp_path, algorithm, parameters, side):
    large = write_repeated(tmp_path / "large.vrt", source, [(0, 0)], side, side)
    with pytest.raises(QgsProcessingException, match=r"geoslic\.mosaic\.superpixels"):
        run(algorithm, INPUT=str(large), **parameters)


def test_the_guides_first_example_runs(source, tmp_path, monkeypatch):
    guide = (ROOT / "docs" / "guides" / "mosaics.md").read_text()
    monkeypatch.chdir(tmp_path)
    gdal.BuildVRT("austria.vrt", [source]).FlushCache()
    (tmp_path / "example.py").write_text(re.findall(r"```py\n(.*?)```", guide, re.DOTALL)[0])
    assert runpy.run_path("example.py")["result"].superpixels > 20


def test_without_dask_the_package_loads_and_the_function_names_the_extra():
    script = (
        "import sys; sys.modules['dask'] = None; import headless, geoslic\n"
        "assert not {'numba', 'distributed', 'osgeo'} & set(sys.modules)\n"
        "geoslic.mosaic.superpixels('in.vrt', 'out')"
    )
    support = ROOT / "tests" / "support"
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=support, capture_output=True, text=True
    )
    assert "ImportError: geoslic.mosaic needs the package 'dask'" in done.stderr
    assert "extra 'mosaic'" in done.stderr
