"""The shipped models, and layers passing to and from QGIS's own algorithms."""

from pathlib import Path

import numpy as np
import processing
import pytest
from headless import ROOT
from helpers import Log, column, memory_layer, run
from images import read_image
from osgeo import gdal
from qgis.core import QgsApplication, QgsProcessingModelAlgorithm

TEMPORARY = "TEMPORARY_OUTPUT"


@pytest.fixture(scope="module")
def town():
    return run("samplescene", SIZE=384)


@pytest.fixture(params=["models", "tests/released_models"])
def folder(request):
    """The released copies stand for the models that users have saved, and must never change."""
    return request.param


def run_model(name, folder="models", **parameters):
    """The model's results by their labels, and those of each step by its id."""
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(ROOT / folder / f"{name}.model3")) and model.validate()[0]
    outputs = {each.description(): each.name() for each in model.destinationParameterDefinitions()}
    results = processing.run(
        model, parameters | dict.fromkeys(outputs.values(), TEMPORARY), feedback=Log()
    )
    return {label: results[key] for label, key in outputs.items()}, results["CHILD_RESULTS"]


def native(name, **parameters):
    return processing.run(f"native:{name}", {**parameters, "OUTPUT": TEMPORARY})["OUTPUT"]


def test_land_cover_patterns(town, folder):
    results, _ = run_model(
        "land_cover_patterns", folder, classes=town["OUTPUT_LANDCOVER"], window=8, size=8
    )
    layer = results["Patterns"]
    shares = [column(layer, name) for name in layer.fields().names() if name.startswith("mean_")]
    np.testing.assert_allclose(np.sum(shares, axis=0), 1, atol=1e-5)
    assert (
        column(layer, "area_m2").sum() == 192**2
        and "Mean of Building (1)" in layer.attributeAliases().values()
    )


def test_buildings_with_accuracy(town, folder):
    results, steps = run_model(
        "buildings_with_accuracy",
        folder,
        image=town["OUTPUT"],
        dsm=town["OUTPUT_DSM"],
        reference=town["OUTPUT_BUILDINGS"],
    )
    assert results["Buildings"].featureCount() > 5 and steps["accuracy"]["IOU"] > 0.8
    assert "IoU" in Path(results["Report"]).read_text()


def test_snapped_parcels_with_accuracy(town, folder):
    truth = town["OUTPUT_BUILDINGS"]
    rough = native("translategeometry", INPUT=truth, DELTA_X=0.8, DELTA_Y=-0.6)
    before = run("boundaryaccuracy", INPUT=rough, REFERENCE=truth, BUFFER=0.5, CLIP=1.5)[
        "COMPLETENESS"
    ]
    results, steps = run_model(
        "snapped_parcels_with_accuracy",
        folder,
        image=town["OUTPUT"],
        rough=rough,
        reference=truth,
        size=12,
        tolerance=1.5,
        buffer=0.5,
    )
    assert results["Snapped"].featureCount() == truth.featureCount()
    assert steps["accuracy"]["COMPLETENESS"] > before + 20


def test_land_cover_from_examples(town):
    truth, random = read_image(town["OUTPUT_LANDCOVER"]), np.random.default_rng(0)
    x, step, _, y, *_ = gdal.Open(town["OUTPUT"]).GetGeoTransform()
    places = np.vstack(
        [random.permutation(np.argwhere(truth == one))[:30] for one in np.unique(truth)]
    )
    examples = memory_layer(
        "Point",
        [f"POINT({x + step * across} {y - step * down})" for down, across in places + 0.5],
        town["OUTPUT_BUILDINGS"].crs().authid(),
        "field=kind:integer",
        truth[tuple(places.T)][:, None].tolist(),
    )
    results, _ = run_model(
        "land_cover_from_examples", image=town["OUTPUT"], examples=examples, field="kind"
    )
    assert (read_image(results["Land cover"]) == truth).mean() > 0.8
    assert sorted(column(results["Class polygons"], "class")) == np.unique(truth).tolist()


def test_greenness_change(town, tmp_path):
    later = gdal.Translate(str(tmp_path / "later.tif"), town["OUTPUT"])
    # With near infrared as dark as red, NDVI is 0.
    later.GetRasterBand(7).WriteArray(later.GetRasterBand(5).ReadAsArray())
    del later
    given = {"before": town["OUTPUT"], "after": str(tmp_path / "later.tif"), "cell": 25}
    layer = run_model("greenness_change", red=5, nir=7, **given)[0]["Change"]
    assert len(set(column(layer, "cell_id"))) == layer.featureCount() > 50
    assert column(layer, "a_ndvi").max() > 0.4
    np.testing.assert_allclose(column(layer, "change"), -column(layer, "a_ndvi"), atol=1e-4)


def test_the_models_are_in_the_toolbox_and_run_from_there(town):
    provider = QgsApplication.processingRegistry().providerById("examples_geoslic")
    models = provider.algorithms()
    assert len(models) == len(list((ROOT / "models").glob("*.model3")))
    assert all(model.canExecute()[0] and model.shortHelpString() for model in models)
    assert {model.group() for model in models} == {"Complete workflows"}
    (model,) = (each for each in models if each.parameterDefinition("window"))
    (output,) = (each.name() for each in model.destinationParameterDefinitions())
    given = {"classes": town["OUTPUT_LANDCOVER"], "window": 8, "size": 8, output: TEMPORARY}
    assert processing.run(model.id(), given)[output].featureCount() > 9


def test_temporary_layers_pass_to_and_from_native_algorithms(town):
    mask = native("buffer", INPUT=town["OUTPUT_BUILDINGS"], DISTANCE=2, DISSOLVE=True)
    heights = native("fillnodata", INPUT=town["OUTPUT_DSM"], BAND=1, FILL_VALUE=0)
    layer = run("slic", INPUT=heights, MASK=mask, SIZE=8)["OUTPUT"]
    zonal = native(
        "zonalstatisticsfb", INPUT=layer, INPUT_RASTER=heights, RASTER_BAND=1, STATISTICS=[0, 2]
    )
    whole = column(zonal, "area_m2") > 1
    np.testing.assert_allclose(
        column(zonal, "_mean")[whole], column(zonal, "mean_1")[whole], rtol=1e-6
    )
