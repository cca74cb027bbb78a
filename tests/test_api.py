"""The Python functions: in QGIS, and from the wheel without it."""

import os
import subprocess
import sys

import numpy as np
import pytest
from headless import ROOT
from helpers import run
from images import patchwork, read_image, write_image

import geoslic
from geoslic.core.engine.distances.catalogue import built_in

RGB, TRUTH = patchwork()
STACK = patchwork(bands=6)[0].astype(np.float32)
WITHOUT_QGIS = """
import sys
sys.modules.update(dict.fromkeys(["qgis", "osgeo", "PyQt5", "skimage"]))
import geoslic, numpy
assert "numba" not in sys.modules and "site" in geoslic.__file__ and geoslic.mosaic.superpixels
numpy.save("labels.npy", geoslic.superpixels(numpy.load("image.npy")))
"""


@pytest.mark.parametrize(
    ("image", "options", "parameters"),
    [
        (RGB, {}, {}),
        (RGB[..., 0], {"size": 9, "adaptive": True}, {"SIZE": 9, "ADAPTIVE": True}),
        (RGB, {"count": 40, "refine": True}, {"SIZE": 40, "SIZE_UNIT": 2, "REFINE": True}),
        (RGB, {"mask": TRUTH % 3, "compactness": 5}, {"COMPACTNESS": 5}),
        (RGB.astype(np.uint16) * 8, {"scaling": "cielab"}, {"SCALING": 2}),
        (STACK, {"scaling": "standardised", "centre": "median"}, {"SCALING": 3, "CENTRE": 2}),
        (STACK, {"min_size": 0.1, "iterations": 2}, {"MIN_SIZE": 10, "ITERATIONS": 2}),
        (
            STACK,
            {"distance": "dtw", "dtw_window": 1, "variables": 2},
            {"DISTANCE": 3, "DTW_WINDOW": 1, "VARIABLES": 2},
        ),
        *((STACK, {"distance": one.name}, {"DISTANCE": i}) for i, one in enumerate(built_in())),
    ],
)
def test_the_function_gives_the_labels_of_the_algorithm(tmp_path, image, options, parameters):
    colours = ("red", "green", "blue") if image is RGB else ()
    parameters = {
        "INPUT": write_image(tmp_path / "image.tif", image, colours=colours),
        **parameters,
    }
    if "mask" in options:
        parameters["MASK_RASTER"] = write_image(tmp_path / "mask.tif", options["mask"].astype("u1"))
    result = run("slic", OUTPUT=None, OUTPUT_LABELS="TEMPORARY_OUTPUT", **parameters)
    expected = read_image(result["OUTPUT_LABELS"])
    np.testing.assert_array_equal(geoslic.superpixels(image, **options), expected)


def test_the_wheel_works_without_qgis_or_gdal(tmp_path):
    pip = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-index",
        "--no-deps",
        "--no-build-isolation",
    ]
    subprocess.run([*pip, "--quiet", "--target", tmp_path / "site", ROOT], check=True)
    np.save(tmp_path / "image.npy", RGB)
    variables = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    subprocess.run([sys.executable, "-c", WITHOUT_QGIS], cwd=tmp_path, env=variables, check=True)
    np.testing.assert_array_equal(np.load(tmp_path / "labels.npy"), geoslic.superpixels(RGB))
