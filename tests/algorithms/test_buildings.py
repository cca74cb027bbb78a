import numpy as np
import pytest
from helpers import Log, column, provider_settings, run
from images import read_image, write_image
from osgeo import gdal
from qgis.core import QgsProcessingException
from scipy import ndimage
from towns import HALF_METRE, Village, building_mask, iou

from geoslic.core.sample.scene import sample_scene

STEPS = ["FILLED", "NDSM", "COVER", "ROUGH", "CORES", "MEAN", "MASK"]


@pytest.fixture(scope="module")
def village():
    return Village()


@pytest.fixture(scope="module")
def layers(village, tmp_path_factory):
    return village.write(tmp_path_factory.mktemp("vill agé"))


def test_polygons_carry_area_and_height_and_keep_the_courtyard(layers):
    result = run("buildings", **layers)
    layer = result["OUTPUT"]
    house, block = sorted(layer.getFeatures(), key=lambda feature: feature["area_m2"])
    assert result["COUNT"] == 2 and layer.crs().authid() == "EPSG:32633"
    assert [house["area_m2"], block["area_m2"]] == pytest.approx([240, 1040], rel=0.02)
    assert [house["height_m"], block["height_m"]] == pytest.approx([6.2, 12], abs=0.15)
    assert house["top_m"] == pytest.approx(7.9, abs=0.2)
    assert [len(ring) for ring in block.geometry().asPolygon()] == [5, 5]
    assert house.geometry().isGeosValid() and len(house.geometry().asPolygon()) == 1


@pytest.mark.parametrize("method", [0, 1])
@pytest.mark.parametrize("bands", [[0, 1, 2, 3], [0, 1, 2], [1]])
def test_shaded_roof_stays_and_trees_go(village, tmp_path, bands, method):
    layers = village.write(tmp_path, village.image[..., bands])
    mask = building_mask(**layers, METHOD=method)
    assert iou(mask, village.truth) > 0.98
    assert mask[village.shaded].mean() > 0.97 and not mask[village.trees].any()


def test_noiseless_boxes_and_a_clipped_hedge(tmp_path):
    image, dsm = np.full((120, 120, 4), 110, np.uint8), np.zeros((120, 120), np.float32)
    image[20:50, 20:60], image[70:100, 60:100] = (200, 190, 180, 170), (40, 90, 40, 200)
    dsm[20:50, 20:60] = dsm[70:100, 60:100] = 8
    mask = building_mask(**Village().write(tmp_path, image, dsm))
    assert iou(mask, (dsm > 0) & (image[..., 0] == 200)) > 0.99


@pytest.mark.parametrize("seed", [1, 2])
def test_sample_towns_with_voids(tmp_path, seed):
    scene = sample_scene(320, seed)
    image = scene.image.transpose(0, 2, 1)
    mask = building_mask(**Village().write(tmp_path, image, scene.dsm))
    assert iou(mask, scene.footprints > 0) > 0.9


@pytest.mark.parametrize("relief", ["slope", "mountainside", "hill", "valley"])
def test_steep_ground_is_no_building(village, tmp_path, relief):
    x, y = village.x, village.y
    ground = {
        "slope": 0.4 * x + 0.2 * y,
        "mountainside": 0.9 * y - 0.6 * x,
        "hill": 14 * np.exp(-((x - 40) ** 2 + (y - 45) ** 2) / 900),
        "valley": 0.35 * np.abs(x - 42),
    }[relief]
    layers = village.write(tmp_path, dsm=(village.dsm + ground).astype(np.float32))
    assert iou(building_mask(**layers), village.truth) > 0.95


