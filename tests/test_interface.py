"""The public interface, and what every dialog must offer.

``interface.json`` may only grow. To add to it, run this file as a script.
"""

import json
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).with_name("support")))  # for running it as a script

import headless
import pytest
from helpers import memory_layer, run
from qgis.core import QgsVectorLayer

PINNED = Path(__file__).with_name("interface.json")
ALGORITHMS = {each.name(): each for each in headless.start_qgis()[1].provider.algorithms()}


def fullest_runs():
    """The results of each algorithm with every optional field and feature output on."""
    town = run("samplescene", SIZE=200)
    image, dsm, truth = town["OUTPUT"], town["OUTPUT_DSM"], town["OUTPUT_BUILDINGS"]
    centre = truth.extent().center()
    seed = memory_layer("Point", [f"POINT({centre.x()} {centre.y()})"], truth.crs().authid())
    one_band = {"INPUT": image, "BANDS": [1]}
    lines = run("outlines", INPUT=image, DSM=dsm)
    superpixels = run("eslic", **one_band)
    cells = {"CELL_SIZE": 25, "PARENT_SIZE": 50, "SPLIT_DEPTH": 1, "OUTPUT_GRID": "memory:"}
    places = [f"POINT({centre.x() + step} {centre.y()})" for step in (-30, 30)]
    examples = memory_layer("Point", places, truth.crs().authid(), "field=c:string", "ab")
    given = {"SEGMENTS": superpixels["OUTPUT"], **one_band}
    return {
        "describe": run("describe", **given),
        "classify": run("classify", EXAMPLES=examples, CLASS_FIELD="c", **given),
        "cluster": run("cluster", **given),
        "straighten": run("straighten", INPUT=truth),
        "polygonsfrompoints": run("polygonsfrompoints", INPUT=seed, IMAGE=image),
        "samplescene": town,
        "slic": run("slic", SEEDS=seed, QUALITY=True, **one_band),
        "gridslico": run("gridslico", **cells, **one_band),
        "eslic": superpixels,
        "merge": run("merge", SEGMENTS=superpixels["OUTPUT"], **one_band),
        "buildings": run("buildings", INPUT=image, DSM=dsm),
        "outlines": lines,
        "snaptooutlines": run("snaptooutlines", INPUT=truth, OUTLINES=lines["OUTPUT"]),
        "boundaryaccuracy": run("boundaryaccuracy", INPUT=truth, REFERENCE=truth),
        "sweep": run("sweep", INPUT=image, REFERENCE=truth, SIZES="5"),
    }


def interface():
    """A line for each thing that a script or a saved model may rely on."""
    lines = set()
    for name, algorithm in ALGORITHMS.items():
        for each in algorithm.parameterDefinitions():
            lines.add(f"{name} parameter {each.name()} {each.type()}")
            options = each.options() if each.type() == "enum" else []
            lines |= {f"{name} choice {each.name()} {i} {text}" for i, text in enumerate(options)}
        lines |= {
            f"{name} output {each.name()} {each.type()}" for each in algorithm.outputDefinitions()
        }
    for name, results in fullest_runs().items():
        for key, layer in results.items():
            if isinstance(layer, QgsVectorLayer):
                lines |= {f"{name} field {key} {field}" for field in layer.fields().names()}
    return lines


def test_the_public_interface_is_the_pinned_one():
    pinned, found = set(json.loads(PINNED.read_text())), interface()
    assert not pinned - found, "these are public, and must keep working"
    assert not found - pinned, "pin the additions: python tests/test_interface.py"


@pytest.mark.parametrize("algorithm", ALGORITHMS.values(), ids=list(ALGORITHMS))
def test_dialogs_have_help_tags_an_icon_defaults_and_few_parameters_in_view(algorithm):
    parameters = algorithm.parameterDefinitions()
    assert all(each.help() and each.description() for each in parameters)
    assert len(algorithm.tags()) >= 3 and algorithm.shortDescription()
    assert Path(algorithm.svgIconPath()).stem == algorithm.name()
    inputs = [each for each in parameters if not each.isDestination()]
    assert sum(not each.flags() & each.Flag.FlagAdvanced for each in inputs) <= 8
    required = [each for each in inputs if not each.flags() & each.Flag.FlagOptional]
    assert {each.type() for each in required if each.defaultValue() is None} <= {
        "raster",
        "source",
        "layer",
    }


if __name__ == "__main__":
    before = json.loads(PINNED.read_text()) if PINNED.exists() else []
    PINNED.write_text(json.dumps(sorted({*before, *interface()}), indent=0) + "\n")
