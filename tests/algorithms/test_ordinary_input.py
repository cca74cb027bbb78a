"""Everyday awkward rasters, for every algorithm: the clean file's result, or a clear message."""

import functools

import numpy as np
import pytest
from helpers import run
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterDataProvider, QgsRasterLayer
from workshop import (
    AUTHID,
    IMAGE_TOOLS,
    PICTURE,
    SCENE,
    SIDE,
    TRANSFORM,
    VALID,
    Workshop,
    X,
    refusal,
)

each_image_tool = pytest.mark.parametrize("tool", IMAGE_TOOLS)


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    return Workshop(tmp_path_factory.mktemp("ordinary"))


@each_image_tool
@pytest.mark.parametrize(
    "case",
    [
        "uint16",
        "int32",
        "float32",
        "float64",
        "bgr",
        "scale and offset",
        "VRT",
        "COG",
        "JP2OpenJPEG",
        "GPKG",
    ],
)
def test_the_same_picture_stored_another_way(shop, tool, case):
    assert shop.result(tool, shop.reencoded(case)) == pytest.approx(
        shop.expected(tool, shop.clean), rel=0.03
    )


@each_image_tool
def test_every_way_of_marking_missing_pixels(shop, tool):
    expected = shop.result(tool, shop.holed("nodata"))
    for way in ("nan", "infinity", "alpha", "mask band", "layer properties"):
        assert shop.result(tool, shop.holed(way)) == pytest.approx(expected, rel=0.03), way
    if tool in ("slic", "gridslico", "eslic", "merge"):
        assert expected[1] == VALID.sum() / 4


@each_image_tool
@pytest.mark.parametrize(
    "case", ["geographic", "web mercator", "feet", "rotated", "south-up", "oblong"]
)
def test_the_same_ground_on_other_pixels(shop, tool, case):
    found, expected = shop.result(tool, shop.replaced(case)), shop.expected(tool, shop.clean)
    # Other pixels give other seeds, so only totals can agree.
    assert found == pytest.approx(expected, rel=0.25, abs=6 if tool == "sweep" else 0)
    if tool in ("slic", "gridslico", "eslic", "merge"):
        assert found[1] == pytest.approx(SIDE**2 / 4, rel=0.003)


@each_image_tool
def test_one_band_from_netcdf_or_from_another_provider(shop, tool):
    plain = shop.write(PICTURE[..., 1].astype(np.float32), colours=())
    path = shop.folder / "cube.nc"
    gdal.Translate(str(path), shop.clean, format="netCDF")
    virtual = QgsRasterDataProvider.VirtualRasterParameters()
    virtual.crs, virtual.extent = (
        QgsCoordinateReferenceSystem(AUTHID),
        QgsRasterLayer(plain).extent(),
    )
    virtual.width, virtual.height, virtual.formula = SIDE, SIDE, '"p@1" * 1'
    member = QgsRasterDataProvider.VirtualRasterInputLayers()
    member.name, member.uri, member.provider = "p", plain, "gdal"
    virtual.rInputLayers = [member]
    uri = QgsRasterDataProvider.encodeVirtualRasterProviderUri(virtual)
    expected = shop.result(tool, plain)
    for layer in (
        QgsRasterLayer(f'NETCDF:"{path}":Band2'),
        QgsRasterLayer(uri, "v", "virtualraster"),
    ):
        assert shop.result(tool, layer) == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize("tool", [*IMAGE_TOOLS, "composition"])