def test_terrain_from_a_dtm_with_holes_or_an_ndsm(village, layers, tmp_path):
    dtm = write_image(tmp_path / "dtm.tif", np.where(village.truth, np.nan, 300), HALF_METRE)
    ndsm = write_image(tmp_path / "ndsm.tif", village.dsm - 300, HALF_METRE)
    assert iou(building_mask(**layers, DTM=dtm, MAX_WIDTH=1), village.truth) > 0.98
    assert iou(building_mask(**{**layers, "DSM": ndsm}, IS_NDSM=True), village.truth) > 0.98
    log = Log()
    building_mask(log, **layers, IS_NDSM=True)
    assert "ground seems to lie at 300.0 m" in log.text


@pytest.mark.parametrize(
    "options",
    [
        {"xRes": 1, "yRes": 1, "resampleAlg": "average"},
        {"xRes": 0.2, "yRes": 0.2},
        {"dstSRS": "EPSG:4326", "dstNodata": -9999},
        {"dstSRS": "EPSG:3857", "dstNodata": -9999},
        {"outputBounds": (499_990.2, 5_799_910, 500_110, 5_800_010), "dstNodata": -9999},
    ],
)
def test_dsm_on_another_grid(village, layers, tmp_path, options):
    gdal.Warp(str(tmp_path / "other.tif"), layers["DSM"], **options)
    mask = building_mask(**{**layers, "DSM": str(tmp_path / "other.tif")})
    assert iou(mask, village.truth) > 0.88


@pytest.mark.parametrize("filler", [0, -9999])
def test_undeclared_nodata_is_no_ground(village, tmp_path, filler):
    layers = village.write(tmp_path, dsm=np.where(village.y > 76, filler, village.dsm))
    assert iou(building_mask(**layers), village.truth) > 0.98


def test_beyond_the_dsm_is_nodata(village, layers, tmp_path):
    west = write_image(tmp_path / "west.tif", village.dsm[:, :90], HALF_METRE)
    log = Log()
    mask = building_mask(log, **{**layers, "DSM": west})
    assert (mask[:, 90:] == 255).all() and iou(mask, village.house) > 0.98
    assert "only 45 %" in log.text


@pytest.mark.parametrize(
    "place",
    [
        {"transform": (500_000, 0.4, 0.3, 5_800_000, 0.3, -0.4)},
        {"transform": (500_000, 0.5, 0, 5_800_000, 0, 0.5)},
        {"transform": (15, 0.5 / 55_800, 0, 60, 0, -0.5 / 111_400), "crs": "EPSG:4326"},
        {"transform": (1.6e6, 1, 0, 8.4e6, 0, -1), "crs": "EPSG:3857"},
        {"transform": (1e6, 1.6404, 0, 2e5, 0, -1.6404), "crs": "EPSG:2263"},
        {"crs": None},
    ],
)
def test_areas_are_square_metres_in_any_geometry(village, tmp_path, place):
    layer = run("buildings", **village.write(tmp_path, **place), SQUARE=True)["OUTPUT"]
    assert sorted(column(layer, "area_m2")) == pytest.approx([240, 1040], rel=0.03)
    assert all(feature.geometry().isGeosValid() for feature in layer.getFeatures())


def test_oblong_pixels(village, tmp_path):
    transform = (500_000, 0.5, 0, 5_800_000, 0, -1)
    layers = village.write(tmp_path, village.image[::2], village.dsm[::2], transform=transform)
    assert iou(building_mask(**layers), village.truth[::2]) > 0.95


@pytest.mark.parametrize("georeferenced", [True, False])
def test_fine_pixels_and_unrectified_pairs(tmp_path, georeferenced):
    fine = Village(pixel=0.11)
    place = {} if georeferenced else {"transform": None, "crs": None}
    layers = fine.write(tmp_path, **place)
    result = run("buildings", **layers, PIXEL_SIZE=0.11, OUTPUT_MASK="TEMPORARY_OUTPUT")
    assert iou(read_image(result["OUTPUT_MASK"]), fine.truth) > 0.95
    assert sorted(column(result["OUTPUT"], "area_m2")) == pytest.approx([240, 1040], rel=0.05)
    assert result["OUTPUT"].extent().width() == pytest.approx(
        78 if georeferenced else 78 / 0.11, rel=0.02
    )


