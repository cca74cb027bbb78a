"""Quality, speed and memory of outlines and snaptooutlines."""

import time

import numpy as np
from measure import in_fresh_process, run_parts, table

# isort: split
import scenes
from helpers import memory_layer, run
from qgis.core import QgsFeatureRequest, QgsGeometry, QgsRasterLayer, QgsVectorLayer
from scipy.spatial import cKDTree

METRES = 1
DRAWS = 3


def sample(folder):
    names = {"OUTPUT": "image.tif", "OUTPUT_DSM": "dsm.tif", "OUTPUT_BUILDINGS": "buildings.gpkg"}
    if not (folder / "sample").exists():
        (folder / "sample").mkdir()
        run("samplescene", SIZE=768, **{key: str(folder / "sample" / names[key]) for key in names})
    return folder / "sample"


def places(data, folder, *names):
    return [*(data / name for name in names if data and (data / name).exists()), sample(folder)]


def inside(place):
    """The reference, as lines, without what lies beyond the image."""
    reference = QgsVectorLayer(str(next(place.glob("*.gpkg"))))
    frame = QgsGeometry.fromRect(QgsRasterLayer(str(place / "image.tif")).extent())
    lines = [
        boundary(feature.geometry()).intersection(frame) for feature in reference.getFeatures()
    ]
    wkts = [line.asWkt() for line in lines if line.length() and line.convertToMultiType()]
    return memory_layer("MultiLineString", wkts, reference.crs().authid())


def boundary(shape):
    return QgsGeometry(shape.constGet().boundary()) if shape.area() > 0 else shape


def strongest(lines, share):
    features = sorted(lines.getFeatures(), key=lambda feature: -feature["strength"])
    reached = np.cumsum([feature.geometry().length() for feature in features])
    chosen = features[: np.searchsorted(reached, share * reached[-1], "right")]
    return lines.materialize(QgsFeatureRequest([feature.id() for feature in chosen]))


def ranking(data, folder):
    rows = []
    for place in places(data, folder, "uav_kampala", "uav_its4land"):
        reference = inside(place)
        for dsm in [None, str(place / "dsm.tif")][: 1 + (place / "dsm.tif").exists()]:
            options = {"INPUT": str(place / "image.tif"), "DSM": dsm}
            lines = run("outlines", **options, SIZE=3, SIZE_UNIT=METRES)["OUTPUT"]
            shapes = [feature.geometry() for feature in lines.getFeatures()]
            density = sum(len(s.asPolyline()) for s in shapes) / sum(s.length() for s in shapes)
            options = {"REFERENCE": reference, "BUFFER": 0.3, "CLIP": 0.3, "OUTPUT": None}
            found = [
                run("boundaryaccuracy", INPUT=some, **options, OUTPUT_HTML=None)["COMPLETENESS"]
                for some in (lines, strongest(lines, 0.25), strongest(lines, 0.1))
            ]
            shares = [f"{value / 100:.3f}" for value in found]
            rows.append([place.name, "yes" if dsm else "no", *shares, f"{density:.2f}"])
    header = ["Scene", "DSM", "All lines", "Strongest quarter", "Strongest tenth", "Vertices per m"]
    table("Completeness at 0.3 m, size 3 m", header, rows)


def points_along(shape, spacing):
    line = boundary(shape)
    parts = []
    for ring in line.asGeometryCollection():
        x, y = np.array([(point.x(), point.y()) for point in ring.vertices()]).T
        reached = np.append(0, np.cumsum(np.hypot(np.diff(x), np.diff(y))))
        at = np.arange(spacing / 2, reached[-1], spacing)
        parts.append(np.column_stack([np.interp(at, reached, x), np.interp(at, reached, y)]))
    return np.concatenate(parts)


def shaken(shapes, reach, seed):
    """Each corner moved to a point drawn evenly from a disc."""
    random, wkts = np.random.default_rng(seed), []
    for shape in shapes:
        rings = []
        for ring in shape.asPolygon():
            turn, share = random.random((2, len(ring) - 1))
            moved = [complex(*p) for p in ring[:-1]] + reach * share**0.5 * np.exp(
                2j * np.pi * turn
            )
            rings.append("(" + ",".join(f"{p.real} {p.imag}" for p in [*moved, moved[0]]) + ")")
        wkts.append(f"Polygon({','.join(rings)})")
    return wkts


