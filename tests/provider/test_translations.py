import runpy
from string import Formatter

import pytest
from headless import ROOT
from helpers import run
from images import patchwork, write_image
from qgis.core import QgsApplication, QgsProcessingException

from geoslic.core.runtime import tr
from geoslic.provider import translation

TOOL = runpy.run_path(str(ROOT / "tools" / "i18n.py"))
TEXTS = TOOL["source_texts"]()


def placeholders(text):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(text) if name is not None}


@pytest.fixture(params=["de", "fr"])
def catalogue(request, tmp_path):
    """The language's texts, compiled and in use."""
    source = ROOT / "i18n" / f"geoslic_{request.param}.ts"
    TOOL["compile_catalogue"](source, tmp_path / f"{source.stem}.qm")
    translation.activate(f"{request.param}_CH", tmp_path)
    yield TOOL["read_catalogue"](source)
    translation.deactivate()


def test_every_text_is_translated_and_keeps_its_placeholders(catalogue):
    assert set(catalogue) == set(TEXTS), "run: make i18n"
    assert [text for text in TEXTS if tr(text) != catalogue[text]] == []
    assert [text for text in TEXTS if placeholders(text) != placeholders(tr(text))] == []


def test_dialogs_and_errors_are_translated_but_field_names_are_not(catalogue, tmp_path):
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("geoslic:slic")
    assert algorithm.parameterDefinition("SIZE").description() == catalogue["Size"] != "Size"
    image = write_image(tmp_path / "image.tif", patchwork()[0])
    assert run("slic", INPUT=image)["OUTPUT"].fields().names()[:2] == ["label", "area_m2"]
    with pytest.raises(QgsProcessingException, match=catalogue["Size"]):
        run("slic", INPUT=image, SIZE=0)


def test_another_language_gets_english():
    translation.activate("ja")
    assert tr("Size") == "Size"
