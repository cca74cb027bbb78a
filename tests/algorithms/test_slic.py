import numpy as np
import plain
import pytest
from helpers import Log, column, memory_layer, run
from images import NORTH_UP, UTM, patchwork, read_image, write_image
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsDistanceArea,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from scipy import ndimage

from geoslic.core.raster.aligning import rasterize
from geoslic.core.raster.reading import Raster

RGB = ("red", "green", "blue")
IMAGE, TRUTH = patchwork()
X, Y = NORTH_UP[0], NORTH_UP[3]


@pytest.fixture
def picture(tmp_path):
    return write_image(tmp_path / "image.tif", IMAGE, colours=RGB, names=("R", "G", "B"))


def labels_of(source, log=None, **parameters):
    result = run(
        "slic", log, INPUT=source, OUTPUT=None, OUTPUT_LABELS="TEMPORARY_OUTPUT", **parameters
    )
    return read_image(result["OUTPUT_LABELS"])


def box(left, top, right, bottom):
    corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]
    return "POLYGON((" + ",".join(f"{X + x} {Y - y}" for x, y in corners) + "))"


def test_defaults_give_a_styled_memory_layer_that_matches_the_labels(picture, job):
    result = run("slic", INPUT=picture, OUTPUT_LABELS="TEMPORARY_OUTPUT")
    layer, labels = result["OUTPUT"], read_image(result["OUTPUT_LABELS"])
    assert layer.providerType() == "memory" and layer.crs().authid() == UTM
    assert layer.fields().names() == ["label", "area_m2"] + [
        f"{f}_{n}" for f in ("mean", "std") for n in "123"
    ]
    assert layer.attributeAlias(2) == "Mean of R"
    assert all(
        part.layerType() == "SimpleLine" or part.properties()["style"] == "no"
        for part in layer.renderer().symbol().symbolLayers()
    )
    shapes = [feature.geometry() for feature in layer.getFeatures()]
    assert all(shape.isGeosValid() for shape in shapes)
    ids = column(layer, "label")
    burnt = rasterize([bytes(shape.asWkb()) for shape in shapes], Raster(picture).grid, job, ids)
    np.testing.assert_array_equal(burnt.read(), labels)
    np.testing.assert_allclose(column(layer, "area_m2"), [shape.area() for shape in shapes])
    np.testing.assert_allclose(column(layer, "mean_2"), ndimage.mean(IMAGE[..., 1], labels, ids))
    np.testing.assert_allclose(column(layer, "std_3"), [IMAGE[labels == k, 2].std() for k in ids])
    written = gdal.Open(result["OUTPUT_LABELS"])
    assert written.GetGeoTransform() == NORTH_UP and written.GetRasterBand(1).GetNoDataValue() == 0
    assert plain.leak(labels, TRUTH) < 0.03


def test_the_three_size_units_agree(tmp_path):
    path = write_image(tmp_path / "fine.tif", IMAGE, (X, 0.25, 0, Y, 0, -0.25))
    pixels, metres, count = (
        labels_of(path, SIZE=size, SIZE_UNIT=unit) for unit, size in enumerate((12, 3, 80))
    )
    np.testing.assert_array_equal(pixels, metres)
    np.testing.assert_array_equal(pixels, count)
    assert pixels.max() == pytest.approx(80, rel=0.1)


@pytest.mark.parametrize(
    ("crs", "transform"),
    [
        ("EPSG:4326", (10, 2e-5, 0, 60, 0, -2e-5)),
        ("EPSG:3857", (1e6, 2, 0, 8.4e6, 0, -2)),
        ("EPSG:2263", (1e6, 3, 0, 2e5, 0, -3)),
        (UTM, (X, 0.8, 0.6, Y, 0.6, -0.8)),
        (UTM, (X, 1, 0, Y, 0, 1)),
        (UTM, (X, 2, 0, Y, 0, -0.5)),
    ],
    ids=["geographic", "web mercator", "feet", "rotated", "south-up", "oblong"],
)
def test_sizes_and_areas_are_on_the_ground(tmp_path, crs, transform):
    path = write_image(tmp_path / "flat.tif", np.ones((120, 120), np.uint8), transform, crs)
    layer = run("slic", INPUT=path, SIZE=20, SIZE_UNIT=1)["OUTPUT"]
    ruler = QgsDistanceArea()
    ruler.setSourceCrs(layer.crs(), QgsProject.instance().transformContext())
    ruler.setEllipsoid("WGS84")
    shapes = [feature.geometry() for feature in layer.getFeatures()]
    areas = np.array([ruler.measureArea(shape) for shape in shapes])
    np.testing.assert_allclose(column(layer, "area_m2"), areas, rtol=0.002)
    assert areas.mean() == pytest.approx(400, rel=0.1)
    assert np.median([ruler.measurePerimeter(shape) for shape in shapes]) == pytest.approx(
        80, rel=0.1
    )


