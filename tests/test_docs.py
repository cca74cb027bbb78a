import gc
import re
import runpy

import processing
import pytest
from headless import ROOT, start_qgis
from qgis.core import QgsProject

from geoslic.core.engine.distances import catalogue

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def examples(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def name_of(page):
    return page.relative_to(ROOT).as_posix()


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)], ids=name_of)
def test_the_python_examples_run(page, tmp_path, monkeypatch):
    results, real_run = [], processing.run

    def run(*arguments, **options):
        results.append(real_run(*arguments, **options))
        return results[-1]

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(catalogue, "_own", {})
    monkeypatch.setattr(processing, "run", run)
    script = tmp_path / "examples.py"
    script.write_text("\n".join(examples(page)))
    try:
        made = runpy.run_path(str(script), {"processing": processing})
    finally:
        QgsProject.instance().clear()
    assert all(results) if results else made["labels"].max() > 1
    # Layers with relative paths write side files as they close, so they must close in here.
    results.clear()
    del made
    gc.collect()


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text())
    assert not [target for target in targets if not (page.parent / target).exists()]


def test_the_reference_is_up_to_date():
    tool = runpy.run_path(str(ROOT / "tools" / "reference.py"))
    expected = tool["reference"](start_qgis()[1].provider.algorithms())
    assert tool["TARGET"].read_text() == expected, "run: make docs"
