"""Every algorithm on a usual input and on ten times as much: time and memory."""

from measure import in_fresh_process, run_parts, table

# isort: split
from helpers import run
from tour import Town, algorithms

SIDES = 1024, 3238


def jobs(side, folder):
    """Each algorithm's parameters on the sample scene of that size."""
    image, dsm, cover, truth, segments, lines = (
        str(folder / f"{side}-{name}")
        for name in (
            "image.tif",
            "dsm.tif",
            "cover.tif",
            "truth.gpkg",
            "segments.gpkg",
            "lines.gpkg",
        )
    )
    scene = {
        "SIZE": side,
        "OUTPUT": image,
        "OUTPUT_DSM": dsm,
        "OUTPUT_LANDCOVER": cover,
        "OUTPUT_BUILDINGS": truth,
    }
    points = Town(folder)
    points.image, points.cover, points.points = image, cover, str(folder / f"{side}-points.gpkg")
    run("samplescene", **scene)
    points.write_points(side**2 // 20_000)
    examples = {"EXAMPLES": points.points, "CLASS_FIELD": "class"}
    layer, raster = str(folder / "result.gpkg"), str(folder / "result.tif")
    compared = {"INPUT": segments, "REFERENCE": truth}
    return {
        "samplescene": scene,
        "slic": {"INPUT": image, "OUTPUT": segments},
        "gridslico": {"INPUT": image, "OUTPUT": layer},
        "eslic": {"INPUT": image, "OUTPUT": layer},
        "composition": {"INPUT": cover, "OUTPUT": raster},
        "filldsm": {"INPUT": image, "DSM": dsm, "OUTPUT": raster},
        "buildings": {"INPUT": image, "DSM": dsm, "OUTPUT": layer},
        "outlines": {"INPUT": image, "DSM": dsm, "OUTPUT": lines},
        "merge": {"INPUT": image, "SEGMENTS": segments, "OUTPUT": layer},
        "snaptooutlines": {"INPUT": truth, "OUTLINES": lines, "OUTPUT": layer},
        "straighten": {"INPUT": segments, "OUTPUT": layer},
        "polygonsfrompoints": {"INPUT": points.points, "IMAGE": image, "OUTPUT": layer},
        "describe": {"INPUT": image, "SEGMENTS": segments, "OUTPUT": layer},
        "classify": {"INPUT": image, **examples, "OUTPUT": layer},
        "cluster": {"INPUT": image, "OUTPUT": layer},
        "boundaryaccuracy": {
            **compared,
            "BUFFER": 0.5,
            "CLIP": 1.5,
            "CELL_SIZE": 0.25,
            "OUTPUT": layer,
        },
        "segmentationaccuracy": compared,
        "sweep": {"INPUT": image, "REFERENCE": truth, "SIZES": "10", "COMPACTNESS_VALUES": "2000"},
    }


def tenfold(data, folder):
    small, large = (jobs(side, folder) for side in SIDES)
    assert set(small) == set(algorithms()), "every algorithm needs a job"
    rows = []
    for name in small:
        run(name, **small[name])  # fills the cache of kernels
        first, second = (in_fresh_process(name, **each[name]) for each in (small, large))
        row = [f"`{name}`"]
        for figure, digits in (("seconds", 1), ("peak_mb", None)):
            row += [
                round(first[figure], digits),
                round(second[figure], digits),
                f"{second[figure] / first[figure]:.1f}",
            ]
        rows.append(row)
    header = ["Algorithm", "Seconds", "at 10×", "Ratio", "Peak MB", "at 10×", "Ratio"]
    table(f"The sample scene at {SIDES[0]} and at {SIDES[1]} pixels a side", header, rows)


if __name__ == "__main__":
    run_parts(__doc__, tenfold)