def snapping(data, folder):
    rows = []
    for place in places(data, folder, "uav_kampala"):
        layer = QgsVectorLayer(str(place / "buildings.gpkg"))
        frame = QgsRasterLayer(str(place / "image.tif")).extent()
        roofs = [feature.geometry() for feature in layer.getFeatures()]
        roofs = [roof for roof in roofs if frame.contains(roof.boundingBox())]
        trees = [cKDTree(points_along(roof, 0.03)) for roof in roofs]
        lines = run("outlines", INPUT=str(place / "image.tif"), SIZE=3, SIZE_UNIT=METRES)["OUTPUT"]

        def distance(shapes, trees=trees):
            apart = [
                tree.query(points_along(feature.geometry(), 0.1))[0]
                for tree, feature in zip(trees, shapes.getFeatures())
            ]
            return np.concatenate(apart).mean()

        image = str(place / "image.tif")
        ways = {
            "As drawn": None,
            "Follow": {"OUTLINES": lines},
            "Straight, outlines": {"OUTLINES": lines, "SHAPE": 1},
            "Straight, image": {"IMAGE": image, "SHAPE": 1},
            "Right angles, image": {"IMAGE": image, "SHAPE": 2},
        }
        for reach, tolerance in ((0, 0.6), (0.6, 0.6), (1.2, 1.2), (2, 2)):
            scores = np.zeros((len(ways), 2))
            for seed in range(DRAWS):
                rough = memory_layer("Polygon", shaken(roofs, reach, seed), layer.crs().authid())
                for score, options in zip(scores, ways.values()):
                    done = rough
                    if options:
                        done = run("snaptooutlines", INPUT=rough, TOLERANCE=tolerance, **options)
                        done = done["OUTPUT"]
                    score += distance(done), vertices(done) / vertices(rough)
            cells = [f"{apart:.3f} ({ratio:.2f})" for apart, ratio in scores / DRAWS]
            rows.append([place.name, reach, tolerance, *cells])
    title = "Mean distance in metres from a roof to its reference (vertices over clicks)"
    table(title, ["Scene", "Moved by up to", "Tolerance", *ways], rows)


def vertices(layer):
    return sum(feature.geometry().constGet().nCoordinates() for feature in layer.getFeatures())


def wide(data, folder):
    import processing

    image = scenes.write_mirrored(
        folder / "w.tif", scenes.true_colour(data).image, 2400, 2400, 0.075
    )
    lines, parcels = str(folder / "wide.gpkg"), str(folder / "parcels.gpkg")
    run("outlines", INPUT=image, SIZE=20, OUTPUT=lines)
    grid = {"TYPE": 2, "EXTENT": image, "HSPACING": 15, "VSPACING": 15, "CRS": "EPSG:32633"}
    processing.run("native:creategrid", {**grid, "OUTPUT": parcels})
    rows, options = [], {"INPUT": parcels, "OUTLINES": lines, "OUTPUT": folder / "done.gpkg"}
    for shape in range(2):
        used = in_fresh_process("snaptooutlines", TOLERANCE=50, SHAPE=shape, **options)
        rows.append([shape, f"{used['seconds']:.2g}", round(used["peak_mb"])])
    table("144 parcels of 15 m at a tolerance of 50 m", ["SHAPE", "Seconds", "Peak MB"], rows)


def speed(data, folder):
    image = scenes.write_mirrored(folder / "speed.tif", scenes.true_colour(data).image, 3000, 3000)
    rows = []
    for size, output in ((40, "memory:"), (40, str(folder / "speed.gpkg")), (20, "memory:")):
        times = np.zeros((3, 2))
        for turn, which in np.ndindex(times.shape):
            start = time.process_time()
            run(("slic", "outlines")[which], INPUT=image, SIZE=size, OUTPUT=output)
            times[turn, which] = time.process_time() - start
        slic, outlines = np.median(times, axis=0)
        kind = "memory" if output == "memory:" else "GeoPackage"
        rows.append([size, kind, f"{slic:.2f}", f"{outlines:.2f}", f"{outlines / slic:.1f}"])
    table("CPU seconds for 3000 × 3000 RGB", ["Size", "Output", "slic", "outlines", "Ratio"], rows)


def growth(data, folder):
    import processing

    picture, rows = scenes.true_colour(data).image, []
    for side in (1000, 3160):
        image = scenes.write_mirrored(folder / f"{side}.tif", picture, side, side, 0.1)
        lines, parcels = (str(folder / f"{name}{side}.gpkg") for name in "ab")
        grid = {"TYPE": 2, "EXTENT": image, "HSPACING": 15, "VSPACING": 15, "CRS": "EPSG:32633"}
        processing.run("native:creategrid", {**grid, "OUTPUT": parcels})
        for name, options in {
            "outlines": {"INPUT": image, "SIZE": 40, "OUTPUT": lines},
            "snaptooutlines": {"INPUT": parcels, "OUTLINES": lines, "OUTPUT": folder / "done.gpkg"},
        }.items():
            used = in_fresh_process(name, **options)
            rows.append(
                [name, f"{side**2 / 1e6:.1f}", f"{used['seconds']:.1f}", round(used["peak_mb"])]
            )
    table("Ten times the input", ["Algorithm", "Mpx", "Seconds", "Peak MB"], sorted(rows))


if __name__ == "__main__":
    run_parts(__doc__, ranking, snapping, wide, speed, growth)
