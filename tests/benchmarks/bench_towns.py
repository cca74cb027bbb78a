"""slic as its dialog runs it, beside fast-slic and scikit-image at equal numbers of segments."""

from functools import partial

import numpy as np
from measure import in_turns, run_parts, seconds, table

# isort: split
import scenes
from bench_speed import peer_to_labels, read
from helpers import provider_settings, run
from images import read_image
from object_scenes import burnt
from osgeo import gdal
from peers import fast, scikit
from qgis.core import QgsApplication
from skimage.measure import label

PEERS = {
    "fast-slic, m = 10": fast,
    "fast-slic, m = 30": partial(fast, compactness=30),
    "scikit-image, m = 20": scikit,
}


def dialog_defaults():
    """Return the parameters whose default in the dialog differs from that in a script."""
    algorithm = QgsApplication.processingRegistry().algorithmById("geoslic:slic")
    return {
        each.name(): each.guiDefaultValueOverride()
        for each in algorithm.parameterDefinitions()
        if each.guiDefaultValueOverride() is not None
    }


def as_rgb(image):
    """Return 8-bit RGB, which fast-slic needs. A panchromatic image is stretched to grey."""
    if image.dtype == np.uint8 and image.shape[2] >= 3:
        return image[..., :3]
    low, high = np.percentile(image, [1, 99])
    grey = 255 * ((image[..., :1] - low) / (high - low)).clip(0, 1)
    return np.repeat(grey.astype(np.uint8), 3, axis=2)


def spacing_for(method, image, count):
    """Return the spacing at which a peer comes nearest to this number of segments."""
    spacing, tried = (image.shape[0] * image.shape[1] / count) ** 0.5, {}
    for _ in range(5):
        made = len(np.unique(method(image, spacing)))
        tried[spacing] = abs(made / count - 1)
        if tried[spacing] < 0.015:
            break
        spacing *= (made / count) ** 0.5
    return min(tried, key=tried.get)


def reference_of(place):
    """Return the connected areas of each land-cover class, or else the roofs."""
    if (place / "labels.tif").exists():
        return label(read_image(place / "labels.tif"), background=-1).astype(np.int32)
    return burnt(place / "reference.gpkg", gdal.Open(str(place / "image.tif")))


def equal_counts(data, folder):
    places = sorted((data / "towns").iterdir()) if data else []
    target, found = folder / "labels.tif", {name: [] for name in ("GeoSLIC", *PEERS)}
    for place in places:
        source, reference = str(place / "image.tif"), reference_of(place)
        outputs = {"OUTPUT": None, "OUTPUT_LABELS": str(target)}
        own = partial(run, "slic", INPUT=source, **dialog_defaults(), **outputs)
        with provider_settings(threads=2):
            scores = {"GeoSLIC": scenes.scores(read_image(own()["OUTPUT_LABELS"]), reference)}
            image, works = as_rgb(read(source)), [own]
            for name, method in PEERS.items():
                spacing = spacing_for(method, image, scores["GeoSLIC"][0])
                scores[name] = scenes.scores(method(image, spacing), reference)
                peer = partial(lambda f, size, values: f(as_rgb(values), size), method, spacing)
                works.append(partial(peer_to_labels, peer, source, target))
            times = [*in_turns(*works[:-1], repeats=5), seconds(works[-1], 1, False)]
        for name, time in zip(found, times):
            found[name].append([*map(float, scores[name]), time])
    rows, ours = [], np.array(found["GeoSLIC"])
    for name, figures in ((name, np.array(each)) for name, each in found.items() if each):
        counts, recall, leak, density, times = figures.T
        means = [f"{recall.mean():.3f}", f"{leak.mean():.4f}", f"{density.mean():.3f}"]
        wins = "" if name == "GeoSLIC" else f"{(ours[:, 2] < leak).sum()} of {len(leak)}"
        ratio = times.sum() / ours[:, 4].sum()
        rows.append([name, int(counts.sum()), *means, wins, f"{times.sum():.2f}", f"{ratio:.1f}"])
    header = ["Segments", "Recall", "Leak", "Density", "GeoSLIC leaks less", "Seconds", "Ratio"]
    table(f"{len(places)} towns, from file to label raster", ["Method", *header], rows)


if __name__ == "__main__":
    run_parts(__doc__, equal_counts)
