"""Raster layers from every kind of source: the pixels that QGIS draws, and no credential shown."""

import zipfile
from pathlib import Path

import numpy as np
import pytest
from fileserver import FileServer
from helpers import Log, run
from images import UTM, patchwork, write_image
from osgeo import gdal, osr
from qgis.core import (
    Qgis,
    QgsApplication,
    QgsAuthMethodConfig,
    QgsProcessingContext,
    QgsProcessingException,
    QgsRasterLayer,
    QgsRectangle,
)
from workshop import IMAGE_TOOLS, PICTURE, RGB, TRANSFORM, Workshop, refusal

from geoslic.algorithms.reading import datasets
from geoslic.algorithms.reading.rasters import RasterInput
from geoslic.core.digitizing.imagery import reduce_raster
from geoslic.core.raster.grid import Window
from geoslic.core.runtime import UserError

SECRET = "S3CRETvalue"
IMAGE = patchwork(288, 360)[0]
WORLD_FILE = "|option:GEOREF_SOURCES=WORLDFILE,INTERNAL"


def world_file(folder):
    path = write_image(folder / "a.tif", IMAGE, colours=RGB)
    (folder / "a.tfw").write_text("2\n0\n0\n-2\n503001\n5799999\n")
    return path + WORLD_FILE


def overview(folder):
    path = write_image(folder / "a.tif", IMAGE, colours=RGB)
    gdal.Open(path, gdal.GA_Update).BuildOverviews("AVERAGE", [2, 4])
    return f"{path}|option:OVERVIEW_LEVEL=0"


def gcps(folder, **options):
    path = write_image(folder / "a.tif", IMAGE, None, None, colours=RGB, **options)
    corners = [(0, 0), (360, 0), (0, 288), (360, 288), (180, 100), (90, 200), (300, 150)]
    points = [
        gdal.GCP(500_000 + x + 0.3 * y + 2e-4 * x * y, 5_800_000 + 0.3 * x - y, 0, x, y)
        for x, y in corners
    ]
    crs = osr.SpatialReference()
    crs.SetFromUserInput(UTM)
    gdal.Open(path, gdal.GA_Update).SetGCPs(points, crs.ExportToWkt())
    return path


def gcps_and_overview(folder):
    path = gcps(folder)
    gdal.Open(path, gdal.GA_Update).BuildOverviews("AVERAGE", [2])
    return f"{path}|option:OVERVIEW_LEVEL=0"


def rpcs(folder, **more):
    def polynomial(*first):
        return " ".join(map(str, [*first, *[0] * (20 - len(first))]))

    path = write_image(folder / "a.tif", IMAGE, None, None, colours=RGB)
    model = {
        "LINE_OFF": 144, "SAMP_OFF": 180, "LAT_OFF": 52, "LONG_OFF": 15, "HEIGHT_OFF": 300,
        "LINE_SCALE": 144, "SAMP_SCALE": 180, "LAT_SCALE": 0.002, "LONG_SCALE": 0.003,
        "HEIGHT_SCALE": 500, "LINE_NUM_COEFF": polynomial(0, 0.2, -1, 0.1),
        "SAMP_NUM_COEFF": polynomial(0, 1, 0.2, 0.2), "LINE_DEN_COEFF": polynomial(1),
        "SAMP_DEN_COEFF": polynomial(1), **more,
    }  # fmt: skip
    vrt = gdal.Translate(str(folder / "a.vrt"), path, format="VRT")
    vrt.SetMetadata({key: str(value) for key, value in model.items()}, "RPC")
    return str(folder / "a.vrt")


def zipped(folder, prefix="/vsizip/", member="/a.tif"):
    world_file(folder)
    with zipfile.ZipFile(folder / "a.zip", "w") as archive:
        for name in ("a.tif", "a.tfw") if member else ("a.tif",):
            archive.write(folder / name, name)
    return f"{prefix}{folder}/a.zip{member}{WORLD_FILE if member else ''}"


def table(folder):
    path = str(folder / "a.gpkg")
    for name, image in (("first", IMAGE[::-1]), ("second", IMAGE)):
        options = [f"RASTER_TABLE={name}", "APPEND_SUBDATASET=YES", "TILE_FORMAT=PNG"]
        source = write_image(folder / "a.tif", image, colours=RGB)
        gdal.Translate(path, source, format="GPKG", creationOptions=options)
    return path