def test_bit_depth_band_order_and_feet_change_nothing(village, layers, tmp_path):
    expected = building_mask(**layers)
    deep = village.image[..., [2, 1, 0, 3]].astype(np.uint16) * 257
    other = village.write(tmp_path, deep, village.dsm / 0.3048)
    assert iou(building_mask(**other, SENSOR=2, HEIGHT_UNIT=2), expected == 1) > 0.995
    dataset = gdal.Open(other["DSM"], gdal.GA_Update)
    dataset.GetRasterBand(1).SetUnitType("US survey foot")
    del dataset
    layer = run("buildings", **other, RED_BAND=3, BLUE_BAND=1)["OUTPUT"]
    assert column(layer, "height_m").max() == pytest.approx(12, abs=0.15)


def test_missing_pixels_and_extent(village, tmp_path):
    image = village.image.astype(np.float32)
    image[:, 150:], image[130, 10] = np.nan, np.inf
    layers = village.write(tmp_path, image)
    mask = building_mask(**layers)
    assert (mask[:, 150:] == 255).all() and mask[130, 10] == 255
    assert iou(mask[:, :150], village.truth[:, :150]) > 0.98
    part = building_mask(**layers, EXTENT="500000,500040,5799960,5800000")
    assert iou(part, village.house[:80, :80]) > 0.98


def test_rasters_of_the_steps(village, tmp_path):
    dsm = village.dsm.copy()
    dsm[40:52, 30:42] = np.nan
    wanted = {f"OUTPUT_{step}": "TEMPORARY_OUTPUT" for step in STEPS}
    result = run("buildings", **village.write(tmp_path, dsm=dsm), **wanted)
    filled, above, cover, rough, cores, mean, mask = (read_image(result[name]) for name in wanted)
    assert (filled == dsm)[~np.isnan(dsm)].all() and np.abs(above - village.above).mean() < 0.1
    assert (cover[village.trees] == 1).mean() > 0.95 and (cover[village.shaded] == 2).all()
    assert min(iou(each, village.truth) for each in (rough, cores, mask)) > 0.95
    inner = village.block & (cores == 1)
    assert np.abs(mean[inner] - village.image[inner].mean(axis=0)).max() < 0.01
    assert np.abs(mean - village.image)[cores == 0].max() < 0.01
    assert gdal.Open(result["OUTPUT_MASK"]).GetGeoTransform() == HALF_METRE


def test_thresholds_set_by_hand(village, layers):
    assert iou(building_mask(**layers, MIN_HEIGHT=10), village.block) > 0.98
    assert iou(building_mask(**layers, MIN_AREA=300), village.block) > 0.98
    assert not building_mask(**layers, NDVI_LIMIT=-0.5).any()
    log = Log()
    building_mask(log, **layers, SENSOR=7, NDVI_LIMIT=0.3, ROUGHNESS_LIMIT=0.4, SHADOW_LIMIT=50)
    assert "is not used" in log.text and "roughness 0.4, shadow 50" in log.text


@pytest.mark.parametrize("scene", ["trees", "constant", "one row", "one column", "one pixel"])
def test_no_buildings_gives_an_empty_layer(tmp_path, scene):
    bare, log = Village(buildings=False), Log()
    part = {"one row": np.s_[:1], "one column": np.s_[:, :1], "one pixel": np.s_[:1, :1]}
    image, dsm = (values[part.get(scene, ...)] for values in (bare.image, bare.dsm))
    if scene == "constant":
        image, dsm = 0 * image, 0 * dsm
    result = run(
        "buildings", log, **bare.write(tmp_path, image, dsm), OUTPUT_MASK="TEMPORARY_OUTPUT"
    )
    assert result["OUTPUT"].featureCount() == 0 and not read_image(result["OUTPUT_MASK"]).any()
    assert "No buildings were found" in log.text


