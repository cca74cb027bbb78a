"""Packages that are too old to work, as in the old macOS bundle."""

import os
import sys

import pytest
from newcomer import FAKE_NUMBA

NEVER_IMPORTED = "import os; os._exit(1)"


@pytest.mark.parametrize(
    ("platform", "remedy"), [("darwin", "-c conda-forge qgis numba"), ("linux", "a current QGIS")]
)
def test_an_old_numpy_is_refused_with_no_offer_to_install(user, monkeypatch, platform, remedy):
    user.preinstall("numba", "0.50.1", NEVER_IMPORTED)
    monkeypatch.setenv("PRETENDED_PLATFORM", platform)

    def start(qgis):
        import numpy
        import processing
        from qgis.PyQt.QtWidgets import QPushButton

        numpy.__version__, sys.platform = "1.20.1", os.environ["PRETENDED_PLATFORM"]
        qgis.load()
        try:
            processing.run("geoslic:samplescene", {"OUTPUT": "TEMPORARY_OUTPUT"})
        except Exception as error:
            refusal = str(error)
        bar = [qgis.messages(), qgis.bar.items()[0].findChild(QPushButton).text()]
        qgis.module("provider.installer").install()
        return refusal, bar, qgis.dialog().message.text(), qgis.buttons()

    refusal, bar, said, buttons = user.do(start)
    assert bar == ["NumPy 1.20.1 is too old: GeoSLIC needs 1.21 or later.", "Details…"]
    assert bar[0] in refusal and said in refusal and "Traceback" not in refusal
    assert "cannot run in this QGIS" in said and remedy in said
    assert buttons == [] and not (user.profile / "geoslic").exists()


def test_a_numba_below_the_minimum_is_refused_unloaded_and_replaced(user):
    user.preinstall("numba", "0.54.1", NEVER_IMPORTED)
    user.preinstall("skimage", "0.19.3")

    def start(qgis):
        qgis.load()
        return qgis.require(), qgis.click("install_button"), qgis.require()

    refusal, done, later = user.do(start)
    assert refusal.startswith("Error: Numba 0.54.1 is too old: GeoSLIC needs 0.55 or later.")
    assert "is ready" in done and later == ""


@pytest.mark.parametrize(
    ("version", "expected"),
    [("0.50.1", "Error: Numba 0.50.1 is too old"), ("0.55.1", "Numba 0.55.1 is old. It works")],
)
def test_a_numba_without_metadata_is_judged_once_it_is_loaded(user, version, expected):
    user.preinstall("numba", version, FAKE_NUMBA)
    user.preinstall("skimage", "0.19.3")
    (user.system / f"numba-{version}.dist-info").rename(user.system / "lost")

    def start(qgis):
        qgis.load()
        return qgis.require()

    assert user.do(start).startswith(expected)
