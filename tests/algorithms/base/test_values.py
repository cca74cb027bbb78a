import numpy as np
import processing
import pytest
from headless import start_qgis
from helpers import Log, run
from images import NORTH_UP, patchwork, read_image, write_image
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProperty,
)

from geoslic.algorithms.base.values import read_values
from geoslic.core.runtime import UserError


def read(name, **parameters):
    algorithm = QgsApplication.processingRegistry().algorithmById(f"geoslic:{name}")
    return read_values(algorithm, parameters, QgsProcessingContext())


@pytest.fixture
def image(tmp_path):
    return write_image(tmp_path / "image.tif", patchwork()[0])


@pytest.mark.parametrize(
    ("algorithm", "name", "typed", "meant"),
    [
        ("slic", "COMPACTNESS", "0,3", 0.3),
        ("slic", "COMPACTNESS", " 0,300 ", 0.3),
        ("slic", "COMPACTNESS", "1234,567", 1234.567),
        ("slic", "COMPACTNESS", "1E-3", 0.001),
        ("slic", "COMPACTNESS", " ", None),
        ("slic", "COMPACTNESS", np.float32(0.5), 0.5),
        ("slic", "COMPACTNESS", QgsProperty.fromExpression("'2,' || '5'"), 2.5),
        ("slic", "COMPACTNESS", QgsProperty.fromExpression("NULL"), None),
        ("slic", "SIMPLIFY", "150 m", 150),
        ("slic", "SIMPLIFY", "30cm", 0.3),
        ("slic", "SIMPLIFY", "1,5\N{NO-BREAK SPACE}KM", 1500),
        ("slic", "SIMPLIFY", "10 ft", 3.048),
        ("slic", "MIN_SIZE", "25 %", 25),
        ("slic", "ITERATIONS", "5,0", 5),
        ("slic", "ITERATIONS", 0.1 * 30, 3),
        ("slic", "BANDS", "3,2,1", [3, 2, 1]),
        ("slic", "BANDS", "1,5", [1, 5]),
        ("slic", "BANDS", "[3; 1]", [3, 1]),
        ("slic", "BANDS", ("2", np.int64(1)), [2, 1]),
        ("slic", "BANDS", 2, [2]),
        ("slic", "SCALING", "cielab", 2),
        ("slic", "SCALING", "3", 3),
        ("slic", "REFINE", "no", False),
        ("slic", "REFINE", "Yes", True),
        ("slic", "EXTENT", "1,5; 2,5; 3; 4 [EPSG:4326]", "1.5,2.5,3.0,4.0 [EPSG:4326]"),
        ("slic", "EXTENT", "1,200,300,400 []", "1.0,200.0,300.0,400.0"),
        ("slic", "EXTENT", [1, 2, 3, 4], "1.0,2.0,3.0,4.0"),
        ("buildings", "MIN_AREA", "0,5 ha", 5000),
        ("buildings", "NDVI_LIMIT", "\N{MINUS SIGN}0,2", -0.2),
        ("composition", "WINDOW", "4 px", 4),
    ],
)
def test_values_are_read_as_meant(algorithm, name, typed, meant):
    assert read(algorithm, **{name: typed}) == {name: meant}


