"""Making mosaics, a Dask cluster on loopback, and judging a result with GDAL alone."""

import logging
import os
from contextlib import ExitStack, contextmanager
from html import escape
from pathlib import Path

import numpy as np
from images import NORTH_UP, patchwork, read_image, write_image
from osgeo import gdal, ogr
from scipy import ndimage
from skimage.measure import label

RGB = ("red", "green", "blue")


def landscape(height, width, seed=0, bands=3):
    """uint8 fields with a texture at several scales, and no 0."""
    random = np.random.default_rng(seed)
    coarse = patchwork(height // 4 + 1, width // 4 + 1, bands, seed, height * width // 9000 + 3, 0)
    image = ndimage.zoom(coarse[0].astype(np.float32), (4, 4, 1), order=0)[:height, :width]
    for blur, strength in ((0, 3), (1.5, 40), (5, 120)):
        noise = random.standard_normal(image.shape, np.float32)
        image += strength * ndimage.gaussian_filter(noise, (blur, blur, 0))
    return image.clip(1, 254).astype(np.uint8)


def with_holes(image, seed=0, nodata=0):
    """With a coast, lakes, a thin line and single pixels missing, all across the tiles' edges."""
    height, width = image.shape[:2]
    random, (row, column) = np.random.default_rng(seed), np.mgrid[:height, :width]
    relief = ndimage.gaussian_filter(random.standard_normal((height, width)), 14)
    missing = (relief > 1.3 * relief.std()) | (row + 0.7 * column < 0.4 * height)
    missing |= (abs(row - 0.9 * column - 30) < 1.2) | (random.random((height, width)) < 0.001)
    return np.where(missing[..., None], nodata, image).astype(image.dtype)


def write_pieces(folder, image, side, left_out=(), **options):
    """A VRT of square files named ``<row>_<column>.tif``."""
    folder.mkdir(exist_ok=True)
    paths = []
    for row, column in np.ndindex(-(-image.shape[0] // side), -(-image.shape[1] // side)):
        if (row, column) not in left_out:
            x, y = NORTH_UP[0] + column * side, NORTH_UP[3] - row * side
            piece = image[row * side :, column * side :][:side, :side]
            path = folder / f"{row}_{column}.tif"
            paths.append(write_image(path, piece, (x, 1, 0, y, 0, -1), **options))
    gdal.BuildVRT(str(folder / "mosaic.vrt"), paths).FlushCache()
    return folder / "mosaic.vrt"


@contextmanager
def loopback_client(workers=2, scheduler_options=()):
    """A scheduler, and worker processes that are spawned as on Windows."""
    import dask
    from distributed import Client, LocalCluster

    cluster_options = {
        "n_workers": workers,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        # Without these, the ports for health checks would be open to the network.
        "dashboard_address": None,
        "worker_dashboard_address": None,
        "scheduler_kwargs": {
            "dashboard": False,
            "dashboard_address": "127.0.0.1:0",
            **dict(scheduler_options),
        },
        "preload": ["headless"],  # makes the checkout the package geoslic
        "silence_logs": logging.CRITICAL,
        "memory_limit": None,
    }
    spawning = dask.config.set(
        # The profiler serves only the dashboard, and wakes a hundred times a second.
        {
            "distributed.worker.multiprocessing-method": "spawn",
            "distributed.worker.profile.enabled": False,
        }
    )
    with ExitStack() as stack:
        stack.enter_context(spawning)
        cluster = stack.enter_context(LocalCluster(**cluster_options))
        yield stack.enter_context(Client(cluster, set_as_default=False))


def boundaries(labels):
    """Whether a pixel differs from the one to its right, and from the one below."""
    found = np.zeros((2, *labels.shape), bool)
    found[0, :, :-1], found[1, :-1] = labels[:, 1:] != labels[:, :-1], labels[1:] != labels[:-1]
    return found


def agreement(first, second):
    """The share of the valid pixels at which two label arrays have the same boundaries."""
    differing = (boundaries(first) != boundaries(second)).any(axis=0) | (
        (first > 0) != (second > 0)
    )
    return 1 - differing.sum() / np.count_nonzero(first)


def features(path):
    """Each feature's fields and ``wkb``, by id."""
    dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
    layer = dataset.GetLayer(0)
    found = [(f.GetFID(), {**f.items(), "wkb": bytes(f.geometry().ExportToWkb())}) for f in layer]
    assert len(dict(found)) == len(found) == layer.GetFeatureCount()
    return dict(found)


def check_partition(result, valid, connected=True):
    """Every ``valid`` pixel has a label, and each label is one valid polygon of just its pixels."""
    raster, rows = gdal.Open(str(result.labels)), features(result.polygons)
    labels = raster.ReadAsArray()
    np.testing.assert_array_equal(labels > 0, valid)
    names, counts = np.unique(labels[valid], return_counts=True)
    assert sorted(rows) == sorted(row["label"] for row in rows.values()) == names.tolist()
    assert result.superpixels == len(names)
    if connected:
        assert label(np.searchsorted(names, labels, "right"), connectivity=1).max() == len(names)
    _, xx, xy, _, yx, yy = raster.GetGeoTransform()
    shapes = [ogr.CreateGeometryFromWkb(rows[name]["wkb"]) for name in sorted(rows)]
    assert all(shape.IsValid() for shape in shapes)
    areas = [shape.GetArea() / abs(xx * yy - xy * yx) for shape in shapes]
    np.testing.assert_allclose(areas, counts, rtol=1e-4)
    burnt = gdal.GetDriverByName("MEM").Create("", *labels.shape[::-1], 1, gdal.GDT_Float64)
    burnt.SetGeoTransform(raster.GetGeoTransform(can_return_null=True) or (0, 1, 0, 0, 0, -1))
    burnt.SetProjection(raster.GetProjection())
    vector = gdal.OpenEx(str(result.polygons), gdal.OF_VECTOR)
    gdal.RasterizeLayer(burnt, [1], vector.GetLayer(0), options=["ATTRIBUTE=label"])
    np.testing.assert_array_equal(burnt.ReadAsArray(), labels)
    return labels


def everything(result):
    return read_image(result.labels).tobytes(), features(result.polygons)


def stamps(folder, pattern="labels/*/*.tif"):
    """Tells files that were written again."""
    return {path.stem: path.stat().st_mtime_ns for path in Path(folder).glob(pattern)}


def write_repeated(path, piece, places, width, height, pixel=1.0, nodata=None):
    """A VRT of any size with the RGB file ``piece`` at each of the ``places`` (left, top)."""
    source = gdal.Open(str(piece))
    x, y = source.RasterXSize, source.RasterYSize
    block = 'BlockXSize="{}" BlockYSize="{}"'.format(*source.GetRasterBand(1).GetBlockSize())
    lines = [
        f'<VRTDataset rasterXSize="{width}" rasterYSize="{height}"><SRS>EPSG:32633</SRS>',
        f"<GeoTransform>200000, {pixel}, 0, 5440000, 0, {-pixel}</GeoTransform>",
    ]
    for band, colour in enumerate(RGB, 1):
        lines.append(f'<VRTRasterBand dataType="Byte"><ColorInterp>{colour}</ColorInterp>')
        lines += [f"<NoDataValue>{nodata}</NoDataValue>"] * (nodata is not None)
        lines += [
            f"<SimpleSource><SourceFilename>{escape(str(piece))}</SourceFilename>"
            f'<SourceBand>{band}</SourceBand><SourceProperties RasterXSize="{x}" RasterYSize="{y}" '
            f'DataType="Byte" {block}/><SrcRect xOff="0" yOff="0" xSize="{x}" ySize="{y}"/>'
            f'<DstRect xOff="{left}" yOff="{top}" xSize="{x}" ySize="{y}"/></SimpleSource>'
            for left, top in places
        ]
        lines.append("</VRTRasterBand>")
    path.write_text("\n".join([*lines, "</VRTDataset>"]), "utf-8")
    return path


def kill_a_worker(client, address=None):
    """One of this client's own, without warning, and by default a busy one if there is any."""
    import psutil

    pids, busy = client.run(os.getpid), client.processing()
    address = address or max(pids, key=lambda worker: len(busy.get(worker, ())))
    psutil.Process(pids[address]).kill()
