import headless
import pytest

from geoslic.core.runtime import Job

headless.start_qgis()


@pytest.fixture
def job():
    job = Job(threads=2)
    yield job
    job.close()
