"""The accuracy tools: against exact answers, against a chain of QGIS algorithms, and a sweep."""

import math
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import measure
import numpy as np
from osgeo import gdal, ogr, osr
from scipy import ndimage

measure.headless.start_qgis()

import processing
from helpers import Log, memory_layer, run
from images import UTM, read_image, write_image
from qgis.core import QgsGeometry, QgsVectorLayer

from geoslic.core.geometry.polygons import polygons
from geoslic.core.raster.grid import Grid
from geoslic.core.runtime import Job, Store

TEMPORARY = "TEMPORARY_OUTPUT"
FIGURES_ONLY = {"OUTPUT": None, "OUTPUT_HTML": None}
SHARES = ("OMISSION", "COMMISSION", "COMPLETENESS", "CORRECTNESS")
WEST, SOUTH = 500_000, 5_800_000


def native(algorithm, **parameters):
    return processing.run(algorithm, {"OUTPUT": TEMPORARY, **parameters}, feedback=Log())["OUTPUT"]


def chain(outlines, reference, extent):
    """Omission and commission from QGIS's own buffer, clip and rasterize."""
    ours, theirs = (
        layer if layer.geometryType() == 1 else native("native:polygonstolines", INPUT=layer)
        for layer in (outlines, reference)
    )
    zone = native("native:buffer", INPUT=theirs, DISTANCE=0.3, DISSOLVE=True)
    masks = []
    for lines in (native("native:clip", INPUT=ours, OVERLAY=zone), theirs):
        band = native("native:buffer", INPUT=lines, DISTANCE=0.1)
        cells = {"UNITS": 1, "WIDTH": 0.05, "HEIGHT": 0.05, "DATA_TYPE": 0, "EXTENT": extent}
        masks.append(read_image(native("gdal:rasterize", INPUT=band, BURN=1, **cells)) > 0)
    both = np.count_nonzero(masks[0] & masks[1])
    return [100 * (1 - both / np.count_nonzero(mask)) for mask in masks[::-1]]


def parallel_lines(*_):
    def line(degrees, apart):
        along = np.array([math.cos(math.radians(degrees)), math.sin(math.radians(degrees))])
        start = np.array([WEST + 0.013, SOUTH]) + apart * np.array([-along[1], along[0]])
        ends = ",".join(f"{x:.9f} {y:.9f}" for x, y in (start, start + 100 * along))
        return memory_layer("LineString", [f"LineString({ends})"])

    rows = []
    for apart, expected in ((0, 0), (0.05, 25), (0.1, 50), (0.25, 100)):
        errors = []
        for degrees in range(180):
            layers = {"INPUT": line(degrees, apart), "REFERENCE": line(degrees, 0)}
            result = run("boundaryaccuracy", **layers, **FIGURES_ONLY)
            errors += [result["OMISSION"], result["COMMISSION"]]
        extent = f"{WEST - 1},{WEST + 72},{SOUTH - 1},{SOUTH + 72} [{UTM}]"
        upright = chain(line(45, apart), line(45, 0), extent)[0]
        rows.append([apart, expected, f"{min(errors):.2f}", f"{max(errors):.2f}", f"{upright:.1f}"])
    header = ["Apart (m)", "Exact (%)", "Lowest", "Highest", "North-up raster at 45°"]
    measure.table("Parallel lines of 100 m, at each whole degree", header, rows)


def overlay(outlines, reference):
    """The four shares by GEOS, for layers in metres."""

    def united(layer):
        shapes = [feature.geometry() for feature in layer.getFeatures()]
        return QgsGeometry.unaryUnion([shape.convertToType(1, True) for shape in shapes])

    def buffered(lines, radius):
        # Piece by piece: GEOS is slow to buffer a whole network.
        return QgsGeometry.unaryUnion(
            [one.buffer(radius, 8) for one in lines.asGeometryCollection()]
        )

    ours, theirs = united(outlines), united(reference)
    clipped = ours.intersection(buffered(theirs, 0.3))
    drawn, wanted = buffered(clipped.mergeLines(), 0.1), buffered(theirs, 0.1)
    both = drawn.intersection(wanted).area()
    return [
        100 * (1 - both / wanted.area()),
        100 * (1 - both / drawn.area()),
        100 * theirs.intersection(drawn).length() / theirs.length(),
        100 * clipped.intersection(wanted).length() / ours.length(),
    ]


