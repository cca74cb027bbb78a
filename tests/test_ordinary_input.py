"""Everyday awkward files, for every algorithm: the clean file's result, or a clear message."""

import functools

import numpy as np
import pytest
from helpers import column, memory_layer, read_image, run, write_image
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterDataProvider,
    QgsRasterLayer,
    QgsRasterRange,
    QgsWkbTypes,
)

from geoslic.core.raster.crs import transform_points
from geoslic.core.sample.scene import sample_scene

RGB = ("red", "green", "blue")
SIDE = 200
SCENE = sample_scene(SIDE, 1)
PICTURE = (
    (255 * (SCENE.image[:, [4, 2, 1]] / 3000).clip(1e-3, 1) ** 0.5)
    .astype(np.uint8)
    .transpose(0, 2, 1)
)
TRANSFORM, CRS = SCENE.grid.transform, SCENE.grid.crs
X, Y = TRANSFORM[0], TRANSFORM[3]
AUTHID = QgsCoordinateReferenceSystem.fromWkt(CRS).authid()
VALID = np.ones((SIDE, SIDE), bool)
VALID[:50, :70] = False
VALID[20:23, 30:33] = True
IMAGE_TOOLS = ["slic", "gridslico", "eslic", "outlines", "merge", "filldsm", "buildings", "sweep"]
each_image_tool = pytest.mark.parametrize("tool", IMAGE_TOOLS)


def footprints():
    shapes = [QgsGeometry() for _ in SCENE.buildings]
    for shape, building in zip(shapes, SCENE.buildings):
        shape.fromWkb(building.wkb)
    return shapes


def as_layer(shapes, crs=AUTHID):
    kind = QgsWkbTypes.displayString(shapes[0].wkbType())
    return memory_layer(kind, [shape.asWkt(12) for shape in shapes], crs)


def summary(result):
    """A few numbers that any real change of the result would move."""
    numbers = [result[key] for key in ("OMISSION", "ASA", "BOUNDARY_RECALL") if key in result]
    output = result.get("OUTPUT")
    if numbers:
        return numbers
    if isinstance(output, str):
        values = read_image(output).astype(float)
        return [np.nanmean(np.where(np.abs(values) < 9000, values, np.nan) ** 2)]
    if "area_m2" in output.fields().names():
        return [output.featureCount(), column(output, "area_m2").sum()]
    name = "strength" if "strength" in output.fields().names() else "snapped"
    return [output.featureCount(), column(output, name).mean()]


