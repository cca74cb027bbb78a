"""The quality of slic beside scikit-image and fast-slic, and large rasters."""

import itertools
import os
from functools import partial

import numpy as np
from measure import in_fresh_process, run_parts, seconds, table

# isort: split
import plain
import scenes
from helpers import run
from peers import fast, scikit

from geoslic.core.engine.clustering import Method
from geoslic.core.engine.features import image_features
from geoslic.core.engine.seeds import lattice_seeds
from geoslic.core.engine.segment import segment
from geoslic.core.raster.pixels import Pixels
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
    run_parts(__doc__, quality, large, start)
