"""Describing polygons of any size and place, on bands with gaps of their own."""

import numpy as np
import pytest
from helpers import Log, column, memory_layer, run
from images import NORTH_UP, write_image
from osgeo import gdal
from qgis.core import (
    NULL,
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsDistanceArea,
    QgsGeometry,
    QgsRectangle,
)

from geoslic.core.raster.crs import transform_points

X, Y = NORTH_UP[0], NORTH_UP[3]
DEGREES, ALL = "EPSG:4326", list(range(9))
RAMP = np.arange(600, dtype="f4").reshape(20, 30)


def box(left, top, right, bottom):
    return QgsRectangle(X + left, Y - bottom, X + right, Y - top).asWktPolygon()


def region(west, south, east, north):
    return QgsGeometry.fromRect(QgsRectangle(west, south, east, north)).densifyByCount(40).asWkt()


def described(image, wkts, crs="EPSG:32633", log=None, **options):
    layer = memory_layer("MultiPolygon", wkts, crs)
    found = run("describe", log, INPUT=image, SEGMENTS=layer, **{"STATISTICS": ALL, **options})
    names = found["OUTPUT"].fields().names()
    return [
        {name: np.nan if each[name] in (None, NULL) else each[name] for name in names}
        for each in found["OUTPUT"].getFeatures()
    ]


def multi(*polygons):
    parts = (QgsGeometry.fromWkt(polygon) for polygon in polygons)
    return QgsGeometry.collectGeometry(list(parts)).asWkt()


def test_a_bent_strip_is_weighted_by_coverage_and_not_sampled_at_its_centroid(tmp_path):
    strip = multi(box(0, 0.1, 4, 0.3), box(0, 0.3, 0.1, 3))
    (found,) = described(write_image(tmp_path / "a.tif", RAMP), [strip])
    weights, values = [0.27, 0.2, 0.2, 0.2, 0.1, 0.1], [0, 1, 2, 3, 30, 60]
    assert found["pixels"] == 6 and found["p50_1"] == 2 and found["missing_1"] == 0
    assert found["mean_1"] == pytest.approx(np.average(values, weights=weights))
    assert found["sum_1"] == pytest.approx(np.dot(values, weights))


def test_class_shares_of_a_polygon_without_a_centre_are_shares_of_its_area(tmp_path):
    image = write_image(tmp_path / "a.tif", np.array([[3, 7], [3, 3]], "u1"))
    (found,) = described(image, [box(0.9, 0.1, 1.3, 0.2)], VALUES=2)
    assert [found[name] for name in ("majority", "share_3")] == pytest.approx([7, 0.25])
    assert "sum_1" not in found and found["missing_1"] == 0


def test_overlapping_parts_count_once_also_in_a_mask(tmp_path):
    image, parts = write_image(tmp_path / "a.tif", RAMP), multi(box(0, 0, 6, 6), box(3, 3, 9, 9))
    inside = np.zeros(RAMP.shape, bool)
    inside[:6, :6] = inside[3:9, 3:9] = True
    (found,) = described(image, [parts])
    expected = [63, RAMP[inside].sum(), 63, 36]
    assert [found[n] for n in ("pixels", "sum_1", "area_m2", "perim_m")] == pytest.approx(expected)
    (found,) = described(image, [box(0, 0, 30, 20)], MASK=memory_layer("MultiPolygon", [parts]))
    assert found["sum_1"] == RAMP[inside].sum()


def test_both_halves_of_a_bow_tie_count(tmp_path):
    corners = (2.1, 0.1), (4.1, 0.3), (4.1, 0.1), (2.1, 0.3), (2.1, 0.1)
    tie = f"POLYGON(({','.join(f'{X + x} {Y - y}' for x, y in corners)}))"
    (found,) = described(write_image(tmp_path / "a.tif", RAMP), [tie])
    assert found["area_m2"] == pytest.approx(0.2)
    assert found["sum_1"] == pytest.approx(0.099 * 2 + 0.082 * 3 + 0.019 * 4)