def netcdf(folder):
    gdal.Translate(str(folder / "a.nc"), write_image(folder / "a.tif", IMAGE), format="netCDF")
    return f'NETCDF:"{folder / "a.nc"}":Band2'


SOURCES = {
    "world file": world_file,
    "overview": overview,
    "gcps": gcps,
    "gcps and nodata": lambda folder: gcps(folder, nodata=int(IMAGE[9, 9, 0])),
    "gcps and overview": gcps_and_overview,
    "rpcs": rpcs,
    "rpcs with a default height": lambda folder: rpcs(folder, HEIGHT_DEFAULT=40),
    "zip": zipped,
    "zip without prefix": lambda folder: zipped(folder, "", ""),
    "table": lambda folder: f"GPKG:{table(folder)}:second",
    "table by option": lambda folder: f"{table(folder)}|option:TABLE=second",
    "netcdf": netcdf,
}


def layer_of(source):
    layer = QgsRasterLayer(source, "image")
    assert layer.isValid()
    return layer


def opened(layer, job):
    return RasterInput(layer, QgsProcessingContext()).open_image(job)


def drawn(layer):
    """Return the colour bands that the provider gives, and where they are valid."""
    provider, shape = layer.dataProvider(), (layer.height(), layer.width())
    bands, valid = [], np.ones(shape, bool)
    for number in range(1, layer.bandCount() + 1):
        block = provider.block(number, provider.extent(), *shape[::-1])
        values = np.frombuffer(bytes(block.data()), np.uint8).reshape(shape)
        if number > 3:
            valid &= values > 0
        else:
            bands.append(values)
            valid &= values != provider.sourceNoDataValue(number)
    return np.stack(bands, axis=1), valid


def read_all(raster):
    grid = raster.grid
    values, valid = raster.read(raster.data_bands(), Window(0, 0, grid.width, grid.height))
    return values, np.ones((grid.height, grid.width), bool) if valid is None else valid


def box_of(grid):
    return QgsRectangle(*grid.to_map(0, grid.height), *grid.to_map(grid.width, 0))


def assert_reads_as_drawn(raster, layer):
    (values, valid), (expected, shown) = read_all(raster), drawn(layer)
    pixel = layer.rasterUnitsPerPixelX()
    assert layer.extent().buffered(pixel / 100).contains(box_of(raster.grid))
    assert valid.mean() > 0.4 and shown[valid].all()
    # QGIS 3.22 draws black around a warped raster.
    assert np.array_equal(values * valid[:, None], expected * shown[:, None])