def test_a_pond_in_a_wood_is_no_roof(tmp_path):
    wood, random = Village(buildings=False), np.random.default_rng(0)
    pond = np.hypot(wood.x - 50, wood.y - 40) < 25
    image = (55, 95, 50, 185) * random.uniform(0.6, 1.3, (*pond.shape, 1))
    image[pond] = 110, 120, 135, 60
    dsm = np.where(pond, np.nan, random.normal(15, 1, pond.shape))
    assert not building_mask(**wood.write(tmp_path, image, dsm), IS_NDSM=True).any()


def test_bad_input_is_named(village, layers, tmp_path):
    far = write_image(tmp_path / "far.tif", village.dsm, (600_000, 0.5, 0, 5_800_000, 0, -0.5))
    empty = write_image(tmp_path / "empty.tif", np.full((160, 200), -9999.0), HALF_METRE)
    small = write_image(tmp_path / "small.tif", village.dsm[:50], None, None)
    for changes, message in [
        ({"DSM": far}, "overlap"),
        ({"DTM": far}, "overlap"),
        ({"DSM": empty}, "no valid pixel"),
        ({"DSM": small}, "sizes differ"),
        ({"DSM": layers["INPUT"]}, "not a height model"),
        ({"NIR_BAND": 7}, "no band 7 to be its near-infrared"),
        ({"SENSOR": 3}, "no band 5"),
        ({"RED_BAND": 2, "NIR_BAND": 2}, "two roles"),
        ({"DTM": far, "IS_NDSM": True}, "needs no terrain"),
        ({"MIN_HEIGHT": 0}, "above 0"),
    ]:
        with pytest.raises(QgsProcessingException, match=message):
            run("buildings", **{**layers, **changes})


def test_tiles_budget_and_threads_leave_no_trace(village, tmp_path):
    image, dsm = np.tile(village.image, (1, 6, 1))[:, 130:], np.tile(village.dsm, (1, 6))[:, 130:]
    dsm[::30, ::7] = np.nan
    layers = village.write(tmp_path, image, dsm)
    with provider_settings(threads=2):
        mask = building_mask(**layers)
    with provider_settings(memory_mb=1, threads=1):
        assert (building_mask(**layers) == mask).all()
    assert iou(mask, np.tile(village.truth, (1, 6))[:, 130:]) > 0.99


@pytest.mark.parametrize("stage", ["Filling", "Finding", "Separating", "Segmenting", "Writing"])
def test_cancelling_leaves_no_file(layers, tmp_path, stage):
    class Impatient(Log):
        def setProgressText(self, text):
            if text.startswith(stage):
                self.cancel()

    files = {"OUTPUT": str(tmp_path / "b.gpkg"), "OUTPUT_NDSM": str(tmp_path / "h.tif")}
    assert not run("buildings", Impatient(), **layers, **files)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("noise", [0.05, 0.15])
@pytest.mark.parametrize("paint", [(30, 30, 33), (60, 130, 85), (25, 50, 32)])
def test_dark_and_green_roofs_are_found_in_rgb(village, tmp_path, paint, noise):
    random, image = np.random.default_rng(0), village.image[..., :3].copy()
    image[village.truth] = random.normal(paint, 1.5, (village.truth.sum(), 3))
    dsm = random.normal(village.dsm, noise).astype(np.float32)
    mask = building_mask(**village.write(tmp_path, image, dsm))
    assert iou(mask, village.truth) > 0.95 and not mask[village.trees].any()


@pytest.mark.parametrize("grassy", [True, False])
def test_a_bank_and_dark_trees_are_no_roofs(tmp_path, grassy):
    bare = Village(buildings=False)
    image = bare.image[..., :3].copy()
    image[bare.trees] //= 3
    if not grassy:
        image[~bare.trees] += np.array([70, 20, 40], np.uint8)
    bank = np.clip(8 - 0.5 * np.maximum(np.abs(bare.x - 75), np.abs(bare.y - 30)), 0, 4)
    layers = bare.write(tmp_path, image, (bare.above + bank).astype(np.float32))
    assert not building_mask(**layers, IS_NDSM=True).any()