@pytest.mark.parametrize("colours", [RGB, ()])
@pytest.mark.parametrize(
    ("dtype", "factor"),
    [(np.uint16, 257), (np.int32, 257), (np.float32, 1 / 255), (np.float64, 1 / 255)],
)
def test_the_same_picture_in_another_type_gives_the_same_segments(tmp_path, colours, dtype, factor):
    first = labels_of(write_image(tmp_path / "a.tif", IMAGE, colours=colours))
    second = labels_of(
        write_image(tmp_path / "b.tif", (IMAGE * float(factor)).astype(dtype), colours=colours)
    )
    assert plain.agreement(first, second) > 0.995


def test_band_order_does_not_matter_for_true_colour(tmp_path, picture):
    bgr = write_image(tmp_path / "bgr.tif", IMAGE[..., ::-1], colours=RGB[::-1])
    assert plain.agreement(labels_of(picture), labels_of(bgr)) > 0.995


def test_scale_and_offset_give_statistics_in_real_units(tmp_path):
    path = write_image(tmp_path / "scaled.tif", IMAGE[..., 0].astype(np.uint16))
    stored = run("slic", INPUT=path)["OUTPUT"]
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.GetRasterBand(1).SetScale(0.25)
    dataset.GetRasterBand(1).SetOffset(-8)
    del dataset
    real = run("slic", INPUT=path)["OUTPUT"]
    np.testing.assert_allclose(column(real, "mean_1"), column(stored, "mean_1") / 4 - 8)
    np.testing.assert_allclose(column(real, "std_1"), column(stored, "std_1") / 4)


def test_small_differences_on_large_values_survive(tmp_path):
    path = write_image(tmp_path / "large.tif", 1e9 + IMAGE / 100)
    assert plain.leak(labels_of(path), TRUTH) < 0.03


def test_standardising_lets_a_faint_band_count(tmp_path):
    noise = np.random.default_rng(0).normal(0, 1000, TRUTH.shape)
    path = write_image(tmp_path / "mixed.tif", np.dstack([noise, IMAGE / 255]))
    raw, standardised = (plain.leak(labels_of(path, SCALING=k), TRUTH) for k in (1, 3))
    assert standardised < 0.5 * raw


def test_chosen_bands_keep_their_numbers(picture):
    layer = run("slic", INPUT=picture, BANDS=[3, 1, 3])["OUTPUT"]
    assert layer.fields().names()[2:] == ["mean_3", "mean_1", "std_3", "std_1"]


def test_a_number_of_superpixels_holds_under_a_narrow_mask(tmp_path):
    rows, columns = np.indices((400, 400))
    river = np.abs(rows - 200 - 90 * np.sin(columns / 50)) < 4
    path = write_image(tmp_path / "river.tif", river.astype(np.uint8), nodata=0)
    assert 7 <= labels_of(path, SIZE=10, SIZE_UNIT=2).max() <= 14


def test_two_hundred_bands(tmp_path):
    image, truth = patchwork(40, 50, 200, patches=4)
    assert plain.leak(labels_of(write_image(tmp_path / "cube.tif", image), SIZE=10), truth) < 0.01


@pytest.mark.parametrize("shape", [(1, 200), (200, 1)])
def test_a_raster_one_pixel_wide(tmp_path, shape):
    path = write_image(tmp_path / "line.tif", np.ones(shape, np.uint8))
    assert labels_of(path, SIZE=20).max() == labels_of(path, SIZE=10, SIZE_UNIT=2).max() == 10


