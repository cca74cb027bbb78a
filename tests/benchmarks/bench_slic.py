"""Speed and quality of slic, beside scikit-image and fast-slic."""

import itertools
import os
from functools import partial

import numpy as np
from measure import in_fresh_process, in_turns, mirrored, run_parts, seconds, table, timed_run

# isort: split
import plain
import scenes
from helpers import provider_settings, run
from osgeo import gdal, gdal_array, ogr
from skimage.segmentation import slic as skimage_slic

from geoslic.core.engine.clustering import Method
from geoslic.core.engine.features import image_features
from geoslic.core.engine.seeds import lattice_seeds
from geoslic.core.engine.segment import segment
from geoslic.core.raster.pixels import Pixels
from geoslic.core.raster.reading import Raster
from geoslic.core.raster.writing import write_raster
from geoslic.core.runtime import Job

SIDE = 4000


def ours(image, spacing, threads=2, **options):
    job = Job(threads=threads)
    is_picture = image.shape[2] == 3 and image.dtype == np.uint8
    features = image_features(
        Pixels.from_array(image, colours=scenes.RGB if is_picture else ()), job
    )
    return segment(
        features, lattice_seeds(features, spacing, job), Method(**options), job
    ).labels.read()


def scikit(image, spacing, **options):
    count = round(image.shape[0] * image.shape[1] / spacing**2)
    options.setdefault("compactness", 20 if image.shape[2] == 3 else 0.2)
    return skimage_slic(image, count, start_label=1, **options)


def fast(image, spacing, compactness=10):
    from fast_slic.avx2 import SlicAvx2

    count = round(image.shape[0] * image.shape[1] / spacing**2)
    engine = SlicAvx2(num_components=count, compactness=compactness, num_threads=2)
    return engine.iterate(np.ascontiguousarray(image), 10).view(np.uint16).astype(np.int32) + 1


def file_to_labels(method, source, target):
    """A peer between our own reading and writing."""
    job = Job(threads=2)
    raster = Raster(source)
    image = np.empty((raster.grid.height, raster.grid.width, len(raster.bands)), raster._dtype([1]))
    raster.dataset.ReadAsArray(buf_obj=image.transpose(2, 0, 1))
    labels = method(image).astype(np.int32, copy=False)
    write_raster(target, raster.grid, lambda top, bottom: labels[top:bottom], job, nodata=0)


def polygonize(labels):
    source = ogr.GetDriverByName("Memory").CreateDataSource("")
    layer = source.CreateLayer("segments")
    layer.CreateField(ogr.FieldDefn("label", ogr.OFTInteger))
    dataset = gdal_array.OpenArray(labels.astype(np.int32))
    gdal.Polygonize(dataset.GetRasterBand(1), None, layer, 0)


def quality(data, folder):
    picture, rows = scenes.true_colour(data), []
    methods = {
        "GeoSLIC": lambda image: ours(image, 40),
        "GeoSLIC, every pixel": lambda image: ours(image, 40, every_pixel=True),
        "GeoSLIC, SLICO": lambda image: ours(image, 40, adaptive=True),
        "GeoSLIC, refined": lambda image: ours(image, 40, refine=True),
        "fast-slic, m = 10": lambda image: fast(image, 40),
        "fast-slic, m = 30": lambda image: fast(image, 40, 30),
        "scikit-image, m = 20": lambda image: scikit(image, 40),
    }
    for name, method in methods.items():
        rows.append([name, *scenes.scores(method(picture.image), picture.reference)])
    for peer, refine in itertools.product(("m = 10", "m = 30"), (False, True)):
        density = float(next(row[4] for row in rows if row[0] == f"fast-slic, {peer}"))
        low, high = 4, 60
        for _ in range(8):
            middle = (low * high) ** 0.5
            labels = ours(picture.image, 40, compactness=middle, refine=refine)
            denser = plain.boundaries(labels).mean() > density
            low, high = (middle, high) if denser else (low, middle)
        labels = ours(picture.image, 40, compactness=high, refine=refine)
        name = f"GeoSLIC{', refined' * refine}, m = {high:.1f} (as dense as fast-slic's {peer})"
        rows.append([name, *scenes.scores(labels, picture.reference)])
    header = ["Segments", "Recall", "Leak", "Density"]
    table(f"Quality on {picture.name}, 40 px", ["Method", *header], rows)
    rows = [
        [scene.name, name, *scenes.scores(method(scene.image), scene.reference)]
        for scene in scenes.with_buildings(data)
        for name, method in (
            ("GeoSLIC", lambda image: ours(image, 20)),
            ("GeoSLIC, refined", lambda image: ours(image, 20, refine=True)),
            ("scikit-image", lambda image: scikit(image, 20)),
        )
    ]
    table("Quality at 20 px", ["Scene", "Method", *header], rows)


