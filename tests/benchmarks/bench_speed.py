"""slic from file to file beside fast-slic, with the floor of reading and writing alone."""

import os
import sys
import time
from collections import Counter
from contextlib import ExitStack
from functools import partial
from unittest.mock import patch

import numpy as np
from measure import in_turns, mirrored, run_parts, seconds, table, timed_run

# isort: split
import scenes
from helpers import provider_settings, run
from numba.core.dispatcher import Dispatcher
from osgeo import gdal, gdal_array, ogr
from peers import fast, polygonize, scikit

from geoslic.core.engine.colour import to_lab
from geoslic.core.files.geopackage import GeoPackageLoader
from geoslic.core.geometry.polygons import polygons
from geoslic.core.raster.reading import Raster
from geoslic.core.raster.writing import write_raster
from geoslic.core.runtime import Job, Store

SIDE, FIELDS = 4000, 8
HEADER = ["Job", "GeoSLIC (s)", "Peer (s)", "Times as fast", "Floor (s)"]


def picture_file(data, folder):
    return scenes.write_mirrored(folder / "rgb.tif", scenes.true_colour(data).image, SIDE, SIDE)


def slic(source, size, threads=2, **options):
    with provider_settings(threads=threads):
        return run("slic", INPUT=source, SIZE=size, **{"OUTPUT": None, **options})


def read(source):
    """Bands last, as the peers take them."""
    dataset = gdal.Open(source)
    dtype = gdal_array.GDALTypeCodeToNumericTypeCode(dataset.GetRasterBand(1).DataType)
    image = np.empty((dataset.RasterYSize, dataset.RasterXSize, dataset.RasterCount), dtype)
    dataset.ReadAsArray(buf_obj=image.transpose(2, 0, 1))
    return image


def to_disk(path):
    with path.open("ab") as file:
        os.fsync(file.fileno())


def write_labels(labels, source, target):
    target.unlink(missing_ok=True)
    job, grid = Job(threads=2), Raster(source).grid
    write_raster(str(target), grid, lambda top, bottom: labels[top:bottom], job, nodata=0)
    job.close()
    to_disk(target)


def traced(source, size, folder):
    known = slic(source, size, OUTPUT_LABELS=str(folder / "known.tif"))["OUTPUT_LABELS"]
    return list(polygons(Store(gdal.Open(known).ReadAsArray()), Raster(source).grid, Job()))


def empty_geopackage(path):
    """With as many fields as slic gives for three bands."""
    path.unlink(missing_ok=True)
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = dataset.CreateLayer("segments", geom_type=ogr.wkbPolygon)
    for number in range(FIELDS):
        layer.CreateField(ogr.FieldDefn(f"field{number}", ogr.OFTReal))
    return dataset, layer


def load_polygons(batches, path):
    empty_geopackage(path)
    loader = GeoPackageLoader(str(path), path.name)
    for batch in batches:
        loader.add(batch.wkb, [(0.5,) * FIELDS] * len(batch.wkb))
    loader.finish()
    to_disk(path)


def peer_to_labels(method, source, target):
    write_labels(method(read(source)).astype(np.int32, copy=False), source, target)


def floor(source, write):
    """GeoSLIC's own reading, and the writing of a result that is there already."""
    job = Job(threads=2)
    Raster(source).load(job)
    job.close()
    write()


def row(job, own, peer, least):
    return [job, f"{own:.2f}", f"{peer:.2f}", f"{peer / own:.2f}", f"{least:.2f}"]


def labels(data, folder):
    source, target, rows = picture_file(data, folder), folder / "labels.tif", []
    for size in (16, 40, 100):
        own = partial(slic, source, size, OUTPUT_LABELS=str(target))
        known = gdal.Open(own()["OUTPUT_LABELS"]).ReadAsArray()
        plain, refined, peer, least = in_turns(
            own,
            partial(own, REFINE=True),
            partial(peer_to_labels, partial(fast, spacing=size), source, target),
            partial(floor, source, partial(write_labels, known, source, target)),
        )
        rows += [row(f"{size} px", plain, peer, least), row("refined", refined, peer, least)]
    table("File to label raster, beside fast-slic", HEADER, rows)


def layers(data, folder):
    source, target, rows = picture_file(data, folder), folder / "segments.gpkg", []
    grid = Raster(source).grid

    def peer_to_polygons(size, driver):
        target.unlink(missing_ok=True)
        polygonize(fast(read(source), size), driver, str(target), grid)
        if driver == "GPKG":
            to_disk(target)

    for size in (16, 40):
        batches = traced(source, size, folder)
        saved, peer_saved, least, held, peer_held, reading = in_turns(
            partial(slic, source, size, OUTPUT=str(target)),
            partial(peer_to_polygons, size, "GPKG"),
            partial(floor, source, partial(load_polygons, batches, target)),
            partial(slic, source, size, OUTPUT="TEMPORARY_OUTPUT"),
            partial(peer_to_polygons, size, "Memory"),
            partial(floor, source, lambda: None),
            repeats=5,
        )
        rows.append(row(f"GeoPackage, {size} px", saved, peer_saved, least))
        rows.append(row(f"memory layer, {size} px", held, peer_held, reading))
    table("File to polygons, beside fast-slic and gdal.Polygonize", HEADER, rows)
    found = timed_run("slic", INPUT=source, SIZE=16, OUTPUT=str(target))
    shares = [[name, f"{spent / found['seconds']:.0%}"] for name, spent in found["stages"].items()]
    table("Stages to a GeoPackage at 16 px", ["Stage", "Share"], shares)


