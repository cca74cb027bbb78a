"""A field holds what its name says, in formats that limit names too."""

import re

import numpy as np
import processing
import pytest
from helpers import Log, column, memory_layer, run
from images import patchwork, write_image
from qgis.core import QgsProject, QgsRenderContext, QgsVectorLayer

SQUARE = "POLYGON((500010 5799990, 500090 5799990, 500090 5799920, 500010 5799920, 500010 5799990))"


@pytest.mark.parametrize(
    ("suffix", "prefix"), [("shp", "june_"), ("shp", "été_2024_"), ("tab", 30 * "a")]
)
def test_each_band_keeps_its_number(tmp_path, suffix, prefix):
    bands = np.tile(np.arange(1, 13, dtype=np.float32), (96, 120, 1))
    image, log = write_image(tmp_path / "image.tif", bands), Log()
    parcel = memory_layer("Polygon", [SQUARE], fields="field=june_mea_1:string", rows=[["mine"]])
    given = {"INPUT": image, "SEGMENTS": parcel, "PREFIX": prefix, "STATISTICS": [0, 1, 2]}
    path = run("describe", log, OUTPUT=str(tmp_path / f"a.{suffix}"), **given)["OUTPUT"]
    (feature,) = QgsVectorLayer(path).getFeatures()
    renamed = dict(re.findall(r"(\w+) → (\w+)", log.text))
    assert feature["june_mea_1"] == "mine"
    for band in range(1, 13):
        for statistic in ("mean", "min", "max", "p10", "p50", "p90"):
            name = renamed.get(f"{prefix}{statistic}_{band}", f"{prefix}{statistic}_{band}")
            assert name.endswith(f"{statistic * (statistic[0] == 'p')}_{band}")
            assert feature[name] == band


@pytest.mark.parametrize("suffix", ["gpkg", "sqlite", "shp", "csv", "gml", "kml"])
def test_names_that_differ_only_in_case_keep_their_values(tmp_path, suffix):
    fields = "field=Crop:string&field=crop:string"
    parcel, log = memory_layer("Polygon", [SQUARE], fields=fields, rows=[["rye", "oats"]]), Log()
    path = run("straighten", log, INPUT=parcel, OUTPUT=str(tmp_path / f"a.{suffix}"))["OUTPUT"]
    (feature,) = QgsVectorLayer(path).getFeatures()
    assert (feature["Crop"], feature["cropA"]) == ("rye", "oats") and "crop → cropA" in log.text


@pytest.mark.parametrize("suffix", ["sqlite", "gml", "shp", "tab"])
def test_names_that_gdal_would_make_alike_keep_their_values(tmp_path, suffix):
    fields = "field=a-b:string&field=a_b:string&field=a:b:string"
    parcel = memory_layer("Polygon", [SQUARE], fields=fields, rows=[["x", "y", "z"]])
    path = run("straighten", INPUT=parcel, OUTPUT=str(tmp_path / f"a.{suffix}"))["OUTPUT"]
    (feature,) = QgsVectorLayer(path).getFeatures()
    assert feature.attributes()[-3:] == ["x", "y", "z"]


def test_the_style_and_the_alias_follow_a_shortened_name(tmp_path):
    image = write_image(tmp_path / "image.tif", patchwork()[0])
    taken = ["snapped", *(f"snapped_{number}" for number in range(2, 100))]
    fields = "&".join(f"field={name}:integer" for name in taken)
    given = {"INPUT": memory_layer("Polygon", [SQUARE], fields=fields), "IMAGE": image}
    given["OUTPUT"] = str(tmp_path / "a.shp")
    processing.runAndLoadResults("geoslic:snaptooutlines", given, Log())
    try:
        (layer,) = QgsProject.instance().mapLayers().values()
        assert layer.renderer().usedAttributes(QgsRenderContext()) == {"snappe_100"}
        assert 0 <= column(layer, "snappe_100")[0] <= 1
        assert layer.attributeAliases()["snappe_100"] == "Share snapped"
    finally:
        QgsProject.instance().clear()
