from pathlib import Path

import numpy as np
import processing
import pytest
from helpers import Log, column, memory_layer, run
from images import NORTH_UP, read_image, write_image
from qgis.core import (
    QgsProcessingException,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
)

from geoslic.core.engine import features
from geoslic.core.raster.reading import Raster

ROOFS = [(13, 9, 41, 33), (58, 44, 97, 71), (17, 55, 39, 83)]


def rectangles(boxes, kind="Polygon"):
    x, y = NORTH_UP[0], NORTH_UP[3]
    rings = [[(a, b), (c, b), (c, d), (a, d), (a, b)] for a, b, c, d in boxes]
    texts = [",".join(f"{x + across} {y - down}" for across, down in ring) for ring in rings]
    return memory_layer(kind, [f"{kind}(({text}))" for text in texts])


def town():
    image = np.random.default_rng(0).normal(90, 6, (96, 120, 3))
    for index, (left, top, right, bottom) in enumerate(ROOFS):
        image[top:bottom, left:right, index] += 45
    return image.astype(np.uint8)


@pytest.fixture
def image(tmp_path):
    return write_image(tmp_path / "town.tif", town(), colours=("red", "green", "blue"))


def sweep(image, reference=None, **options):
    options = {"SIZES": "12 24", "COMPACTNESS_VALUES": "8; 500", **options}
    reference = rectangles(ROOFS) if reference is None else reference
    return run("sweep", INPUT=image, REFERENCE=reference, **options)


@pytest.mark.parametrize("options", [{}, {"REFINE": True, "SCALING": 1}])
def test_each_row_is_what_the_separate_tools_give(options, image):
    inner = rectangles([(1, 1, 119, 95)])
    rows = list(sweep(image, **options)["OUTPUT"].getFeatures())
    assert [(row["size"], row["method"]) for row in rows] == [
        (size, method) for size in (12, 24) for method in ("SLIC", "SLIC", "SLICO")
    ]
    for row in rows:
        adaptive = row["method"] == "SLICO"
        made = run(
            "slic",
            INPUT=image,
            SIZE=row["size"],
            SIZE_UNIT=1,
            COMPACTNESS=None if adaptive else row["compactness"],
            ADAPTIVE=adaptive,
            **options,
        )["OUTPUT"]
        layers = {"INPUT": made, "REFERENCE": rectangles(ROOFS)}
        lines = run("boundaryaccuracy", **layers, BUFFER=1, CLIP=3, CELL_SIZE=0.5, AREA=inner)
        labels = run("segmentationaccuracy", **layers, GRID=image)
        assert row["segments"] == made.featureCount()
        for name in ("omission", "commission", "completeness"):
            assert row[name] == pytest.approx(lines[name.upper()], abs=0.5)
        assert [row["asa"], row["recall"]] == pytest.approx(
            [labels["ASA"], labels["BOUNDARY_RECALL"]]
        )


@pytest.mark.parametrize("criterion", range(4))
def test_the_best_row_follows_the_criterion(criterion, image):
    result = sweep(image, CRITERION=criterion)
    table = {name: column(result["OUTPUT"], name) for name in result["OUTPUT"].fields().names()}
    costs = (table["omission"], table["omission"] + table["commission"], -table["quality"])
    costs += (table["balanced"],)
    (best,) = np.flatnonzero(table["best"])
    assert costs[criterion][best] == pytest.approx(costs[criterion].min())
    assert result["BEST_SIZE"] == table["size"][best]
    assert result["BEST_COMPACTNESS"] == table["compactness"][best] != 500
    assert result["OMISSION"] == table["omission"][best]
    (least,) = np.flatnonzero(table["least_omit"])
    assert result["LOWEST_OMISSION"] == table["omission"][least] == table["omission"].min()
    page = Path(result["OUTPUT_HTML"]).read_text("utf-8")
    assert page.count("<polyline") == 5 * 3
    assert page.count('<tr class="marked">') == 1


@pytest.mark.parametrize(("area", "ground"), [(None, 120 * 96), ((0, 0, 50, 40), 50 * 40)])
def test_the_balanced_error_adds_what_is_missed_covered_and_leaked(area, ground, image):
    table = sweep(image, AREA=area and rectangles([area]), BUFFER=1.5)["OUTPUT"]
    for row in table.getFeatures():
        covered = 100 * row["outline_m"] * 3 / ground
        expected = 100 - row["completeness"] + covered + 100 * row["underseg"]
        assert row["balanced"] == pytest.approx(expected, rel=0.005)


def test_unless_asked_to_it_does_not_name_the_most_ragged_setting(image):
    lists = {"SIZES": "4 24", "COMPACTNESS_VALUES": "0.5 30", "ADAPTIVE": False}
    chosen, ragged = sweep(image, **lists), sweep(image, **lists, CRITERION=0)
    assert (chosen["BEST_SIZE"], chosen["BEST_COMPACTNESS"]) == (24, 30)
    assert chosen["OUTLINE_LENGTH"] < ragged["OUTLINE_LENGTH"]
    assert chosen["LOWEST_OMISSION"] == ragged["OMISSION"]


