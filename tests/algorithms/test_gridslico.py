import numpy as np
import plain
import pytest
from helpers import Log, column, memory_layer, run
from images import NORTH_UP, UTM, patchwork, read_image, write_image
from qgis.core import QgsCoordinateTransform, QgsProcessingException, QgsProject
from scipy import ndimage
from skimage.measure import label

from geoslic.core.statgrid.codes import long_code, short_code

IMAGE, TRUTH = patchwork(150, 170, patches=30)
X, Y = NORTH_UP[0], NORTH_UP[3]
BOTH = {"OUTPUT_GRID": "TEMPORARY_OUTPUT", "OUTPUT_LABELS": "TEMPORARY_OUTPUT"}


@pytest.fixture
def picture(tmp_path):
    return write_image(tmp_path / "image.tif", IMAGE)


def test_codes_follow_inspire():
    assert long_code("3035", 1000, 4695000, 2599000) == "CRS3035RES1000mN2599000E4695000"
    assert short_code(1000, 4695000, 2599000) == "1kmN2599E4695"
    assert short_code(250, 4783250, 2798250) == "250mN279825E478325"
    assert short_code(10000, 4690000, 2590000) == "10kmN259E469"
    assert short_code(125, 4783125, 2798250) == "125mN2798250E4783125"
    assert short_code(12.5, 4783012.5, -25) == "12.5mN-25E4783012.5"


