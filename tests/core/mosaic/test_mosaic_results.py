"""Tiles against a single run, on Dask's threads."""

import json
import warnings

import numpy as np
import pytest
from images import NORTH_UP, read_image, write_image
from mosaics import RGB, agreement, check_partition, features, landscape, with_holes, write_pieces
from osgeo import gdal

import geoslic
from geoslic.core.engine.clustering import Method
from geoslic.core.engine.distances.catalogue import built_in
from geoslic.core.engine.sizing import Size
from geoslic.core.mosaic import estimation, plan
from geoslic.core.raster.images import load_image
from geoslic.core.raster.inspection import RepairOptions
from geoslic.core.raster.reading import Raster
from geoslic.core.superpixels.slic import SlicSettings, slic

pytest.importorskip("dask")

IMAGE = with_holes(landscape(420, 500))
VALID = IMAGE[..., 0] > 0
SMALL = landscape(240, 300, 1)
STACK = landscape(240, 300, 2, 6).astype(np.float32)
ROW, COLUMN = np.mgrid[:240, :300]
CORNER = (ROW + 0.8 * COLUMN < 170)[..., None]


def mosaic(source, folder, **options):
    return geoslic.mosaic.superpixels(source, folder / "result", progress=False, **options)


@pytest.fixture
def source(tmp_path):
    return write_image(tmp_path / "image.tif", IMAGE, nodata=0, colours=RGB)


@pytest.fixture
def sampled(monkeypatch):
    """As for a mosaic that is too large to be estimated whole."""
    monkeypatch.setattr(estimation, "WHOLE_PIXELS", 0)
    monkeypatch.setattr("geoslic.core.mosaic.sampling._PIXELS", 1_000_000)


@pytest.mark.parametrize(
    ("tile", "options"),
    [
        (100, {"size": 7}),
        (190, {"size": 12.5, "adaptive": True}),
        (128, {"size": 8, "refine": True}),
        (200, {"size": 16, "refine": True, "adaptive": True}),
        (150, {"size": 11, "compactness": 8, "min_size": 0.1, "iterations": 4}),
        (150, {"size": 10, "iterations": 300, "compactness": 200}),
        (None, {}),
    ],
)
def test_tiles_give_the_boundaries_of_a_single_run(source, tmp_path, tile, options):
    labels = check_partition(mosaic(source, tmp_path, tile=tile, **options), VALID)
    assert agreement(geoslic.superpixels(IMAGE, mask=VALID, **options), labels) >= 0.999


def chebyshev(first, second):
    return np.abs(first - second).max()


@pytest.mark.parametrize(
    ("image", "options"),
    [
        (STACK * np.linspace(1, 9, 300, dtype="f4")[:, None], {"scaling": "standardised"}),
        (SMALL * np.where(COLUMN > 150, 30, 2).astype("u2")[..., None], {"scaling": "cielab"}),
        (STACK, {"distance": "jensen-shannon"}),
        (STACK, {"distance": "dtw", "variables": 2, "scaling": "standardised"}),
        (STACK, {"distance": chebyshev}),
    ],
    ids=["standardised", "16 bits", "shares", "series", "own distance"],
)
def test_the_scaling_is_that_of_the_whole_image(tmp_path, image, options):
    found = mosaic(
        write_image(tmp_path / "image.tif", image), tmp_path, size=7, tile=120, **options
    )
    assert agreement(geoslic.superpixels(image, 7, **options), read_image(found.labels)) >= 0.999


