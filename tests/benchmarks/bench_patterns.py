"""Land-cover patterns and time series: inhomogeneity, and the speed of the Ohio job."""

import math

import numpy as np
from measure import in_fresh_process, run_parts, seconds, table

# isort: split
import plain
import scenes
from helpers import column, run
from images import read_image
from osgeo import gdal
from skimage.segmentation import slic as skimage_slic

from geoslic.core.engine.clustering import Method
from geoslic.core.engine.distances.catalogue import built_in
from geoslic.core.engine.distances.compiling import metric_of
from geoslic.core.engine.features import Features
from geoslic.core.engine.seeds import lattice_seeds
from geoslic.core.engine.segment import segment
from geoslic.core.raster.reading import Raster
from geoslic.core.runtime import Job, Store
from geoslic.core.sample.scene import sample_scene
from geoslic.core.superpixels.quality import quality

JENSEN_SHANNON, DTW = 2, 3
OHIO = {"SIZE": 13, "COMPACTNESS": 0.3, "DISTANCE": JENSEN_SHANNON}


def inhomogeneity(path, labels, distance):
    pixels = Raster(path).load(Job())
    metric = metric_of(built_in()[distance])
    found = quality(
        Store(labels), labels.max(), Features.from_pixels(pixels, pixels.values), metric, Job()
    )
    return float(found.inhomogeneity.mean())


def land_cover(data, folder):
    if data:
        source = str(data / "nlcd_augusta" / "landcover.tif")
        rows = []
        for partial in (True, False):
            shares = run("composition", INPUT=source, WINDOW=4, PARTIAL=partial)["OUTPUT"]
            deltas = column(
                run("slic", INPUT=shares, QUALITY=True, **OHIO)["OUTPUT"], "inhomogeneity"
            )
            rows.append(
                [
                    f"GeoSLIC, partial windows {'kept' if partial else 'dropped'}",
                    len(deltas),
                    deltas.mean(),
                ]
            )
        down, across = np.indices(read_image(shares).shape[:2]) // 13
        squares = (down * (across.max() + 1) + across + 1).astype(np.int32)
        rows.append(
            ["plain squares", squares.max(), inhomogeneity(shares, squares, JENSEN_SHANNON)]
        )
        table(
            "nlcd_augusta, 4×4 windows, spacing 13, m = 0.3", ["Method", "Segments", "Mean δ"], rows
        )


def series(data, folder):
    if not data:
        return
    climate = str(folder / "climate.tif")
    halves = [
        gdal.Open(str(data / "climate_gb" / f"{name}.tif"))
        for name in ("temperature", "precipitation")
    ]
    stacked = gdal.GetDriverByName("GTiff").Create(
        climate, halves[0].RasterXSize, halves[0].RasterYSize, 24, gdal.GDT_Float32
    )
    stacked.SetGeoTransform(halves[0].GetGeoTransform())
    stacked.SetProjection(halves[0].GetProjection())
    stacked.WriteArray(np.concatenate([half.ReadAsArray() for half in halves]))
    del stacked
    rows = []
    for name, path, variables in (
        ("ndvi_sinop", str(data / "ndvi_sinop" / "ndvi.tif"), 1),
        ("climate_gb", climate, 2),
    ):
        pixels = Raster(path).load(Job())
        features = Features.from_pixels(pixels, pixels.values)
        warping = metric_of(built_in()[DTW], variables=variables)
        own = over_sizes(features, warping, Method(metric=warping, median=True))
        # The Euclidean compactness whose outlines are most nearly as long.
        low, high = 0.25, 4
        for _ in range(7):
            middle = math.sqrt(low * high)
            euclidean = over_sizes(features, warping, Method(regularity=middle))
            low, high = (
                (middle, high) if euclidean[:, 1].mean() > own[:, 1].mean() else (low, middle)
            )
        wins = f"{(own[:, 2] < euclidean[:, 2]).sum()} of {len(own)}"
        rows += [
            [name, "DTW", *own.mean(axis=0), wins],
            [name, "Euclidean", *euclidean.mean(axis=0), ""],
        ]
    header = ["Scene", "Distance", "Segments", "Boundary density", "Mean DTW δ", "Sizes won"]
    table("Time series, means over spacings of 10 to 20 pixels", header, rows)


def over_sizes(features, judge, method):
    """Segments, boundary density and mean δ at each spacing."""
    job, rows = Job(threads=1), []
    for spacing in range(10, 21):
        found = segment(features, lattice_seeds(features, spacing, job), method, job)
        labels = found.labels.read()
        delta = quality(found.labels, found.count, features, judge, job).inhomogeneity.mean()
        rows.append([found.count, plain.boundaries(labels)[labels > 0].mean(), delta])
    return np.array(rows)


def ohio(data, folder):
    classes = (
        read_image(data / "nlcd_augusta" / "landcover.tif") if data else sample_scene().landcover
    )
    source = scenes.write_mirrored(folder / "classes.tif", classes, 13_160, 13_170, 30)
    shares = str(folder / "shares.tif")
    made = in_fresh_process("composition", INPUT=source, WINDOW=10, OUTPUT=shares)
    table(
        "composition of 173 million pixels",
        ["Seconds", "Peak MB"],
        [[made["seconds"], round(made["peak_mb"])]],
    )
    array = np.ascontiguousarray(read_image(shares))
    count = round(array.shape[0] * array.shape[1] / 13**2)
    own = seconds(lambda: run("slic", INPUT=shares, **OHIO), 5)
    peer = seconds(lambda: skimage_slic(array, count, 0.3, start_label=1), 3, False)
    header = [
        "Jensen-Shannon, file to polygons, s",
        "scikit-image, Euclidean, array to labels, s",
        "Ratio",
    ]
    table(
        f"slic on {'×'.join(map(str, array.shape))} shares",
        header,
        [[own, peer, f"{peer / own:.2f}"]],
    )


if __name__ == "__main__":
    run_parts(__doc__, land_cover, series, ohio)