@pytest.mark.parametrize(
    "way", ["nodata", "nan", "infinity", "alpha", "mask band", "layer", "raster"]
)
def test_every_way_of_marking_missing_pixels_gives_the_same_result(tmp_path, way):
    valid = np.ones(TRUTH.shape, bool)
    valid[20:60, 30:70] = False
    valid[40:43, 50:52] = True
    path, options = tmp_path / "holes.tif", {}

    def holed(value, dtype):
        return np.where(valid[..., None], IMAGE.astype(dtype), value).astype(dtype)

    if way in ("nodata", "layer"):
        write_image(path, holed(0, np.uint8), nodata=0 if way == "nodata" else None)
    elif way in ("nan", "infinity"):
        write_image(path, holed(np.nan if way == "nan" else -np.inf, np.float32))
    elif way == "alpha":
        rgba = np.dstack([IMAGE, 255 * valid]).astype(np.uint8)
        write_image(path, rgba, colours=("", "", "", "alpha"))
    else:
        write_image(path, IMAGE)
    if way == "mask band":
        dataset = gdal.Open(str(path), gdal.GA_Update)
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        dataset.GetRasterBand(1).GetMaskBand().WriteArray(255 * valid)
        del dataset
    layer = QgsRasterLayer(str(path), "holes")
    if way == "layer":
        from qgis.core import QgsRasterRange

        layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(0, 0)])
    if way == "raster":
        options["MASK_RASTER"] = write_image(tmp_path / "mask.tif", valid.astype(np.uint8))
    labels = labels_of(layer, **options)
    np.testing.assert_array_equal(labels > 0, valid)
    expected = labels_of(write_image(tmp_path / "clean.tif", holed(-1, np.int16), nodata=-1))
    np.testing.assert_array_equal(labels, expected)


def test_a_mask_in_another_crs_with_selected_invalid_and_empty_features(picture):
    to_degrees = QgsCoordinateTransform(
        *(QgsCoordinateReferenceSystem(code) for code in (UTM, "EPSG:4326")), QgsProject.instance()
    )
    shapes = [QgsGeometry.fromWkt(box(*sides)) for sides in ((10, 10, 50, 40), (60, 60, 90, 90))]
    for shape in shapes:
        shape.transform(to_degrees)
    mask = memory_layer("Polygon", [shape.asWkt(12) for shape in shapes] + [""], "EPSG:4326")
    QgsProject.instance().addMapLayer(mask)
    try:
        assert np.count_nonzero(labels_of(picture, MASK=mask)) == 1200 + 900
        mask.selectByIds([1])
        labels = labels_of(picture, MASK=QgsProcessingFeatureSourceDefinition(mask.id(), True))
    finally:
        QgsProject.instance().removeMapLayer(mask)
    assert labels[10:40, 10:50].all() and np.count_nonzero(labels) == 1200
    bow_tie = memory_layer(
        "PolygonZ",
        [f"POLYGON Z(({X} {Y} 1,{X + 80} {Y - 80} 1,{X + 80} {Y} 1,{X} {Y - 80} 1,{X} {Y} 1))"],
    )
    assert np.count_nonzero(labels_of(picture, MASK=bow_tie)) == pytest.approx(3200, abs=100)


@pytest.mark.parametrize("suffix", ["", f" [{UTM}]"])
def test_an_extent_crops_to_the_inputs_pixels(picture, suffix):
    extent = f"{X + 10.4},{X + 70},{Y - 50},{Y + 99}{suffix}"
    result = run("slic", INPUT=picture, EXTENT=extent, OUTPUT_LABELS="TEMPORARY_OUTPUT")
    written = gdal.Open(result["OUTPUT_LABELS"])
    assert (written.RasterXSize, written.RasterYSize) == (60, 50)
    assert written.GetGeoTransform() == (X + 10, 1, 0, Y, 0, -1)
    assert column(result["OUTPUT"], "area_m2").sum() == 3000


