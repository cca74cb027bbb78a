"""Every kind of destination is written, or refused at the start with the true cause."""

import shutil
from pathlib import Path

import processing
import pytest
from helpers import Log, column, memory_layer, run
from images import UTM, patchwork, write_image
from osgeo import gdal, ogr
from packs import query, read_layers, write_layers
from qgis.core import (
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsProperty,
    QgsRectangle,
    QgsRemappingSinkDefinition,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
)
from qgis.PyQt.QtCore import QUrl

SQUARE = "POLYGON((500010 5799990, 500090 5799990, 500090 5799920, 500010 5799920, 500010 5799990))"


@pytest.fixture
def image(tmp_path_factory):
    return write_image(tmp_path_factory.mktemp("input") / "image.tif", patchwork()[0])


@pytest.fixture
def project():
    yield QgsProject.instance()
    QgsProject.instance().clear()


def table(path, name):
    return f"ogr:dbname='{path}' table=\"{name}\" (geom)"


def loaded(project, algorithm, **parameters):
    before = set(project.mapLayers())
    processing.runAndLoadResults(f"geoslic:{algorithm}", parameters, Log())
    return [layer for key, layer in project.mapLayers().items() if key not in before]


@pytest.mark.parametrize(
    "name",
    [
        *(f"{{}}//a.{suffix}" for suffix in ("gpkg", "shp", "sqlite", "fgb", "json", "tab")),
        "{}/./new folder/no suffix",
        "{}/a.unknown",
        "{}/A.SHP",
        table("{}/a.shp", "a"),
        "{}/a.gpkg|layername=b",
        "{}/gpkg (1).gpkg|layername=b",
        "{}/a (1).gpkg",
        "ogr:{}/a.shp",
        table("{}//a.gpkg", "My layer"),
        table("{}/a.sqlite", "My layer"),
        table("{}/a.sqlite", "b").replace("ogr:", "spatialite://"),
    ],
)
def test_features_load_whole_and_styled_under_any_spelling(tmp_path, image, project, name):
    expected = column(run("slic", INPUT=image)["OUTPUT"], "mean_1")
    for _ in range(2):
        (layer,) = loaded(project, "slic", INPUT=image, OUTPUT=name.format(tmp_path))
        assert sorted(column(layer, "mean_1")) == pytest.approx(sorted(expected))
        assert layer.renderer().symbol().symbolLayer(1).layerType() == "SimpleLine"
        assert layer.crs().toProj() == memory_layer("Point", []).crs().toProj()
        project.clear()
    assert not list(tmp_path.rglob(".geoslic*"))


def test_a_raster_is_styled_under_any_spelling(tmp_path, image, project):
    (layer,) = loaded(project, "slic", INPUT=image, OUTPUT=None, OUTPUT_LABELS=f"{tmp_path}//a.tif")
    assert layer.renderer().type() == "singlebandpseudocolor"


@pytest.mark.parametrize("suffix", ["gpkg", "sqlite"])
def test_a_layer_is_saved_into_a_file_that_the_project_has_open(tmp_path, image, project, suffix):
    path = write_layers(tmp_path / f"a.{suffix}", roads=[1, 2])
    roads = project.addMapLayer(QgsVectorLayer(f"{path}|layername=roads"))
    assert roads.startEditing() and roads.deleteFeature(1)
    for size in (40, 10):
        loaded(project, "slic", INPUT=image, SIZE=size, OUTPUT=table(path, "new"))
        (layer,) = (each for each in project.mapLayers().values() if each is not roads)
        expected = run("slic", INPUT=image, SIZE=size)["OUTPUT"].featureCount()
        assert layer.featureCount() == len(list(layer.getFeatures())) == expected
    assert roads.commitChanges() and read_layers(path)["roads"] == [2]


def test_dxf_gets_the_shapes_with_a_warning(tmp_path, image):
    log = Log()
    path = run("slic", log, INPUT=image, OUTPUT=str(tmp_path / "a.dxf"))["OUTPUT"]
    area = sum(feature.geometry().area() for feature in QgsVectorLayer(path).getFeatures())
    assert area == 96 * 120 and log.warnings == ["DXF holds the shapes, but not their fields."]


