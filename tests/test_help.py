import re
import zipfile
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from desk import Window
from headless import start_qgis
from newcomer import build_zip
from qgis.PyQt.QtCore import QObject, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices

from geoslic.algorithms.base import guides
from geoslic.gui.toolbar import Toolbar

ALGORITHMS = {each.name(): each for each in start_qgis()[1].provider.algorithms()}


@pytest.fixture(scope="module")
def plugin(tmp_path_factory):
    folder = tmp_path_factory.mktemp("help") / "Zoë's 100% #1"
    with zipfile.ZipFile(build_zip(folder / "geoslic.zip")) as archive:
        archive.extractall(folder)
    return folder / "geoslic"


def opened(name):
    return Path(QUrl(ALGORITHMS[name].helpUrl()).toLocalFile())


def test_every_tool_opens_its_page_from_the_zip(plugin, monkeypatch):
    monkeypatch.setattr(guides, "_DOCS", plugin / "docs")
    assert all(opened(name).is_file() and opened(name).suffix == ".html" for name in ALGORITHMS)
    pages = [opened(name).stem for name in ("slic", "gridslico", "sweep", "snaptooutlines")]
    assert pages == ["superpixels", "statistical-grid", "accuracy", "parcels"]
    assert guides.help_url("new", "unknown").endswith("reference.html#new")
    assert guides.help_url("new", "accuracy", "models").endswith("models.html")


def test_a_checkout_gives_markdown_and_a_plugin_without_docs_no_button(tmp_path, monkeypatch):
    assert opened("slic").name == "superpixels.md"
    monkeypatch.setattr(guides, "_DOCS", tmp_path)
    assert ALGORITHMS["slic"].helpUrl() == ""


def test_links_anchors_and_pictures_of_the_pages_lead_somewhere(plugin):
    pages = {path.resolve(): path.read_text("utf-8") for path in plugin.rglob("*.html")}
    assert "<table>" in pages[(plugin / "docs" / "guides" / "accuracy.html").resolve()]
    broken = []
    for path, text in pages.items():
        for address in map(urlsplit, re.findall(r'(?:href|src)="([^"]*)"', text)):
            if not address.scheme:
                target = (path.parent / unquote(address.path)).resolve() if address.path else path
                anchor = f'id="{unquote(address.fragment)}"' if address.fragment else ""
                if not target.exists() or anchor not in pages.get(target, ""):
                    broken.append((path.name, address.geturl()))
    assert broken == []


def test_each_report_is_named_after_its_tool():
    for algorithm in ALGORITHMS.values():
        for output in algorithm.outputDefinitions():
            if output.type() == "outputHtml":
                assert output.description() == f"Report: {algorithm.displayName()}"


def test_the_dialog_refines_but_a_script_does_not():
    refine = ALGORITHMS["sweep"].parameterDefinition("REFINE")
    assert (refine.defaultValueForGui(), refine.defaultValue()) == (True, False)


def test_the_menu_opens_the_page_that_compares_the_tools(plugin, monkeypatch):
    class Browser(QObject):
        @pyqtSlot(QUrl)
        def open(self, url):
            pages.append(Path(url.toLocalFile()))

    monkeypatch.setattr(guides, "_DOCS", plugin / "docs")
    pages, browser, window = [], Browser(), Window((80, 60))
    toolbar = Toolbar(window)
    QDesktopServices.setUrlHandler("file", browser, "open")
    try:
        (entry,) = (each for each in window.actions() if each.text() == "Which Tool?")
        entry.trigger()
    finally:
        QDesktopServices.unsetUrlHandler("file")
        toolbar.close()
    assert pages == [plugin / "docs" / "guides" / "which-tool.html"] and pages[0].is_file()
    assert window.actions() == []


def test_that_page_names_every_tool():
    text = (guides._DOCS / "guides" / "which-tool.md").read_text("utf-8")
    for name, algorithm in ALGORITHMS.items():
        assert algorithm.displayName() in text and f"`geoslic:{name}`" in text


@pytest.mark.parametrize(
    "name", ["buildings", "merge", "outlines", "polygonsfrompoints", "snaptooutlines"]
)
def test_the_help_mentions_a_trained_network(name):
    assert re.search("small trained (neural )?network", ALGORITHMS[name].shortHelpString())
