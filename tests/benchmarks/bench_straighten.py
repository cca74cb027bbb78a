"""Straighten beside other simplifiers, and its speed and memory.

Set REGULARISER_PYTHON to a Python that has buildingregulariser to include that.
"""

import os
import subprocess

import numpy as np
from measure import in_fresh_process, run_parts, table

# isort: split
import scenes
from bench_outlines import sample
from helpers import memory_layer, run
from qgis.core import QgsGeometry, QgsRasterLayer, QgsSpatialIndex, QgsVectorLayer

OWN = "straighten", "… right angles", "… with the image", "… automatic tolerance"
REGULARISE = """
import sys, geopandas, buildingregulariser
frame, tolerance = geopandas.read_file(sys.argv[1]), float(sys.argv[3])
buildingregulariser.regularize_geodataframe(
    frame, simplify_tolerance=tolerance, parallel_threshold=2 * tolerance, num_cores=1
).to_file(sys.argv[2])
"""


def native(name, layer, **options):
    import processing

    return processing.run(f"native:{name}", {"INPUT": layer, "OUTPUT": "memory:", **options})[
        "OUTPUT"
    ]


def regularised(layer, tolerance, folder):
    paths = [str(folder / f"{name}{os.urandom(4).hex()}.gpkg") for name in ("rough", "regular")]
    native("savefeatures", layer, OUTPUT=paths[0])
    command = [os.environ["REGULARISER_PYTHON"], "-c", REGULARISE, *paths, str(tolerance)]
    subprocess.run(command, check=True, capture_output=True)
    return QgsVectorLayer(paths[1])


def methods(image, tolerance, folder):
    """The scenes' map units are metres, to within a thousandth."""

    def own(**options):
        return lambda layer: run("straighten", INPUT=layer, **options)["OUTPUT"]

    def simplify(layer):
        return native("simplifygeometries", layer, TOLERANCE=tolerance)

    found = {
        "as merged": lambda layer: layer,
        "straighten": own(TOLERANCE=tolerance),
        "… right angles": own(TOLERANCE=tolerance, RIGHT_ANGLES=True),
        "… with the image": own(TOLERANCE=tolerance, IMAGE=image),
        "… automatic tolerance": own(),
        "QGIS simplify": simplify,
        "… and orthogonalize": lambda layer: native("orthogonalize", simplify(layer)),
    }
    if "REGULARISER_PYTHON" in os.environ:
        found["buildingregulariser"] = lambda layer: regularised(layer, tolerance, folder)
    return found


def iou(first, second):
    first, second = first.makeValid(), second.makeValid()
    common = first.intersection(second).area()
    return common / (first.area() + second.area() - common)


def corners(shape):
    rings = sum(1 + part.numInteriorRings() for part in shape.constParts())
    return shape.constGet().nCoordinates() - rings


def numbered(shapes, crs):
    rows = [[number] for number in shapes]
    wkts = [shape.asWkt() for shape in shapes.values()]
    return memory_layer("Polygon", wkts, crs, "field=number:integer", rows)


def matches(shapes, references):
    """The reference that each shape recovers with an IoU of 0.7, by the shape's number."""
    index, found = QgsSpatialIndex(), {}
    for number, shape in shapes.items():
        index.addFeature(number, shape.boundingBox())
    for reference in references:
        for number in index.intersects(reference.boundingBox()):
            alike = 0.7 < shapes[number].area() / reference.area() < 1 / 0.7
            if alike and iou(shapes[number], reference) >= 0.7:
                found[number] = reference
    return found


def overlap(shapes):
    shapes = [shape.makeValid() for shape in shapes]
    return max(sum(shape.area() for shape in shapes) - QgsGeometry.unaryUnion(shapes).area(), 0)


def score_scene(place, size, pixels, folder, totals):
    image = str(place / "image.tif")
    raster = QgsRasterLayer(image)
    source = QgsVectorLayer(str(next(place.glob("*.gpkg"))))
    frame, crs = QgsGeometry.fromRect(raster.extent()), raster.crs().authid()
    references = [each.geometry().makeValid().intersection(frame) for each in source.getFeatures()]
    segments = run("slic", INPUT=image, SIZE=size, REFINE=True)["OUTPUT"]
    merged = run("merge", INPUT=image, SEGMENTS=segments, SIMPLIFY=0)["OUTPUT"]
    shapes = {each.id(): each.geometry() for each in merged.getFeatures()}
    found = matches(shapes, [each for each in references if each.area() > 0])
    if not found:
        return
    units = pixels * raster.rasterUnitsPerPixelX()
    simple = sum(corners(reference.simplify(units)) for reference in found.values())
    for name, method in methods(image, units, folder).items():
        row = totals.setdefault(name, np.zeros(6))
        # The peers never look at neighbours.
        rough = numbered(shapes if name in OWN else {key: shapes[key] for key in found}, crs)
        done = {each["number"]: each.geometry() for each in method(rough).getFeatures()}
        kept = [number for number in found if number in done and not done[number].isEmpty()]
        row[:2] += len(found), sum(iou(done[number], found[number]) for number in kept)
        row[2:4] += simple, sum(corners(done[number]) for number in kept)
        row[5] += overlap([done[number] for number in kept])
        # As if each had been picked on its own.
        for number in kept if name in OWN else ():
            for alone in method(numbered({number: shapes[number]}, crs)).getFeatures():
                row[4] += corners(alone.geometry())


def objects(data, folder):
    groups = {"sample": ([sample(folder)], 10, 2)}
    if data:
        groups = {
            "uav_kampala": ([data / "uav_kampala"], 40, 6),
            # Four on which no constant was chosen.
            "fields": ([data / f"fields/naip_{i:02}" for i in (2, 7, 12, 17)], 20, 4),
        }
    for name, (places, size, pixels) in groups.items():
        totals = {}
        for place in places:
            score_scene(place, size, pixels, folder, totals)
        rows = [
            [
                method,
                f"{b / a:.3f}",
                f"{d / c:.2f}",
                f"{e / c:.2f}" if e else "",
                f"{f:.0f}",
            ]
            for method, (a, b, c, d, e, f) in totals.items()
        ]
        header = ["Method", "IoU", "Vertices", "Vertices alone", "Overlap, m²"]
        table(f"{name}: {totals['straighten'][0]:.0f} objects, {pixels} pixels", header, rows)


def growth(data, folder):
    picture, rows = scenes.true_colour(data).image, []
    for side in (2010, 6360):
        image = scenes.write_mirrored(folder / f"{side}.tif", picture, side, side)
        segments = run("slic", INPUT=image, SIZE=20, OUTPUT=str(folder / f"{side}.gpkg"))["OUTPUT"]
        layer = QgsVectorLayer(segments)
        vertices = sum(each.geometry().constGet().nCoordinates() for each in layer.getFeatures())
        for name, options in {
            "plain": {},
            "right angles": {"RIGHT_ANGLES": True},
            "image": {"IMAGE": image},
        }.items():
            output = folder / "straight.gpkg"
            used = in_fresh_process(
                "straighten", INPUT=segments, TOLERANCE=1, OUTPUT=output, **options
            )
            sizes = f"{layer.featureCount():,}", f"{vertices:,}"
            rows.append(
                [name, *sizes, f"{float(format(used['seconds'], '.2g')):g}", round(used["peak_mb"])]
            )
    table("Ten times the input", ["Mode", "Polygons", "Vertices", "Seconds", "Peak MB"], rows)


if __name__ == "__main__":
    run_parts(__doc__, objects, growth)
