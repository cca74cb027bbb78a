import importlib.util

import headless
import pytest

from geoslic.core.runtime import Job

# The tests in core/ also run where there is no QGIS.
if importlib.util.find_spec("qgis"):
    headless.start_qgis()


@pytest.fixture
def job():
    job = Job(threads=2)
    yield job
    job.close()


@pytest.fixture
def thin_strips(monkeypatch):
    from geoslic.core.runtime import store

    monkeypatch.setattr(store, "strips", lambda height, *_: store.spans(height, 7))