@pytest.mark.parametrize("cut", ["extent", "nodata"])
def test_ground_is_estimated_beyond_the_dtm(village, tmp_path, cut):
    ground, log = 0.15 * village.x, Log()
    layers = village.write(tmp_path, dsm=(village.dsm + ground).astype(np.float32))
    west = 300 + (ground[:, :80] if cut == "extent" else np.where(village.x < 40, ground, np.nan))
    dtm = write_image(tmp_path / "dtm.tif", west, HALF_METRE)
    assert iou(building_mask(log, **layers, DTM=dtm), village.truth) > 0.98
    assert len(log.warnings) == 1 and "only 40 %" in log.warnings[0]


def test_a_nodata_collar_is_outside_but_gaps_are_filled(village, tmp_path):
    outside, log = village.x + 0.2 * village.y > 65, Log()
    gaps = (np.hypot(village.x - 20, village.y - 35) < 8) | (np.hypot(village.x, village.y) < 4)
    layers = village.write(tmp_path, dsm=np.where(outside | gaps, np.nan, village.dsm))
    mask = building_mask(log, **layers)
    assert ((mask == 255) == outside).all() and iou(mask, village.truth & ~outside) > 0.95
    assert f"only {100 * np.mean(~outside):.0f} %" in log.text


def test_nodata_that_stands_for_the_ground_is_no_collar(village, tmp_path):
    layers = village.write(tmp_path, dsm=np.where(village.above > 0, village.above, np.nan))
    mask = building_mask(**layers, IS_NDSM=True, FILL_VOIDS=False)
    assert mask.max() == 1 and iou(mask, village.truth) > 0.9


def test_heights_alone_will_do_and_a_useless_image_costs_nothing(village, layers, tmp_path):
    log = Log()
    alone = building_mask(log, DSM=layers["DSM"])
    assert iou(alone, village.truth) > 0.97 and not log.warnings
    grain = np.random.default_rng(0).integers(1, 255, village.image.shape[:2], np.uint8)
    assert iou(building_mask(**village.write(tmp_path, grain)), alone == 1) > 0.98
    part = run("buildings", DSM=layers["DSM"], EXTENT="500000,500040,5799960,5800000")["OUTPUT"]
    assert column(part, "area_m2") == pytest.approx([240], rel=0.05)
    assert part.crs().authid() == "EPSG:32633" and 0.7 < column(part, "confidence")[0] <= 1
    west = write_image(tmp_path / "west.tif", (village.x < 45).astype(np.uint8), HALF_METRE)
    masked = building_mask(DSM=layers["DSM"], MASK_RASTER=west)
    assert (masked[:, 90:] == 255).all() and iou(masked, village.house) > 0.95


def test_the_image_sharpens_a_soft_surface(village, tmp_path):
    soft = ndimage.gaussian_filter(ndimage.grey_dilation(village.dsm, 5), 1.6)
    layers = village.write(tmp_path, dsm=soft)
    alone = iou(building_mask(DSM=layers["DSM"]), village.truth)
    assert iou(building_mask(**layers), village.truth) > max(alone + 0.03, 0.9)


def test_an_image_of_another_place_is_named_and_costs_nothing(village, tmp_path):
    soft, log = ndimage.gaussian_filter(ndimage.grey_dilation(village.dsm, 3), 1.2), Log()
    other = ndimage.rotate(village.image, 115, reshape=False, order=0, mode="reflect")
    layers = village.write(tmp_path, other, soft)
    assert (building_mask(log, **layers) == building_mask(DSM=layers["DSM"])).all()
    assert len(log.warnings) == 1 and "does not show the walls" in log.warnings[0]


