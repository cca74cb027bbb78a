"""Text stays text: no spreadsheet runs it, and no markup breaks on it."""

import csv
import zipfile
from xml.etree import ElementTree

import pytest
from helpers import Log, column, memory_layer, run
from images import patchwork, write_image
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsVectorLayer

SQUARE = "POLYGON((500010 5799990, 500090 5799990, 500090 5799920, 500010 5799920, 500010 5799990))"
FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1+1", "\r=1+1", " =1+1", "-1e3+A1", "=123456789"]
HARMLESS = ["-5", "-0,5", "+1.5e3", "-", "a=b", "'=1+1", "rye"]


def saved(path, texts, name="=crop", target="{}"):
    """Return the output and the log for parcels with a text of limited width and a number."""
    rows, log = [[text, -2.5] for text in texts], Log()
    fields = f"field=crop:string({max(map(len, texts))})&field=height:double"
    layer = memory_layer("Polygon", [SQUARE] * len(rows), fields=fields, rows=rows)
    layer.dataProvider().renameAttributes({0: name})
    layer.updateFields()
    return run("straighten", log, INPUT=layer, OUTPUT=target.format(path))["OUTPUT"], log


@pytest.mark.parametrize(
    ("name", "target"),
    [("a.csv", "{}"), ("A.CSV", "{}"), ("a.csv", "ogr:dbname='{}' table=\"a\" (geom)")],
)
def test_csv_gets_an_apostrophe_before_formulas_only(tmp_path, name, target):
    _, log = saved(tmp_path / name, FORMULAS + HARMLESS, target=target)
    (path,) = (each for each in tmp_path.iterdir() if each.suffix.lower() == ".csv")
    with path.open(newline="", encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [row["'=crop"] for row in rows] == [f"'{text}" for text in FORMULAS] + HARMLESS
    assert {float(row["height"]) for row in rows} == {-2.5}
    assert f"{len(FORMULAS)} values" in log.warnings[-1] and "=crop → '=crop" in log.text


@pytest.mark.parametrize(("suffix", "part"), [("xlsx", "xl/worksheets/sheet1"), ("ods", "content")])
def test_spreadsheets_have_no_formula_cell(tmp_path, suffix, part):
    path, _ = saved(tmp_path / f"a.{suffix}", [*FORMULAS[:4], "of:=1+1"])
    with zipfile.ZipFile(path) as archive:
        for element in ElementTree.fromstring(archive.read(f"{part}.xml")).iter():
            assert not element.tag.endswith("}f") and "formula" not in " ".join(element.attrib)
    layer = QgsVectorLayer(path)
    last = "'of:=1+1" if suffix == "ods" else "of:=1+1"
    assert list(column(layer, "=crop")) == [*FORMULAS[:4], last]
    assert set(column(layer, "height")) == {-2.5}


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson", "kml", "fgb"])
def test_other_formats_keep_the_text(tmp_path, suffix):
    texts = [*FORMULAS[:4], "of:=1+1", "a]]b & <c>", "<![CDATA[", "<b>x</b>"]
    texts += ["a]]>b"] * (suffix != "kml")
    path, log = saved(tmp_path / f"a.{suffix}", texts)
    assert sorted(column(QgsVectorLayer(path), "=crop")) == sorted(texts)
    assert "values" not in " ".join(log.warnings)


@pytest.mark.parametrize("suffix", ["shp", "tab", "gpkg"])
@pytest.mark.parametrize("text", ["a" * 254, "a" * 255])
def test_cut_text_is_reported(tmp_path, suffix, text):
    path, log = saved(tmp_path / f"a.{suffix}", ["rye", text], "note")
    whole = text in column(QgsVectorLayer(path), "note")
    assert whole == (suffix == "gpkg" or len(text) == 254)
    assert ("text in note is cut" in log.text) != whole


@pytest.mark.skipif(not gdal.GetDriverByName("LIBKML"), reason="the other KML driver writes it")
@pytest.mark.parametrize(
    ("text", "name", "cause"),
    [("a]]>b", "crop", "'a]]>b'"), ("a\x01b", "crop", r"'a\x01b'"), ("a", "x]]>", "'x]]>'")],
)
@pytest.mark.parametrize("suffix", ["kml", "kmz"])
def test_text_that_would_break_kml_is_named(tmp_path, text, name, cause, suffix):
    with pytest.raises(QgsProcessingException, match="KML cannot hold") as error:
        saved(tmp_path / f"a.{suffix}", ["rye", text], name)
    assert cause in str(error.value) and "disk" not in str(error.value)
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(not gdal.GetDriverByName("LIBKML"), reason="the other KML driver writes it")
@pytest.mark.parametrize(
    ("tool", "name"),
    [
        ("straighten", "INPUT"),
        ("snaptooutlines", "INPUT"),
        ("polygonsfrompoints", "INPUT"),
        ("classify", "EXAMPLES"),
        *((tool, "SEGMENTS") for tool in ("describe", "cluster")),
    ],
)
def test_copied_text_is_refused_for_kml_before_the_work(tmp_path, tool, name):
    image, log = write_image(tmp_path / "image.tif", patchwork()[0]), Log()
    kind, shape = ("Point", "POINT(500050 5799950)") if "points" in tool else ("Polygon", SQUARE)
    layer = memory_layer(kind, [shape] * 2, fields="field=class:string", rows=[["a"], ["b]]>"]])
    given = {"INPUT": image, "IMAGE": image, name: layer}
    with pytest.raises(QgsProcessingException, match="KML cannot hold"):
        run(tool, log, OUTPUT=str(tmp_path / "a.kml"), **given)
    assert not log.stages