class Workshop:
    """Files of one place, and each tool's result on a picture of it."""

    def __init__(self, folder):
        self.folder, self.count = folder, 0
        self.clean = self.write(PICTURE)
        self.dsm = self.write(SCENE.dsm, colours=())
        self.segments = run("slic", INPUT=self.clean, SIZE=10, OUTPUT_LABELS="TEMPORARY_OUTPUT")
        self.truth = as_layer(footprints())
        self.expected = functools.cache(self.result)

    def write(self, image, transform=TRANSFORM, crs=CRS, colours=RGB, **options):
        self.count += 1
        return write_image(
            self.folder / f"{self.count}.tif", image, transform, crs, colours=colours, **options
        )

    def result(self, tool, image, **changes):
        metres = {"SIZE": 6, "SIZE_UNIT": 1}
        parameters = {
            "gridslico": {"CELL_SIZE": 10},
            "merge": {"SEGMENTS": self.segments["OUTPUT_LABELS"], "COUNT": 40},
            "filldsm": {"DSM": self.dsm},
            "buildings": {"DSM": self.dsm},
            "sweep": {"REFERENCE": self.truth, "SIZES": "6", "BUFFER": 0.5, "OUTPUT_HTML": None},
        }.get(tool, metres)
        return summary(run(tool, INPUT=image, **{**parameters, **changes}))

    def reencoded(self, case):
        if case in ("uint16", "int32", "float32", "float64"):
            return self.write((PICTURE * (1 / 255 if case[0] == "f" else 257.0)).astype(case))
        if case == "bgr":
            return self.write(PICTURE[..., ::-1], colours=RGB[::-1])
        if case == "scale and offset":
            path = self.write(PICTURE.astype(np.int16) * 4 - 100)
            dataset = gdal.Open(path, gdal.GA_Update)
            for number in (1, 2, 3):
                dataset.GetRasterBand(number).SetScale(0.25)
                dataset.GetRasterBand(number).SetOffset(25)
            return path
        suffix = {"COG": "tif", "JP2OpenJPEG": "jp2"}.get(case, case.lower())
        path = self.folder / f"Übersicht d'été {self.count}.{suffix}"
        lossless = {"JP2OpenJPEG": ["QUALITY=100", "REVERSIBLE=YES"], "GPKG": ["TILE_FORMAT=PNG"]}
        if not path.exists():
            gdal.Translate(
                str(path), self.clean, format=case, creationOptions=lossless.get(case, [])
            )
        return str(path)

    def holed(self, way):
        def filled(value, dtype):
            return np.where(VALID[..., None], PICTURE, value).astype(dtype)

        if way in ("nan", "infinity"):
            return self.write(filled(np.nan if way == "nan" else np.inf, np.float32))
        if way == "alpha":
            return self.write(
                np.dstack([PICTURE, 255 * VALID]).astype(np.uint8), colours=(*RGB, "alpha")
            )
        path = self.write(filled(0, np.uint8), nodata=0 if way == "nodata" else None)
        if way == "mask band":
            dataset = gdal.Open(path, gdal.GA_Update)
            dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
            dataset.GetRasterBand(1).GetMaskBand().WriteArray(255 * VALID)
        if way != "layer properties":
            return path
        layer = QgsRasterLayer(path, "holes")
        layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(0, 0)])
        return layer

    def replaced(self, case):
        """The same ground on another kind of pixel grid."""
        if case == "south-up":
            return self.write(PICTURE[::-1], (X, 0.5, 0, Y - SIDE / 2, 0, 0.5))
        if case == "rotated":
            return self.write(
                PICTURE.transpose(1, 0, 2)[:, ::-1], (X, 0, 0.5, Y - SIDE / 2, 0.5, 0)
            )
        if case == "oblong":
            return self.write(PICTURE.repeat(2, axis=0), (X, 0.5, 0, Y, 0, -0.25))
        feet = f"{QgsCoordinateReferenceSystem(AUTHID).toProj().replace('+units=m', '+units=ft')}"
        crs = {"geographic": "EPSG:4326", "web mercator": "EPSG:3857", "feet": feet}[case]
        x, y = transform_points(
            *SCENE.grid.to_map(np.array([0, 1, 0]), np.array([0, 0, 1])), CRS, crs
        )
        return self.write(
            PICTURE, (x[0], x[1] - x[0], x[2] - x[0], y[0], y[1] - y[0], y[2] - y[0]), crs
        )


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    return Workshop(tmp_path_factory.mktemp("ordinary"))