@pytest.mark.parametrize(
    ("crs", "transform", "size", "epsg"),
    [
        (UTM, NORTH_UP, 12.5, 3035),
        (UTM, (X, 400, 0, Y, 0, -400), 1000, 3035),
        (UTM, (X, 10, 0, Y, 0, -10), 125, 32633),
        (UTM, (X, 0.8, 0.6, Y, 0.6, -0.8), 25, 3035),
        (UTM, NORTH_UP, 5000, 3035),
        ("EPSG:4326", (25, 1e-3, 0, 65, 0, 1e-3), 1000, 3035),
        ("EPSG:32618", (585000, 2, 0, 4510000, 0, -2), 50, 2263),
    ],
)
def test_every_cell_with_a_valid_pixel_gets_one_superpixel_at_its_place(
    tmp_path, crs, transform, size, epsg
):
    valid = np.ones(TRUTH.shape, bool)
    valid[:40, :55] = False
    image = np.where(valid[..., None], IMAGE, 0).astype(np.uint8)
    path = write_image(tmp_path / "image.tif", image, transform, crs, nodata=0)
    result = run("gridslico", INPUT=path, CELL_SIZE=size, GRID_CRS=f"EPSG:{epsg}", **BOTH)
    layer, labels = result["OUTPUT"], read_image(result["OUTPUT_LABELS"])
    codes = plain.pixel_codes(TRUTH.shape, transform, crs, size, epsg)
    found = column(layer, "cell_id")
    assert (
        sorted(found)
        == sorted(set(codes[valid]))
        == sorted(column(result["OUTPUT_GRID"], "cell_id"))
    )
    np.testing.assert_array_equal(labels > 0, valid)
    assert label(labels, connectivity=1).max() == len(found)
    for feature in list(layer.getFeatures())[:: len(found) // 60 + 1]:
        square, own = (codes == feature["cell_id"]) & valid, labels == feature["label"]
        assert feature["coverage"] == pytest.approx((square & own).sum() / square.sum())
        assert feature["coverage"] > 0 and feature["shift_m"] < 1.5 * size
        assert feature["std_cell"] == pytest.approx(IMAGE[square].std(axis=0).mean())
        assert feature["std"] == pytest.approx(IMAGE[own].std(axis=0).mean())


def test_superpixels_are_more_uniform_than_squares_and_the_report_shows_it(tmp_path):
    path = write_image(tmp_path / "<b>.tif", IMAGE)
    result = run("gridslico", INPUT=path, OUTPUT_HTML=str(tmp_path / "report.html"))
    ratio = column(result["OUTPUT"], "std").mean() / column(result["OUTPUT"], "std_cell").mean()
    page = (tmp_path / "report.html").read_text()
    assert ratio < 0.6 and f"<b>{ratio:.2f}</b>" in page
    assert "&lt;b&gt;" in page and page.count("data:image/png") == 2 and "<svg" in page
    assert column(result["OUTPUT"], "cell_id")[0].startswith("CRS3035RES25m")


def test_on_a_flat_image_superpixels_are_their_squares(tmp_path):
    path = write_image(tmp_path / "flat.tif", np.ones((150, 170), np.uint8))
    result = run("gridslico", INPUT=path, CELL_SIZE=15, PARENT_SIZE=60, **BOTH)
    layer, grid = result["OUTPUT"], result["OUTPUT_GRID"]
    assert np.median(column(layer, "coverage")) > 0.97 and np.median(column(layer, "shift_m")) < 1
    transform = QgsCoordinateTransform(layer.crs(), grid.crs(), QgsProject.instance())
    for superpixel, square in zip(layer.getFeatures(), grid.getFeatures()):
        box, shape = square.geometry().boundingBox(), superpixel.geometry()
        shape.transform(transform)
        east, north = int(box.xMinimum()), int(box.yMinimum())
        assert square.geometry().area() == 225 and superpixel["short_id"] == f"15mN{north}E{east}"
        assert superpixel["parent_id"] == f"CRS3035RES60mN{north // 60 * 60}E{east // 60 * 60}"
        centre = shape.centroid().asPoint()
        assert superpixel["shift_m"] == pytest.approx(centre.distance(box.center()), abs=0.03)


@pytest.mark.parametrize("seed", range(6))
def test_noise_and_gaps_lose_no_cell_and_cut_none_needlessly(tmp_path, seed):
    random = np.random.default_rng(seed)
    image = random.integers(1, 255, (90, 110, 2)).astype(np.uint8)
    valid = ndimage.gaussian_filter(random.normal(size=(90, 110)), 1 + seed / 2) > -0.02 * seed
    path = write_image(tmp_path / "noise.tif", image * valid[..., None], nodata=0)
    size = [2.5, 5, 12.5][seed % 3]
    result = run("gridslico", INPUT=path, CELL_SIZE=size, REGULARITY=0.2, **BOTH)
    layer, labels = result["OUTPUT"], read_image(result["OUTPUT_LABELS"])
    assert sorted(column(layer, "cell_id")) == sorted(
        set(plain.pixel_codes(valid.shape, NORTH_UP, UTM, size)[valid])
    )
    assert column(layer, "coverage").min() > 0
    assert all(feature.geometry().isGeosValid() for feature in layer.getFeatures())
    islands, parts = label(valid, connectivity=1), label(labels, connectivity=1)
    # A superpixel has further parts only on islands where no superpixel has its main one.
    whole = [k for k in range(1, labels.max() + 1) if len(set(parts[labels == k])) == 1]
    for island in set(islands[np.isin(labels, whole)]):
        there = islands == island
        assert len(set(parts[there])) == len(set(labels[there]))


def test_splitting_follows_a_narrow_road_better_than_as_many_even_cells(tmp_path):
    rows, columns = np.indices((480, 480))
    road = np.abs(rows - 240 - 120 * np.sin(columns / 70)) < 2.5
    image = 100 + 25 * road + np.random.default_rng(0).normal(0, 4, road.shape)
    path = write_image(tmp_path / "road.tif", ndimage.gaussian_filter(image, 0.7))
    split = run("gridslico", INPUT=path, CELL_SIZE=60, SPLIT_DEPTH=2, **BOTH)
    layer = split["OUTPUT"]
    even = run("gridslico", INPUT=path, CELL_SIZE=480 / np.sqrt(layer.featureCount()), **BOTH)
    assert even["OUTPUT"].featureCount() >= layer.featureCount()
    leaks = [plain.leak(read_image(r["OUTPUT_LABELS"]), road.astype(int)) for r in (split, even)]
    assert leaks[0] < 0.7 * leaks[1]
    assert set(column(layer, "base_id")) == set(
        plain.pixel_codes(road.shape, NORTH_UP, UTM, 60).ravel()
    )
    assert set(column(layer, "depth")) == {0, 1, 2}
    assert len(set(column(layer, "cell_id"))) == layer.featureCount()
    quarters = {feature["cell_id"] for feature in layer.getFeatures() if feature["depth"] == 2}
    assert quarters <= set(plain.pixel_codes(road.shape, NORTH_UP, UTM, 15).ravel())


def test_an_own_grid_layer_gives_the_same_cells(picture):
    ours = run("gridslico", INPUT=picture, CELL_SIZE=25, **BOTH)
    own = run("gridslico", INPUT=picture, GRID=ours["OUTPUT_GRID"], GRID_ID_FIELD="cell_id", **BOTH)
    np.testing.assert_array_equal(
        column(own["OUTPUT"], "cell_id"), column(ours["OUTPUT"], "cell_id")
    )
    assert plain.agreement(*(read_image(r["OUTPUT_LABELS"]) for r in (ours, own))) > 0.99


def squares(ids, kind="integer"):
    wkts = [
        f"POLYGON(({x} {Y},{x + 40} {Y},{x + 40} {Y - 40},{x} {Y - 40},{x} {Y}))"
        for x in X + 40 * np.arange(len(ids))
    ]
    return memory_layer("Polygon", wkts, fields=f"field=code:{kind}", rows=[[code] for code in ids])


def test_pixels_outside_an_own_grid_are_left_out_and_its_cells_can_be_split(picture):
    log, grid = Log(), {"GRID": squares([7, 9]), "GRID_ID_FIELD": "code"}
    layer = run("gridslico", log, INPUT=picture, **grid)["OUTPUT"]
    assert list(column(layer, "cell_id")) == [7, 9] and column(layer, "area_m2").sum() == 3200
    assert "lie in no cell" in log.warnings[0]
    cells = run("gridslico", INPUT=picture, SPLIT_DEPTH=1, SPLIT_ABOVE=0, **grid, **BOTH)[
        "OUTPUT_GRID"
    ]
    boxes = {
        feature["cell_id"]: feature.geometry().boundingBox() for feature in cells.getFeatures()
    }
    assert len(boxes) == 8 and (boxes["9-NE"].xMinimum(), boxes["9-NE"].yMinimum()) == (
        X + 60,
        Y - 20,
    )
    assert set(column(cells, "area_m2")) == {400}


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"CELL_SIZE": 1.5}, "1.5 pixels wide"),
        ({"CELL_SIZE": 10, "SPLIT_DEPTH": 3}, "cells of 16.*fewer splits"),
        ({"GRID_CRS": "EPSG:4326"}, "not projected"),
        ({"CELL_SIZE": 25, "PARENT_SIZE": 60}, "whole multiple"),
        ({"GRID": ["a", "a"], "GRID_ID_FIELD": "code"}, "duplicate id 'a'"),
        ({"GRID": ["a", None], "GRID_ID_FIELD": "code"}, "empty or duplicate"),
        ({"GRID": ["a"], "GRID_ID_FIELD": "name"}, "no field 'name'"),
        ({"GRID": []}, "no cell over the image"),
    ],
)
def test_impossible_grids_get_a_clear_error(picture, parameters, message):
    if "GRID" in parameters:
        parameters = {**parameters, "GRID": squares(parameters["GRID"], "string")}
    with pytest.raises(QgsProcessingException, match=message):
        run("gridslico", INPUT=picture, **parameters)


def test_cells_hidden_under_others_are_reported(picture):
    shapes = [feature.geometry() for feature in squares([1, 2]).getFeatures()]
    wkts = [shape.asWkt() for shape in (*shapes, shapes[0].combine(shapes[1]))]
    log = Log()
    run("gridslico", log, INPUT=picture, GRID=memory_layer("Polygon", wkts))
    assert "2 cells, such as '1', lie under other cells" in log.text


def test_a_raster_without_a_crs_is_refused(tmp_path):
    with pytest.raises(QgsProcessingException, match="has no CRS"):
        run("gridslico", INPUT=write_image(tmp_path / "lost.tif", IMAGE, crs=None))


def test_a_raster_outside_the_grids_area_of_use_gets_a_warning(tmp_path, picture):
    home, abroad = Log(), Log()
    run("gridslico", home, INPUT=picture)
    run("gridslico", abroad, INPUT=write_image(tmp_path / "south.tif", IMAGE, crs="EPSG:32735"))
    assert not home.warnings and "area of use of EPSG:3035" in abroad.warnings[0]