def test_what_lies_beyond_the_raster_is_missing(tmp_path):
    wkts = [box(-10, 0, 10, 5), box(-1e6, -1e6, 1e6, 1e6), box(-9, 0, -2, 5), box(-5, 0, 0, 5)]
    half, vast, *outside = described(write_image(tmp_path / "a.tif", RAMP), wkts)
    assert (half["pixels"], half["missing_1"]) == (50, 0.5)
    assert (vast["pixels"], vast["sum_1"]) == (600, RAMP.sum()) and vast["missing_1"] > 0.999
    for each in outside:
        assert (each["pixels"], each["missing_1"]) == (0, 1) and np.isnan(each["sum_1"])


@pytest.mark.parametrize(
    ("crs", "longitude", "latitude"),
    [
        *(("EPSG:32633", 15, 52), ("EPSG:32721", -57, -12), ("EPSG:32648", 105, 0)),
        *(("EPSG:3035", 10, 52), ("EPSG:2056", 8, 47), ("EPSG:28992", 5, 52)),
        *(("EPSG:5070", -96, 40), ("EPSG:3413", -45, 72), (DEGREES, 15, 52), ("EPSG:3857", 15, 52)),
    ],
)
def test_of_all_regions_of_the_globe_only_the_one_around_the_raster_gets_pixels(
    tmp_path, crs, longitude, latitude
):
    x, y = transform_points(np.array([longitude]), np.array([latitude]), DEGREES, crs)
    step = 0.001 if crs == DEGREES else 100
    image = write_image(tmp_path / "a.tif", RAMP, (x[0], step, 0, y[0], 0, -step), crs)
    corners = [
        ((longitude + 30 * across + 165) % 360 - 180, south)
        for across in range(12)
        for south in (-85, -60, -35, -15, 10, 35, 60)
    ]
    wkts = [region(west, south, west + 30, south + 24) for west, south in corners]
    found = described(image, [*wkts, region(-180, -90, 180, 90)], DEGREES, STATISTICS=[5])
    around = [0 < (longitude - w) % 360 < 30 and s < latitude < s + 24 for w, s in corners]
    assert [each["pixels"] for each in found] == [600 * each for each in (*around, True)]
    geodesic = QgsDistanceArea()
    geodesic.setSourceCrs(QgsCoordinateReferenceSystem(DEGREES), QgsCoordinateTransformContext())
    geodesic.setEllipsoid("EPSG:7030")
    for wkt, each in zip(wkts, found):
        shape = QgsGeometry.fromWkt(wkt)
        expected = geodesic.measureArea(shape), geodesic.measurePerimeter(shape)
        assert (each["area_m2"], each["perim_m"]) == pytest.approx(expected, 0.002)
    assert found[-1]["area_m2"] == pytest.approx(510.07e12, 0.001)


@pytest.mark.parametrize("west", [-180, 0])
def test_a_country_across_the_seam_of_a_global_raster(tmp_path, west):
    values = np.random.default_rng(0).uniform(1, 9, (180, 360))
    image = write_image(tmp_path / "a.tif", values, (west, 1, 0, 90, 0, -1), DEGREES)
    spans = [(-20, 52), (170, 200), (-190, 190), (100, 120)]
    found = described(image, [region(left, -10, right, 30) for left, right in spans], DEGREES)
    for (left, right), each in zip(spans, found):
        columns = np.unique((np.arange(left, right) - west) % 360)
        assert each["sum_1"] == pytest.approx(values[60:100, columns].sum())
        assert each["missing_1"] == 0