def spoilt(kind):
    """An image, how to write it, the repairs, and a word of the warning."""
    gaps = np.where(CORNER & (np.arange(6) == 2), np.nan, STACK).astype("f4")
    alpha = np.dstack([SMALL, 255 * ~CORNER]).astype("u1")
    rotated = (*NORTH_UP[:1], 0.8, 0.6, NORTH_UP[3], 0.6, -0.8)
    return {
        "fill": (np.where(CORNER, -9999, STACK).astype("i2"), {}, {}, "-9999"),
        "empty band": (np.dstack([STACK, np.nan * STACK[..., 0]]), {}, {}, "are empty"),
        "gaps": (gaps, {}, {}, "bridge_gaps=True"),
        "bridged": (gaps, {}, {"bridge_gaps": True}, ""),
        "units": (STACK * np.array([1, 1, 1, 1, 1, 500], "f4"), {}, {}, "other units"),
        "collar": (SMALL * ~CORNER, {"colours": RGB}, {}, "skip_collar=True"),
        "collar left out": (SMALL * ~CORNER, {"colours": RGB}, {"skip_collar": True}, ""),
        "alpha": (alpha, {"colours": (*RGB, "alpha")}, {}, ""),
        "constant": (np.full((240, 300), 7, "u1"), {}, {}, ""),
        "rotated": (SMALL, {"transform": rotated}, {}, ""),
        "south-up": (SMALL, {"transform": (*NORTH_UP[:5], 1)}, {}, ""),
        "degrees": (
            SMALL,
            {"transform": (179.9, 1e-3, 0, 60, 0, -1e-3), "crs": "EPSG:4326"},
            {},
            "",
        ),
        "no place": (SMALL, {"transform": None, "crs": None}, {}, ""),
    }[kind]


MENDED = ["fill", "empty band", "gaps", "bridged", "units", "collar", "collar left out", "alpha"]


def run_on(kind, tmp_path, job):
    image, writing, repairs, word = spoilt(kind)
    path = write_image(tmp_path / "image.tif", image, **writing)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = mosaic(path, tmp_path, size=8, tile=128, **repairs)
    said = [str(each.message) for each in caught if each.category is UserWarning]
    assert [word in text for text in said] == [True] * bool(word), said
    pixels = load_image(Raster(path), job, repairs=RepairOptions(**repairs))
    single = slic(pixels, SlicSettings(built_in()[0], Method(), Size(8)), job).segments
    return found, single.labels.read()


@pytest.mark.parametrize(
    "kind", [*MENDED, "constant", "rotated", "south-up", "degrees", "no place"]
)
def test_ordinary_input_is_treated_as_in_a_single_run(tmp_path, job, kind):
    found, single = run_on(kind, tmp_path, job)
    assert agreement(single, check_partition(found, single > 0)) >= 0.999


@pytest.mark.parametrize("kind", MENDED)
def test_patches_find_the_same_trouble(tmp_path, job, sampled, kind):
    found, single = run_on(kind, tmp_path, job)
    np.testing.assert_array_equal(read_image(found.labels) > 0, single > 0)
    assert found.superpixels == pytest.approx(single.max(), rel=0.05)


@pytest.mark.parametrize("options", [{"size": 10}, {"size": 16, "refine": True}, {"cell_size": 14}])
def test_estimates_from_patches_are_near_and_do_not_depend_on_the_tiles(
    source, tmp_path, options, request
):
    exact = mosaic(source, tmp_path / "whole", polygons=False, **options)
    request.getfixturevalue("sampled")
    one, many = (mosaic(source, tmp_path / str(t), tile=t, **options) for t in (512, 170))
    assert json.loads(many.labels.with_name("mosaic.json").read_text())["sampled"]
    assert one.compactness == many.compactness == pytest.approx(exact.compactness, rel=0.1)
    assert agreement(read_image(one.labels), read_image(many.labels)) >= 0.999


def test_patches_find_a_small_island(tmp_path, sampled):
    image = np.zeros((1500, 1500, 3), np.uint8)
    image[1490:, :12] = SMALL[:10, :12]
    path = write_image(tmp_path / "island.tif", image, nodata=0)
    check_partition(mosaic(path, tmp_path, size=4, tile=750), image[..., 0] > 0)


