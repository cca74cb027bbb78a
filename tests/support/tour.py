"""Every tool on the sample scene: as it is usually run, and at all kinds of settings and inputs."""

from itertools import zip_longest
from pathlib import Path

import numpy as np
from helpers import memory_layer, provider_settings, run
from images import read_image, write_image
from osgeo import gdal, ogr
from qgis.core import QgsApplication, QgsProcessingException

MAP_TOOLS = ("pick", "trace")
_TYPES = ("uint8", "uint16", "int16", "uint32", "int32", "int64", "float32", "float64")
# Other numbers are doubled.
_NUMBERS = {"SIZE": 16, "COUNT": 5, "SCALE": 0.3, "CELL_SIZE": 8, "PARENT_SIZE": 32, "WIDTH": 12}


def algorithms():
    provider = QgsApplication.processingRegistry().providerById("geoslic")
    return {algorithm.name(): algorithm for algorithm in provider.algorithms()}


class Town:
    """The files of a sample scene, and of what tools make of it."""

    def __init__(self, folder):
        self.folder = Path(folder)
        for name in ("image", "dsm", "dtm", "cover", "labels", "shares"):
            setattr(self, name, str(self.folder / f"{name}.tif"))
        for name in ("buildings", "segments", "lines", "points"):
            setattr(self, name, str(self.folder / f"{name}.gpkg"))

    def make(self, size):
        parts = {"DSM": self.dsm, "DTM": self.dtm, "LANDCOVER": self.cover}
        outputs = {f"OUTPUT_{name}": path for name, path in parts.items()}
        run("samplescene", SIZE=size, OUTPUT=self.image, OUTPUT_BUILDINGS=self.buildings, **outputs)
        run("slic", INPUT=self.image, OUTPUT=self.segments, OUTPUT_LABELS=self.labels)
        run("outlines", INPUT=self.image, OUTPUT=self.lines)
        run("composition", INPUT=self.cover, WINDOW=4, OUTPUT=self.shares)
        self.write_points(12)
        return self

    def usual(self):
        """The parameters of each algorithm without which it does not run."""
        image, buildings = {"INPUT": self.image}, self.buildings
        return {
            "boundaryaccuracy": {"INPUT": self.segments, "REFERENCE": buildings},
            "buildings": {**image, "DSM": self.dsm},
            "classify": {**image, "EXAMPLES": self.points, "CLASS_FIELD": "class"},
            "cluster": image,
            "composition": {"INPUT": self.cover},
            "describe": {**image, "SEGMENTS": self.segments},
            "eslic": image,
            "filldsm": {**image, "DSM": self.dsm},
            "gridslico": image,
            "merge": image,
            "outlines": image,
            "polygonsfrompoints": {"INPUT": self.points, "IMAGE": self.image},
            "samplescene": {},
            "segmentationaccuracy": {"INPUT": self.segments, "REFERENCE": buildings},
            "slic": image,
            "snaptooutlines": {"INPUT": buildings, "IMAGE": self.image},
            "straighten": {"INPUT": buildings},
            "sweep": {**image, "REFERENCE": buildings},
        }

    def write_points(self, count):
        image, cover = gdal.Open(self.image), read_image(self.cover)
        target = ogr.GetDriverByName("GPKG").CreateDataSource(self.points)
        layer = target.CreateLayer("points", image.GetSpatialRef(), ogr.wkbPoint)
        layer.CreateField(ogr.FieldDefn("class", ogr.OFTInteger))
        for row, column in np.random.RandomState(0).randint(len(cover), size=(count, 2)).tolist():
            x, y = gdal.ApplyGeoTransform(image.GetGeoTransform(), column + 0.5, row + 0.5)
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT ({x} {y})"))
            feature["class"] = int(cover[row, column])
            layer.CreateFeature(feature)


def use_map_tool(town, tool, shapes=(1,)):
    """Choose the tool in a new window, and draw a polygon in each of these shapes."""
    from desk import Desk

    desk = Desk()
    try:
        image = desk.show(town.image)
        middle, reach = np.array(tuple(image.extent().center())), image.extent().width() / 8
        places = middle + reach * np.array([[-1, -1], [1, -1], [0, 1]])
        for shape in shapes:
            layer = desk.edit(memory_layer("Polygon", [], image.crs().authid()))
            desk.choose(tool, shape)
            for place in places[: 1 if tool == "pick" else 3]:
                desk.click(place)
                desk.wait()
            desk.enter()
            assert layer.featureCount()
    finally:
        desk.close()


