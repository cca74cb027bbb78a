"""One small place in many kinds of file, for the tests of ordinary input."""

import functools

import numpy as np
from helpers import column, memory_layer, run
from images import read_image, write_image
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProcessingException,
    QgsRasterLayer,
    QgsRasterRange,
    QgsWkbTypes,
)

from geoslic.core.raster.crs import transform_points
from geoslic.core.sample.scene import sample_scene

RGB = ("red", "green", "blue")
SIDE = 200
SCENE = sample_scene(SIDE, 1)
PICTURE = (
    (255 * (SCENE.image[:, [4, 2, 1]] / 3000).clip(1e-3, 1) ** 0.5)
    .astype(np.uint8)
    .transpose(0, 2, 1)
)
TRANSFORM, CRS = SCENE.grid.transform, SCENE.grid.crs
X, Y = TRANSFORM[0], TRANSFORM[3]
AUTHID = QgsCoordinateReferenceSystem.fromWkt(CRS).authid()
VALID = np.ones((SIDE, SIDE), bool)
VALID[:50, :70] = False
VALID[20:23, 30:33] = True
IMAGE_TOOLS = ["slic", "gridslico", "eslic", "outlines", "merge", "filldsm", "buildings", "sweep"]
IMAGE_TOOLS += ["describe", "classify", "cluster"]


def footprints():
    shapes = [QgsGeometry() for _ in SCENE.buildings]
    for shape, building in zip(shapes, SCENE.buildings):
        shape.fromWkb(building.wkb)
    return shapes


def as_layer(shapes, crs=AUTHID):
    kind = QgsWkbTypes.displayString(shapes[0].wkbType())
    return memory_layer(kind, [shape.asWkt(12) for shape in shapes], crs)


def examples():
    """A lattice of points on roofs and elsewhere."""
    x, y = (each.ravel() for each in SCENE.grid.to_map(*np.mgrid[0.5:SIDE:9, 0.5:SIDE:9]))
    wkts = [f"POINT({east} {north})" for east, north in zip(x, y)]
    roofs = QgsGeometry.unaryUnion(footprints())
    rows = [["roof" if roofs.contains(QgsGeometry.fromWkt(wkt)) else "other"] for wkt in wkts]
    return memory_layer("Point", wkts, AUTHID, "field=class:string", rows)


def summary(result):
    """A few numbers that any real change of the result would move."""
    numbers = [result[key] for key in ("OMISSION", "ASA", "BOUNDARY_RECALL") if key in result]
    output = result.get("OUTPUT")
    if numbers:
        return numbers
    if isinstance(output, str):
        values = read_image(output).astype(float)
        return [np.nanmean(np.where(np.abs(values) < 9000, values, np.nan) ** 2)]
    if "ACCURACY" in result:
        areas = column(output, "class_m2")
        return [areas.sum(), areas[column(output, "class") != "roof"].sum()]
    if "SILHOUETTE" in result:
        return [sum(each["type_m2"] or 0 for each in output.getFeatures()), result["SILHOUETTE"]]
    if "pixels" in output.fields().names():
        means = [name for name in output.fields().names() if name.startswith("mean_")]
        rows = [each for each in output.getFeatures() if each["pixels"]]
        sums = np.array([sum(each[name] for name in means) for each in rows])
        return [len(rows), sums.max() / (sums.mean() or 1)]
    if "area_m2" in output.fields().names():
        return [output.featureCount(), column(output, "area_m2").sum()]
    name = "strength" if "strength" in output.fields().names() else "snapped"
    return [output.featureCount(), column(output, name).mean()]


