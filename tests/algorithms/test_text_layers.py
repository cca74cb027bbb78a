"""CSV files as points and polygons: bad rows are named, and change no result."""

import pytest
from helpers import Log, memory_layer, run
from images import UTM, patchwork, write_image
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsVectorLayer,
)

X, Y = 500000, 5800000
PLACES = [(X + 10 + 35 * (n % 3), Y - 15 - 40 * (n // 3)) for n in range(6)]
BAD_NUMBERS = ["abc", "", "inf", "-1e999", "nan", "-3.4e38"]
PROVIDERS = ["delimitedtext", "ogr"]
# The parameter that gets the CSV, what it holds, and the other parameters.
USES = [
    ("slic", "SEEDS", "points", {}),
    ("classify", "EXAMPLES", "points", {"OUTPUT_HTML": None}),
    ("polygonsfrompoints", "INPUT", "points", {}),
    ("slic", "MASK", "polygons", {}),
    ("gridslico", "GRID", "polygons", {}),
    ("classify", "EXAMPLES", "polygons", {"OUTPUT_HTML": None}),
    ("describe", "SEGMENTS", "polygons", {}),
    ("cluster", "SEGMENTS", "polygons", {"COUNT": 2}),
    ("merge", "SEGMENTS", "polygons", {"COUNT": 6}),
    ("straighten", "INPUT", "polygons", {}),
    ("snaptooutlines", "INPUT", "polygons", {}),
    ("snaptooutlines", "OUTLINES", "lines", {"IMAGE": None}),
    ("sweep", "REFERENCE", "polygons", {"SIZES": "20", "COMPACTNESS_VALUES": "20"}),
    *(
        (tool, name, "polygons", {"OUTPUT_HTML": None})
        for tool in ("boundaryaccuracy", "segmentationaccuracy")
        for name in ("INPUT", "REFERENCE", "AREA")
    ),
]


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    return write_image(tmp_path_factory.mktemp("input") / "image.tif", patchwork()[0])


def text_layer(path, provider, kind, bad=(), places=PLACES):
    """The good rows come first, so that their ids do not depend on the bad ones."""
    rows = ["x,y,class" if kind == "points" else "WKT,class,strength"]
    cases = [(x, x, y) for x, y in places] + [(PLACES[0][0], each, PLACES[0][1]) for each in bad]
    for index, (x, typed, y) in enumerate(cases):
        ring = f"{x} {y}, {typed} {y - 25}, {x + 25} {y - 25}, {x + 25} {y}, {x} {y}"
        wkt = f"POLYGON(({ring}))" if kind == "polygons" else f"LINESTRING({ring})"
        wkt = wkt if typed else ""
        name = "ab"[index % 2]
        rows.append(f"{typed},{y},{name}" if kind == "points" else f'"{wkt}",{name},0.5')
    path.write_text("\n".join(rows) + "\n\n")
    if provider == "ogr":
        uri = f"{path}|option:X_POSSIBLE_NAMES=x|option:Y_POSSIBLE_NAMES=y"
        path.with_suffix(".csvt").write_text(
            "Real,Real,String" if kind == "points" else "WKT,String,Real"
        )
    else:
        uri = f"{path.as_uri()}?{'xField=x&yField=y' if kind == 'points' else 'wktField=WKT'}"
    layer = QgsVectorLayer(uri, path.stem, provider)
    layer.setCrs(QgsCoordinateReferenceSystem(UTM))
    return layer


def outcome(tool, given, image, parcels, log=None):
    """Return the tool's numbers, and the geometries and computed values of its features."""
    usual = {"INPUT": image}
    if tool in ("polygonsfrompoints", "snaptooutlines") or tool.endswith("accuracy"):
        usual = {"INPUT": parcels, "REFERENCE": parcels, "IMAGE": image}
    result = run(tool, log, **{**usual, **given})
    output = result.get("OUTPUT")
    features = [
        (each.geometry().asWkt(3), [one for one in each.attributes()[1:] if isinstance(one, float)])
        for each in (output.getFeatures() if isinstance(output, QgsVectorLayer) else ())
        if each.hasGeometry()
    ]
    return {key: value for key, value in result.items() if isinstance(value, float)}, features


@pytest.mark.parametrize("provider", PROVIDERS)
@pytest.mark.parametrize(("tool", "name", "kind", "others"), USES)
def test_bad_rows_are_named_and_change_nothing(tmp_path, image, provider, tool, name, kind, others):
    shifted = [(x + 1, y) for x, y in PLACES]
    parcels = text_layer(tmp_path / "parcels.csv", provider, "polygons", places=shifted)
    found, logs = [], [Log(), Log()]
    for log, bad in zip(logs, ([], BAD_NUMBERS)):
        layer = text_layer(tmp_path / f"my rows é{len(bad)}.csv", provider, kind, bad)
        found.append(outcome(tool, {name: layer, **others}, image, parcels, log))
    assert any(found[0]) and found[0] == found[1]
    assert "coordinates" not in " ".join(logs[0].warnings)
    (warning,) = (each for each in logs[1].warnings if "my rows" in each and "coordinates" in each)
    where = "feature ids 7, 8, 9, 10, 11" if provider == "ogr" else "lines 8, 9, 10, 11, 12"
    assert warning.startswith("6 rows of 'my rows é6'") and f"({where}, …)" in warning


@pytest.mark.parametrize("vertex", [0, 1])
@pytest.mark.parametrize(
    ("tool", "name", "others"),
    [(tool, name, others) for tool, name, kind, others in USES if kind == "polygons"],
)
def test_a_nan_vertex_in_any_layer_is_named(tmp_path, image, tool, name, others, vertex):
    shifted = [(x + 1, y) for x, y in PLACES]
    parcels = text_layer(tmp_path / "parcels.csv", "ogr", "polygons", places=shifted)
    good = text_layer(tmp_path / "good.csv", "ogr", "polygons")
    shapes = [each.geometry().asWkt() for each in good.getFeatures()]
    found = []
    for extra in (0, 1):
        rows = [["ab"[index % 2]] for index in range(7)]
        given = shapes + shapes[:extra]
        layer, log = memory_layer("Polygon", given, fields="field=class:string", rows=rows), Log()
        if extra:
            bad = QgsGeometry.fromWkt(shapes[0])
            bad.moveVertex(float("nan"), Y, vertex)
            assert layer.dataProvider().changeGeometryValues({7: bad})
        found.append(outcome(tool, {name: layer, **others}, image, parcels, log))
    assert any(found[0]) and found[0] == found[1]
    assert log.text.count("(feature ids 7)") == 1


@pytest.mark.parametrize("provider", PROVIDERS)
@pytest.mark.parametrize(("tool", "name", "kind", "others"), USES)
def test_a_csv_without_geometry_is_called_that(tmp_path, image, provider, tool, name, kind, others):
    (path := tmp_path / "table.csv").write_text("east,north,class\n1,2,a\n")
    uri = str(path) if provider == "ogr" else f"{path.as_uri()}?geomType=none"
    given = {name: QgsVectorLayer(uri, "table", provider), **others}
    parcels = text_layer(tmp_path / "parcels.csv", provider, "polygons")
    with pytest.raises(QgsProcessingException, match=r"'table' is a table without.*Delimited Text"):
        outcome(tool, given, image, parcels)


@pytest.mark.parametrize("provider", PROVIDERS)
def test_only_unreadable_rows_are_refused(tmp_path, image, provider):
    layer = text_layer(tmp_path / "a.csv", provider, "points", ["12 m", "13 m"], places=[])
    with pytest.raises(QgsProcessingException, match=r"(2 rows|No row) of 'a'.*decimal separator"):
        run("slic", INPUT=image, SEEDS=layer)


def test_rows_that_a_filter_or_a_limit_leaves_out_are_not_called_unreadable(tmp_path, image):
    layer, log = text_layer(tmp_path / "a.csv", "delimitedtext", "points"), Log()
    assert layer.setSubsetString("class = 'a'")
    assert run("slic", log, INPUT=image, SEEDS=layer)["OUTPUT"].featureCount() == 3
    uri = f"delimitedtext://{layer.source()}&crs={UTM}"
    limited = QgsProcessingFeatureSourceDefinition(uri, featureLimit=2)
    assert run("slic", log, INPUT=image, SEEDS=limited)["OUTPUT"].featureCount() == 2
    assert "coordinates" not in log.text
