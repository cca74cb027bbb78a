from pathlib import Path

import numpy as np
import pytest
from helpers import Log, column, memory_layer, provider_settings, run
from images import NORTH_UP, patchwork, read_image, write_image
from osgeo import gdal
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsMarkerSymbol,
    QgsProcessingException,
    QgsRendererCategory,
)
from qgis.PyQt.QtCore import QDate

from geoslic.core.classes.validation import spatial_folds

_, PATCHES = patchwork(120, 150, patches=24)
TRUTH = PATCHES % 3
NOISE = np.random.default_rng(0).normal(0, 6, (*TRUTH.shape, 3))
IMAGE = (np.array([(60, 140, 60), (170, 90, 80), (60, 80, 170)])[TRUTH] + NOISE).astype(np.uint8)
X, Y = NORTH_UP[0], NORTH_UP[3]
KINDS = {str: "string", int: "integer", float: "double", QDate: "date"}


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    return write_image(tmp_path_factory.mktemp("classify") / "image.tif", IMAGE)


def points(values=("grass", "roof", "water"), counts=(15, 15, 15), more=(), seed=0, field="class"):
    """Random examples of the three classes, and ``more`` as (row, column, value)."""
    random, found = np.random.default_rng(seed), list(more)
    for index, (value, count) in enumerate(zip(values, counts)):
        found += [(*at, value) for at in random.permutation(np.argwhere(index == TRUTH))[:count]]
    wkts = [f"POINT({X + column + 0.5} {Y - row - 0.5})" for row, column, _ in found]
    fields = f"field=note:string&field={field}:{KINDS[type(values[0])]}"
    return memory_layer("Point", wkts, fields=fields, rows=[("", row[2]) for row in found])


@pytest.mark.parametrize(
    ("values", "codes"),
    [
        (("Water", " grass ", "<roof>"), (3, 2, 1)),
        ((0, 255, 7), (0, 255, 7)),
        ((-4.0, 70000.0, 0.0), (-4, 70000, 0)),
        (("30", "4", "100"), (30, 4, 100)),
        ((0.5, 1.5, 2.0), (1, 2, 3)),
    ],
)
def test_text_and_numbers_as_classes(image, values, codes):
    result = run("classify", INPUT=image, EXAMPLES=points(values))
    assert (read_image(result["OUTPUT_CLASSES"]) == np.array(codes)[TRUTH]).mean() > 0.97
    dataset = gdal.Open(result["OUTPUT_CLASSES"])
    assert dataset.GetRasterBand(1).GetNoDataValue() not in codes and result["ACCURACY"] > 0.9
    layer = result["OUTPUT"]
    categories = {category.value() for category in layer.renderer().categories()}
    assert set(column(layer, "class")) == categories and len(categories) == 3
    assert "<roof>" not in Path(result["OUTPUT_HTML"]).read_text()


def test_dates_as_classes_are_spelled_out(image):
    examples = points([QDate(2024, month, 1) for month in (5, 6, 7)])
    found = column(run("classify", INPUT=image, EXAMPLES=examples)["OUTPUT"], "class")
    assert set(found) == {"2024-05-01", "2024-06-01", "2024-07-01"}


def test_the_map_does_not_depend_on_threads_or_memory(image):
    found = []
    for memory, threads in ((1024, 1), (1, 3)):
        with provider_settings(memory, threads):
            layer = run("classify", INPUT=image, EXAMPLES=points())["OUTPUT"]
        found.append([feature.attributes() for feature in layer.getFeatures()])
    assert found[0] == found[1]


def test_heights_tell_apart_what_looks_alike(tmp_path):
    flat = write_image(tmp_path / "flat.tif", (100 + NOISE).astype(np.uint8))
    dsm = write_image(tmp_path / "dsm.tif", (300 + 6 * TRUTH).astype(np.float32))
    log, given = Log(), {"INPUT": flat, "EXAMPLES": points((0, 1, 2))}
    result = run("classify", DSM=dsm, **given)
    assert (read_image(result["OUTPUT_CLASSES"]) == TRUTH).mean() > 0.9
    by_band = Path(result["OUTPUT_HTML"]).read_text().split("By band")[1]
    assert by_band.index("Height") < by_band.index("band 1")
    blind = run("classify", log, **given)
    assert blind["ACCURACY"] < 0.6 and "overall accuracy is only" in log.text
    doubts = blind["OUTPUT_DOUBTS"]
    assert 5 < doubts.featureCount() < 50 and column(doubts, "confidence").max() < 0.6