@pytest.mark.parametrize("refine", [False, True])
def test_each_seed_point_gives_one_segment_however_they_are_spread(picture, refine):
    places = [(5, 5), (7, 6), (12, 9), (100, 20), (60, 80), (60.2, 80.2), (500, 500)]
    seeds = memory_layer("Point", [f"POINT({X + x + 0.1} {Y - y - 0.1})" for x, y in places])
    log = Log()
    layer = run("slic", log, INPUT=picture, SEEDS=seeds, REFINE=refine)["OUTPUT"]
    assert sorted(column(layer, "seed_id")) == [1, 2, 3, 4, 5]
    assert column(layer, "area_m2").sum() == TRUTH.size
    assert all(len(feature.geometry().asMultiPolygon()) == 1 for feature in layer.getFeatures())
    for feature in layer.getFeatures():
        assert feature.geometry().contains(seeds.getFeature(feature["seed_id"]).geometry())
    assert "Skipped 2 seed points" in log.text


def test_a_surface_model_shows_a_roof_that_the_image_does_not(tmp_path):
    noise = np.random.default_rng(0).normal(100, 3, (96, 120, 3)).astype(np.uint8)
    path = write_image(tmp_path / "grey.tif", noise)
    roof = np.zeros((48, 50), np.float32)
    roof[13:36, 14:37] = 6
    heights = 300 + roof
    heights[2:5, 2:5] = -9999
    dsm = write_image(tmp_path / "dsm.tif", heights, (X, 2, 0, Y, 0, -2), nodata=-9999)
    truth = np.pad(roof > 0, ((0, 0), (0, 10))).repeat(2, 0).repeat(2, 1).astype(int)
    labels = labels_of(path, DSM=dsm)
    assert labels.all()
    assert plain.leak(labels, truth) < 0.25 * plain.leak(labels_of(path), truth)


def test_simplified_polygons_still_tile_the_image(picture):
    exact, simple = (run("slic", INPUT=picture, SIMPLIFY=d)["OUTPUT"] for d in (0, 1.5))
    shapes = [feature.geometry() for feature in simple.getFeatures()]
    assert all(shape.isGeosValid() for shape in shapes)
    assert (
        sum(shape.area() for shape in shapes) == QgsGeometry.unaryUnion(shapes).area() == TRUTH.size
    )
    before = sum(feature.geometry().constGet().nCoordinates() for feature in exact.getFeatures())
    assert sum(shape.constGet().nCoordinates() for shape in shapes) < before / 3


@pytest.mark.parametrize("driver", ["VRT", "COG", "JP2OpenJPEG", "GPKG", "netCDF"])
def test_other_formats_with_awkward_names(tmp_path, picture, driver):
    if gdal.GetDriverByName(driver) is None:
        pytest.skip(f"GDAL has no {driver}")
    suffix = {"COG": "tif", "JP2OpenJPEG": "jp2", "netCDF": "nc"}.get(driver, driver.lower())
    path = str(tmp_path / f"Übersicht d'été.{suffix}")
    options = {"JP2OpenJPEG": ["QUALITY=100", "REVERSIBLE=YES"], "GPKG": ["TILE_FORMAT=PNG"]}
    gdal.Translate(path, picture, format=driver, creationOptions=options.get(driver, []))
    source, bands = (
        (QgsRasterLayer(f'NETCDF:"{path}":Band2'), [2]) if driver == "netCDF" else (path, [])
    )
    np.testing.assert_array_equal(labels_of(source), labels_of(picture, BANDS=bands))


def test_a_layer_from_another_provider(picture):
    from qgis.core import QgsRasterDataProvider

    source = QgsRasterLayer(picture, "p")
    parameters = QgsRasterDataProvider.VirtualRasterParameters()
    parameters.crs, parameters.extent = source.crs(), source.extent()
    parameters.width, parameters.height, parameters.formula = 120, 96, '"p@2" * 1'
    member = QgsRasterDataProvider.VirtualRasterInputLayers()
    member.name, member.uri, member.provider = "p", picture, "gdal"
    parameters.rInputLayers = [member]
    uri = QgsRasterDataProvider.encodeVirtualRasterProviderUri(parameters)
    labels = labels_of(QgsRasterLayer(uri, "virtual", "virtualraster"))
    np.testing.assert_array_equal(labels, labels_of(picture, BANDS=[2]))


