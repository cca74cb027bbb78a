import hashlib

import numpy as np
import pytest
from helpers import Log, column, provider_settings, run
from images import read_image
from osgeo import gdal, ogr
from qgis.core import QgsProcessingException, QgsProject, QgsRasterLayer
from scipy import ndimage

from geoslic.core.runtime import UserError
from geoslic.core.sample import scene as scene_module
from geoslic.core.sample.materials import BAND_NAMES, Cover
from geoslic.core.sample.scene import sample_scene


@pytest.fixture(scope="module")
def scene():
    return sample_scene(384, 0)


def burn(scene):
    grid = scene.grid
    raster = gdal.GetDriverByName("MEM").Create("", grid.width, grid.height, 1, gdal.GDT_Int32)
    raster.SetGeoTransform(grid.transform)
    source = ogr.GetDriverByName("Memory").CreateDataSource("")
    layer = source.CreateLayer("")
    layer.CreateField(ogr.FieldDefn("id", ogr.OFTInteger))
    for building in scene.buildings:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkb(building.wkb))
        feature["id"] = building.number
        layer.CreateFeature(feature)
    gdal.RasterizeLayer(raster, [1], layer, options=["ATTRIBUTE=id"])
    return raster.ReadAsArray()


@pytest.mark.parametrize("seed", range(4))
def test_the_truths_agree(seed):
    scene = sample_scene(256, seed)
    assert np.array_equal(burn(scene), scene.footprints)
    assert set(np.unique(scene.landcover)) == set(Cover)
    assert set(np.unique(scene.landcover[scene.footprints > 0])) <= {Cover.BUILDING, Cover.TREE}
    assert scene.footprints[scene.landcover == Cover.BUILDING].all()
    shapes = [ogr.CreateGeometryFromWkb(building.wkb) for building in scene.buildings]
    assert all(shape.IsValid() for shape in shapes)
    assert not any(a.Intersects(b) for index, a in enumerate(shapes) for b in shapes[:index])


def test_it_has_the_hard_cases(scene):
    assert any(len(building.rings) == 2 for building in scene.buildings)
    assert any(len(building.rings[0]) == 7 for building in scene.buildings)
    assert {building.gabled for building in scene.buildings} == {True, False}
    assert (scene.landcover[scene.footprints > 0] == Cover.TREE).any()
    assert 0.02 < np.isnan(scene.dsm).mean() < 0.15
    assert np.ptp(scene.dtm) > 3


def test_heights_and_spectra_match_the_cover(scene):
    def inner(cover):
        return ndimage.binary_erosion(scene.landcover == cover, iterations=2)

    above = scene.dsm - scene.dtm
    assert np.nanmin(above[inner(Cover.BUILDING)]) > 2.5
    assert np.nanmax(np.abs(above[inner(Cover.ROAD)])) < 0.5
    red, infrared = (scene.image[:, BAND_NAMES.index(name)] * 1.0 for name in ("Red", "NIR1"))
    ndvi = (infrared - red) / (infrared + red)
    medians = [np.median(ndvi[inner(cover)]) for cover in (Cover.WATER, Cover.ROAD, Cover.TREE)]
    assert medians[0] < -0.2 < medians[1] < 0.2 < 0.6 < medians[2]
    grass = inner(Cover.GRASS)
    assert infrared[grass & scene.shadow].mean() < 0.4 * infrared[grass & ~scene.shadow].mean()


def test_a_seed_gives_the_same_town_with_any_numpy():
    scene = sample_scene(128, 3)
    digest = hashlib.sha256(scene.image.tobytes() + scene.landcover.tobytes()).hexdigest()
    assert digest[:12] == "463f78ead6b2"
    assert not np.array_equal(scene.landcover, sample_scene(128, 4).landcover)


def test_strips_leave_no_seams(scene, monkeypatch):
    monkeypatch.setattr(scene_module, "_STRIP_PIXELS", 1)
    cut = sample_scene(384, 0)
    for name in ("dsm", "dtm", "landcover", "footprints", "shadow"):
        np.testing.assert_array_equal(getattr(cut, name), getattr(scene, name))
    # Only the sensor's noise is drawn anew for each strip.
    assert np.abs(cut.image.astype(int) - scene.image).max() < 250


def test_outputs_hold_the_scene_even_with_little_memory(scene):
    with provider_settings(memory_mb=1, threads=1):
        results = run("samplescene", SIZE=384, OUTPUT_DTM="TEMPORARY_OUTPUT")
    assert np.array_equal(read_image(results["OUTPUT"]), scene.image.transpose(0, 2, 1))
    assert np.array_equal(read_image(results["OUTPUT_DSM"]) == -9999, np.isnan(scene.dsm))
    assert np.array_equal(read_image(results["OUTPUT_DTM"]), scene.dtm)
    assert np.array_equal(read_image(results["OUTPUT_LANDCOVER"]), scene.landcover)
    buildings = results["OUTPUT_BUILDINGS"]
    assert list(column(buildings, "id")) == [building.number for building in scene.buildings]
    assert buildings.crs().authid() == QgsRasterLayer(results["OUTPUT"]).crs().authid()

    image, cover = gdal.Open(results["OUTPUT"]), gdal.Open(results["OUTPUT_LANDCOVER"])
    red = image.GetRasterBand(5)
    assert (red.GetDescription(), red.GetColorInterpretation()) == ("Red", gdal.GCI_RedBand)
    assert f"{Cover.WATER:d}: Water" in gdal.Info(cover)


def test_loaded_outputs_show_the_image_in_true_colour():
    import processing

    outputs = dict.fromkeys(["OUTPUT", "OUTPUT_DSM", "OUTPUT_LANDCOVER"], "TEMPORARY_OUTPUT")
    project = QgsProject.instance()
    project.clear()
    processing.runAndLoadResults("geoslic:samplescene", {"SIZE": 64, **outputs}, feedback=Log())
    try:
        (image,) = project.layerTreeRoot().checkedLayers()
        assert image.renderer().usesBands() == [5, 3, 2]
        (cover,) = project.mapLayersByName("Sample land cover")
        assert [entry.value for entry in cover.renderer().classes()] == list(Cover)
    finally:
        project.clear()


@pytest.mark.parametrize("size", [0, 63, 100_000])
def test_sizes_beyond_the_limits_are_refused(size):
    with pytest.raises(UserError, match="64 to 8192"):
        sample_scene(size)
    with pytest.raises(QgsProcessingException, match="SIZE"):
        run("samplescene", SIZE=size)