@pytest.mark.parametrize(
    "options", [{"size": 8, "compactness": 3}, {"cell_size": 9, "regularity": 0.3}]
)
def test_tiles_that_disagree_still_make_a_partition(source, tmp_path, monkeypatch, options):
    single = mosaic(source, tmp_path / "single", **options)
    monkeypatch.setattr(plan, "_halo", lambda _: 38 if "cell_size" in options else 0)
    monkeypatch.setattr(plan, "_REACH", 2)
    found = mosaic(source, tmp_path, tile=96, **options)
    labels = check_partition(found, VALID, connected="size" in options)
    assert 0.7 < agreement(read_image(single.labels), labels) < 0.999
    if "cell_size" in options:
        codes = [[row["cell_id"] for row in features(r.polygons).values()] for r in (single, found)]
        assert sorted(codes[0]) == sorted(codes[1])


def test_the_fields_describe_each_polygons_pixels(source, tmp_path):
    found = mosaic(source, tmp_path, size=25, tile=128, bands=[3, 1])
    labels = read_image(found.labels)
    for name, row in features(found.polygons).items():
        pixels = IMAGE[labels == name].astype(float)
        assert list(row)[:-1] == ["label", "area_m2", "mean_3", "mean_1", "std_3", "std_1"]
        expected = len(pixels), pixels[:, 2].mean(), pixels[:, 0].std()
        assert (row["area_m2"], row["mean_3"], row["std_1"]) == pytest.approx(expected)


def test_neighbours_share_their_vertices_across_tiles(tmp_path):
    turned = (*NORTH_UP[:1], 0.28, 0.11, NORTH_UP[3], 0.11, -0.28)
    found = mosaic(write_image(tmp_path / "image.tif", SMALL, turned), tmp_path, size=9, tile=100)
    edges = set()
    for row in features(found.polygons).values():
        for ring in gdal.ogr.CreateGeometryFromWkb(row["wkb"]):
            edges |= set(zip(ring.GetPoints(), ring.GetPoints()[1:]))
    outer = sum(np.hypot(*np.subtract(a, b)) for a, b in edges if (b, a) not in edges)
    assert outer == pytest.approx(2 * (240 + 300) * np.hypot(0.28, 0.11))


@pytest.mark.parametrize(("dtype", "stride"), [("uint32", 700_000_000), ("float64", 2**40)])
def test_labels_beyond_int32_stay_exact(tmp_path, monkeypatch, dtype, stride):
    numbering = plan.Numbering(stride, dtype)
    monkeypatch.setattr("geoslic.core.mosaic.planning.choose_numbering", lambda *_: numbering)
    found = mosaic(write_image(tmp_path / "image.tif", SMALL), tmp_path, size=12, tile=128)
    labels = check_partition(found, np.ones((240, 300), bool))
    assert labels.dtype == dtype and labels.max() > 5 * stride


def test_a_tile_that_runs_out_of_labels_says_so(tmp_path, monkeypatch):
    numbering = plan.Numbering(100, "int32")
    monkeypatch.setattr("geoslic.core.mosaic.planning.choose_numbering", lambda *_: numbering)
    with pytest.raises(geoslic.mosaic.Incomplete, match="wide_labels=True"):
        mosaic(write_image(tmp_path / "image.tif", SMALL), tmp_path, size=8, tile=200)


def test_gaps_between_files_are_segmented_only_with_a_warning(tmp_path):
    source = write_pieces(tmp_path / "in", SMALL[:200], 100, [(0, 1)], colours=RGB)
    valid = ~((ROW < 100) & (COLUMN // 100 == 1))[:200]
    with pytest.warns(UserWarning) as caught:
        assert mosaic(source, tmp_path / "plain", size=9, tile=100).tiles == 6
    assert any("stores nothing for 1 of its 6" in str(each.message) for each in caught)
    for name, value in (("nodata", 0), ("skip_collar", True)):
        check_partition(mosaic(source, tmp_path / name, size=9, tile=100, **{name: value}), valid)
