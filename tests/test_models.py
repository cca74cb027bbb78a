"""The shipped models, and layers passing to and from QGIS's own algorithms."""

from pathlib import Path

import numpy as np
import processing
import pytest
from headless import ROOT
from helpers import Log, column, run
from qgis.core import QgsProcessingModelAlgorithm

TEMPORARY = "TEMPORARY_OUTPUT"


@pytest.fixture(scope="module")
def town():
    return run("samplescene", SIZE=384)


def run_model(name, **parameters):
    """The model's results by their labels, and those of each step by its id."""
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(ROOT / "models" / f"{name}.model3")) and model.validate()[0]
    outputs = {each.description(): each.name() for each in model.destinationParameterDefinitions()}
    results = processing.run(
        model, parameters | dict.fromkeys(outputs.values(), TEMPORARY), feedback=Log()
    )
    return {label: results[key] for label, key in outputs.items()}, results["CHILD_RESULTS"]


def native(name, **parameters):
    return processing.run(f"native:{name}", {**parameters, "OUTPUT": TEMPORARY})["OUTPUT"]


def test_land_cover_patterns(town):
    results, _ = run_model(
        "land_cover_patterns", classes=town["OUTPUT_LANDCOVER"], window=8, size=8
    )
    layer = results["Patterns"]
    shares = [column(layer, name) for name in layer.fields().names() if name.startswith("mean_")]
    np.testing.assert_allclose(np.sum(shares, axis=0), 1, atol=1e-5)
    assert (
        column(layer, "area_m2").sum() == 192**2
        and "Mean of Building (1)" in layer.attributeAliases().values()
    )


def test_buildings_with_accuracy(town):
    results, steps = run_model(
        "buildings_with_accuracy",
        image=town["OUTPUT"],
        dsm=town["OUTPUT_DSM"],
        reference=town["OUTPUT_BUILDINGS"],
    )
    assert results["Buildings"].featureCount() > 5 and steps["accuracy"]["IOU"] > 0.8
    assert "IoU" in Path(results["Report"]).read_text()


def test_snapped_parcels_with_accuracy(town):
    truth = town["OUTPUT_BUILDINGS"]
    rough = native("translategeometry", INPUT=truth, DELTA_X=0.8, DELTA_Y=-0.6)
    before = run("boundaryaccuracy", INPUT=rough, REFERENCE=truth, BUFFER=0.5, CLIP=1.5)[
        "COMPLETENESS"
    ]
    results, steps = run_model(
        "snapped_parcels_with_accuracy",
        image=town["OUTPUT"],
        rough=rough,
        reference=truth,
        size=12,
        tolerance=1.5,
        buffer=0.5,
    )
    assert results["Snapped"].featureCount() == truth.featureCount()
    assert steps["accuracy"]["COMPLETENESS"] > before + 20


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