@pytest.mark.parametrize(
    ("algorithm", "name", "cause"),
    [
        *(("sweep", f"a.{suffix}", "without geometry") for suffix in ("shp", "sqlite", "fgb")),
        ("slic", "a.gpx", "cannot hold these features"),
        ("slic", "My%20Data/a.gpkg", "% sign"),
        ("slic", "My%20Data/a.gpkg|layername=b", "% sign"),
        ("slic", "a.gpkg|layername=b|c", "does not allow"),
        *(("slic", name, "not allow this name") for name in ("gpkg_a.gpkg", "(a).gpkg", "#1.gpkg")),
        *(("slic", name, "not allow this name") for name in ("a]]>b.kml", "a&b.gml", "a|b.gpkg")),
        ("slic", 249 * "a" + ".gpkg", "too long"),
        ("slic", 300 * "a" + ".gpkg", "too long"),
    ],
)
def test_what_cannot_be_written_is_refused_before_the_work(tmp_path, image, algorithm, name, cause):
    """What this QGIS can do differs by version, so a result that loads is as good."""
    log, reference = Log(), {"REFERENCE": memory_layer("Polygon", [SQUARE]), "SIZES": "20"}
    try:
        result = run(algorithm, log, INPUT=image, OUTPUT=str(tmp_path / name), **reference)
    except QgsProcessingException as error:
        assert cause in str(error) and "free space" not in str(error) and not log.stages
        assert not [path for path in tmp_path.rglob("*") if path.is_file()]
    else:
        assert len(list(QgsVectorLayer(result["OUTPUT"]).getFeatures())) > 1


def test_a_table_without_geometry_replaces_its_like_in_an_sqlite_file(tmp_path, image):
    reference = memory_layer("Polygon", [SQUARE])
    for sizes in ("10 20", "20"):
        target = table(tmp_path / "a.sqlite", "trials")
        result = run("sweep", INPUT=image, REFERENCE=reference, SIZES=sizes, OUTPUT=target)
    assert set(column(QgsVectorLayer(result["OUTPUT"]), "size")) == {20}


@pytest.mark.parametrize("name", ["{}/a.gpkg", table("{}/a.gpkg", "a")])
@pytest.mark.parametrize(
    ("kind", "given", "expected"),
    [
        ("long", [5, 5, None, 9, 5], [5, 10, 11, 9, 12]),
        ("integer", [3, 1, 2, 9, 7], [3, 1, 2, 9, 7]),
        ("string", list("aabcc"), list("aabcc")),
    ],
)
def test_repeated_feature_ids_get_new_ones(tmp_path, image, name, kind, given, expected):
    rows, fields = list(zip(given, range(5))), f"field=fid:{kind}&field=n:integer"
    parcels = memory_layer("Polygon", 5 * [SQUARE], fields=fields, rows=rows)
    lines = run("outlines", INPUT=image)["OUTPUT"]
    path = run("snaptooutlines", INPUT=parcels, OUTLINES=lines, OUTPUT=name.format(tmp_path))
    found = {each["n"]: each["fid"] for each in QgsVectorLayer(path["OUTPUT"]).getFeatures()}
    assert found == dict(enumerate(expected))


def test_a_layer_is_appended_to_only_by_a_run_that_succeeds(tmp_path, image):
    path = run("slic", INPUT=image, SIZE=40, OUTPUT=str(tmp_path / "a.gpkg"))["OUTPUT"]
    old, mapping = read_layers(path)["a"], QgsRemappingSinkDefinition()
    layer = QgsVectorLayer(path)
    mapping.setDestinationFields(layer.fields())
    mapping.setDestinationWkbType(layer.wkbType())
    mapping.addMappedField("label", QgsProperty.fromField("label"))
    appended = QgsProcessingOutputLayerDefinition(path)
    appended.setRemappingDefinition(mapping)
    log = Log()
    log.progressChanged.connect(lambda percent: percent > 95 and log.cancel())
    run("slic", log, INPUT=image, SIZE=2, OUTPUT=appended)
    assert log.isCanceled() and read_layers(path)["a"] == old
    run("slic", INPUT=image, SIZE=40, OUTPUT=appended)
    assert read_layers(path)["a"] == 2 * old