@pytest.mark.parametrize(
    "case",
    ["constant", "200 bands", "one row", "one column", "one pixel", "no crs", "no georeferencing"],
)
def test_odd_rasters_work_or_are_refused_with_a_reason(shop, tool, case):
    classes = (PICTURE // 32) if tool == "composition" else PICTURE
    image = {
        "constant": lambda: shop.write(np.full_like(PICTURE, 9)),
        "200 bands": lambda: shop.write(np.tile(classes[:60, :60], 67)[..., :200], colours=()),
        "one row": lambda: shop.write(classes[:1]),
        "one column": lambda: shop.write(classes[:, :1]),
        "one pixel": lambda: shop.write(classes[:1, :1]),
        "no crs": lambda: shop.write(classes, crs=None),
        "no georeferencing": lambda: shop.write(classes, None, None),
    }[case]()
    message = refusal(
        lambda: run(tool, INPUT=image) if tool == "composition" else shop.result(tool, image)
    )
    must_work = (case == "constant" and tool != "cluster") or (
        case in ("200 bands", "no crs") and tool not in ("gridslico", "sweep")
    )
    assert not (must_work and message), message


@pytest.mark.parametrize("tool", [*IMAGE_TOOLS, "composition"])
def test_unusable_files_are_refused_with_a_reason(shop, tool, tmp_path):
    cut = tmp_path / "cut.tif"
    gdal.Translate(
        str(cut), shop.write(PICTURE // 32), format="COG", creationOptions=["BLOCKSIZE=128"]
    )
    cut.write_bytes(cut.read_bytes()[:-2000])
    palette = shop.write(SCENE.landcover, colours=())
    dataset, colours = gdal.Open(palette, gdal.GA_Update), gdal.ColorTable()
    colours.SetColorEntry(1, (1, 2, 3))
    dataset.GetRasterBand(1).SetColorTable(colours)
    del dataset

    def message(image, **changes):
        work = (
            functools.partial(run, tool, INPUT=image)
            if tool == "composition"
            else functools.partial(shop.result, tool, image)
        )
        return refusal(lambda: work(**changes)) or ""

    assert "no valid pixel" in message(shop.write(0 * PICTURE, nodata=0))
    assert "damaged" in message(str(cut))
    takes_classes = tool in ("composition", "describe", "cluster")
    assert ("composition" in message(palette)) != takes_classes
    suffix = "tif" if tool in ("filldsm", "composition") else "gpkg"
    assert "Cannot write" in message(shop.clean, OUTPUT=str(cut / f"result.{suffix}"))
    if tool in ("merge", "filldsm", "buildings", "sweep", "describe", "classify", "cluster"):
        assert "overlap" in message(shop.write(PICTURE, (X + 5000, *TRANSFORM[1:])))
    assert list(tmp_path.iterdir()) == [cut]


@pytest.mark.parametrize("tool", ["slic", "outlines", "merge", "filldsm", "buildings", "classify"])
def test_a_surface_model_in_another_crs_and_resolution(shop, tool):
    path = shop.folder / "mercator.tif"
    gdal.Warp(
        str(path),
        shop.dsm,
        dstSRS="EPSG:3857",
        xRes=0.5,
        yRes=0.5,
        dstNodata=-9999,
        srcNodata="nan",
    )
    assert shop.result(tool, shop.clean, DSM=str(path)) == pytest.approx(
        shop.result(tool, shop.clean, DSM=shop.dsm), rel=0.15
    )


@pytest.mark.parametrize("tool", ["slic", "outlines", "merge", "buildings", "classify"])
def test_a_surface_model_in_feet_or_with_undeclared_nodata(shop, tool):
    expected = shop.result(tool, shop.clean, DSM=shop.dsm)
    feet = shop.write(SCENE.dsm / 0.3048, colours=())
    assert shop.result(tool, shop.clean, DSM=feet, HEIGHT_UNIT=2) == pytest.approx(
        expected, rel=0.02
    )
    filled = shop.write(np.nan_to_num(SCENE.dsm, nan=-9999), colours=())
    assert shop.result(tool, shop.clean, DSM=filled) == pytest.approx(expected)
    assert "is a picture" in refusal(lambda: shop.result(tool, shop.clean, DSM=shop.clean))


@pytest.mark.parametrize("output", ["TEMPORARY_OUTPUT", "lines.gpkg"])
def test_results_without_a_crs_serve_as_input_again(shop, tmp_path, output):
    target = output if output.isupper() else str(tmp_path / output)
    lines = run("outlines", INPUT=shop.write(PICTURE, crs=None), OUTPUT=target)["OUTPUT"]
    assert run("boundaryaccuracy", INPUT=lines, REFERENCE=lines)["OMISSION"] == 0