def refusal(work):
    """The message if ``work`` is refused, which must be a deliberate one; None if it succeeds."""
    try:
        work()
    except QgsProcessingException as error:
        message = str(error)
        assert "Traceback" not in message and message.count(". ") >= 1, message
        return message
    return None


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
    must_work = case == "constant" or (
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
    assert ("composition" in message(palette)) == (tool != "composition")
    suffix = "tif" if tool in ("filldsm", "composition") else "gpkg"
    assert "Cannot write" in message(shop.clean, OUTPUT=str(cut / f"result.{suffix}"))
    if tool in ("merge", "filldsm", "buildings", "sweep"):
        assert "overlap" in message(shop.write(PICTURE, (X + 5000, *TRANSFORM[1:])))
    assert list(tmp_path.iterdir()) == [cut]


@pytest.mark.parametrize("tool", ["slic", "outlines", "merge", "filldsm", "buildings"])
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


@pytest.mark.parametrize("tool", ["slic", "outlines", "merge", "buildings"])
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


VECTOR_USES = [
    ("slic", "MASK"),
    ("gridslico", "GRID"),
    ("merge", "SEGMENTS"),
    ("sweep", "REFERENCE"),
    ("boundaryaccuracy", "INPUT"),
    ("boundaryaccuracy", "REFERENCE"),
    ("segmentationaccuracy", "INPUT"),
    ("segmentationaccuracy", "REFERENCE"),
    ("snaptooutlines", "INPUT"),
]


def with_polygons(shop, tool, name, layer):
    if tool in IMAGE_TOOLS:
        return shop.result(tool, shop.clean, **{name: layer})
    segments = shop.segments["OUTPUT"]
    others = {
        "boundaryaccuracy": {
            "INPUT": segments,
            "REFERENCE": segments,
            "BUFFER": 0.5,
            "CLIP": 1.5,
            "CELL_SIZE": 0.25,
        },
        "segmentationaccuracy": {"INPUT": segments, "REFERENCE": segments, "GRID": shop.clean},
    }.get(tool) or {"OUTLINES": run("outlines", INPUT=shop.clean, SIZE=10)["OUTPUT"]}
    return summary(run(tool, **{**others, name: layer}))


def reshaped(case):
    shapes, crs = footprints(), AUTHID
    for shape in shapes:
        if case == "multipart":
            shape.convertToMultiType()
        elif case == "z and m":
            shape.get().addZValue(5)
            shape.get().addMValue(7)
        elif case == "curves":
            shape.fromWkb(shape.constGet().toCurveType().asWkb())
        elif case == "geographic":
            crs = "EPSG:4326"
            ends = map(QgsCoordinateReferenceSystem, (AUTHID, crs))
            shape.transform(QgsCoordinateTransform(*ends, QgsProject.instance()))
    if case == "invalid":
        # A spike of no width, which GEOS rejects.
        first, second = shapes[0].vertexAt(0), shapes[0].vertexAt(1)
        for point in (first, second):
            shapes[0].insertVertex(point.x(), point.y(), 1)
        assert not shapes[0].isGeosValid()
    return as_layer(shapes, crs)


@pytest.mark.parametrize(("tool", "name"), VECTOR_USES)
def test_the_same_polygons_stored_another_way(shop, tool, name):
    expected = with_polygons(shop, tool, name, shop.truth)
    for case in ("multipart", "z and m", "curves", "geographic", "invalid"):
        # Among eight roofs, one side that snaps or not on a near tie is worth 5 %.
        margin = 0.1 if tool == "snaptooutlines" else 0.03
        found = with_polygons(shop, tool, name, reshaped(case))
        assert found == pytest.approx(expected, rel=margin), case
    blanks = as_layer([*footprints(), QgsGeometry(), QgsGeometry.fromWkt("POLYGON EMPTY")])
    if tool == "snaptooutlines":
        assert (
            run(tool, INPUT=blanks, OUTLINES=run("outlines", INPUT=shop.clean)["OUTPUT"])[
                "OUTPUT"
            ].featureCount()
            == blanks.featureCount()
        )
    else:
        assert with_polygons(shop, tool, name, blanks) == pytest.approx(expected)


@pytest.mark.parametrize(("tool", "name"), VECTOR_USES)
def test_selected_features_only(shop, tool, name):
    layer = QgsProject.instance().addMapLayer(as_layer(footprints()))
    try:
        layer.selectByIds([1, 2, 3])
        found = with_polygons(
            shop, tool, name, QgsProcessingFeatureSourceDefinition(layer.id(), True)
        )
    finally:
        QgsProject.instance().removeMapLayer(layer)
    assert found == pytest.approx(with_polygons(shop, tool, name, as_layer(footprints()[:3])))


@pytest.mark.parametrize(("tool", "name"), VECTOR_USES[:-1])
def test_an_empty_layer_is_refused_with_a_reason(shop, tool, name):
    assert "shapes" in refusal(
        lambda: with_polygons(shop, tool, name, memory_layer("Polygon", [], AUTHID))
    )