@pytest.mark.parametrize("marked", ["nodata", "nan", "undeclared"])
@pytest.mark.parametrize("seed", range(3))
def test_each_band_has_its_own_gaps(tmp_path, seed, marked):
    random = np.random.default_rng(seed)
    dates = random.uniform(100, 900, (20, 30, 4)).astype("f4")
    gaps = random.random(dates.shape) < (0, 0.1, 0.3, 0.5)
    if seed == 0:  # no pixel has all dates
        gaps[:, :15, 1] = gaps[:, 15:, 2] = True
    stored = np.where(gaps, np.float32(np.nan if marked == "nan" else -9999), dates)
    image = write_image(tmp_path / "a.tif", stored, nodata=-9999 if marked == "nodata" else None)
    boxes, log = [(*random.integers(0, 9, 2), *random.integers(10, 20, 2)) for _ in range(6)], Log()
    found = described(image, [box(*each) for each in boxes], log=log, RED=3, NIR=4)
    assert len(log.warnings) == (marked == "undeclared")
    for (left, top, right, bottom), each in zip(boxes, found):
        own = np.ma.array(dates.astype(float), mask=gaps)[top:bottom, left:right].reshape(-1, 4)
        assert each["pixels"] == len(own)
        ndvi = ((own[:, 3] - own[:, 2]) / (own[:, 3] + own[:, 2])).mean()
        assert each["ndvi"] == pytest.approx(ndvi)
        expected = {
            **{"mean": own.mean(0), "std": own.std(0), "max": own.max(0), "sum": own.sum(0)},
            **{"p50": np.ma.median(own, 0), "missing": own.mask.mean(0)},
        }
        for name, values in expected.items():
            given = [each[f"{name}_{band}"] for band in range(1, 5)]
            np.testing.assert_allclose(given, np.ma.filled(values, np.nan), atol=1e-8)


def test_a_date_with_one_clear_pixel_is_kept_and_an_empty_one_is_named(tmp_path):
    dates, log = np.stack([RAMP, RAMP * np.nan, RAMP * np.nan], axis=-1), Log()
    dates[3, 4, 2] = 7
    (found,) = described(write_image(tmp_path / "a.tif", dates), [box(0, 0, 30, 20)], log=log)
    assert (found["mean_1"], found["mean_3"]) == (RAMP.mean(), 7) and "mean_2" not in found
    assert len(log.warnings) == 1 and "skipped: 2." in log.warnings[0]


def test_a_collar_is_left_out_of_bands_with_their_own_gaps(tmp_path):
    dates = np.zeros((60, 60, 3), "f4")
    dates[10:50, 10:50] = np.random.default_rng(0).uniform(100, 900, (40, 40, 3))
    dates[20:30, 20:30, 1] = np.nan
    image, log = write_image(tmp_path / "a.tif", dates), Log()
    (found,) = described(image, [box(0, 0, 60, 60)], log=log, SKIP_COLLAR=True)
    means = np.nanmean(dates[10:50, 10:50].astype(float), axis=(0, 1))
    assert [found[f"mean_{band}"] for band in (1, 2, 3)] == pytest.approx(means)
    assert found["pixels"] == 1600 and log.text.count("A collar of") == 1 and not log.warnings


@pytest.mark.parametrize("top", [100, 255])
def test_a_palette_does_not_hide_the_mean(tmp_path, top):
    percent = (RAMP % (top + 1)).astype("u1")
    dataset, colours = gdal.Open(write_image(tmp_path / "a.tif", percent), 1), gdal.ColorTable()
    colours.CreateColorRamp(0, (255, 255, 255, 255), top, (0, 90, 0, 255))
    dataset.GetRasterBand(1).SetColorTable(colours)
    del dataset
    (found,) = described(str(tmp_path / "a.tif"), [box(0, 0, 30, 20)])
    assert found["mean_1"] == pytest.approx(percent.mean()) and ("majority" in found) == (top < 255)


def test_the_dialog_offers_the_new_statistics_and_a_script_keeps_its_fields(tmp_path):
    algorithm = QgsApplication.processingRegistry().algorithmById("geoslic:describe")
    assert algorithm.parameterDefinition("STATISTICS").defaultValueForGui() == ALL
    layer = memory_layer("Polygon", [box(0, 0, 9, 9)])
    found = run("describe", INPUT=write_image(tmp_path / "a.tif", RAMP), SEGMENTS=layer)["OUTPUT"]
    assert column(found, "pixels") == 81 and {"sum_1", "missing_1"}.isdisjoint(
        found.fields().names()
    )