@pytest.mark.parametrize("transform", [NORTH_UP, None])
def test_a_raster_without_a_crs_works_with_a_warning(tmp_path, transform):
    path, log = write_image(tmp_path / "lost.tif", IMAGE, transform, None), Log()
    layer = run("slic", log, INPUT=path)["OUTPUT"]
    assert layer.extent() == QgsRasterLayer(path).extent()
    assert len(log.warnings) == 1


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"SIZE": 0}, "'Size' is 0. Enter a number above 0"),
        ({"SIZE": -3}, r"\(SIZE\) cannot be -3. Enter a number of 0 or more"),
        ({"SIZE": 0.5}, "from 1 to 120"),
        ({"SIZE": 500, "SIZE_UNIT": 1}, "500 m is smaller than a pixel or larger than the image"),
        ({"SIZE": 1e6, "SIZE_UNIT": 2}, "from 1 to 11520"),
        ({"SIZE_UNIT": 7}, "0 = Pixels"),
        ({"COMPACTNESS": 0}, "above 0"),
        ({"ITERATIONS": 0}, "from 1 to 1000"),
        ({"MIN_SIZE": 150}, "from 0 to 100"),
        ({"BANDS": [4]}, "has no band 4"),
        ({"BANDS": [1], "SCALING": 2}, "CIELAB needs three bands"),
        ({"EXTENT": "0,1,0,1"}, "does not overlap"),
        ({"OUTPUT": None}, "No output"),
        ({"OUTPUT_LABELS": "labels.jpg"}, r"\.tif"),
    ],
)
def test_impossible_settings_get_a_clear_error(picture, parameters, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("slic", INPUT=picture, **parameters)


@pytest.mark.parametrize(
    ("name", "kind", "wkts", "message"),
    [
        ("MASK", "Polygon", [], "no usable geometry"),
        ("MASK", "Polygon", [box(500, 500, 600, 600)], "no valid pixel inside the mask"),
        ("MASK", "Point", ["POINT(0 0)"], "wrong kind of geometry"),
        ("SEEDS", "Point", ["POINT(0 0)"], "No seed point"),
    ],
)
def test_useless_vector_layers_get_a_clear_error(picture, name, kind, wkts, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("slic", INPUT=picture, **{name: memory_layer(kind, wkts)})


def test_useless_rasters_get_a_clear_error(tmp_path, picture):
    empty = write_image(tmp_path / "empty.tif", np.zeros((40, 40), np.uint8), nodata=0)
    far = write_image(tmp_path / "far.tif", IMAGE[..., 0], (X + 9000, 1, 0, Y, 0, -1))
    palette = write_image(tmp_path / "classes.tif", TRUTH.astype(np.uint8))
    dataset, colours = gdal.Open(palette, gdal.GA_Update), gdal.ColorTable()
    colours.SetColorEntry(1, (1, 2, 3))
    dataset.GetRasterBand(1).SetColorTable(colours)
    del dataset
    cut = tmp_path / "cut.tif"
    gdal.Translate(str(cut), picture, format="COG", creationOptions=["COMPRESS=DEFLATE"])
    cut.write_bytes(cut.read_bytes()[:-9000])
    for parameters, message in (
        ({"INPUT": empty}, "no valid pixel"),
        ({"INPUT": picture, "DSM": far}, "no valid pixel over the image"),
        ({"INPUT": palette}, "geoslic:composition"),
        ({"INPUT": str(cut)}, "damaged or incomplete"),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            run("slic", **parameters)


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson"])
def test_files_hold_what_the_memory_layer_does(tmp_path, picture, suffix):
    path = tmp_path / "new folder" / f"résultat.{suffix}"
    assert run("slic", INPUT=picture, OUTPUT=str(path))["OUTPUT"] == str(path)
    expected = run("slic", INPUT=picture)["OUTPUT"]
    np.testing.assert_allclose(
        column(QgsVectorLayer(str(path)), "mean_1"), column(expected, "mean_1")
    )
    assert all(file.stem == "résultat" for file in path.parent.iterdir())


def test_iteration_figures_go_to_the_debug_log(picture):
    class DebugLog(Log):
        def pushDebugInfo(self, text):
            details.append(text)

    details, log = [], DebugLog()
    labels_of(picture, log)
    assert any("Mean movement" in line for line in details)
    assert "Mean movement" not in log.text