class Workshop:
    """Files of one place, and each tool's result on a picture of it."""

    def __init__(self, folder):
        self.folder, self.count = folder, 0
        self.clean = self.write(PICTURE)
        self.dsm = self.write(SCENE.dsm, colours=())
        self.segments = run("slic", INPUT=self.clean, SIZE=10, OUTPUT_LABELS="TEMPORARY_OUTPUT")
        self.truth = as_layer(footprints())
        self.examples = examples()
        self.expected = functools.cache(self.result)

    def write(self, image, transform=TRANSFORM, crs=CRS, colours=RGB, **options):
        self.count += 1
        return write_image(
            self.folder / f"{self.count}.tif", image, transform, crs, colours=colours, **options
        )

    def result(self, tool, image, **changes):
        metres = {"SIZE": 6, "SIZE_UNIT": 1}
        parameters = {
            "gridslico": {"CELL_SIZE": 10},
            "merge": {"SEGMENTS": self.segments["OUTPUT_LABELS"], "COUNT": 40},
            "describe": {"SEGMENTS": self.truth},
            "classify": {"EXAMPLES": self.examples, "OUTPUT_HTML": None},
            "cluster": {"SEGMENTS": self.segments["OUTPUT"], "COUNT": 2},
            "filldsm": {"DSM": self.dsm},
            "buildings": {"DSM": self.dsm},
            "sweep": {"REFERENCE": self.truth, "SIZES": "6", "BUFFER": 0.5, "OUTPUT_HTML": None},
        }.get(tool, metres)
        return summary(run(tool, INPUT=image, **{**parameters, **changes}))

    def reencoded(self, case):
        if case in ("uint16", "int32", "float32", "float64"):
            return self.write((PICTURE * (1 / 255 if case[0] == "f" else 257.0)).astype(case))
        if case == "bgr":
            return self.write(PICTURE[..., ::-1], colours=RGB[::-1])
        if case == "scale and offset":
            path = self.write(PICTURE.astype(np.int16) * 4 - 100)
            dataset = gdal.Open(path, gdal.GA_Update)
            for number in (1, 2, 3):
                dataset.GetRasterBand(number).SetScale(0.25)
                dataset.GetRasterBand(number).SetOffset(25)
            return path
        suffix = {"COG": "tif", "JP2OpenJPEG": "jp2"}.get(case, case.lower())
        path = self.folder / f"Übersicht d'été {self.count}.{suffix}"
        lossless = {"JP2OpenJPEG": ["QUALITY=100", "REVERSIBLE=YES"], "GPKG": ["TILE_FORMAT=PNG"]}
        if not path.exists():
            gdal.Translate(
                str(path), self.clean, format=case, creationOptions=lossless.get(case, [])
            )
        return str(path)

    def holed(self, way):
        def filled(value, dtype):
            return np.where(VALID[..., None], PICTURE, value).astype(dtype)

        if way in ("nan", "infinity"):
            return self.write(filled(np.nan if way == "nan" else np.inf, np.float32))
        if way == "alpha":
            return self.write(
                np.dstack([PICTURE, 255 * VALID]).astype(np.uint8), colours=(*RGB, "alpha")
            )
        path = self.write(filled(0, np.uint8), nodata=0 if way == "nodata" else None)
        if way == "mask band":
            dataset = gdal.Open(path, gdal.GA_Update)
            dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
            dataset.GetRasterBand(1).GetMaskBand().WriteArray(255 * VALID)
        if way != "layer properties":
            return path
        layer = QgsRasterLayer(path, "holes")
        for band in (1, 2, 3):  # as the layer's properties do
            layer.dataProvider().setUserNoDataValue(band, [QgsRasterRange(0, 0)])
        return layer

    def replaced(self, case):
        """The same ground on another kind of pixel grid."""
        if case == "south-up":
            return self.write(PICTURE[::-1], (X, 0.5, 0, Y - SIDE / 2, 0, 0.5))
        if case == "rotated":
            return self.write(
                PICTURE.transpose(1, 0, 2)[:, ::-1], (X, 0, 0.5, Y - SIDE / 2, 0.5, 0)
            )
        if case == "oblong":
            return self.write(PICTURE.repeat(2, axis=0), (X, 0.5, 0, Y, 0, -0.25))
        feet = f"{QgsCoordinateReferenceSystem(AUTHID).toProj().replace('+units=m', '+units=ft')}"
        crs = {"geographic": "EPSG:4326", "web mercator": "EPSG:3857", "feet": feet}[case]
        x, y = transform_points(
            *SCENE.grid.to_map(np.array([0, 1, 0]), np.array([0, 0, 1])), CRS, crs
        )
        return self.write(
            PICTURE, (x[0], x[1] - x[0], x[2] - x[0], y[0], y[1] - y[0], y[2] - y[0]), crs
        )


def refusal(work):
    """The message if ``work`` is refused, which must be a deliberate one; None if it succeeds."""
    try:
        work()
    except QgsProcessingException as error:
        message = str(error)
        assert "Traceback" not in message and message.count(". ") >= 1, message
        return message
    return None