@pytest.mark.parametrize(
    ("algorithm", "name", "typed", "remedy"),
    [
        ("slic", "COMPACTNESS", "1,000", "Write 1000 or 1.000"),
        ("slic", "COMPACTNESS", "1.000,5", "one number"),
        ("slic", "COMPACTNESS", "1 000", "one number"),
        ("slic", "COMPACTNESS", "high", "one number"),
        ("slic", "COMPACTNESS", [1, 2], "one number"),
        ("slic", "COMPACTNESS", float("nan"), "one number"),
        ("slic", "COMPACTNESS", "1e999", "one number"),
        ("slic", "COMPACTNESS", "3 m", "without a unit"),
        ("slic", "COMPACTNESS", "-0,3", "0 or more"),
        ("slic", "COMPACTNESS", QgsProperty.fromExpression("1 +"), "Correct the expression"),
        ("slic", "SIMPLIFY", "2 px", "m, mm, cm"),
        ("slic", "ITERATIONS", 2.5, "whole number"),
        ("slic", "DTW_WINDOW", 2**32 + 1, "smaller number"),
        ("slic", "BANDS", "red", "such as 3,2,1"),
        ("slic", "BANDS", [1.5], "such as 3,2,1"),
        ("slic", "SCALING", "lab", "Choose from"),
        ("slic", "SCALING", 1.5, "Choose from"),
        ("slic", "SCALING", 9, "Choose from"),
        ("slic", "REFINE", "perhaps", "true or false"),
        ("slic", "EXTENT", "1,5,2,5,3,5,4,5", "xmin,xmax"),
        ("slic", "EXTENT", "everything", "xmin,xmax"),
        ("slic", "EXTENT", "1,2,3,4 [EPSG:99999999]", "CRS is not known"),
        ("buildings", "MAX_WIDTH", "1 km", "from 0 to 600"),
        ("buildings", "NIR_BAND", "3,4", "one band"),
    ],
)
def test_what_is_unclear_is_refused_with_the_remedy(algorithm, name, typed, remedy):
    with pytest.raises(UserError, match=rf"\({name}\) cannot be .*{remedy}"):
        read(algorithm, **{name: typed})


def test_no_number_choice_or_switch_of_any_algorithm_takes_nonsense():
    kinds = "number", "distance", "enum", "boolean", "band", "extent"
    for algorithm in start_qgis()[1].provider.algorithms():
        for each in algorithm.parameterDefinitions():
            if each.type() in kinds:
                with pytest.raises(UserError, match=each.name()):
                    read(algorithm.name(), **{each.name(): "7 dwarfs"})


def test_the_unit_of_a_size_chooses_the_size_unit_but_does_not_overrule_it():
    assert read("slic", SIZE="0,15 km") == {"SIZE": 150, "SIZE_UNIT": 1}
    assert read("sweep", SIZES="10 20 px") == {"SIZES": "10.0 20.0", "SIZE_UNIT": 0}
    assert read("sweep", SIZES="20 50 cm")["SIZES"] == "0.2 0.5"
    assert read("sweep", SIZES="50cm, 1,5 m; 1e1m")["SIZES"] == "0.5 1.5 10.0"
    with pytest.raises(UserError, match="Set 'Size unit' to 'Metres on the ground'"):
        read("slic", SIZE="150 m", SIZE_UNIT=0)
    with pytest.raises(UserError, match="a unit, or none"):
        read("sweep", SIZES="50 cm 2")


def test_a_run_gives_what_the_plain_numbers_give(image):
    def labels(**options):
        made = run("slic", INPUT=image, OUTPUT_LABELS="TEMPORARY_OUTPUT", **options)
        return read_image(made["OUTPUT_LABELS"])

    x, y = NORTH_UP[0], NORTH_UP[3]
    box = x, x + 50, y - 40, y
    plain = labels(
        SIZE=8.5, SIZE_UNIT=1, COMPACTNESS=0.3, BANDS=[3, 1], EXTENT=",".join(map(str, box))
    )
    typed = labels(SIZE="850 cm", COMPACTNESS="0,3", BANDS="3,1", REFINE="no", EXTENT=box)
    assert plain.shape[:2] == (40, 50)
    assert np.array_equal(plain, typed)


@pytest.mark.parametrize("typed", ["1,000", -4])
def test_a_model_is_refused_too_though_qgis_checks_nothing_there(typed, image):
    model = QgsProcessingModelAlgorithm("typed", "tests")
    child = QgsProcessingModelChildAlgorithm("geoslic:slic")
    child.setChildId("slic")
    for name, value in {"INPUT": image, "SIMPLIFY": typed}.items():
        source = QgsProcessingModelChildParameterSource.fromStaticValue(value)
        child.addParameterSources(name, [source])
    model.addChildAlgorithm(child)
    log = Log()
    with pytest.raises(QgsProcessingException) as raised:
        processing.run(model, {}, feedback=log)
    assert f"(SIMPLIFY) cannot be {typed}" in f"{log.text} {raised.value}"
