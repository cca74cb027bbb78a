"""gridslico: codes and uniformity on real scenes, splitting, and speed beside slic."""

import numpy as np
from measure import in_fresh_process, run_parts, table

# isort: split
import plain
import scenes
from helpers import column, run
from images import read_image, write_image
from scipy import ndimage

from geoslic.core.raster.reading import Raster
from geoslic.core.runtime import Job


def real(data, folder):
    rows = []
    for name in ("s2_brandenburg_2dates", "multisensor_za") if data else ():
        finest = None
        for path in sorted((data / name).glob("*.tif")):
            layer = run("gridslico", INPUT=str(path), CELL_SIZE=125)["OUTPUT"]
            found = set(column(layer, "cell_id"))
            pixels = Raster(str(path)).load(Job())
            grid = pixels.grid
            codes = plain.pixel_codes((grid.height, grid.width), grid.transform, grid.crs, 125)
            expected = set(codes[pixels.valid.read()] if pixels.valid else codes.ravel())
            finest = finest or found
            ratio = column(layer, "std").mean() / column(layer, "std_cell").mean()
            shared = f"{len(finest & found)} of {len(finest)}"
            rows.append(
                [f"{name}/{path.stem}", len(found), found == expected, shared, f"{ratio:.2f}"]
            )
    header = [
        "Raster",
        "Cells",
        "Codes as from every pixel",
        "Codes of the first raster found",
        "std / std_cell",
    ]
    table("125 m cells in EPSG:3035", header, rows)


def road(data, folder):
    rows, columns = np.indices((480, 480))
    truth = (np.abs(rows - 240 - 120 * np.sin(columns / 70)) < 2.5).astype(int)
    image = 100 + 25 * truth + np.random.default_rng(0).normal(0, 4, truth.shape)
    path = write_image(folder / "road.tif", ndimage.gaussian_filter(image, 0.7))
    town = run("samplescene", SIZE=768, OUTPUT_LANDCOVER="TEMPORARY_OUTPUT")
    results = []
    for name, source, reference, size in (
        ("a narrow road in a field", path, truth, 60),
        ("sample town, land cover", town["OUTPUT"], read_image(town["OUTPUT_LANDCOVER"]), 50),
    ):

        def labels(source=source, **options):
            result = run(
                "gridslico", INPUT=source, OUTPUT=None, OUTPUT_LABELS="TEMPORARY_OUTPUT", **options
            )
            return read_image(result["OUTPUT_LABELS"])

        split = labels(CELL_SIZE=size, SPLIT_DEPTH=2)
        side = Raster(source).grid.resolution * np.sqrt(split.size / split.max())
        even = [labels(CELL_SIZE=side * factor) for factor in np.linspace(1, 1.1, 11)]
        even = min((each for each in even if each.max() >= split.max()), key=np.max)
        results += [
            [name, kind, each.max(), f"{plain.leak(each, reference):.4f}"]
            for kind, each in (("split twice", split), ("uniform", even))
        ]
    table("Splitting", ["Scene", "Grid", "Segments", "Leak"], results)


def speed(data, folder):
    image, rows = scenes.town().image, []
    for width, height, bands, pixel in (
        (5583, 5500, [1, 2, 4, 6], 0.6),
        (10460, 10444, range(8), 0.5),
    ):
        source = scenes.write_mirrored(
            folder / "large.tif", image[..., bands], height, width, pixel
        )
        common = {"INPUT": source, "OUTPUT": folder / "segments.gpkg"}
        both = (
            ("gridslico", {"CELL_SIZE": 50}),
            ("slic", {"SIZE": 50, "SIZE_UNIT": 1, "ADAPTIVE": True}),
        )
        rounds = [[in_fresh_process(name, **common, **own) for name, own in both] for _ in range(5)]
        grid, free = (sorted(runs, key=lambda run: run["seconds"])[2] for runs in zip(*rounds))
        ratio = f"{grid['seconds'] / free['seconds']:.2f}"
        rows.append(
            [
                f"{width}×{height}×{len(bands)}",
                grid["seconds"],
                round(grid["peak_mb"]),
                free["seconds"],
                round(free["peak_mb"]),
                ratio,
            ]
        )
    header = [
        "UInt16 raster",
        "gridslico, s",
        "Peak MB",
        "slic with ADAPTIVE, s",
        "Peak MB",
        "Ratio",
    ]
    table("50 m cells, file to GeoPackage", header, rows)


if __name__ == "__main__":
    run_parts(__doc__, real, road, speed)