def speed(data, folder):
    picture = scenes.true_colour(data)
    image = mirrored(picture.image, SIDE, SIDE)
    source = scenes.write_mirrored(folder / "rgb.tif", picture.image, SIDE, SIDE)
    bands = scenes.write_mirrored(folder / "bands.tif", scenes.town().image, SIDE, SIDE)
    target, kept, rows = str(folder / "labels.tif"), {}, []

    def to_labels(size, path=source, threads=2, **options):
        with provider_settings(threads=threads):
            run("slic", INPUT=path, SIZE=size, OUTPUT=None, OUTPUT_LABELS=target, **options)

    def add(job, own, peer_name, peer):
        rows.append([job, own, peer_name, peer, f"{peer / own:.2f}"])

    def scikit_from_file():
        array = gdal.Open(source).ReadAsArray().transpose(1, 2, 0)
        kept["seconds"] = seconds(lambda: kept.update(labels=scikit(array, 40)), 1, False)
        polygonize(kept["labels"])

    whole = seconds(scikit_from_file, 1, False)
    add(
        "array to labels, 40 px",
        seconds(lambda: ours(image, 40), 7),
        "scikit-image",
        kept["seconds"],
    )
    add(
        "file to memory polygons, 40 px",
        seconds(lambda: run("slic", INPUT=source, SIZE=40)),
        "scikit-image + Polygonize",
        whole,
    )
    for size in (16, 40, 100):
        own, refined, single, peer = in_turns(
            partial(to_labels, size),
            partial(to_labels, size, REFINE=True),
            partial(to_labels, size, threads=1),
            partial(file_to_labels, partial(fast, spacing=size), source, target),
        )
        add(f"file to label raster, {size} px", own, "fast-slic", peer)
        add("the same", own, "one thread", single)
        add("the same", own, "with REFINE", refined)
        add("the same with REFINE", refined, "fast-slic", peer)
    peer = seconds(lambda: file_to_labels(lambda array: scikit(array, 40), bands, target), 1, False)
    add("8 bands of UInt16, 40 px", seconds(partial(to_labels, 40, bands)), "scikit-image", peer)
    in_memory = partial(ours, image, 40)
    own, single, refined = in_turns(
        in_memory, partial(in_memory, 1), partial(in_memory, refine=True)
    )
    add("array to labels, 40 px", own, "one thread", single)
    add("the same", own, "with REFINE", refined)
    table(
        f"{picture.name} mirrored to {SIDE}×{SIDE}, two threads",
        ["Job", "Seconds", "Beside", "Seconds", "Ratio"],
        rows,
    )
    found = timed_run("slic", INPUT=source, SIZE=40, OUTPUT_LABELS=target)
    shares = [
        [stage, spent, f"{spent / found['seconds']:.0%}"]
        for stage, spent in found["stages"].items()
    ]
    table(
        "Stages from file to memory layer and label raster", ["Stage", "Seconds", "Share"], shares
    )


def large(data, folder):
    image, rows = scenes.true_colour(data).image, []
    output = folder / "segments.gpkg"
    for side, sizes in ((SIDE, [40]), (20_000, [40, 20])):
        source = scenes.write_mirrored(folder / "large.tif", image, side, side)
        for size in sizes:
            found = in_fresh_process("slic", INPUT=source, SIZE=size, OUTPUT=output)
            if side == SIDE:
                # Without the start-up, which would flatter the large run.
                again = partial(run, "slic", INPUT=source, SIZE=size, OUTPUT=str(output))
                found["seconds"] = seconds(again)
            rows.append(
                [
                    f"{side}×{side}",
                    size,
                    found["seconds"],
                    1e9 * found["seconds"] / side**2,
                    round(found["peak_mb"]),
                ]
            )
    table(
        "RGB file to GeoPackage at the default budget",
        ["Pixels", "Size", "Seconds", "ns per pixel", "Peak MB"],
        rows,
    )


def start(data, folder):
    source = run("samplescene")["OUTPUT"]
    os.environ["NUMBA_CACHE_DIR"] = str(folder / "cache")
    runs = [in_fresh_process("slic", INPUT=source)["seconds"] for _ in range(2)]
    del os.environ["NUMBA_CACHE_DIR"]
    table(
        "The first run on the sample scene",
        ["Case", "Seconds"],
        zip(["empty cache", "after a restart"], runs),
    )


if __name__ == "__main__":
    run_parts(__doc__, quality, speed, large, start)