@pytest.mark.parametrize(("values", "adaptive"), [("8", False), ("500", True)])
def test_a_model_passes_the_best_setting_to_slic(values, adaptive, image, tmp_path):
    source = QgsProcessingModelChildParameterSource
    reference = processing.run(
        "native:savefeatures", {"INPUT": rectangles(ROOFS), "OUTPUT": str(tmp_path / "roofs.gpkg")}
    )["OUTPUT"]
    lists = {"SIZES": "30 90", "SIZE_UNIT": 2, "COMPACTNESS_VALUES": values, "ADAPTIVE": adaptive}
    passed = ("SIZE", "SIZE_UNIT", "COMPACTNESS", "ADAPTIVE")
    steps = {
        "sweep": {"INPUT": image, "REFERENCE": reference, **lists},
        "slic": {"INPUT": image, **{name: ("sweep", f"BEST_{name}") for name in passed}},
        "segmentationaccuracy": {
            "INPUT": ("slic", "OUTPUT"),
            "REFERENCE": reference,
            "GRID": image,
        },
    }
    model = QgsProcessingModelAlgorithm("tuned", "tests")
    for name, parameters in steps.items():
        child = QgsProcessingModelChildAlgorithm(f"geoslic:{name}")
        child.setChildId(name)
        for key, value in parameters.items():
            linked = isinstance(value, tuple)
            child.addParameterSources(
                key, [source.fromChildOutput(*value) if linked else source.fromStaticValue(value)]
            )
        model.addChildAlgorithm(child)
    results = processing.run(model, {}, feedback=Log())["CHILD_RESULTS"]
    assert results["sweep"]["BEST_ADAPTIVE"] is adaptive
    for name in ("SEGMENTS", "ASA", "DENSITY"):
        assert results["segmentationaccuracy"][name] == pytest.approx(results["sweep"][name])


def test_the_image_is_read_and_converted_once(image, monkeypatch):
    read, converted = [], []
    reader, converter = Raster._read_into, features.to_lab
    monkeypatch.setattr(Raster, "_read_into", lambda *a: read.append(a[3].height) or reader(*a))
    monkeypatch.setattr(features, "to_lab", lambda *a: converted.append(a[0].size) or converter(*a))
    sweep(image)
    assert sum(read) == 96
    assert sum(converted) == read_image(image).size


def test_reference_on_nodata_off_the_image_or_outside_the_area_is_left_out(tmp_path, image):
    holed = town()
    holed[:, 50:] = 0
    path = write_image(tmp_path / "holed.tif", holed, nodata=0, colours=("red", "green", "blue"))
    extra = rectangles([*ROOFS, (0, 0, 120, 96), (200, 0, 230, 30)])
    assert sweep(path, extra)["COMPLETENESS"] > 95
    wrong = rectangles([ROOFS[0], (70, 5, 110, 30)])
    # Outlines find about half of the false roof by chance.
    assert sweep(image, wrong)["COMPLETENESS"] < 85
    assert sweep(image, wrong, AREA=rectangles([(0, 0, 50, 40)]))["COMPLETENESS"] > 95


@pytest.mark.parametrize("unit", range(3))
def test_defaults_and_a_reference_of_lines(unit, image):
    lines = rectangles(ROOFS, "MultiLineString")
    result = run("sweep", INPUT=image, REFERENCE=lines, SIZE_UNIT=unit)
    assert np.unique(column(result["OUTPUT"], "size_m")) == pytest.approx([10, 20, 40], rel=0.05)
    assert result["OUTPUT"].featureCount() == 15
    assert result["COMPLETENESS"] > 95
    assert result["ASA"] is None


def test_a_script_may_give_python_lists(image):
    table = sweep(image, SIZES=[24, 12.5, 24], COMPACTNESS_VALUES=10, ADAPTIVE=False)["OUTPUT"]
    assert column(table, "size").tolist() == [12.5, 24]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"SIZES": "1,5"}, "two ways"),
        ({"SIZES": "5,10, 20 px"}, "two ways"),
        ({"COMPACTNESS_VALUES": "5,10, 20"}, "two ways"),
        ({"SIZES": "10 -2"}, "above 0"),
        ({"SIZES": "10 5000"}, "larger than the image"),
        ({"SIZES": "120"}, "No setting gives an outline"),
        ({"COMPACTNESS_VALUES": " ".join(map(str, range(1, 300)))}, "limit is 500"),
        ({"CELL_SIZE": 5}, "too coarse"),
    ],
)
def test_bad_settings_are_refused(options, message, image):
    with pytest.raises(QgsProcessingException, match=message):
        sweep(image, **options)


@pytest.mark.parametrize(("boxes", "message"), [([], "no usable"), ([(500, 0, 510, 9)], "overlap")])
def test_a_useless_reference_is_refused(boxes, message, image):
    with pytest.raises(QgsProcessingException, match=message):
        sweep(image, rectangles(boxes))


def test_cancelling_stops_and_leaves_no_file(image, tmp_path):
    class Impatient(Log):
        def pushInfo(self, text):
            super().pushInfo(text)
            if "omission" in text:
                self.cancel()

    log = Impatient()
    sweep(image, feedback=log, OUTPUT=str(tmp_path / "table.csv"))
    assert log.text.count("omission") == 1
    assert all(path.name.startswith("town.tif") for path in tmp_path.iterdir())


def test_the_log_has_one_line_for_each_setting_and_no_stage_twice(image):
    log = Log()
    sweep(image, feedback=log)
    assert sum(line.startswith("Size ") and "omission" in line for line in log.lines) == 6
    assert "iterations" not in log.text
    assert "Size unit" not in log.text and "m =" not in log.text
    assert "Best setting. Size 24 m, " in log.text
    assert "Lowest omission. Size " in log.text
    assert len(log.stages) == len(set(log.stages))