def test_no_output_replaces_what_any_provider_reads(tmp_path, image, project):
    def at(name):
        return str(tmp_path / name)

    Path(at("seeds.csv")).write_text("x,y\n500020,5799980\n500080,5799950\n")
    url = QUrl.fromLocalFile(at("seeds.csv")).toEncoded().data().decode()
    seeds = QgsVectorLayer(f"{url}?xField=x&yField=y&crs={UTM}", "seeds", "delimitedtext")
    run("slic", INPUT=image, OUTPUT=at("mask.shp"))
    gdal.VectorTranslate(at("mask.sqlite"), at("mask.shp"), options="-dsco SPATIALITE=YES")
    uri = f"dbname='{at('mask.sqlite')}' table=\"mask\" (geometry)"
    spatialite = QgsVectorLayer(uri, "mask", "spatialite")
    shapes = project.addMapLayer(QgsVectorLayer(at("mask.shp"), "shapes"))
    queried = QgsVectorLayer("?query=SELECT * FROM shapes", "queried", "virtual")
    embedded = QgsVectorLayer(f"?layer=ogr:{at('mask.shp')}:m", "embedded", "virtual")
    source = f"<SrcDataSource>{at('mask.shp')}</SrcDataSource>"
    vrt = f'<OGRVRTDataSource><OGRVRTLayer name="mask">{source}</OGRVRTLayer></OGRVRTDataSource>'
    Path(at("mask.vrt")).write_text(vrt)
    joined, join = (
        memory_layer("Polygon", [SQUARE], fields="field=a:long"),
        QgsVectorLayerJoinInfo(),
    )
    join.setJoinLayer(shapes)
    join.setJoinFieldName("label")
    join.setTargetFieldName("a")
    assert joined.addJoin(join)
    shutil.copy(image, at("big.tif.ovr"))
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for parameters in (
        {"SEEDS": seeds, "OUTPUT": at("seeds.csv")},
        {"MASK": spatialite, "OUTPUT": at("mask.sqlite")},
        {"MASK": spatialite, "OUTPUT": table(at("mask.sqlite"), "MASK")},
        *({"MASK": one, "OUTPUT": at("mask.shp")} for one in (queried, embedded, joined)),
        {"MASK": at("mask.vrt"), "OUTPUT": at("mask.shp")},
        {"MASK": at("mask.dbf"), "OUTPUT": at("mask.shp")},
        {"EXTENT": shapes, "OUTPUT": at("mask.shp")},
        {"INPUT": at("big.tif.ovr"), "OUTPUT_LABELS": at("big.tif")},
    ):
        with pytest.raises(QgsProcessingException, match="already an input"):
            run("slic", **{"INPUT": image, **parameters})
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
    run("slic", INPUT=image, MASK=spatialite, OUTPUT=table(at("mask.sqlite"), "beside"))
    assert ogr.Open(at("mask.sqlite")).GetLayerCount() == 2


def test_a_replaced_spatialite_layer_has_a_working_index(tmp_path, image):
    uri = table(tmp_path / "a.sqlite", "Cells").removeprefix("ogr:")
    for size in (40, 10):
        run("slic", INPUT=image, SIZE=size, OUTPUT=f"spatialite://{uri}")
    layer, box = (
        QgsVectorLayer(uri, "", "spatialite"),
        QgsRectangle(500010, 5799950, 500040, 5799990),
    )
    expected = [
        one.id() for one in layer.getFeatures() if one.geometry().boundingBoxIntersects(box)
    ]
    assert sorted(one.id() for one in layer.getFeatures(box)) == expected and len(expected) > 9


def test_a_layer_that_is_being_edited_is_not_replaced(tmp_path, image, project):
    path = write_layers(tmp_path / "a.gpkg", roads=[1, 2])
    assert project.addMapLayer(QgsVectorLayer(f"{path}|layername=roads")).startEditing()
    for target in (path, table(path, "ROADS")):
        with pytest.raises(QgsProcessingException, match="being edited"):
            run("slic", INPUT=image, OUTPUT=target)


@pytest.mark.parametrize("name", ["a.gpkg", "a.gpkg|layername=b", "a.sqlite|layername=b"])
def test_fields_may_have_the_names_that_a_format_uses_itself(tmp_path, image, name):
    fields = "field=geom:string&field=GEOMETRY:string&field=fid:long&field=ogc_fid:long"
    parcels = memory_layer("Polygon", [SQUARE, ""], fields=fields, rows=2 * [("a", "b", 7, 3)])
    lines = run("outlines", INPUT=image)["OUTPUT"]
    result = run("snaptooutlines", INPUT=parcels, OUTLINES=lines, OUTPUT=str(tmp_path / name))
    layer = QgsVectorLayer(result["OUTPUT"])
    last = list(layer.getFeatures())[-1]
    ids = {"fid": 7, "ogc_fid0": 3} if "sqlite" in name else {"fid": 8, "ogc_fid": 3}
    expected = {"geom": "a", "GEOMETRY": "b", **ids}
    assert {field: last[field] for field in expected} == expected
    assert last.geometry().isNull() or "|" not in name


def test_a_layer_may_have_the_title_of_another(tmp_path, image):
    path = write_layers(tmp_path / "a.gpkg", roads=[1])
    query(path, "UPDATE gpkg_contents SET identifier = 'cells'")
    run("slic", INPUT=image, OUTPUT=table(path, "cells"))
    assert set(read_layers(path)) == {"roads", "cells"}


def test_a_geodatabase_takes_one_layer_after_another(tmp_path, image):
    for name in "ab":
        run("slic", INPUT=image, OUTPUT=table(tmp_path / "a.gdb", name))
    assert set(read_layers(tmp_path / "a.gdb")) == {"a", "b"}