def tour(town):
    """Run each tool with one setting changed at a time. Yields the tool, the change, and success.

    Choices, switches, numbers and outputs come from the algorithms, so new ones are covered.
    """
    rasters, usual = _rasters(town), town.usual()
    usual["samplescene"] = {"SIZE": 128}
    usual["sweep"] = {**usual["sweep"], "SIZES": "8", "COMPACTNESS_VALUES": "20"}

    def runs(name, change):
        try:
            return bool(run(name, **{**usual[name], **change}))
        except QgsProcessingException:
            return False

    for name, algorithm in algorithms().items():
        with provider_settings(memory_mb=1, threads=1):
            run(name, **usual[name])
        yield name, {}, True
        definitions = {each.name(): each for each in algorithm.parameterDefinitions()}
        images = [
            {key: raster}
            for key in {"INPUT", "IMAGE"} & definitions.keys()
            if definitions[key].type() in ("raster", "layer")
            for raster in rasters.values()
        ]
        for setting, image in zip_longest(_settings(definitions, town), images, fillvalue={}):
            # Two at a time to be quick, but not everything goes with everything.
            if setting and image and runs(name, {**setting, **image}):
                yield name, {**setting, **image}, True
            else:
                yield from ((name, one, runs(name, one)) for one in (setting, image) if one)
        for change in _layers(definitions, town, rasters):
            yield name, change, runs(name, change)
    for name in MAP_TOOLS:
        use_map_tool(town, name, range(3))
        yield name, {}, True


def _settings(definitions, town):
    for name, each in definitions.items():
        default = each.defaultValue()
        if each.type() == "boolean":
            yield {name: not default}
        elif each.type() == "enum" and not each.allowMultiple():
            yield from ({name: index} for index in range(len(each.options())) if index != default)
        elif each.type() in ("number", "distance"):
            yield {name: _NUMBERS.get(name) or 2 * (default or 0.5)}
        elif each.type() == "sink":
            yield {name: str(town.folder / f"{name}.gpkg")}


def _layers(definitions, town, rasters):
    vectors = [town.segments, town.lines]
    layers = {
        "DSM": [town.dsm, rasters["int16 heights"]],
        "DTM": [town.dtm],
        "EDGES": [town.dsm, town.cover],
        "IMAGE": [town.image],
        "SEGMENTS": [town.segments, town.labels, town.buildings],
        "OUTLINES": [town.lines],
        "REFERENCE": [*vectors, town.labels],
        "GRID": [town.segments, town.image],
        "MASK_RASTER": [rasters["mask"]],
        "INPUT": [*vectors, town.labels, town.cover, town.shares],
        **{name: [town.points] for name in ("SEEDS", "VALIDATION")},
        **{name: [town.buildings] for name in ("MASK", "AREA")},
    }
    outputs = {name: "TEMPORARY_OUTPUT" for name, one in definitions.items() if one.isDestination()}
    others = {"SHAPE": 2, "RIGHT_ANGLES": True, "DISTANCE": 2}
    yield outputs
    for name, each in definitions.items():
        unfit = {"raster": ".gpkg", "source": ".tif"}.get(each.type(), "nothing")
        for layer in (layer for layer in layers.get(name, ()) if not layer.endswith(unfit)):
            yield {name: layer, **outputs}
            yield from ({name: layer, key: others[key]} for key in others if key in definitions)
        if name in layers and each.flags() & each.Flag.FlagOptional and name in ("INPUT", "IMAGE"):
            yield {name: None, **({"OUTLINES": town.lines} if "OUTLINES" in definitions else {})}


def _rasters(town):
    source = gdal.Open(town.image)
    place = {"transform": source.GetGeoTransform(), "crs": source.GetProjection()}
    image, cover = read_image(town.image), read_image(town.cover)
    bright = (image / image.max() * 254 + 1).astype(np.uint8)
    holed = bright.copy()
    holed[20:50, 30:70] = holed[:, :5] = 0
    found = {}

    def add(kind, values, **options):
        found[kind] = write_image(town.folder / f"{kind}.tif", values, **{**place, **options})

    for kind in _TYPES:
        add(kind, bright.astype(kind))
    for kind in ("uint8", "float32"):
        add(f"{kind} colours", bright[..., :3].astype(kind), colours=("red", "green", "blue"))
        add(f"{kind} grey", bright[..., 0].astype(kind))
        add(f"{kind} with holes", holed.astype(kind), nodata=0)
    add("colours with holes", holed[..., :3], nodata=0, colours=("red", "green", "blue"))
    add("several strips", np.pad(bright, ((0, 420), (0, 420), (0, 0)), "symmetric"))
    add("many bands", np.tile(bright, 5))
    add("int32 classes", cover.astype(np.int32))
    add("float32 classes", cover.astype(np.float32))
    add("mask", (cover != 3).astype(np.uint8))
    add("int16 heights", np.nan_to_num(read_image(town.dsm)).astype(np.int16), nodata=-9999)
    add("no place", bright, transform=None, crs=None)
    gdal.Warp(str(town.folder / "degrees.tif"), town.image, dstSRS="EPSG:4326", dstNodata=0)
    return {**found, "degrees": str(town.folder / "degrees.tif")}