def test_awkward_examples_are_used_or_reported(image):
    row, col = np.argwhere(TRUTH == 0)[40]
    more = [(row, col, "grass"), (row, col, "roof"), (-50, 0, "moon"), (5, 5, None), (6, 6, " ")]
    log = Log()
    result = run("classify", log, INPUT=image, EXAMPLES=points(counts=(15, 15, 1), more=more))
    for words in ("2 features", "1 of the 34", "mapped: moon", "several classes", "water (1)"):
        assert words in "".join(log.warnings)
    assert "too few examples: water" in Path(result["OUTPUT_HTML"]).read_text()
    assert "water" in column(result["OUTPUT"], "class")


def test_one_example_of_each_class_gives_a_map_but_no_accuracy(image):
    result = run("classify", INPUT=image, EXAMPLES=points((0, 1, 2), (1, 1, 1)))
    assert (read_image(result["OUTPUT_CLASSES"]) == TRUTH).mean() > 0.8
    assert result["ACCURACY"] is None


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"counts": (5, 0, 0)}, "one more class"),
        ({"counts": (5, 0, 0), "more": [(-9, -9, "roof")]}, "one more class"),
        ({"counts": (0, 0, 0), "more": [(-9, -9, "a"), (-20, -9, "b")]}, "overlap"),
        ({"values": ("", "", "")}, "is empty"),
        ({"field": "kind"}, "these fields: note, kind"),
        ({"more": [(n, n, str(n)) for n in range(110)]}, "not an id"),
    ],
)
def test_refusals(image, options, words):
    with pytest.raises(QgsProcessingException, match=words):
        run("classify", INPUT=image, EXAMPLES=points(**options))


def test_segments_with_a_few_classes_typed_in_keep_their_fields(image):
    shapes = [each.geometry() for each in run("slic", INPUT=image, SIZE=10)["OUTPUT"].getFeatures()]
    inner = (shape.pointOnSurface().asPoint() for shape in shapes)
    true = [int(TRUTH[int(Y - point.y()), int(point.x() - X)]) for point in inner]
    rows = [[None if index % 4 else value] for index, value in enumerate(true)]
    wkts = [shape.asWkt() for shape in shapes]
    layer = memory_layer("Polygon", wkts, fields="field=class:integer", rows=rows)
    found = run("classify", INPUT=image, SEGMENTS=layer, EXAMPLES=layer)["OUTPUT"]
    assert (column(found, "r2_class") == true).mean() > 0.95
    assert [each["class"] for each in found.getFeatures()][::4] == true[::4]


def test_validation_counts_its_own_points(image):
    others = points(counts=(40, 40, 40), more=[(3, 3, "sand")], seed=5, field="seen")
    log, given = Log(), {"VALIDATION": others, "VALIDATION_FIELD": "seen"}
    result = run("classify", log, INPUT=image, EXAMPLES=points(), **given)
    mapped = np.array(["", "grass", "roof", "water"])[read_image(result["OUTPUT_CLASSES"])]
    places = [(each.geometry().asPoint(), each["seen"]) for each in others.getFeatures()]
    right = [mapped[int(Y - at.y()), int(at.x() - X)] == value for at, value in places]
    assert result["ACCURACY"] == pytest.approx(np.mean(right)) and "errors: sand" in log.text


def test_the_map_takes_the_names_and_colours_of_the_examples(image):
    examples, symbol = points((1, 2, 3)), QgsMarkerSymbol.createSimple({"color": "#123456"})
    category = QgsRendererCategory(2, symbol, "Roofs")
    examples.setRenderer(QgsCategorizedSymbolRenderer("class", [category]))
    layer = run("classify", INPUT=image, EXAMPLES=examples)["OUTPUT"]
    second = layer.renderer().categories()[1]
    assert (second.label(), second.symbol().color().name()) == ("Roofs", "#123456")


@pytest.mark.parametrize("tool", ["describe", "classify", "cluster"])
def test_progress_rises_and_cancelling_leaves_nothing(image, tmp_path, tool):
    log, seen = Log(), []
    log.progressChanged.connect(seen.append)
    log.progressChanged.connect(lambda value: value > 45 and log.cancel())
    segments = run("slic", INPUT=image, SIZE=5)["OUTPUT"]
    given = {"EXAMPLES": points()} if tool == "classify" else {}
    assert not run(
        tool, log, INPUT=image, SEGMENTS=segments, OUTPUT=str(tmp_path / "a.gpkg"), **given
    )
    assert len(seen) > 1 and seen == sorted(seen) and not list(tmp_path.iterdir())


def test_folds_are_separate_regions_that_cut_no_example():
    places = np.random.default_rng(0).uniform(0, 100, (50, 2)).repeat(2, axis=0)
    classes, examples = np.arange(100) // 98, np.arange(100) // 2
    folds = spatial_folds(places, classes, examples)
    assert (folds[::2] == folds[1::2]).all() and folds[-1] == -1 and folds.max() == 4
    for fold in range(5):
        own, others = places[folds == fold], places[(folds != fold) & (folds >= 0)]
        assert not ((others >= own.min(axis=0)) & (others <= own.max(axis=0))).all(axis=1).any()
