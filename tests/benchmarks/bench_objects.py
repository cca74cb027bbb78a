"""Quality, speed and memory of merge, the region tree, and the ranking of outlines."""

import time
from functools import partial

import numpy as np
from measure import in_fresh_process, run_parts, table

# isort: split
import scenes
from helpers import run
from images import read_image
from object_scenes import AERIAL_FITTED, AERIAL_SCORED, best_ious, overlaps, recovered, reference
from osgeo import gdal
from scipy import ndimage
from scipy.sparse import coo_matrix

from geoslic.core.engine.sizing import Size
from geoslic.core.objects.tree import region_tree
from geoslic.core.raster.pixels import Pixels
from geoslic.core.raster.reading import Raster
from geoslic.core.runtime import Job

# With the size for slic, in pixels.
GROUPS = [
    ("Aerial fields, held out", AERIAL_SCORED, 20),
    ("s2_denmark, held out", ["fields/s2_denmark"], 4),
    ("uav_kampala, held out", ["uav_kampala"], 40),
    ("Aerial fields, fitted", AERIAL_FITTED, 20),
    ("s2_friesland, fitted", ["fields/s2_friesland"], 4),
]
WITH_HEIGHTS = [
    "ign_lidarhd_770550",
    "ign_lidarhd_870200",
    *(f"buildings/{name}" for name in ("ahn3_delft", "basel", "flair_town", "trento", "vermont")),
]


def merged(place, folder, **options):
    labels = str(folder / "objects.tif")
    run("merge", INPUT=str(place / "image.tif"), OUTPUT=None, OUTPUT_LABELS=labels, **options)
    return read_image(labels)


def best_node_share(place, size):
    """The share of the reference that some node of the tree matches with an IoU of 0.7."""
    raster, job = Raster(str(place / "image.tif")), Job()
    tree = region_tree(raster.load(job, raster.data_bands()), Size(size), job)
    common = overlaps(tree.labels, reference(place))
    held = np.array([(node, leaf) for leaf in range(tree.total) for node in tree.ancestors(leaf)])
    in_nodes = coo_matrix((np.ones(len(held)), tuple(held.T))).tocsr() @ common
    return np.mean(best_ious(in_nodes, np.asarray(common.sum(axis=0))[0]) >= 0.7)


def quality(data, folder):
    rows = []
    for title, names, size in GROUPS if data else []:
        shares = []
        for place in (data / name for name in names):
            truth, segments = reference(place), str(folder / "segments.tif")
            image = str(place / "image.tif")
            run("slic", INPUT=image, SIZE=size, OUTPUT=None, OUTPUT_LABELS=segments)
            ways = {}, {"SIZE": size}, {"SEGMENTS": segments}
            found = [recovered(merged(place, folder, **way), truth) for way in ways]
            shares.append([*found, best_node_share(place, size)])
        rows.append([title, size, *(f"{share:.3f}" for share in np.mean(shares, axis=0))])
    header = ["Scenes", "Size", "Defaults", "At that size", "From slic", "Best node"]
    table("Share recovered at IoU 0.7", header, rows)


def extremes(data, folder):
    rows = []
    for name in ("uav_its4land", "uav_kampala", "fields/naip_03") if data else ():
        for dsm in [None, *map(str, (data / name).glob("dsm.tif"))]:
            sizes = np.bincount(merged(data / name, folder, DSM=dsm).ravel())[1:]
            largest, tiny = f"{sizes.max() / sizes.sum():.1%}", (sizes < 50).sum()
            rows.append([name, "yes" if dsm else "no", len(sizes), largest, tiny])
    table("At the defaults", ["Scene", "DSM", "Objects", "Largest", "Under 50 pixels"], rows)


def blurred_edges(place, truth, path):
    """What a fair edge detector might give: the reference's outlines, with gaps and noise."""
    random = np.random.default_rng(0)
    lines = ndimage.morphological_gradient(truth, 2) > 0
    gaps = ndimage.gaussian_filter(random.normal(size=truth.shape), 10) > 0.015
    noise = ndimage.gaussian_filter(random.normal(size=truth.shape), 2)
    edges = ndimage.gaussian_filter((lines & ~gaps).astype(float), 1) + 0.3 * np.abs(noise)
    target = gdal.Translate(str(path), str(place / "image.tif"), bandList=[1], outputType=6)
    target.GetRasterBand(1).WriteArray(edges)
    return str(path)


def cues(data, folder):
    if not data:
        return
    shares, ious = [], []
    for place in (data / name for name in AERIAL_SCORED):
        truth = reference(place)
        edges = None, blurred_edges(place, truth, folder / "edges.tif")
        shares.append([recovered(merged(place, folder, EDGES=each), truth) for each in edges])
    for place in (data / name for name in WITH_HEIGHTS):
        ious.append([])
        for dsm in (None, str(place / "dsm.tif")):
            common = overlaps(merged(place, folder, DSM=dsm), reference(place))
            sizes = np.asarray(common.sum(axis=0))[0]
            ious[-1].append(best_ious(common, sizes)[sizes[1:] >= 200].mean())
    rows = [
        [title, *(f"{value:.3f}" for value in np.mean(values, axis=0))]
        for title, values in (("Edge raster: share", shares), ("Heights: mean IoU", ious))
    ]
    table("More cues", ["Input", "Without", "With"], rows)


def cpu_seconds(work):
    """The lower of two runs, as the first may have to compile."""
    times = []
    for _ in range(2):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def speed(data, folder):
    picture = scenes.true_colour(data).image
    image, rows = scenes.write_mirrored(folder / "speed.tif", picture, 1500, 1500, 1), []
    for size in (40, 20, None):
        options = {"INPUT": image, "OUTPUT": str(folder / "speed.gpkg")}
        options.update({"SIZE": size} if size else {})
        lines, objects = (
            cpu_seconds(partial(run, name, **options)) for name in ("outlines", "merge")
        )
        rows.append(
            [size or "defaults", f"{lines:.2g}", f"{objects:.2g}", f"{objects / lines:.2f}"]
        )
    header = ["Size", "outlines", "merge", "Ratio"]
    table("CPU seconds for 1500 × 1500 RGB of 1 m, to a GeoPackage", header, rows)


def tile(data, folder):
    picture = scenes.true_colour(data).image[:1024, :1024]
    pixels = Pixels.from_array(picture, ("red", "green", "blue"))
    rows = [
        [size, f"{cpu_seconds(partial(region_tree, pixels, Size(size), Job(threads=1))):.2g}"]
        for size in (20, 12)
    ]
    table("The tree of 1024 × 1024 RGB on one thread", ["Size", "CPU seconds"], rows)


def million(data, folder):
    image = scenes.write_mirrored(folder / "many.tif", scenes.true_colour(data).image, 3000, 3000)
    labels = str(folder / "labels.tif")
    squares = gdal.Translate(labels, str(image), bandList=[1], outputType=gdal.GDT_Int32)
    squares.GetRasterBand(1).WriteArray(np.add.outer(*np.outer([1000, 1], np.arange(3000) // 3)))
    del squares
    objects = folder / "many_objects.tif"
    used = in_fresh_process(
        "merge", INPUT=image, SEGMENTS=labels, OUTPUT=None, OUTPUT_LABELS=objects
    )
    row = [f"{used['seconds']:.0f}", round(used["peak_mb"])]
    table("A million squares of 3 pixels, to a label raster", ["Seconds", "Peak MB"], [row])


if __name__ == "__main__":
    run_parts(__doc__, quality, extremes, cues, speed, tile, million)