def writers(data, folder):
    """GeoSLIC's own writers beside GDAL's, on results that are there already."""
    source, layer_file = picture_file(data, folder), folder / "segments.gpkg"
    batches, raster = traced(source, 16, folder), folder / "labels.tif"
    known, rows = gdal.Open(str(folder / "known.tif")).ReadAsArray(), []

    def gdal_labels():
        options = ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "NUM_THREADS=2"]
        gdal.GetDriverByName("GTiff").CreateCopy(
            str(raster), gdal_array.OpenArray(known), 0, options
        )
        to_disk(raster)

    def add(name, path, own, theirs):
        times, sizes = in_turns(own, theirs, repeats=5), []
        for work in (own, theirs):
            work()
            sizes.append(f"{path.stat().st_size / 1e6:.1f}")
        rows.append([name, *(f"{each:.2f}" for each in (*times, times[1] / times[0])), *sizes])

    add("labels", raster, partial(write_labels, known, source, raster), gdal_labels)
    if hasattr(ogr.Layer, "WriteArrowBatch"):
        load_polygons(batches, folder / "arrow.gpkg")
        dataset = ogr.Open(str(folder / "arrow.gpkg"))
        stream = dataset.GetLayer(0).GetArrowStream(["INCLUDE_FID=NO"])
        schema, arrays = stream.GetSchema(), list(iter(stream.GetNextRecordBatch, None))

        def gdal_batches():
            target, layer = empty_geopackage(layer_file)
            layer.StartTransaction()
            for array in arrays:
                layer.WriteArrowBatch(schema, array)
            layer.CommitTransaction()
            target.Close()
            to_disk(layer_file)

        add("GeoPackage", layer_file, partial(load_polygons, batches, layer_file), gdal_batches)
    header = ["Output", "GeoSLIC (s)", "GDAL (s)", "Times as fast", "GeoSLIC (MB)", "GDAL (MB)"]
    table(f"Writing alone at 16 px, beside GDAL {gdal.__version__}", header, rows)


def serial_shares(work):
    """Two shares of a run on one thread: outside the items that threads could share, and inside
    them but not in a kernel or in GDAL's reading. The GIL may be held for up to all of the second.
    """
    spent, running, plain_map = Counter(), [], Job.map

    def timed(kind, function):
        def call(*arguments, **options):
            start = time.perf_counter()
            running.append(kind)
            result = function(*arguments, **options)
            spent[kind] += (time.perf_counter() - start) * ("items" in running)
            running.pop()
            return result

        return call

    def timed_map(job, function, items):
        return plain_map(job, timed("items", function) if len(items) > 1 else function, items)

    with ExitStack() as stack:
        stack.enter_context(patch.object(Job, "map", timed_map))
        reading = timed("free", gdal.Dataset.ReadAsArray)
        stack.enter_context(patch.object(gdal.Dataset, "ReadAsArray", reading))
        for module in [each for name, each in sys.modules.items() if "geoslic.core" in name]:
            for name, each in list(vars(module).items()):
                if isinstance(each, Dispatcher) and each.signatures:
                    stack.enter_context(patch.object(module, name, timed("free", each)))
        whole = seconds(lambda: [work() for _ in range(5)], 1, False)
    return 1 - spent["items"] / whole, (spent["items"] - spent["free"]) / whole


def threads(data, folder):
    source, rows = picture_file(data, folder), []
    raster, layer = {"OUTPUT_LABELS": str(folder / "a.tif")}, {"OUTPUT": str(folder / "a.gpkg")}
    jobs = {
        "labels, 16 px": partial(slic, source, 16, **raster),
        "labels, 40 px": partial(slic, source, 40, **raster),
        "refined labels, 16 px": partial(slic, source, 16, REFINE=True, **raster),
        "refined labels, 40 px": partial(slic, source, 40, REFINE=True, **raster),
        "GeoPackage, 16 px": partial(slic, source, 16, **layer),
    }
    strip, tables = np.ones((64, 3, SIDE), np.uint8), np.ones((3, 256), np.float32)

    def one_kernel(threads):
        job = Job(threads=threads)
        job.run(lambda _: to_lab(strip, tables, [0, 1, 2]), range(300))
        job.close()

    for name, work in {**jobs, "one kernel alone: the machine's limit": one_kernel}.items():
        one, two = in_turns(partial(work, threads=1), partial(work, threads=2))
        shares = [f"{share:.0%}" for share in serial_shares(partial(work, threads=1))]
        rows.append([name, f"{one:.2f}", f"{two:.2f}", f"{one / two:.2f}", *shares])
    table("Threads", ["Job", "One (s)", "Two (s)", "Ratio", "Serial", "NumPy in strips"], rows)


def scikit_image(data, folder):
    eight = mirrored(scenes.town().image, SIDE, SIDE)
    sources = {
        "RGB": picture_file(data, folder),
        "8 bands of UInt16": scenes.write_mirrored(folder / "bands.tif", eight, SIDE, SIDE),
    }
    target, rows = folder / "labels.tif", []
    for name, source in sources.items():
        own = seconds(partial(slic, source, 40, OUTPUT_LABELS=str(target)))
        known = gdal.Open(str(target)).ReadAsArray()
        least = seconds(partial(floor, source, partial(write_labels, known, source, target)))
        theirs = partial(peer_to_labels, partial(scikit, spacing=40), source, target)
        rows.append(row(name, own, seconds(theirs, 1, False), least))
    table("File to label raster at 40 px, beside scikit-image", HEADER, rows)


if __name__ == "__main__":
    run_parts(__doc__, labels, layers, writers, threads, scikit_image)