def test_a_fine_image_still_counts_on_a_coarse_surface(village, layers, tmp_path):
    coarse, log = str(tmp_path / "coarse.tif"), Log()
    gdal.Warp(coarse, layers["DSM"], xRes=2, yRes=2, resampleAlg="max")
    assert iou(building_mask(log, **{**layers, "DSM": coarse}), village.truth) > 0.9
    assert len(log.warnings) == 1 and "too coarse" in log.warnings[0]


def test_a_garden_wall_links_no_houses_and_heap_and_lorry_are_none(village, tmp_path):
    x, y, above = village.x, village.y, village.above.copy()
    above[(x > 30) & (x < 52) & (abs(y - 20) < 0.5)] = 2.4
    above[(abs(x - 65) < 6) & (abs(y - 56.25) < 1.3)] = 3.2
    above = np.maximum(above, 5 - 0.55 * np.hypot(x - 85, y - 67))
    layers = village.write(tmp_path, dsm=(village.dsm - village.above + above).astype(np.float32))
    for given in (layers, {"DSM": layers["DSM"]}):
        areas = column(run("buildings", **given)["OUTPUT"], "area_m2")
        assert sorted(areas) == pytest.approx([240, 1040], rel=0.05)


@pytest.mark.parametrize("square", [False, True])
def test_a_block_is_parted_at_a_step(village, tmp_path, square):
    layers = village.write(tmp_path, dsm=village.dsm + 3 * (village.block & (village.x > 70)))
    assert run("buildings", **layers)["COUNT"] == 2
    layer = run("buildings", **layers, SPLIT=True, SQUARE=square)["OUTPUT"]
    assert sorted(column(layer, "height_m")) == pytest.approx([6.2, 12, 15], abs=0.2)
    assert all(feature.geometry().isGeosValid() for feature in layer.getFeatures())


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"MIN_HEIGHT": 30}, "Nothing stands 30 m"),
        ({"NDVI_LIMIT": -0.9}, "taken for trees"),
        ({"MIN_AREA": 5000}, "are smaller than 5000"),
    ],
)
def test_the_step_that_left_nothing_is_named(layers, options, cause):
    log = Log()
    assert run("buildings", log, **layers, **options)["COUNT"] == 0
    assert cause in log.warnings[0]


def test_a_very_low_limit_of_height_keeps_pitched_roofs(village, layers):
    mask = building_mask(**layers, MIN_HEIGHT=0.1)
    assert mask[village.truth].mean() > 0.98


def test_a_higher_limit_of_roughness_only_adds(village, tmp_path):
    noise = np.random.default_rng(0).normal(0, 0.1, village.dsm.shape).astype(np.float32)
    dsm = village.write(tmp_path, dsm=village.dsm + noise * village.truth)["DSM"]
    low, usual, high = (building_mask(DSM=dsm, ROUGHNESS_LIMIT=limit) for limit in (0.01, 0.2, 5))
    assert (usual == building_mask(DSM=dsm)).all()
    assert low.sum() < usual.sum() / 2 and (high >= usual).all() and high[village.trees].any()


def test_steps_that_need_an_image_say_so(layers):
    log = Log()
    building_mask(log, DSM=layers["DSM"], OUTPUT_MEAN="TEMPORARY_OUTPUT")
    assert log.warnings == ["Without an image, the output 'Mean image' shows nothing."]


def test_a_limit_of_shadow_takes_the_dark_rim_off_a_soft_roof(village, tmp_path):
    soft = ndimage.gaussian_filter(ndimage.grey_dilation(village.dsm, 9), 1.6)
    layers = village.write(tmp_path, dsm=soft)
    usual, strict = (building_mask(**layers, SHADOW_LIMIT=limit) == 1 for limit in (0, 50))
    rim = (village.image.mean(axis=2) < 50) & ~village.truth
    assert strict[rim].sum() < usual[rim].sum() and strict[village.block].mean() > 0.95
