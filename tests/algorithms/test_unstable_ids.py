"""Results stay with their features when a source's ids or order change between readings."""

import numpy as np
import pytest
from helpers import Log, memory_layer, run
from images import UTM, write_image
from qgis.core import (
    QgsExpression,
    QgsGeometry,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
    qgsfunction,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime
from sketches import X, Y, box, polygon
from tour import algorithms

CELLS = [(x, y) for x in range(0, 100, 25) for y in range(0, 100, 25)]
# For each algorithm that takes features: its parameters, with the names of the layers below.
USES = {
    "boundaryaccuracy": {"INPUT": "inner", "REFERENCE": "parcels", "AREA": "area"},
    "classify": {"INPUT": "image", "SEGMENTS": "parcels", "EXAMPLES": "points"},
    "cluster": {"INPUT": "image", "SEGMENTS": "parcels", "COUNT": 2},
    "describe": {"INPUT": "image", "SEGMENTS": "parcels"},
    "gridslico": {"INPUT": "image", "GRID": "squares", "GRID_ID_FIELD": "nr"},
    "merge": {"INPUT": "image", "SEGMENTS": "squares"},
    "polygonsfrompoints": {"INPUT": "points", "IMAGE": "image", "WIDTH": 25},
    "segmentationaccuracy": {"INPUT": "parcels", "REFERENCE": "squares"},
    "snaptooutlines": {"INPUT": "parcels", "IMAGE": "image", "SHAPE": 1, "TOLERANCE": 3},
    "straighten": {"INPUT": "parcels", "TOLERANCE": 1},
    "slic": {"INPUT": "image", "SEEDS": "points"},
    "sweep": {"INPUT": "image", "REFERENCE": "squares", "SIZES": "12", "COMPACTNESS_VALUES": "20"},
}
LAYERS = {
    "parcels": [
        polygon([(x + 2, y + 2), (x + 12, y + 2.2), *box(x + 2, y + 2, x + 23, y + 23)[1:]])
        for x, y in CELLS
    ],
    "inner": [polygon(box(x + 2, y + 2, x + 20, y + 23)) for x, y in CELLS],
    "squares": [polygon(box(x, y, x + 25, y + 25)) for x, y in CELLS],
    "area": [polygon(box(x, y, x + 25, y + 25)) for x, y in CELLS[:12]],
    "points": [f"Point({X + x + 12} {Y + y + 12})" for x, y in CELLS],
}


def cover(number):
    return number * 7 % 5 % 2


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    pixels = np.random.default_rng(0).normal(40, 3, (100, 100, 3))
    for number, (x, y) in enumerate(CELLS):
        pixels[76 - y : 99 - y, x + 1 : x + 24, cover(number)] += 120 + 3 * number
    return write_image(tmp_path_factory.mktemp("ids") / "image.tif", pixels.astype(np.uint8))


def stable(name):
    rows = [[number, cover(number)] for number in range(len(LAYERS[name]))]
    kind, fields = LAYERS[name][0].split("(")[0], "field=nr:integer&field=class:integer"
    return memory_layer(kind, LAYERS[name], fields=fields, rows=rows)


@pytest.fixture(params=["shuffled", "repeated", "gml"])
def unstable(request, tmp_path):
    """Makes a layer whose ids follow a new order at each reading, are repeated, or are GML's."""
    random = np.random.default_rng(0)

    @qgsfunction(args="auto", group="Tests")
    def seeded_random(value, feature, parent):
        return float(random.random())

    def virtual(name):
        source = QgsProject.instance().addMapLayer(stable(name))
        query = "SELECT *, nr / 3 AS third FROM t ORDER BY seeded_random(nr)"
        uid = "&uid=third" if request.param == "repeated" else ""
        kind = f"geometry=geometry:{source.wkbType()}:{UTM[5:]}"
        return QgsVectorLayer(
            f"?layer_ref={source.id()}:t&query={query}&{kind}{uid}", name, "virtual"
        )

    def gml(name):
        members = "".join(
            "<gml:featureMember>"
            f'<a:parcel gml:id="id{random.integers(1, 9999)}{random.bytes(6).hex()}">'
            f"<a:nr>{number}</a:nr><a:class>{cover(number)}</a:class>"
            f"<a:shape>{as_gml(wkt)}</a:shape></a:parcel></gml:featureMember>"
            for number, wkt in enumerate(LAYERS[name])
        )
        spaces = 'xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:a="urn:a"'
        path = tmp_path / f"{name}.gml"
        path.write_text(f"<gml:FeatureCollection {spaces}>{members}</gml:FeatureCollection>")
        return QgsVectorLayer(str(path), name)

    yield gml if request.param == "gml" else virtual
    QgsProject.instance().clear()
    QgsExpression.unregisterFunction("seeded_random")


def as_gml(wkt):
    shape = QgsGeometry.fromWkt(wkt)
    numbers = " ".join(f"{at.x()} {at.y()}" for at in shape.vertices())
    if wkt.startswith("Point"):
        return f'<gml:Point srsName="{UTM}"><gml:pos>{numbers}</gml:pos></gml:Point>'
    ring = f"<gml:LinearRing><gml:posList>{numbers}</gml:posList></gml:LinearRing>"
    return f'<gml:Polygon srsName="{UTM}"><gml:exterior>{ring}</gml:exterior></gml:Polygon>'


def run_with(name, image, make, log=None, **changes):
    parameters = {**USES[name], **changes}
    layers = {key: make(value) for key, value in parameters.items() if value in LAYERS}
    images = {key: image for key, value in parameters.items() if value == "image"}
    return run(name, log, **{**parameters, **layers, **images})


def by_place(layer, fields):
    """Each feature's centre, area and fields, in an order that is independent of the layer's."""
    rows = [
        [
            *each.geometry().centroid().asPoint(),
            each.geometry().area(),
            *(each[n] or 0 for n in fields),
        ]
        for each in layer.getFeatures()
    ]
    return np.array(sorted(rows, key=lambda row: (round(row[0]), round(row[1]), row[2])), float)


def test_the_sources_are_unstable(unstable):
    layer = unstable("parcels")
    first, second = ([(each.id(), each["nr"]) for each in layer.getFeatures()] for _ in range(2))
    assert len(first) == len(CELLS) and first != second


def test_every_algorithm_that_takes_features_is_listed():
    for name, algorithm in algorithms().items():
        sources = {one.name() for one in algorithm.parameterDefinitions() if one.type() == "source"}
        # A mask is only burnt into the raster.
        assert name in USES or sources <= {"MASK"}


@pytest.mark.parametrize("name", USES)
def test_the_result_is_that_of_a_stable_layer(image, unstable, name):
    expected, found = (run_with(name, image, make) for make in (stable, unstable))
    figures = {key: value for key, value in expected.items() if isinstance(value, (int, float))}
    assert {key: found[key] for key in figures} == pytest.approx(figures, nan_ok=True)
    layer = expected.get("OUTPUT")
    if not isinstance(layer, QgsVectorLayer) or name.endswith("accuracy") or name == "sweep":
        assert figures
        return
    if name == "polygonsfrompoints":  # of two neighbours, the later one gives way
        pairs = [(each.geometry(), each["nr"]) for each in found["OUTPUT"].getFeatures()]
        assert len(pairs) == len(CELLS)
        assert all(one.contains(QgsGeometry.fromWkt(LAYERS["points"][nr])) for one, nr in pairs)
        return
    # Labels and ids number the features in the order in which they came.
    fields = [one.name() for one in layer.fields() if one.isNumeric()]
    fields = [one for one in fields if one not in ("label", "seed_id") and "confidence" not in one]
    assert by_place(found["OUTPUT"], fields) == pytest.approx(
        by_place(layer, fields), abs=1e-3, nan_ok=True
    )


@pytest.mark.parametrize(("name", "field"), [("slic", "seed_id"), ("gridslico", "cell_id")])
def test_unreliable_ids_in_a_result_are_replaced_with_a_warning(image, unstable, name, field):
    changes = {"GRID_ID_FIELD": ""} if name == "gridslico" else {}
    for make in (stable, unstable):
        log = Log()
        result = run_with(name, image, make, log, **changes)["OUTPUT"]
        assert sorted(each[field] for each in result.getFeatures()) == list(range(1, 17))
        assert ("change between readings" in log.text) == (make is unstable)


def test_a_limit_that_picks_other_features_each_time(unstable):
    layer = QgsProject.instance().addMapLayer(unstable("parcels"))
    some = QgsProcessingFeatureSourceDefinition(layer.id(), False, 5)
    result = list(run("straighten", INPUT=some, TOLERANCE=1)["OUTPUT"].getFeatures())
    assert len(result) == 5
    for feature in result:
        own = QgsGeometry.fromWkt(LAYERS["parcels"][feature["nr"]])
        assert 0 < feature.geometry().hausdorffDistance(own) < 1


@pytest.mark.parametrize("name", ["straighten", "snaptooutlines"])
def test_selected_features_keep_their_own_shapes(image, unstable, name):
    layer = QgsProject.instance().addMapLayer(unstable("parcels"))
    layer.selectByExpression("nr < 6")
    selected = QgsProcessingFeatureSourceDefinition(layer.id(), True)
    result = list(run_with(name, image, lambda _: selected)["OUTPUT"].getFeatures())
    # QGIS keeps a selection as ids, so which features it gives is beyond the algorithm's control.
    assert 0 < len(result) <= 6
    for feature in result:
        own = QgsGeometry.fromWkt(LAYERS["parcels"][feature["nr"]])
        assert 0 < feature.geometry().hausdorffDistance(own) < 3


def test_attributes_of_every_type_pass_through_the_copy():
    types = "int8", "double", "string", "bool", "date", "datetime", "stringlist"
    fields = "&".join(f"field=f{index}:{kind}" for index, kind in enumerate(types))
    moment = QDateTime(QDate(2020, 1, 2), QTime(3, 4, 5, 6), Qt.TimeSpec.OffsetFromUTC, 7200)
    rows = [[2**40, 0.1, "é", True, QDate(2020, 1, 2), moment, ["a", ""]], [None] * len(types)]
    layer = memory_layer("Polygon", [LAYERS["parcels"][0], ""], fields=fields, rows=rows)
    result = run("straighten", INPUT=layer)["OUTPUT"]
    assert [each.attributes() for each in result.getFeatures()] == [
        each.attributes() for each in layer.getFeatures()
    ]