@pytest.mark.parametrize("kind", SOURCES)
def test_gdal_reads_what_qgis_draws(kind, tmp_path, job):
    layer = layer_of(SOURCES[kind](tmp_path))
    raster = opened(layer, job)
    assert tmp_path.name in raster.source.path  # no copy was needed
    assert_reads_as_drawn(raster, layer)
    # The map tools read a reduced VRT when they are zoomed out.
    small, (expected, shown) = reduce_raster(raster, 2), drawn(layer)
    values, valid = read_all(small)
    rows, columns = (side // 2 for side in shown.shape)
    means = expected[: 2 * rows, :, : 2 * columns].reshape(rows, 2, -1, columns, 2).mean((1, 4))
    errors = np.abs(values[:rows, :, :columns] - means).max(axis=1)[valid[:rows, :columns]]
    assert np.percentile(errors, 85) <= 2


@pytest.mark.parametrize("kind", ["world file", "overview", "gcps", "gcps and nodata", "rpcs"])
@pytest.mark.parametrize("fault", ["ignores", "fails"])
def test_the_provider_reads_what_gdal_does_not(kind, fault, tmp_path, job, monkeypatch):
    """As if a later QGIS had a kind of source, or of warping, that is unknown here."""
    source = SOURCES[kind](tmp_path)
    path = source.split("|")[0] if fault == "ignores" else f"{source}|unknown"
    monkeypatch.setattr(datasets, "decode_source", lambda _: (path, ()))
    monkeypatch.setattr(datasets, "_has_control", lambda _: False)
    layer = layer_of(source)
    raster = opened(layer, job)
    assert tmp_path.name not in raster.source.path
    assert [band.colour for band in raster.bands[:3]] == list(RGB)
    assert_reads_as_drawn(raster, layer)


def test_a_copy_through_the_provider_keeps_the_band_names(tmp_path, job, monkeypatch):
    names = ("B8: NIR", "", "Band 4")
    monkeypatch.setattr(datasets, "open_dataset", lambda *_: None)
    raster = opened(layer_of(write_image(tmp_path / "a.tif", IMAGE, names=names)), job)
    assert tmp_path.name not in raster.source.path
    assert tuple(band[1] for band in raster.bands) == names


def test_a_copy_through_the_provider_does_not_hide_a_damaged_file(tmp_path, job, monkeypatch):
    path = tmp_path / "b.tif"
    gdal.Translate(str(path), write_image(tmp_path / "a.tif", IMAGE), format="COG")
    path.write_bytes(path.read_bytes()[:-20_000])
    monkeypatch.setattr(datasets, "open_dataset", lambda *_: None)
    with pytest.raises(UserError, match="Cannot copy"):
        opened(layer_of(str(path)), job)


def test_warping_keeps_what_describes_the_bands(tmp_path, job):
    path = gcps(tmp_path, names=("B4", "B3", "B2"))
    dataset = gdal.Open(path, gdal.GA_Update)
    band = dataset.GetRasterBand(1)
    band.SetScale(0.5), band.SetOffset(3), band.SetUnitType("ft")
    del band, dataset
    raster = opened(layer_of(path), job)
    assert raster.bands[0][1:] == ("B4", "red", 0.5, 3)
    assert raster.dataset.GetRasterBand(1).GetUnitType() == "ft"


@pytest.mark.parametrize(
    "transform",
    [
        (500_000, 0.8, 0.6, 5_800_000, 0.6, -0.8),
        (500_000, 3, 0, 5_800_000, 0, 1),
        (500_000, -1, 0, 5_800_000, 0, -5),
        (0, 1, 0, 0, 0, 1),
        None,
    ],
)
def test_a_geotransform_that_qgis_resamples_keeps_its_own_pixels(transform, tmp_path, job):
    path = write_image(tmp_path / "a.tif", IMAGE, transform)
    assert opened(layer_of(path), job).source.path == path


def test_a_replaced_file_is_read_as_it_is_now(tmp_path):
    layer, log = layer_of(write_image(tmp_path / "a.tif", IMAGE)), Log()
    write_image(tmp_path / "a.tif", IMAGE[:100, :50])
    output = run("slic", log, INPUT=layer)["OUTPUT"]
    assert (output.extent().width(), output.extent().height()) == (50, 100)
    assert "has changed" in log.warnings[0]


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    return Workshop(tmp_path_factory.mktemp("shop"))


def misplaced(shop, image, **options):
    """Return a layer whose GeoTIFF tags are 3 km off, and whose world file is right."""
    x, size, _, y, _, _ = TRANSFORM
    path = shop.write(image, (x + 3000, *TRANSFORM[1:]), **options)
    lines = size, 0, 0, -size, x + size / 2, y - size / 2
    Path(path).with_suffix(".tfw").write_text("\n".join(map(str, lines)))
    return layer_of(path + WORLD_FILE)


@pytest.mark.parametrize("tool", IMAGE_TOOLS)
def test_each_tool_uses_the_open_options(shop, tool):
    heights = {}
    if tool in ("filldsm", "buildings"):
        heights["DSM"] = misplaced(shop, gdal.Open(shop.dsm).ReadAsArray(), colours=())
    found = shop.result(tool, misplaced(shop, PICTURE), **heights)
    assert found == pytest.approx(shop.expected(tool, shop.clean))


@pytest.fixture
def server(tmp_path, monkeypatch):
    (folder := tmp_path / "served").mkdir()
    write_image(folder / "a.tif", IMAGE, colours=RGB)
    server = FileServer(folder, SECRET)
    # With keys at hand, GDAL does not look for those of a cloud instance. Nothing leaves loopback.
    settings = {
        "AWS_ACCESS_KEY_ID": "wrong", "AWS_SECRET_ACCESS_KEY": "wrong", "AWS_HTTPS": "NO",
        "AWS_S3_ENDPOINT": server.host, "AWS_VIRTUAL_HOSTING": "FALSE",
        "CPL_AWS_EC2_API_ROOT_URL": f"http://{server.host}",
    }  # fmt: skip
    for key, value in settings.items():
        monkeypatch.setenv(key, value)
    yield server
    server.stop()


def stored_login():
    manager, config = QgsApplication.authManager(), QgsAuthMethodConfig("Basic")
    assert manager.setMasterPassword("for the tests", True)
    config.setName("files")
    config.setConfigMap({"username": "ann", "password": SECRET})
    assert manager.storeAuthenticationConfig(config)[0]
    return config.id()


def remote(server, login):
    address = f"{server.host}/{server.bucket}/a.tif"
    if login == "authcfg":
        return f"/vsicurl/http://{address} authcfg='{stored_login()}'"
    if login == "password":
        return f"/vsicurl/http://ann:{SECRET}@{address}"
    if login == "token":
        return f"/vsicurl/http://{address}?sv=1&sig=ab/{SECRET}"
    if Qgis.QGIS_VERSION_INT < 34000:
        pytest.skip("Credential options need QGIS 3.40.")
    options = {
        "AWS_S3_ENDPOINT": server.host, "AWS_HTTPS": "NO", "AWS_VIRTUAL_HOSTING": "FALSE",
        "AWS_ACCESS_KEY_ID": SECRET, "AWS_SECRET_ACCESS_KEY": f"ab/{SECRET}",
    }  # fmt: skip
    tail = "".join(f"|credential:{key}={value}" for key, value in options.items())
    return f"/vsis3/{server.bucket}/a.tif{tail}"


LOGINS = ["authcfg", "password", "token", "credential options"]


@pytest.mark.parametrize("login", LOGINS)
def test_a_source_with_a_login_is_read(server, login, job):
    layer = layer_of(remote(server, login))
    raster = opened(layer, job)
    assert server.bucket in raster.source.path
    assert_reads_as_drawn(raster, layer)
    assert read_all(reduce_raster(raster, 2))[0].mean() == pytest.approx(IMAGE.mean(), abs=0.5)


@pytest.mark.parametrize("login", LOGINS)
@pytest.mark.parametrize("named", ["by QGIS", "as its source"])
def test_no_credential_reaches_the_log_or_an_output(server, login, named, tmp_path):
    source, log = remote(server, login), Log()
    image = QgsRasterLayer(source, Path(source).stem if named == "by QGIS" else source)
    (folder := tmp_path / "results").mkdir()
    outputs = {"OUTPUT": "a.gpkg", "OUTPUT_LABELS": "a.tif", "OUTPUT_HTML": "a.html"}
    outputs = {key: str(folder / name) for key, name in outputs.items()}
    results = run("gridslico", log, INPUT=image, CELL_SIZE=30, **outputs)
    # These messages name the layer.
    errors = [
        refusal(lambda: run("buildings", log, INPUT=image, DSM=image)),
        refusal(lambda: run("slic", log, INPUT=image, EXTENT=f"0,9,0,9 [{UTM}]")),
    ]
    assert all("a" in error for error in errors)
    assert SECRET not in f"{log.text} {log.stages} {results} {errors}"
    files = list(folder.iterdir())
    assert len(files) >= 3
    assert not [file for file in files if SECRET.encode() in file.read_bytes()]


@pytest.mark.parametrize("login", LOGINS)
def test_a_failing_server_is_named_without_the_credential(server, login):
    source, log = remote(server, login), Log()
    layer = QgsRasterLayer(source, source)
    server.fail(403)
    gdal.VSICurlClearCache()
    message = refusal(lambda: run("slic", log, INPUT=layer))
    assert "from its server" in message and "damaged" not in message
    # Now QGIS cannot open it either, and its own message quotes the source.
    with pytest.raises(QgsProcessingException, match="INPUT") as error:
        run("slic", log, INPUT=source)
    assert SECRET not in f"{message} {error.value} {log.text}"


def test_the_name_of_a_vector_layer_is_redacted_too(shop, tmp_path):
    reference, report = shop.truth.clone(), tmp_path / "a.html"
    reference.setName(f"roofs.json?token={SECRET}")
    segments = shop.segments["OUTPUT"]
    run("segmentationaccuracy", INPUT=segments, REFERENCE=reference, OUTPUT_HTML=str(report))
    text = report.read_text(encoding="utf-8")
    assert "roofs.json" in text and SECRET not in text