def against_geos(data, _):
    rows = []
    for scene, name, size in (("uav_kampala", "buildings", 5), ("uav_its4land", "roof_lines", 10)):
        outlines = run("slic", INPUT=str(data / scene / "image.tif"), SIZE=size, SIZE_UNIT=1)[
            "OUTPUT"
        ]
        reference = QgsVectorLayer(str(data / scene / f"{name}.gpkg"))
        result = run("boundaryaccuracy", INPUT=outlines, REFERENCE=reference, **FIGURES_ONLY)
        utm = "EPSG:32636" if scene == "uav_kampala" else outlines.crs()
        exact = overlay(
            *(
                native("native:reprojectlayer", INPUT=one, TARGET_CRS=utm)
                for one in (outlines, reference)
            )
        )
        rows.append([f"`{scene}`, {size} m", "GeoSLIC", *(f"{result[key]:.2f}" for key in SHARES)])
        rows.append(["", "GEOS", *(f"{share:.2f}" for share in exact)])
    measure.table("Real outlines (%)", ["Superpixels", "By", *map(str.title, SHARES)], rows)


def plain_squares(data, folder):
    image = gdal.Open(str(data / "uav_kampala" / "image.tif"))
    rows, columns = np.ogrid[: image.RasterYSize, : image.RasterXSize]
    labels = (rows // 40 * 1000 + columns // 40 + 1).astype(np.int32)
    path = write_image(folder / "squares.tif", labels, image.GetGeoTransform(), "EPSG:3857")
    found = run(
        "segmentationaccuracy", INPUT=path, REFERENCE=str(data / "uav_kampala/buildings.gpkg")
    )
    row = [found["SEGMENTS"], found["BOUNDARY_RECALL"], 1 - found["ASA"], found["DENSITY"]]
    measure.table("Plain squares of 40 pixels", ["Segments", "Recall", "1 − ASA", "Density"], [row])


def write_polygons(path, shapes):
    reference = osr.SpatialReference()
    reference.SetFromUserInput(UTM)
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = dataset.CreateLayer("shapes", reference, ogr.wkbPolygon)
    layer.StartTransaction()
    for wkb in shapes:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometryDirectly(ogr.CreateGeometryFromWkb(wkb))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return str(path)


def survey(folder, labels, blocks, gap=100):
    """Blocks of 100 m, each with 2,500 superpixels and five roofs of 40 m in outline."""
    random, job = np.random.default_rng(0), Job()
    corners = [(WEST + gap * x, SOUTH + gap * y) for y in range(blocks) for x in range(blocks)]

    def superpixels():
        for x, y in corners:
            for batch in polygons(labels, Grid(2000, 2000, (x, 0.05, 0, y + 100, 0, -0.05)), job):
                yield from batch.wkb

    def roofs():
        for x, y in corners:
            for place in range(5):
                turn = np.exp(1j * random.uniform(0, math.pi))
                ring = np.array([-6 - 4j, 6 - 4j, 6 + 4j, -6 + 4j, -6 - 4j]) * turn
                ring += complex(x + 10 + 20 * place, y + random.uniform(10, 90))
                text = ",".join(f"{point.real} {point.imag}" for point in ring)
                yield bytes(ogr.CreateGeometryFromWkt(f"POLYGON(({text}))").ExportToWkb())

    return {
        "INPUT": write_polygons(folder / f"superpixels{blocks}-{gap}.gpkg", superpixels()),
        "REFERENCE": write_polygons(folder / f"roofs{blocks}-{gap}.gpkg", roofs()),
    }


def block_labels(folder):
    noise = np.random.default_rng(0).normal(size=(2000, 2000, 3)).astype(np.float32)
    image = write_image(folder / "texture.tif", ndimage.gaussian_filter(noise, (2, 2, 0)))
    made = run("slic", INPUT=image, SIZE=40, OUTPUT=None, OUTPUT_LABELS=str(folder / "labels.tif"))
    return Store(read_image(made["OUTPUT_LABELS"]).astype(np.int32))


def scaling(_, folder):
    labels = block_labels(folder)
    part, whole = survey(folder, labels, 3), survey(folder, labels, 10)
    run("boundaryaccuracy", **part)
    rows = []
    for name, layers, lines in (
        ("0.09 km²", part, None),
        ("The same blocks spread over 100 km²", survey(folder, labels, 3, 5000), None),
        ("1 km²", whole, None),
        ("1 km², lines to a GeoPackage", whole, folder / "lines.gpkg"),
        ("1 km², lines to a temporary layer", whole, TEMPORARY),
    ):
        found = measure.in_fresh_process("boundaryaccuracy", **layers, OUTPUT=lines)
        count = QgsVectorLayer(layers["INPUT"]).featureCount()
        rows.append([name, count, f"{found['seconds']:.1f}", round(found["peak_mb"])])
    measure.table("Figures and report", ["Job", "Superpixels", "Seconds", "Peak MB"], rows)


def against_chain(_, folder):
    """It takes some minutes, so it runs only when it is named."""
    labels, rows = block_labels(folder), []
    run("boundaryaccuracy", **survey(folder, labels, 1))
    for blocks in (3, 10):
        layers = survey(folder, labels, blocks)
        ours = measure.seconds(partial(run, "boundaryaccuracy", **layers, **FIGURES_ONLY), 1)
        full = measure.seconds(partial(run, "boundaryaccuracy", **layers), 1, warm_up=False)
        extent = f"{WEST},{WEST + 100 * blocks},{SOUTH},{SOUTH + 100 * blocks} [{UTM}]"
        opened = [QgsVectorLayer(path) for path in layers.values()]
        theirs = measure.seconds(partial(chain, *opened, extent), 1, warm_up=False)
        figures = theirs, ours, theirs / ours, full, theirs / full
        rows.append([blocks**2 / 100, *(f"{figure:.1f}" for figure in figures)])
    header = ["km²", "Chain (s)", "Figures only (s)", "Ratio", "Default outputs (s)", "Ratio"]
    measure.table("Against the chain", header, rows)


def sweep(data, folder):
    start = time.perf_counter()
    result = run(
        "sweep",
        INPUT=str(data / "uav_kampala" / "image.tif"),
        REFERENCE=str(data / "uav_kampala" / "buildings.gpkg"),
        SIZES="1 2 3 4 5 10 15 20",
        COMPACTNESS_VALUES="1 20",
    )
    title = f"Sweep, {time.perf_counter() - start:.0f} s: omission / commission (%)"
    rows = {}
    for row in result["OUTPUT"].getFeatures():
        rows.setdefault(row["size"], []).append(f"{row['omission']:.1f} / {row['commission']:.1f}")
    header = ["Size (m)", "Compactness 1", "Compactness 20", "SLICO"]
    measure.table(title, header, [[size, *cells] for size, cells in rows.items()])


def best_settings(data, folder):
    rows = []
    for name in ("naip_00", "naip_05", "naip_12", "naip_17", "s2_denmark", "s2_friesland", ""):
        scene = data / "fields" / name if name else data / "uav_kampala"
        table = run(
            "sweep",
            INPUT=str(scene / "image.tif"),
            REFERENCE=str(scene / ("parcels.gpkg" if name else "buildings.gpkg")),
            SIZES="3 5 10 20 40 px" if name.startswith("s2") else "10 20 40 80 160 px",
            REFINE=True,
        )["OUTPUT"]
        best, least = (next(table.getFeatures(f"{key} = 1")) for key in ("best", "least_omit"))
        cells = [
            f"{row['size']:g}, "
            + ("SLICO" if row["method"] == "SLICO" else f"{row['compactness']:g}")
            for row in (best, least)
        ]
        omissions = f"{best['omission']:.0f} / {least['omission']:.0f}"
        rows.append(
            [scene.name, *cells, omissions, f"{best['outline_m'] / least['outline_m']:.2f}"]
        )
    header = ["Scene", "Lowest balanced error", "Lowest omission", "Omission (%)", "Length"]
    measure.table("Best size (pixels) and compactness", header, rows)


if __name__ == "__main__":
    real = against_geos, plain_squares, sweep, best_settings
    generated = parallel_lines, scaling, against_chain
    parts = {part.__name__: part for part in (*real, *generated)}
    arguments = measure.arguments(__doc__, list(parts))
    for name in arguments.only:
        if (arguments.data or parts[name] in generated) and (
            name != "against_chain" or name in sys.argv
        ):
            with tempfile.TemporaryDirectory() as scratch:
                parts[name](arguments.data, Path(scratch))
